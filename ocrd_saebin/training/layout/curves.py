"""The lines of ground truth as curves, whichever way they run and however they were marked.

A curve is an array of knots: evenly spaced points along the middle of a line, each with the line's direction and height
there. The network's targets are drawn from the knots, after these are warped like the image.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import cv2
import numpy as np
import shapely
from shapely import LineString, Polygon

from ...imaging.pixels import Floats, Pixels
from ...layout import Line
from ...networks.planes import BAND_RISE

SPACING = 8  # The distance between knots, in pixels.
THINNEST = 3  # A line that is shorter or lower than this many pixels is left out.
ELONGATED = 2.5  # An outline shows its direction if it is this many times as long as it is high.
BENT = 0.25  # An outline that fills less than this share of its smallest rectangle counts as bent.
SLACK = 5  # An outline that closely follows its letters is smoothed over this many knots.
HUGGING = 1.5  # A line without a baseline is taken to be up to this many times as high as its outline's mean width.
STEEP = 0.4  # The sine of the angle from which a line no longer counts as running across the page.
MANY_STEEP = 0.1  # If this share of the lines without a baseline is steep, none of them is taken to stand upright.
LOPSIDED = 1.3  # If an outline reaches this many times further to one side of its baseline, that side is up.
STRIP_TOLERANCE = 0.05  # Outlines whose heights differ by less than this share may be strips of a fixed height.
FEWEST_STRIPS = 8  # It takes this many baselines to tell that their outlines are such strips.

# A knot is a `point` on the middle of a line, which runs `along` a unit vector there. `above` and `below` are the
# distances to the outline, and `to_start` and `to_end` those to the ends. `knows_up` and `knows_outline` say whether
# the ground truth tells which way is up and how far the writing reaches.
KNOT = np.dtype(
    [(name, np.float32, 2) for name in ("point", "along")]
    + [(name, np.float32) for name in ("above", "below", "height", "to_start", "to_end")]
    + [(name, bool) for name in ("starts_region", "right_to_left", "vertical", "knows_up", "knows_outline")]
)


@dataclass(frozen=True)
class Conventions:
    """How the lines of a page were marked."""

    height: float  # The height of its usual line.
    strips: bool  # Whether the outlines are mere strips along the baselines, and so say nothing of the writing.
    along: np.ndarray | None  # The direction of lines without a baseline, or None if they run in all directions.

    @classmethod
    def of(cls, lines: Sequence[Line], orientation: float | None) -> "Conventions":
        heights = np.array([_thickness(line) for line in lines])
        height = float(np.median(heights))
        drawn = [line.baseline for line in lines if line.baseline]
        alike = np.quantile(np.abs(heights / max(height, 1) - 1), 0.8) < STRIP_TOLERANCE
        if strips := bool(alike and len(drawn) >= FEWEST_STRIPS and _of_one_shape(lines)):
            height = _pitch(drawn, height)
        angle = np.radians(-(orientation or 0))
        along = np.array([np.cos(angle), np.sin(angle)])
        axes = [axis for line in lines if not line.baseline and (axis := _long_axis(line.polygon)) is not None]
        steep = np.abs(np.reshape(axes, (-1, 2)) @ up_of(along)) > STEEP
        return cls(height, strips, None if steep.sum() > MANY_STEEP * len(steep) + 1 else along)

    def scaled(self, zoom: float) -> "Conventions":
        return replace(self, height=self.height * zoom)


def up_of(along: np.ndarray) -> np.ndarray:
    """Return the direction that is up for writing that runs this way, in an image's coordinates."""
    return along[..., ::-1] * np.array([1, -1], along.dtype)


def knots_of(line: Line, grey: Pixels, marked: Conventions, vertical: bool) -> np.ndarray | None:
    """Return the line as an array of `KNOT`s, or None if it is too small."""
    course, knows_up = _course(line, marked)
    if course.length < THINNEST:
        return None
    distances = np.linspace(0, course.length, int(course.length / SPACING) + 2, dtype=np.float32)
    points = _smoothed(shapely.get_coordinates(shapely.line_interpolate_point(course, distances)))
    angles = np.arctan2(*np.gradient(points, axis=0).T[::-1])  # An angle exists even where a baseline doubles back.
    along = np.column_stack([np.cos(angles), np.sin(angles)])
    if (sides := _sides(line.polygon, points, up_of(along))) is None:
        return None
    top, bottom = sides
    if not line.baseline:
        slack = np.ones((SLACK, 1), np.uint8)
        top, bottom = cv2.dilate(top[:, None], slack).ravel(), cv2.erode(bottom[:, None], slack).ravel()
    height = marked.height if marked.strips else max(float((top - bottom).mean()), THINNEST)
    if not line.baseline:
        shift = _middle_by_ink(grey, points, along, top, bottom, knows_up)
        points, top, bottom = points + shift[:, None] * up_of(along), top - shift, bottom - shift
    elif not vertical and along[:, 0].mean() < -STEEP and -bottom.mean() > LOPSIDED * top.mean():
        # The line is upright, and its baseline was drawn from the right.
        return knots_of(Line(line.polygon, line.baseline.reverse()), grey, marked, vertical)
    rise = 0 if vertical or not (line.baseline or knows_up) else BAND_RISE * height
    knots = np.zeros(len(points), KNOT)
    knots["point"], knots["along"] = points + rise * up_of(along), along
    knots["above"], knots["below"] = np.maximum(top - rise, 1), np.maximum(rise - bottom, max(rise, 1))
    knots["height"], knots["to_start"], knots["to_end"] = height, distances, distances[::-1]
    knots["vertical"], knots["knows_up"], knots["knows_outline"] = vertical, knows_up, not marked.strips
    return knots


