import pytest
from drawn_pages import LINES, cracked_sheet, lettering, scanned

from ocrd_saebin import Binarizer
from ocrd_saebin.imaging.polarity import Polarity, judge_polarity


@pytest.mark.parametrize("cracks", [260, 700])
def test_light_cracks_do_not_make_a_negative(cracks):
    assert not judge_polarity(cracked_sheet(cracks)[0], "auto").inverted


@pytest.mark.parametrize("size, pitch", [(24, 26), (46, 95)])
def test_a_real_negative_is_inverted_without_doubt(size, pitch):
    grey = scanned(1 - 0.7 * lettering([2 * line for line in 4 * LINES], size, pitch=pitch))
    assert [judge_polarity(image, "auto") for image in (grey, ~grey)] == [Polarity(False), Polarity(True)]


def test_a_close_call_lowers_the_confidence():
    light, dark = lettering(LINES[:3]), lettering(LINES[3:], top=325)
    both = scanned(0.4 + 0.55 * light - 0.25 * dark, paper=250)
    call = judge_polarity(both, "auto")
    told = Binarizer(polarity="light-on-dark" if call.inverted else "dark-on-light").run(both, 300)
    assert Binarizer().run(both, 300).confidence < 0.8 * told.confidence
