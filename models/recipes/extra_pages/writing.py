"""Writing all folders, on all cores. Each page has a seed of its own."""

import os
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator

from ocrd_saebin.formats.groundtruth import read_layout
from ocrd_saebin.training.synthetic.scanning import scanned
from ocrd_saebin.training.synthetic.scripts import ANTIQUA, BLACKLETTER
from ocrd_saebin.training.textures import pick

from .books import save
from .grafts import write_grafts
from .leaves import write_leaves
from .registers import register
from .reports import write_reports
from .reprints import reprint
from .shelves import FILMED, PAGES, SHELVES

PARTS = 2  # This many parts of each newspaper's page are reprinted.


def write_all(output: Path, pages: Path, *books: Path) -> None:
    with ProcessPoolExecutor(len(os.sched_getaffinity(0)), initializer=cv2.setNumThreads, initargs=(1,)) as pool:
        jobs = [pool.submit(write_grafts, output / "grafts", books)]
        jobs += [pool.submit(write_leaves, output / "leaves", [book]) for book in books]
        jobs += [pool.submit(write, path) for path, write in _made_up(output, pages) if not path.exists()]
        try:
            for job in jobs:
                job.result()
        finally:
            pool.shutdown(cancel_futures=True)
    write_reports(output / "reports", pages)


def _made_up(output: Path, pages: Path) -> Iterator[tuple[Path, Callable[[Path], None]]]:
    """Yield the path of each made-up page, and the function that writes it there."""
    for name, shelf in SHELVES.items():
        for number in range(shelf.books * PAGES):
            yield output / shelf.folder / f"typeset-{name}-{number // PAGES}" / f"{number}.xml", partial(_shelved, name)
    for file in sorted(pages.glob("table-labels/*/*.xml")):
        yield output / "registers" / f"typeset-{file.parent.name}" / file.name, partial(_register, file)
    for file in sorted(pages.glob("newspaper-labels/*/*.xml")):
        for part in range(PARTS):
            yield (
                output / "reprints" / f"typeset-{file.parent.name}" / f"{file.stem}-{part}.xml",
                partial(_reprint, file),
            )


def _rng(path: Path) -> Generator:
    """Return a generator that is seeded by the names of the page and its book."""
    return np.random.default_rng(list(f"{path.parent.name}/{path.stem}".encode()))


def _shelved(name: str, path: Path) -> None:
    save(*SHELVES[name].page(_rng(path)), path)


def _register(labels: Path, path: Path) -> None:
    if sheet := register(rng := _rng(path), read_layout(labels)):
        save(*scanned(rng, sheet, by_hand=True), path)


def _reprint(labels: Path, path: Path) -> None:
    if sheet := reprint(rng := _rng(path), read_layout(labels), pick(rng, [ANTIQUA, BLACKLETTER])):
        save(*pick(rng, FILMED)(rng, sheet), path)
