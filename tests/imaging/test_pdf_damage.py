"""Flaws that cost no pixel pass, and damage that does is refused."""

import base64
import io
import zlib

import numpy as np
import pytest
from pdf_forms import FILL, FOOTER, GREY, INK, PASSWORD, RGB, WHITE, image, masked, read, scanned, sheet, write_pdf
from PIL import Image

from ocrd_saebin import InputError
from ocrd_saebin.imaging.documents import pages_of


def without_height(jpeg, offset=163):
    """As a sheet-feed scanner writes it. PDFium knows two offsets at which their headers have the height."""
    at = jpeg.index(b"\xff\xc0") + 5
    length = offset - at - 2
    comment = b"\xff\xfe" + length.to_bytes(2) + b" " * (length - 2)
    return jpeg[:2] + comment + jpeg[2:at] + b"\xff\xff" + jpeg[at + 2 :]


def saved_again(**options):
    def edit(jpeg):
        Image.open(io.BytesIO(jpeg)).save(buffer := io.BytesIO(), "JPEG", quality="keep", **options)
        return buffer.getvalue()

    return edit


def half(data):
    return data[: len(data) // 2]


@pytest.mark.parametrize(
    "edit",
    [
        lambda jpeg: without_height(jpeg),
        lambda jpeg: without_height(jpeg)[:-2] + b"\xff\xdc\0\4\1\x2c\xff\xd9",
        lambda jpeg: b"\n" + jpeg,
        lambda jpeg: jpeg + b"\0\r\n" * 9,
        lambda jpeg: jpeg[:-2] + b"\0\0",
        lambda jpeg: jpeg.replace(b"\xff\xdb", b"\0\0\xff\xdb", 1),
        saved_again(progressive=True),
        saved_again(restart_marker_rows=1),
    ],
    ids=["no height", "height last", "byte before", "bytes after", "no end", "bytes inside", "progressive", "restarts"],
)
def test_a_whole_jpeg_is_read_whatever_its_flaws(tmp_path, edit):
    sheets = [scanned(GREY, codec="DCT"), scanned(GREY, codec="DCT", edit=edit)]
    clean, flawed = read(write_pdf(tmp_path / "a.pdf", sheets))
    assert np.abs(flawed.pixels.astype(int) - clean.pixels).mean() < 1


def in_ascii(image):
    entries, data = image
    return entries.replace("/Filter", "/Filter [/ASCII85Decode") + "]", base64.a85encode(data) + b"~>"


def unpacked(image, edit=lambda data: data):
    return image[0].replace("/Filter /FlateDecode", ""), edit(zlib.decompress(image[1]))


def inline(data):
    return f"48 0 0 72 0 0 cm BI /W 200 /H 300 /BPC 8 /CS /G /F [/AHx /Fl] ID {data.hex()}> EI"


def test_other_ways_to_store_an_image(tmp_path):
    sheets = [sheet(48, 72, stored) for stored in (in_ascii(image(GREY)), unpacked(image(GREY)))]
    sheets.append(sheet(48, 72, content=inline(image(GREY)[1])))
    assert all(np.array_equal(scan.pixels, GREY) for scan in read(write_pdf(tmp_path / "a.pdf", sheets)))


DAMAGED = {
    **{f"cut {codec}": scanned(RGB, codec=codec, edit=half) for codec in ("DCT", "Flate", "JPX")},
    **{f"no {codec}": scanned(RGB, codec=codec, edit=lambda data: b"?" * 99) for codec in ("DCT", "Flate", "JPX")},
    "cut near the end": scanned(RGB, codec="DCT", edit=lambda data: data[:-300]),
    "cut and closed": scanned(RGB, codec="DCT", edit=lambda data: half(data) + b"\xff\xd9"),
    "cut without a height": scanned(GREY, codec="DCT", edit=lambda data: half(without_height(data))),
    "cut progressive": scanned(RGB, codec="DCT", edit=lambda data: half(saved_again(progressive=True)(data))),
    "too few rows": scanned(RGB[:150], size=(300, 200)),
    "cut mask": sheet(48, 72, image(WHITE), masked(image(0 * WHITE), image(INK, edit=half))),
    "cut in ASCII": sheet(48, 72, in_ascii(image(RGB, codec="DCT", edit=half))),
    "cut unpacked": sheet(48, 72, unpacked(image(RGB), half)),
    "cut inline": sheet(48, 72, content=inline(half(image(GREY)[1]))),
    "beyond PDFium": sheet(
        48, 72, image(GREY, "DCT", lambda data: without_height(data, 200)), content=f"{FILL} {FOOTER}"
    ),
}


@pytest.mark.parametrize("name", DAMAGED)
def test_a_damaged_image_is_refused_and_the_next_page_is_read(tmp_path, name):
    page = DAMAGED[name]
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
    sheets = [sheet(400, 500, giant), hidden, sheet(400, 500, masked(image(WHITE), giant, "SMask"))]
    for page in pages_of(write_pdf(tmp_path / "a.pdf", sheets)):
        with pytest.raises(InputError, match=rf"page {page.number}: 2000 megapixels are more than max_megapixels"):
            page.read()
