"""Keeping bookmarks, links and page labels true where pages are moved or split."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name

from .placement import Placement

# For each kind of destination that names a place: which of its entries are the left and the top.
PLACES = {
    "/XYZ": (2, 3),
    "/FitH": (None, 2),
    "/FitBH": (None, 2),
    "/FitV": (2, None),
    "/FitBV": (2, None),
    "/FitR": (2, 5),
}


@dataclass(frozen=True)
class Move:
    """What has become of a page."""

    corner: tuple[float, float]  # the old page's upper left one
    pages: Sequence[tuple[Any, Placement]]  # the new ones, in their order


def move_destinations(pdf: pikepdf.Pdf, moves: Mapping[tuple[int, int], Move]) -> None:
    """Have each destination on these pages, given by their object numbers, lead to its place on the nearest new one."""
    found = [one for holder in pdf.objects for one in _destinations(holder) if one[0].objgen in moves]
    # All are worked out first, since two links may share one.
    for destination, new in [(one, _moved(one, moves[one[0].objgen])) for one in found]:
        while len(destination):
            del destination[0]
        destination.extend(new)


def _moved(destination: Any, move: Move) -> Array:
    """Return the new destination. Where it leaves open which half of a spread is meant, it leads to the first."""
    entries, indices = dict(enumerate(destination)), PLACES[str(destination[1])]
    stated = [None if index is None else entries.get(index) for index in indices]

    def completed(point: Iterable[float]) -> list[float]:
        return [fallback if value is None else value for value, fallback in zip(stated, point, strict=True)]

    aim = completed(move.pages[0][1].middle)
    page, placement = min(move.pages, key=lambda pair: pair[1].distance([*aim, *aim]))
    place = placement.move(completed(move.corner))[0].clip(0, placement.size).tolist()
    zoom = entries.get(4) if destination[1] == Name.XYZ else None
    return Array([page, Name.Fit] if stated == [None, None] else [page, Name.XYZ, *place, zoom])


def _destinations(holder: Any) -> Iterator[Any]:
    """Yield those that name a place, in an object and in what it holds directly."""
    if isinstance(holder, Array):
        if len(holder) > 2 and isinstance(holder[0], Dictionary) and isinstance(holder[1], Name):
            yield from [holder] if str(holder[1]) in PLACES else []
    elif not isinstance(holder, Dictionary):
        return
    for part in holder if isinstance(holder, Array) else holder.values():
        if isinstance(part, Array | Dictionary) and not part.is_indirect:
            yield from _destinations(part)


def repeat_labels(pdf: pikepdf.Pdf, origins: Sequence[int]) -> None:
    """Give each page the label of the old page with this index, so both halves of a spread get the same."""
    if "/PageLabels" not in pdf.Root:
        return
    ranges = dict(pikepdf.NumberTree(pdf.make_indirect(pdf.Root.PageLabels)).items())
    labels, start = list[Any](), 0
    for index, origin in enumerate(origins):
        start = origin if origin in ranges else start
        if origin == start or origin == origins[index - 1]:
            style = dict(ranges.get(start, Dictionary(S=Name.D)).items())
            labels.extend([index, Dictionary(style | {"/St": int(style.get("/St", 1)) + origin - start})])
    pdf.Root.PageLabels = Dictionary(Nums=labels)
