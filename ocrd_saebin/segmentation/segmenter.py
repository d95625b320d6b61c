"""The `Segmenter`, which runs the networks on a page and turns their maps into shapes."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import cv2
import numpy as np
import shapely
from shapely import Polygon

from ..errors import InputError, check_choice
from ..imaging.classmaps import at_working_size, resize_labels, working_shape
from ..imaging.decoding import ImageLike, as_scan
from ..imaging.pixels import Pixels, plausible_dpi, reduced, to_grey
from ..imaging.polarity import POLARITIES, needs_inverting
from ..layout import RIGHT_TO_LEFT, Layout, Line, normalized_angle
from ..networks.modelfile import Model, open_model
from ..runtime.devices import device_for
from ..runtime.threads import torch_threads, usable_cores
from .frames import Frame
from .inference.networks import Networks, Passes
from .inference.orientation import OrientedPage, as_it_lies, turned, upright
from .inference.overview import class_probabilities
from .inference.prediction import with_distant_view
from .lines.detection import detect_lines
from .lines.flows import Flow, find_skew
from .lines.rows import lines_within
from .page import Options, find_layout
from .pixelwise import pixelwise_layout
from .polygons import fit_layout, fit_lines
from .tables.prediction import predict_tables

NOMINAL_SIDE = 3000  # of a page at 300 dpi, for scans that do not state their resolution
MOST_PADDING = 200
STEEP_SKEW = 6  # degrees, from which a page is deskewed and predicted again
READING_DIRECTIONS = ("auto", "left-to-right", RIGHT_TO_LEFT)


class Segmenter:
    """Finds the page's border, typed text regions in reading order, their lines, separators and decoration.

    Images, `model`, `polarity`, `device` and `threads` are as for `Binarizer`. With 12 threads or more, `auto` is
    the CPU, which is then faster than a GPU.

    padding: room around each text region, in pixels at 300 dpi.
    find_lines: whether the regions keep the lines that they are made of.
    orient: whether to find out the page's orientation, and to segment it as if it stood upright.
    reading_direction: the order of columns, `left-to-right` or `right-to-left`; `auto` goes by each page's script.
    find_tables: whether a table becomes a `Table` of cells, and not one region for each column.

    By default, lines and tables are found if the model can. Asking for what it cannot find is an error.
    """

    def __init__(
        self,
        model: str | os.PathLike[str] | Model = "default",
        *,
        padding: int = 4,
        polarity: str = "auto",
        device: str = "auto",
        threads: int = 0,
        find_lines: bool | None = None,
        orient: bool = True,
        reading_direction: str = "auto",
        find_tables: bool | None = None,
    ) -> None:
        if not 0 <= padding <= MOST_PADDING:
            raise InputError(f"padding must lie between 0 and {MOST_PADDING}, not {padding}")
        check_choice("polarity", polarity, POLARITIES)
        check_choice("reading_direction", reading_direction, READING_DIRECTIONS)
        self._padding, self._polarity, self._orient = padding, polarity, orient
        self._direction = reading_direction
        self._threads = threads if threads > 0 else usable_cores()
        self._name = "this model" if isinstance(model, Model) else f"the model {model}"
        with torch_threads(1):
            opened = open_model(model, "segment")
            self._networks = Networks(opened, device_for("segment", device, self._threads))
        self.sees_lines = opened.network.knows_lines  # and with them types, separators and the orientation
        if find_tables and not opened.network.knows_tables:
            raise InputError(f"{self._name} has not learned tables; turn find_tables off, or take a model that has")
        if find_lines:
            self._need_lines()
        self.finds_lines = self.sees_lines and find_lines is not False
        self._knows_tables = opened.network.knows_tables
        self.finds_tables = self._knows_tables and find_tables is not False

    def segment(
        self,
        image: ImageLike,
        dpi: float | None = None,
        *,
        cropped: bool = False,
        orient: bool | None = None,
        stated_direction: str | None = None,
    ) -> Layout:
        """Return the layout in the image's pixels. An image that is `cropped` to the page already gets no `border`.

        `orient` overrides the segmenter's own setting for this image. With `reading_direction` at `auto`, a
        `stated_direction` from the page's metadata takes the place of its script's.
        """
        scan = as_scan(image, colour=True)
        source: dict[str, Any] = {"scan": Path(image)} if isinstance(image, str | os.PathLike) else {"_in_memory": scan}
        height, width = scan.pixels.shape[:2]
        padding = self._padding * (plausible_dpi(dpi) or scan.dpi or 300 * max(height, width) / NOMINAL_SIDE) / 300
        direction = self._direction_given(stated_direction)
        if not self.sees_lines:
            grey, probabilities = self._classes(scan.pixels)
            right_to_left = direction == RIGHT_TO_LEFT
            layout = pixelwise_layout(probabilities, grey, padding * len(grey) / height, cropped, right_to_left)
            return replace(fit_layout(layout.resized(width, height)), **source)
        orient = self._orient if orient is None else orient
        page, flows = self._detect(scan.pixels, orient)
        skew, table_maps = find_skew(flows, page.maps.has_blank_middle), None
        if self._knows_tables and flows:
            with torch_threads(self._threads):
                lines = [line for flow in flows for line in flow.lines]
                table_maps = predict_tables(self._networks, page.maps.grey, lines, Frame(-(skew or 0)))
        options = Options(padding * page.zoom, cropped, _is_right_to_left(direction, page), self.finds_tables)
        layout = find_layout(page.maps, flows, skew or 0, options, table_maps)
        regions = [region.rotated(page.angle) for region in layout.regions]
        layout = replace(layout, regions=regions if self.finds_lines else [each.without_lines() for each in regions])
        if page.in_doubt and layout.confidence:
            layout = replace(layout, confidence=layout.confidence / 2)  # either way up is as likely
        if orient and (skew is not None or page.angle):
            layout = replace(layout, orientation=normalized_angle(page.angle + (skew or 0)))
        return replace(fit_layout(layout.moved(page.to_image, width, height)), **source)

    def find_lines_in(
        self,
        image: ImageLike,
        polygons: Sequence[Polygon],
        dpi: float | None = None,
        *,
        stated_direction: str | None = None,
    ) -> list[tuple[Line, ...]]:
        """Return, for each polygon in the image's pixels, the lines inside it in reading order.

        The size of the writing sets the scale, so `dpi` makes no difference. `stated_direction` is as for `segment`.
        """
        self._need_lines()
        page, flows = self._detect(as_scan(image, colour=True).pixels, self._orient)
        found, trees = [], [shapely.STRtree([line.shape for line in flow.lines]) for flow in flows]
        for polygon in polygons:
            in_view, inside = shapely.transform(polygon, page.to_view), []
            for flow, tree in zip(flows, trees, strict=True):
                near = [flow.lines[number] for number in sorted(tree.query(in_view))]
                right_to_left = _is_right_to_left(self._direction_given(stated_direction), page) and not flow.vertical
                inside += lines_within(flow.frame.shapes_from_view(in_view), near, right_to_left)
            found.append(fit_lines((line.as_line().moved(page.to_image) for line in inside), polygon))
        return found

    def classify(self, image: ImageLike) -> Pixels:
        """Return the pixel classifier's own `Label` for each pixel, before any shapes are fitted."""
        pixels = as_scan(image, colour=True).pixels
        return resize_labels(self._classes(pixels)[1].argmax(axis=2).astype(np.uint8), pixels.shape)

    def _direction_given(self, stated: str | None) -> str:
        return stated if self._direction == "auto" and stated and stated in READING_DIRECTIONS else self._direction

    def _need_lines(self) -> None:
        if not self.sees_lines:
            raise InputError(f"{self._name} sees no lines; turn find_lines off, or take one such as the default")

    def _classes(self, pixels: Pixels) -> tuple[Pixels, np.ndarray]:
        """Return the grey page and its class probabilities, both at the working size."""
        small = at_working_size(pixels)
        if needs_inverting(to_grey(small), self._polarity):
            small = ~small
        with torch_threads(self._threads):
            return to_grey(small), class_probabilities(self._networks.overview(small), small.shape)

    def _detect(self, pixels: Pixels, orient: bool) -> tuple[OrientedPage, list[Flow]]:
        """Return the page's maps and lines, as it lies or, with `orient`, as it stands upright."""
        small = reduced(pixels, working_shape(pixels))
        grey = pixels if pixels.ndim == 2 else cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY)  # faster than `to_grey`
        inverted = needs_inverting(to_grey(small), self._polarity)
        passes = Passes(self._networks)

        def with_lines(page: OrientedPage) -> tuple[OrientedPage, list[Flow]]:
            maps = with_distant_view(passes, page.maps)
            return replace(page, maps=maps), detect_lines(maps)

        with torch_threads(self._threads):
            page = as_it_lies(passes, grey, small, inverted)
            page, flows = with_lines(upright(passes, page) if orient else page)
            skew = find_skew(flows, page.maps.has_blank_middle) or 0
            if orient and abs(skew) > STEEP_SKEW and passes.left > 1:
                return with_lines(turned(passes, page, skew))
        return page, flows


def _is_right_to_left(direction: str | None, page: OrientedPage) -> bool:
    return page.maps.is_right_to_left if direction == "auto" else direction == RIGHT_TO_LEFT
