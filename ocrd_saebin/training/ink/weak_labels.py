"""Ground truth for binarizers from pages whose lines are marked, but whose ink nobody has painted.

A teacher model labels the page. The lines correct it: what is clearly dark inside them is ink. What neither can
decide is not trusted, so that the labels do not repeat the teacher's mistakes.

A pixel's *depth* is how dark it is: 0 for the paper, and 1 for the page's median ink.
"""

from dataclasses import dataclass, replace

import cv2
import numpy as np

from ...evaluation.erasure import covered, cut_out, ink_levels, line_outlines
from ...imaging.masks import grown, shrunk, square
from ...imaging.paper import flattened
from ...imaging.pixels import Floats, Mask, Pixels, to_grey
from ...layout import DROP_CAPITAL, Label, Layout
from ...networks.hue import hue_against_paper
from ...networks.inputs import Window, measure_paper
from .crops import LabelledScan, coloured

FAINTEST_LINE = 40  # A line whose ink is fewer grey levels below the paper may hold no writing at all.
WORD = (0.5, 2.5)  # Each pixel is compared with the darkest ink in a box of this many line heights, down and across.
FOREMOST = 0.55  # What has this share of the depth of the darkest ink nearby may be writing.
CLEARLY_FOREMOST = 0.8  # What has this share of the depth of the darkest ink nearby is clearly writing.

SMALLEST_MARK = 8  # An erased mark of fewer pixels stays erased.
CLEAR_PART = 0.2  # An erased mark becomes ink only if this share of it is clearly writing.
WRITTEN_PART = 0.7  # An erased mark becomes ink only if this share of it lies inside lines.
STAINED = 0.33  # An erased mark whose surroundings are deeper than this is a stain.

DOUBTFUL = 0.5  # An erased pixel that is deeper than this may be ink.
DOUBTFUL_AT_INK = 0.2  # Beside a stroke, an erased pixel that is deeper than this may be ink.
DOUBTFUL_IN_LINES = 0.35  # Inside a line, an erased pixel that is deeper than this may be ink, such as a rubric.
DOUBTFUL_BETWEEN_LINES = 0.85  # Outside the lines, an erased pixel that is paler than this is bleed-through or dirt.
TRUSTED_OUTSIDE_LINES = 0.8  # Outside the lines, the teacher's ink may be bleed-through if it is paler than this.
STROKE_REACH = 11  # The neighbourhood of a stroke is a square of this many pixels.
EDGE_TRUST = 0.35  # The edges of strokes have this weight, so that painted ground truth decides their width.
FOLD_TRUST = 0.6  # Folds are paper with only this weight, since a blurred separator looks like one.

MARGIN = 0.06  # Within this share of the page from its sides, long marks are the edges of sheets.
LONG_MARK = 120  # A mark of more pixels in length may be a rule, a fold or an edge.
BROAD_STROKE = 41  # A dark patch that is this many pixels wide may be large type.
SHADE = 0.8  # Paper with less than this share of the page's brightness lies in a shadow.
BED = 0.4  # What has less than this share of the page's brightness is the scanner's bed.

SEPARATOR_CORE = 0.9  # The middle of a separator is deeper than this.
SEPARATOR_RIM = 0.6  # A separator ends where it gets paler than this.
CLEAN_BESIDE_SEPARATOR = 0.17  # The mean depth beside a separator is less than this.
SEPARATOR_REACH = 101  # A square of this many pixels around a separator holds a region, and no shadow.


@dataclass(frozen=True)
class Evidence:
    """What is known about each pixel of a page. All but `pixels`, `paper` and `flat` are masks."""

    pixels: Pixels
    paper: Pixels
    flat: Pixels  # The grey page divided by its paper.
    taught: Mask  # The teacher's ink.
    written: Mask  # What lies inside lines, separators, and text regions that have no lines.
    lined: Mask  # What lies inside lines.
    content: Mask  # What lies inside any region.
    pictured: Mask  # What lies inside regions that hold no running text.
    dark: Mask  # What is `written`, and on the dark side of Otsu's threshold.
    clear: Mask  # What is `written`, and darker than the median ink.

    def missed(self) -> Mask:
        """Return the clear writing that the teacher erased."""
        return self.clear & ~grown(self.taught, 3)


