"""Where the viewer draws the reading order: a stop in each region, and a place for its number that hides no writing."""

from dataclasses import dataclass

import numpy as np

from ..imaging.pixels import Pixels
from ..imaging.stops import free_places, numbered_regions, occupied, stop_in
from ..layout import Layout

DIGIT_WIDTH = 0.45  # A label is a square, and each further digit widens it by this share of its height.
# So many labels fit into the page's width, and into its height, if each is just readable on a screen of 1280 × 720.
LABELS_ACROSS, LABELS_DOWN = 60, 44
MARGIN = 3  # The room for labels on each side of the page, in heights of a label.

Point = list[int]


@dataclass(frozen=True)
class Labels:
    """The labels for one zoom, in the page's pixels."""

    height: float
    margin: float  # beside the page, where labels may stand too
    places: list[Point]  # their middles


@dataclass(frozen=True)
class Order:
    stops: list[Point]
    far: Labels  # for the whole page
    near: Labels  # for the page's width, and for full resolution


def order_of(layout: Layout, grey: Pixels) -> Order:
    """Return the order of a page, whose upright scan is given at the working size with dark ink."""
    regions = numbered_regions(layout)
    scale = grey.shape[1] / layout.width
    stops = np.array([stop_in(region) for region in regions]).reshape(-1, 2)
    boxes = np.array([region.outline.bounds for region in regions]).reshape(-1, 2, 2)
    taken = occupied(layout, grey) if regions else np.zeros(grey.shape, bool)
    near = grey.shape[1] / LABELS_ACROSS

    def labels(height: float) -> Labels:
        margin = round(MARGIN * height)
        sizes = [(height * (1 + DIGIT_WIDTH * (len(str(index + 1)) - 1)), height) for index in range(len(regions))]
        places = free_places(taken, margin, stops * scale, boxes * scale, sizes)
        places = np.where(np.isnan(places), stops * scale, places)
        return Labels(height / scale, margin / scale, (places / scale).round().astype(int).tolist())

    return Order(stops.round().astype(int).tolist(), labels(max(near, len(grey) / LABELS_DOWN)), labels(near))