def _course(line: Line, marked: Conventions) -> tuple[LineString, bool]:
    """Return the baseline, or else a curve through the outline's middle, and whether that tells which way is up."""
    if line.baseline:
        return line.baseline, True
    along, axis = marked.along, _long_axis(line.polygon)
    if along is not None and (axis is None or abs(axis @ up_of(along)) < STEEP):
        return _middle(line.polygon, along), True
    return _middle(line.polygon, _chord(line.polygon)), False


def _middle(outline: Polygon, axis: np.ndarray) -> LineString:
    """Return a curve from end to end of the outline, through the centres of its slices across the axis."""
    frame = np.array([axis, -up_of(axis)])
    level = shapely.transform(outline, lambda points: points @ frame.T).buffer(0.5)
    left, top, right, bottom = level.bounds
    edges = np.linspace(left, right, int((right - left) ** 2 / max(2 * level.area, SPACING * (right - left))) + 2)
    slices = shapely.intersection(level, shapely.box(edges[:-1], top, edges[1:], bottom))
    centres = shapely.get_coordinates(shapely.centroid(slices))
    first, last = (2 * centres[end] - centres[inner % len(centres)] for end, inner in ((0, 1), (-1, -2)))
    ends = (left, (first[1] + centres[0, 1]) / 2), (right, (last[1] + centres[-1, 1]) / 2)
    return LineString(np.vstack([ends[0], centres, ends[1]]) @ frame)


def _sides(outline: Polygon, points: np.ndarray, ups: np.ndarray) -> tuple[Floats, Floats] | None:
    """Return how far up from each point the outline's top and bottom lie, or None if the points miss it.

    The ends of an outline often taper, so they take the values of their neighbours.
    """
    corners = shapely.get_coordinates(outline).round().astype(np.int32)
    left, top, width, height = cv2.boundingRect(corners)
    if min(width, height) < THINNEST or max(width, height) > 10_000:
        return None
    inside = cv2.fillPoly(np.zeros((height, width), np.uint8), [corners - (left, top)], (1,))
    reach = int(min(width, height, 8 * outline.area / max(outline.length, 1))) + 2
    offsets = np.arange(-reach, reach + 1, dtype=np.float32)
    across = _across(inside, points - (left, top), ups, offsets, cv2.BORDER_CONSTANT) > 0
    met = np.asarray(across.any(axis=1))
    met[[0, -1]] &= met[1:-1].sum() < 2
    if not met.any():
        return None
    sides = offsets[::-1][across[:, ::-1].argmax(axis=1)], offsets[across.argmax(axis=1)]
    upper, lower = (np.interp(np.arange(len(met)), np.flatnonzero(met), side[met]).astype(np.float32) for side in sides)
    return upper, lower


