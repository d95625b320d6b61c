"""The corners that deskewing and cropping fill with one colour, which cut a scanner bed off from the image's edge."""

import cv2
import numpy as np

from ..imaging.masks import grown, shrunk
from ..imaging.pixels import Mask, Pixels, resize, to_grey

STRIDE = 6  # pixels; the fill is sought on every so many
FLAT = 3  # grey levels by which a codec may have changed the fill
LEAST_FILL = 0.004  # of the image, in wedges
REACH = 0.04  # of the image's side: a scan that was rotated comes this close to all four of its edges
BED = 0.6  # of the paper's brightness
SHORTEST_BED = 60  # samples, so that no letter is taken for it
RIM = 9  # samples across the neighbourhood in which a bed touches the fill


def with_bed_over_fill(pixels: Pixels) -> Pixels:
    """The image with its fill painted like the scanner bed that touches it; without either, the image itself.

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
    on_bed[1:-1, 1:-1] = False  # at the image's edge, a wedge is too thin to be sampled
    painted[resize(grown(fill | on_bed, 3) * np.uint8(255), *pixels.shape[:2]) > 0] = shade
    return painted


def _find_fill(samples: Pixels) -> Mask | None:
    """What lies around the convex outline of all that differs from the corners' colour, if that outline is a scan's."""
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
    is_scan = is_rotated and differs[rim].mean() > 0.5  # around bare writing, the rim is paper
    beyond = grown(~scan, RIM) & (differs == 0)  # the outline takes in a little of it
    return beyond | ~scan if is_scan else None
