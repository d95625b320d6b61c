"""Oblong pixels, turns that XMP data asks for, and pyramids."""

import pickle

import cv2
import numpy as np
import pytest
import tifffile
from PIL import Image, ImageOps
from support import page, saebin, save

from ocrd_saebin import Binarizer, InputError
from ocrd_saebin.imaging.decoding import ImageFile, as_scan
from ocrd_saebin.imaging.documents import ScanPage, pages_of
from ocrd_saebin.imaging.pixels import resize, to_grey

GREY = np.random.default_rng(0).integers(0, 256, (40, 60), np.uint8)
WHITE = GREY > 90


@pytest.mark.parametrize(
    "suffix, options",
    [(".tif", {"compression": "group3"}), (".tif", {"compression": "group4"}), (".png", {}), (".bmp", {})],
)
@pytest.mark.parametrize("dpi, axis, factor", [((200, 100), 0, 2), ((100, 200), 1, 2), ((600, 200), 0, 3)])
def test_oblong_pixels_become_square(tmp_path, suffix, options, dpi, axis, factor):
    (fax,) = pages_of(save(tmp_path / f"fax{suffix}", WHITE, dpi=dpi, **options))
    scan = fax.read()
    assert np.array_equal(scan.pixels, 255 * WHITE.repeat(factor, axis)) and scan.dpi == max(dpi)
    assert not fax.is_plain_image()


@pytest.mark.parametrize("suffix", [".tif", ".jpg"])
def test_the_resolutions_turn_with_the_page(tmp_path, suffix):
    (image := Image.fromarray(GREY)).getexif()[274] = 6
    scan = ScanPage(save(tmp_path / f"fax{suffix}", image, dpi=(200, 100), exif=image.getexif())).read()
    assert scan.pixels.shape == (60, 80) and scan.dpi == 200


@pytest.mark.parametrize("dpi, expected", [((300, 301), 300), ((300, 1), 300), ((96, 72), None), ((300, 0), 300)])
def test_resolutions_that_are_not_meant_stretch_nothing(tmp_path, dpi, expected):
    scan = ScanPage(save(tmp_path / "a.png", GREY, dpi=dpi))
    assert scan.is_plain_image() and np.array_equal(scan.read().pixels, GREY) and scan.read().dpi == expected


