"""Straight text lines for the tests of the segmenter's rules, in pixels."""

import numpy as np

from ocrd_saebin.layout import TEXT_TYPES
from ocrd_saebin.segmentation.lines.textline import TextLine

HEIGHT, SPACING = 20, 25


def y_of(row):
    return 100 + SPACING * row


def type_logits(name):
    """So decided that no position on the page overrules them."""
    return np.array([30.0 * (each == name) for each in TEXT_TYPES])


def line(left, right, row, type="paragraph", region_start=0.0, ascent=15, descent=5):
    xs = np.linspace(left, right, max((right - left) // 10, 1) + 1)
    ys = np.full_like(xs, y_of(row))
    return TextLine(xs, ys - ascent, ys, ys + descent, HEIGHT, 0.9, region_start, type_logits(type))


def column(left, right, rows, type="paragraph"):
    return [line(left, right, row, type) for row in rows]


def row_of(line):
    return round((line.baseline_ys[0] - y_of(0)) / SPACING, 2)
