"""One page of the report: its pictures, its shapes and its row."""

import json
from pathlib import Path
from typing import Any

import cv2
import numpy as np

from ..formats.groundtruth import is_page_file
from ..formats.mets import Binarized, Book
from ..formats.pagexml import parse_page, read_layout
from ..imaging.classmaps import WORKING_SIDE, at_working_size
from ..imaging.decoding import ImageFile
from ..imaging.encoding import encode_png
from ..imaging.pixels import Mask, Pixels, resize, scaled, to_grey
from ..layout import Label, Layout, Region
from ..runtime.files import write_atomically
from .flags import Row
from .inspection import inspect

THUMBNAIL_SIDE = 240
LARGEST_JPEG_SIDE = 65_000


def render_page(book: Book, row: Row, file: Path, stem: Path) -> None:
    """Fill in the row, and write the files whose names start with `stem`."""
    scan = ImageFile(book.scan(file))
    size = scan.header.width, scan.header.height
    layout = read_layout(file) if is_page_file(file) else Layout(*size)
    binarized = book.binarized(file) if is_page_file(file) else None

    as_it_is = scan.header.format == "JPEG" and not scan.header.turned
    pixels = scan.read(colour=True, upright=False, at_least=WORKING_SIDE**2 if as_it_is else None)
    _write(stem, ".jpg", scan.path.read_bytes() if as_it_is else _jpeg(pixels))
    small = at_working_size(pixels)
    _write(stem, ".thumb.jpg", _jpeg(resize(small, *scaled(small.shape, THUMBNAIL_SIDE / WORKING_SIDE))))
    view: dict[str, Any] = {
        "width": layout.width,
        "height": layout.height,
        "border": layout.border and _shape(layout.border),
        "regions": [_shape(region) for region in layout.regions],
    }
    ink = None
    if binarized:
        ink, view["binarized"] = _render_binarized(binarized, stem, layout, small.shape)
        row.binarization_confidence = binarized.confidence
    _write(stem, ".js", f"receivePage({stem.name!r}, {json.dumps(view)});\n".encode())

    row.regions = len(layout.regions)
    row.segmentation_confidence = _confidence(layout)
    row.findings = inspect(to_grey(small), ink, layout, is_page_file(file) and _is_segmented(file, layout))


def _render_binarized(binarized: Binarized, stem: Path, layout: Layout, shape: tuple[int, ...]) -> tuple[Mask, Any]:
    """Its ink on the scan at the working size, and where the page view has to put it."""
    image = ImageFile(binarized.path)
    grey = image.read(upright=False)
    _write(stem, ".bin.png", image.path.read_bytes() if image.header.format == "PNG" else encode_png(grey > 127))
    factor = shape[1] / layout.width
    small = resize(grey, *scaled(grey.shape, factor))
    placing = np.diag([factor, factor, 1]) @ binarized.to_page @ np.diag([1 / factor, 1 / factor, 1])
    placed = cv2.warpAffine(small, placing[:2], (shape[1], shape[0]), borderValue=(255,))
    place = {"width": grey.shape[1], "height": len(grey), "matrix": binarized.to_page[:2].T.ravel().tolist()}
    return placed < 190, place


def _is_segmented(file: Path, layout: Layout) -> bool:
    """A page may have been through a segmenter and still have no regions."""
    steps = parse_page(file).xpath("../*/*[@type='processingStep']/@name")
    return bool(layout.regions) or any(step.startswith("layout/segmentation") for step in steps)


def _confidence(layout: Layout) -> float | None:
    """The lower of the border's confidence and the regions' mean by area."""
    rated = [region for region in layout.regions if region.confidence is not None and region.polygon.area]
    areas = [region.polygon.area for region in rated]
    mean = float(np.average([region.confidence or 0 for region in rated], weights=areas)) if rated else None
    return min((c for c in (mean, layout.border.confidence if layout.border else None) if c is not None), default=None)


def _shape(region: Region) -> dict[str, Any]:
    points = np.asarray(region.polygon.exterior.coords).round().astype(int)
    return {"kind": Label(region.label).name.lower(), "points": points.tolist(), "confidence": region.confidence}


def _jpeg(pixels: Pixels) -> bytes:
    pixels = resize(pixels, *scaled(pixels.shape, min(1, LARGEST_JPEG_SIDE / max(pixels.shape))))
    return cv2.imencode(".jpg", pixels[..., ::-1] if pixels.ndim == 3 else pixels, [cv2.IMWRITE_JPEG_QUALITY, 85])[
        1
    ].tobytes()


def _write(stem: Path, ending: str, content: bytes) -> None:
    write_atomically(stem.with_name(stem.name + ending), content, durable=False)
