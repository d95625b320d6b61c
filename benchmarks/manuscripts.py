"""Chen's experiment: learn a book from all its pages but the last, and score that one.

This is the only training on test pages, and none of its models ships.
"""

from pathlib import Path

import click
import numpy as np

from ocrd_saebin import Segmenter
from ocrd_saebin.evaluation.segmenters import tally_page
from ocrd_saebin.formats.groundtruth import LabelledPage, find_pages
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.split import Part, Split
from ocrd_saebin.training.trainer import Request, train_model

from .common import DATA, RUNS, publish
from .experiment import remembered, use_one_core

TUNING_STEPS = 40
CHEN = {
    f"{n} level{'s' * (n > 1)}": Request("segment", "chen-cae-svm", {"levels": n, "samples": 5000}) for n in (1, 2, 3)
}
METHODS = {
    **CHEN,
    "default": None,
    "default, fine-tuned": Request("segment", recipe={"batch_size": 2}, start="default"),
}


def accuracy(request: Request | None, pages: list[LabelledPage], path: Path) -> float:
    if request:
        learned = [Part(page) for page in pages[:-1]]  # they also validate, so the scored page has no say
        options = Options(max_steps=TUNING_STEPS if request.start else None, resume=True, validations=1)
        train_model(request, Split(learned, learned), path, options)
    segmenter = Segmenter(path if request else "default", threads=1)
    return tally_page(pages[-1], segmenter, class_map=True).scores()["accuracy"]


@click.command(help=__doc__)
def main() -> None:
    use_one_core()
    pages, rows = find_pages([DATA / "segmentation/test"], "segment"), []
    for book in dict.fromkeys(page.collection for page in pages):
        if len(own := [page for page in pages if page.collection == book]) >= 3:
            folder = RUNS / "manuscripts" / book
            scores = [
                remembered(folder / f"{name}.json", accuracy, request, own, folder / f"{name}.safetensors")
                for name, request in METHODS.items()
            ]
            rows.append([book, *scores])
    publish("manuscripts", ["book", *METHODS], [*rows, ["mean", *np.mean([row[1:] for row in rows], axis=0).tolist()]])


if __name__ == "__main__":
    main()
