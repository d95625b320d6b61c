"""A layout as a file of its own, with an image that has the pixels which it was drawn on."""

import logging
import os
from pathlib import Path

from ..errors import InputError, check_choice
from ..imaging.decoding import ImageFile, Scan
from ..imaging.encoding import encode_scan
from ..layout import Layout
from ..runtime.files import IMAGE_SUFFIXES, checksum, file_checksum, list_files, write_atomically
from .altowriter import alto_file
from .layoutfile import SCAN_COPY, check_image_name
from .pagewriter import page_file

WRITERS = {"page": page_file, "alto": alto_file}

log = logging.getLogger(__name__)


def save_layout(layout: Layout, path: Path, image: Path | None, format: str | None) -> None:
    """Write PAGE or ALTO, and beside it the scan, where the file could not name that otherwise."""
    if path.suffix.lower() != ".xml":
        raise InputError(f"{path}: a layout is saved as PAGE or ALTO, so the name must end in .xml")
    format = format or ("alto" if path.name.lower().endswith(".alto.xml") else "page")
    check_choice("format", format, list(WRITERS))
    stem = path.with_name(path.stem.removesuffix(".alto"))
    in_memory = layout._in_memory if isinstance(layout._in_memory, Scan) else None
    scan = image or layout.scan or in_memory or _namesake(stem, layout)
    if image and in_memory and image.is_file() and not _can_be_named(ImageFile(image)):
        scan = in_memory  # it may be any of the file's pages, upright or not
    if isinstance(scan, Scan):
        name = _write_pixels(scan, stem)
    elif scan and scan.is_file():
        name = _name_of_file(scan, stem, beside=format == "alto")
    elif scan and image:
        log.warning("%s: is not there yet, and %s names it as it was asked to", scan, path)
        name = scan.name if format == "alto" else os.path.relpath(scan, path.parent)
    else:
        log.warning(
            "%s: names no image, since %s; give one as `image`", path, f"{scan} is gone" if scan else "it has none"
        )
        name = ""
    check_image_name(name, path)
    write_atomically(path, WRITERS[format](name, layout))


def _name_of_file(scan: Path, stem: Path, beside: bool) -> str:
    """Return the name by which a layout refers to the scan, which is copied if need be.

    ALTO wants its image `beside` it, since eScriptorium knows an image by its bare name.
    """
    image, folder = ImageFile(scan), stem.parent.resolve()
    if not _can_be_named(image):
        return _write_pixels(image.scan(colour=True), stem)
    if not beside or scan.parent.resolve() == folder:
        return os.path.relpath(scan.parent.resolve() / scan.name, folder)
    content, copy = scan.read_bytes(), folder / scan.name
    if copy.exists() and file_checksum(copy) != checksum(content):
        copy = folder / f"{stem.name}.scan{scan.suffix}"
    write_atomically(copy, content)
    return copy.name


def _can_be_named(image: ImageFile) -> bool:
    """Return whether a layout can name the file. PAGE and ALTO know neither EXIF rotation nor frames."""
    return not image.header.rotated and len(image.frames()) == 1


def _write_pixels(scan: Scan, stem: Path) -> str:
    write_atomically(copy := stem.with_name(stem.name + SCAN_COPY), encode_scan(scan))
    return copy.name


def _namesake(stem: Path, layout: Layout) -> Path | None:
    """Return the image of the same name and size, for a layout that knows no scan."""
    namesakes = (file for file in list_files(stem.parent, IMAGE_SUFFIXES) if file.stem == stem.name)
    size = layout.height, layout.width
    return next((file for file in namesakes if ImageFile(file).header.upright_shape == size), None)
