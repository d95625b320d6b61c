"""From a page's maps and lines to its layout, stage by stage, in the pixels of the close view."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import compress

import shapely
from shapely import Polygon

from ..layout import FORMULA, PICTURE, Label, Layout, Region, Table
from .confidence import page_confidence
from .frames import Frame
from .inference.maps import Maps
from .inference.sampler import Sampler
from .lines.contents import with_numbers_joined
from .lines.flows import Flow
from .lines.phrases import phrases_of
from .lines.textline import TextLine
from .order.reading_order import in_reading_order
from .regions.blocks import find_blocks
from .regions.border import Border
from .regions.figures import Figure, find_figures, in_formula_order
from .regions.lineless import find_decoration, find_lineless_text
from .regions.outlines import text_regions
from .regions.separators import find_separators
from .tables.cells import find_tables
from .tables.prediction import TableMaps


@dataclass(frozen=True)
class Options:
    padding: float = 0  # pixels
    cropped: bool = False  # such a page gets no border
    right_to_left: bool = False
    find_tables: bool = True  # If not, a table is read column by column.


def find_layout(
    maps: Maps, flows: Sequence[Flow], skew: float, options: Options, table_maps: TableMaps | None = None
) -> Layout:
    """Return the page's shapes in reading order. They are not yet fitted for PAGE.

    A region gets an orientation of its own if its writing does not follow the page's `skew`.
    """
    border = Border(1 - maps.classes[Label.PERIPHERY], maps.grey.shape, options.cropped)
    separators = [separator for separator in find_separators(maps.separators) if border.holds(separator)]
    lines = [line for flow in flows for line in flow.lines]
    lines = list(compress(lines, border.holds_lines([line.shape for line in lines], maps.grey)))
    figures: list[Region] = []
    free = lines
    for type_ in (PICTURE, FORMULA):
        found = [each for each in find_figures(maps, type_, free, Frame(-skew)) if border.holds(each.outline)]
        figures += [_figure(maps, each, _only(flows, each.lines), skew, options) for each in found]
        inside = {line for each in found for line in each.lines}
        free = [line for line in free if line not in inside]
    flows, boxes = _only(flows, free), [region.polygon for region in figures]
    separators = [separator for separator in separators if not shapely.contains(boxes, separator.centroid).any()]
    decoration = [region for region in find_decoration(maps, lines, boxes) if border.holds(region.polygon)]

    tables: list[Table] = []
    if table_maps and options.find_tables:
        tables, flows = find_tables(table_maps, flows, options.right_to_left)
    text = _text(maps, flows, separators, others := [*figures, *decoration, *tables], skew, options, table_maps)
    taken = [*separators, *(region.polygon for region in [*others, *text])]
    lineless = find_lineless_text(maps, taken, options.padding)
    lineless = [region for region in lineless if border.holds(region.polygon)]

    regions = [*tables, *text, *lineless, *figures, *decoration]
    layout = Layout(
        width=maps.grey.shape[1],
        height=maps.grey.shape[0],
        border=border.around([region.polygon for region in regions]),
        regions=regions,
        separators=separators,
        confidence=page_confidence(maps, lines, [region.polygon for region in lineless]),
    )
    return replace(layout, regions=_ordered(layout, flows, skew, options.right_to_left))


def _only(flows: Sequence[Flow], lines: Sequence[TextLine]) -> list[Flow]:
    kept = set(lines)
    return [replace(flow, lines=[line for line in flow.lines if line in kept]) for flow in flows]


def _figure(maps: Maps, figure: Figure, flows: Sequence[Flow], skew: float, options: Options) -> Region:
    """Return a formula with its lines, or a picture with text regions of its own. `flows` hold only its lines."""
    if figure.type == FORMULA:
        lines = tuple(line.as_line() for flow in flows for line in in_formula_order(flow.lines))
        return Region(Label.TEXT, figure.outline, figure.confidence, FORMULA, lines)
    writing = _text(maps, flows, [], [], skew, replace(options, padding=0), None, has_body=False)
    untyped = tuple(replace(region, type=None) for region in writing)
    return Region(Label.DECORATION, figure.outline, figure.confidence, PICTURE, writing=untyped)


def _ordered(layout: Layout, flows: Sequence[Flow], skew: float, right_to_left: bool) -> list[Region]:
    """Return the regions in order. If most lines run up or down, the page is ordered as if turned to them."""
    if flows and ((main := flows[0]).vertical or abs(main.orientation) > 45):
        return in_reading_order(layout, right_to_left and not main.vertical, -main.frame.angle)
    return in_reading_order(layout, right_to_left, skew)


def _text(
    maps: Maps,
    flows: Sequence[Flow],
    separators: list[Polygon],
    others: list[Region],
    skew: float,
    options: Options,
    table_maps: TableMaps | None,
    has_body: bool = True,
) -> list[Region]:
    """Return the text regions of all flows. Their outlines avoid all that is on the page already."""
    obstacles = [*separators, *(region.polygon for region in others)]
    parting = [*separators, *(region.polygon for region in others if region.type == FORMULA)]
    may_have_captions = any(region.type in (PICTURE, None) for region in others)  # A table has no type.
    regions: list[Region] = []
    for number, flow in enumerate(flows):
        right_to_left = options.right_to_left and not flow.vertical
        is_body = has_body and not number and not flow.vertical
        own_separators = flow.frame.shapes_from_view(parting)
        lines = flow.lines
        if is_body:
            lines = with_numbers_joined(lines, partial(phrases_of, grey=maps.grey), own_separators, right_to_left)
        tabular = not options.find_tables and table_maps is not None and table_maps.hold_most_of(lines)
        blocks = find_blocks(lines, own_separators, right_to_left, is_body, tabular, may_have_captions)
        later = [line.shape for other in flows[number + 1 :] for line in other.lines]
        avoided = flow.frame.shapes_from_view([*obstacles, *(region.polygon for region in regions), *later])
        found = text_regions(blocks, avoided, Sampler(maps, flow.frame).text_at, options.padding)
        regions += [flow.marked(region, skew, options.right_to_left) for region in found]
    return regions
