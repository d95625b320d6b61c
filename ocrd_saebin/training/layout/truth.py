"""A labelled page as the segmenter learns from it: two sizes of the scan, its regions, and its lines as curves."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import cv2
import numpy as np
import shapely
from shapely import Polygon

from ...formats.groundtruth import is_page_file, read_labels, read_layout
from ...imaging.classmaps import paint
from ...imaging.decoding import ImageFile
from ...imaging.masks import FRACTION_BITS, fixed_point
from ...imaging.pixels import Floats, Pixels, reduced, scaled, to_grey, to_rgb
from ...layout import (
    CAPTION,
    FORMULA,
    GRAPHIC,
    MUSIC,
    PICTURE,
    RIGHT_TO_LEFT,
    TEXT_TYPES,
    TOP_TO_BOTTOM,
    Label,
    Layout,
    Region,
    Table,
)
from ...networks.planes import LINE_HEIGHT, ORNAMENT, TYPES
from ..split import Part
from .curves import KNOT, Conventions, knots_of
from .grids import Grid

OVERVIEW_PIXELS = 450_000  # The area of the copy that overviews are made from.
KEPT_HEIGHT = 1.1 * LINE_HEIGHT  # The height of the usual line in the copy that close views are cut from.
MOST_PIXELS = 8_000_000  # The largest area of the copy that close views are cut from.
STRIDE = 4  # The labels for close views are this many times smaller than the image.
WHOLE_PAGE = 0.95  # A region that covers this share of the page is a mere container of lines, and is not painted.
ENCLOSED = 0.8  # Text counts as enclosed by an ornament if this share of it lies within.
HEADPIECE = 3.5  # A graphic of no stated kind is an ornament if it is so many times as wide as high.
USUAL_ROWS = 10  # A table is taken to have so many rows if its cells are not marked.
FIGURE_ODDS = {PICTURE: 1, CAPTION: 2, FORMULA: 3}  # Formulas and captions take longer to learn.
LAYERS = Label.IGNORED, Label.TEXT, Label.DECORATION  # The order in which the classes are painted.

# The sets of types that a pixel may have. A map of types holds indices into this list.
CHOICES = [
    *((name,) for name in TYPES),
    ("paragraph", "heading"),
    tuple(name for name in TEXT_TYPES if name != CAPTION),
    (ORNAMENT, PICTURE),
    TYPES,
]
BODY, PLAIN_TEXT, ANY_GRAPHIC, UNKNOWN = range(len(TYPES), len(CHOICES))  # The indices of the last four.


class Labels(IntEnum):
    """The channels of `Truth.labels`."""

    CLASS, TYPE, UNLABELLED, SEPARATOR = range(4)


@dataclass(frozen=True)
class Zone:
    """A polygon that is painted into the labels."""

    points: Floats
    label: int
    type: int
    unlabelled: bool  # Whether it may hold lines that nobody has marked.


@dataclass(frozen=True)
class Truth:
    """A page that is ready to draw views from. Its shapes are in the pixels of `grey`."""

    book: str
    packed: tuple[np.ndarray, np.ndarray]  # The overview and its labels, compressed so that thousands of pages fit.
    has_border: bool
    has_figures: bool  # Whether it has a picture or a formula.
    grey: Pixels | None  # The copy for close views; None if the page has neither lines nor separators.
    size: tuple[int, int]  # The width and height of `grey`.
    line_height: float | None
    labels: Pixels  # Rows × columns × `Labels`, and `STRIDE` times smaller than `grey`.
    zones: Floats  # The top left and bottom right corners of each `Zone`.
    knots: np.ndarray  # The knots of all lines, one line after the other.
    grids: list[Grid]
    has_paragraphs: bool  # Whether its regions are paragraphs and headings, and not whole columns.

    def overview(self) -> tuple[Pixels, Pixels]:
        """Return the whole page in RGB, and its labels as height × width × (class, type)."""
        pixels, labels = (np.asarray(cv2.imdecode(data, cv2.IMREAD_UNCHANGED)) for data in self.packed)
        return pixels, labels.reshape(*pixels.shape[:2], 2)

    @cached_property
    def has_separators(self) -> bool:
        return bool(self.labels[..., Labels.SEPARATOR].any())

    @property
    def rows(self) -> int:
        """The number of rows in all its tables. One whose cells are not marked counts as `USUAL_ROWS`."""
        return sum(grid.rows or USUAL_ROWS for grid in self.grids)

    @cached_property
    def lines(self) -> list[np.ndarray]:
        """The knots of each line."""
        return np.split(self.knots, np.flatnonzero(self.knots["to_start"] == 0))[1:]

    def point_in_a_figure(self, rng: np.random.Generator) -> np.ndarray | None:
        """Return a random point in a picture, a caption or a formula, by the `FIGURE_ODDS` of those that it has."""
        types = self.labels[::2, ::2, Labels.TYPE]
        places = [np.argwhere(types == TYPES.index(name)) for name in FIGURE_ODDS]
        if not (odds := np.array([*FIGURE_ODDS.values()]) * [len(each) > 0 for each in places]).any():
            return None
        return rng.choice(places[rng.choice(len(odds), p=odds / odds.sum())])[::-1] * 2.0 * STRIDE

    def long_line(self, rng: np.random.Generator) -> np.ndarray:
        """Return the knots of a random line. Long lines are the likelier."""
        odds = np.array([len(line) ** 2 for line in self.lines], float)
        return self.lines[rng.choice(len(odds), p=odds / odds.sum())]


def largest_zoom(part: Part) -> float:
    """Return the zoom of the larger of the two copies that `read_truth` keeps of the scan."""
    layout, _, line_height, zoom = _measured(part, ImageFile(part.page.image))
    return max(zoom if line_height else 0, (OVERVIEW_PIXELS / layout.height / layout.width) ** 0.5)


def _measured(part: Part, file: ImageFile) -> tuple[Layout, Conventions | None, float | None, float]:
    """Return the page's shapes, how its lines are marked, their height, and the zoom of the copy for close views."""
    height, width = file.header.upright_shape
    shaped = is_page_file(part.page.truth)
    layout = read_layout(part.page.truth, Label.TEXT, (width, height)) if shaped else Layout(width, height)
    marked = _conventions(layout)
    line_height = marked.height if marked else _pitch(file, layout) if layout.separators else None
    zoom = min(KEPT_HEIGHT / max(line_height, 1), (MOST_PIXELS / height / width) ** 0.5, 2) if line_height else 1
    return layout, marked, line_height, zoom


