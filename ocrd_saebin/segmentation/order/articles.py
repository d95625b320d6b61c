"""Following an article from the foot of one column to the head of the next. Distances are in line heights.

As in a newsroom, a leg is the stretch of one column that text runs down.
"""

from collections.abc import Sequence
from itertools import pairwise

from ..lines.neighbours import chains
from ..spans import Span
from .boxes import NARROWEST_COLUMN, Box, Sheet, stack_of

WIDEST_GUTTER = 5  # The legs of one article are at most this far apart.
LEAST_WIDTH = 0.7  # The legs of one article have at least this share of each other's width.
LEVEL = 1.5  # Legs that are set to equal depth end within this distance of each other.
CENTRED = 1.5  # A centred line leaves at least this much room at both ends, and is at most this far off the middle.


def as_articles(stacks: Sequence[Box]) -> list[list[Box]]:
    """Return the legs of each article. The stacks come in the order of the XY cut, which the articles keep."""
    sheet = Sheet(_legs(stacks))
    following: dict[Box, Box] = {}
    for leg in sorted(filter(_is_continuation, sheet.boxes), key=lambda leg: leg.y.start):
        if before := next((other for other in _may_lead_to(leg, sheet) if other not in following), None):
            following[before] = leg
    pieces: list[Box] = []
    numbers = {}
    for leg in sheet.boxes:
        numbers[leg] = len(pieces)
        end = _end_of_article(leg, following[leg], sheet) if leg in following else len(leg.parts)
        pieces += [stack_of(parts) for parts in (leg.parts[:end], leg.parts[end:]) if parts]
    links = {numbers[before]: numbers[leg] for before, leg in following.items()}
    return [[pieces[number] for number in article] for article in chains(links, len(pieces))]


def _legs(stacks: Sequence[Box]) -> list[Box]:
    """Return the stacks, with a column in one piece even where a list or a small table has interrupted it."""
    legs: list[Box] = []
    for stack in stacks:
        if legs and _goes_on_with(legs[-1], stack):
            legs[-1] = stack_of([*legs[-1].parts, *stack.parts])
        else:
            legs.append(stack)
    return legs


def _goes_on_with(leg: Box, stack: Box) -> bool:
    """Return whether the next stack continues the leg's column, and is not a narrower column under the leg."""
    is_within = stack.is_in_line_with(leg) and LEAST_WIDTH * Span.around([leg.x, stack.x]).length < leg.x.length
    is_narrower_leg = _has_prose(stack) and NARROWEST_COLUMN < stack.x.length < LEAST_WIDTH * leg.x.length
    return _has_prose(leg) and is_within and stack.y.end > leg.y.start and not is_narrower_leg


def _text_of(stack: Box) -> list[Box]:
    return [part for part in stack.parts if part.is_text and not part.is_speck]


def _has_prose(stack: Box) -> bool:
    return any(part.is_prose for part in stack.parts)


def _is_continuation(leg: Box) -> bool:
    """Return whether the leg begins with running text, and not with a heading or a centred line."""
    if not _has_prose(leg) or (first := _text_of(leg)[0]).is_heading:
        return False
    line = first.first_line or first.x
    return not (leg.x.inset(CENTRED).holds(line) and abs(line.middle - leg.x.middle) < CENTRED)


def _may_lead_to(leg: Box, sheet: Sheet) -> list[Box]:
    """Return the legs in the column to its left that it can continue, the likeliest first."""
    headline = _headline_over(leg, sheet)

    def is_alike(other: Box) -> bool:
        is_as_wide = LEAST_WIDTH < other.x.length / leg.x.length < 1 / LEAST_WIDTH
        return is_as_wide and _has_prose(other) and (not headline or other.is_in_line_with(headline))

    def has_another_headline(other: Box) -> bool:
        return (own := _headline_over(other, sheet)) is not None and not own.is_in_line_with(leg)

    beside = sheet.meeting(Span(leg.x.start - WIDEST_GUTTER, leg.x.start), leg.inner_y)
    alike = (other for other in beside if not other.is_in_line_with(leg) and is_alike(other))
    return sorted(alike, key=lambda other: (has_another_headline(other), other.y.start))


def _headline_over(leg: Box, sheet: Sheet) -> Box | None:
    above = sheet.above(leg)
    return above if above and _text_of(above) else None


def _end_of_article(leg: Box, following: Box, sheet: Sheet) -> int:
    """Return how many of the leg's parts are read before the following leg.

    Under a headline that has other articles beside it, a leg may end above the foot of its column: at a heading or a
    separator that is level with the end of the next leg, or at any separator below that.
    """
    if headline := _headline_over(following, sheet):
        others = (other for other in sheet.boxes if _has_prose(other) and not other.is_in_line_with(headline))
        if any(map(headline.is_level_with, others)):
            ends = [following.y.end, *_breaks(following).values()]
            for number, y in _breaks(leg).items():
                is_lower = leg.parts[number].is_flat_separator and y > following.y.end
                if is_lower or any(abs(y - end) < LEVEL for end in ends):
                    return number
    return len(leg.parts)


def _breaks(leg: Box) -> dict[int, float]:
    """Return the number of each separator or heading that follows a paragraph, with the y where that paragraph ends."""
    return {
        number: upper.y.end
        for number, (upper, lower) in enumerate(pairwise(leg.parts), 1)
        if upper.is_text and not upper.is_heading and (lower.is_heading or lower.is_flat_separator)
    }