def _middle_by_ink(
    grey: Pixels, points: np.ndarray, along: np.ndarray, top: Floats, bottom: Floats, knows_up: bool
) -> np.ndarray:
    """Return how far up from each point the baseline lies, which is where the ink thins out most sharply.

    If it is not known which way is up, the middle of the ink stands in for the baseline.
    """
    dense = np.linspace(0, len(points) - 1, 4 * len(points))
    knots = np.arange(len(points))
    x, y, up_x, up_y, upper, lower = (np.interp(dense, knots, v) for v in (*points.T, *up_of(along).T, top, bottom))
    offsets = np.arange(int(top.max()), int(bottom.min()) - 1, -1, dtype=np.float32)
    strip = _across(grey, np.c_[x, y] - 0.5, np.c_[up_x, up_y], offsets, cv2.BORDER_REPLICATE)
    ink = np.maximum(np.percentile(strip, 80) - strip, 0) * ((offsets <= upper[:, None]) & (offsets >= lower[:, None]))
    places, rows = np.nonzero(ink > 0.3 * ink.max())
    if not len(rows):
        return bottom + (top - bottom) / 4
    # A tilt is the number of pixels by which either end of the line is moved.
    tilts = np.linspace(-1, 1, 21) * min(0.3 * len(offsets), 0.025 * SPACING * len(points))
    sway = places / (len(dense) - 1) * 2 - 1
    tilted = ((rows - tilt * sway).round().astype(int).clip(0, len(offsets)) for tilt in tilts)
    profiles = [np.bincount(each, minlength=len(offsets) + 4) for each in tilted]
    best = int(np.argmax([np.square(profile).sum() for profile in profiles]))
    if knows_up:
        # A drop is the ink of the two rows above, less that of the two rows below.
        drops = np.convolve(profiles[best], [-1, -1, 1, 1])[1 : len(offsets) + 2]
        lowest_half = int(np.searchsorted(profiles[best].cumsum(), 0.6 * len(rows)))
        row = lowest_half + drops[lowest_half:].argmax() - 0.5
    else:
        row = np.median(rows - tilts[best] * sway)
    return offsets[0] - row - tilts[best] * np.linspace(-1, 1, len(points))


def _across(image: Pixels, points: np.ndarray, ups: np.ndarray, offsets: Floats, border: int) -> Pixels:
    """Return the image's values as points × offsets, where an offset is a distance up from the point."""
    places = points[:, None] + offsets[:, None] * ups[:, None]
    return cv2.remap(image, places.astype(np.float32), None, cv2.INTER_NEAREST, borderMode=border)


def _smoothed(points: np.ndarray) -> Floats:
    points[1:-1] = (points[:-2] + points[1:-1] + points[2:]) / 3
    return points.astype(np.float32)


def _thickness(line: Line) -> float:
    """Return the line's height, in whichever direction it runs."""
    if line.baseline and line.baseline.length > THINNEST:
        return line.polygon.area / line.baseline.length
    sides = _box(line.polygon)[1]
    return min(HUGGING * line.polygon.area / max(*sides, 1), *sides)


def _chord(outline: Polygon) -> np.ndarray:
    """Return the direction of the outline's length or, if it is bent, that between its two furthest corners."""
    if (axis := _long_axis(outline)) is not None and outline.area > BENT * math.prod(_box(outline)[1]):
        return axis
    corners = shapely.get_coordinates(outline.convex_hull)
    chords = (corners[:, None] - corners).reshape(-1, 2)
    lengths = np.hypot(*chords.T)
    return chords[lengths.argmax()] / lengths.max() if lengths.any() else np.array([1.0, 0.0])


def _box(outline: Polygon) -> tuple[float, Sequence[float]]:
    """Return the angle in degrees of the outline's smallest rectangle, and the lengths of its sides."""
    _, sides, angle = cv2.minAreaRect(shapely.get_coordinates(outline).astype(np.float32))
    return angle, sides


def _long_axis(outline: Polygon) -> np.ndarray | None:
    """Return the direction of the outline's length, or None if it is not elongated."""
    angle, (first, second) = _box(outline)
    angle = np.radians(angle + 90 * (second > first))
    return np.array([np.cos(angle), np.sin(angle)]) if max(first, second) > ELONGATED * min(first, second) else None


def _of_one_shape(lines: Sequence[Line]) -> bool:
    """Return whether most outlines look generated: no upright boxes, and two corners for each baseline point."""
    drawn = [line for line in lines if line.baseline]
    slanted = [line.polygon.area < 0.99 * line.polygon.envelope.area for line in drawn]
    plain = [len(line.polygon.exterior.coords) <= 2 * shapely.get_num_points(line.baseline) + 1 for line in drawn]
    return bool(np.mean(slanted) > 0.5 and np.mean(plain) > 0.5)


def _pitch(baselines: list[LineString], strip: float) -> float:
    """Return the usual distance from a baseline to the next above it, or the `strip` height if few have one near."""
    ends = np.array([(line.coords[0], line.coords[-1]) for line in baselines])
    along = np.diff(ends, axis=1)[:, 0]
    up = up_of(along) / np.maximum(np.hypot(*along.T), 1)[:, None] * strip
    middles = shapely.line_interpolate_point(baselines, 0.5, normalized=True)
    rays = shapely.linestrings(shapely.get_coordinates(middles)[:, None] + up[:, None] * np.array([[0.3], [2.5]]))
    own, other = shapely.STRtree(baselines).query(rays, "intersects")
    nearest = np.full(len(baselines), np.inf)
    np.minimum.at(nearest, own, shapely.distance(middles[own], np.array(baselines, object)[other]))
    return float(np.median(nearest[np.isfinite(nearest)])) if len(own) >= FEWEST_STRIPS else strip
