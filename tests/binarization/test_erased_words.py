import cv2
import numpy as np
import pytest
from drawn_pages import LINES, lettering, scanned

from ocrd_saebin import Binarizer
from ocrd_saebin.binarization.erased import erased_words
from ocrd_saebin.binarization.levels import TiledNetwork
from ocrd_saebin.imaging.masks import grown

WORD = np.s_[225:295, 220:325]


@pytest.mark.parametrize("enlarged", [1, 3])
def test_a_word_that_is_painted_out_is_found_in_its_place(enlarged):
    cover = lettering()
    without = cover > 0.5
    without[WORD] = False
    grey, whole, ink = (
        a.repeat(enlarged, 0).repeat(enlarged, 1) for a in (scanned(1 - 0.7 * cover), cover > 0.5, without)
    )
    assert erased_words(grey, whole) == []
    [(x, y, width, height)] = np.array(erased_words(grey, ink)) / enlarged
    assert WORD[1].start - 3 <= x < x + 70 < x + width <= WORD[1].stop + 3
    assert WORD[0].start <= y < y + 20 < y + height <= WORD[0].stop


def test_a_word_of_short_letters_is_found_among_tall_ones():
    tall, short = lettering(LINES[:1] * 2, 90, pitch=260), lettering(["summer rain"], 34, top=190, left=300)
    assert len(erased_words(scanned(1 - 0.7 * (tall + short)), tall > 0.5)) == 1


@pytest.mark.parametrize(("blur", "sharp"), [(0.1, 1), (2, 0)])
def test_a_dark_word_with_soft_edges_is_shown_but_does_not_count_as_sharp(blur, sharp):
    cover = lettering()
    kept = cover > 0.5
    kept[WORD] = False
    cover[WORD] = np.minimum(1.6 * cv2.GaussianBlur(np.float32(cover[WORD]), (0, 0), blur), 1)
    assert len(erased_words(grey := scanned(1 - 0.7 * cover), kept)) == 1
    assert len(erased_words(grey, kept, sharp_only=True)) == sharp


def test_a_solid_stain_in_a_line_is_no_word():
    cover = lettering()
    cover[WORD] = 0
    light = 1 - 0.7 * cover
    light[250:268, 240:300] = 0.3
    assert erased_words(scanned(light), cover > 0.5) == []


def test_bleed_through_specks_and_the_pages_edge_are_no_words():
    cover = lettering()
    light = (1 - 0.8 * cover) * (1 - 0.3 * np.roll(cover[:, ::-1], 45, axis=0))
    light[:, 930:936] = light[110:114, 300:304] = 0.2
    assert erased_words(scanned(light), cover > 0.5) == []


def blocks(left, top, count, width=14, height=20):
    """Letters like an n, 20 pixels apart."""
    mask = np.zeros((400, 700), bool)
    for x in range(left, left + 20 * count, 20):
        mask[top : top + height, x : x + width] = True
        mask[top + 3 : top + height, x + 3 : x + width - 3] = False
    return mask


def bar(left, top, width, height):
    mask = np.zeros((400, 700), bool)
    mask[top : top + height, left : left + width] = True
    return mask


KEPT = blocks(20, 100, 33) | blocks(20, 200, 33)
MISSING = blocks(300, 150, 4)


def found(missing=MISSING, kept=KEPT, depth=0.7, kept_depth=0.7, light=1):
    """How many words are found on a sharp page. The depths are the shares of the light that the inks take."""
    grey = 220 * light * (1 - kept_depth * kept) * (1 - depth * missing)
    return len(erased_words(grey.astype(np.uint8), kept))


def test_each_missing_word_counts_once():
    assert found() == 1
    assert found(MISSING | blocks(440, 150, 3)) == 2


def test_a_word_that_is_paler_than_the_kept_ink_is_bleed_through():
    assert found(depth=0.57) == 0


def test_pale_marks_do_not_make_a_word_of_a_dark_speck():
    speck = blocks(300, 150, 1, width=12, height=16)
    assert found(speck | blocks(320, 150, 1), depth=np.where(speck, 0.7, 0.35)) == 0


def test_faint_kept_ink_is_no_measure():
    assert found(depth=0.08, kept_depth=0.08) == 0


def test_the_rim_of_kept_letters_is_no_word():
    assert found(grown(MISSING, 3) & ~MISSING, KEPT | MISSING) == 0


def test_a_word_in_the_shade_of_a_gutter_does_not_count():
    assert found(light=1 - 0.3 * bar(270, 0, 140, 400)) == 0


def test_marks_on_the_scanner_bed_do_not_make_a_word_of_a_speck_beside_it():
    assert found(blocks(300, 150, 2, width=12, height=24), light=1 - 0.5 * bar(318, 130, 100, 60)) == 0


def test_a_word_far_from_the_writing_does_not_count():
    assert found(blocks(300, 340, 4)) == 0


def test_a_kept_picture_is_no_writing_around_a_word():
    picture = bar(330, 260, 3, 130) | bar(330, 260, 60, 3)
    assert found(blocks(240, 330, 4), KEPT | picture) == 0


def test_a_long_wavy_line_is_no_word():
    assert found(np.logical_or.reduce([bar(x, 150 + abs(x % 12 - 6), 1, 3) for x in range(250, 450)])) == 0


def test_kept_specks_do_not_set_the_height_of_a_letter():
    specks = np.zeros_like(KEPT)
    specks[260::6, ::6] = True
    assert found(kept=KEPT | specks) == 1


def test_a_slanting_crack_across_several_lines_is_no_word():
    crack = np.logical_or.reduce([bar(300 + step, 130 + step, 4, 1) for step in range(140)])
    assert found(crack, blocks(20, 100, 33) | blocks(20, 200, 12) | blocks(20, 280, 33)) == 0


@pytest.mark.parametrize(
    "marks",
    [
        pytest.param(blocks(300, 150, 1, height=10), id="a speck"),
        pytest.param(blocks(300, 140, 1, height=40), id="one upright mark"),
        pytest.param(blocks(300, 150, 6, height=5), id="a dotted line"),
        pytest.param(bar(300, 140, 3, 40) | bar(316, 140, 3, 40) | bar(332, 140, 3, 40), id="scratches"),
        pytest.param(MISSING | bar(280, 150, 120, 3), id="a separator with blots"),
    ],
)
def test_marks_of_other_shapes_are_no_word(marks):
    assert found(marks) == 0


def test_the_confidence_falls_when_the_network_is_confident_of_erasing_a_word(monkeypatch):
    grey, binarizer, network = scanned(1 - 0.7 * lettering()), Binarizer(), TiledNetwork.__call__
    sound = binarizer.run(grey, 300).confidence

    def erasing(self, *pixels):
        levels = network(self, *pixels)
        levels[WORD] = 0
        return levels

    monkeypatch.setattr(TiledNetwork, "__call__", erasing)
    assert binarizer.run(grey, 300).confidence < sound - 0.1
