"""Writing PDF files: a new one of pictures, or an old one with its pages placed anew."""

import io
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, TypeAlias

import img2pdf
import pikepdf
import shapely
from pikepdf import Array, Dictionary, Matrix

from .annotations import moved_annotations, unshare_annotations
from .content import copy_of, rewritten
from .files import opened
from .grid import Box, text_boxes
from .navigation import Move, move_destinations, repeat_labels
from .placement import Placement, numbers, path

Picture: TypeAlias = Path | int  # an image file, or the index of the page that shows it in an earlier PDF of ours

VERSION = "1.6"  # the first with `/UserUnit`, which a very large page needs
PICTURE = "/Picture"  # its name on a page that is placed anew
SEAM = 1  # The white beneath a page stays so many points inside its edge, or a viewer would show a hairline.
OUTDATED = ("/BleedBox", "/TrimBox", "/ArtBox", "/Thumb", "/VP", "/Annots")


def of_pictures(pictures: Sequence[Picture], earlier: Path) -> bytes:
    """Return a PDF with a page for each picture. None is compressed again."""
    with _pages_with(pictures, earlier) as pages, pikepdf.new() as pdf:
        pdf.pages.extend([pages[picture] for picture in pictures])
        return _saved(pdf, VERSION)


def placed_anew(source: Path, parts: Sequence[Sequence[tuple[Placement, Picture]]], earlier: Path) -> bytes:
    """Return the PDF with the parts that each page has in its place. A page without any stays, as does all else."""
    pictures = [picture for new in parts for placement, picture in new if placement.has_new_pixels]
    with opened(source) as file:
        editable = file.editable()
    with _pages_with(pictures, earlier) as pages, editable as pdf:
        unshare_annotations(pdf)
        moves, origins = {}, list[int]()
        for index, page in enumerate(list(pdf.pages)):
            if new := parts[index]:
                with opened(source) as file, file.page(index) as (drawn, _):
                    texts = text_boxes(drawn)
                images = [_image(pdf, pages[picture]) if one.has_new_pixels else None for one, picture in new]
                moves[page.obj.objgen] = move = _place(pdf, page, [placement for placement, _ in new], images, texts)
                for offset, (half, _) in enumerate(move.pages[1:], 1):
                    pdf.pages.insert(len(origins) + offset, pikepdf.Page(half))
            origins += [index] * (len(new) if new else 1)
        move_destinations(pdf, moves)
        if len(origins) > len(set(origins)):
            repeat_labels(pdf, origins)
        return _saved(pdf)


@contextmanager
def _pages_with(pictures: Sequence[Picture], earlier: Path) -> Iterator[dict[Picture, pikepdf.Page]]:
    """Yield the page that shows each picture."""
    pages: dict[Picture, pikepdf.Page] = {}
    with ExitStack() as files:
        if images := [picture for picture in pictures if isinstance(picture, Path)]:
            engine = img2pdf.Engine.internal  # the other one refuses the whole book for one tiny page
            content = img2pdf.convert([image.read_bytes() for image in images], nodate=True, engine=engine)
            pages.update(zip(images, files.enter_context(pikepdf.open(io.BytesIO(content))).pages, strict=True))
        if len(images) < len(pictures):
            pages.update(enumerate(files.enter_context(pikepdf.open(earlier)).pages))
        yield pages


def _image(pdf: pikepdf.Pdf, page: pikepdf.Page) -> Any:
    """Return a copy in this PDF of the picture on a page that we or img2pdf wrote."""
    images = page.Resources.XObject
    return pdf.copy_foreign(images[PICTURE] if PICTURE in images else next(iter(images.values())))


def _place(pdf: pikepdf.Pdf, page: Any, placements: list[Placement], images: list[Any], texts: list[Box]) -> Move:
    """Make the new pages. The first is the old page itself, so that whatever refers to that still finds it."""
    frame = pikepdf.Rectangle(page.cropbox)
    annotations = moved_annotations(pdf, page, placements)
    entries = [_entries(pdf, page.obj, *pair, texts) for pair in zip(placements, images, strict=True)]
    for key in (key for key in OUTDATED if key in page.obj):
        del page.obj[key]
    shared = {key: value for key, value in page.obj.items() if key not in ("/Parent", "/StructParents", "/B")}
    pages = [page.obj, *(pdf.make_indirect(Dictionary(shared)) for _ in placements[1:])]
    for new, own_entries, own_annotations in zip(pages, entries, annotations, strict=True):
        for annotation in own_annotations:
            annotation.P = new
        for key, value in own_entries.items():
            new[key] = value
        if own_annotations:
            new.Annots = Array(map(pdf.make_indirect, own_annotations))
    return Move((frame.llx, frame.ury), list(zip(pages, placements, strict=True)))


def _entries(pdf: pikepdf.Pdf, page: Any, placement: Placement, image: Any, texts: list[Box]) -> dict[str, Any]:
    """Return a new page's size, content and resources."""
    is_kept = [placement.distance(box) == 0 for box in texts]
    content, resources = rewritten(pdf, page, is_kept, text_only=image is not None)
    width, height = placement.size
    if image is None:
        paper = f"{numbers(placement.paper)} {'rg' if len(placement.paper) == 3 else 'g'}"
        white = shapely.get_coordinates(shapely.Polygon(placement.outline).buffer(-SEAM, join_style="mitre"))
        ground = f"q {paper} 0 0 {numbers(placement.size)} re f 1 g {path(white)} f Q"  # the old page lies on white
    else:
        resources.XObject[PICTURE] = image
        ground = f"q {numbers([width, 0, 0, height, 0, 0])} cm {PICTURE} Do Q"
    if "/Pattern" in resources:
        resources.Pattern = {name: _moved(pdf, pattern, placement) for name, pattern in resources.Pattern.items()}
    contents = pdf.make_stream(f"{ground} q {placement.entry()}".encode() + content + b"\nQ")
    box = [0, 0, width, height]
    return {"/MediaBox": box, "/CropBox": box, "/Rotate": 0, "/Resources": resources, "/Contents": contents}


def _moved(pdf: pikepdf.Pdf, pattern: Any, placement: Placement) -> Any:
    """Return a copy of a pattern for the new page. Patterns are fixed to the page, whatever `cm` says."""
    is_tiling = isinstance(pattern, pikepdf.Stream)
    copy = copy_of(pdf, pattern, pattern.read_bytes()) if is_tiling else Dictionary(dict(pattern.items()))
    copy.Matrix = (Matrix(pattern.get("/Matrix", Matrix())) @ Matrix(*placement.matrix)).as_array()
    return copy


def _saved(pdf: pikepdf.Pdf, version: str = "") -> bytes:
    """Return the file's bytes. Its images keep their coding, and it keeps any restrictions on its use."""
    pdf.save(
        buffer := io.BytesIO(),
        min_version=version,
        fix_metadata_version=False,
        encryption=pdf.is_encrypted,
        deterministic_id=not pdf.is_encrypted,
    )
    return buffer.getvalue()