def read_truth(part: Part, has_paragraphs: bool) -> Truth:
    """Return the page with its labels. The scan is decoded no larger than its lines and the overview need."""
    file, shaped = ImageFile(part.page.image), is_page_file(part.page.truth)
    height, width = file.header.upright_shape
    layout, marked, line_height, zoom = _measured(part, file)
    needed = max(OVERVIEW_PIXELS, int(0.8 * zoom**2 * height * width) if line_height else 0)
    pixels = file.read(colour=True, at_least=needed)
    shape = scaled((height, width), zoom)
    grey = part.cut(reduced(to_grey(pixels), shape)) if line_height else None
    overview = to_rgb(reduced(pixels, scaled((height, width), min(1, (OVERVIEW_PIXELS / height / width) ** 0.5))))

    frame = Layout(width, height, layout.border)
    classes = paint(frame, overview.shape, Label.UNFRAMED) if shaped else read_labels(part.page.truth, overview.shape)
    far = cv2.merge([classes, np.full_like(classes, UNKNOWN)])
    top, bottom = (int(share * shape[0]) for share in part.rows)
    size, corner = (shape[1], max(bottom - top, 1)), np.array([0, top])
    layout = layout.resized(*shape[::-1]).moved(lambda points: points - corner, *size)
    zones, knots = _shapes(layout, grey, marked and marked.scaled(zoom), has_paragraphs)
    for zone in zones:
        _fill(far, (zone.points + corner) * len(overview) / shape[0], (zone.label, zone.type))
    overview, far = part.cut(overview), part.cut(far)
    return Truth(
        book=part.page.collection,
        packed=(cv2.imencode(".jpg", overview)[1], cv2.imencode(".png", far.reshape(len(far), -1))[1]),
        has_border=Label.UNFRAMED not in classes,
        has_figures=any(region.type in (PICTURE, FORMULA) for region in layout.regions),
        grey=grey,
        size=size,
        line_height=line_height and line_height * zoom,
        labels=_close_labels(layout, zones) if line_height else np.zeros((0, 0, len(Labels)), np.uint8),
        zones=np.array([(zone.points.min(axis=0), zone.points.max(axis=0)) for zone in zones]),
        knots=knots,
        grids=[Grid.of(region) for region in layout.regions if isinstance(region, Table)],
        has_paragraphs=has_paragraphs,
    )


def _conventions(layout: Layout) -> Conventions | None:
    lines = [line for region in layout.regions if region.label == Label.TEXT for line in region.lines]
    return Conventions.of(lines, layout.orientation) if lines else None


