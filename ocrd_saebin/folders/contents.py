"""Which pages a PDF of ours holds: the finished ones, and those of the earlier PDF that nothing takes the place of."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from ..formats.ledger import Stored
from ..runtime.files import file_checksum, natural_key
from .straightening import HALVES, WHOLE


class Origin(NamedTuple):
    """A page of a scan."""

    name: str  # of the scan's file
    checksum: str  # of that file
    number: int | None  # of the page in a file of several


@dataclass(frozen=True)
class Leaf:
    """A page of the PDF."""

    picture: Path | int | None = None  # its file, or its index in the earlier PDF; None for a page that is not done
    checksum: str = ""  # of that file
    placement: dict[str, Any] | None = None  # as in a `Record`


Contents = dict[Origin, list[Leaf]]  # a spread that is split has two leaves


def finished(pages: Iterable[Stored]) -> Contents:
    """Return the latest result of each scan's page that is there in full: the whole, or both halves."""
    results: dict[tuple[Origin, str], list[Stored]] = defaultdict(list)
    for page in filter(Stored.exists, pages):
        origin = Origin(page.scan.name, page.record.scan_checksum, page.record.number)
        results[origin, page.record.made_from].append(page)
    contents = {}
    for (origin, _), parts in results.items():
        parts.sort(key=lambda part: part.record.ending)
        if tuple(part.record.ending.removesuffix(part.file.suffix) for part in parts) in (WHOLE, HALVES):
            contents[origin] = [_leaf(part) for part in parts]
    return contents


def _leaf(page: Stored) -> Leaf:
    """Return the page's leaf. A picture that the user has corrected takes the place of a PDF page's own pixels."""
    checksum, placement = file_checksum(page.file) or "", page.record.placement
    if placement and checksum != page.record.checksum:
        placement = placement | {"has_new_pixels": True}
    return Leaf(page.file, checksum, placement)


def merged(earlier: Contents, new: Contents, is_there: Callable[[Origin], bool]) -> Contents:
    """Return both in the order of their names. Each new page takes the place of at most one earlier one.

    That is the same page, or else that of the same scan under a name that it no longer has, or else its namesake.
    """
    kept = {origin: leaves for origin, leaves in earlier.items() if origin not in new}
    unmatched = [origin for origin in new if origin not in earlier]
    for key in (lambda one: (one.checksum, one.number), lambda one: (one.name, one.number)):
        rivals = defaultdict(list)
        for origin in (origin for origin in kept if not is_there(origin)):
            rivals[key(origin)].append(origin)
        for origin in list(unmatched):
            if rivals[key(origin)]:
                del kept[rivals[key(origin)].pop()]
                unmatched.remove(origin)
    return dict(sorted((kept | new).items(), key=lambda pair: _order(pair[0])))


def _order(origin: Origin) -> tuple[str, str, str, int]:
    return natural_key(origin.name), origin.name, origin.checksum, origin.number or 0


def listed(contents: Contents) -> list[list[Any]]:
    """Return a row for each page of the PDF, as the ledger holds it."""
    return [[*origin, leaf.checksum, leaf.placement] for origin, leaves in contents.items() for leaf in leaves]


def from_list(rows: list[list[Any]]) -> Contents:
    """Return the finished pages of the earlier PDF that has these rows."""
    contents = defaultdict(list)
    for index, (*origin, checksum, placement) in enumerate(rows):
        if checksum:
            contents[Origin(*origin)].append(Leaf(index, checksum, placement))
    return dict(contents)
