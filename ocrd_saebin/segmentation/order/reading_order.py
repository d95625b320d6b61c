"""The reading order of a page, step by step."""

from dataclasses import replace

from ...layout import DROP_CAPITAL, Layout, Region
from .articles import as_articles
from .boxes import Box
from .captions import with_captions_between_paragraphs
from .dividers import dividing_pictures, under_the_head, with_dividers_widened
from .insets import find_insets
from .notes import marginal_notes, place_of_drop_capital, with_footnotes_last, with_marginal_notes
from .separators import flat_separators
from .spreads import as_pages
from .stacks import stacked
from .xycut import xy_cut_order


def in_reading_order(layout: Layout, right_to_left: bool, skew: float = 0) -> list[Region]:
    """Return the regions that are read, in that order, and then the others."""
    ordered: list[Region] = []
    placed = [region for region in layout.regions if region.type != DROP_CAPITAL]
    if any(region.is_read for region in placed):
        pages = as_pages(replace(layout, regions=placed), right_to_left, skew)
        ordered = [box.region for page in pages for box in _page_order(page) if box.region]
    for capital in (region for region in layout.regions if region.type == DROP_CAPITAL):
        ordered.insert(place_of_drop_capital(capital, ordered, right_to_left), capital)
    return ordered + [region for region in layout.regions if not region.is_read]


def _page_order(boxes: list[Box]) -> list[Box]:
    """Return the boxes that hold text, in reading order."""
    notes = marginal_notes([box for box in boxes if box.is_text])
    if not (text := [box for box in boxes if box.is_text and box not in notes]):
        return xy_cut_order(notes)
    dividers = [*flat_separators(boxes), *dividing_pictures(boxes), *under_the_head(text)]
    obstacles = [box for box in boxes if not box.is_text and not box.is_flat_separator and box not in dividers]
    insets = find_insets([*text, *dividers], [box for box in obstacles if box.is_picture])
    body = with_dividers_widened([box for box in [*text, *dividers] if box not in insets], [*obstacles, *insets])
    articles = with_footnotes_last(as_articles(xy_cut_order(stacked(body)))) or [[]]
    for inset in (box for box in insets if box.is_text):
        min(articles, key=lambda article: min(map(inset.distance, article), default=0)).append(inset)
    pictures = [box for box in boxes if box.is_picture]
    ordered = with_captions_between_paragraphs([box for article in articles for box in article], pictures)
    return with_marginal_notes(ordered, notes)
