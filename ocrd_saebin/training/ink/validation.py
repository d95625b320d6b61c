"""Scoring a binarizer during training, for F-measure and for erased writing together."""

import logging
from collections.abc import Sequence

import numpy as np
import torch

from ...binarization.binarizer import Binarizer
from ...binarization.confidence import expected_f_measure
from ...binarization.levels import ACTIVATIONS
from ...binarization.scale import WORKING_DPI
from ...evaluation.erasure import count_erasure
from ...evaluation.measures import f_measure
from ...imaging.pixels import to_grey
from ...networks.modelfile import Model
from ...networks.quantized.compact import LOGIT_ZERO
from ..split import Part
from .pages import across_books, painted_and_lined, read_lined, read_painted

log = logging.getLogger(__name__)

PAGES_TO_CALIBRATE = 5  # It takes so many painted pages to fit the confidence to the F-measure.
CALIBRATIONS = np.linspace(0.25, 8, 156)
MOST_LINED_PAGES = 24  # No more pages with lines are scored, since each takes about a second at every validation.
ERASED_COST = 1000  # One erased piece of a line in a thousand costs a point.
CLUTTER_COST = 100  # One per cent of clutter costs a point.


class InkValidation:
    def __init__(self, parts: Sequence[Part], colour: bool, calibration: float = 1.0) -> None:
        painted, lined = painted_and_lined(parts)
        self.painted = [read_painted(part, colour) for part in painted]
        self.lined = [read_lined(part, colour) for part in across_books(lined, MOST_LINED_PAGES)]
        self.calibration = calibration

    def score(self, model: Model, device: str) -> float:
        """Return the mean F-measure on painted pages, or 100 without any, less the faults on pages with lines.

        It also gives the model its `calibration`.
        """
        binarizer = Binarizer(model, polarity="dark-on-light", device=device, threads=torch.get_num_threads())
        score = self._f_measure(binarizer) - self._cost_of_faults(binarizer)
        model.calibration = self.calibration
        return score

    def _f_measure(self, binarizer: Binarizer) -> float:
        """Return the mean F-measure, and fit the confidence to it if there are enough pages."""
        scores, confidences = [], []
        for pixels, ink in self.painted:
            levels = np.searchsorted(ACTIVATIONS, binarizer.activations(pixels, WORKING_DPI)).astype(np.uint8)
            scores.append(f_measure(levels >= LOGIT_ZERO, ink))
            confidences.append(expected_f_measure(levels, LOGIT_ZERO))  # Erased words have not lowered this one.
        if len(scores) >= PAGES_TO_CALIBRATE:
            errors = np.abs(100 * np.power.outer(confidences, CALIBRATIONS) - np.array(scores)[:, None]).sum(axis=0)
            self.calibration = round(float(CALIBRATIONS[errors.argmin()]), 2)
        return float(np.mean(scores or [100]))

    def _cost_of_faults(self, binarizer: Binarizer) -> float:
        pages = [count_erasure(to_grey(p), binarizer.binarize(p, WORKING_DPI), layout) for p, layout in self.lined]
        if not (pieces := sum(page.pieces for page in pages)):
            return 0
        erased = sum(len(page.erased) for page in pages)
        clutter = float(np.mean([page.clutter for page in pages if page.clutter is not None]))
        log.info("%d of %d pieces erased, clutter %.2f %%", erased, pieces, 100 * clutter)
        return ERASED_COST * erased / pieces + CLUTTER_COST * clutter
