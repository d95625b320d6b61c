"""Training windows, which are square pieces of close views: at any angle, bent, cropped, or side by side."""

from dataclasses import dataclass, replace

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Floats, Pixels
from ...layout import Label
from ...networks.planes import LINE_HEIGHT
from ..textures import log_uniform
from .curves import SPACING, up_of
from .degradation import on_papyrus, paled, rescanned, with_show_through
from .targets import Nearest, Targets, draw_band, draw_lines, in_window, nearest_knots
from .truth import STRIDE, UNKNOWN, Labels, Truth
from .warps import EVERYWHERE, Placement, Warp

COARSE_WEIGHT = 0.1  # The weight of `REGION_START` in the loss, on pages whose regions are whole columns.
SEAM_INSET = 3  # Where a line is cut off, its band ends this many pixels before the cut.
STEEPEST_BEND = 0.7  # The steepest slope that bending gives a line.

# The probability that a window is upright and on a picture, a caption or a formula, if its page has any.
AT_A_FIGURE = 0.75
JOINED = 0.14  # The probability that a window shows two columns across a narrow gutter.
COLLAGE = 0.07  # The probability that a window shows a second page, whose lines mostly run another way.
CROPPED = 0.035  # The probability that a window shows a line or a few, with next to no margin.
# The rotations of a window, each with its probability. None stands for a random angle.
ANGLES = {0: 0.52, 90: 0.09, 180: 0.14, 270: 0.09, None: 0.16}
BENT, MIRRORED, SHEARED = 0.13, 0.06, 0.25  # The probabilities that a window is bent, mirrored and sheared.
BLANK = 0.05  # The probability that a window has nothing but show-through.
SHOW_THROUGH, PALE, PAPYRUS = 0.15, 0.2, 0.06  # The probabilities of these three degradations.


@dataclass
class Window:
    """A training sample of the network for lines."""

    grey: Pixels
    labels: Pixels  # Rows × columns × (class, type), at a quarter of the size.
    band: Floats  # (Target, weight) × rows × columns, at half the size.
    targets: Floats  # `Targets` × rows × columns, at a quarter of the size.

    @classmethod
    def blank(cls, side: int, paper: float) -> "Window":
        cells = side // STRIDE
        band = np.zeros((2, 2 * cells, 2 * cells), np.float32)
        band[1] = 1
        labels = np.full((cells, cells, 2), (Label.UNFRAMED, UNKNOWN), np.uint8)
        return cls(np.full((side, side), paper, np.uint8), labels, band, np.zeros((Targets.COUNT, cells, cells), "f4"))


def draw_window(rng: Generator, page: Truth, other: Truth, side: int, separators_known: bool) -> Window:
    """Return a random window of `page`. The `other` page may show through it, or lie beside it."""
    assert page.grey is not None
    warp, lot = _any_warp(rng, side), rng.random() if len(page.knots) else 1
    window = Window.blank(side, np.percentile(page.grey[::16, ::16], 75))
    if blank := rng.random() < BLANK:
        pass
    elif rng.random() < AT_A_FIGURE and (point := page.point_in_a_figure(rng)) is not None:
        warp = Warp(side, rng.normal(0, 0.7), mirrored=False)
        _show(window, page, _around(rng, page, point, side), warp, separators_known)
    elif lot < JOINED:
        _join_columns(rng, window, page, warp, separators_known)
    elif lot < JOINED + COLLAGE and len(other.knots):
        _collage(rng, window, page, other, warp)
    elif lot < JOINED + COLLAGE + CROPPED:
        _show(window, page, _crop(rng, page, side), warp, separators_known)
    else:
        _show(window, page, _anywhere(rng, page, side), warp, separators_known)
    if blank or (rng.random() < SHOW_THROUGH and not warp.mirrored):
        reverse = _under(other.grey, _anywhere(rng, other, side), replace(warp, angle=-warp.angle).canvas_under(1))
        window.grey = with_show_through(rng, window.grey, reverse[:, ::-1] if warp.mirrored else reverse)
    elif rng.random() < PALE and not warp.mirrored:
        window.grey = paled(rng, window.grey)
    if fibrous := rng.random() < PAPYRUS:
        window.grey = on_papyrus(rng, window.grey)
    window.grey = rescanned(rng, window.grey, may_be_bitonal=not (blank or fibrous))
    return window


def _any_warp(rng: Generator, side: int) -> Warp:
    angle = list(ANGLES)[rng.choice(len(ANGLES), p=list(ANGLES.values()))]
    skew = rng.normal(0, rng.choice([0.5, 2, 5], p=[0.5, 0.35, 0.15]))
    sag = _sag(rng, side) if rng.random() < BENT else None
    return Warp(side, rng.uniform(0, 360) if angle is None else angle + skew, rng.random() < MIRRORED, sag)


