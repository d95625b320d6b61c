"""PDF files written object by object, in the forms that scanners and their software use."""

import io
import zlib

import numpy as np
from PIL import Image

FONT = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >>"
PASSWORD = f"/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <{'01' * 32}> /U <{'02' * 32}> >> /ID [<03> <03>]"


def image(pixels, codec="Flate", edit=lambda data: data, size=None):
    """An image object as its dictionary's entries and its data. A boolean array makes a stencil, black where true."""
    height, width = size or pixels.shape[:2]
    colours = f"/BitsPerComponent 8 /ColorSpace /Device{'RGB' if pixels.ndim == 3 else 'Gray'}"
    if pixels.dtype == bool:
        colours, pixels = "/ImageMask true", np.packbits(~pixels, axis=1)
    if codec == "Flate":
        data = zlib.compress(pixels.tobytes(), 1)
    else:
        Image.fromarray(pixels).save(buffer := io.BytesIO(), {"DCT": "JPEG", "JPX": "JPEG2000"}[codec])
        data = buffer.getvalue()
    return f"/Subtype /Image /Width {width} /Height {height} {colours} /Filter /{codec}Decode", edit(data)


def sheet(width, height, *images, content=None, entries=""):
    """A page of so many points. Unless `content` places them, as /I0 and so on, the images fill it."""
    filling = " ".join(f"q {width} 0 0 {height} 0 0 cm /I{number} Do Q" for number in range(len(images)))
    return f"/MediaBox [0 0 {width} {height}] {entries}", images, content or filling


def scanned(pixels, dpi=300, **options):
    return sheet(*(round(side * 72 / dpi, 2) for side in pixels.shape[1::-1]), image(pixels, **options))


def write_pdf(path, sheets, trailer=""):
    objects, kids = [b"<< /Type /Catalog /Pages 2 0 R >>", b""], []

    def add(entries, data=None):
        stream = b"" if data is None else b" /Length %d >>\nstream\n%b\nendstream" % (len(data), data)
        objects.append(f"<< {entries}".encode() + (stream or b" >>"))
        return f"{len(objects)} 0 R"

    for entries, images, content in sheets:
        named = " ".join(f"/I{number} {add(*image)}" for number, image in enumerate(images))
        resources, contents = f"/Resources << /XObject << {named} >> {FONT} >>", add("", content.encode())
        kids.append(add(f"/Type /Page /Parent 2 0 R {entries} {resources} /Contents {contents}"))
    objects[1] = f"<< /Type /Pages /Count {len(kids)} /Kids [{' '.join(kids)}] >>".encode()
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(b"%PDF-1.5\n")
        table = f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
        for number, body in enumerate(objects, 1):
            table += f"{file.tell():010d} 00000 n \n"
            file.write(b"%d 0 obj\n%b\nendobj\n" % (number, body))
        table += f"trailer\n<< /Size {len(objects) + 1} /Root 1 0 R {trailer} >>\nstartxref\n{file.tell()}\n%%EOF\n"
        file.write(table.encode())
    return path
