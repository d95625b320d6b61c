"""Placing what is not read where it stands: footnotes, marginal notes and drop capitals."""

from collections.abc import Sequence

import numpy as np
import shapely

from ...layout import DROP_CAPITAL, Region
from ..spans import Span
from .boxes import FLAT, Box, Sheet
from .xycut import columns, xy_cut_order

AT_THE_FOOT = ("footnote", "page-number", "catch-word", "signature-mark")  # These are read in this order.
ANNOTATED = (None, "paragraph", "heading", "footnote")  # A marginal note can belong to a region of these types.
WIDEST_MARGIN = 15  # A marginal note is at most this many line heights away from the text beside it.
MARGIN_WIDTH = 0.4  # A first column with less than this share of the second one's width can be a margin.
FLATTEST_COLUMN = 0.3  # Text whose height is less than this share of its width is a row, and has no margin.


def marginal_notes(text: list[Box]) -> list[Box]:
    """Return the marginal notes. If no region has a type, a narrow first column is taken for them."""
    if any(box.type for box in text) or len(found := columns(text)) < 2:
        return [box for box in text if box.type == "marginalia"]
    own_width, width = (Span.around(box.x for box in column).length for column in found[:2])
    is_column = Span.around(box.y for box in found[1]).length > FLATTEST_COLUMN * width
    return found[0] if is_column and own_width < MARGIN_WIDTH * width else []


def with_marginal_notes(ordered: list[Box], notes: list[Box]) -> list[Box]:
    """Return all boxes, with each marginal note after the text that stands beside its first line."""
    followed_by_notes = {box: [box] for box in ordered}
    hosts = [box for box in ordered if box.type in ANNOTATED] or ordered[-1:]
    for note in xy_cut_order(notes):
        x, y = note.x.middle, note.y.start + note.type_size / 2
        beside = [host for host in hosts if host.y.start < y < host.y.end and host.distance(note) < WIDEST_MARGIN]
        followed_by_notes[min(beside or hosts, key=Box(Span(x, x), Span(y, y)).distance)].append(note)
    return [box for group in followed_by_notes.values() for box in group]


def with_footnotes_last(articles: Sequence[Sequence[Box]]) -> list[list[Box]]:
    """Return the text of each article, which is given as its legs, and then what stands at the foot of the page.

    A note that ends a leg above other text follows its article. A note with text under it in the same leg is taken for
    text, and so is a whole leg of notes beside the text.
    """
    texts = [[[part for part in leg.parts if part.is_text] for leg in article] for article in articles]
    boxes = [box for article in texts for leg in article for box in leg]
    body = Sheet(box for box in boxes if box.type not in AT_THE_FOOT and not box.is_speck)
    if not body.boxes:
        return [boxes] if boxes else []
    top, bottom = Span.around(box.y for box in body.boxes)
    ordered, foot = [], list[Box]()
    for legs in texts:
        text, notes = list[Box](), list[Box]()
        for leg in legs:
            is_text = [box.type not in AT_THE_FOOT or box.y.start < top + 1 for box in leg]
            end = max((number for number, is_so in enumerate(is_text, 1) if is_so), default=0)
            end = len(leg) if leg and not end and leg[0].y.start < bottom - FLAT else end
            text += leg[:end]
            for note in leg[end:]:
                (notes if body.below(note, note.inner_x) else foot).append(note)
        ordered.append(text + notes)
    foot.sort(key=lambda box: AT_THE_FOOT.index(box.type))
    return [article for article in [*ordered, foot] if article]


def place_of_drop_capital(capital: Region, ordered: Sequence[Region], right_to_left: bool) -> int:
    """Return the index of the region with a line that starts nearest to the middle of the capital's inner side."""
    left, top, right, bottom = capital.polygon.bounds
    x, y = left if right_to_left else right, (top + bottom) / 2

    def distance(index: int) -> float:
        lefts, tops, rights, bottoms = shapely.bounds([line.polygon for line in ordered[index].lines]).T
        starts = rights if right_to_left else lefts
        return float(np.hypot(starts - x, y - np.clip(y, tops, bottoms)).min())

    lined = [index for index, region in enumerate(ordered) if region.lines and region.type != DROP_CAPITAL]
    return min(lined, key=distance, default=0)
