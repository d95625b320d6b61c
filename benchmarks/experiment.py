"""What the experiments share: one core, budgets in CPU time, and results that outlast an interruption."""

import hashlib
import json
import logging
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import cv2
import numpy as np
import torch

from ocrd_saebin import Binarizer
from ocrd_saebin.binarization.scale import WORKING_DPI
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.groundtruth import LabelledPage, find_pages, read_ink
from ocrd_saebin.imaging.decoding import read_image
from ocrd_saebin.runtime.files import write_atomically
from ocrd_saebin.runtime.memory import keep_freed_memory
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.split import Split, split_pages

from .common import DATA, ROOT, RUNS


def use_one_core() -> None:
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    keep_freed_memory()
    torch.set_num_threads(1)
    cv2.setNumThreads(1)


def budget(minutes: float, validations: int = 1) -> Options:
    """Return a budget in CPU time, so that other work on the machine takes nothing from it."""
    return Options(minutes, device="cpu", resume=True, validations=validations, clock=time.process_time)


def runs_folder(name: str) -> Path:
    """Return the folder for an experiment's models and results. Any change of code or weights starts a new one."""
    sources = [*ROOT.glob("ocrd_saebin/**/*.py"), *ROOT.glob("benchmarks/*.py"), *ROOT.glob("models/*/*.safetensors")]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(sources)) + str(DATA).encode())
    return RUNS / f"{name}-{digest.hexdigest()[:12]}"


def remembered(path: Path, measure: Callable[..., Any], *arguments: Any) -> Any:
    if not path.exists():
        write_atomically(path, json.dumps(measure(*arguments)).encode())
    return json.loads(path.read_bytes())


def pages_of(split: str, name: str = "") -> list[LabelledPage]:
    """Return the binarization pages of `train` or `test`, or of one set in it."""
    return find_pages([DATA / "binarization" / split / name], "binarize")


def all_but_one() -> Split:
    """Return a split in which only the smallest training page validates, so that the budget goes to training."""
    pages = pages_of("train")
    return split_pages(pages, 0, [min(pages, key=lambda page: page.image.stat().st_size)])


def mean_f_measure(binarizer: Binarizer, pages: Sequence[LabelledPage]) -> float:
    """Return the mean F-measure at the pages' own resolution."""
    found = (binarizer.binarize(read_image(page.image, binarizer.reads_colour), WORKING_DPI) for page in pages)
    return float(np.mean([f_measure(ink, read_ink(page.truth)) for ink, page in zip(found, pages, strict=True)]))
