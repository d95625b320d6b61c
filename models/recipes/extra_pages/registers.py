"""Scans for tables of which only the labels are public: made-up words on the real baselines, in the real grid."""

import numpy as np
from numpy.random import Generator

from ocrd_saebin.layout import Label, Layout, Table
from ocrd_saebin.training.layout.curves import Conventions
from ocrd_saebin.training.layout.grids import Grid
from ocrd_saebin.training.synthetic.compositor import Align, Compositor
from ocrd_saebin.training.synthetic.scripts import LATIN
from ocrd_saebin.training.synthetic.sheet import Sheet

LINE_HEIGHT = 14  # Lines are reduced to this many pixels, since the network for tables sees them smaller still.


def register(rng: Generator, labels: Layout) -> Sheet | None:
    """Return a sheet with the layout of the labels, or None if they have no lines."""
    if not (lines := [line for region in labels.regions for line in region.lines if line.baseline]):
        return None
    zoom = min(LINE_HEIGHT / max(Conventions.of(lines, None).height, 1), 1)
    layout = labels.resized(round(labels.width * zoom), round(labels.height * zoom))
    compositor = Compositor(rng, LATIN, by_hand=True, em=round(LINE_HEIGHT * rng.uniform(0.8, 1.15)))
    compositor.sheet = sheet = Sheet(layout.width, layout.height)
    for region in layout.regions:
        for baseline in (line.baseline for line in region.lines if line.baseline):
            (left, first), (right, last) = baseline.coords[0], baseline.coords[-1]
            if right - left > abs(last - first):
                compositor.text(compositor.body, left, right, (first + last) / 2, 1, Align.JUSTIFY)
        if isinstance(region, Table):
            _rule(rng, sheet, Grid.of(region))
    sheet.regions = [region for region in layout.regions if region.label == Label.TEXT]
    return sheet


def _rule(rng: Generator, sheet: Sheet, grid: Grid) -> None:
    """Rule the grid: mostly its columns, less often its rows, and with strokes that miss the boundaries a little."""
    for pieces, probability in ((grid.column_boundaries, 0.85), (grid.row_boundaries, 0.4), ([grid.outline], 0.5)):
        tone, shift, kept = rng.uniform(60, 230), rng.normal(0, 1, 2), rng.choice([1, 1, 0.7])
        for piece in pieces if rng.random() < probability else ():
            if rng.random() < kept:
                sheet.stroke(np.asarray(piece) + shift, 1, tone)
