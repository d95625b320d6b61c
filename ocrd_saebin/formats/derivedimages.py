"""Where a cropped or deskewed image of a page lies on its scan, as OCR-D works it out."""

from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
from ocrd import Workspace
from ocrd_models.ocrd_page import parse
from PIL import Image

from ..errors import reading
from ..imaging.decoding import ImageFile
from .pagexml import GEOMETRY_FEATURES


def to_page(page_file: Path, applied: set[str], locate: Callable[[str], Path]) -> np.ndarray:
    """Return the affine transform from the binarized image with these features to the scan."""
    with reading(page_file, "PAGE file"):
        page, workspace = parse(str(page_file), silence=True).get_Page(), _WithoutPixels(locate)
        not_applied = ",".join(GEOMETRY_FEATURES - applied)
        coords = workspace.image_from_page(page, "", feature_selector="binarized", feature_filter=not_applied)[1]
        return np.linalg.inv(coords["transform"])


class _WithoutPixels(Workspace):
    """A workspace of empty stand-ins for images, since OCR-D works out a coordinate system only while it loads one."""

    def __init__(self, locate: Callable[[str], Path]) -> None:
        self.locate = locate

    def resolve_image_exif(self, image_url: str) -> Any:
        return SimpleNamespace(resolution=1)

    def _resolve_image_as_pil(self, image_url: str, coords: Any = None) -> Image.Image:
        header = ImageFile(self.locate(image_url)).header
        return Image.new("1", (header.width, header.height))
