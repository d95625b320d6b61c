"""A layout drawn on its scan, for people to look at."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import cv2
import numpy as np
from shapely import LineString, Point, Polygon, get_coordinates

from ..layout import MUSIC, PICTURE, Label, Layout, Region, Table
from .classmaps import COLOURS, paint
from .pixels import BAND, Pixels, quick_grey, reduced, scaled, to_rgb
from .stops import free_places, numbered_regions, occupied, stop_in

BORDER_COLOUR, SEPARATOR_COLOUR, ORDER_COLOUR = (0, 160, 0), (200, 0, 200), (220, 0, 60)
LINE_COLOUR, BASELINE_COLOUR = (0, 130, 130), (255, 110, 0)
TABLE_COLOUR, MUSIC_COLOUR, PICTURE_COLOUR = (0, 105, 90), (110, 75, 125), (160, 90, 0)
TINT = 0.2  # A region is tinted with this share of its class's colour.
PIXELS_PER_PEN = 600  # An outline is one pixel wide for so many pixels of the scan's long side, at most.
PENS_PER_LINE = 12  # The usual line is at least so many times as high as an outline is wide.
LABELLING_SIDE = 2048  # Blank paper for the labels is looked for on a scan that is no longer than this.
FONT, FONT_SCALE = cv2.FONT_HERSHEY_SIMPLEX, 0.33  # The scale is that for an outline of one pixel.
ARROW = 9  # The head of an arrow is so many times as long as an outline is wide.
TINTS = np.array([*COLOURS, COLOURS[Label.BACKGROUND], MUSIC_COLOUR], np.uint8)  # by `Label`


def overlay(pixels: Pixels, layout: Layout) -> Pixels:
    """Return the scan with the classes tinted, all shapes outlined, and the reading order as a numbered path."""
    picture = _tinted(pixels, paint(layout, pixels.shape))
    layout = layout.resized(picture.shape[1], picture.shape[0])
    lines = [line for region in layout.all_regions for line in region.lines]
    heights = [2 * line.polygon.area / line.polygon.length for line in lines if line.polygon]
    pen = max(1, round(min(max(picture.shape) / PIXELS_PER_PEN, np.median(heights or [np.inf]) / PENS_PER_LINE)))
    thin = max(1, pen // 2)
    _draw(picture, [line.polygon for line in lines], LINE_COLOUR, thin)
    _draw(picture, [line.baseline for line in lines], BASELINE_COLOUR, thin)
    _draw(picture, layout.separators, SEPARATOR_COLOUR, pen)
    _draw(picture, [layout.border and layout.border.polygon], BORDER_COLOUR, pen)
    for region in layout.regions:
        parts = region.cells if isinstance(region, Table) else region.writing
        _draw(picture, [region.outline, *(part.outline for part in parts)], _colour(region), pen)
    _draw_path(picture, [stop_in(region) for region in numbered_regions(layout)], pen)
    small = reduced(quick_grey(pixels), scaled(pixels.shape, min(1, LABELLING_SIDE / max(pixels.shape))))
    _write_labels(picture, small, layout, pen)
    return picture


def _tinted(pixels: Pixels, labels: Pixels) -> Pixels:
    """Return the scan in RGB with all but the background tinted. It works in bands, which stay in the cache."""
    picture, palette = np.empty((*labels.shape, 3), np.uint8), np.resize(TINTS, (256, 1, 3))
    for top in range(0, len(picture), BAND):
        band, classes = picture[top : top + BAND], labels[top : top + BAND]
        band[:] = to_rgb(pixels[top : top + BAND])
        tinted = cv2.addWeighted(band, 1 - TINT, cv2.applyColorMap(classes, palette), TINT, 0)
        cv2.copyTo(tinted, np.not_equal(classes, np.uint8(Label.BACKGROUND)).view(np.uint8), band)
    return picture


def _colour(region: Region) -> Sequence[int]:
    if region.type == PICTURE:
        return PICTURE_COLOUR
    return TABLE_COLOUR if isinstance(region, Table) else TINTS[region.label].tolist()


def _draw(picture: Pixels, shapes: Iterable[Polygon | LineString | None], colour: Sequence[int], pen: int) -> None:
    paths = [get_coordinates(shape).round().astype(np.int32) for shape in shapes if shape]
    cv2.polylines(picture, paths, False, colour, pen)


def _draw_path(picture: Pixels, stops: Sequence[np.ndarray], pen: int) -> None:
    for start, end in pairwise(stops):
        head = min(ARROW * pen / max(float(np.hypot(*(end - start))), 1), 0.5)
        cv2.arrowedLine(picture, _whole(start), _whole(end), ORDER_COLOUR, pen, cv2.LINE_AA, tipLength=head)


def _write_labels(picture: Pixels, grey: Pixels, layout: Layout, pen: int) -> None:
    """Write each region's number and type on the nearest blank paper. `grey` is the scan, at any size."""
    numbered = enumerate(numbered_regions(layout), 1)
    labelled = [(region, f"{number} {_kind(region)}".strip()) for number, region in numbered]
    labelled += [(region, str(region.type)) for region in layout.regions if region.type in (MUSIC, PICTURE)]
    if not labelled:
        return
    regions, texts = map(list, zip(*labelled, strict=True))
    scale, font_scale, stroke = grey.shape[1] / layout.width, FONT_SCALE * max(pen, 1.5), max(1, pen // 2)
    sizes = np.array([cv2.getTextSize(text, FONT, font_scale, stroke)[0] for text in texts])
    stops = np.array([stop_in(region) for region in regions])
    boxes = np.reshape([region.outline.bounds for region in regions], (-1, 2, 2))
    places = free_places(occupied(layout, grey), 0, stops * scale, boxes * scale, (sizes * scale).tolist())
    for (region, text), size, stop, place in zip(labelled, sizes, stops, places / scale, strict=True):
        if not np.isnan(place).any():
            if region.outline.distance(Point(place)) > size[0]:  # A hairline shows whose label this is.
                cv2.line(picture, _whole(place + size * (0, 0.7)), _whole(stop), _colour(region), 1, cv2.LINE_AA)
            corner = _whole(place + size * (-0.5, 0.5))
            cv2.putText(picture, text, corner, FONT, font_scale, _colour(region), stroke, cv2.LINE_AA)


def _kind(region: Region) -> str:
    """Return what the label says after the number. Most regions are paragraphs, and need no word."""
    if isinstance(region, Table):
        return f"table {region.rows} x {region.columns}"
    return region.type if region.type and region.type != "paragraph" else ""


def _whole(point: np.ndarray) -> list[int]:
    return point.round().astype(int).tolist()
