"""A file that may be PAGE or ALTO: reading it, and the image that it names."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from pathlib import Path
from xml.sax.saxutils import escape

from lxml import etree

from ..errors import InputError, reading
from ..layout import Label, Layout
from . import alto, pagexml
from .ledger import Ledger, Role
from .shapes import name_of, parse_xml

KIND = "PAGE or ALTO file"
CHUNK = 1 << 15  # bytes
ROOTS = {"PcGts": "page", "alto": "alto"}
SCAN_COPY, CLASS_MAP, OVERLAY = ".scan.png", ".classes.png", ".overlay.png"  # endings of the pictures beside one
NOT_IN_XML = re.compile(r"[\x00-\x1f\ud800-\udfff]")  # control characters, and bytes of a name that is not UTF-8
IMAGE_NAME = re.compile(
    r"""<!--.*?-->|\simageFilename\s*=\s*(?:"([^"]*)"|'([^']*)')|<(?:\w+:)?fileName\s*>([^<]*)""", re.DOTALL
)
OTHER_ENCODING = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["'](?!utf-?(8|16))""", re.IGNORECASE)


def read_layout(
    path: Path, annotations: Label = Label.IGNORED, size: tuple[int, int] | None = None, ignored: Collection[str] = ()
) -> Layout:
    """Return the shapes, scaled to an image of `size` (width, height) if that is given.

    `annotations` is the class for handwritten notes that are marked as graphics. PAGE regions whose tag is among
    `ignored` belong to no class.
    """
    with reading(path, KIND):
        page = page_element(path)
        layout = alto.layout_of(page) if is_alto(page) else pagexml.layout_of(page, annotations, ignored)
    return layout.resized(*size) if size else layout


def stated_size(path: Path) -> tuple[int, int]:
    """Return the page's (width, height), which is much quicker to get than its shapes."""
    with reading(path, KIND):
        page = page_element(path)
        return alto.size_of(page) if is_alto(page) else pagexml.size_of(page)


def image_name(path: Path) -> str:
    """Return the name of the scan that the file names, or an empty string."""
    with reading(path, KIND):
        page = page_element(path)
        return alto.image_name(page) if is_alto(page) else page.get("imageFilename", "")


def check_image_name(name: str, blamed: Path) -> None:
    if NOT_IN_XML.search(name):
        raise InputError(f"{blamed}: the scan's name has a character that XML cannot hold; rename the file")


def with_image_name(content: bytes, name: str, path: Path) -> bytes:
    """Return the file's content with another name for its scan.

    No other byte changes, since it may be someone's work.
    """
    check_image_name(name, path)
    codec = {b"\xff\xfe": "utf-16-le", b"\xfe\xff": "utf-16-be"}.get(content[:2], "utf-8")
    with reading(path, KIND):
        text = content.decode(codec, "surrogateescape")
    if not (found := next((match for match in IMAGE_NAME.finditer(text) if match.lastindex), None)):
        return content
    name = escape(name, {'"': "&quot;", "'": "&apos;"})
    if OTHER_ENCODING.match(content):
        name = name.encode("ascii", "xmlcharrefreplace").decode()
    start, end = found.span(found.lastindex or 0)
    return (text[:start] + name + text[end:]).encode(codec, "surrogateescape")


def without_pictures(files: Sequence[Path]) -> list[Path]:
    """Return the files, less the copies of scans, overlays and class maps that go with layouts.

    Where no ledger knows a file, its name tells, if the layout is beside it.
    """
    ledgers = {folder: Ledger(folder) for folder in {file.parent for file in files}}

    def is_picture(file: Path) -> bool:
        if record := ledgers[file.parent].records.get(file.name):
            return record.role == Role.PICTURE
        stem = Path(file.stem)
        has_ending = stem.suffix == Path(SCAN_COPY).stem or file.name.endswith((CLASS_MAP, OVERLAY))
        return has_ending and any(file.with_name(stem.stem + end).exists() for end in (".xml", ".alto.xml"))

    return [file for file in files if not is_picture(file)]


def is_page_file(path: Path) -> bool:
    """Return whether it holds shapes, as PAGE or ALTO, and not pixels."""
    return path.suffix.lower() == ".xml"


def xml_format(path: Path) -> str | None:
    """Return `page`, `alto`, or `other` for METS and the like, by the first element, or None if it cannot be told."""
    parser = etree.XMLPullParser(["start"], resolve_entities=False)  # left open, or an older lxml takes half a tag
    with suppress(OSError, ValueError, etree.LxmlError), path.open("rb") as file:
        while chunk := file.read(CHUNK):
            parser.feed(chunk)
            for _, root in parser.read_events():
                return ROOTS.get(name_of(root), "other")
    return None


def page_element(path: Path) -> etree._Element:
    root = parse_xml(path)
    pages = root.findall("{*}Page") or root.findall("{*}Layout/{*}Page")
    if len(pages) != 1:
        raise ValueError(f"it has {len(pages) or 'no'} Page elements, and needs one")
    return pages[0]


def is_alto(page: etree._Element) -> bool:
    return name_of(page.getparent()) == "Layout"
