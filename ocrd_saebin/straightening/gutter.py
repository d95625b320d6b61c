"""Where a spread can be parted. Sizes are pixels at the working size, and shares are of the spread's width."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import cv2
import numpy as np
from shapely import LineString

from ..imaging.masks import closed, grown
from ..imaging.paper import rough_ink
from ..imaging.pixels import Floats, Mask, Pixels
from ..layout import FORMULA, TOP_TO_BOTTOM, Label, Layout, Table
from .views import View

NARROWEST_SPREAD = 0.95  # its width over its height
MIDDLE = 0.36, 0.64  # the shares between which the gutter lies
TILTS = sorted(np.arange(-4, 4.1, 0.5), key=abs)  # of the gutter against the writing
WIDE_GAP = 0.06  # A gap of this share is two margins, and no gap between columns.
WIDE_VERTICAL_GAP = 0.03  # Less is enough in a vertical script, whose blocks do not stand side by side.
FOLD_REACH = 0.04  # A fold lies within this share of bare paper, with its shadow between them.
FOLD_SIDES = 3, 12  # A crease is compared with the paper at the first distance, and a shadow at the second.
CLEAR_FOLD, FAINT_FOLD = 0.08, 0.025  # of the paper's light
FOLD_GAPS = 15  # the per cent of its length on which a fold may fail to show
FOLD_END = 0.03  # A fold runs through the margin of this share of the height, and a printed separator does not.
OFF_MIDDLE = 0.05  # A fold at this share from the middle counts about a third as much.
ROW_STEP = 4  # A fold is looked for in every so many rows.
SPECK = 20  # A blot of fewer pixels is no part of a picture.
LIGHTEST_PAINT = 0.7  # of the paper's light


class WholeError(Exception):
    """Why a scan that is as wide as a spread is not parted."""


@dataclass(frozen=True)
class _Cuts:
    """The straight cuts of one tilt, with a value for each x at which they cross half the height."""

    tilt: float
    through_writing: Mask
    through_picture: Mask
    fold: Floats  # how much darker than its side the cut is

    @property
    def clear(self) -> Mask:
        return ~self.through_writing & ~self.through_picture


def find_gutter(grey: Pixels, layout: Layout, angle: float, paper_light: float) -> LineString | None:
    """Return the gutter from top to bottom, which runs through no line, table or picture.

    A page that is too narrow to be a spread has none.
    """
    assert layout.border
    view = View.around(layout.border.polygon, angle)
    if view.width < NARROWEST_SPREAD * view.height:
        return None
    middle = np.zeros(view.width, bool)
    middle[slice(*(round(share * view.width) for share in MIDDLE))] = True
    all_cuts = list(_cuts(view, grey, layout, paper_light))
    if not any((cuts.clear & middle).any() for cuts in all_cuts):
        raise WholeError("writing, a table or a picture runs across its middle")
    found = _along_fold(all_cuts, middle, CLEAR_FOLD) or _in_wide_gap(all_cuts, middle, _wide_gap(layout))
    if not (found := found or _along_fold(all_cuts, middle, FAINT_FOLD)):
        raise WholeError("it has neither a fold nor two margins in its middle")
    tilt, x = found
    if _has_table_on_both_sides(layout.moved(view.move, view.width, view.height), x):
        raise WholeError("a table seems to run across its gutter")
    lean = np.tan(np.radians(tilt)) * view.height / 2
    return view.to_scan(LineString([(x + 0.5 - lean, 0), (x + 0.5 + lean, view.height)]))


def _has_table_on_both_sides(spread: Layout, gutter: float) -> bool:
    """Return whether two tables face each other. They may be one, whose rows go on across the gutter."""
    tables = [region.outline.bounds for region in spread.regions if isinstance(region, Table)]
    left, right = ([table for table in tables if (table[0] < gutter) == is_left] for is_left in (True, False))
    return any(one[1] < other[3] and other[1] < one[3] for one in left for other in right)


def _cuts(view: View, grey: Pixels, layout: Layout, paper_light: float) -> Iterator[_Cuts]:
    """Yield the cuts of each tilt.

    A picture counts only where it has ink, since the segmenter may join those of facing pages.
    """
    grey, solid, pictures = view.of(grey, paper_light), [], []
    for region in layout.all_regions:
        if isinstance(region, Table) or region.type == FORMULA:
            solid.append(region.outline)
        elif region.label == Label.TEXT:
            solid += [line.polygon for line in region.lines] or [region.polygon]
        else:
            pictures.append(region.polygon)
    paint = _without_specks(closed(rough_ink(grey) | (grey < LIGHTEST_PAINT * paper_light), 3)) & view.mask(pictures)
    planes = np.dstack([view.mask(solid), paint, cv2.blur(grey, (1, 2 * ROW_STEP + 1))])
    on_page = view.mask([layout.border.polygon] if layout.border else [])[:, view.width // 2]
    for tilt in TILTS:
        slope = np.tan(np.radians(tilt))
        shear = np.array([[1, -slope, slope * view.height / 2], [0, 1, 0]])
        sheared = cv2.warpAffine(planes, shear, (view.width, view.height), flags=cv2.INTER_NEAREST)
        fold = _fold(sheared[on_page, :, 2][::ROW_STEP]) / paper_light
        writing, picture = sheared[..., :2].max(axis=0).T > 0
        yield _Cuts(tilt, writing, picture, fold)


def _without_specks(ink: Mask) -> Mask:
    _, pieces, stats, _ = cv2.connectedComponentsWithStats(ink.view(np.uint8))
    return ink & (stats[:, cv2.CC_STAT_AREA] >= SPECK).take(np.asarray(pieces, np.int32))


def _fold(grey: Pixels) -> Floats:
    """Return, for each column, by how much it is darker than one of its sides on most of its length, and at an end."""
    darkest = cv2.erode(grey, np.ones((1, 3), np.uint8))  # a fold is not quite straight
    sides = [np.roll(grey, sign * distance, axis=1) for distance in FOLD_SIDES for sign in (1, -1)]
    depths, end = np.array([cv2.subtract(side, darkest) for side in sides]), int(FOLD_END * len(grey)) + 1
    at_an_end = np.maximum(np.median(depths[:, :end], axis=1), np.median(depths[:, -end:], axis=1))
    return np.minimum(np.percentile(depths, FOLD_GAPS, axis=1), at_an_end).max(axis=0)


def _along_fold(all_cuts: list[_Cuts], middle: Mask, faintest: float) -> tuple[float, int] | None:
    """Return the tilt and the x of the darkest fold near the middle that has bare paper beside it."""
    reach = 2 * round(FOLD_REACH * len(middle)) + 1
    near_paper = grown(np.any([cuts.clear for cuts in all_cuts], axis=0)[None], (1, reach))[0]
    folds = np.array([cuts.fold * (middle & near_paper & ~cuts.through_writing) for cuts in all_cuts])
    if folds.max() < faintest:
        return None
    off_middle = np.abs(np.linspace(-0.5, 0.5, len(middle)))
    scores = folds * (folds >= faintest) * np.exp(-((off_middle / OFF_MIDDLE) ** 2))
    number, x = np.unravel_index(scores.argmax(), scores.shape)
    return all_cuts[number].tilt, int(x)


def _wide_gap(layout: Layout) -> float:
    return WIDE_VERTICAL_GAP if layout.reading_direction == TOP_TO_BOTTOM else WIDE_GAP


def _in_wide_gap(all_cuts: list[_Cuts], middle: Mask, wide: float) -> tuple[float, int] | None:
    """Return the tilt of the widest gap with something on both sides, and its x nearest to the spread's middle."""
    gaps = []
    for cuts in all_cuts:
        taken = np.flatnonzero(~cuts.clear)
        for start, end in pairwise(taken):
            if end - start > wide * len(middle):
                room = (end - start) // 3
                x = int(np.clip(len(middle) // 2, start + room, end - room))
                gaps += [(end - start, cuts.tilt, x)] if middle[x] else []
    return max(gaps, key=lambda gap: gap[0])[1:] if gaps else None
