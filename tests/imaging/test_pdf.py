import io
import multiprocessing
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import numpy as np
import pikepdf
import pypdfium2 as pdfium
import pytest
from pdf_forms import FILL, FOOTER, GREY, INK, RGB, WHITE, form, image, masked, read, scanned, sheet, write_pdf
from PIL import Image
from support import saebin

from ocrd_saebin.imaging.documents import ScanPage, pages_of

BITONAL = np.where(INK, 0, 255).astype(np.uint8)
WHITE_150_DPI = np.full((150, 100), 255, np.uint8)
BLACK = image(np.zeros((100, 67), np.uint8))
LAYERED = masked(BLACK, image(INK))
CORNER = np.pad(BITONAL[250:, :50], ((250, 0), (0, 150)), constant_values=255)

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
    "through a finer mask": (sheet(48, 72, image(WHITE), LAYERED), BITONAL),
    "through a soft mask": (sheet(48, 72, masked(BLACK, image(~BITONAL), "SMask")), BITONAL),
    "one colour through a mask": (sheet(48, 72, masked(image(0 * GREY[:1, :1]), image(INK))), BITONAL),
    "mask turned": (sheet(72, 48, LAYERED, content="0 48 -72 0 72 0 cm /I0 Do"), np.rot90(BITONAL)),
    "mask in a form": (
        sheet(48, 72, form("24 0 0 18 0 0 cm /I0 Do", LAYERED, matrix="2 0 0 2 0 0"), content="1 0 0 2 0 0 cm /I0 Do"),
        BITONAL,
    ),
    "beside an unused mask": (sheet(48, 72, image(RGB), masked(BLACK, image(INK.repeat(3, 0))), content=FILL), RGB),
    "a little writing on a coarse ground": (
        sheet(48, 72, image(WHITE[:72, :48]), image(INK[250:, :50]), content=f"{FILL} 12 0 0 12 0 0 cm /I1 Do"),
        CORNER,
    ),
    "a little writing on a ground of 150 dpi": (
        sheet(48, 72, image(WHITE_150_DPI), image(INK[250:, :50]), content=f"{FILL} 12 0 0 12 0 0 cm /I1 Do"),
        CORNER,
    ),
    "in larger units": (sheet(4.8, 7.2, image(RGB), entries="/UserUnit 10"), RGB),
    "in smaller units": (sheet(96, 144, image(WHITE), LAYERED, entries="/UserUnit 0.5"), BITONAL),
    "in units of nothing": (sheet(48, 72, image(RGB), entries="/UserUnit 0"), RGB),
    "wrong checksum": (scanned(RGB, edit=lambda data: data[:-4] + b"????"), RGB),
    "wrong checksum of a stencil": (scanned(INK, edit=lambda data: data[:-4] + b"????"), BITONAL),
    "stray bytes in the content": (sheet(48, 72, image(RGB), content=f"{FILL} Q 1 cm /No Do 5 gs ) ] >> (x"), RGB),
}


@pytest.mark.parametrize("name", FORMS)
def test_a_page_gives_the_scans_own_pixels(tmp_path, name):
    page, expected = FORMS[name]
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
    first = pdfium.PdfDocument(tmp_path / "pillow.pdf").page_as_xobject(0, wrapped).as_pageobject()
    first.transform(pdfium.PdfMatrix().scale(2, 2).translate(30, 40))
    (page := wrapped.new_page(595, 842)).insert_obj(first)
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
        sheet(48, 72),
    ]
    scans = read(write_pdf(tmp_path / "a.pdf", sheets), colour=False)
    assert [scan.pixels.shape for scan in scans] == [(600, 300)] * 2 + [(300, 200)] * 3
    assert scans[0].pixels.min() == 0 and scans[-1].pixels.min() == 255


TYPE = "BT /F 9 Tf 10 200 Td 11 TL " + "(The quick brown fox jumps over the lazy dog) Tj T* " * 16 + "ET"
OUTLINES = " ".join(f"{x} 99 m {x + 2} 107 {x + 4} 107 {x + 6} 99 c f" for x in range(10, 200, 8))
SQUARES = " ".join(f"{x} 99 1 7 re f" for x in range(10, 200, 4))
GROUND, LOGO = "q 216 0 0 216 0 0 cm /I0 Do Q", "q 20 0 0 20 5 5 cm /I0 Do Q"


@pytest.mark.parametrize(
    "side, beneath, writing",
    [
        *((side, GROUND, writing) for side in (1, 216, 450) for writing in (TYPE, FOOTER, OUTLINES)),
        (700, GROUND, TYPE),
        *((side, LOGO, writing) for side in (8, 400) for writing in (OUTLINES, SQUARES)),
    ],
    ids=lambda value: str(value)[:10],
)
def test_type_is_as_sharp_on_a_coarse_ground_as_without(tmp_path, side, beneath, writing):
    white = image(np.full((side, side), 255, np.uint8))
    sheets = [sheet(216, 216, white, content=content) for content in (f"{beneath} {writing}", writing)]
    scan, bare = read(write_pdf(tmp_path / "a.pdf", sheets))
    assert scan.pixels.shape == (900, 900) and scan.dpi == 300
    assert np.array_equal(scan.pixels, bare.pixels) and scan.pixels.min() == 0


