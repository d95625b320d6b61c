"""The executable `ocrd-saebin-segment`."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import click
import numpy as np
import shapely
from ocrd.decorators import ocrd_cli_options
from ocrd_models.ocrd_page import PageType, PcGtsType
from ocrd_utils import transform_coordinates

from ..formats.pagewriter import add_layout, add_lines, remove_regions
from ..formats.pagexml import ROTATION_FEATURES, features
from ..formats.shapes import parse_points
from ..imaging.pixels import Pixels
from ..layout import LEFT_TO_RIGHT, RIGHT_TO_LEFT, Label, Layout, Move, Region
from ..segmentation.polygons import fit_border, fit_lines, fit_regions
from .base import SaebinProcessor
from .derived import add_derived_image, best_binarized
from .job import Job
from .running import run_executable
from .sources import Sources


class SegmentProcessor(SaebinProcessor):
    """Look at the colour or grey image, also after binarization. Set the Border and the orientation unless the page
    has them. Add typed TextRegions with their TextLines and Baselines, TableRegions of cells, a ReadingOrder,
    ImageRegions with the writing in them, MathsRegions, GraphicRegions of type decoration, MusicRegions and
    SeparatorRegions. The page's `conf` estimates how much of that is right. A binarized page also gets an
    AlternativeImage that is cropped and deskewed.
    """

    task = "segment"
    colour = True

    def load(self, model: Path, device: str, threads: int) -> None:
        from ..segmentation.segmenter import Segmenter

        self.segmenter = Segmenter(
            model,
            padding=int(self.parameter["padding"]),
            polarity=self.parameter["polarity"],
            device=device,
            threads=1,  # for each page: the cores go to the pages that are read ahead
            find_lines=self.parameter.get("find_lines"),
            find_tables=self.parameter.get("find_tables"),
            orient=self.parameter["orient"],
            reading_direction=self.parameter["reading_direction"],
        )

    def work(self, pcgts: PcGtsType, job: Job, sources: Sources) -> dict[str, bytes]:
        page = pcgts.get_Page()
        if self.parameter["overwrite_regions"]:
            remove_regions(page)
            if self.parameter["reading_direction"] == LEFT_TO_RIGHT and page.get_readingDirection() == RIGHT_TO_LEFT:
                page.set_readingDirection(None)  # The new regions would inherit it.
        bare = _without_lines(page) if self.segmenter.finds_lines else []
        image, coords = sources.page_image(page, job.page_id)
        pixels, orient = sources.pixels(image), self.parameter["orient"] and _may_be_rotated(page)
        del image  # Pillow's copy of a large scan is worth freeing
        stated = {"cropped": bool(page.get_Border()), "stated_direction": page.get_readingDirection()}
        layout = self.segmenter.segment(pixels, self.resolution(coords), orient=orient, **stated)
        layout = replace(layout, regions=[region.rotated(-coords["angle"]) for region in layout.regions])
        header = sources.open(page.imageFilename).header
        add_layout(page, _on_page(layout, np.linalg.inv(coords["transform"]), page, (header.width, header.height)))
        if bare:
            self._fill(page, bare, pixels, coords)
        deskewed = page.get_orientation() is not None or (orient and self.segmenter.sees_lines)
        return add_derived_image(page, f"{job.group}/{job.file_id}.IMG-CROP.png", sources, deskewed)

    def images_read(self, page: PageType) -> list[str]:
        return super().images_read(page) + ([binarized.filename] if (binarized := best_binarized(page)) else [])

    def _fill(self, page: PageType, regions: list[Any], pixels: Pixels, coords: dict[str, Any]) -> None:
        """Give lines to text regions that were there already."""
        there, back = _mover(coords["transform"]), _mover(np.linalg.inv(coords["transform"]))
        outlines = [_polygon(region) for region in regions]
        seen = [shapely.transform(outline, there) for outline in outlines]
        found = self.segmenter.find_lines_in(pixels, seen, stated_direction=page.get_readingDirection())
        moved = ([line.moved(back) for line in lines] for lines in found)
        add_lines(page, zip(regions, map(fit_lines, moved, outlines), strict=True))


def _may_be_rotated(page: PageType) -> bool:
    """Return whether the page lacks an orientation, and has no derived image that one would spoil.

    OCR-D drops a page's rotated images when it gets a new orientation, and takes those of its segments for rotated.
    """
    rotated = any(ROTATION_FEATURES & set(features(image.get_comments())) for image in page.get_AlternativeImage())
    cut = any(segment.get_AlternativeImage() for segment in [*page.get_AllRegions(), *page.get_AllTextLines()])
    return page.get_orientation() is None and not (rotated or cut)


def _without_lines(page: PageType) -> list[Any]:
    """Return the text regions, at any depth, that have an area, and neither lines nor text regions in them."""
    return [
        region
        for region in page.get_AllRegions(classes=["Text"])
        if not (region.get_TextLine() or region.get_TextRegion()) and _polygon(region).convex_hull.area > 0
    ]


def _on_page(layout: Layout, back: np.ndarray, page: PageType, size: tuple[int, int]) -> Layout:
    """Undo cropping and deskewing, and fit the shapes to the Border and around the regions that are there."""
    kept = [_polygon(region) for region in page.get_AllRegions(depth=1)]
    if layout.border and not kept and np.allclose(back, np.eye(3)) and (layout.width, layout.height) == size:
        return layout
    layout = layout.moved(_mover(back), *size)
    if border := layout.border:
        holding_all = shapely.GeometryCollection([border.polygon, *kept]).convex_hull
        border = replace(border, polygon=fit_border(holding_all, *size))
    outline = border.polygon if border else fit_border(_polygon(page.get_Border()), *size)
    separators = fit_regions([Region(Label.IGNORED, separator) for separator in layout.separators], outline, kept)
    regions = fit_regions(layout.regions, outline, kept)
    return replace(layout, border=border, regions=regions, separators=[separator.polygon for separator in separators])


def _mover(transform: np.ndarray) -> Move:
    return partial(transform_coordinates, transform=transform)


def _polygon(element: Any) -> shapely.Polygon:
    return parse_points((element.get_Coords() and element.get_Coords().points) or "")


@click.command()
@ocrd_cli_options
def main(*args: Any, **kwargs: Any) -> None:
    run_executable(SegmentProcessor, *args, **kwargs)
