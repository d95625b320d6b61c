"""Keeping several pages in work at once, for the processors and the commands alike."""

import threading
from collections.abc import Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from typing import Generic, TypeVar

from .memory import without_garbage_collection

PAGES_AT_ONCE = 4  # at most; one is decoded or encoded while another is in the network
AHEAD = 2  # pages for each thread, so that none waits while a slow page is finished or stored
LARGE_PAGE = 25e6  # pixels; only one such page is in memory at a time

Page = TypeVar("Page", bound=Hashable)
Output = TypeVar("Output")

_large_page = threading.Lock()


class PagePool(Generic[Page, Output]):
    """Starts the queued pages in their order, and only a few ahead of those that are taken, so memory stays flat."""

    def __init__(self, work: Callable[[Page], Output], threads: int) -> None:
        self._work, self._size = work, min(threads, PAGES_AT_ONCE)
        self._waiting: dict[Page, None] = {}
        self._started: dict[Page, Future[Output]] = {}
        self._executor = ThreadPoolExecutor(self._size)  # it starts no thread before it is used

    def queue(self, page: Page) -> None:
        self._waiting[page] = None

    def take(self, page: Page) -> Output:
        """Start the next pages, and wait for this one. If it was not queued, it is done here and now."""
        while self._waiting and len(self._started) < AHEAD * self._size:
            del self._waiting[upcoming := next(iter(self._waiting))]
            self._started[upcoming] = self._executor.submit(self._work, upcoming)
        return self._started.pop(page).result() if page in self._started else self._work(page)

    def close(self) -> None:
        self._executor.shutdown(cancel_futures=True)


def room_for(pixels: float) -> AbstractContextManager[object]:
    """A context that one large page at a time holds, and any number of others."""
    return _large_page if pixels > LARGE_PAGE else nullcontext()


def one_thread_each() -> None:
    """Have torch and OpenCV compute on the thread that calls them, in the whole process.

    Pages and tiles then run side by side, with the same result for any number of cores, and torch is safe to fork.
    """
    with without_garbage_collection():
        import cv2
        import torch

    torch.set_num_threads(1)
    cv2.setNumThreads(1)
