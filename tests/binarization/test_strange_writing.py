"""Writing that is paler than its page's frame, and that the binarizer must not take for mirrored."""

import cv2
import numpy as np
import pytest
from drawn_layouts import installed_font, letters_from, words_of
from drawn_pages import SHAPE, lettering, scanned

from ocrd_saebin import Binarizer

# With their first code points. Training sets none of these fonts in a strange script, and the first four scripts never.
FONTS = {
    "NotoSansBengali-Regular.ttf": 0x980,
    "NotoSansEthiopic-Regular.ttf": 0x1200,
    "NotoSansKhmer-Regular.ttf": 0x1780,
    "NotoSansMyanmar-Regular.ttf": 0x1000,
    "NotoNaskhArabic-Regular.ttf": 0x627,
    "ipag.ttf": 0x3041,
}


@pytest.fixture(scope="module")
def binarizer():
    return Binarizer()


def kept_in_a_frame(binarizer, cover, depth, quarters):
    frame = cv2.rectangle(np.zeros(SHAPE, np.float32), (30, 25), (970, 615), 1, 12)
    page = scanned(np.rot90(1 - np.maximum(0.85 * frame, depth * cover), quarters), blur=1.1)
    return binarizer.binarize(page, 300)[np.rot90(cover > 0.5, quarters)].mean()


@pytest.mark.parametrize("name", FONTS)
def test_a_pale_script_is_kept_any_way_up(binarizer, name):
    rows = np.reshape(words_of(letters_from(FONTS[name])), (8, -1))
    cover = lettering(list(map(" ".join, rows)), pitch=66, bold=0, font=installed_font(name, 36))
    assert min(kept_in_a_frame(binarizer, cover, 0.45, quarters) for quarters in range(4)) > 0.8


def test_dark_writing_that_stands_alone_is_kept_even_if_it_is_mirrored(binarizer):
    cover = np.fliplr(lettering(bold=0, font=installed_font("NotoSerif-Bold.ttf", 46)))
    assert min(kept_in_a_frame(binarizer, cover, 0.75, quarters) for quarters in range(4)) > 0.9
