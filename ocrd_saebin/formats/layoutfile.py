"""Reading a file that may be PAGE or ALTO."""

from pathlib import Path

from lxml import etree

from ..errors import reading
from ..layout import Label, Layout
from . import alto, pagexml
from .shapes import name_of, parse_xml

KIND = "PAGE or ALTO file"
ROOTS = {"PcGts": "page", "alto": "alto"}


def read_layout(path: Path, annotations: Label = Label.IGNORED, size: tuple[int, int] | None = None) -> Layout:
    """The shapes, scaled to an image of `size` (width, height) if that is given.

    `annotations` is the class for handwritten notes that are marked as graphics.
    """
    with reading(path, KIND):
        page = _page_element(path)
        layout = alto.layout_of(page) if _is_alto(page) else pagexml.layout_of(page, annotations)
    return layout.resized(*size) if size else layout


def stated_size(path: Path) -> tuple[int, int]:
    """The page's (width, height), which is much quicker to get than its shapes."""
    with reading(path, KIND):
        page = _page_element(path)
        return alto.size_of(page) if _is_alto(page) else pagexml.size_of(page)


def image_name(path: Path) -> str:
    """The scan that the file names; empty if it names none."""
    with reading(path, KIND):
        page = _page_element(path)
        return alto.image_name(page) if _is_alto(page) else page.get("imageFilename", "")


def is_page_file(path: Path) -> bool:
    """Whether it holds shapes, as PAGE or ALTO, and not pixels."""
    return path.suffix.lower() == ".xml"


def xml_format(path: Path) -> str | None:
    """`page`, `alto`, or `other` for METS and the like, by the first element; None if it cannot be told."""
    try:
        with path.open("rb") as file:
            _, root = next(etree.iterparse(file, events=["start"], resolve_entities=False))
        return ROOTS.get(name_of(root), "other")
    except (OSError, ValueError, StopIteration, etree.LxmlError):
        return None


def _page_element(path: Path) -> etree._Element:
    root = parse_xml(path)
    pages = root.findall("{*}Page") or root.findall("{*}Layout/{*}Page")
    if len(pages) != 1:
        raise ValueError(f"it has {len(pages) or 'no'} Page elements, and needs one")
    return pages[0]


def _is_alto(page: etree._Element) -> bool:
    return name_of(page.getparent()) == "Layout"
