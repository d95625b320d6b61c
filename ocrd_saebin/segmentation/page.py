"""From what the network sees to a page's layout, step by step, in the pixels of the close view."""

from collections.abc import Sequence

import cv2
import numpy as np
import shapely
from shapely import LineString, Polygon, affinity

from ..imaging.masks import square
from ..imaging.pixels import Floats, resize
from ..layout import DROP_CAPITAL, Label, Layout, Line, Region
from ..networks.page_lines import KINDS, LINE_HEIGHT
from .blocks import find_blocks, in_rows
from .confidence import page_confidence
from .frame import Sheet
from .lines import Trace
from .order import in_reading_order
from .orientation import skew
from .patches import covered, find_ink, mean_chance, patches
from .polygons import parts_of
from .regions import Ground, text_regions
from .separators import find_separators
from .sight import CELL, Sight

LETTER = (LINE_HEIGHT / CELL) ** 2  # cells that a square of one line's height covers
DECORATION_CHANCE = 0.65
LOOSE_TEXT_CHANCE = 0.4
SURE_TEXT_CHANCE = 0.55  # its mean over a patch
INKED = 0.15  # the share of a cell, near which loose text has to lie
LEAST_INK = 0.03  # as a share of a patch
LARGEST_INITIAL = 250 * LETTER


def find_layout(sight: Sight, traces: Sequence[Trace], padding: float, cropped: bool, backwards: bool) -> Layout:
    """The shapes, not yet fitted. A `cropped` page gets no border; columns run from the right if `backwards`."""
    sheet = Sheet(1 - sight.classes[Label.PERIPHERY], sight.grey.shape, cropped)
    rules = [rule for rule in find_separators(sight) if sheet.holds(rule)]
    traces = [trace for trace in traces if sheet.holds(trace.outline.envelope)]
    slant = skew(traces) or 0
    blocks = find_blocks(traces, rules, slant, backwards)
    ink = resize(find_ink(sight.grey).astype(np.float32), *sight.logits.shape[1:])
    pictures = [region for region in _decoration(sight, traces, ink) if sheet.holds(region.polygon)]
    obstacles = [*rules, *(region.polygon for region in pictures)]
    regions = text_regions(blocks, obstacles, Ground(sight.classes[Label.TEXT], slant), padding)
    loose = _loose_text(sight, [*obstacles, *(region.polygon for region in regions)], ink, padding)
    loose = [region for region in loose if sheet.holds(region.polygon)]
    regions += loose + pictures
    return Layout(
        width=sight.grey.shape[1],
        height=sight.grey.shape[0],
        border=sheet.border([region.polygon for region in regions]),
        regions=in_reading_order(regions, backwards, slant),
        separators=rules,
        confidence=page_confidence(sight, traces, [region.polygon for region in loose]),
    )


def lines_within(polygon: Polygon, traces: Sequence[Trace], backwards: bool) -> list[Line]:
    """The stretch of each line whose middle runs through the polygon, in reading order."""
    shape, inside = shapely.MultiPolygon(parts_of(shapely.make_valid(polygon))), []
    for trace in traces:
        xs = np.linspace(trace.left, trace.right, max(int(trace.length), 2))
        held = xs[shapely.contains_xy(shape, xs, trace.middle(xs))]
        if len(held) > max(min(trace.length / 2, 1.5 * trace.height), 2):
            inside.append(trace.between(held[0], held[-1]))
    return [trace.as_line() for trace in in_rows(inside, backwards)]


def _in_pixels(outline: Polygon) -> Polygon:
    return affinity.scale(outline, CELL, CELL, origin=(0, 0))


def _decoration(sight: Sight, traces: Sequence[Trace], ink: Floats) -> list[Region]:
    """Pictures and drop capitals; these get a line, so that OCR reads them."""
    chances = sight.classes[Label.DECORATION]
    mask = (chances > DECORATION_CHANCE) & ~covered([trace.outline for trace in traces], chances.shape, 1 / CELL)
    regions = []
    for outline, where in patches(cv2.morphologyEx(mask.view(np.uint8), cv2.MORPH_OPEN, square(3)) > 0, LETTER):
        confidence, outline = mean_chance(chances, where), _in_pixels(outline)
        if ink[where].mean() < LEAST_INK:
            continue
        initial, picture = (sight.kinds[KINDS.index(kind)][where].mean() for kind in (DROP_CAPITAL, "picture"))
        if initial > picture and len(where[0]) < LARGEST_INITIAL:
            left, top, right, bottom = outline.bounds
            y = bottom - 0.15 * (bottom - top)
            line = Line(outline, LineString([(left, y), (right, y)]), confidence)
            regions.append(Region(Label.DECORATION, outline, confidence, DROP_CAPITAL, (line,)))
        else:
            regions.append(Region(Label.DECORATION, outline, confidence))
    return regions


def _loose_text(sight: Sight, taken: Sequence[Polygon], ink: Floats, padding: float) -> list[Region]:
    """Text that no line holds, such as a note written up the margin."""
    chances = sight.writing
    mask = (
        (chances > LOOSE_TEXT_CHANCE)
        & (cv2.dilate(ink, square(LINE_HEIGHT // CELL)) > INKED)
        & ~covered(taken, chances.shape, 1 / CELL)
    )
    return [
        Region(Label.TEXT, _in_pixels(outline).buffer(padding, join_style="mitre"), mean_chance(chances, where))
        for outline, where in patches(cv2.morphologyEx(mask.view(np.uint8), cv2.MORPH_OPEN, square(3)) > 0, LETTER)
        if mean_chance(chances, where) > SURE_TEXT_CHANCE and ink[where].mean() > LEAST_INK
    ]
