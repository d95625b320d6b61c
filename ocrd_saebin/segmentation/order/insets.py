"""Finding the insets that columns run round, such as pull quotes and captions. Distances are in line heights."""

from collections.abc import Sequence

from ..spans import Span
from .boxes import Box, Sheet

PADDING = 4  # A column that runs round an inset comes this near to it, from above or below.
CAPTION_GAP = 2.5  # A caption, or a frame, lies at most this far from what it belongs to.
NARROWEST_REST = 2.5  # An inset leaves at least this much of a column's width.
DEEPEST_CAPTION = 6  # Text under a picture that is higher than this is no caption.


def find_insets(boxes: Sequence[Box], pictures: Sequence[Box]) -> list[Box]:
    """Return the boxes that reach over a gutter without ending its columns. The `pictures` end no columns either."""
    sheet, illustrated, prose = Sheet(boxes), Sheet(pictures), Sheet(box for box in boxes if box.is_prose)
    on_gutters = [box for box in [*boxes, *pictures] if _is_on_a_gutter(box, prose)]

    def is_inset(box: Box) -> bool:
        is_frame = box.is_flat_separator and any(_frames(box, other) for other in on_gutters)
        return is_frame or box in on_gutters or _is_wide_caption(box, sheet, illustrated)

    return list(filter(is_inset, boxes))


def _frames(separator: Box, inset: Box) -> bool:
    return inset.x.inset(-PADDING).holds(separator.inner_x) and separator.distance(inset) < CAPTION_GAP


def _is_on_a_gutter(box: Box, prose: Sheet) -> bool:
    """Return whether the box cuts into two columns, in both of which the text goes on beside it."""
    columns = [other.x for other in prose.meeting(box.inner_x, box.y.inset(-PADDING)) if other is not box]
    left = [Span(column.start, box.x.start) for column in columns if column.end < box.inner_x.end]
    right = [Span(box.x.end, column.end) for column in columns if column.start > box.inner_x.start]

    def holds_text(rest: Span) -> bool:
        return rest.length > NARROWEST_REST and bool(prose.meeting(rest, Span(box.y.middle, box.y.middle)))

    return any(map(holds_text, left)) and any(map(holds_text, right))


def _is_wide_caption(box: Box, sheet: Sheet, pictures: Sheet) -> bool:
    """Return whether the box stands under a picture that several columns run past, and across those columns."""
    if not box.is_text or box.is_heading or box.y.length > DEEPEST_CAPTION or not (picture := pictures.above(box)):
        return False
    return box.y.start - picture.y.end < CAPTION_GAP and picture.x.holds(box.inner_x) and sheet.spans_a_gutter(box)
