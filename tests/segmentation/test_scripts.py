"""The default model on drawn pages in other scripts."""

import pytest
from drawn_layouts import DrawnPage, installed_font, letters_from, lines_of, words_of

from ocrd_saebin import Segmenter

# The first code point of each. The recipe leaves these out, so that the model has not met them.
UNKNOWN = {
    "Bengali": 0x980,
    "Coptic": 0x2C80,
    "Ethiopic": 0x1200,
    "Khmer": 0x1780,
    "Myanmar": 0x1000,
    "Sinhala": 0xD80,
    "Tamil": 0xB80,
}
MARKED = {
    "NotoNaskhArabic-Regular.ttf": ("ابتجحدرسشصطعفقكلمنهوي", "\u064e\u064f\u0650\u0651"),
    "NotoSerifHebrew-Regular.ttf": ("אבגדהוזחטיכלמנסעפצקרשת", "\u05b7\u05b8\u05b4\u05b6\u05b0\u05b9"),
    "NotoSerif-Italic.ttf": ("αβγδεἔηῆθιῖκλμνξοὄπρστυὗφχψωᾧ", [""]),
}
JAPANESE = "あいうえおかきくけこさしすせそたちつてとなにのはまみもやゆよらりるれわをん山川花鳥風月春秋人道"


@pytest.mark.parametrize("script", UNKNOWN)
def test_an_upright_page_in_an_unknown_script_is_not_rotated(segmenter, script):
    words = words_of(letters_from(UNKNOWN[script]))
    font = installed_font(f"NotoSans{script}-Regular.ttf", 22)
    page = DrawnPage().write(110, 130, 790, 24, font=font, words=words, leading=1.8)
    page.assert_whole(layout := segmenter.segment(page.scan()))
    assert abs(layout.orientation or 0) < 1 and not any(region.orientation for region in layout.regions)


@pytest.mark.parametrize("script", ["Bengali", "Sinhala"])
def test_a_pale_script_that_looks_familiar_in_a_mirror_is_no_bleed_through(segmenter, script):
    font, words = installed_font(f"NotoSans{script}-Regular.ttf", 22), words_of(letters_from(UNKNOWN[script]))
    page = DrawnPage().write(110, 130, 790, 24, font=font, words=words, leading=1.8, ink=(180, 170, 150))
    assert len(lines_of(segmenter.segment(page.scan()))) == len(page.lines)


@pytest.mark.parametrize("name", MARKED)
def test_outlines_hold_accents_and_vowel_marks(segmenter, name):
    page = DrawnPage().write(
        110, 130, 790, 20, font=installed_font(name, 26), words=words_of(*MARKED[name]), leading=1.9
    )
    page.assert_whole(layout := segmenter.segment(page.scan()), least=0.98)
    assert abs(layout.orientation or 0) < 1


def columns():
    page, font = DrawnPage(), installed_font("ipag.ttf", 36)
    for x in range(760, 130, -56):
        page.line(*((x, y, page.rng.choice(list(JAPANESE))) for y in range(140, 1100, 39)), font=font, anchor="mm")
    return page


def test_a_vertical_script_is_read_from_the_right_on_a_page_that_is_not_rotated(segmenter):
    page = columns()
    page.assert_whole(layout := segmenter.segment(page.scan()))
    assert abs(layout.orientation or 0) < 1
    assert {(region.reading_direction, region.orientation) for region in layout.regions} == {("top-to-bottom", None)}
    assert all(line.baseline.coords[0][1] < line.baseline.coords[-1][1] for line in lines_of(layout))


def test_a_vertical_script_on_its_side_is_set_upright():
    assert Segmenter().segment(columns().scan().rotate(90, expand=True)).orientation == pytest.approx(90, abs=1)
