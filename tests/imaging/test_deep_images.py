"""Depth, sample format, byte order, planes, tiles and compression change nothing; what cannot be read is refused."""

import itertools

import cv2
import imagecodecs
import numpy as np
import pytest
import tifffile
from PIL import Image, ImageOps
from support import needs_data

from benchmarks.common import DATA
from ocrd_saebin import InputError
from ocrd_saebin.imaging.decoding import ImageFile, as_scan, read_image

RGB = np.random.default_rng(0).integers(0, 256, (20, 36, 3), np.uint8)
RGB[0, 0], RGB[0, 1] = 255, 0
GREY = RGB[..., 0]
# The type of the samples, and the values of black and white in it.
DEPTHS = [
    *(("u1", 0, 255), ("u2", 0, 2**16 - 1), ("u2", 0, 2**12 - 1), ("u4", 0, 2**32 - 1), ("u8", 0, 2**32 - 1)),
    *(("i1", -128, 127), ("i2", 0, 2**15 - 1), ("i2", -(2**15), 2**15 - 1), ("i4", 0, 2**31 - 1), ("i4", 0, 255)),
    *(("i2", -(2**11), 2**11 - 1), ("f2", 0, 1), ("f4", 0, 1), ("f4", 0, 255), ("f8", 0, 1)),
]
COMPRESSIONS = [(None, False), ("lzw", False), ("lzw", True), ("zlib", True), ("packbits", False), ("zstd", False)]


def deepened(pixels, kind="u2", black=0, white=2**16 - 1):
    values = black + pixels / 255 * (white - black)
    return (values if kind[0] == "f" else values.round()).astype(kind)


def reads_as(path, expected, tolerance=1):
    pixels = read_image(path, colour=True)
    return pixels.shape == expected.shape and np.abs(pixels.astype(int) - expected).max() <= tolerance


@pytest.mark.parametrize("depth", DEPTHS, ids=str)
def test_every_tiff_of_the_matrix(tmp_path, depth):
    path, wrong = tmp_path / "a.tif", []
    for case in itertools.product(["grey", "contig", "separate"], "<>", [None, (16, 16)], COMPRESSIONS):
        planes, order, tile, (compression, predictor) = case
        clean = GREY if planes == "grey" else RGB
        samples = deepened(np.moveaxis(clean, 2, 0) if planes == "separate" else clean, *depth)
        colours = {} if planes == "grey" else {"photometric": "rgb", "planarconfig": planes}
        packing = {"compression": compression, "predictor": predictor and depth[0] != "u8"}
        tifffile.imwrite(path, samples, byteorder=order, tile=tile, rowsperstrip=8, **colours, **packing)
        wrong += [] if reads_as(path, clean) else [case]
    assert not wrong


CMYK = np.dstack([255 - RGB, np.zeros_like(GREY)])
OPAQUE, NOISE = np.full_like(GREY, 255), GREY[::-1]
PALETTE = deepened(np.arange(255, -1, -1)[None].repeat(3, axis=0))
YCBCR = np.asarray(Image.fromarray(RGB).convert("YCbCr"))
OTHER_TIFFS = {
    "white-is-zero": (deepened(255 - GREY, "f4", 0, 1), {"photometric": "miniswhite"}, GREY),
    "cmyk": (deepened(CMYK), {"photometric": "separated"}, RGB),
    "cmyk-planes": (np.moveaxis(CMYK, 2, 0), {"photometric": "separated", "planarconfig": "separate"}, RGB),
    "alpha": (deepened(np.dstack([RGB, OPAQUE])), {"photometric": "rgb", "extrasamples": [2]}, RGB),
    "infrared": (deepened(np.dstack([RGB, NOISE])), {"photometric": "rgb", "extrasamples": [0]}, RGB),
    "grey-alpha": (deepened(np.dstack([GREY, OPAQUE])), {"photometric": "minisblack", "extrasamples": [2]}, GREY),
    "palette": (255 - GREY, {"colormap": PALETTE, "compression": "jpeg2000"}, np.dstack([GREY] * 3)),
    "ycbcr": (YCBCR, {"photometric": "ycbcr", "subsampling": (1, 1)}, RGB),
    "big": (RGB, {"bigtiff": True, "byteorder": ">"}, RGB),
    "wavelets": (deepened(RGB), {"compression": "jpeg2000", "photometric": "rgb"}, RGB),
}


@pytest.mark.parametrize("name", OTHER_TIFFS)
def test_other_kinds_of_tiff(tmp_path, name):
    samples, options, expected = OTHER_TIFFS[name]
    tifffile.imwrite(tmp_path / "a.tif", samples, resolution=(400 / 2.54,) * 2, resolutionunit=3, **options)
    assert reads_as(tmp_path / "a.tif", expected, tolerance=3 if name == "ycbcr" else 1)
    assert ImageFile(tmp_path / "a.tif").header.dpi == 400


