"""The entry points of both processors, which shorten the imports before the first page."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """Importing torch or OCR-D makes many objects and no garbage."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.freeze()
            gc.enable()


def binarize() -> None:
    with without_garbage_collection():
        from .binarize import main
    main()


def segment() -> None:
    with without_garbage_collection():
        from .segment import main
    main()
