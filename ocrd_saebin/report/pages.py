"""One page of the report: its pictures, its shapes and its row."""

import io
import json
from dataclasses import asdict, dataclass

import cv2
import numpy as np
import shapely
from PIL import Image

from ..binarization.erased import erased_words
from ..formats.groundtruth import MAX_STRETCH
from ..formats.layoutfile import read_layout
from ..formats.mets import Binarized
from ..imaging.classmaps import WORKING_SIDE, at_working_size
from ..imaging.decoding import ImageFile
from ..imaging.documents import ScanPage, is_pdf
from ..imaging.encoding import LARGEST_JPEG_SIDE, encode_png
from ..imaging.pixels import Pixels, resize, scaled, to_grey
from ..imaging.polarity import needs_inverting
from ..imaging.profiles import fitting_profile
from ..layout import Label, Layout, Move, Region, Table
from .entries import Entry
from .flags import CHANGED, Row
from .inspection import inspect
from .order import order_of
from .shapes import ERASED, Shape, drawn, shapes_of

SCRIPT_START = "receivePage("  # A page's script calls this function of the viewer.
THUMBNAIL_SIDE = 240
JPEG_QUALITY = 85
EXIF_QUARTERS = {6: 1, 3: 2, 8: 3}  # Each EXIF orientation asks for so many clockwise quarter turns.
INK_BELOW = 128  # A binarized image has ink where its grey level is below this.
SHRUNK_INK_BELOW = 190  # The limit for ink at the working size, where thin strokes have turned grey.
PROSE_LENGTH = 12  # A line of prose is about so many times as long as it is high, or longer.

Files = dict[str, bytes]  # their contents by the endings of their names


@dataclass(frozen=True)
class _Placed:
    """A binarized image on its page."""

    grey: Pixels
    to_page: np.ndarray  # from its pixels to the layout's

    def shrunk(self, shape: tuple[int, ...], page_width: int) -> Pixels:
        """Return the image as it lies on a copy of the page that has this shape."""
        factor = shape[1] / page_width
        own = factor * np.hypot(*self.to_page[:2, 0])
        placing = _scaling(factor) @ self.to_page @ _scaling(1 / own)
        small = resize(self.grey, *scaled(self.grey.shape, own))
        return cv2.warpAffine(small, placing[:2], (shape[1], shape[0]), borderValue=(255,))


def render_page(entry: Entry, row: Row) -> Files:
    """Fill in the row, and return the page's files, its script first. They show the page upright."""
    assert entry.scan
    files: Files = {}
    files[".jpg"], pixels, size, exif_quarters = _render_scan(entry.scan, entry)
    layout = read_layout(entry.layout) if entry.layout else Layout(*size)
    if abs(layout.width * size[1] / (layout.height * size[0]) - 1) > MAX_STRETCH:
        proportions = f"{layout.width}×{layout.height} pixels, and the scan has {size[0]}×{size[1]}"
        row.flags.setdefault(CHANGED, f"The layout was drawn on {proportions}.")
    layout, small = layout.resized(*size), at_working_size(pixels)
    is_negative = needs_inverting(to_grey(small), entry.polarity)
    quarters = (exif_quarters if layout.orientation is None else round(layout.orientation / 90)) % 4
    upright = _rotation(quarters, *size)
    view: dict[str, object] = {"scan": _placing(size, upright)}
    ink, erased = None, []
    if entry.binarized:
        files[".bin.png"], placed = _render_binarized(entry.binarized, size)
        ink = _rotated(placed.shrunk(small.shape, layout.width), quarters)
        erased = _erased_places(~to_grey(pixels) if is_negative else to_grey(pixels), placed, layout)
        view["binarized"] = _placing(placed.grey.shape[::-1], upright @ placed.to_page)
        row.binarization_confidence, row.erased_places = entry.binarized.confidence, len(erased)

    small, layout = _rotated(small, quarters), layout.moved(_moving(upright), *size[:: -1 if quarters % 2 else 1])
    shapes = shapes_of(layout, [shapely.transform(place, _moving(upright)) for place in erased])
    grey = ~to_grey(small) if is_negative else to_grey(small)
    view |= {"width": layout.width, "height": layout.height, "shapes": shapes, "order": order_of(layout, grey)}
    script = f"{SCRIPT_START}{entry.key!r}, {json.dumps(view, default=asdict)});\n"
    _measure(entry, row, layout, grey, ink)
    row.kinds = {shape.kind for shape in shapes}
    return {".js": script.encode(), **files, **_thumbnails(small, ink, shapes, layout.width)}


def _measure(entry: Entry, row: Row, layout: Layout, grey: Pixels, ink: Pixels | None) -> None:
    """Fill in the row's figures. The segmenter's confidence says nothing about a layout that has been corrected."""
    row.regions, row.lines = len(layout.regions), sum(len(region.lines) for region in layout.all_regions)
    row.prose_in_pictures = max(map(_long_lines, layout.writing), default=0)
    row.orientation = layout.orientation
    row.segmentation_confidence = None if entry.is_layout_corrected else _confidence(layout)
    tables = [table for table in layout.regions if isinstance(table, Table) and table.cells]
    row.grids = [None if entry.is_layout_corrected else table.confidence for table in tables]
    is_segmented = entry.is_segmented or bool(layout.regions)
    row.findings = inspect(grey, None if ink is None else ink < SHRUNK_INK_BELOW, layout, is_segmented)


def _long_lines(region: Region) -> int:
    """Return how many of its lines are as long as those of prose."""
    return sum(line.polygon.length**2 / 4 > PROSE_LENGTH * line.polygon.area for line in region.lines)


