"""The pixels that come out, with the bundled models."""

import cv2
import numpy as np
import pytest
from PIL import Image
from support import page, saebin, save

from ocrd_saebin import InputError, Straightener
from ocrd_saebin.evaluation.measures import f_measure

SHEET = np.s_[27:873, 26:614]


@pytest.fixture(scope="module")
def straightener():
    return Straightener(split=True, threads=1)


def found_in(pixels, wanted):
    """How well the middle of the wanted page matches at its best place; a skew of half a degree spoils that."""
    return cv2.matchTemplate(pixels, wanted[70:830, 80:560], cv2.TM_CCOEFF_NORMED).max()


def skewed(seed, angle):
    image = Image.fromarray(page(seed).pixels)
    return np.asarray(image.rotate(angle, Image.Resampling.BICUBIC, expand=abs(angle) > 2, fillcolor=(38, 36, 34)))


def test_a_page_on_its_side_comes_out_with_its_own_pixels(straightener):
    (made,) = straightener.straighten(np.rot90(page().pixels), dpi=400)
    left, top = map(round, (900 - made.outline.bounds[2], made.outline.bounds[1]))
    height, width = made.pixels.shape[:2]
    assert (made.orientation, made.dpi, made.note) == (90, 400, "")
    assert np.array_equal(made.pixels, page().pixels[900 - left - height :, 640 - top - width :][:height, :width])
    assert np.allclose((height, width), page().pixels[SHEET].shape[:2], atol=20)


def test_the_command_parts_a_spread_into_upright_pages_with_their_resolution(tmp_path):
    save(tmp_path / "a.tif", np.hstack([skewed(0, 1.5), skewed(1, -1.5)]), dpi=(200, 200))
    done = saebin("straighten", "a.tif", "-o", "out", "--split", "--reading-direction", "right-to-left", cwd=tmp_path)
    assert done.stdout == "1 written, 0 reused, 0 failed\n"
    for name, seed in (("a_1", 1), ("a_2", 0)):
        with Image.open(tmp_path / f"out/{name}.png") as image:
            assert found_in(np.asarray(image), page(seed).pixels) > 0.9 and image.width < 700
            assert image.info["dpi"] == pytest.approx((200, 200), abs=0.1)


def test_black_and_white_stays_so_and_keeps_its_ink(straightener, tmp_path):
    scan = Image.fromarray(~page().ink).rotate(4, expand=True, fillcolor=1)
    (made,) = straightener.straighten(scan)
    made.save(tmp_path / "a.TIF")
    with Image.open(tmp_path / "a.TIF") as image:
        assert image.mode == "1" and made.orientation == pytest.approx(4, abs=0.3)
        assert (~np.asarray(image)).sum() == pytest.approx(page().ink.sum(), rel=0.005)
    with pytest.raises(InputError, match=r"use one of \.png"):
        made.save(tmp_path / "a.gif")


def test_binarizing_gives_the_ink():
    (made,) = Straightener(binarize=True, threads=1).straighten(page().pixels)
    left, top, right, bottom = map(round, made.outline.bounds)
    assert set(np.unique(made.pixels)) == {0, 255}
    assert f_measure(made.pixels == 0, page().ink[top:bottom, left:right]) > 85


@pytest.mark.parametrize("shape", [(1, 1), (300, 200, 3), (2, 40_000)])
def test_a_page_without_lines_is_not_touched(straightener, shape):
    scan = np.random.default_rng(0).integers(200, 203, shape, np.uint8)
    (made,) = straightener.straighten(scan)
    assert np.array_equal(made.pixels, scan) and made.note.startswith("stays as it is")