def test_samples_packed_in_12_bits(tmp_path):
    """Packed here, since not every imagecodecs that reads them can write them."""
    bits = np.unpackbits(deepened(GREY, ">u2", white=2**12 - 1)[..., None].view(np.uint8), axis=2)[..., 4:]
    tifffile.imwrite(path := tmp_path / "a.tif", np.packbits(bits.reshape(len(GREY), -1), axis=1), metadata=None)
    with tifffile.TiffFile(path, mode="r+") as tiff:
        tiff.pages[0].tags["ImageWidth"].overwrite(GREY.shape[1])
        tiff.pages[0].tags["BitsPerSample"].overwrite(12)
    assert reads_as(path, GREY)


def test_premultiplied_alpha_reads_as_plain_alpha(tmp_path):
    half = np.full(GREY.shape, 0.6)
    for kind, colours in (("assocalpha", RGB * 0.6), ("unassalpha", RGB)):
        samples = deepened(np.dstack([colours, 255 * half]))
        tifffile.imwrite(tmp_path / f"{kind}.tif", samples, photometric="rgb", extrasamples=[kind])
    assert reads_as(tmp_path / "assocalpha.tif", read_image(tmp_path / "unassalpha.tif", colour=True), tolerance=2)


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_deep_tiff_is_turned_like_a_plain_one(tmp_path, orientation):
    tifffile.imwrite(tmp_path / "a.tif", deepened(RGB), photometric="rgb", extratags=[(274, "H", 1, orientation)])
    (image := Image.fromarray(RGB)).getexif()[274] = orientation
    expected, file = np.asarray(ImageOps.exif_transpose(image)), ImageFile(tmp_path / "a.tif")
    assert np.array_equal(file.read(colour=True, upright=False), expected)
    assert (file.header.height, file.header.width) == file.header.upright_shape == expected.shape[:2]


def netpbm(samples, bits):
    return b"P%d 36 20 65535\n" % (6 if samples.ndim == 3 else 5) + samples.astype(">u2").tobytes()


ENCODERS = {
    "jp2": lambda samples, bits: imagecodecs.jpeg2k_encode(samples, codecformat="jp2", bitspersample=bits),
    "16.jp2": lambda samples, bits: imagecodecs.jpeg2k_encode(samples, codecformat="jp2"),
    "j2k": lambda samples, bits: imagecodecs.jpeg2k_encode(samples, codecformat="j2k", bitspersample=bits),
    "png": lambda samples, bits: imagecodecs.png_encode(samples),
    "pnm": netpbm,
}


@pytest.mark.parametrize("suffix", ENCODERS)
def test_other_deep_formats(tmp_path, suffix):
    path, wrong = tmp_path / f"a.{suffix}", []
    for bits, clean, alpha in itertools.product([10, 12, 14, 16], [GREY, RGB], [False, suffix != "pnm"]):
        samples = deepened(np.dstack([clean, OPAQUE]) if alpha else clean, white=2**bits - 1)
        path.write_bytes(ENCODERS[suffix](samples, bits))
        wrong += [] if reads_as(path, clean) else [(bits, samples.shape)]
    assert not wrong
    path.write_bytes(path.read_bytes()[:-300])
    with pytest.raises(InputError, match=f"a.{suffix}: cannot read the image"):
        read_image(path)


def test_masks_and_thumbnails_are_no_pages(tmp_path):
    with tifffile.TiffWriter(tmp_path / "a.tif") as tiff:
        tiff.write(GREY[::4, ::4], subfiletype=1)
        tiff.write(GREY)
        tiff.write(GREY > 9, photometric="mask", subfiletype=4)
        tiff.write(deepened(RGB, "f8", 0, 1), photometric="rgb")
        tiff.write(RGB)
    assert ImageFile(tmp_path / "a.tif").frames() == [1, 3, 4]
    assert reads_as(tmp_path / "a.tif", GREY)
    assert all(np.array_equal(ImageFile(tmp_path / "a.tif", frame).read(colour=True), RGB) for frame in (3, 4))


def test_a_frame_that_names_itself_as_the_next_is_one_page(tmp_path):
    tifffile.imwrite(path := tmp_path / "a.tif", RGB, byteorder="<")
    with tifffile.TiffFile(path) as tiff, path.open("r+b") as file:
        file.seek(tiff.pages.next_page_offset)
        file.write(tiff.pages[0].offset.to_bytes(4, "little"))
    assert ImageFile(path).frames() == [0] and reads_as(path, RGB)


