"""A labelled page as `page-lines` learns from it: two sizes of the scan, its regions, and its lines as curves."""

from dataclasses import dataclass

import cv2
import numpy as np
from shapely import Polygon

from ...formats.groundtruth import is_page_file, read_labels, read_layout
from ...imaging.classmaps import paint, shrink
from ...imaging.decoding import ImageFile
from ...imaging.pixels import Floats, Pixels, scaled, to_grey, to_rgb
from ...layout import DROP_CAPITAL, Label, Layout, Line, Region
from ...networks.page_lines import KINDS, LINE_HEIGHT
from ..split import Part

OVERVIEW_PIXELS = 450_000
KEPT_HEIGHT = 1.1 * LINE_HEIGHT  # of the usual line, in the copy that windows are cut from
MOST_PIXELS = 8_000_000  # of that copy
KNOTS = 24  # points along each curve of a line
STEEPEST = 0.5  # slope of a line that counts as running across the page

# A map of kinds holds indices into this list of what each pixel may be.
CHOICES = [(kind,) for kind in KINDS] + [("paragraph", "heading"), ()]
BODY, UNKNOWN = len(KINDS), len(KINDS) + 1


@dataclass(frozen=True)
class Zone:
    points: np.ndarray
    label: int
    kind: int
    unlabelled: bool  # it may hold lines that nobody has marked


@dataclass(frozen=True)
class Truth:
    """Shapes are in the pixels of `grey`."""

    book: str
    packed: tuple[np.ndarray, np.ndarray]  # the overview and its labels, compressed, so that thousands of pages fit
    has_border: bool
    grey: Pixels | None  # None if the page has neither lines nor rules to learn from
    size: tuple[int, int]  # of `grey`, as width and height
    line_height: float | None
    zones: list[Zone]  # in the order in which they are painted
    lines: Floats  # lines × (top, baseline, bottom) × knots × (x, y)
    line_zones: np.ndarray  # the number of each line's region
    rules: list[np.ndarray]
    has_paragraphs: bool  # whether regions are paragraphs and headings, not whole columns

    def overview(self) -> tuple[Pixels, Pixels]:
        """The whole page in RGB, and its labels as height × width × (class, kind)."""
        pixels, labels = (np.asarray(cv2.imdecode(data, cv2.IMREAD_UNCHANGED)) for data in self.packed)
        return pixels, labels.reshape(*pixels.shape[:2], 2)


def read_truth(part: Part, has_paragraphs: bool) -> Truth:
    """The page, decoded no larger than its lines and the overview need."""
    file = ImageFile(part.page.image)
    height, width = file.header.upright_shape
    shaped = is_page_file(part.page.truth)
    layout = read_layout(part.page.truth, Label.TEXT, (width, height)) if shaped else Layout(width, height)
    outlines = [line.polygon for region in layout.regions if region.label == Label.TEXT for line in region.lines]
    heights = [_height(outline) for outline in outlines if not outline.is_empty]
    line_height = float(np.median(heights)) if heights else _pitch(file, layout) if layout.separators else None
    zoom = min(KEPT_HEIGHT / max(line_height, 1), (MOST_PIXELS / height / width) ** 0.5, 2) if line_height else 1
    needed = max(OVERVIEW_PIXELS, int(0.8 * zoom**2 * height * width) if line_height else 0)
    pixels = file.read(colour=True, at_least=needed)
    shape = scaled((height, width), zoom)
    grey = part.cut(shrink(to_grey(pixels), shape)) if line_height else None
    overview = to_rgb(shrink(pixels, scaled((height, width), min(1, (OVERVIEW_PIXELS / height / width) ** 0.5))))

    classes = paint(layout, overview.shape, Label.UNFRAMED) if shaped else read_labels(part.page.truth, overview.shape)
    labels = cv2.merge([classes, np.full_like(classes, UNKNOWN)])
    top, bottom = (int(share * shape[0]) for share in part.rows)
    size, corner = (shape[1], max(bottom - top, 1)), np.array([0, top])
    layout = layout.resized(*shape[::-1]).moved(lambda points: points - corner, *size)
    zones, lines, line_zones = _shapes(layout, grey, has_paragraphs)
    for zone in zones:
        points = (zone.points + corner) * len(overview) / shape[0]
        cv2.fillPoly(labels, [points.round().astype(np.int32)], (zone.label, zone.kind))
    rules = [_points(rule) for rule in layout.separators if not rule.is_empty]
    overview, labels = part.cut(overview), part.cut(labels)
    packed = cv2.imencode(".jpg", overview)[1], cv2.imencode(".png", labels.reshape(len(labels), -1))[1]
    return Truth(
        part.page.collection, packed, Label.UNFRAMED not in classes, grey, size, line_height and line_height * zoom,
        zones, lines, line_zones, rules, has_paragraphs,
    )  # fmt: skip


