"""Chen's experiment: learn a book from all its pages but the last, and score that one.

This is the only training on test pages, and none of its models ships.
"""

from pathlib import Path

import click
import numpy as np

from ocrd_saebin import Segmenter
from ocrd_saebin.evaluation.segmenters import score_page
from ocrd_saebin.formats.groundtruth import LabelledPage, find_pages
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.split import Part, Split
from ocrd_saebin.training.trainer import Request, train_model

from .common import DATA, publish
from .experiment import remembered, runs_folder, use_one_core

TUNING_STEPS = 40
CHEN = {
    f"{n} level{'s' * (n > 1)}": Request("segment", "chen-cae-svm", {"levels": n, "samples": 5000}) for n in (1, 2, 3)
}
METHODS = {
    **CHEN,
    "default": None,
    "default, fine-tuned": Request("segment", recipe={"batch_size": 2}, start="default"),
}
DOWNSCALES, SAMPLES, SWEPT_BOOKS = (16, 8, 4), (100, 1000, 10_000), 3


def accuracy(request: Request | None, pages: list[LabelledPage], path: Path) -> float:
    if request:
        learned = [Part(page) for page in pages[:-1]]  # they also validate, so the scored page has no say
        options = Options(max_steps=TUNING_STEPS if request.start else None, resume=True, validations=1)
        train_model(request, Split(learned, learned), path, options)
    segmenter = Segmenter(path if request else "default", threads=1)
    return score_page(pages[-1], segmenter, class_map=True).pixels.scores()["accuracy"]


@click.command(help=__doc__)
def main() -> None:
    use_one_core()
    pages, folder = find_pages([DATA / "segmentation/test"], "segment"), runs_folder("manuscripts")
    books = {book: [page for page in pages if page.collection == book] for book in (page.collection for page in pages)}
    books = {book: own for book, own in books.items() if len(own) >= 3}

    def score(book: str, name: str, request: Request | None) -> float:
        result = folder / book / f"{name}.json"
        return remembered(result, accuracy, request, books[book], result.with_suffix(".safetensors"))

    def swept(downscale: int, samples: int) -> float:
        request = Request("segment", "chen-cae-svm", {"downscale": downscale, "samples": samples})
        return float(np.mean([score(book, f"{downscale}-{samples}", request) for book in list(books)[:SWEPT_BOOKS]]))

    rows = [[f"1/{downscale}", *(swept(downscale, samples) for samples in SAMPLES)] for downscale in DOWNSCALES]
    publish("sweep", ["scale factor", *(f"N = {samples:,}" for samples in SAMPLES)], rows)
    rows = [[book, *(score(book, name, request) for name, request in METHODS.items())] for book in books]
    publish("manuscripts", ["book", *METHODS], [*rows, ["mean", *np.mean([row[1:] for row in rows], axis=0).tolist()]])


if __name__ == "__main__":
    main()