def _thumbnails(scan: Pixels, ink: Pixels | None, shapes: list[Shape], page_width: int) -> Files:
    size = scaled(scan.shape, THUMBNAIL_SIDE / max(scan.shape[:2]))
    thumbnail, erased = resize(scan, *size), [shape for shape in shapes if shape.kind == ERASED]
    return {
        ".thumb.jpg": _jpeg(thumbnail),
        ".bin.thumb.jpg": _jpeg(drawn(thumbnail if ink is None else resize(ink, *size), erased, page_width)),
        ".layout.thumb.jpg": _jpeg(drawn(thumbnail, shapes, page_width)),
    }


def _render_scan(scan: ScanPage, entry: Entry) -> tuple[bytes, Pixels, tuple[int, int], int]:
    """Return the scan as JPEG, its pixels, its width and height, and the quarter turns that EXIF still asks for.

    A JPEG file is copied, and read in full only to check its ink.
    """
    image = None if is_pdf(scan.path) else ImageFile(scan.path, scan.frame or None)  # None: the first page
    if image and image.header.format == "JPEG" and image.header.is_plain:
        pixels = image.read(colour=True, at_least=None if entry.binarized else WORKING_SIDE**2)
        return scan.path.read_bytes(), pixels, (image.header.width, image.header.height), 0
    pixels = image.read(colour=True, upright=False) if image and not entry.is_upright else scan.read(True).pixels
    quarters = EXIF_QUARTERS.get(image.header.orientation, 0) if image and not entry.is_upright else 0
    return _jpeg(pixels, image.header.profile if image else None), pixels, (pixels.shape[1], len(pixels)), quarters


def _render_binarized(binarized: Binarized, size: tuple[int, int]) -> tuple[bytes, _Placed]:
    """Return the image as PNG, and as it lies on a page of this width and height."""
    image = ImageFile(binarized.path)
    grey = image.read(upright=False)
    is_png = image.header.format == "PNG" and not image.header.rotated
    png = image.path.read_bytes() if is_png else encode_png(grey >= INK_BELOW)
    factor = size[0] / grey.shape[1]
    is_rescaled = np.array_equal(binarized.to_page, np.eye(3)) and abs(factor * len(grey) - size[1]) <= max(1, factor)
    return png, _Placed(grey, _scaling(factor) if is_rescaled else binarized.to_page)


def _erased_places(grey: Pixels, placed: _Placed, layout: Layout) -> list[shapely.Polygon]:
    """Return the clear marks of the scan that the binarized image lacks, inside the Border.

    In a picture, only its writing counts.
    """
    size, flags = placed.grey.shape[::-1], cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
    beneath = cv2.warpAffine(grey, placed.to_page[:2], size, flags=flags, borderMode=cv2.BORDER_REPLICATE)
    marks = erased_words(beneath, placed.grey < INK_BELOW)
    boxes = [shapely.box(x, y, x + width, y + height) for x, y, width, height in marks]
    places = [shapely.transform(box, _moving(placed.to_page)) for box in boxes]
    border = layout.border.polygon if layout.border else shapely.box(0, 0, layout.width, layout.height)
    pictures = [region.polygon for region in layout.regions if region.label == Label.DECORATION and not region.is_read]
    writing = [region.outline for region in layout.writing]

    def is_in(areas: list[shapely.Polygon], place: shapely.Polygon) -> bool:
        return any(shapely.contains_xy(area, *place.centroid.coords[0]) for area in areas)

    return [each for each in places if is_in([border], each) and (is_in(writing, each) or not is_in(pictures, each))]


def _confidence(layout: Layout) -> float | None:
    """Return the page's confidence, or if it has none, the lower of the Border's and the regions' mean by area."""
    if layout.confidence is not None:
        return layout.confidence
    rated = [region for region in layout.regions if region.confidence is not None and region.polygon.area]
    areas = [region.polygon.area for region in rated]
    mean = float(np.average([region.confidence or 0 for region in rated], weights=areas)) if rated else None
    return min((c for c in (mean, layout.border.confidence if layout.border else None) if c is not None), default=None)


def _rotation(quarters: int, width: int, height: int) -> np.ndarray:
    """Return the transform of a page's points for a clockwise rotation by so many quarters."""
    matrix = np.eye(3)
    for side in [height, width, height][:quarters]:
        matrix = np.array([[0, -1, side], [1, 0, 0], [0, 0, 1]]) @ matrix
    return matrix


def _rotated(pixels: Pixels, quarters: int) -> Pixels:
    return np.ascontiguousarray(np.rot90(pixels, -quarters))


def _moving(matrix: np.ndarray) -> Move:
    return lambda points: points @ matrix[:2, :2].T + matrix[:2, 2]


def _placing(size: tuple[int, ...], matrix: np.ndarray) -> dict[str, object]:
    """Return how the viewer lays an image of this width and height on the page."""
    return {"width": size[0], "height": size[1], "matrix": matrix[:2].T.ravel().tolist()}


def _scaling(factor: float) -> np.ndarray:
    return np.diag([factor, factor, 1])


def _jpeg(pixels: Pixels, profile: bytes | None = None) -> bytes:
    pixels = resize(pixels, *scaled(pixels.shape, min(1, LARGEST_JPEG_SIDE / max(pixels.shape))))
    profile = fitting_profile(profile, pixels.ndim)
    Image.fromarray(pixels).save(buffer := io.BytesIO(), "JPEG", quality=JPEG_QUALITY, icc_profile=profile)
    return buffer.getvalue()
