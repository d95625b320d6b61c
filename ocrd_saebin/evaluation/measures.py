"""The measures of the DIBCO contests. All masks are true on ink; scores are in per cent."""

import gzip
import math
from dataclasses import dataclass
from pathlib import Path
from typing import SupportsFloat

import cv2
import numpy as np

from ..errors import reading
from ..imaging.pixels import Floats, Mask

MEASURES = ("f_measure", "precision", "recall", "pseudo_f_measure", "psnr", "drd")


@dataclass(frozen=True)
class PseudoWeights:
    recall: Floats
    precision: Floats


def score(found: Mask, truth: Mask, weights: PseudoWeights) -> dict[str, float]:
    hits = np.count_nonzero(found & truth)
    return {
        "f_measure": f_measure(found, truth),
        "precision": _share(hits, np.count_nonzero(found)),
        "recall": _share(hits, np.count_nonzero(truth)),
        "pseudo_f_measure": _harmonic_mean(*pseudo_precision_and_recall(found, truth, weights)),
        "psnr": psnr(found, truth),
        "drd": drd(found, truth),
    }


def f_measure(found: Mask, truth: Mask) -> float:
    """Return the F-measure, which is 100 if there is no ink and none is found."""
    return _share(2 * np.count_nonzero(found & truth), np.count_nonzero(found) + np.count_nonzero(truth))


def pseudo_precision_and_recall(found: Mask, truth: Mask, weights: PseudoWeights) -> tuple[float, float]:
    hits = found & truth
    precision = _share((1 + weights.precision[hits]).sum(dtype=float), (1 + weights.precision[found]).sum(dtype=float))
    return precision, _share(weights.recall[hits].sum(dtype=float), weights.recall[truth].sum(dtype=float))


def psnr(found: Mask, truth: Mask) -> float:
    """Return the peak signal-to-noise ratio in decibels, which is infinite for a perfect result."""
    errors = np.count_nonzero(found != truth)
    return 10 * math.log10(truth.size / errors) if errors else math.inf


def drd(found: Mask, truth: Mask) -> float:
    """Return the distance-reciprocal distortion (Lu, Kot and Shi, 2004)."""
    distances = np.hypot(*np.mgrid[-2:3, -2:3])
    window = np.divide(1, distances, out=np.zeros((5, 5)), where=distances > 0)
    distortion = 0.0
    for colour in (truth, ~truth):  # A wrong pixel costs the weights of the true neighbours that differ from it.
        neighbours = cv2.filter2D(colour.astype(np.float32), -1, window / window.sum(), borderType=cv2.BORDER_CONSTANT)
        distortion += neighbours[colour & (found != truth)].sum(dtype=float)
    return float(distortion) / max(mixed_blocks(truth), 1)


def mixed_blocks(truth: Mask) -> int:
    """Return the NUBN, which is the number of complete 8×8 blocks that hold both ink and paper."""
    rows, columns = truth.shape[0] // 8, truth.shape[1] // 8
    ink = truth[: rows * 8, : columns * 8].reshape(rows, 8, columns, 8).sum(axis=(1, 3))
    return int(np.count_nonzero((ink > 0) & (ink < 64)))


def read_weights(path: Path, shape: tuple[int, ...]) -> Floats:
    """Return a contest's weights. Their file is text, perhaps gzipped, with a number for each pixel in row order."""
    with reading(path, "weight file"):
        with (gzip.open if path.suffix.lower() == ".gz" else open)(path, "rt", encoding="utf-8-sig") as file:
            weights = np.array(file.read().split(), np.float32)
        if weights.size != shape[0] * shape[1]:
            raise ValueError(f"it has {weights.size} numbers for {shape[1]}×{shape[0]} pixels")
        if not (np.isfinite(weights) & (weights >= 0)).all():
            raise ValueError("it has negative or infinite weights")
        return weights.reshape(shape)


def _share(part: SupportsFloat, whole: SupportsFloat) -> float:
    return 100 * float(part) / float(whole) if whole else 100.0


def _harmonic_mean(a: float, b: float) -> float:
    return 2 * a * b / (a + b) if a + b else 0.0
