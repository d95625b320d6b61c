import io
import zlib

import numpy as np
import pypdfium2 as pdfium
import pytest
from pdf_forms import PASSWORD, image, scanned, sheet, write_pdf
from PIL import Image

from ocrd_saebin import InputError
from ocrd_saebin.imaging.documents import pages_of

RGB = np.random.default_rng(0).integers(0, 256, (300, 200, 3), np.uint8)  # 48 × 72 points at 300 dpi
GREY, INK = RGB[..., 0], RGB[..., 1] < 60
BITONAL = np.where(INK, 0, 255).astype(np.uint8)
WHITE = np.full((100, 67), 255, np.uint8)
FILL = "q 48 0 0 72 0 0 cm /I0 Do Q"

FORMS = {
    "colour": (scanned(RGB), RGB),
    "grey": (scanned(GREY), GREY),
    "jpeg-2000": (scanned(RGB, codec="JPX"), RGB),
    "stencil": (scanned(INK), BITONAL),
    "stream without an end": (scanned(GREY, edit=lambda data: data[:-4]), GREY),
    "page turned": (sheet(48, 72, image(RGB), entries="/Rotate 90"), np.rot90(RGB, -1)),
    "image turned": (sheet(72, 48, image(RGB), content="0 48 -72 0 72 0 cm /I0 Do"), np.rot90(RGB)),
    "cropped": (sheet(48, 72, image(RGB), entries="/CropBox [2.45 4.75 24.03 48]"), RGB[100:280, 10:100]),
    "on a larger sheet": (sheet(595, 842, image(RGB), content=f"1 0 0 1 100.37 333.3 cm {FILL}"), RGB),
    "with hidden text": (sheet(99, 99, image(RGB), content=f"{FILL} BT 3 Tr /F 9 Tf 40 80 Td (OCR) Tj ET"), RGB),
    "in strips": (
        sheet(
            48, 72, image(RGB[:100]), image(RGB[100:]), content="q 48 0 0 24 0 48 cm /I0 Do Q 48 0 0 48 0 0 cm /I1 Do"
        ),
        RGB,
    ),
    "in layers": (sheet(48, 72, image(WHITE), image(INK)), BITONAL),
}


def read(path, colour=True, **options):
    return [page.read(colour, **options) for page in pages_of(path)]


@pytest.mark.parametrize("form", FORMS)
def test_a_page_gives_the_scans_own_pixels(tmp_path, form):
    page, expected = FORMS[form]
    (scan,) = read(write_pdf(tmp_path / "a.PDF", [page]))
    assert scan.dpi == 300 and np.array_equal(scan.pixels, expected)


def test_any_size_and_resolution_is_kept_and_a_page_can_be_read_twice(tmp_path):
    rng = np.random.default_rng(1)
    cases = [(rng.integers(0, 256, rng.integers(150, 400, 2), np.uint8), dpi) for dpi in range(72, 620, 29)]
    cases.append((rng.integers(0, 256, (9001, 301), np.uint8), 600))
    pages = pages_of(write_pdf(tmp_path / "a.pdf", [scanned(*case) for case in cases]))
    for page, (pixels, dpi) in zip(pages, cases, strict=True):
        for scan in (page.read(), page.read()):
            assert np.array_equal(scan.pixels, pixels) and scan.dpi == (dpi if dpi >= 140 else None)


def test_files_of_other_programs(tmp_path):
    pages = [Image.fromarray(pixels) for pixels in (~INK, RGB)]
    pages[0].save(tmp_path / "pillow.pdf", save_all=True, append_images=pages[1:], resolution=400)
    pages[1].save(jpeg := io.BytesIO(), "JPEG")
    fax, photo = read(tmp_path / "pillow.pdf")
    assert np.array_equal(fax.pixels, BITONAL) and np.array_equal(photo.pixels, Image.open(jpeg)) and fax.dpi == 400

    wrapped = pdfium.PdfDocument.new()
    form = pdfium.PdfDocument(tmp_path / "pillow.pdf").page_as_xobject(0, wrapped).as_pageobject()
    form.transform(pdfium.PdfMatrix().scale(2, 2).translate(30, 40))
    (page := wrapped.new_page(595, 842)).insert_obj(form)
    page.gen_content()
    wrapped.save(tmp_path / "wrapped.pdf")
    (scan,) = read(tmp_path / "wrapped.pdf")
    assert np.array_equal(scan.pixels, BITONAL) and scan.dpi == 200


def test_what_is_not_one_scan_gets_a_fitting_grid(tmp_path):
    text, logo = "BT /F 20 Tf 5 30 Td (Type) Tj ET", "q 5 0 0 5 0 0 cm /I1 Do Q"
    sheets = [
        sheet(72, 144, content=text),
        sheet(72, 144, image(RGB), image(RGB), content=f"{text} {logo}"),
        sheet(48, 72, image(RGB), image(RGB), content=f"{FILL} {logo}"),
        sheet(48, 72, image(GREY[::2])),
        sheet(48, 72, image(WHITE), image(WHITE)),
        sheet(48, 72),
    ]
    scans = read(write_pdf(tmp_path / "a.pdf", sheets), colour=False)
    assert [scan.pixels.shape for scan in scans] == [(600, 300)] * 2 + [(300, 200)] * 4
    assert scans[0].pixels.min() == 0 and scans[-1].pixels.min() == 255


@pytest.mark.parametrize(
    "page",
    [
        *(scanned(RGB, codec=codec, edit=lambda data: data[: len(data) // 2]) for codec in ("DCT", "Flate")),
        *(scanned(RGB, codec=codec, edit=lambda data: b"?" * 99) for codec in ("DCT", "Flate", "JPX")),
    ],
    ids=["cut JPEG", "cut stream", "no JPEG", "no stream", "no JPEG 2000"],
)
def test_a_damaged_image_is_refused_and_the_next_page_is_read(tmp_path, page):
    damaged, sound = pages_of(write_pdf(tmp_path / "a.pdf", [page, scanned(GREY)]))
    with pytest.raises(InputError, match=r"a\.pdf, page 1: .* damaged"):
        damaged.read()
    assert np.array_equal(sound.read().pixels, GREY)


def test_a_file_that_cannot_be_opened_gets_its_cause(tmp_path):
    whole = write_pdf(tmp_path / "locked.pdf", [scanned(GREY)] * 3, PASSWORD).read_bytes()
    for name, content in {"cut": whole[: len(whole) // 2], "text": b"%PDF or not", "empty": b""}.items():
        (tmp_path / f"{name}.pdf").write_bytes(content)
    causes = {"locked": "encrypted", "cut": "damaged", "text": "damaged", "empty": "empty", "none": "No such file"}
    for name, cause in causes.items():
        with pytest.raises(InputError, match=rf"{name}\.pdf: cannot read the PDF: .*{cause}"):
            pages_of(tmp_path / f"{name}.pdf")


def test_a_large_page_is_refused_before_it_is_decoded(tmp_path):
    """Its data is damaged too, which decoding would find."""
    giant = image(GREY, edit=lambda data: zlib.compress(b"")[:3], size=(50_000, 40_000))
    hidden = sheet(48, 72, image(RGB), giant, content=f"{FILL} 5 0 0 5 0 0 cm /I1 Do")
    for page in pages_of(write_pdf(tmp_path / "a.pdf", [sheet(400, 500, giant), hidden])):
        with pytest.raises(InputError, match=rf"page {page.number}: 2000 megapixels are more than max_megapixels"):
            page.read()
