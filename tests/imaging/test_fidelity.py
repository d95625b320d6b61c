"""Colours, sizes and brightness are the same in every file that the commands write."""

import struct
from pathlib import Path

import imagecodecs
import numpy as np
import pikepdf
import pytest
import tifffile
from commands import call, tiny_scan
from pdf_forms import scanned, write_pdf
from PIL import Image
from support import save

from ocrd_saebin import Binarizer, Straightener
from ocrd_saebin.imaging.decoding import ImageFile, read_image

RGB = tiny_scan(0)
GREY = RGB[..., 1]
ADOBE_RGB = imagecodecs.cms_profile("adobergb")
GREY_PROFILE = imagecodecs.cms_profile("gray", gamma=1.8)


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def box(kind, content):
    return (len(content) + 8).to_bytes(4) + kind + content


def save_jpeg2000(path, pixels, profile):
    """Neither Pillow nor imagecodecs writes the profile's box."""
    size = box(b"ihdr", struct.pack(">IIH4B", *pixels.shape[:2], pixels[0, 0].size, 7, 7, 0, 0))
    start = box(b"jP  ", b"\r\n\x87\n") + box(b"ftyp", b"jp2 \0\0\0\0jp2 ")
    codestream = imagecodecs.jpeg2k_encode(np.ascontiguousarray(pixels), codecformat="j2k")
    path.write_bytes(start + box(b"jp2h", size + box(b"colr", b"\2\0\0" + profile)) + box(b"jp2c", codestream))


@pytest.mark.parametrize("pixels, profile", [(RGB, ADOBE_RGB), (GREY, GREY_PROFILE)], ids=["rgb", "grey"])
def test_a_profile_goes_from_every_format_into_every_format(pixels, profile):
    for suffix in ("jpg", "png", "tif"):
        save(Path(f"scans/{suffix}.{suffix}"), pixels, icc_profile=profile)
    save_jpeg2000(Path("scans/jp2.jp2"), pixels, profile)
    for name in ("png", "tiff", "jpeg"):
        call(f"straighten scans -o {name} --format {name}")
        assert [Image.open(file).info["icc_profile"] for file in Path(name).glob("[!.]*")] == [profile] * 4
    assert np.array_equal(Image.open("png/jp2.png"), pixels)
    call("straighten scans -o pdf --format pdf")
    with pikepdf.open("pdf/scans.pdf") as pdf:
        assert [page.Resources.XObject.Im0.ColorSpace[1].read_bytes() for page in pdf.pages] == [profile] * 4


def test_copies_of_a_scan_keep_its_profile_and_its_resolution():
    (exif := Image.Exif())[274] = 6
    scan = save(Path("a.jpg"), RGB, icc_profile=ADOBE_RGB, exif=exif, dpi=(100, 100))
    call("segment a.jpg -o layout")
    call("workspace a.jpg -o book")
    Straightener().straighten(scan)[0].save("page.tif")
    call("report layout -o site")
    assert ADOBE_RGB in [Image.open(file).info.get("icc_profile") for file in Path("site").rglob("*.jpg")]
    for copy in map(Image.open, ["layout/a.scan.png", "book/OCR-D-IMG/0001_a.png", "page.tif"]):
        assert copy.info["icc_profile"] == ADOBE_RGB and round(copy.info["dpi"][0]) == 100


def test_a_profile_is_left_out_where_it_does_not_fit_the_pixels():
    save(Path("scans/grey.tif"), GREY, icc_profile=ADOBE_RGB)
    save(Path("scans/cmyk.tif"), Image.fromarray(RGB).convert("CMYK"), icc_profile=b"damaged")
    call("straighten scans -o out")
    for name, pixels in (("grey", GREY), ("cmyk", RGB)):
        with Image.open(f"out/{name}.png") as page:
            assert "icc_profile" not in page.info and np.array_equal(page, pixels)


def press_profile():
    """A CMYK profile by which cyan prints red, and the other inks print black."""
    corners = [(255, 128, 128), *7 * [(0, 128, 128)], (136, 209, 198), *7 * [(0, 128, 128)]]  # in Lab
    identity, ramp = struct.pack(">9i", *np.eye(3, dtype=int).ravel() << 16), bytes(range(256))
    table = b"mft1\0\0\0\0\4\3\2\0" + identity + 4 * ramp + bytes(np.uint8(corners)) + 3 * ramp
    header = (144 + len(table)).to_bytes(4) + b"\0\0\0\0\2\x10\0\0prtrCMYKLab " + bytes(12) + b"acsp"
    return header.ljust(128, b"\0") + struct.pack(">I4sII", 1, b"A2B0", 144, len(table)) + table


@pytest.mark.parametrize("suffix", [".tif", ".jpg"])
def test_cmyk_is_converted_by_its_profile(suffix):
    scan = save(Path(f"a{suffix}"), Image.new("CMYK", (16, 16), (255, 0, 0, 0)), icc_profile=press_profile())
    call(f"straighten {scan} -o out")
    assert np.allclose(Image.open("out/a.png"), (255, 0, 0), atol=25)


@pytest.mark.parametrize("command", ["binarize", "binarize --format tiff", "straighten --format jpeg"])
def test_any_stated_resolution_is_kept_and_none_is_made_up(command):
    (exif := Image.Exif())[271] = "a camera"
    save(Path("scans/a.jpg"), RGB, exif=exif)
    save(Path("scans/b.tif"), RGB)
    save(Path("scans/c.png"), RGB, dpi=(72, 72))
    save(Path("scans/d.tif"), RGB, dpi=(4000, 4000))
    write_pdf(Path("scans/e.pdf"), [scanned(RGB, 130)])
    call(f"{command} scans -o out")
    assert [ImageFile(file).header.dpi for file in sorted(Path("out").glob("[!.]*"))] == [None, None, 72, 4000, 130]


def test_the_api_keeps_a_coarse_resolution():
    Binarizer().run(save(Path("a.png"), RGB, dpi=(100, 100))).save("b.png")
    assert round(Image.open("b.png").info["dpi"][0]) == 100


@pytest.mark.parametrize("kind, white, hot", [("u2", 4095, 65535), ("i2", 4095, -32768), ("f4", 1, 1e30)])
@pytest.mark.parametrize("where", [np.s_[9, 9], np.s_[9:13, 9:13], np.s_[::40, ::40], np.s_[:, 9]], ids=str)
def test_hot_pixels_do_not_set_the_white(kind, white, hot, where):
    clean = np.tile(GREY, (2, 14))
    samples = (clean / 255 * white).astype(kind)
    samples[where] = hot
    tifffile.imwrite("a.tif", samples)
    call("straighten a.tif -o out")
    assert abs(np.median(read_image(Path("out/a.png"))) - np.median(clean)) <= 1


def test_a_little_light_writing_on_a_negative_does_set_it():
    samples = np.full((500, 500), 50 * 257, np.uint16)
    samples[100:160, 100:104] = 200 * 257
    tifffile.imwrite("a.tif", samples)
    assert np.array_equal(read_image(Path("a.tif")), samples // 257)
