"""Scoring segmentation on labelled pages."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..formats.groundtruth import LabelledPage, read_labels
from ..imaging.classmaps import at_working_size, paint, resize_labels
from ..imaging.decoding import ImageFile
from ..imaging.pixels import to_grey
from ..segmentation.segmenter import Segmenter
from .layout_measures import Tally, tally


def tally_page(page: LabelledPage, source: Segmenter | Path, class_map: bool = False) -> Tally:
    """Score a finished file, a segmenter's polygons, or with `class_map` its pixel classifier alone."""
    scan = ImageFile(page.image).scan(colour=True)
    grey = to_grey(at_working_size(scan.pixels))
    if isinstance(source, Path):
        found = read_labels(source, grey.shape)
    elif class_map:
        found = resize_labels(source.classify(scan.pixels), grey.shape)
    else:
        found = paint(source.segment(scan.pixels, scan.dpi), grey.shape)
    return tally(found, read_labels(page.truth, grey.shape), grey)


def summary(tallies: Mapping[LabelledPage, Tally]) -> dict[str, Any]:
    """Sets and the total pool their pixels."""
    sets: dict[str, Tally] = {}
    for page, counts in tallies.items():
        sets[page.collection] = sets.get(page.collection, Tally()) + counts
    return {
        "pages": [{"set": page.collection, "page": page.image.stem, **t.scores()} for page, t in tallies.items()],
        "sets": {name: counts.scores() for name, counts in sets.items()},
        "all": sum(sets.values(), Tally()).scores(),
    }
