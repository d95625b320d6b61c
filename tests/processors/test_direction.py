"""What the page says of its direction, on a made-up result of the segmenter."""

import numpy as np
from lxml import etree
from shapely import box
from support import Shelf

from ocrd_saebin import Label, Layout, Region, Segmenter
from ocrd_saebin.processors.segment import SegmentProcessor


def test_a_page_states_the_direction_that_is_found_until_the_other_is_forced(tmp_path, monkeypatch):
    def start(self, model, reading_direction, **options):
        self.finds_lines = self.sees_lines = False
        self.found = {"auto": "right-to-left", "left-to-right": None}[reading_direction]

    def segment(self, *scan, cropped, **options):
        text = Region(Label.TEXT, box(20, 20, 180, 80), reading_direction=self.found)
        return Layout(200, 100, None if cropped else Region(Label.BACKGROUND, box(0, 0, 200, 100)), [text])

    def stated(group):
        return etree.parse(shelf.files(group)["a"]).xpath("//@readingDirection")

    monkeypatch.setattr(Segmenter, "__init__", start)
    monkeypatch.setattr(Segmenter, "segment", segment)
    shelf = Shelf(tmp_path, {"a": np.full((100, 200), 255, np.uint8)})
    shelf.process(SegmentProcessor, "OCR-D-IMG", "AUTO", threads=1)
    shelf.process(SegmentProcessor, "AUTO", "FORCED", threads=1, reading_direction="left-to-right")
    assert (stated("AUTO"), stated("FORCED")) == (["right-to-left"] * 2, [])
