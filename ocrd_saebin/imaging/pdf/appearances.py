"""How an annotation looks that stores no appearance. Viewers make one up, but PDFium does so only for some kinds."""

import math
import textwrap
from typing import Any

import pikepdf

from .placement import numbers, path

COLOUR_OPERATORS = {1: "g", 3: "rg", 4: "k"}  # for filling, by the number of components; in capitals they stroke
KINDS = ("/Square", "/Circle", "/Polygon", "/PolyLine", "/Line", "/FreeText", "/Widget")
PASSWORD = 1 << 13  # a field's flag
CIRCLE_CORNERS = 48
FONT_SIZE, LETTER_WIDTH = 10, 0.5  # of free text; a letter's mean width is a share of the size


def has_box(annotation: Any) -> bool:
    """Tell whether this entry of a page's list is an annotation with a place. Viewers pass over any other."""
    box = annotation.get("/Rect") if isinstance(annotation, pikepdf.Dictionary) else None
    return isinstance(box, pikepdf.Array) and len(box) == 4


def missing_appearance(annotation: Any) -> bytes:
    """Return the drawing of a shape, free text or a field in the page's coordinates, or nothing if none is needed.

    It may name the font `/Helv`, and the graphics state `/GS` for the annotation's opacity.
    """
    if not has_box(annotation) or str(annotation.get("/Subtype")) not in KINDS or "/N" in annotation.get("/AP", {}):
        return b""
    kind, box = str(annotation.get("/Subtype")), pikepdf.Rectangle(annotation.Rect)
    width = float(annotation.get("/BS", {}).get("/W", [*annotation.get("/Border", []), 1, 1, 1][2]))
    if len(points := _outline(annotation, kind, box, width / 2)) < 2:
        return b""
    is_text, is_closed = kind in ("/FreeText", "/Widget"), kind not in ("/Line", "/PolyLine")
    ground = annotation.get("/MK", {}).get("/BG", annotation.get("/C" if is_text else "/IC", []))
    fill = _colour(ground) if is_closed else ""
    stroke = _colour(annotation.get("/C", [0])).upper() if width and not is_text else ""
    painting = "B" if fill and stroke else "f" if fill else "S" if stroke else "n"
    opacity = "/GS gs" if annotation.get("/CA", 1) < 1 else ""
    shape = f"{opacity} {fill} {stroke} {width:f} w {path(points)} {'h' * is_closed} {painting} "
    return (shape + (_text(annotation, box) if is_text else "")).encode()


def _outline(annotation: Any, kind: str, box: pikepdf.Rectangle, inset: float) -> list[tuple[float, float]]:
    left, bottom, right, top = box.llx + inset, box.lly + inset, box.urx - inset, box.ury - inset
    if kind in ("/Square", "/FreeText", "/Widget"):
        return [(left, bottom), (right, bottom), (right, top), (left, top)]
    if kind == "/Circle":
        angles = (math.tau * corner / CIRCLE_CORNERS for corner in range(CIRCLE_CORNERS))
        shares = (((1 + math.cos(angle)) / 2, (1 + math.sin(angle)) / 2) for angle in angles)
        return [(left + x * (right - left), bottom + y * (top - bottom)) for x, y in shares]
    values = [float(value) for value in annotation.get("/L" if kind == "/Line" else "/Vertices", [])]
    return list(zip(values[::2], values[1::2], strict=False))


def _colour(components: Any) -> str:
    operator = COLOUR_OPERATORS.get(len(components))
    return f"{numbers(components)} {operator}" if operator else ""


def _text(annotation: Any, box: pikepdf.Rectangle) -> str:
    """Return the operators that set the annotation's text in its box, in the size and the colour that it asks for."""
    text, entries = annotation.get("/Contents"), dict(annotation.get("/Parent", {}).items()) | dict(annotation.items())
    if annotation.Subtype == "/Widget":
        text = None if int(entries.get("/Ff", 0)) & PASSWORD else entries.get("/V")
    if not isinstance(text, pikepdf.String):
        return ""
    style = str(entries.get("/DA", "")).encode("ascii", "ignore").decode()
    words = style.split()
    size = (float(words[words.index("Tf") - 1]) if "Tf" in words else 0) or FONT_SIZE
    letters = max(int(box.width / size / LETTER_WIDTH), 1)
    lines = (line for part in str(text).splitlines() for line in textwrap.wrap(part, letters))
    shown = " ".join(f"<{line.encode('cp1252', 'replace').hex()}> '" for line in lines)
    return f"BT 0 g {style} /Helv {size:f} Tf {size:f} TL {box.llx + 2:f} {box.ury:f} Td {shown} ET"
