import numpy as np
import pytest
from drawn_pages import LINES, lettering, scanned

from ocrd_saebin import Binarizer
from ocrd_saebin.binarization.erased import erased_words
from ocrd_saebin.binarization.levels import TiledNetwork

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


def test_a_solid_stain_in_a_line_is_no_word():
    cover = lettering()
    cover[WORD] = 0
    light = 1 - 0.7 * cover
    light[250:268, 240:300] = 0.3
    assert erased_words(scanned(light), cover > 0.5) == []


def test_bleed_through_specks_and_the_sheets_edge_are_rightly_dropped():
    cover = lettering()
    light = (1 - 0.8 * cover) * (1 - 0.3 * np.roll(cover[:, ::-1], 45, axis=0))
    light[:, 930:936] = light[110:114, 300:304] = 0.2
    assert erased_words(scanned(light), cover > 0.5) == []


def test_the_confidence_falls_when_the_network_is_sure_of_erasing_a_word(monkeypatch):
    grey, binarizer, network = scanned(1 - 0.7 * lettering()), Binarizer(), TiledNetwork.__call__
    sound = binarizer.run(grey, 300).confidence

    def erasing(self, pixels):
        levels = network(self, pixels)
        levels[WORD] = 0
        return levels

    monkeypatch.setattr(TiledNetwork, "__call__", erasing)
    assert binarizer.run(grey, 300).confidence < sound - 0.1
