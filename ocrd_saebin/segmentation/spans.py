"""Stretches along one axis."""

from typing import NamedTuple


class Span(NamedTuple):
    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start

    def overlap(self, other: "Span") -> float:
        """Negative for a gap."""
        return min(self.end, other.end) - max(self.start, other.start)

    def inset(self, share: float) -> "Span":
        """Shorter at each end by this share of its length."""
        return Span(self.start + share * self.length, self.end - share * self.length)
