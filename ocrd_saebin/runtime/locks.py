"""Letting one run at a time write to a folder."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from ..errors import UnwritableFolderError

LOCK = ".ocrd-saebin.lock"  # an empty file that may stay: the system's lock on it ends with the process

log = logging.getLogger(__name__)


@contextmanager
def locked(given: Path) -> Iterator[None]:
    """Make the folder, wait for any other run that writes to it, and keep others out until the context ends.

    A run also writes to subfolders, so runs on the folders above and below count too. The outer run goes first,
    unless the inner one has begun.
    """
    folder = given.resolve()
    lock = FileLock(folder / LOCK)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        _acquire(lock, given)
    except OSError as error:
        raise UnwritableFolderError(given, error) from error
    try:
        while outer := next(filter(_is_locked, folder.parents), None):
            lock.release()
            _wait_for(outer)
            _acquire(lock, given)
        for inner in filter(_is_locked, (file.parent for file in folder.glob(f"*/**/{LOCK}"))):
            if inner.resolve() not in (folder, *folder.parents):  # a link may lead back
                _wait_for(inner)
        yield
    finally:
        lock.release()


def _acquire(lock: FileLock, folder: Path) -> None:
    try:
        lock.acquire(timeout=0)
    except Timeout:
        log.info("%s: waiting for another run that writes to this folder", folder)
        lock.acquire()


def _wait_for(folder: Path) -> None:
    _acquire(lock := FileLock(folder / LOCK), folder)
    lock.release()


def _is_locked(folder: Path) -> bool:
    if not os.access(folder / LOCK, os.W_OK):  # no run has written there, or only another user's
        return False
    try:
        with FileLock(folder / LOCK, timeout=0):
            return False
    except Timeout:
        return True
