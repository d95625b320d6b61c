"""Reading a page and its images, with our decoder in place of OCR-D's, which damages several kinds of scan."""

import copy
import logging
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from lxml import etree
from ocrd import Workspace
from ocrd_models.ocrd_page import PageType, PcGtsType, parseString
from ocrd_utils import MIMETYPE_PAGE
from PIL import Image

from ..errors import InputError, reading
from ..formats.pagewriter import new_page
from ..formats.pagexml import parse_page, parse_points, rank
from ..imaging.decoding import ImageFile
from ..imaging.pixels import Pixels, to_pixels


def is_binarized(alternative: Any) -> bool:
    """Return whether an `AlternativeImage` has the word anywhere in its comments, as OCR-D's filter asks."""
    return "binarized" in (alternative.get_comments() or "")


def image_names(page: PageType) -> list[str]:
    """Return all the images that may be read for a page."""
    segments = [page, *page.get_AllRegions(), *page.get_AllTextLines()]
    derived = [image for segment in segments for image in segment.get_AlternativeImage() if not is_binarized(image)]
    return [page.imageFilename, *(image.get_filename() for image in derived)]


def _check(page: Any) -> None:
    """Refuse what OCR-D's parser would let through, only to stumble over it later."""
    if not page.get("imageFilename") or page.getparent().find("{*}Metadata") is None:
        raise ValueError("it lacks its Metadata or its imageFilename")
    for coords in page.iter("{*}Coords"):
        parse_points(coords.get("points", ""))
    if (border := page.find("{*}Border")) is not None:
        points = "".join(border.xpath("*/@points"))
        if parse_points(points).convex_hull.area == 0:
            raise ValueError("its Border has no area")


def _with_best_image(element: Any) -> Any:
    """Return a copy of a page or segment with only its best image that is not binarized.

    Given several, `image_from_segment` picks the best but loads the last.
    """
    view = copy.copy(element)
    usable = [image for image in element.get_AlternativeImage() if not is_binarized(image)]
    view.set_AlternativeImage(sorted(usable, key=lambda image: rank(image.get_comments()))[-1:])
    return view


class Sources(Workspace):
    """OCR-D's cropping and deskewing on clean 8-bit images. Of a `Workspace` it has only that part."""

    def __init__(self, locate: Callable[[str], Path], colour: bool, max_megapixels: float, log: logging.Logger) -> None:
        self.locate, self.colour, self.max_megapixels, self.log = locate, colour, max_megapixels, log
        self._opened: dict[str, ImageFile] = {}

    def open(self, name: str) -> ImageFile:
        """Return the image file. One of several pages is refused, as OCR-D's specification demands."""
        if name not in self._opened:
            image = ImageFile(self.locate(name), max_megapixels=self.max_megapixels)
            if (pages := len(image.frames())) > 1:
                raise InputError(f"{name}: holds {pages} pages; `ocrd-saebin workspace` makes a workspace of them")
            self._opened[name] = image
        return self._opened[name]

    def read_page(self, name: str, mimetype: str) -> PcGtsType:
        """Return the PAGE file, or a new one for an image."""
        if mimetype.startswith("image"):
            header = self.open(name).header
            return new_page(name, header.width, header.height)
        if mimetype != MIMETYPE_PAGE:
            raise InputError(f"{name}: is {mimetype}, neither an image nor PAGE")
        path = self.locate(name)
        with reading(name, "PAGE file"):
            _check(page := parse_page(path))
            # OCR-D writes any prefix back that it has read, but declares only its own.
            for element in page.getparent().iter("{*}*"):
                element.tag = etree.QName(element).localname
            etree.cleanup_namespaces(page.getparent())
            return parseString(etree.tostring(page.getparent()), silence=True)

    def page_image(self, page: PageType, page_id: str) -> tuple[Image.Image, dict[str, Any]]:
        """Return the best image that is not binarized, cropped and deskewed, and its coordinate system."""
        if self.open(page.imageFilename).header.rotated:
            self.log.warning("%s has an EXIF rotation, which OCR-D does not heed reliably", page.imageFilename)
        image, coords, _ = self.image_from_page(_with_best_image(page), page_id)
        image.info.pop("dpi", None)  # the one in `coords` may be overridden
        return image, coords

    def segment_image(self, segment: Any, parent: Image.Image, coords: dict[str, Any]) -> tuple[Image.Image, Any]:
        """Return what `page_image` does, for a region or a line of the `parent` image."""
        return self.image_from_segment(_with_best_image(segment), parent, coords)

    def pixels(self, image: Image.Image) -> Pixels:
        """Return the pixels of one of these images.

        They are the decoder's own array, if OCR-D had nothing to crop or to rotate.
        """
        return vars(image)["decoded"] if "decoded" in vars(image) else to_pixels(image, self.colour)

    def resolve_image_exif(self, image_url: str) -> Any:
        return SimpleNamespace(resolution=self.open(image_url).header.dpi or 1, resolutionUnit="inches")

    def _resolve_image_as_pil(self, image_url: str, coords: Any = None) -> Image.Image:
        image = Image.fromarray(pixels := self.open(image_url).read(self.colour, upright=False))
        vars(image)["decoded"] = pixels  # no image that is made from it inherits this
        return image