def _sag(rng: Generator, side: int) -> tuple[Floats, Floats]:
    """Return a random `Warp.sag`: an arc, the curl towards a spine, or the waves of cockled paper."""
    xs, form = np.arange(-side, side + 1, 4, dtype=np.float32), rng.integers(3)
    ahead = (xs * rng.choice([-1, 1]) - rng.uniform(-0.3, 0.2) * side) / (rng.uniform(0.3, 1) * side)
    slopes = [ahead, np.maximum(ahead, 0) ** rng.uniform(1, 2), 0.35 * np.sin(rng.uniform(2, 5) * ahead)][form]
    ys = 4 * np.cumsum(np.clip(slopes * rng.uniform(-1, 1), -1, 1) * STEEPEST_BEND)
    return xs, ys - ys[len(ys) // 2]


def _anywhere(rng: Generator, page: Truth, side: int) -> Placement:
    """Return a placement around a random point. Small regions are chosen more often than by their area."""
    lot = rng.random()
    if lot < 0.1 or not len(page.zones):
        point = rng.random(2) * page.size
    elif lot < 0.5 or not len(page.knots):
        point = rng.uniform(*page.zones[rng.integers(len(page.zones))])
    else:
        point = rng.choice(page.lines[rng.integers(len(page.lines))]["point"])
    return _around(rng, page, point, side)


def _around(rng: Generator, page: Truth, point: np.ndarray, side: int) -> Placement:
    linear = _scaling(rng, page)
    reach, size = side / np.diag(linear), np.array(page.size)
    inset = np.minimum(rng.uniform(0.15, 0.6) * reach, size / 2)  # so that little of it lies beyond the scan
    return _placed(linear, np.clip(point + rng.uniform(-0.4, 0.4, 2) * reach, inset, size - inset), np.zeros(2))


def _scaling(rng: Generator, page: Truth) -> np.ndarray:
    """Return a linear map that brings the lines to about `LINE_HEIGHT`, with a random stretch and slant."""
    assert page.line_height
    spread = 0.16 if rng.random() < 0.8 else 0.45
    zoom = LINE_HEIGHT / page.line_height * np.exp(np.clip(rng.normal(0, spread), -0.7, 1))
    shear = rng.normal(0, 0.2) * (rng.random() < SHEARED and not page.knots["vertical"].any())
    return zoom * np.array([[np.exp(rng.normal(0, 0.1)), shear], [0, 1]])


def _placed(linear: np.ndarray, point: np.ndarray, place: np.ndarray, bounds: tuple = EVERYWHERE) -> Placement:
    """Return the placement that puts this `point` of the page at this `place` of the canvas."""
    return Placement(np.column_stack([linear, place - linear @ point]), bounds)


def _along_x(linear: np.ndarray, knot: np.ndarray) -> np.ndarray:
    """Return the map without its shear, after a rotation that lets the knot's line run to the right."""
    return np.diag(np.diag(linear)) @ np.array([knot["along"], -up_of(knot["along"])])


def _join_columns(rng: Generator, window: Window, page: Truth, warp: Warp, separators_known: bool) -> None:
    """Show the end of a long line on the left, the start of one on the right, and perhaps a separator between."""
    seam, y = rng.uniform(-0.25, 0.25, 2) * warp.side
    ruled = rng.random() < 0.4
    gap = LINE_HEIGHT * log_uniform(rng, 0.3 if ruled else 0.5, 1.6)
    first, second, linear = page.long_line(rng), page.long_line(rng), _scaling(rng, page)
    left, right = _along_x(linear, first[len(first) // 2]), _along_x(linear, second[len(second) // 2])
    right *= 1 if rng.random() < 0.7 else rng.uniform(0.65, 1.3)
    start = np.array([seam + gap / 2, y + rng.choice([0, rng.uniform(0, LINE_HEIGHT)])])
    for placement in (
        _placed(left, first[-1]["point"], np.array([seam - gap / 2, y]), (*EVERYWHERE[:2], seam, EVERYWHERE[3])),
        _placed(right, second[0]["point"], start, (seam, *EVERYWHERE[1:])),
    ):
        _show(window, page, placement, warp, separators_known)
    window.labels[..., 1] = UNKNOWN
    if ruled:
        cover = np.clip(rng.uniform(1, 1.6) - np.abs(warp.canvas_under(1)[..., 0] - seam), 0, 1)
        window.grey = (window.grey * (1 - rng.uniform(0.25, 0.8) * cover)).astype(np.uint8)
        on_separator = np.abs(warp.canvas_under(STRIDE)[..., 0] - seam) < 0.6 * STRIDE
        window.targets[Targets.SEPARATOR : Targets.SEPARATOR_WEIGHT + 1, on_separator] = 1


def _collage(rng: Generator, window: Window, page: Truth, other: Truth, warp: Warp) -> None:
    """Show the end of a line on the left, and on the right a turned line of another page, like a marginal note."""
    seam, y = rng.uniform(-0.25, 0.25, 2) * warp.side
    gap, line = LINE_HEIGHT * log_uniform(rng, 0.3, 1.5), page.long_line(rng)
    left = _along_x(_scaling(rng, page), line[len(line) // 2])
    bounds = (*EVERYWHERE[:2], seam, EVERYWHERE[3])
    _show(window, page, _placed(left, line[-1]["point"], np.array([seam - gap / 2, y]), bounds), warp, False)
    knot, angle = rng.choice(other.knots), rng.choice([90, -90, rng.uniform(25, 155), -rng.uniform(25, 155)])
    right = cv2.getRotationMatrix2D((0, 0), angle, rng.uniform(0.7, 1))[:, :2] @ _along_x(_scaling(rng, other), knot)
    place = np.array([seam + 0.45 * LINE_HEIGHT, y])
    _show(window, other, _placed(right, knot["point"], place, (seam, *EVERYWHERE[1:])), warp, False)
    window.labels[..., 1] = UNKNOWN


def _crop(rng: Generator, page: Truth, side: int) -> Placement:
    """Return a placement that shows only a strip around one line, and perhaps a few below it."""
    line = page.long_line(rng)
    linear = _along_x(_scaling(rng, page), line[len(line) // 2])
    placement = _placed(linear, rng.choice(line["point"]), rng.uniform(-0.3, 0.3, 2) * side)
    points, height = placement.to_canvas(line["point"]), line["height"][0] * np.hypot(*linear[1])
    margins = rng.uniform(0, 0.4, 4) * height + (SEAM_INSET, 0.45 * height, SEAM_INSET, 0.4 * height)
    left, top = points.min(axis=0) - margins[:2]
    right, bottom = points.max(axis=0) + margins[2:] + (0, height * rng.choice([0, 0, 1, 2]))
    return replace(placement, bounds=(left, top, right, bottom))


def _show(window: Window, page: Truth, placement: Placement, warp: Warp, separators_known: bool) -> None:
    """Put the page and its labels into the window, as far as the placement shows it."""
    pixels, halves, cells = (warp.canvas_under(stride) for stride in (1, 2, STRIDE))
    np.copyto(window.grey, _under(page.grey, placement, pixels), where=placement.shows(pixels))
    labels = _under(page.labels, placement, cells, STRIDE)
    if abs((warp.angle + 45) % 360 - 45) > 45 or warp.mirrored:
        labels[..., Labels.TYPE][labels[..., Labels.CLASS] == Label.TEXT] = UNKNOWN
    np.copyto(window.labels, labels[..., :2], where=placement.shows(cells)[..., None])
    unlabelled = labels[..., Labels.UNLABELLED].repeat(2, axis=0).repeat(2, axis=1) > 0
    band, targets = np.stack([np.zeros_like(unlabelled), ~unlabelled], dtype=np.float32), np.zeros_like(window.targets)
    if len(knots := in_window(page.knots, placement, warp)):
        numbers = nearest_knots(knots, warp.side)
        reach = SPACING * np.hypot(*placement.matrix[:, 0]) * 1.5
        band = draw_band(Nearest.among(knots, numbers, 2, reach), unlabelled)
        start_weight = 1 if page.has_paragraphs else COARSE_WEIGHT
        targets = draw_lines(Nearest.among(knots, numbers[::2, ::2], STRIDE, reach), warp.mirrored, start_weight)
    band[0] *= placement.shows(halves, SEAM_INSET)
    targets[Targets.SEPARATOR] = labels[..., Labels.SEPARATOR]
    targets[Targets.SEPARATOR_WEIGHT] = np.maximum(targets[Targets.ON_LINE], separators_known)
    np.copyto(window.band, band, where=placement.shows(halves))
    np.copyto(window.targets, targets, where=placement.shows(cells))


def _under(image: Pixels | None, placement: Placement, canvas: Floats, stride: int = 1) -> Pixels:
    """Return the page's grey values or, with a `stride`, its labels at these points of the canvas."""
    assert image is not None
    places = placement.to_page(canvas) / np.float32(stride) - np.float32(0.5)
    sampling = cv2.INTER_LINEAR if stride == 1 else cv2.INTER_NEAREST
    return cv2.remap(image, places, None, sampling, borderMode=cv2.BORDER_REPLICATE)