class WeakPage:
    """A page from which windows with weak labels are cut; labelling all of it would take long and teach little."""

    def __init__(self, pixels: Pixels, layout: Layout, taught: Mask) -> None:
        grey = to_grey(pixels)
        paper, self.exposure = measure_paper(grey)
        flat = flattened(grey, paper)
        unlined = [region.polygon for region in layout.regions if region.label == Label.TEXT and not region.lines]
        lines = line_outlines(layout)
        written = covered([*lines, *unlined, *layout.separators], grey.shape)
        content = written | covered([region.polygon for region in layout.regions], grey.shape)
        pictures = (region for region in layout.regions if region.label != Label.TEXT or region.type == DROP_CAPITAL)
        pictured = covered([region.polygon for region in pictures], grey.shape)
        sample = flat[::2, ::2][written[::2, ::2]]
        self.median: float  # The grey level of the median ink in `flat`.
        threshold, self.median = ink_levels(sample) if sample.size else (-1, -1)
        dark, clear = written & (flat <= int(threshold)), written & (flat <= int(self.median))
        for box, inside in (cut_out(line, grey.shape) for line in lines):  # A paler line gets its own threshold.
            if inside.any() and threshold < (own := ink_levels(flat[box][inside]))[0] and own[1] < 255 - FAINTEST_LINE:
                dark[box] |= inside & (flat[box] <= int(own[0]))
                clear[box] |= inside & (flat[box] <= int(own[1]))
        height = float(np.median([line.area / max(line.length / 2, 1) for line in lines] or [1]))
        self.word = np.ones([round(share * height) | 1 for share in WORD], np.uint8)
        lined = covered(lines, grey.shape)
        self.evidence = Evidence(pixels, paper, flat, taught, written, lined, content, pictured, dark, clear)

    def cut_out(self, window: Window) -> LabelledScan:
        """Return this window with its weak labels, and with how far each is trusted."""
        seen = Evidence(**{name: plane[window].copy() for name, plane in vars(self.evidence).items()})
        depth = (255 - seen.flat) / np.float32(max(255 - self.median, 1))
        level = cv2.dilate(cv2.blur(depth, (3, 3)) * seen.lined, self.word)
        seen = self._with_pale_words(seen, depth, level)
        near_shade = grown(seen.paper < SHADE * self.exposure.paper_level, SEPARATOR_REACH)
        outskirts = near_shade | self._margin(window)
        rules = _rules(seen, depth, ~outskirts)
        separators = rules & grown(seen.content, SEPARATOR_REACH)
        ink = seen.taught | _overlooked(seen, depth) | separators
        doubtful = np.select([grown(ink, STROKE_REACH), seen.lined], [DOUBTFUL_AT_INK, DOUBTFUL_IN_LINES], DOUBTFUL)
        untrusted = ~ink & (depth > doubtful) & (seen.written | seen.pictured | (depth > DOUBTFUL_BETWEEN_LINES))
        trusted = depth > np.where(seen.lined, FOREMOST * level, TRUSTED_OUTSIDE_LINES)
        untrusted |= grown(ink & ~seen.pictured & ~grown(trusted, 7), 3)  # The teacher keeps some bleed-through.
        untrusted |= ~ink & coloured(hue_against_paper(seen.pixels, ink.shape))  # It may be a stamp or a signature.
        trust = np.where(grown(ink, 3) & grown(~ink, 3), round(255 * EDGE_TRUST), 255).astype(np.uint8)
        trust[untrusted | grown(ink & ~seen.content & ~separators, 3)] = 0
        trust[_folds(seen, depth) & ~grown(ink | rules, STROKE_REACH)] = round(255 * FOLD_TRUST)
        surroundings = self._surroundings(seen, depth, outskirts) & ~grown(separators, 7)
        ink[surroundings], trust[surroundings] = False, 255
        planes = cv2.merge([to_grey(seen.pixels), seen.paper, ink * np.uint8(255), trust])
        return LabelledScan(seen.pixels if seen.pixels.ndim == 3 else planes[..., 0], planes, self.exposure)

    def _with_pale_words(self, seen: Evidence, depth: Floats, level: Floats) -> Evidence:
        """Return the evidence with faded words as writing. Unlike bleed-through, they have no darker ink nearby."""
        readable = seen.lined & (level > max(DOUBTFUL_IN_LINES, FAINTEST_LINE / max(255 - self.median, 1)))
        dark, clear = (readable & (level < 1) & (depth > share * level) for share in (FOREMOST, CLEARLY_FOREMOST))
        return replace(seen, dark=seen.dark | dark, clear=seen.clear | clear)

    def _surroundings(self, seen: Evidence, depth: Floats, outskirts: Mask) -> Mask:
        """Return the edges of sheets, gutters, bindings and the scanner's bed, whatever the teacher made of them."""
        away = ~grown(seen.content, STROKE_REACH)
        edges = grown(_long((seen.taught | (depth > DOUBTFUL)) & away), 5) & outskirts
        like_large_type = grown(shrunk(depth > DOUBTFUL_BETWEEN_LINES, BROAD_STROKE), BROAD_STROKE)
        return away & (edges | (seen.paper < BED * self.exposure.paper_level)) & ~like_large_type

    def _margin(self, window: Window) -> Mask:
        places = (np.arange(n)[span] / n for n, span in zip(self.evidence.flat.shape, window, strict=True))
        rows, columns = (np.minimum(place, 1 - place) < MARGIN for place in places)
        return rows[:, None] | columns


