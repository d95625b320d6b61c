"""Garrido-Munoz's experiment, with each of four collections left out in turn; and fine-tuning on one of them."""

from dataclasses import replace
from pathlib import Path

import click
import numpy as np

from ocrd_saebin import Binarizer
from ocrd_saebin.binarization.scale import WORKING_DPI
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.groundtruth import read_ink
from ocrd_saebin.imaging.decoding import read_image
from ocrd_saebin.imaging.pixels import Mask
from ocrd_saebin.networks.modelfile import Model, load_model, read_tensors
from ocrd_saebin.networks.papers.specialists import PATCH
from ocrd_saebin.training.classifier import train_classifier
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.specialists import join
from ocrd_saebin.training.split import Split, split_pages
from ocrd_saebin.training.trainer import Request, train_model

from .common import publish
from .experiment import budget, mean_f_measure, pages_of, remembered, runs_folder, use_one_core

COLLECTIONS = ("dibco2011", "phibd2012", "monkcuper", "nabuco")
PAPER = {
    "single-domain": 68.0,
    "multi-domain": 80.6,
    "class-based": 80.1,
    "weighted": 81.8,
    "ideal, by collection": 86.4,
    "ideal, by patch": 87.8,
    "the classifier's F1": 80.5,
}
RECIPE = {"loss": "cross-entropy+f-measure", "augmentation": "everything"}
SET_ASIDE, TUNING_PAGES = 0.25, 5
CLASSIFIER_BUDGETS, TUNING_BUDGETS = 2, 5  # These are multiples of a specialist's budget.


def split_of(name: str) -> Split:
    return split_pages(pages_of("train", name), 0, share=SET_ASIDE)


def trained(names: list[str], minutes: float, folder: Path, start: Path | None = None) -> Path:
    path, splits = folder / f"{'+'.join(names)}{'-on' if start else ''}.safetensors", list(map(split_of, names))
    split = Split([part for own in splits for part in own.training], splits[0].validation[:1])
    request = Request("binarize", "compact", recipe=RECIPE, start=start and str(start))
    train_model(request, split, path, last_of(minutes))
    return path


def last_of(minutes: float) -> Options:
    return replace(budget(minutes), keep_last=True)


def leave_out(target: str, minutes: float, folder: Path) -> list[float]:
    sources, pages = [name for name in COLLECTIONS if name != target], pages_of("train", target)
    singles = [load_model(trained([name], minutes, folder)) for name in sources]
    path = folder / f"classifier-{target}.safetensors"
    classifier = train_classifier(list(map(split_of, sources)), path, budget(CLASSIFIER_BUDGETS * minutes), {})
    joined = Model(join([model.network for model in singles], classifier))
    binarizers = [Binarizer(model, threads=1) for model in singles]
    alone, by_patch = [], []
    for page in pages:
        truth, found = (
            read_ink(page.truth),
            [binarizer.binarize(read_image(page.image), WORKING_DPI) for binarizer in binarizers],
        )
        alone.append([f_measure(ink, truth) for ink in found])
        by_patch.append(f_measure(best_patches(found, truth), truth))
    return [
        float(np.mean(alone)),
        mean_f_measure(Binarizer(trained(sources, len(sources) * minutes, folder), threads=1), pages),
        *(mean_f_measure(Binarizer(joined, combination=way, threads=1), pages) for way in ("class-based", "weighted")),
        float(np.mean(alone, axis=0).max()),
        float(np.mean(by_patch)),
        read_tensors(path)[1]["training"]["validation"],
    ]


def best_patches(results: list[Mask], truth: Mask) -> Mask:
    best = np.empty_like(truth)
    for top in range(0, truth.shape[0], PATCH):
        for left in range(0, truth.shape[1], PATCH):
            patch = np.s_[top : top + PATCH, left : left + PATCH]
            errors = [np.count_nonzero(result[patch] != truth[patch]) for result in results]
            best[patch] = results[int(np.argmin(errors))][patch]
    return best


def fine_tune(target: str, minutes: float, folder: Path) -> list[float]:
    """Return the F of the multi-domain model on the target: as it is, trained on with old data, and fine-tuned."""
    sources, pages = [name for name in COLLECTIONS if name != target], pages_of("train", target)
    start, longer = trained(sources, len(sources) * minutes, folder), TUNING_BUDGETS * minutes
    chosen = pages[:: len(pages) // TUNING_PAGES][:TUNING_PAGES]
    tuned = folder / f"tuned-{target}.safetensors"
    train_model(Request("binarize", recipe=RECIPE, start=str(start)), split_pages(chosen, 0), tuned, last_of(longer))
    others = [page for page in pages if page not in chosen]
    models = start, trained(sources, longer, folder, start), tuned
    return [mean_f_measure(Binarizer(model, threads=1), others) for model in models]


@click.command(help=__doc__)
@click.option("--minutes", default=1.0, show_default=True, help="CPU minutes for a specialist.")
@click.option("--tune", "tuned", multiple=True, default=["monkcuper"], show_default=True, help="Fine-tune on this set.")
def main(minutes: float, tuned: tuple[str, ...]) -> None:
    use_one_core()
    folder = runs_folder(f"domains-{minutes:g}")
    table = np.array([remembered(folder / f"{name}.json", leave_out, name, minutes, folder) for name in COLLECTIONS])
    rows = [[way, *own.tolist(), float(own.mean()), str(PAPER[way])] for way, own in zip(PAPER, table.T, strict=True)]
    publish("domains", ["left out", *COLLECTIONS, "mean", "the paper"], rows)
    scores = {name: remembered(folder / f"tuned-{name}.json", fine_tune, name, minutes, folder) for name in tuned}
    rows = [[name, before, control, after, after - control] for name, (before, control, after) in scores.items()]
    publish("tuning", ["collection", "F before", "on with the old data", "fine-tuned", "gain over that"], rows)


if __name__ == "__main__":
    main()