def _shapes(layout: Layout, grey: Pixels | None, has_paragraphs: bool) -> tuple[list[Zone], Floats, np.ndarray]:
    """The zones, with a zone of its own for each line that lies in none; the lines' curves; and their regions."""
    zones, lines, line_zones = [], [], []
    for number, region in enumerate(layout.regions):
        kind = _kind(region, has_paragraphs)
        if not region.polygon.is_empty:
            unlabelled = region.label == Label.IGNORED or (region.label == Label.TEXT and not region.lines)
            zones.append(Zone(_points(region.polygon), region.label, kind, unlabelled))
        for line in region.lines if region.label == Label.TEXT else ():
            if line.polygon.is_empty or grey is None:
                continue
            curves = _curves(line, grey)
            if curves is None or not region.polygon.envelope.contains(line.polygon.envelope.centroid):
                zones.append(Zone(_points(line.polygon), Label.TEXT, kind, curves is None))
            if curves is not None:
                lines.append(curves)
                line_zones.append(number)
    zones.sort(key=lambda zone: ((Label.IGNORED, Label.TEXT, Label.DECORATION).index(zone.label), -_area(zone)))
    return zones, np.array(lines, np.float32).reshape(-1, 3, KNOTS, 2), np.array(line_zones, int)


def _area(zone: Zone) -> float:
    return cv2.contourArea(zone.points)


def _kind(region: Region, has_paragraphs: bool) -> int:
    if region.label == Label.DECORATION:
        return KINDS.index(DROP_CAPITAL if region.type == DROP_CAPITAL else "picture")
    name = (region.type or "").removesuffix("-continued")
    if name == "paragraph" and not has_paragraphs:
        return BODY
    return KINDS.index(name) if name in KINDS else UNKNOWN


def _points(polygon: Polygon) -> Floats:
    return np.asarray(polygon.exterior.coords, np.float32)


def _height(outline: Polygon) -> float:
    left, top, right, bottom = outline.bounds
    return outline.area / max(right - left, bottom - top, 1)


def _curves(line: Line, grey: Pixels) -> Floats | None:
    """The line's top, baseline and bottom; None if it does not run across the page."""
    points = _points(line.polygon).round().astype(np.int32).clip(0, (grey.shape[1] - 1, len(grey) - 1))
    left, top, width, height = cv2.boundingRect(points)
    if min(width, height) < 4:
        return None
    inside = cv2.fillPoly(np.zeros((height, width), np.uint8), [points - (left, top)], (1,))
    upper, lower = inside.argmax(axis=0), height - inside[::-1].argmax(axis=0)
    xs = np.linspace(0, width, KNOTS)
    if line.baseline is not None and not line.baseline.is_empty:
        drawn = np.asarray(line.baseline.coords) - (left, top)
        run, rise = drawn[-1] - drawn[0]
        if abs(rise) >= STEEPEST * run:
            return None
        baseline = np.interp(xs, *drawn[np.argsort(drawn[:, 0])].T)
    elif height > 3 * width:
        return None
    else:
        baseline = _baseline(grey[top : top + height, left : left + width], inside, xs)
    step = max(width // KNOTS, 1)
    taken = xs.clip(min(2 * step, width // 4), width - 1 - min(2 * step, width // 4)).astype(int)  # ends often taper
    upper, lower = (cv2.blur(edge[None].astype(np.float32), (step, 1))[0, taken] for edge in (upper, lower))
    ys = np.array([np.minimum(upper, baseline - 2), baseline, np.maximum(lower, baseline)])
    return np.stack([np.broadcast_to(xs + left, ys.shape), ys + top], axis=2)


def _baseline(grey: Pixels, inside: Pixels, xs: np.ndarray) -> np.ndarray:
    """For a line without one: the straight line, at `xs`, below which the ink thins out most sharply."""
    ink = np.maximum(np.float32(np.percentile(grey, 80)) - grey, 0) * inside
    rows, columns = np.nonzero(ink > 0.3 * ink.max())
    if not len(rows):
        return np.full(len(xs), 0.75 * len(grey))
    height, width = grey.shape
    slopes = np.linspace(-1, 1, 21) * min(0.6 * height / width, 0.05)
    profiles = [
        np.bincount((rows - slope * (columns - width / 2)).round().astype(int).clip(0, height), minlength=height + 4)
        for slope in slopes
    ]
    best = int(np.argmax([np.square(profile).sum() for profile in profiles]))
    drops = np.convolve(profiles[best], [-1, -1, 1, 1])[1 : height + 2]  # two rows above each row, less two below
    lowest_half = int(np.searchsorted(profiles[best].cumsum(), 0.6 * len(rows)))
    return lowest_half + drops[lowest_half:].argmax() + slopes[best] * (xs - width / 2)


def _pitch(file: ImageFile, layout: Layout) -> float | None:
    """The distance between lines that nobody has marked, from the rhythm of the rows in the largest text regions."""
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