def _folds(seen: Evidence, depth: Floats) -> Mask:
    """Return the long, dark marks beside the writing that the teacher erased: gutters, tears and edges."""
    erased = (depth > DOUBTFUL) & ~seen.taught & ~grown(seen.written | seen.pictured, 3)
    return _long(erased) & (depth > DOUBTFUL_BETWEEN_LINES)


def _rules(seen: Evidence, depth: Floats, on_sheet: Mask) -> Mask:
    """Return the printed rules, which few pages mark: they are long, and as dark as ink.

    A rule ends sharply, unlike a gutter. Near the page's sides it has bright paper on both sides, unlike an edge.
    """
    cores, rims = _long(depth > SEPARATOR_CORE), depth > SEPARATOR_RIM
    beside = grown(cores, 19) & ~grown(rims, 5)
    sums, counts = (cv2.blur(plane, (SEPARATOR_REACH,) * 2) for plane in (depth * beside, beside.astype(np.float32)))
    in_the_light = ~grown(seen.paper < SHADE * cv2.dilate(seen.paper, square(SEPARATOR_REACH)), BROAD_STROKE)
    return grown(cores & (on_sheet | in_the_light) & (sums < CLEAN_BESIDE_SEPARATOR * counts), 5) & rims


def _long(mask: Mask) -> Mask:
    _, marks, stats, _ = cv2.connectedComponentsWithStats(mask.view(np.uint8))
    lengths = stats[:, [cv2.CC_STAT_WIDTH, cv2.CC_STAT_HEIGHT]].max(axis=1)
    return (lengths > LONG_MARK)[marks.astype(int)] & mask


def _overlooked(seen: Evidence, depth: Floats) -> Mask:
    """Return the marks that the teacher erased although they are clearly writing.

    A stroke has paper beside it. A stain fades out slowly, and a gutter or a crease runs on beyond the lines.
    """
    untaught = ~grown(seen.taught, 3)
    erased = (seen.dark | ~seen.written & (depth > DOUBTFUL)) & untaught
    count, marks = cv2.connectedComponents(erased.view(np.uint8))
    sizes, clear, written = (
        np.bincount(marks[mask], minlength=count) for mask in (erased, erased & seen.clear, erased & seen.written)
    )
    beside = ~grown(erased | seen.taught, 5)
    nearest = cv2.dilate(marks.astype(np.float32), square(STROKE_REACH)).astype(int)
    depths, areas = (np.bincount(nearest[beside], weights, count) for weights in (depth[beside], None))
    strokes = (sizes >= SMALLEST_MARK) & (clear >= CLEAR_PART * sizes) & (written >= WRITTEN_PART * sizes)
    return grown((strokes & (depths < STAINED * np.maximum(areas, 1)))[marks.astype(int)], 5) & seen.dark
