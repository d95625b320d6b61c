"""Figures of one panel or several: charts, diagrams, maps, photographs and engravings, with their captions."""

from collections.abc import Callable, Sequence

import cv2
import numpy as np

from ...imaging.pixels import resize
from ...layout import PICTURE, Label, Region
from ..textures import log_uniform, pick
from .captions import caption
from .charts import chart
from .compositor import Compositor
from .diagrams import circuit, construction, flow_chart, graph, land_map
from .drawing import BLACK, Drawing
from .photographs import photograph
from .pictures import engraving, picture
from .sheet import Box

Panel = Callable[[Compositor, float, float], Drawing]  # It returns a drawing of at most this width and height.
NARROWEST_PANEL = 7  # A figure is not divided into panels that are smaller than this many ems.
MOST_CHARTS = 4  # After this many panels, charts are replaced by copies of earlier ones, since they are slow to draw.


def photo(compositor: Compositor, width: float, height: float) -> Drawing:
    return Drawing(photograph(compositor.rng, int(height), int(width)))


def halftone(compositor: Compositor, width: float, height: float) -> Drawing:
    """Return a photograph in black dots, as in a newspaper."""
    grey = photo(compositor, 2 * int(width), 2 * int(height)).in_grey().pixels[..., 0]
    period = compositor.rng.uniform(5, 12)
    screen = np.outer(*(np.cos(2 * np.pi / period * np.arange(side, dtype=np.float32)) for side in grey.shape))
    dots = cv2.compare(grey, (128 + 127 * screen).astype(np.uint8), cv2.CMP_GE)
    return Drawing(cv2.cvtColor(resize(dots, int(height), int(width)), cv2.COLOR_GRAY2RGB))


def engraved(compositor: Compositor, width: float, height: float) -> Drawing:
    return Drawing(cv2.cvtColor(~engraving(compositor.rng, width, height), cv2.COLOR_GRAY2RGB))


SCIENTIFIC: list[Panel] = [*[chart] * 13, *[flow_chart, photo] * 3, *[graph, construction] * 2, circuit, land_map]
POPULAR: list[Panel] = [*[photo] * 6, *[halftone, chart, land_map] * 2, flow_chart, engraved]
OLD: list[Panel] = [*[halftone] * 4, *[land_map] * 2, photo, photo, chart, construction, flow_chart]


def figure(compositor: Compositor, box: Box, kinds: Sequence[Panel], grey: float = 0.2) -> float:
    """Draw one picture at the top of the box, and return the y where it ends. The share `grey` have no colour."""
    rng, sheet = compositor.rng, compositor.sheet
    drawing = _panels(compositor, box, pick(rng, kinds), kinds)
    if rng.random() < 0.07:
        cv2.rectangle(drawing.pixels, (0, 0), (drawing.size - 1).tolist(), BLACK)
    drawing = drawing.in_grey().trimmed() if rng.random() < grey else drawing.trimmed()
    place = sheet.paint(drawing.pixels, box.left + (box.width - drawing.size[0]) / 2, box.top)
    sheet.regions.append(Region(Label.DECORATION, place.inset(-2).polygon, type=PICTURE))
    for line in drawing.lines:
        compositor.add(None, [line.moved(lambda points: points + place[:2])])
    return place.bottom


def old_picture(compositor: Compositor, box: Box) -> float:
    """Draw an engraving or, half the time in Latin print, a halftone, a map or a chart. Return the y where it ends."""
    if compositor.script.is_latin and not compositor.vocabulary.unsteadiness and compositor.rng.random() < 0.5:
        return figure(compositor, box, OLD, grey=0.9)
    return picture(compositor, box)


def illustration(compositor: Compositor, box: Box) -> float:
    """Draw a picture for an old book or a newspaper, mostly with a caption, and return the y where it ends."""
    rng, em = compositor.rng, compositor.em
    room = em * pick(rng, [0, 0, 1.6, 1.6, 2.8, 4]) * (box.height > 7.5 * em)
    end = old_picture(compositor, box.above(min(box.bottom - room, box.top + 1.4 * box.width)))
    return caption(compositor, box.below(end + 0.5 * em).above(end + room)) if room else end


def _panels(compositor: Compositor, box: Box, kind: Panel, kinds: Sequence[Panel]) -> Drawing:
    """Return a grid of panels that fills the box, perhaps with "(a)", "(b)" and so on below or above them."""
    rng, em, whole = compositor.rng, compositor.em, Drawing.blank(box.width, box.height)
    side = em * (log_uniform(rng, 5, 60) if kind is photo else log_uniform(rng, 11, 45))
    side = min(side, 1.5 * min(whole.size)) if kind not in (flow_chart, circuit, halftone) else np.inf
    counts = np.clip(np.round(whole.size / (side, 0.8 * side)), 1, np.maximum(whole.size // (NARROWEST_PANEL * em), 1))
    cell, is_grid = whole.size / counts, counts.prod() > 1
    label = 1.6 * em * (is_grid and rng.random() < 0.55)
    gap, is_below, is_mixed = em * log_uniform(rng, 0.15, 1.8) * is_grid, rng.random() < 0.75, rng.random() < 0.15
    drawn: list[Drawing] = []
    for number, (row, column) in enumerate(np.ndindex(*counts[::-1].astype(int))):
        middle, each = np.add((column, row), 0.5) * cell, pick(rng, kinds) if is_mixed else kind
        is_repeated = each is chart and len(drawn) >= MOST_CHARTS
        drawn.append(pick(rng, drawn) if is_repeated else each(compositor, cell[0] - gap, cell[1] - gap - label))
        whole.paste(drawn[-1], middle - (0, label / 2 if is_below else -label / 2))
        if label:
            word = compositor.figures(f"({chr(ord('a') + number % 26)})", compositor.sized(compositor.body, 0.85, 0.85))
            offset = (cell - gap) / 2 - (em, 0.6 * em)
            whole.write(word, middle + offset * ((0, 1) if is_below else (-1, -1)))
    return whole
