"""The corners that deskewing and cropping fill with one colour, which cut a scanner bed off from the image's edge."""

import cv2
import numpy as np

from ..imaging.masks import grown, shrunk
from ..imaging.pixels import Mask, Pixels, resize, to_grey

STRIDE = 6  # The fill is sought on samples that lie this many pixels apart.
FLAT = 3  # A codec may have changed the fill by this many grey levels.
LEAST_FILL = 0.004  # The wedges beside a rotated scan cover more than this share of its box.
REACH = 0.04  # A rotated scan comes within this share of the image's side of all four edges.
BED = 0.6  # A scanner bed has less than this share of the paper's brightness.
SHORTEST_BED = 60  # A bed is at least this many samples long, so that no letter is taken for one.
RIM = 9  # A bed touches the fill if a square of this many samples around it reaches the fill.


def with_bed_over_fill(pixels: Pixels) -> Pixels:
    """Return the image with its fill painted like the scanner bed that touches it, or unchanged if it lacks either.

    Between paper and a light fill, a bed looks like a bold separator or a large letter.
    """
    samples = to_grey(np.ascontiguousarray(pixels[::STRIDE, ::STRIDE]))
    if (fill := _find_fill(samples)) is None:
        return pixels
    dark = ~fill & (samples < BED * np.percentile(samples[~fill], 75))
    _, patches, stats, _ = cv2.connectedComponentsWithStats(dark.view(np.uint8))
    touching = patches[dark & grown(fill, RIM)]
    beds = [patch for patch in np.unique(touching) if stats[patch, 2:4].max() >= SHORTEST_BED]
    if not beds:
        return pixels
    on_bed, painted = np.isin(patches, beds), pixels.copy()
    shade = np.median(pixels[::STRIDE, ::STRIDE][on_bed], axis=0)
    on_bed[1:-1, 1:-1] = False  # The bed at the image's edge is painted too, since a wedge there is too thin to sample.
    painted[resize(grown(fill | on_bed, 3) * np.uint8(255), *pixels.shape[:2]) > 0] = shade
    return painted


def _find_fill(samples: Pixels) -> Mask | None:
    """Return what lies outside the convex outline of all that differs from the corners, if that is a rotated scan."""
    corners = np.sort(samples[np.ix_([0, -1], [0, -1])], axis=None)
    shade = int(corners[1] if corners[2] - corners[1] <= FLAT or corners[1] - corners[0] <= FLAT else corners[2])
    differs = cv2.medianBlur((np.abs(samples.astype(np.int16) - shade) > FLAT).view(np.uint8), 3)
    outlines = cv2.findContours(differs, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]
    if not outlines:
        return None
    hull = cv2.convexHull(np.vstack(outlines))
    scan = cv2.fillConvexPoly(np.zeros_like(differs), hull, (1,)) > 0
    width, height = cv2.boundingRect(hull)[2:]
    if min(height / len(samples), width / samples.shape[1]) < 1 - 2 * REACH:
        return None
    rim = scan & ~shrunk(scan, 5)
    is_rotated = np.count_nonzero(scan) < (1 - LEAST_FILL) * width * height
    is_scan = is_rotated and differs[rim].mean() > 0.5  # Around bare writing, the rim would be paper.
    beyond = grown(~scan, RIM) & (differs == 0)  # The outline takes in a little of the fill.
    return beyond | ~scan if is_scan else None
