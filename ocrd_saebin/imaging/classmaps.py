"""A layout as pixels: a map of classes, or an overlay for people."""

import cv2
import numpy as np
from shapely import Polygon

from ..layout import CLASSES, Label, Layout
from .pixels import Pixels, resize, scaled, to_rgb

WORKING_SIDE = 1024  # pages are segmented, and class maps are scored, with their long side at this length
COLOURS = np.array([(0, 0, 0), (255, 255, 255), (0, 0, 255), (255, 0, 0)], np.uint8)  # as in Chen and others, 2015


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
                fill(labels, region.polygon, label, (layout.width, layout.height))
    return labels


def at_working_size(pixels: Pixels) -> Pixels:
    shape = scaled(pixels.shape, WORKING_SIDE / max(pixels.shape[:2]))
    while len(pixels) >= 2 * shape[0] and pixels.shape[1] >= 2 * shape[1]:  # halving is much the fastest way down
        pixels = cv2.resize(pixels, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    return resize(pixels, *shape)


def resize_labels(labels: Pixels, shape: tuple[int, ...]) -> Pixels:
    return cv2.resize(labels, (shape[1], shape[0]), interpolation=cv2.INTER_NEAREST_EXACT)


def overlay(pixels: Pixels, layout: Layout) -> Pixels:
    """The scan with the classes tinted, the regions outlined and the text regions numbered in reading order."""
    picture = to_rgb(pixels)
    labels = paint(layout, picture.shape)
    tinted = cv2.addWeighted(picture, 0.75, COLOURS[np.minimum(labels, CLASSES - 1)], 0.25, 0)
    picture = np.where((labels == Label.BACKGROUND)[..., None], picture, tinted)
    scale, pen = picture.shape[1] / layout.width, max(1, max(picture.shape) // 600)
    number = 0
    for region in filter(None, [layout.border, *layout.regions]):
        points = (np.asarray(region.polygon.exterior.coords) * scale).round().astype(np.int32)
        colour = (0, 160, 0) if region is layout.border else COLOURS[region.label].tolist()
        cv2.polylines(picture, [points], True, colour, pen)
        if region.label == Label.TEXT:
            number += 1
            corner = points[points.sum(axis=1).argmin()] + (2 * pen, 14 * pen)
            cv2.putText(picture, str(number), corner.tolist(), cv2.FONT_HERSHEY_SIMPLEX, 0.5 * pen, colour, pen)
    return picture
