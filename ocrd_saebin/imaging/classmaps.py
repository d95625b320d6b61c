"""A layout as a map of classes, and the working size at which such maps are made."""

import cv2
import numpy as np
from shapely import Polygon

from ..layout import Label, Layout
from .pixels import Pixels, halved_and_resized, scaled

WORKING_SIDE = 1024  # pages are segmented, and class maps are scored, with their long side at this length
COLOURS = np.array([(0, 0, 0), (255, 255, 255), (0, 0, 255), (255, 0, 0)], np.uint8)  # as in Chen and others, 2015


def fill(canvas: np.ndarray, polygon: Polygon, value: int, page_size: tuple[int, int]) -> None:
    """Paint a polygon onto a canvas that shows a page of (width, height) at any scale."""
    if not polygon.is_empty:
        points = np.asarray(polygon.exterior.coords) * (canvas.shape[1] / page_size[0], canvas.shape[0] / page_size[1])
        cv2.fillPoly(canvas, [np.clip(points.round(), -30_000, 30_000).astype(np.int32)], (int(value),))


def paint(layout: Layout, shape: tuple[int, ...], unframed: Label = Label.BACKGROUND) -> Pixels:
    """Return the class map of (height, width). Decoration covers text, and text covers what is ignored."""
    labels = np.full(shape[:2], Label.PERIPHERY if layout.border else unframed, np.uint8)
    for label in (Label.BACKGROUND, Label.IGNORED, Label.TEXT, Label.DECORATION):
        for region in filter(None, [layout.border, *layout.all_regions]):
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
