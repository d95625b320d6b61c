"""The default model on drawn pages that are no upright prose."""

import cv2
import numpy as np
import pytest
from drawn_layouts import INK, PAPER, DrawnPage
from PIL import Image, ImageFont
from shapely import box

from ocrd_saebin import Label
from ocrd_saebin.training.synthetic import WORDS, synthesize


@pytest.mark.parametrize("count, margin", [(1, 3), (1, 12), (3, 4)])
def test_a_close_crop_has_its_lines_inside_its_border(segmenter, count, margin):
    page = DrawnPage(700, 2 * margin + 39 * count - 8).write(margin, margin - 5, 700 - margin, count, size=30)
    page.assert_whole(layout := segmenter.segment(page.scan()))
    assert all(layout.border.polygon.buffer(1).covers(line) for line in page.lines)


@pytest.mark.parametrize("quarters", [1, 3])
def test_the_title_on_a_spine_is_one_line(segmenter, quarters):
    page = DrawnPage(70, 900).paste(
        DrawnPage(900, 70).put(450, 35, "the history of the river", 40, "mm"), 0, 0, quarters
    )
    page.assert_whole(layout := segmenter.segment(page.scan()))
    assert (layout.regions[0].orientation or layout.orientation) % 360 == pytest.approx(90 * quarters, abs=2)


@pytest.mark.parametrize("spacing", [7, 16, 40, None])
def test_in_contents_each_number_follows_its_title(segmenter, spacing):
    page, font = DrawnPage().put(450, 120, "CONTENTS", 32, "mm"), ImageFont.load_default(22)
    for number, y in enumerate(range(200, 1000, 42)):
        title = " ".join(page.rng.choice(WORDS[13:], page.rng.integers(2, 6))).capitalize()
        page.put(120, y, title).put(780, y, str(7 + 19 * number), anchor="ra")
        for x in np.arange(720, 135 + font.getlength(title), -spacing) if spacing else ():
            page.draw.ellipse((x, y + 19, x + 2, y + 21), INK)
    shares = page.shares(segmenter.segment(page.scan()))
    assert shares.max(axis=0).min() > 0.9 and shares.max(axis=1).min() > 0.9
    assert (np.diff(shares.argmax(axis=0)) >= 0).all() and (shares > 0.5).sum(axis=1).max() <= 2


@pytest.mark.parametrize("is_ruled", [True, False])
def test_footnotes_are_read_after_both_columns(segmenter, is_ruled):
    page = DrawnPage().write(90, 110, 438, 26).write(462, 110, 810, 26)
    page.write(90, 890, 438, 9, size=16).write(462, 890, 810, 9, size=16)
    for left in (90, 462) if is_ruled else ():
        page.draw.line((left, 875, left + 150, 875), INK, 1)
    page.assert_whole(segmenter.segment(page.scan()))


def test_lines_above_dense_hatching_are_whole(segmenter):
    page = DrawnPage().write(100, 110, 800, 10).hatch(120, 420, 700, 1100)
    page.assert_whole(layout := segmenter.segment(page.scan()))
    (picture,) = (region.polygon for region in layout.regions if region.label == Label.DECORATION)
    assert picture.hausdorff_distance(box(120, 420, 700, 1100)) < 25


@pytest.mark.parametrize(
    "period, coverage, dotted", [(3, 0.3, True), (4.5, 0.25, True), (6, 0.2, True), (5, 0.25, False)]
)
def test_lines_on_a_tint_are_whole(segmenter, period, coverage, dotted):
    page = DrawnPage().write(100, 110, 800, 10).tint(100, 430, 800, 710, period, coverage, dotted)
    page.write(130, 460, 770, 6, size=28).write(100, 750, 800, 12)
    page.assert_whole(segmenter.segment(page.scan()))


@pytest.mark.parametrize("quarters", [1, 3])
def test_a_sideways_caption_has_its_lines_and_its_orientation(segmenter, quarters):
    page = DrawnPage().write(100, 110, 800, 10).hatch(120, 450, 660, 1120)
    page.paste(DrawnPage(640, 95, 1).write(5, 2, 635, 3), 690, 465, quarters)
    page.assert_whole(layout := segmenter.segment(page.scan()))
    (caption,) = (region for region in layout.regions if region.orientation)
    assert len(caption.lines) == 3 and caption.orientation % 360 == pytest.approx(90 * quarters, abs=2)
    assert abs(layout.orientation or 0) < 1


@pytest.mark.parametrize("side", [1, -1])
def test_lines_that_curl_at_the_spine_are_whole(segmenter, side):
    page = DrawnPage().write(70, 200, 830, 30)
    rows, columns = np.indices(page.owners.shape, np.float32)
    into_spine = np.clip((side * (columns - 450) - 120) / 260, 0, 1.2) ** 2
    source = columns, 625 + (rows - 625) / (1 - 0.14 * into_spine)
    page.owners = cv2.remap(page.owners, *source, cv2.INTER_NEAREST)
    bent = cv2.remap(np.asarray(page.image), *source, cv2.INTER_LINEAR, borderValue=PAPER)
    page.image = Image.fromarray(np.uint8(bent * (1 - 0.25 * into_spine[..., None])))
    page.assert_whole(segmenter.segment(page.scan()))


def test_staves_are_no_text_and_their_words_are(segmenter):
    page, staves = DrawnPage().put(450, 80, "Evening Song", 34, "mm"), []
    for top in range(160, 1100, 165):
        staves.append(box(90, top, 810, top + 48))
        page.staff(90, top, 810).write(100, top + 68, 800, 2, size=20)
    page.assert_whole(layout := segmenter.segment(page.scan()))
    text = [region.polygon for region in layout.regions if region.is_read]
    assert all(region.intersection(staff).area < 0.1 * staff.area for region in text for staff in staves)
    assert {region.type for region in layout.regions if not region.is_read} == {"music"}


def test_a_wide_strip_of_the_facing_page_is_left_out_without_a_shadow(segmenter):
    page = DrawnPage(1200).write(420, 130, 1080, 32)
    page.image.paste(DrawnPage(seed=1).write(120, 140, 780, 32).image, (-600, 0))
    page.assert_whole(layout := segmenter.segment(page.scan()))
    assert 190 < layout.border.polygon.bounds[0] < 420


@pytest.mark.parametrize("seed", [0, 1, 3])
def test_a_heading_over_two_columns_is_whole_and_a_number_at_the_foot_is_the_pages(segmenter, seed):
    heading, *_, number = (region for region in segmenter.segment(synthesize(seed).pixels).regions if region.is_read)
    assert len(heading.lines) == 1 and heading.polygon.bounds[0] < 200 and heading.polygon.bounds[2] > 900
    assert number.type == "page-number"


@pytest.mark.parametrize("contrast", [0.03, 0.06])
def test_very_faint_writing_is_found(segmenter, contrast):
    page = DrawnPage().write(130, 150, 770, 20, ink=tuple(round((1 - contrast) * tone) for tone in PAPER))
    page.assert_whole(segmenter.segment(page.scan()))
