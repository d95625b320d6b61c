import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image, ImageDraw, ImageFont
from support import needs_data, page

from benchmarks.common import DATA
from ocrd_saebin import Binarizer, InputError
from ocrd_saebin.binarization.scale import at_working_scale
from ocrd_saebin.binarization.tiling import plan_tiles
from ocrd_saebin.evaluation.baselines import baseline
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.imaging.classmaps import paint
from ocrd_saebin.imaging.decoding import read_image
from ocrd_saebin.imaging.pixels import resize, scaled
from ocrd_saebin.layout import Label
from ocrd_saebin.networks.compact import CompactDeep


@pytest.fixture(scope="module")
def binarizer():
    return Binarizer()


@given(
    st.integers(1, 2500),
    st.integers(1, 2500),
    st.sampled_from([(1024, 64, 32), (256, 0, 64), (512, 48, 8), (256, 0, 128)]),
)
def test_tiles_of_one_shape_decide_each_pixel_once(height, width, geometry):
    side, margin, multiple = geometry
    tiles, count = plan_tiles((height, width), *geometry), np.zeros((height, width), np.uint8)
    for tile in tiles:
        count[tile.kept] += 1
        for seen, kept, length in zip(tile.seen, tile.kept, (height, width), strict=True):
            assert seen.start % multiple == 0
            assert seen.start <= max(kept.start - margin, 0) and seen.stop >= min(kept.stop + margin, length)
    assert (count == 1).all()
    [size] = {tuple(span.stop - span.start for span in tile.seen) for tile in tiles}
    assert max(size) <= side


def test_tiles_leave_no_seams(binarizer, monkeypatch):
    whole = binarizer.binarize(page().pixels)
    monkeypatch.setattr(CompactDeep, "tile", 128 + 2 * CompactDeep.margin)
    overlapping = binarizer.binarize(page().pixels)
    monkeypatch.setattr(CompactDeep, "tile", 128)
    monkeypatch.setattr(CompactDeep, "margin", 0)
    abutting = binarizer.binarize(page().pixels)  # the same cuts without the overlap
    assert f_measure(overlapping, whole) > 99
    assert np.sum(overlapping != whole) < np.sum(abutting != whole) / 4


def test_it_beats_otsu_on_a_degraded_page(binarizer):
    made = page(1, 1200, 1700, degradation=1)
    inner = np.s_[60:-60, 60:-60]  # the scanner bed would make it too easy
    ours, otsu = binarizer.binarize(made.pixels)[inner], baseline("otsu", made.pixels[inner])
    assert f_measure(ours, made.ink[inner]) > max(88, f_measure(otsu, made.ink[inner]))


def test_mask_and_activations_agree_for_arrays_and_images(binarizer):
    activations = binarizer.activations(page().pixels)
    assert activations.dtype == np.float32 and 0 <= activations.min() < activations.max() <= 1
    assert np.array_equal(binarizer.binarize(Image.fromarray(page().pixels)), activations > 0.5)
    assert np.array_equal(Binarizer(threshold=0.1, threads=1).binarize(page().pixels), activations > 0.1)


@pytest.mark.parametrize("factor", [0.5, 2])
def test_other_resolutions_work(binarizer, factor):
    made = page(1, 900, 2000)
    ink = binarizer.binarize(resize(made.pixels, *scaled(made.ink.shape, factor)), dpi=300 * factor)
    assert f_measure(resize(ink * np.uint8(255), *made.ink.shape) > 127, made.ink) > 85


@pytest.mark.parametrize(
    "width, dpi, factor",
    [
        (12, 600, 0.5),
        (4, 600, 1),
        (3, 150, 2),
        (9, 150, 1),
        (12, 300, 1),
        (12, None, 2 / 3),
        (5, None, 1),
        (2, None, 1.5),
    ],
)
def test_the_strokes_overrule_wrong_or_missing_metadata(width, dpi, factor):
    stripes = np.tile(np.where(np.arange(600) % 40 < width, 30, 220).astype(np.uint8), (300, 1))
    assert at_working_scale(stripes, dpi).shape == (300 * factor, 600 * factor)


def test_large_type_is_not_hollowed(binarizer):
    image = Image.new("L", (1300, 700), 210)
    ImageDraw.Draw(image).text((60, 50), "Titel", 40, ImageFont.load_default(500), stroke_width=15)
    sheet = np.asarray(image)
    assert f_measure(binarizer.binarize(cv2.GaussianBlur(sheet, (0, 0), 1)), sheet < 125) > 93


def test_separators_amid_the_text_are_kept(binarizer):
    grey, separators = page(degradation=0).pixels[..., 1].copy(), np.zeros(page().ink.shape, bool)
    separators[228:231, 80:560] = separators[164:170, 80:560] = separators[220:750, 76:80] = True
    grey[separators] = 45
    assert binarizer.binarize(cv2.GaussianBlur(grey, (0, 0), 0.7))[separators].mean() > 0.95


@pytest.mark.parametrize("frame", [0, 2])
def test_washed_out_writing_is_kept_even_in_a_black_frame(binarizer, frame):
    made, inner = page(1, 900, 2000, degradation=0), np.s_[400:900, 200:700]
    washed = (made.pixels[inner][..., 1] * 0.2 + 170).astype(np.uint8)
    found = binarizer.binarize(np.pad(washed, frame), 300)[frame : 500 + frame, frame : 500 + frame]
    assert f_measure(found, made.ink[inner]) > 85


def test_polarity_can_be_forced(binarizer):
    forced = Binarizer(polarity="light-on-dark").binarize(255 - page().pixels)
    assert f_measure(forced, binarizer.binarize(page().pixels)) > 99


def test_confidence_falls_with_quality(binarizer):
    sound, blurred = (binarizer.run(pixels) for pixels in (page().pixels, cv2.GaussianBlur(page().pixels, (0, 0), 3)))
    assert f_measure(blurred.ink, page().ink) < f_measure(sound.ink, page().ink) - 10
    assert 0 < blurred.confidence < sound.confidence - 0.05 < 0.95


@pytest.mark.parametrize("wrong", [{"threshold": 1}, {"polarity": "up"}, {"combination": "vote"}, {"model": "nope"}])
def test_wrong_options_are_refused(wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        Binarizer(**wrong)


@needs_data
def test_small_print_beside_a_dark_scanner_bed_survives(binarizer):
    grey, layout = read_image(DATA / "ocr/herder_0007.jpg"), read_layout(DATA / "ocr/herder_0007.xml")
    ink, generous = binarizer.binarize(grey), baseline("isauvola", grey)
    for region in [region for region in layout.regions if region.label == Label.TEXT]:
        inside = paint(type(layout)(layout.width, layout.height, None, [region]), grey.shape) == Label.TEXT
        assert ink[inside & generous].mean() > 0.75
