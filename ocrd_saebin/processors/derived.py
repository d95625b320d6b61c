"""The binarized page, cropped and deskewed, for later steps that ask OCR-D for an image with all these features.

OCR-D can crop and deskew by itself, but it does not choose an image that lacks one of the features that were asked for.
"""

import copy
from typing import Any

import numpy as np
from ocrd import Workspace
from ocrd_models.ocrd_page import AlternativeImageType, PageType
from PIL import Image

from ..formats.pagexml import features, rank
from ..imaging.encoding import encode_png
from .sources import Sources


def best_binarized(page: PageType) -> Any:
    """Return the page's binarized `AlternativeImage` that OCR-D would choose, or None."""
    images = [image for image in page.get_AlternativeImage() if "binarized" in features(image.comments)]
    return max(reversed(images), key=lambda image: rank(image.comments), default=None)


def add_derived_image(page: PageType, name: str, sources: Sources, deskewed: bool) -> dict[str, bytes]:
    """List the image in the page, and return its file by that name, or nothing if there is no need for one.

    A page that is `deskewed` gets that feature also if it needed no rotation.
    """
    wanted = {"cropped", "deskewed"} if deskewed else {"cropped"}
    source, images = best_binarized(page), page.get_AlternativeImage()
    if not source or any(wanted | set(features(source.comments)) <= set(features(each.comments)) for each in images):
        return {}
    view = copy.copy(page)
    view.set_AlternativeImage([source])
    image, coords, _ = _Bitonal(sources, source.filename).image_from_page(view, name, fill="white")
    comments = ",".join([coords["features"], *(wanted - set(features(coords["features"])))])
    # Of equal images OCR-D takes the last, so a step that asks for less still gets the source.
    others = [each for each in images if each.filename != name]
    page.set_AlternativeImage([AlternativeImageType(filename=name, comments=comments, conf=source.conf), *others])
    return {name: encode_png(np.asarray(image), coords.get("DPI"))}


class _Bitonal(Workspace):
    """OCR-D's cropping and deskewing of a binarized image. OCR-D loads the scan too, but needs only its size."""

    def __init__(self, sources: Sources, binarized: str) -> None:
        self.sources, self.binarized = sources, binarized

    def resolve_image_exif(self, image_url: str) -> Any:
        return self.sources.resolve_image_exif(image_url)

    def _resolve_image_as_pil(self, image_url: str, coords: Any = None) -> Image.Image:
        file = self.sources.open(image_url)
        if image_url == self.binarized:
            return Image.fromarray(file.read(colour=False, upright=False) >= 128)
        return Image.new("1", (file.header.width, file.header.height))
