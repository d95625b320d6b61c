"""Garrido-Munoz's experiment, with each of four collections left out in turn; and fine-tuning on one of them."""

from pathlib import Path

import click
import numpy as np

from ocrd_saebin import Binarizer
from ocrd_saebin.binarization.scale import WORKING_DPI
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.groundtruth import LabelledPage, find_pages, read_ink
from ocrd_saebin.imaging.decoding import read_image
from ocrd_saebin.imaging.pixels import Mask
from ocrd_saebin.networks.modelfile import Model, load_model
from ocrd_saebin.networks.papers.specialists import PATCH
from ocrd_saebin.training.specialists import join, train_classifier
from ocrd_saebin.training.split import Split, split_pages
from ocrd_saebin.training.trainer import Request, train_model

from .common import DATA, RUNS, publish
from .experiment import budget, mean_f_measure, remembered, use_one_core

COLLECTIONS = ("dibco2011", "phibd2012", "monkcuper", "nabuco")
PAPER = {
    "single-domain": 68.0,
    "multi-domain": 80.6,
    "class-based": 80.1,
    "weighted": 81.8,
    "ideal, by collection": 86.4,
    "ideal, by patch": 87.8,
}
RECIPE = {"loss": "cross-entropy+f-measure", "augmentation": "damage"}
TUNING_PAGES, TUNING_MINUTES = 5, 5


def pages_of(name: str) -> list[LabelledPage]:
    return find_pages([DATA / "binarization/train" / name], "binarize")


def trained(names: list[str], minutes: float, folder: Path) -> Path:
    path, splits = folder / f"{'+'.join(names)}.safetensors", [split_pages(pages_of(name), 0) for name in names]
    split = Split([p for own in splits for p in own.training], [p for own in splits for p in own.validation])
    train_model(Request("binarize", recipe=RECIPE), split, path, budget(minutes))
    return path


def leave_out(target: str, minutes: float, folder: Path) -> list[float]:
    sources, pages = [name for name in COLLECTIONS if name != target], pages_of(target)
    singles = [load_model(trained([name], minutes, folder)) for name in sources]
    splits = [split_pages(pages_of(name), 0) for name in sources]
    classifier = train_classifier(splits, folder / f"classifier-{target}.safetensors", budget(2 * minutes))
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
        mean_f_measure(Binarizer(trained(sources, minutes, folder), threads=1), pages),
        *(mean_f_measure(Binarizer(joined, combination=way, threads=1), pages) for way in ("class-based", "weighted")),
        float(np.mean(alone, axis=0).max()),
        float(np.mean(by_patch)),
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
    """The multi-domain model that never saw the collection, on its other pages before and after."""
    start, pages = trained([name for name in COLLECTIONS if name != target], minutes, folder), pages_of(target)
    chosen = pages[:: len(pages) // TUNING_PAGES][:TUNING_PAGES]
    tuned = folder / f"tuned-{target}.safetensors"
    train_model(
        Request("binarize", recipe=RECIPE, start=str(start)), split_pages(chosen, 0), tuned, budget(TUNING_MINUTES, 20)
    )
    others = [page for page in pages if page not in chosen]
    return [mean_f_measure(Binarizer(model, threads=1), others) for model in (start, tuned)]


@click.command(help=__doc__)
@click.option("--minutes", default=1.0, show_default=True, help="CPU minutes for a binarizer; twice for a classifier.")
@click.option("--tune", "tuned", multiple=True, default=["monkcuper"], show_default=True, help="Fine-tune on this set.")
def main(minutes: float, tuned: tuple[str, ...]) -> None:
    use_one_core()
    folder = RUNS / f"domains-{minutes:g}"
    table = np.array([remembered(folder / f"{name}.json", leave_out, name, minutes, folder) for name in COLLECTIONS])
    rows = [[way, *own.tolist(), float(own.mean()), str(PAPER[way])] for way, own in zip(PAPER, table.T, strict=True)]
    publish("domains", ["left out", *COLLECTIONS, "mean", "the paper"], rows)
    scores = {name: remembered(folder / f"tuned-{name}.json", fine_tune, name, minutes, folder) for name in tuned}
    rows = [[name, before, after, after - before] for name, (before, after) in scores.items()]
    publish("tuning", ["collection", "F before", "F after", "gain"], rows)


if __name__ == "__main__":
    main()
