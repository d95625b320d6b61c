"""PDF files written object by object, in the forms that scanners and their software use."""

import io
import zlib

import numpy as np
from PIL import Image

from ocrd_saebin.imaging.documents import pages_of

RGB = np.random.default_rng(0).integers(0, 256, (300, 200, 3), np.uint8)  # 48 × 72 points at 300 dpi
GREY, INK = RGB[..., 0], RGB[..., 1] < 60
WHITE = np.full((100, 67), 255, np.uint8)
FILL = "q 48 0 0 72 0 0 cm /I0 Do Q"
FOOTER = "BT /F 6 Tf 10 4 Td (Digitized by a library) Tj ET"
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


def masked(colours, mask, key="Mask"):
    """An image object that shows through another: a stencil as its `Mask`, or a grey image as its `SMask`."""
    return f"{colours[0]} /{key} @", colours[1], mask


def form(content, *images, matrix="1 0 0 1 0 0"):
    """A form object, whose content places its own images as /I0 and so on."""
    named = " ".join(f"/I{number} @" for number in range(len(images)))
    entries = f"/Subtype /Form /BBox [0 0 999 999] /Matrix [{matrix}] /Resources << /XObject << {named} >> {FONT} >>"
    return entries, content.encode(), *images


def sheet(width, height, *images, content=None, entries=""):
    """A page of so many points. Unless `content` places them, as /I0 and so on, the images fill it."""
    filling = " ".join(f"q {width} 0 0 {height} 0 0 cm /I{number} Do Q" for number in range(len(images)))
    return f"/MediaBox [0 0 {width} {height}] {entries}", images, content or filling


def scanned(pixels, dpi=300, **options):
    return sheet(*(round(side * 72 / dpi, 2) for side in pixels.shape[1::-1]), image(pixels, **options))


def write_pdf(path, sheets, trailer=""):
    objects, kids = [b"<< /Type /Catalog /Pages 2 0 R >>", b""], []

    def add(entries, data=None, *parts):
        """Each @ in the entries refers to the next of the parts."""
        for part in parts:
            entries = entries.replace("@", add(*part), 1)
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


def read(path, colour=True, **options):
    return [page.read(colour, **options) for page in pages_of(path)]
