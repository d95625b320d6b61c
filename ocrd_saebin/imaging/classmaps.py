"""A layout as pixels: a map of classes, or an overlay for people."""

from collections.abc import Iterable, Sequence

import cv2
import numpy as np
from shapely import LineString, Polygon, get_coordinates

from ..layout import MUSIC, Label, Layout, Region, Table
from .pixels import Pixels, halved_and_resized, scaled, to_rgb

WORKING_SIDE = 1024  # pages are segmented, and class maps are scored, with their long side at this length
COLOURS = np.array([(0, 0, 0), (255, 255, 255), (0, 0, 255), (255, 0, 0)], np.uint8)  # as in Chen and others, 2015
BORDER_COLOUR, SEPARATOR_COLOUR = (0, 160, 0), (200, 0, 200)
LINE_COLOUR, BASELINE_COLOUR = (0, 130, 130), (255, 110, 0)
TABLE_COLOUR, MUSIC_COLOUR = (0, 105, 90), (110, 75, 125)
TINT = 0.2  # of a class's colour in the overlay
PIXELS_PER_PEN = 600  # of the long side, for each pixel of an outline's width
FONT_SCALE = 0.35  # for each such pixel
_TINTS = np.array([*COLOURS, COLOURS[Label.BACKGROUND], MUSIC_COLOUR], np.uint8)  # by `Label`


def fill(canvas: np.ndarray, polygon: Polygon, value: int, page_size: tuple[int, int]) -> None:
    """Paint a polygon onto a canvas that shows a page of (width, height) at any scale."""
    if not polygon.is_empty:
        points = np.asarray(polygon.exterior.coords) * (canvas.shape[1] / page_size[0], canvas.shape[0] / page_size[1])
        cv2.fillPoly(canvas, [np.clip(points.round(), -30_000, 30_000).astype(np.int32)], (int(value),))


def paint(layout: Layout, shape: tuple[int, ...], unframed: Label = Label.BACKGROUND) -> Pixels:
    """The class map of (height, width). Decoration covers text, and text covers what is ignored."""
    labels = np.full(shape[:2], Label.PERIPHERY if layout.border else unframed, np.uint8)
    for label in (Label.BACKGROUND, Label.IGNORED, Label.TEXT, Label.DECORATION):
        for region in filter(None, [layout.border, *layout.regions]):
            if region.label == label:
                for polygon in [region.polygon] if region.polygon else [line.polygon for line in region.lines]:
                    fill(labels, polygon, label, (layout.width, layout.height))
    return labels


def working_shape(pixels: Pixels) -> tuple[int, int]:
    return scaled(pixels.shape, WORKING_SIDE / max(pixels.shape[:2]))


def at_working_size(pixels: Pixels) -> Pixels:
    return halved_and_resized(pixels, working_shape(pixels))


def resize_labels(labels: Pixels, shape: tuple[int, ...]) -> Pixels:
    return cv2.resize(labels, (shape[1], shape[0]), interpolation=cv2.INTER_NEAREST_EXACT)


def overlay(pixels: Pixels, layout: Layout) -> Pixels:
    """The scan with the classes tinted, all shapes outlined, and the regions' places in the order and types."""
    picture = to_rgb(pixels)
    labels = paint(layout, picture.shape)
    tinted = cv2.addWeighted(picture, 1 - TINT, _TINTS[labels], TINT, 0)
    picture = np.where((labels == Label.BACKGROUND)[..., None], picture, tinted)
    layout = layout.resized(picture.shape[1], picture.shape[0])
    pen = max(1, max(picture.shape) // PIXELS_PER_PEN)
    thin = (pen + 1) // 2
    lines = [line for region in layout.regions for line in region.lines]
    _draw(picture, [line.polygon for line in lines], LINE_COLOUR, thin)
    _draw(picture, [line.baseline for line in lines], BASELINE_COLOUR, thin)
    _draw(picture, layout.separators, SEPARATOR_COLOUR, pen)
    _draw(picture, [layout.border and layout.border.polygon], BORDER_COLOUR, pen)
    for region in layout.regions:
        cells = region.cells if isinstance(region, Table) else ()
        _draw(picture, [region.outline, *(cell.outline for cell in cells)], _colour(region), pen)
        if region.type == MUSIC:
            _caption(picture, MUSIC, region, pen)
    for number, region in enumerate((region for region in layout.regions if region.is_read), 1):
        name = f"table {region.rows} x {region.columns}" if isinstance(region, Table) else region.type
        _caption(picture, f"{number} {name or ''}".strip(), region, pen)
    return picture


def _colour(region: Region) -> Sequence[int]:
    return TABLE_COLOUR if isinstance(region, Table) else _TINTS[region.label].tolist()


def _draw(picture: Pixels, shapes: Iterable[Polygon | LineString | None], colour: Sequence[int], pen: int) -> None:
    paths = [get_coordinates(shape).round().astype(np.int32) for shape in shapes if shape]
    cv2.polylines(picture, paths, False, colour, pen)


def _caption(picture: Pixels, text: str, region: Region, pen: int) -> None:
    """Write just above the region's top left corner, where it hides least, but within the picture."""
    font, size, stroke = cv2.FONT_HERSHEY_SIMPLEX, FONT_SCALE * pen, max(1, pen // 2)
    (width, height), _ = cv2.getTextSize(text, font, size, stroke)
    points = get_coordinates(region.outline)
    left, top = points[points.sum(axis=1).argmin()].astype(int).tolist()
    corner = max(0, min(left, picture.shape[1] - width)), max(top - 2 * pen, height)
    cv2.putText(picture, text, corner, font, size, _colour(region), stroke, cv2.LINE_AA)
