"""A layout as a file of its own."""

import os
from pathlib import Path

from ..errors import InputError, check_choice
from ..layout import Layout
from ..runtime.files import IMAGE_SUFFIXES, list_files, write_atomically
from .altowriter import alto_file
from .pagewriter import page_file

WRITERS = {"page": page_file, "alto": alto_file}


def save_layout(layout: Layout, path: Path, image: Path | None, format: str | None) -> None:
    """Write PAGE or ALTO that names the image by its path from there."""
    if path.suffix.lower() != ".xml":
        raise InputError(f"{path}: a layout is saved as PAGE or ALTO, so the name must end in .xml")
    format = format or ("alto" if path.name.lower().endswith(".alto.xml") else "page")
    check_choice("format", format, list(WRITERS))
    name = os.path.relpath(image or _image_beside(path), path.parent)
    write_atomically(path, WRITERS[format](name, layout))


def _image_beside(path: Path) -> Path:
    """The image of the same name, for a layout of pixels in memory. Both formats must name one, even if none exists."""
    stem = path.stem.removesuffix(".alto")
    namesakes = (file for file in list_files(path.parent, IMAGE_SUFFIXES) if file.stem == stem)
    return next(namesakes, path.with_name(f"{stem}.png"))
