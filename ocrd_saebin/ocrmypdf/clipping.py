"""OCRmyPDF clips a text layer to its page's box before it moves the layer into place. Readers lose what is clipped."""

from pathlib import Path

import pikepdf

LAYER_PREFIX = "/OCR-"  # OCRmyPDF's names for the forms that hold its text layers begin like this.


def unclip_text_layers(file: Path) -> None:
    """Widen the layers' bounds on pages that are rotated or scaled, or whose box does not start at zero."""
    with pikepdf.open(file) as pdf:
        layers = [(page, layer) for page in pdf.pages if _is_affected(page) for layer in _text_layers(page)]
        if not layers:
            return
        for page, layer in layers:
            box = pikepdf.Rectangle(page.mediabox)
            side = max(box.width, box.height) * float(page.get("/UserUnit", 1))
            layer.BBox = [0, 0, side, side]
        pdf.save(unclipped := file.with_suffix(".unclipped.pdf"), linearize=pdf.is_linearized)
    unclipped.replace(file)


def _is_affected(page: pikepdf.Page) -> bool:
    origin = pikepdf.Rectangle(page.mediabox).lower_left
    return origin != (0, 0) or page.rotation % 180 != 0 or page.get("/UserUnit", 1) != 1


def _text_layers(page: pikepdf.Page) -> list[pikepdf.Object]:
    return [form for name, form in page.resources.get("/XObject", {}).items() if name.startswith(LAYER_PREFIX)]
