"""Photographs, whose dark parts the network would take for a scanner bed, since it sees too little of the page."""

from collections.abc import Iterator

import cv2
import numpy as np

from ..imaging.masks import Box, grown, opened, shrunk, square
from ..imaging.pixels import Mask, Pixels, reduced, resize, scaled
from ..networks.inputs import Window

CELL = 8  # Photographs are sought on squares with sides of this many pixels.
TONED = 0.85  # A cell with less than this share of the paper's brightness is no bare paper.
DARK = 0.45  # A photograph is black where it has less than this share of the paper's brightness.
THICKER_THAN_WRITING = 7  # A square of this many cells across always holds some paper if it lies on writing.
NARROWEST = 15  # A photograph holds a square of this many toned cells across, unlike the edge of a sheet.
MARGIN = 3  # A patch that comes within so many cells of the image's edge may be a scanner bed or a shadow.
SOLID = 0.5  # Its toned cells cover this share of its convex outline, unlike a bed around a sheet.
RIM = 5  # A cell lies at a side if a square of this many cells around it reaches the paper.
STEP = 0.15  # At a sharp side, the brightness falls by this share of the paper's.
STRAIGHT = 0.6  # A straight side follows the rectangle around the patch for this share of its length.
WRITTEN = 0.002  # A patch in which the network finds less than this share of ink carries no writing.
GROUND = 31  # A median filter of this many pixels across takes the writing off a sheet at half its size.
EVEN = 0.12  # The middle half of a sheet's ground spans less than this share of the paper's brightness.
MARK = 0.15  # A mark differs from its ground by this share of the ground's brightness.
MOSTLY = 3  # On a sheet with writing, dark marks cover this many times as much as light ones.


def dark_parts(grey: Pixels, ink: Mask) -> Iterator[tuple[Window, Mask]]:
    """Yield the box of each photograph, and which of its pixels are dark. `ink` is what the network has found.

    A photograph is a broad patch with straight sides that paper surrounds. So is a dark sheet on a light mount, of
    which only that counts as dark which is darker than its writing.
    """
    cells = reduced(grey, scaled(grey.shape, 1 / CELL))
    paper = float(np.percentile(cells[::2, ::2], 95))
    toned = opened(cells < TONED * paper, THICKER_THAN_WRITING)
    if not (broad := shrunk(toned, NARROWEST)).any():
        return
    beside_paper = cv2.dilate(cells, square(RIM))
    at_side = (beside_paper > TONED * paper) & (beside_paper - cells > STEP * paper)
    _, patches, stats, _ = cv2.connectedComponentsWithStats(toned.view(np.uint8))
    in_margin = np.ones_like(toned)
    in_margin[MARGIN:-MARGIN, MARGIN:-MARGIN] = False
    for number in np.setdiff1d(patches[broad], patches[in_margin]):
        around = Box(*stats[number, :4].tolist()).window(1)
        if (outline := _outline(patches[around] == number, at_side[around])) is not None:
            rows, columns = (slice(span.start * CELL, span.stop * CELL) for span in around)
            inside = resize(grown(outline, 3) * np.uint8(255), *grey[rows, columns].shape) > 0
            yield (rows, columns), _dark(grey[rows, columns], ink[rows, columns], inside, paper)


def _outline(patch: Mask, at_side: Mask) -> Mask | None:
    """Return what lies inside the patch's convex outline, if the patch is solid and has two straight, sharp sides."""
    hull = cv2.convexHull(np.argwhere(patch)[:, ::-1].astype(np.int32))
    middle, size, angle = cv2.minAreaRect(hull)
    corners = cv2.boxPoints((middle, (size[0] - 2, size[1] - 2), angle))
    sides = np.linspace(corners, np.roll(corners, 1, axis=0)).round().astype(int)
    columns, rows = sides.clip(0, np.subtract(patch.shape[::-1], 1)).T
    straight = np.count_nonzero((patch & at_side)[rows, columns].mean(axis=1) > STRAIGHT)
    convex = cv2.fillConvexPoly(np.zeros(patch.shape, np.uint8), hull, (1,)) > 0
    return convex if straight >= 2 and patch[convex].mean() > SOLID else None


def _dark(grey: Pixels, ink: Mask, inside: Mask, paper: float) -> Mask:
    """Return the dark pixels of a patch. Of a sheet with writing, neither the ground nor the edges are among them."""
    core = shrunk(np.pad(inside, 1), 2 * GROUND)[1:-1, 1:-1]
    values, found, within = (np.ascontiguousarray(plane[::2, ::2]) for plane in (grey, ink, core))
    ground, values = cv2.medianBlur(values, GROUND)[within].astype(np.float32), values[within]
    darker, lighter = values < (1 - MARK) * ground, values > (1 + MARK) * ground
    low, high = np.percentile(ground, (25, 75))
    is_sheet = high - low < EVEN * paper or darker.sum() > MOSTLY * lighter.sum()
    if is_sheet and (strokes := found[within] & darker).mean() > WRITTEN:
        return core & (grey < min(DARK * paper, float(np.percentile(values[strokes], 25))))
    return inside & (grey < DARK * paper)
