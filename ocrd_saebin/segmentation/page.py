"""From a page's maps and lines to its layout, stage by stage, in the pixels of the close view."""

from collections.abc import Sequence

from ..layout import Label, Layout
from .confidence import page_confidence
from .inference.maps import Maps
from .lines.skew import find_skew
from .lines.textline import TextLine
from .order.reading_order import in_reading_order
from .regions.blocks import find_blocks
from .regions.border import Border
from .regions.lineless import find_decoration, find_lineless_text, ink_map
from .regions.outlines import DeskewedText, text_regions
from .regions.separators import find_separators


def find_layout(maps: Maps, lines: Sequence[TextLine], padding: float, cropped: bool, right_to_left: bool) -> Layout:
    """The shapes, not yet fitted. A `cropped` page gets no border."""
    border = Border(1 - maps.classes[Label.PERIPHERY], maps.grey.shape, cropped)
    separators = [separator for separator in find_separators(maps.separators) if border.holds(separator)]
    lines = [line for line in lines if border.holds(line.outline.envelope)]
    skew, ink = find_skew(lines) or 0, ink_map(maps)
    decoration = [region for region in find_decoration(maps, ink, lines) if border.holds(region.polygon)]

    blocks = find_blocks(lines, separators, skew, right_to_left)
    obstacles = [*separators, *(region.polygon for region in decoration)]
    text = text_regions(blocks, obstacles, DeskewedText(maps.text_at, skew), padding)
    taken = [*obstacles, *(region.polygon for region in text)]
    lineless = [region for region in find_lineless_text(maps, ink, taken, padding) if border.holds(region.polygon)]

    regions = text + lineless + decoration
    return Layout(
        width=maps.grey.shape[1],
        height=maps.grey.shape[0],
        border=border.around([region.polygon for region in regions]),
        regions=in_reading_order(regions, right_to_left, skew),
        separators=separators,
        confidence=page_confidence(maps, lines, [region.polygon for region in lineless]),
    )
