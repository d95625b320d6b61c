"""Doing pages on all cores, for the processors and the commands alike."""

from collections import deque
from collections.abc import Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from typing import Generic, TypeVar

from .room import Room
from .workers import Worker, WorkerDiedError, can_fork

AHEAD = 2  # pages for each worker, so that none waits while a slow page is finished or stored

Page = TypeVar("Page", bound=Hashable)
Output = TypeVar("Output")


class _NotBegunError(Exception):
    """The page came to a worker that was dead already."""


class PagePool(Generic[Page, Output]):
    """Starts the queued pages in their order, and only a few ahead of those that are taken, so memory stays flat.

    Each page has a thread, which hands it to a `Worker`, or does it itself where there can be none. The threads'
    executor stands in for a `ProcessPoolExecutor`, which hangs if a worker is killed while it sends its result.
    """

    def __init__(self, work: Callable[[Page], Output], cores: int) -> None:
        self._work, self._cores = work, cores
        self._waiting: dict[Page, None] = {}
        self._started: dict[Page, Future[Output]] = {}
        self._workers: list[Worker] = []
        self._threads: ThreadPoolExecutor | None = None

    def queue(self, page: Page) -> None:
        self._waiting[page] = None

    def take(self, page: Page) -> Output:
        """Start the next pages, and wait for this one. If it is the only one or was not queued, it is done here.

        A page whose worker dies is done once more, alone, since the likeliest cause is a lack of memory.
        """
        if not self._threads and len(self._waiting) > 1:
            self._room = Room(self._cores, len(self._waiting))
            self._fork()
            self._threads = ThreadPoolExecutor(len(self._workers) or self._room.workers)
        while self._threads and self._waiting and len(self._started) < AHEAD * self._room.workers:
            del self._waiting[upcoming := next(iter(self._waiting))]
            self._started[upcoming] = self._threads.submit(self._do, upcoming)
        if not self._threads or page not in self._started:
            return self._work(page)
        future, deaths = self._started.pop(page), 0
        while isinstance(error := future.exception(), WorkerDiedError | _NotBegunError):
            if (deaths := deaths + isinstance(error, WorkerDiedError)) == 2:
                break
            wait(self._started.values())  # and so no thread holds a lock that the fork would inherit
            self._fork()
            future = self._threads.submit(self._do, page)
        return future.result()

    def close(self) -> None:
        """End all work at once. Workers write nothing, so that is safe at any moment."""
        for future in self._started.values():
            future.cancel()
        for worker in self._workers:
            worker.process.kill()
        if self._threads:
            self._threads.shutdown()
        for worker in self._workers:
            worker.process.join()
            worker.channel.close()

    def _fork(self) -> None:
        """Start the workers that are missing, or as many as the system allows."""
        self._workers = [worker for worker in self._workers if worker.process.is_alive()]
        with suppress(OSError):
            while can_fork() and len(self._workers) < self._room.workers:
                self._workers.append(Worker(self._work))
        self._idle = deque(self._workers)

    def _do(self, page: Page) -> Output:
        with self._room.entered():
            if not self._idle:
                return self._work(page)
            worker = self._idle.pop()
            try:
                if not worker.process.is_alive():
                    raise _NotBegunError
                return worker(page)
            finally:
                self._idle.append(worker)
