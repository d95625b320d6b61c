"""What the three experiments share: one core, budgets in CPU time, and results that outlast an interruption."""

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
from ocrd_saebin.formats.groundtruth import LabelledPage, read_ink
from ocrd_saebin.imaging.decoding import read_image
from ocrd_saebin.runtime.files import write_atomically
from ocrd_saebin.runtime.memory import keep_freed_memory
from ocrd_saebin.training.loop import Options


def use_one_core() -> None:
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    keep_freed_memory()
    torch.set_num_threads(1)
    cv2.setNumThreads(1)


def budget(minutes: float, validations: int = 1) -> Options:
    """Counted in CPU time, so that other work on the machine takes nothing from it."""
    return Options(minutes, device="cpu", resume=True, validations=validations, clock=time.process_time)


def remembered(path: Path, measure: Callable[..., Any], *arguments: Any) -> Any:
    if not path.exists():
        write_atomically(path, json.dumps(measure(*arguments)).encode())
    return json.loads(path.read_bytes())


def mean_f_measure(binarizer: Binarizer, pages: Sequence[LabelledPage]) -> float:
    """At the pages' own resolution."""
    found = (binarizer.binarize(read_image(page.image, binarizer.reads_colour), WORKING_DPI) for page in pages)
    return float(np.mean([f_measure(ink, read_ink(page.truth)) for ink, page in zip(found, pages, strict=True)]))
