"""The executable `ocrd-saebin-binarize`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click
from ocrd.decorators import ocrd_cli_options
from ocrd_models.constants import PAGE_REGION_TYPES
from ocrd_models.ocrd_page import (
    AlternativeImageType,
    PcGtsType,
    TableRegionType,
    TextLineType,
    TextRegionType,
)
from ocrd_utils import make_xml_id
from PIL import Image

from ..formats.pagexml import features, parse_points, rank
from ..imaging.encoding import encode_png
from ..imaging.pixels import quick_grey
from ..imaging.polarity import judge_polarity
from ..imaging.resolution import oriented_dpi
from .base import SaebinProcessor
from .job import Job
from .running import run_executable
from .sources import Sources, is_binarized

LEVELS = {"table": TableRegionType, "region": TextRegionType, "line": TextLineType}

View = tuple[Any, Image.Image, dict[str, Any]]  # a page or segment, its image and its coordinate system


class BinarizeProcessor(SaebinProcessor):
    """For each page, table, text region or line, take the best image that is not binarized, crop and deskew it as
    the PAGE file says, and add a 1-bit AlternativeImage whose `conf` is the estimated F-measure.
    """

    task = "binarize"

    def load(self, model: Path, device: str, threads: int) -> None:
        from ..binarization.binarizer import Binarizer

        own = {name: self.parameter[name] for name in ("threshold", "combination")}
        # `work` settles the polarity for the whole page: a single line is too little to judge by.
        self.binarizer = Binarizer(model, polarity="dark-on-light", device=device, threads=threads, **own)
        self.colour = self.binarizer.reads_colour

    def work(self, pcgts: PcGtsType, job: Job, sources: Sources) -> dict[str, bytes]:
        page, level = pcgts.get_Page(), self.parameter["level-of-operation"]
        whole = (page, *sources.page_image(page, job.page_id))
        polarity = judge_polarity(quick_grey(sources.pixels(whole[1])), self.parameter["polarity"])
        stated = sources.open(page.imageFilename).header.dpi
        images: dict[str, bytes] = {}
        for segment, image, coords in [whole] if level == "page" else self.segments(whole, level, sources):
            dpi = self.resolution(coords)
            pixels = sources.pixels(image)
            result = self.binarizer.run(~pixels if polarity.inverted else pixels, dpi)
            file_id = job.file_id if segment is page else make_xml_id(f"{job.file_id}_{len(images) + 1}_{segment.id}")
            name = f"{job.group}/{file_id}.IMG-BIN.png"
            images[name] = encode_png(~result.ink, self.resolution_to_state(stated, coords))
            done = features(coords["features"])
            if segment is page and page.get_orientation() is not None and "deskewed" not in done:
                done.append("deskewed")  # OCR-D says so only if it had to rotate, but later steps ask for it.
            comments = ",".join([*done, "binarized"])
            confidence = round(result.confidence * polarity.certainty, 4)
            _add_image(segment, AlternativeImageType(filename=name, comments=comments, conf=confidence))
        if not images:
            self.logger.warning("page %s has nothing to binarize at the level %s", job.page_id, level)
        return images

    def resolution_to_state(self, stated: float | None, coords: dict[str, Any]) -> float | None:
        """Return the `dpi` parameter, or else the scan's own resolution, plausible or not.

        Of a fax's two resolutions OCR-D keeps only one, which would squash our image.
        """
        if self.parameter["dpi"] > 0:
            return self.parameter["dpi"]
        return oriented_dpi(stated, swapped=round(coords["angle"] / 90) % 2 == 1)

    def segments(self, parent: View, level: str, sources: Sources) -> Iterator[View]:
        """Yield the level's segments at any depth, also those in a picture, each cut from its parent's image."""
        element, image, coords = parent
        for child in _children(element):
            if not any(isinstance(part, LEVELS[level]) for part in [child, *_parts(child)]):
                continue
            if not child.get_Coords() or parse_points(child.get_Coords().points or "").convex_hull.area < 1:
                self.logger.warning("%s has no area and is left out", child.id)
                continue
            view = (child, *sources.segment_image(child, image, coords))
            if isinstance(child, LEVELS[level]):
                yield view
            yield from self.segments(view, level, sources)


def _add_image(segment: Any, ours: AlternativeImageType) -> None:
    """Add our image, and drop the references to older binarized images that the next step would prefer.

    Those are the segment's own with more features, and any of its regions, lines, words and glyphs.
    """
    older = segment.get_AlternativeImage()
    kept = [image for image in older if not is_binarized(image) or rank(image.comments) <= rank(ours.comments)]
    segment.set_AlternativeImage([*kept, ours])
    for part in _parts(segment):
        part.set_AlternativeImage([image for image in part.get_AlternativeImage() if not is_binarized(image)])


def _children(segment: Any) -> list[Any]:
    kinds = (*(f"{name}Region" for name in PAGE_REGION_TYPES), "TextLine", "Word", "Glyph")
    return [child for kind in kinds for child in getattr(segment, kind, [])]


def _parts(segment: Any) -> Iterator[Any]:
    """Yield the segments inside this one, at any depth."""
    for child in _children(segment):
        yield child
        yield from _parts(child)


@click.command()
@ocrd_cli_options
def main(*args: Any, **kwargs: Any) -> None:
    run_executable(BinarizeProcessor, *args, **kwargs)
