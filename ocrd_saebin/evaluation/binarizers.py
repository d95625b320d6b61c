"""Scoring binarization methods on labelled pages."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from ..binarization.binarizer import Binarizer
from ..errors import InputError
from ..formats.groundtruth import LabelledPage, read_ink
from ..formats.layoutfile import is_page_file, read_layout
from ..imaging.decoding import ImageFile, Scan
from ..imaging.encoding import encode_png
from ..imaging.pixels import Mask, Pixels
from ..runtime.files import IMAGE_SUFFIXES, safe_name, write_atomically
from .baselines import baseline
from .brightness import brightness
from .diagnostics import THRESHOLDS, HeatMap, erasure_picture, error_picture, threshold_curve
from .erasure import Erasure, count_erasure
from .measures import MEASURES, PseudoWeights, read_weights, score
from .pseudo_weights import pseudo_weights
from .results import Companions

WEIGHT_SUFFIXES = {".dat", ".gz"}


@dataclass
class Method:
    binarize: Callable[[LabelledPage, Scan], Mask]
    binarizer: Binarizer | None = None  # If it is given, a threshold curve is measured.
    heat_map: HeatMap | None = None
    rows: list[dict[str, Any]] = field(default_factory=list)
    curves: list[list[float]] = field(default_factory=list)
    erasures: dict[LabelledPage, Erasure] = field(default_factory=dict)  # Only pages with lines have one.

    def summary(self) -> dict[str, Any]:
        """Return the scores by page and by set. A set's figure is the mean of its pages'."""
        sets = {name: [row for row in self.rows if row["set"] == name] for name in (row["set"] for row in self.rows)}
        summary = {"pages": self.rows, "sets": {name: _mean(rows) for name, rows in sets.items()}}
        if self.curves:
            summary["threshold_curve"] = dict(zip(map(str, THRESHOLDS), np.mean(self.curves, 0).tolist(), strict=True))
        if self.erasures:
            summary["erasure"] = _erasure_summary(self.erasures)
        return summary


def model_method(binarizer: Binarizer) -> Method:
    return Method(lambda page, scan: binarizer.binarize(scan.pixels, scan.dpi))


def baseline_method(name: str) -> Method:
    return Method(lambda page, scan: baseline(name, scan.pixels))


def results_method(folder: Path, pages: Sequence[LabelledPage]) -> Method:
    results = Companions(folder, IMAGE_SUFFIXES, pages)

    def read(page: LabelledPage, scan: Scan) -> Mask:
        found = read_ink(path := results.require(page))
        if found.shape != scan.pixels.shape[:2]:
            raise InputError(f"{path}: is {found.shape[1]}×{found.shape[0]} pixels, unlike {page.image}")
        return found

    return Method(read)


def score_page(
    page: LabelledPage, methods: Mapping[str, Method], weights: Iterable[Companions] = (), pictures: Path | None = None
) -> None:
    """Add the page to each method's rows, or to none if a file is bad."""
    if is_page_file(page.truth):
        _score_lines(page, methods, pictures)
        return
    scan, truth = ImageFile(page.image).scan(colour=True), read_ink(page.truth)
    given = _contest_weights(page, weights, truth.shape)
    used = given or pseudo_weights(truth)
    results = {name: method.binarize(page, scan) for name, method in methods.items()}
    for name, method in methods.items():
        about = {"set": page.collection, "page": page.image.stem, "weights": "contest" if given else "own"}
        method.rows.append(about | score(results[name], truth, used))
        if method.binarizer:
            method.curves.append(threshold_curve(method.binarizer.activations(scan.pixels, scan.dpi), truth))
        if method.heat_map:
            method.heat_map.add(scan.pixels, truth)
        if pictures:
            _save_picture(pictures / safe_name(name), page, error_picture(results[name], truth))


def _score_lines(page: LabelledPage, methods: Mapping[str, Method], pictures: Path | None) -> None:
    image = ImageFile(page.image)
    scan, grey = image.scan(colour=True), brightness(image)
    layout = read_layout(page.truth, size=(grey.shape[1], grey.shape[0]))
    results = {name: method.binarize(page, scan) for name, method in methods.items()}
    for name, method in methods.items():
        method.erasures[page] = erasure = count_erasure(grey, results[name], layout)
        if pictures:
            _save_picture(pictures / safe_name(name), page, erasure_picture(results[name], erasure.erased))


def _save_picture(folder: Path, page: LabelledPage, picture: Pixels) -> None:
    write_atomically(folder / safe_name(page.collection) / f"{page.image.stem}.png", encode_png(picture), durable=False)


def _erasure_summary(erasures: Mapping[LabelledPage, Erasure]) -> dict[str, Any]:
    sets: dict[str, list[Erasure]] = {}
    for page, erasure in erasures.items():
        sets.setdefault(page.collection, []).append(erasure)
    return {
        "pages": [
            {"set": page.collection, "page": page.image.stem, **_totals([one])} for page, one in erasures.items()
        ],
        "sets": {name: _totals(own) for name, own in sets.items()},
        "all": _totals(list(erasures.values())),
    }


def _totals(erasures: Sequence[Erasure]) -> dict[str, float]:
    """Return the sums of pieces and pages, and the mean clutter in per cent. Pages without lines do not count."""
    clutter = [erasure.clutter for erasure in erasures if erasure.clutter is not None]
    return {
        "pieces": sum(erasure.pieces for erasure in erasures),
        "erased": sum(len(erasure.erased) for erasure in erasures),
        "pages": len(clutter),
        "pages_harmed": sum(bool(erasure.erased) for erasure in erasures),
        "clutter": 100 * float(np.mean(clutter)) if clutter else np.nan,
    }


def _contest_weights(page: LabelledPage, folders: Iterable[Companions], shape: tuple[int, ...]) -> PseudoWeights | None:
    for folder in folders:
        recall, precision = (folder.find(page, f"_{kind}Weights") for kind in "RP")
        if recall and precision:
            return PseudoWeights(read_weights(recall, shape), read_weights(precision, shape))
        if recall or precision:
            raise InputError(f"{recall or precision}: _RWeights and _PWeights go together, and the other is missing")
    return None


def _mean(rows: list[dict[str, Any]]) -> dict[str, float]:
    return {measure: float(np.mean([row[measure] for row in rows])) for measure in MEASURES}
