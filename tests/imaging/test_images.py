import numpy as np
import pytest
from PIL import Image, ImageOps
from scan_forms import write_forms
from support import page, save

from ocrd_saebin import InputError
from ocrd_saebin.imaging.decoding import ImageFile, as_scan, read_image
from ocrd_saebin.imaging.pixels import to_pixels
from ocrd_saebin.imaging.polarity import needs_inverting
from ocrd_saebin.runtime.files import list_files, write_atomically


def test_every_form_decodes_to_the_grey_of_the_clean_copy(tmp_path):
    write_forms(tmp_path, page().pixels)
    clean = read_image(tmp_path / "clean.png").astype(int)
    errors = {path.stem: np.abs(read_image(path) - clean).mean() for path in list_files(tmp_path)}
    assert {name for name, error in errors.items() if error > 2} == {"negative"}


@pytest.mark.parametrize("suffix", [".png", ".tif", ".jpg"])
@pytest.mark.parametrize("orientation", range(1, 9))
def test_exif_rotation_is_applied_once(tmp_path, suffix, orientation):
    image = Image.fromarray(np.kron(np.arange(6, dtype=np.uint8).reshape(2, 3) * 50, np.ones((8, 8), np.uint8)))
    image.getexif()[274] = orientation
    file = ImageFile(save(tmp_path / f"turned{suffix}", image, exif=image.getexif()))
    expected = np.asarray(ImageOps.exif_transpose(image))
    assert file.header.upright_shape == expected.shape
    assert np.abs(file.read().astype(int) - expected).max() <= 2


def test_an_image_an_array_and_a_path_give_the_same_scan(tmp_path):
    rgb = np.random.default_rng(0).integers(0, 256, (8, 12, 3), np.uint8)
    path = save(tmp_path / "a.png", rgb, dpi=(400, 400))
    with Image.open(path) as image:
        scans = [as_scan(form, colour=True) for form in (path, str(path), image, rgb)]
    assert all(np.array_equal(scan.pixels, rgb) for scan in scans)
    assert [scan.dpi for scan in scans] == [400, 400, 400, None]
    assert np.array_equal(as_scan(path).pixels, to_pixels(rgb))


def test_ink_on_a_transparent_sheet_lies_on_white():
    image = np.zeros((9, 9, 4), np.uint8)
    image[3, 3, 3] = 255
    assert np.array_equal(to_pixels(image) == 255, image[..., 3] == 0)


@pytest.mark.parametrize("array", [np.zeros(5), np.zeros((0, 4)), np.zeros((3, 9, 9)), np.array([["a"]])])
def test_what_is_no_image_is_refused(array):
    with pytest.raises(InputError, match="height × width"):
        to_pixels(array)


def test_too_large_an_image_is_refused_from_its_header(tmp_path):
    path = save(tmp_path / "large.png", np.zeros((1000, 2000), np.uint8))
    path.write_bytes(path.read_bytes()[:100])
    with pytest.raises(InputError, match=r"large.png: 2 megapixels are more than max_megapixels \(1\)"):
        ImageFile(path, max_megapixels=1)


@pytest.mark.parametrize("suffix", [".png", ".tif", ".jpg", ".jp2"])
def test_a_truncated_file_is_never_taken_for_a_page(tmp_path, suffix):
    path = save(tmp_path / f"cut{suffix}", page(0, 320, 450).pixels)
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 9 // 10])
    with pytest.raises(InputError, match=f"cut{suffix}: cannot read the image"):
        read_image(path)


def test_only_negatives_are_inverted():
    grey = to_pixels(page().pixels)
    on_a_mount = np.pad(grey[100:700, 80:560] // 2, 300, constant_values=250)
    assert [needs_inverting(image, "auto") for image in (grey, ~grey, on_a_mount, ~on_a_mount)] == [False, True] * 2


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    write_atomically(path := tmp_path / "page.xml", b"old")
    monkeypatch.setattr("os.fsync", full_disk)
    with pytest.raises(OSError, match=r"No space left.*page.xml"):
        write_atomically(path, b"new")
    assert [(file.name, file.read_bytes()) for file in tmp_path.iterdir()] == [("page.xml", b"old")]