@pytest.mark.parametrize(
    "side, points, content",
    [
        (600, 216, f"{GROUND} {FOOTER}"),
        (450, 216, f"{TYPE} {GROUND}"),
        (450, 216, f"1 g 0 0 216 216 re f {GROUND}"),
        (450, 216, f"{GROUND} 15 0 0 15 0 0 cm /I1 Do"),
        (2400, 2400, f"q 2400 0 0 2400 0 0 cm /I0 Do Q {FOOTER}"),
    ],
    ids=["with a footer", "over its OCR text", "on a white rectangle", "with a finer logo", "at a nominal 72 dpi"],
)
def test_a_scan_keeps_its_pixels_beside_type(tmp_path, side, points, content):
    pixels = np.resize(GREY, (side, side))
    page = sheet(points, points, image(pixels), image(GREY[:99, :99]), content=content)
    (scan,) = read(write_pdf(tmp_path / "a.pdf", [page]))
    assert np.array_equal(scan.pixels[:-40], pixels[:-40])


@pytest.mark.parametrize("dpi", [72, 150, 600])
def test_a_mask_has_its_own_resolution(tmp_path, dpi):
    (scan,) = read(write_pdf(tmp_path / "a.pdf", [sheet(14400 / dpi, 21600 / dpi, image(WHITE), LAYERED)]))
    assert np.array_equal(scan.pixels, BITONAL) and scan.dpi == (dpi if dpi >= 140 else None)


def test_a_mask_in_the_graphics_state_counts(tmp_path):
    with pikepdf.open(write_pdf(tmp_path / "a.pdf", [sheet(48, 72, BLACK, form(FILL, image(~BITONAL)))])) as pdf:
        page = pdf.pages[0]
        (group := page.Resources.XObject.I1).Group = {"/S": pikepdf.Name.Transparency, "/CS": pikepdf.Name.DeviceGray}
        page.Resources.ExtGState = {"/M": {"/SMask": {"/S": pikepdf.Name.Luminosity, "/G": group}}}
        page.Contents.write(f"/M gs {FILL}".encode())
        pdf.save(tmp_path / "b.pdf")
    (scan,) = read(tmp_path / "b.pdf")
    assert scan.pixels.shape == INK.shape and np.mean((scan.pixels < 128) == INK) > 0.95


def test_a_mask_is_found_however_the_file_is_saved(tmp_path):
    whole = write_pdf(tmp_path / "a.pdf", [scanned(GREY), sheet(48, 72, image(WHITE), LAYERED)]).read_bytes()
    (tmp_path / "wrong-table.pdf").write_bytes(whole.replace(b"1 0 obj", b"      1 0 obj", 1))
    with pikepdf.open(tmp_path / "a.pdf") as pdf:
        pdf.save(tmp_path / "packed.pdf", object_stream_mode=pikepdf.ObjectStreamMode.generate, linearize=True)
        pdf.save(tmp_path / "no-copying.pdf", encryption=pikepdf.Encryption(owner="library"))
    for name in ("wrong-table", "packed", "no-copying"):
        assert np.array_equal(read(tmp_path / f"{name}.pdf")[1].pixels, BITONAL), name


def test_type_in_larger_units_is_drawn_at_300_dpi(tmp_path):
    (scan,) = read(write_pdf(tmp_path / "a.pdf", [sheet(72, 36, content=FOOTER, entries="/UserUnit 2")]))
    assert scan.pixels.shape == (300, 600) and scan.dpi == 300


def test_a_blank_page_is_read_in_silence(tmp_path):
    path = write_pdf(tmp_path / "blank.pdf", [scanned(WHITE), scanned(WHITE, codec="JPX")])
    assert saebin("workspace", path, "-o", tmp_path / "book").stderr == ""


def test_a_file_is_opened_once_for_all_its_pages_and_again_when_it_has_changed(tmp_path):
    path = write_pdf(tmp_path / "a.pdf", 20 * [scanned(GREY)])
    with (
        mock.patch.object(pikepdf, "open", wraps=pikepdf.open) as by_pikepdf,
        mock.patch.object(pdfium, "PdfDocument", wraps=pdfium.PdfDocument) as by_pdfium,
    ):
        assert len(read(path)) == 20
    assert by_pikepdf.call_count == by_pdfium.call_count == 1
    assert np.array_equal(read(write_pdf(path, [scanned(RGB)]))[0].pixels, RGB)


def test_threads_and_forks_read_the_same_file_at_once(tmp_path):
    scans = [np.roll(GREY, number) for number in range(40)]
    pages = pages_of(write_pdf(tmp_path / "a.pdf", map(scanned, scans)))
    pages[0].read()
    with multiprocessing.get_context("fork").Pool(2) as forks, ThreadPoolExecutor(2) as threads:
        in_forks = forks.map_async(ScanPage.read, pages, chunksize=1)
        results = [*threads.map(ScanPage.read, pages), *in_forks.get()]
    assert np.array_equal([scan.pixels for scan in results], 2 * scans)
