"""All lines of a page: those of the close view, and from the distant view those that are too large for it."""

from dataclasses import replace

import numpy as np
import shapely

from ..layout import Label
from ..networks.page_lines import LINE_HEIGHT, Planes
from .gutters import along, mend
from .lines import Trace, trace_lines
from .sight import CELL, DISTANCE, SURE_TEXT, Sight

LARGE = 2.0 * LINE_HEIGHT  # pixels of the close view, from which the distant view sees a line better
SURE_LARGE = 0.7  # the confidence that such a line needs
SURE_SMALL, SMALLER = 0.7, 0.65  # lines that are this sure, and lower by this factor, are not its fragments
MOST_COVERED = 0.35  # the share of a large line's length that those may cover
SURE_LINE = 0.75  # a page with neither such a line nor `SURE_TEXT` is blank
LEAST_SUPPORT = 0.9  # the sum of a line's confidence and the mean chance of text along it


def find_traces(sight: Sight) -> list[Trace]:
    """The mended lines of both views, without those that are too faint to be writing."""
    traces = [trace for trace in mend(trace_lines(sight), sight) if _is_writing(trace, sight)]
    if all(trace.confidence < SURE_LINE for trace in traces) and sight.classes[Label.TEXT].max() < SURE_TEXT:
        traces = []  # a blank page, through which the reverse shows
    if sight.distant is None or not _shows_large_type(sight.distant):
        return traces
    across, down = np.divide(sight.grey.shape, sight.distant.grey.shape)[::-1]
    for found in mend(trace_lines(sight.distant), sight.distant):
        large = replace(found, xs=found.xs * across, ys=found.ys * down, height=float(found.height * down))
        if large.height > LARGE and large.confidence > SURE_LARGE and large.length > large.height:
            traces = _with_large(large, traces)
    return traces


def _shows_large_type(distant: Sight) -> bool:
    sizes = distant.logits[Planes.SIZE][distant.band[::2, ::2] > SURE_LARGE]
    return bool((sizes > np.log(LARGE / DISTANCE / LINE_HEIGHT)).any())


def _is_writing(trace: Trace, sight: Sight) -> bool:
    """Show-through and the strokes of ornaments make faint lines, on which the classes see no text."""
    text = along(sight.classes[Label.TEXT], CELL, trace.xs, trace.middle(trace.xs))
    return trace.confidence + text.mean() > LEAST_SUPPORT


def _with_large(large: Trace, traces: list[Trace]) -> list[Trace]:
    """The large line in the place of its fragments, unless it is only a blur of smaller lines."""
    outlines = np.array([trace.outline for trace in traces], object)
    shared = shapely.area(shapely.intersection(outlines, large.outline))
    inside = shared > shapely.area(outlines) / 2
    small = np.array([t.confidence > SURE_SMALL and t.height < SMALLER * large.height for t in traces], bool)
    heights = np.where(inside, [trace.height for trace in traces], large.height)
    if (shared / heights)[small | ~inside].sum() > MOST_COVERED * large.length:
        return traces
    return [trace for trace, gone in zip(traces, inside & ~small, strict=True) if not gone] + [large]
