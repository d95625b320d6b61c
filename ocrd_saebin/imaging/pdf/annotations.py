"""Moving a page's annotations with its content, so that each covers and marks what it did before."""

from typing import Any

import numpy as np
import pikepdf
import shapely
from pikepdf import Array, Dictionary, Matrix, Name, Rectangle

from .appearances import has_box, missing_appearance
from .placement import Placement, numbers

ICONS = (Name.Text, Name.FileAttachment, Name.Sound)
POINT_LISTS = ("/QuadPoints", "/Vertices", "/L", "/CL")
HIDDEN, NO_ROTATE = 2, 16  # flags
HELVETICA = {"/Type": Name.Font, "/Subtype": Name.Type1, "/BaseFont": Name.Helvetica, "/Encoding": Name.WinAnsiEncoding}


def unshare_annotations(pdf: pikepdf.Pdf) -> None:
    """Give each page annotations of its own, or one that several pages list would be moved for each of them."""
    seen = set()
    for page in (page for page in pdf.pages if "/Annots" in page):
        own = Array()
        for annotation in filter(has_box, page.Annots):
            is_shared = not annotation.is_indirect or annotation.objgen in seen
            own.append(pdf.make_indirect(_copy(annotation)) if is_shared else annotation)
            seen.add(annotation.objgen)
        page.Annots = own


def _copy(annotation: Any) -> Dictionary:
    return Dictionary(dict(annotation.items()))


def moved_annotations(pdf: pikepdf.Pdf, page: Any, placements: list[Placement]) -> list[list[Any]]:
    """Return the annotations of each new page. One that is on none goes to the nearest, so that no comment is lost."""
    moved: list[list[Any]] = [[] for _ in placements]
    frame, rotation = shapely.box(*map(float, page.cropbox)), int(page.obj.get("/Rotate", 0))
    annotations = list(page.obj.get("/Annots", []))
    anchors = [(one.Parent if has_box(one.get("/Parent")) else one).Rect for one in annotations]  # a pop-up's note
    for annotation, anchor in zip(annotations, anchors, strict=True):
        distances = [placement.distance(anchor) for placement in placements]
        targets = [index for index, distance in enumerate(distances) if distance == min(distances)]
        if not frame.intersects(shapely.box(*map(float, annotation.Rect)).envelope):
            annotation.F = int(annotation.get("/F", 0)) | HIDDEN  # as the crop box hid it
        copies = [annotation, *(_copy(annotation) for _ in targets[1:])]
        for index, copy in zip(targets, copies, strict=True):
            _move(pdf, copy, placements[index], rotation)
            moved[index].append(copy)
    return moved


def _move(pdf: pikepdf.Pdf, annotation: Any, placement: Placement, rotation: int) -> None:
    box = Rectangle(annotation.Rect)
    if annotation.get("/Subtype") in ICONS:  # it stays upright, and on the page
        size = np.array([box.width, box.height])
        corner = (placement.move(annotation.Rect).mean(axis=0) - size / 2).clip(0, placement.size - size)
        annotation.Rect = Array([*corner.tolist(), *(corner + size).tolist()])
        return
    turn = Matrix()
    if int(annotation.get("/F", 0)) & NO_ROTATE:  # a viewer turns it back around its upper left corner
        turn = Matrix().translated(box.llx, box.ury).rotated(rotation).translated(-box.llx, -box.ury)
    if drawing := missing_appearance(annotation):
        opacity = {"/CA": annotation.get("/CA", 1), "/ca": annotation.get("/CA", 1)}
        resources = {"/Font": {"/Helv": HELVETICA}, "/ExtGState": {"/GS": opacity}}
        annotation.AP = {"/N": _form(pdf, drawing, box.as_array(), resources)}
    new_box = Array(placement.move_box(turn.transform(box).as_array()).bounds)

    def moved(appearance: Any) -> Any:
        """Return the form inside one that places it, or the same of each form in a dictionary."""
        if isinstance(appearance, Dictionary):
            return Dictionary({state: moved(form) for state, form in appearance.items()})
        if not isinstance(appearance, pikepdf.Stream) or "/BBox" not in appearance:
            return appearance
        appearance.Subtype = Name.Form
        content = f"{placement.entry()} {numbers((_fit(appearance, box) @ turn).shorthand)} cm /Old Do"
        return _form(pdf, content.encode(), new_box, {"/XObject": {"/Old": appearance}})

    annotation.Rect = new_box
    if "/AP" in annotation:
        annotation.AP = moved(annotation.AP)
    for key in (key for key in POINT_LISTS if key in annotation):
        annotation[key] = Array(placement.move(annotation[key]).ravel().tolist())
    if "/InkList" in annotation:
        annotation.InkList = Array([placement.move(stroke).ravel().tolist() for stroke in annotation.InkList])


def _fit(appearance: Any, box: Rectangle) -> Matrix:
    """Return the matrix by which a viewer fits an appearance into its annotation's box."""
    own = Matrix(appearance.get("/Matrix", Matrix())).transform(Rectangle(appearance.BBox))
    across, up = box.width / (own.width or 1), box.height / (own.height or 1)
    return Matrix(across, 0, 0, up, box.llx - across * own.llx, box.lly - up * own.lly)


def _form(pdf: pikepdf.Pdf, content: bytes, box: Array, resources: dict[str, Any]) -> pikepdf.Stream:
    return pdf.make_stream(content, Type=Name.XObject, Subtype=Name.Form, BBox=box, Resources=Dictionary(resources))
