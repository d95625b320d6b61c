"""Stretches along one axis."""

from collections.abc import Iterable
from typing import NamedTuple


class Span(NamedTuple):
    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @classmethod
    def around(cls, spans: Iterable["Span"]) -> "Span":
        starts, ends = zip(*spans, strict=True)
        return cls(min(starts), max(ends))

    def overlap(self, other: "Span") -> float:
        """Return the length that both cover, which is negative for a gap."""
        return min(self.end, other.end) - max(self.start, other.start)

    def holds(self, other: "Span") -> bool:
        return self.start <= other.start and other.end <= self.end

    def inset(self, distance: float) -> "Span":
        """Return the span, shorter by this distance at each end."""
        return Span(self.start + distance, self.end - distance)
