"""Sharing the memory and the cores among the pages that are in work, by their size."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .memory import usable_memory
from .workers import InParent

WORKER_BYTES = 250e6  # what a worker takes whatever its page's size
BYTES_PER_PIXEL = 12  # of a colour scan, in the step that takes the most
PIXELS_PER_CORE = 30e6  # so that two cores have only one very large page in memory

_current: "ContextVar[Room | None]" = ContextVar("room", default=None)


class Room:
    """Pages are in work together while their pixels fit. One that is too large for all the room is done alone."""

    def __init__(self, cores: int, pages: int) -> None:
        memory = usable_memory()
        self.cores, self.workers = cores, max(1, min(cores, pages, int(memory / 2 / WORKER_BYTES)))
        self._size = min(cores * PIXELS_PER_CORE, (memory - self.workers * WORKER_BYTES) / BYTES_PER_PIXEL)
        self._held: dict[int, int | None] = {}  # each thread's pixels: None before they are known, 0 while it waits
        self._changed = threading.Condition()

    @contextmanager
    def entered(self) -> Iterator[None]:
        """Count this thread's page as in work."""
        _current.set(self)
        with self._changed:
            self._held[threading.get_ident()] = None
        try:
            yield
        finally:
            with self._changed:
                del self._held[threading.get_ident()]
                self._changed.notify_all()

    def claim(self, pixels: int) -> None:
        with self._changed:
            if pixels > (self._held[thread := threading.get_ident()] or 0):
                self._held[thread] = 0
                while (taken := sum(filter(None, self._held.values()))) and taken + pixels > self._size:
                    self._changed.wait()
                self._held[thread] = pixels

    def share(self) -> int:
        """Return this thread's cores. A page whose size is not yet known counts as much as its own."""
        with self._changed:
            own = self._held[threading.get_ident()] or 1
            total = sum(own if pixels is None else pixels for pixels in self._held.values())
        return max(1, round(self.cores * own / max(total, own)))


@InParent
def make_room(pixels: int) -> None:
    """In a pool, wait until the page fits into memory with an image of this size. It keeps the room to its end."""
    if room := _current.get():
        room.claim(pixels)


@InParent
def cores_for_page(most: int) -> int:
    """Return how many of so many cores a page may use now: in a pool, its share, and elsewhere all."""
    return min(most, room.share()) if (room := _current.get()) else most