def _shapes(
    layout: Layout, grey: Pixels | None, marked: Conventions | None, has_paragraphs: bool
) -> tuple[list[Zone], np.ndarray]:
    """Return the zones in the order of painting, and the knots. A line outside its region gets a zone of its own."""
    zones, lines = [], [np.empty(0, KNOT)]
    for region in (each for outer in layout.regions for each in (outer, *outer.writing)):
        label, type_ = _label_and_type(region, has_paragraphs)
        outline = region.polygon
        if region.lines and outline.area > WHOLE_PAGE * layout.width * layout.height and not isinstance(region, Table):
            outline, type_ = Polygon(), UNKNOWN
        if not outline.is_empty:
            zones.append(Zone(_points(outline), label, type_, _hides_lines(region)))
        for block in getattr(region, "cells", ()) or [region] if label == Label.TEXT else ():
            for number, line in enumerate(block.lines if grey is not None and marked else ()):
                assert grey is not None and marked
                knots = knots_of(line, grey, marked, vertical=block.reading_direction == TOP_TO_BOTTOM)
                if knots is None or not outline.envelope.contains(line.polygon.envelope.centroid):
                    zones.append(Zone(_points(line.polygon), Label.TEXT, type_, knots is None))
                if knots is not None:
                    knots["starts_region"] = number == 0
                    knots["right_to_left"] = block.reading_direction == RIGHT_TO_LEFT
                    lines.append(knots)
    return _in_painting_order(zones), np.concatenate(lines)


def _in_painting_order(zones: list[Zone]) -> list[Zone]:
    """Return the zones with decoration over text, as in scoring.

    Text that an ornament encloses comes last, such as a page number between flowers. That in a picture is part of it.
    """
    around = (zone for zone in zones if zone.label == Label.DECORATION and zone.type != TYPES.index(PICTURE))
    ornaments = [shapely.multipoints(zone.points).convex_hull for zone in around]

    def layer(zone: Zone) -> int:
        if zone.label == Label.TEXT and ornaments:
            text = shapely.multipoints(zone.points).convex_hull
            if shapely.area(shapely.intersection(text, ornaments)).max() > ENCLOSED * text.area:
                return len(LAYERS)
        return LAYERS.index(zone.label)

    return sorted(zones, key=lambda zone: (layer(zone), -cv2.contourArea(zone.points)))


def _hides_lines(region: Region) -> bool:
    """Return whether the region may hold unmarked writing. Bare staves hold none, and teach that they are no lines."""
    if region.type == MUSIC:
        return bool(region.lines)
    return region.label == Label.IGNORED or region.type == PICTURE or (region.label == Label.TEXT and not region.lines)


def _close_labels(layout: Layout, zones: list[Zone]) -> Pixels:
    """Return the `Labels` for close views."""
    shape = -(-layout.height // STRIDE), -(-layout.width // STRIDE)
    labels, unlabelled = np.full((*shape, 2), (Label.UNFRAMED, UNKNOWN), np.uint8), np.zeros(shape, np.uint8)
    for zone in zones:
        _fill(labels, zone.points / STRIDE, (zone.label, zone.type))
        if zone.unlabelled:
            _fill(unlabelled, zone.points / STRIDE, (1,))
    separators = np.zeros(shape, np.uint8)
    for separator in layout.separators:
        _fill(separators, _points(separator) / STRIDE, (1,))
    return np.dstack([labels, unlabelled, separators])


def _label_and_type(region: Region, has_paragraphs: bool) -> tuple[int, int]:
    if region.type == MUSIC:
        return Label.DECORATION, TYPES.index(MUSIC)
    if region.label == Label.DECORATION:
        if region.type != GRAPHIC:
            return region.label, TYPES.index(region.type or ORNAMENT)
        left, top, right, bottom = region.polygon.bounds
        return region.label, TYPES.index(ORNAMENT) if right - left > HEADPIECE * (bottom - top) else ANY_GRAPHIC
    if region.type == "paragraph" and not has_paragraphs:
        return region.label, BODY
    if region.type in TYPES:
        return region.label, TYPES.index(region.type)
    return region.label, PLAIN_TEXT if region.label == Label.TEXT else UNKNOWN


def _points(polygon: Polygon) -> Floats:
    return shapely.get_coordinates(polygon).astype(np.float32)


def _fill(canvas: Pixels, points: np.ndarray, values: tuple[int, ...]) -> None:
    cv2.fillPoly(canvas, [fixed_point(points - 0.5)], values, shift=FRACTION_BITS)


def _pitch(file: ImageFile, layout: Layout) -> float | None:
    """Return the distance between unmarked lines, by the autocorrelation of the rows in the largest text regions."""
    regions = sorted((region for region in layout.regions if region.label == Label.TEXT), key=lambda r: -r.polygon.area)
    grey, pitches = file.read(at_least=2_000_000), []
    zoom = len(grey) / layout.height
    for region in (region for region in regions[:7] if not region.polygon.is_empty):
        left, top, right, bottom = (max(int(zoom * bound), 0) for bound in region.polygon.bounds)
        if (strip := grey[top:bottom, left : (left + right) // 2]).size and len(strip) > 40:
            rows = np.gradient(cv2.blur(strip.mean(axis=1), (1, 3)).ravel())
            echo = np.correlate(rows, rows, "full")[len(rows) - 1 :][: len(rows) // 2]
            trough = int(np.argmax(echo < 0))
            pitches.append((trough + echo[trough:].argmax()) / zoom)
    return float(np.median(pitches)) or None if pitches else None
