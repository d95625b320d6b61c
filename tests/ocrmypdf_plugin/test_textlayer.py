"""What `pdftotext` needs to give a paragraph's words whole and in their order."""

import numpy as np
import pytest
from ocrmypdf import BoundingBox, OcrClass, OcrElement

from ocrd_saebin.ocrmypdf.cutouts import Cutout
from ocrd_saebin.ocrmypdf.textlayer import paragraph, place


def line(y=100, angle=0, ascent=20, words=((0, 400),)):
    boxes = [BoundingBox(left, -ascent, right, 0) for left, right in words]
    children = [OcrElement(OcrClass.WORD, box, text="word") for box in boxes]
    element = OcrElement(OcrClass.LINE, BoundingBox(0, -ascent, 400, 0), children=children)
    return place(element, Cutout(np.zeros((1, 1)), angle, np.array([0, y]), is_line=True))


@pytest.mark.parametrize("step", [1, -1], ids=["left-to-right", "right-to-left"])
def test_words_that_touch_get_a_space_between_them(step):
    words = line(words=[(0, 104), (100, 200), (230, 236), (236, 400)][::step]).element.children[::step]
    assert [(word.bbox.left, word.bbox.right) for word in words] == [(0, 92), (100, 200), (230, 233), (236, 400)]


@pytest.mark.parametrize("angle, slope, row", [(2, 0, 107), (-2, 0, 93), (10, 0.176, 100)])
def test_a_line_that_is_nearly_level_is_set_level_through_its_middle(angle, slope, row):
    [element] = paragraph([line(angle=angle)]).children
    assert (element.baseline.slope, element.bbox.bottom) == pytest.approx((slope, row), abs=0.02)
    assert element.bbox.height == pytest.approx(20)


def test_the_lines_of_one_type_get_one_size_that_fits_their_spacing():
    lines = [line(100 + 40 * number, ascent=ascent) for number, ascent in enumerate([50, 20, 14, 21, 20])]
    assert [element.bbox.height for element in paragraph(lines).children] == [50, 30, 30, 30, 30]
