"""Running a function in copies of this process. Threads are not enough where Python itself does much of the work."""

import os
import pickle
import socket
import sys
import threading
import weakref
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any, Concatenate, Generic, NoReturn, ParamSpec, TypeVar

import numpy as np

from .memory import release_freed_memory
from .pool import LARGE_PAGE, PAGES_AT_ONCE

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class Forked(Generic[Arguments, Result]):
    """A function of a page's pixels, without side effects, for so many threads to call at once.

    A call goes to an idle copy. It runs here if there is none, if the page is large, and if the copy fails, so errors
    are raised as ever. The copies end with this object, or with this process however that ends.
    """

    def __init__(self, function: Callable[Concatenate[np.ndarray, Arguments], Result], threads: int) -> None:
        self._function = function
        self._idle: SimpleQueue[_Copy] = SimpleQueue()
        for _ in range(min(threads, PAGES_AT_ONCE) - 1 if _may_fork() else 0):
            with suppress(OSError):  # no more processes are allowed
                self._idle.put(_Copy(function))

    def __call__(self, pixels: np.ndarray, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        if len(pixels) * pixels.shape[1] <= LARGE_PAGE:
            with suppress(Empty, OSError, EOFError, pickle.UnpicklingError):
                results = (copy := self._idle.get_nowait()).ask((pixels, *args), kwargs)
                self._idle.put(copy)
                if results:
                    return results[0]
        return self._function(pixels, *args, **kwargs)


def _may_fork() -> bool:
    """Neither a GPU's context nor another thread's locks would survive it."""
    torch = sys.modules.get("torch")
    return sys.platform == "linux" and threading.active_count() == 1 and not (torch and torch.cuda.is_initialized())


class _Copy:
    def __init__(self, function: Callable[..., Any]) -> None:
        self._socket, theirs = socket.socketpair()
        with theirs:
            if not (pid := os.fork()):
                self._socket.close()
                _serve(function, theirs)
        weakref.finalize(self, _end, self._socket, pid, os.getpid())

    def ask(self, args: tuple, kwargs: dict[str, Any]) -> list[Any]:
        """The function's result, or none if it has raised an error."""
        with self._socket.makefile("rwb") as stream:
            _send((args, kwargs), stream)
            return pickle.load(stream)


def _serve(function: Callable[..., Any], connection: socket.socket) -> NoReturn:
    try:
        stream = connection.makefile("rwb")
        while True:
            _send(_attempt(function, *pickle.load(stream)), stream)
            release_freed_memory()
    finally:
        os._exit(0)  # without a word, and without the clean-up that belongs to the original


def _attempt(function: Callable[..., Any], args: tuple, kwargs: dict[str, Any]) -> list[Any]:
    with suppress(Exception):
        return [function(*args, **kwargs)]
    return []


def _send(message: object, stream: Any) -> None:
    pickle.dump(message, stream, pickle.HIGHEST_PROTOCOL)  # which does not copy arrays
    stream.flush()


def _end(connection: socket.socket, pid: int, parent: int) -> None:
    if os.getpid() == parent:
        with connection, suppress(OSError):
            connection.shutdown(socket.SHUT_RDWR)
            os.waitpid(pid, 0)
