"""The executable `ocrd-saebin-segment`."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click
import numpy as np
import shapely
from ocrd.decorators import ocrd_cli_options
from ocrd_models.ocrd_page import PageType, PcGtsType
from ocrd_utils import transform_coordinates

from ..formats.pagewriter import add_layout, remove_regions
from ..formats.pagexml import parse_points
from ..layout import Layout, Region
from ..segmentation.polygons import fit_frame, fit_regions
from .base import SaebinProcessor
from .job import Job
from .running import run_executable
from .sources import Sources


class SegmentProcessor(SaebinProcessor):
    """Look at the colour or grey image, also after binarization. Set the Border unless there is one, and add
    TextRegions with a ReadingOrder, and GraphicRegions of type decoration.
    """

    task = "segment"
    colour = True

    def load(self, model: Path, device: str, threads: int) -> None:
        from ..segmentation.segmenter import Segmenter

        padding, polarity = int(self.parameter["padding"]), self.parameter["polarity"]
        # One thread a page: the cores go to the pages that are read ahead.
        self.segmenter = Segmenter(model, padding=padding, polarity=polarity, device=device, threads=1)

    def work(self, pcgts: PcGtsType, job: Job, sources: Sources) -> dict[str, bytes]:
        page = pcgts.get_Page()
        if self.parameter["overwrite_regions"]:
            remove_regions(page)
        image, coords = sources.page_image(page, job.page_id)
        layout = self.segmenter.segment(image, self.resolution(coords), cropped=bool(page.get_Border()))
        header = sources.open(page.imageFilename).header
        add_layout(page, _on_page(layout, np.linalg.inv(coords["transform"]), page, (header.width, header.height)))
        return {}


def _on_page(layout: Layout, back: np.ndarray, page: PageType, size: tuple[int, int]) -> Layout:
    """Undo cropping and deskewing, and fit the shapes to the Border and around the regions that are there."""

    def mapped(region: Region) -> Region:
        return replace(region, polygon=shapely.transform(region.polygon, lambda xy: transform_coordinates(xy, back)))

    kept = [_polygon(region) for region in page.get_AllRegions(depth=1) if region.get_Coords()]
    border = layout.border and mapped(layout.border)
    if border:
        holding_all = shapely.GeometryCollection([border.polygon, *kept]).convex_hull
        border = replace(border, polygon=fit_frame(holding_all, *size))
    frame = border.polygon if border else fit_frame(_polygon(page.get_Border()), *size)
    regions = [mapped(region) for region in layout.regions]
    if kept or not np.allclose(back, np.eye(3)) or not border:
        regions = fit_regions(regions, frame, kept)
    return Layout(*size, border, regions)


def _polygon(element: Any) -> shapely.Polygon:
    return parse_points(element.get_Coords().points or "")


@click.command()
@ocrd_cli_options
def main(*args: Any, **kwargs: Any) -> None:
    run_executable(SegmentProcessor, *args, **kwargs)