def test_a_tiff_that_has_lost_its_last_pages_is_refused(tmp_path):
    with tifffile.TiffWriter(path := tmp_path / "a.tif") as tiff:
        for _ in range(3):
            tiff.write(RGB)
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 6 // 10])
    with pytest.raises(InputError, match=r"a\.tif: cannot read the image: .*truncated"):
        ImageFile(path).frames()


@pytest.mark.parametrize("options", [{}, {"compression": "lzw"}, {"tile": (16, 16), "compression": "packbits"}])
def test_a_truncated_deep_tiff_is_refused(tmp_path, options):
    tifffile.imwrite(path := tmp_path / "a.tif", deepened(RGB), photometric="rgb", **options)
    path.write_bytes(path.read_bytes()[:-40])
    with pytest.raises(InputError, match=r"a\.tif: cannot read the image: .*truncated"):
        read_image(path)


@pytest.mark.parametrize(
    "samples, options, cause",
    [
        (deepened(RGB), {"photometric": "cielab"}, "CIELAB"),
        (deepened(GREY), {"photometric": "cfa"}, "CFA"),
        (GREY.astype(np.complex64), {}, "complex"),
        (np.stack([GREY] * 5), {"volumetric": True, "tile": (16, 16), "photometric": "minisblack"}, "volume"),
    ],
)
def test_what_cannot_be_read_is_refused(tmp_path, samples, options, cause):
    tifffile.imwrite(tmp_path / "a.tif", samples, **options)
    with pytest.raises(InputError, match=rf"a\.tif: cannot read the image: .*{cause}"):
        read_image(tmp_path / "a.tif")


def test_a_pil_image_that_is_only_opened_is_read_from_its_file(tmp_path):
    planes = deepened(np.moveaxis(RGB, 2, 0))
    tifffile.imwrite(tmp_path / "a.tif", planes, photometric="rgb", planarconfig="separate")
    with Image.open(tmp_path / "a.tif") as image:
        assert np.array_equal(as_scan(image, colour=True).pixels, RGB)
        image.paste((1, 2, 3), (0, 0, 36, 20))
        assert (as_scan(image, colour=True).pixels == (1, 2, 3)).all()


@needs_data
def test_the_collected_forms():
    folder = DATA / "cases/forms"
    for path in folder.glob("*.tif"):
        assert ImageFile(path).frames() == [0]
        assert np.abs(read_image(path).astype(int) - read_image(folder / "clean.png")).max() <= 1, path
    bright = folder / "bright-48-bit.jp2"
    assert reads_as(bright, cv2.imread(str(bright), cv2.IMREAD_UNCHANGED)[..., ::-1] / 257)


PILLOWS_FORMS = [
    *(("1", ".tif", {"compression": name}) for name in ("group3", "group4", "tiff_ccitt", "packbits")),
    ("1", ".tif", {"compression": "group3", "tiffinfo": {266: 2, 292: 5, 262: 0}}),  # as a fax machine writes it
    *((mode, ".tif", {"compression": "jpeg"}) for mode in ("L", "RGB", "YCbCr", "CMYK")),
    *((mode, ".tif", {"compression": "tiff_lzw"}) for mode in ("P", "LAB", "YCbCr", "LA")),
    *((mode, ".png", {}) for mode in ("1", "P", "LA")),
    ("P", ".png", {"bits": 4}),
    *(("RGB", ".tif", {"compression": "raw", "tiffinfo": {317: predictor}}) for predictor in (2, 45248)),
    *((mode, ".jp2", {}) for mode in ("L", "RGB", "YCbCr", "CMYK", "RGBA")),
    *((mode, ".pnm", {}) for mode in ("1", "L", "RGB")),
]


@pytest.mark.parametrize("mode, suffix, options", PILLOWS_FORMS, ids=str)
def test_the_ordinary_kinds_read_as_in_pillow(tmp_path, mode, suffix, options):
    Image.fromarray(RGB).convert(mode).save(path := tmp_path / f"a{suffix}", **options)
    expected = np.asarray(Image.open(path).convert("RGB"), int)
    assert np.abs(np.atleast_3d(read_image(path, colour=True)) - expected).max() <= 2


@pytest.mark.parametrize("mode", ["L", "P"])
def test_a_pngs_transparent_colour_becomes_paper(tmp_path, mode):
    Image.fromarray(np.where(GREY > 50, 200, 0).astype(np.uint8)).convert(mode).save(tmp_path / "a.png", transparency=0)
    assert (read_image(tmp_path / "a.png") == 200).all()


def test_samples_of_4_bits_reach_white(tmp_path):
    (tmp_path / "a.pgm").write_bytes(b"P5 36 20 15\n" + (GREY // 17).tobytes())
    (tmp_path / "a.jp2").write_bytes(imagecodecs.jpeg2k_encode(GREY // 17, bitspersample=4))
    assert all(reads_as(path, GREY // 17 * 17) for path in tmp_path.iterdir())
