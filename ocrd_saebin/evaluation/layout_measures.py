"""Pixel measures for segmentation, which add up over pages."""

from dataclasses import dataclass, field

import cv2
import numpy as np

from ..imaging.pixels import Pixels
from ..layout import CLASSES, Label


@dataclass(frozen=True)
class Tally:
    """Counts of pixels. The rows of `confusion` are the true classes, and its columns the found ones."""

    confusion: np.ndarray = field(default_factory=lambda: np.zeros((CLASSES, CLASSES), np.int64))
    text_ink: int = 0
    text_ink_kept: int = 0

    def __add__(self, other: "Tally") -> "Tally":
        kept = self.text_ink_kept + other.text_ink_kept
        return Tally(self.confusion + other.confusion, self.text_ink + other.text_ink, kept)

    def scores(self) -> dict[str, float]:
        """Return the scores in per cent. A class that is neither true nor found has no IoU, and is not averaged."""
        hits = np.diag(self.confusion)
        unions = self.confusion.sum(axis=0) + self.confusion.sum(axis=1) - hits
        ious = np.divide(100 * hits, unions, out=np.full(CLASSES, np.nan), where=unions > 0)
        return {
            "accuracy": float(100 * hits.sum() / max(self.confusion.sum(), 1)),
            "mean_iou": float(ious[unions > 0].mean()) if unions.any() else 0.0,
            "text_ink_kept": 100 * self.text_ink_kept / self.text_ink if self.text_ink else 100.0,
            **{f"iou_{Label(index).name.lower()}": float(iou) for index, iou in enumerate(ious)},
        }


def tally(found: Pixels, truth: Pixels, grey: Pixels) -> Tally:
    """Return the counts for two class maps of the size of the grey scan."""
    found = np.where(found >= CLASSES, Label.BACKGROUND, found)
    unframed = truth == Label.UNFRAMED  # There, periphery and background are both right, and count as background.
    found = np.where(unframed & (found == Label.PERIPHERY), Label.BACKGROUND, found)
    truth = np.where(unframed, Label.BACKGROUND, truth)
    counted = truth != Label.IGNORED
    confusion = np.bincount(truth[counted] * CLASSES + found[counted], minlength=CLASSES**2)
    text = truth == Label.TEXT
    if not text.any():
        return Tally(confusion.reshape(CLASSES, CLASSES))
    ink = text & (grey <= cv2.threshold(grey[text], 0, 255, cv2.THRESH_OTSU)[0])
    return Tally(confusion.reshape(CLASSES, CLASSES), int(ink.sum()), int((found[ink] == Label.TEXT).sum()))
