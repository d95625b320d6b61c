"""A process that does one page after another, and how it calls on its parent for what only that has."""

import gc
import logging
import mmap
import multiprocessing
import os
import pickle
import signal
import socket
import sys
from collections.abc import Callable
from contextlib import suppress
from logging.handlers import QueueHandler
from multiprocessing.connection import wait
from types import SimpleNamespace
from typing import Any, Generic, ParamSpec, TypeVar
from weakref import WeakValueDictionary

import numpy as np

from ..errors import sendable
from .memory import from_glibc, release_freed_memory, trim_the_heap

PR_SET_PDEATHSIG = 1  # Linux's number for the option that ends a process with its parent
IDLE = 0.1  # seconds; a worker that waits longer hands its spare memory back
SHARED_BYTES = 64 << 20  # A worker shares a block of this size with its parent. Only what is used of it takes memory.
ALIGNMENT = 64  # Each array in that block begins at a multiple of so many bytes.

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_parent: "_Channel | None" = None  # set in a worker
_functions: WeakValueDictionary[int, Callable[..., Any]] = WeakValueDictionary()  # a fork keeps their IDs


class WorkerDiedError(ChildProcessError):
    """A worker's process has ended without a result."""


class InParent(Generic[Arguments, Result]):
    """A function that runs in the parent when a worker's main thread calls it. It must be older than the worker.

    The arrays that it is given are valid only until it returns, so it must neither keep nor return them.
    """

    def __init__(self, function: Callable[Arguments, Result]) -> None:
        self._function = _functions[id(function)] = function

    def __call__(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        if not _parent:
            return self._function(*args, **kwargs)
        _parent.send("call", (id(self._function), args, kwargs))
        return _unwrap(*_parent.receive())


class Worker:
    """A fork of this process, which inherits the models. It ends when the thread that started it does."""

    def __init__(self, work: Callable[[Any], Any]) -> None:
        (ours, theirs), shared = socket.socketpair(), np.frombuffer(mmap.mmap(-1, SHARED_BYTES), np.uint8)
        with theirs:
            arguments = (work, theirs, shared, os.getpid())
            self.process = multiprocessing.get_context("fork").Process(target=_serve, args=arguments, daemon=True)
            self.process.start()
        self.channel = _Channel(ours, shared)

    def __call__(self, page: Any) -> Any:
        """Return the page's output or raise its error, and answer the worker's calls meanwhile."""
        try:
            self.channel.send("page", page)
            while (message := self.channel.receive())[0] == "call":
                key, args, kwargs = message[1]
                self.channel.send(*_attempt(_functions[key], *args, **kwargs))
        except (OSError, EOFError, MemoryError, pickle.UnpicklingError):
            self.process.kill()
            self.process.join()
            raise WorkerDiedError("its process was killed twice; there may not be enough memory") from None
        return _unwrap(*message)


def can_fork() -> bool:
    """Return whether there can be workers. The libraries of macOS do not survive a fork."""
    return sys.platform == "linux" and not multiprocessing.current_process().daemon


class _Channel:
    """Carries messages in turns. Their arrays go through shared memory as far as they fit, and the rest by socket."""

    def __init__(self, end: socket.socket, shared: np.ndarray) -> None:
        self._socket, self._reader, self._shared = end, end.makefile("rb"), shared

    def send(self, kind: str, content: Any) -> None:
        places: list[slice] = []

        def stays_in_the_message(buffer: pickle.PickleBuffer) -> bool:
            array, taken = np.frombuffer(buffer.raw(), np.uint8), places[-1].stop if places else 0
            start = taken + -taken % ALIGNMENT
            if start + array.size > SHARED_BYTES:
                return True
            places.append(slice(start, start + array.size))
            self._shared[places[-1]] = array
            return False

        message = pickle.dumps(content, pickle.HIGHEST_PROTOCOL, buffer_callback=stays_in_the_message)
        self._socket.sendall(pickle.dumps((kind, places, message)))

    def receive(self) -> tuple[str, Any]:
        if _parent and not wait([self._socket], IDLE):
            trim_the_heap()
        kind, places, message = pickle.load(self._reader)
        arrays = [self._shared[place] if kind == "call" else self._shared[place].copy() for place in places]
        return kind, pickle.loads(message, buffers=arrays)

    def close(self) -> None:
        self._reader.close()
        self._socket.close()


def _serve(work: Callable[[Any], Any], end: socket.socket, shared: np.ndarray, parent: int) -> None:
    global _parent
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which kills its workers.
    if prctl := from_glibc("prctl"):
        prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
    gc.freeze()  # The collector would copy the parent's memory, and free what belongs to its GPU.
    _parent, log = _Channel(end, shared), logging.getLogger("ocrd_saebin")
    log.handlers, log.propagate = [QueueHandler(SimpleNamespace(put_nowait=_log))], False
    with suppress(OSError, EOFError):
        while os.getppid() == parent:
            _parent.send(*_attempt(work, _parent.receive()[1]))
            release_freed_memory()


@InParent
def _log(record: logging.LogRecord) -> None:
    logging.getLogger(record.name).handle(record)


def _attempt(function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> tuple[str, Any]:
    try:
        return "result", function(*args, **kwargs)
    except (Exception, SystemExit) as error:
        return "error", sendable(error)


def _unwrap(kind: str, content: Any) -> Any:
    if kind == "error":
        raise content
    return content
