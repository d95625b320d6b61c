"""Close views of training pages, with what the network should see in them."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Floats, Pixels
from ...layout import Label
from ...networks.page_lines import BAND_INSET, BAND_RISE, BAND_WIDTH, LINE_HEIGHT
from .. import textures
from .truth import UNKNOWN, Truth
from .wear import paled, rescanned, with_show_through

STRIDE = 4
SUBPIXEL_BITS = 3
END_WEIGHT = 3  # of the band's loss around the ends of lines
SHORT_LINE = 8  # line heights; whether a shorter line begins a region counts for more
LONE_LINE, LONE_WEIGHT = 3, 9  # the band of a line of fewer line heights, such as a page number, weighs this much more
SUPPORT = 1.5  # pixels beyond the band where a line's edges are learned too
COARSE_WEIGHT = 0.1  # of "no region begins here", where regions are whole columns

# The chances of each kind of window:
JOINED = 0.17  # two columns side by side across a narrow gutter
TURNS = (0.73, 0.025, 0.22, 0.025)  # by none to three quarters; up from down is much the hardest to learn
SLANTED = 0.02  # writing at any angle, which is text though it has no lines
BLANK = 0.035  # nothing but show-through
SHOW_THROUGH = 0.15
PALE = 0.2


class Targets:
    """Where the planes of `Window.targets` are."""

    EDGES = slice(0, 3)
    SIZE, ON_LINE, OPENING, OPENING_WEIGHT, RULE, RULE_WEIGHT = range(3, 9)
    COUNT = 9


@dataclass
class Window:
    grey: Pixels
    band: Floats  # (chance, weight) × half the size
    labels: Pixels  # a quarter of the size × (class, kind)
    targets: Floats  # `Targets` × a quarter of the size
    turns: int = 0

    @classmethod
    def empty(cls, side: int) -> "Window":
        cells = side // STRIDE
        band = np.zeros((2, 2 * cells, 2 * cells), np.float32)
        band[1] = 1
        labels = np.full((cells, cells, 2), (Label.UNFRAMED, UNKNOWN), np.uint8)
        return cls(np.empty((side, side), np.uint8), band, labels, np.zeros((Targets.COUNT, cells, cells), np.float32))


def draw_window(rng: Generator, page: Truth, other: Truth, side: int, rules_known: bool) -> Window:
    """A window of `page`, through which `other` may show."""
    window = Window.empty(side)
    if len(page.lines) and rng.random() < JOINED:
        _join_columns(rng, window, page, rules_known)
    else:
        _show(window, page, _placing(rng, page, _point_of_interest(rng, page), rng.uniform(0.1, 0.9, 2) * side))
        window.targets[Targets.RULE_WEIGHT] = rules_known
    window.targets[Targets.RULE_WEIGHT][window.targets[Targets.ON_LINE] > 0] = 1
    if blank := rng.random() < BLANK:
        paper = np.percentile(window.grey[::4, ::4], 80)
        window = Window.empty(side)
        window.grey[:] = paper
    if blank or rng.random() < SHOW_THROUGH:
        window.grey = with_show_through(rng, window.grey, _any_window(rng, other, side))
    elif rng.random() < PALE:
        window.grey = paled(rng, window.grey)
    window.grey = rescanned(rng, window.grey, may_be_bitonal=not blank)
    if rng.random() < SLANTED:
        return _slanted(window, rng.uniform(25, 155) * rng.choice([-1, 1]))
    turns = int(rng.choice(4, p=TURNS))
    return _turned(window, turns) if turns else window


def _point_of_interest(rng: Generator, page: Truth) -> np.ndarray:
    """Small regions are looked at more often than their area would have it."""
    chance = rng.random()
    if chance < 0.1 or not page.zones:
        return rng.random(2) * page.size
    if chance < 0.5 or not len(page.lines):
        points = page.zones[rng.integers(len(page.zones))].points
        return rng.uniform(points.min(axis=0), points.max(axis=0))
    return rng.choice(page.lines[rng.integers(len(page.lines)), 1])


def _placing(rng: Generator, page: Truth, point: np.ndarray, place: np.ndarray, upright: bool = False) -> np.ndarray:
    """An affine map, at a random scale and slant, that takes a `point` of the page to a `place` in the window."""
    assert page.line_height
    spread = 0.16 if rng.random() < 0.8 else 0.45
    zoom = LINE_HEIGHT / page.line_height * np.exp(np.clip(rng.normal(0, spread), -0.7, 1))
    angle = 0 if upright else rng.normal(0, rng.choice([0.5, 2, 5], p=[0.5, 0.35, 0.15]))
    matrix = cv2.getRotationMatrix2D((0, 0), angle, zoom)
    matrix[0] *= np.exp(rng.normal(0, 0.08))
    matrix[:, 2] = place - matrix[:, :2] @ point
    return matrix


def _join_columns(rng: Generator, window: Window, page: Truth, rules_known: bool) -> None:
    """The end of a long line on the left, the start of one on the right, and perhaps a rule between them."""
    side = len(window.grey)
    seam = STRIDE * int(rng.uniform(0.25, 0.75) * side / STRIDE)
    ruled = rng.random() < 0.4
    gap = LINE_HEIGHT * textures.log_uniform(rng, 0.3 if ruled else 0.5, 1.6)
    lengths = (page.lines[:, 1, -1, 0] - page.lines[:, 1, 0, 0]) ** 2
    first, second = page.lines[rng.choice(len(lengths), 2, p=lengths / lengths.sum()), 1]
    y = rng.uniform(0.2, 0.8) * side
    left = _placing(rng, page, first[-1], np.array([seam - gap / 2, y]), upright=True)
    right = left.copy() * (1 if rng.random() < 0.7 else rng.uniform(0.65, 1.3))
    right[:, 2] = (seam + gap / 2, y + rng.choice([0, rng.uniform(0, LINE_HEIGHT)])) - right[:, :2] @ second[0]
    _show(window, page, left, slice(0, seam))
    _show(window, page, right, slice(seam, side))
    window.labels[..., 1] = UNKNOWN
    window.targets[Targets.RULE_WEIGHT] = rules_known
    if ruled:
        pen = int(rng.integers(1, 3))
        window.grey[:, seam : seam + pen] = window.grey[:, seam : seam + pen] * rng.uniform(0.2, 0.75)
        window.targets[[Targets.RULE, Targets.RULE_WEIGHT], :, seam // STRIDE] = 1


def _show(window: Window, page: Truth, matrix: np.ndarray, columns: slice | None = None) -> None:
    """Put the page and its labels into these columns of the window."""
    assert page.grey is not None
    side = len(window.grey)
    columns = columns or slice(0, side)
    window.grey[:, columns] = _warped(page.grey, matrix, side)[:, columns]

    def placed(points: np.ndarray, stride: int) -> list[np.ndarray]:
        moved = (points @ matrix[:, :2].T + matrix[:, 2]) / stride - 0.5
        return [(moved * 2**SUBPIXEL_BITS).astype(np.int32)]

    fresh = Window.empty(side)
    for zone in page.zones:
        cv2.fillPoly(fresh.labels, placed(zone.points, STRIDE), (zone.label, zone.kind), shift=SUBPIXEL_BITS)
        if zone.unlabelled:
            cv2.fillPoly(fresh.band[1], placed(zone.points, 2), (0,), shift=SUBPIXEL_BITS)
    for rule in page.rules:
        cv2.fillPoly(fresh.targets[Targets.RULE], placed(rule, STRIDE), (1,), shift=SUBPIXEL_BITS)
    lines = page.lines @ matrix[:, :2].T + matrix[:, 2]
    visible = ((lines.max(axis=(1, 2)) > (columns.start, 0)) & (lines.min(axis=(1, 2)) < (columns.stop, side))).all(1)
    opening = np.diff(page.line_zones, prepend=-1) != 0
    for line, first in zip(lines[visible], opening[visible], strict=True):
        _mark_line(fresh, line, columns, first, 1 if page.has_paragraphs else COARSE_WEIGHT)
    halves, cells = (slice(columns.start // stride, columns.stop // stride) for stride in (2, STRIDE))
    window.band[..., halves] = fresh.band[..., halves]
    window.labels[:, cells] = fresh.labels[:, cells]
    window.targets[..., cells] = fresh.targets[..., cells]


def _warped(grey: Pixels, matrix: np.ndarray, side: int) -> Pixels:
    centred = matrix.copy()  # OpenCV counts from the middle of the first pixel, shapes from its corner
    centred[:, 2] += matrix[:, :2].sum(axis=1) / 2 - 0.5
    return cv2.warpAffine(grey, centred, (side, side), borderMode=cv2.BORDER_REPLICATE)


def _mark_line(window: Window, line: Floats, columns: slice, first: bool, weight: float) -> None:
    """Draw a line into the targets. It may be the `first` of its region, which is known with this `weight`."""
    side = len(window.grey)
    height = max(float((line[2, :, 1] - line[0, :, 1]).mean()), 4.0)
    start, end = line[1, [0, -1], 0]
    start, end = max(start, columns.start or -side), min(end, columns.stop if columns.stop < side else 2 * side)
    inset = min(BAND_INSET * height, 0.25 * (end - start))
    emphasis = float(np.clip(SHORT_LINE * height / max(end - start, 1), 1, END_WEIGHT))
    reach = max(BAND_WIDTH * height / 2, 2.0)
    for stride in (2, STRIDE):
        left, right = (int(min(max(x / stride + 0.5, 0), side // stride)) for x in (start + inset, end - inset))
        if left >= right:
            continue
        xs = (np.arange(left, right) + 0.5) * stride
        middle = np.interp(xs, *line[1].T) - BAND_RISE * height
        top = max(int((middle.min() - reach - SUPPORT) / stride), 0)
        bottom = min(max(int((middle.max() + reach + SUPPORT) / stride) + 1, top), side // stride)
        ys = (np.arange(top, bottom)[:, None] + 0.5) * stride
        depth = reach - np.abs(ys - middle)
        if stride == 2:
            band = window.band[:, top:bottom, left:right]
            np.maximum(band[0], np.clip(depth / stride + 0.5, 0, 1), out=band[0])
            np.maximum(band[1], depth > -reach, out=band[1])
            continue
        on_line, targets = depth > -SUPPORT, window.targets[:, top:bottom, left:right]
        edges = [(np.interp(xs, *curve.T) - ys) / LINE_HEIGHT for curve in line]
        for plane, value in zip(
            targets, [*edges, np.log(height / LINE_HEIGHT), 1, first, weight * emphasis], strict=False
        ):
            np.copyto(plane, value, where=on_line, casting="unsafe")
    for x, y in ((start, line[1, 0, 1]), (end, line[1, -1, 1])):
        left, top, right, bottom = (max(int(v / 2), 0) for v in (x - height, y - 0.7 * height, x + height, y + reach))
        around = window.band[1, top:bottom, left:right]
        around[around > 0] = END_WEIGHT
    if end - start < LONE_LINE * height:
        left, top, right, bottom = (max(int(v / 2), 0) for v in (start, line[0, :, 1].min(), end, line[2, :, 1].max()))
        chance, weights = window.band[:, top:bottom, left:right]
        weights += LONE_WEIGHT * chance


def _any_window(rng: Generator, other: Truth, side: int) -> Pixels:
    assert other.grey is not None
    return _warped(other.grey, _placing(rng, other, _point_of_interest(rng, other), np.full(2, side / 2)), side)


def _turned(window: Window, turns: int) -> Window:
    """Writing on its side has no lines; writing on its head has them."""
    band = np.rot90(window.band, turns, (1, 2)).copy()
    if turns % 2:
        band[0], band[1] = 0, 0.3
    labels = np.rot90(window.labels, turns).copy()
    labels[..., 1] = UNKNOWN
    targets = np.rot90(window.targets, turns, (1, 2)).copy()
    targets[Targets.OPENING_WEIGHT] = 0
    return Window(np.ascontiguousarray(np.rot90(window.grey, turns)), band, labels, targets, turns)


def _slanted(window: Window, angle: float) -> Window:
    def rotated(image: Pixels, flags: int) -> Pixels:
        matrix = cv2.getRotationMatrix2D(((len(image) - 1) / 2,) * 2, angle, 1)
        return cv2.warpAffine(image, matrix, image.shape[:2], flags=flags, borderMode=cv2.BORDER_REFLECT)

    slanted = Window.empty(len(window.grey))
    slanted.grey, slanted.band[1] = rotated(window.grey, cv2.INTER_LINEAR), 0
    slanted.labels[..., 0] = rotated(window.labels, cv2.INTER_NEAREST)[..., 0]
    return slanted