def test_noise_on_the_line_costs_a_fax_a_row_or_two(tmp_path):
    white = ~page().ink
    content = save(path := tmp_path / "fax.tif", white, compression="group3", tiffinfo={278: 9999}).read_bytes()
    for place in range(1000, len(content) - 1000, len(content) // 10):
        path.write_bytes(content[:place] + bytes([content[place] ^ 16]) + content[place + 1 :])
        assert abs(np.mean(ImageFile(path).read() > 0) - white.mean()) < 0.01


def test_the_stretched_page_counts_for_the_limit(tmp_path):
    path = save(tmp_path / "fax.png", np.zeros((500, 1000), np.uint8), dpi=(400, 100))
    with pytest.raises(InputError, match=r"fax\.png: 2 megapixels"):
        ScanPage(path).read(max_megapixels=1)


def test_a_fax_is_written_and_shown_in_its_true_proportions(tmp_path):
    white = ~page().ink[::2]
    fax = save(tmp_path / "scans/fax.tif", white, dpi=(204, 98), compression="group3")
    saebin("binarize", fax, "-o", tmp_path / "out")
    saebin("report", tmp_path / "out", "-o", tmp_path / "report")
    (shown,) = (path for path in (tmp_path / "report").rglob("*.jpg") if "thumb" not in path.name)
    written, scan = (ImageFile(path).header for path in (tmp_path / "out/fax.png", shown))
    assert written.upright_shape == scan.upright_shape == (937, 640) and written.dpi == 204 and written.is_plain


@pytest.mark.parametrize("suffix", [".png", ".tif"])
def test_the_api_keeps_a_faxs_pixels_and_saves_both_resolutions(tmp_path, suffix):
    result = Binarizer(device="cpu").run(save(tmp_path / "fax.tif", WHITE, dpi=(204, 98)))
    pickle.loads(pickle.dumps(result)).save(tmp_path / f"out{suffix}")
    with Image.open(tmp_path / f"out{suffix}") as saved:
        assert np.array_equal(saved, WHITE) and [round(dpi) for dpi in saved.info["dpi"]] == [204, 98]


def turned(orientation):
    (image := Image.fromarray(GREY)).getexif()[274] = orientation
    return np.asarray(ImageOps.exif_transpose(image))


def xmp(text):
    packet = f"<x:xmpmeta><rdf:RDF><rdf:Description {text}</rdf:Description></rdf:RDF></x:xmpmeta>".encode()
    return (700, "B", len(packet), packet)


@pytest.mark.parametrize("orientation", range(1, 9))
@pytest.mark.parametrize("text", ['tiff:Orientation="{}">', "tiff:Orientation='{}'>", "><tiff:Orientation>{}</tiff:O>"])
def test_a_tiff_is_turned_as_its_xmp_data_asks(tmp_path, orientation, text):
    path, expected = tmp_path / "a.tif", turned(orientation)
    for samples, compression in ((GREY, None), (GREY, "lzw"), (GREY * np.uint16(257), None)):
        tifffile.imwrite(path, samples, compression=compression, extratags=[xmp(text.format(orientation))])
        assert ImageFile(path).header.upright_shape == expected.shape
        assert np.array_equal(ScanPage(path).read().pixels, expected)
        with Image.open(path) as image:
            assert np.array_equal(as_scan(image).pixels, expected)


def test_each_frame_has_its_own_turn_and_its_tag_comes_first(tmp_path):
    asked = xmp('tiff:Orientation="6">')
    with tifffile.TiffWriter(tmp_path / "a.tif") as tiff:
        for tags in ([asked], [], [(274, "H", 1, 3), asked], [asked]):
            tiff.write(GREY, extratags=tags)
    for frame, orientation in zip(pages_of(tmp_path / "a.tif"), (6, 1, 3, 6), strict=True):
        assert np.array_equal(frame.read().pixels, turned(orientation))


@pytest.mark.parametrize("suffix, count", [(".gif", 2), (".png", 2), (".webp", 2), (".mpo", 1)])
def test_the_frames_of_other_formats_are_pages_unless_they_are_previews(tmp_path, suffix, count):
    options = {"save_all": True, "append_images": [Image.fromarray(~GREY)], "lossless": True, "quality": 100}
    pages = [frame.read().pixels for frame in pages_of(save(tmp_path / f"a{suffix}", GREY, **options))]
    assert len(pages) == count and np.allclose(pages, [GREY, ~GREY][:count], atol=2)


def frames_of(path, images, **options):
    with tifffile.TiffWriter(path) as tiff:
        for pixels in images:
            tiff.write(pixels, **options)
    return [frame.frame for frame in pages_of(path)]


SHRINKING = {
    "averaged": lambda grey, step: resize(grey, len(grey) // step, grey.shape[1] // step),
    "picked": lambda grey, step: grey[::step, ::step],
    "blurred": lambda grey, step: cv2.GaussianBlur(grey, (0, 0), step / 2)[::step, ::step],
    "nearest": lambda grey, step: np.asarray(Image.fromarray(grey).resize([n // step for n in grey.shape[::-1]], 0)),
}


@pytest.mark.parametrize("way", SHRINKING)
@pytest.mark.parametrize("options", [{}, {"metadata": None}, {"metadata": None, "tile": (64, 64)}], ids=str)
def test_the_levels_of_a_pyramid_are_no_pages(tmp_path, way, options):
    first, second = (to_grey(page(seed, 320, 450).pixels)[1:, 1:] for seed in (0, 1))
    for factor in (2, 4):
        images = [SHRINKING[way](grey, factor**level) for grey in (first, second) for level in range(3)]
        assert frames_of(tmp_path / "a.tif", images, **options) == [0, 3]


def test_levels_may_follow_all_pages(tmp_path):
    pages = [to_grey(page(seed, 320, 450).pixels) for seed in (0, 1)]
    assert frames_of(tmp_path / "a.tif", [*pages, *(grey[::2, ::2] for grey in pages)], metadata=None) == [0, 1]


def test_another_page_of_half_the_size_stays_a_page(tmp_path):
    first, second = (to_grey(page(seed, 320, 450).pixels) for seed in (0, 1))
    for small in (resize(second, 225, 160), np.full((225, 160), 230, np.uint8)):
        assert frames_of(tmp_path / "a.tif", [first, small, first], metadata=None) == [0, 1, 2]


def test_a_small_page_after_a_pyramid_stays_a_page(tmp_path):
    first, second = (to_grey(page(seed).pixels) for seed in (0, 1))
    assert frames_of(tmp_path / "a.tif", [first, first[::2, ::2], second[::4, ::4]], metadata=None) == [0, 2]
