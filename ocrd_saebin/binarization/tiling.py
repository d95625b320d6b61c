"""Overlapping tiles of one size that cover a page, so that memory does not grow with it."""

from dataclasses import dataclass
from itertools import product

from ..networks.inputs import Window


@dataclass(frozen=True)
class Tile:
    seen: Window  # The network's input. It may reach past the page's end by less than one `multiple`.
    kept: Window  # The part of the page that this tile decides.

    @property
    def inner(self) -> Window:
        """Return `kept`, counted from the tile's corner."""
        rows, columns = (slice(k.start - s.start, k.stop - s.start) for k, s in zip(self.kept, self.seen, strict=True))
        return rows, columns


def plan_tiles(shape: tuple[int, ...], side: int, margin: int, multiple: int, step: int = 1) -> list[Tile]:
    """Return the tiles. They start at multiples of the network's stride, so each computes what the whole page would.

    As far as `side` and the page allow, their sides are rounded up to multiples of `step`, by more overlap.
    """
    spans = product(*(_spans(length, side, margin, multiple, step) for length in shape[:2]))
    return [Tile((rows[0], columns[0]), (rows[1], columns[1])) for rows, columns in spans]


def _spans(length: int, side: int, margin: int, multiple: int, step: int) -> list[tuple[slice, slice]]:
    """Return the seen and the kept span of each tile along one side of the page."""
    padded = -(-length // multiple) * multiple
    count = max(1, -(-(padded - 2 * margin) // (side - 2 * margin)))
    size = -(-(padded + 2 * margin * (count - 1)) // (count * multiple)) * multiple
    size = max(size, min(-(-size // step) * step, side, padded))
    starts = sorted({min(index * (size - 2 * margin), padded - size) for index in range(count)})
    cuts = [0, *(start + margin for start in starts[1:]), length]
    return [(slice(start, start + size), slice(cuts[i], cuts[i + 1])) for i, start in enumerate(starts)]
