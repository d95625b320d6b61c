"""The entry points of both processors, which shorten the imports before the first page."""

from ..runtime.memory import without_garbage_collection


def binarize() -> None:
    with without_garbage_collection():
        from .binarize import main
    main()


def segment() -> None:
    with without_garbage_collection():
        from .segment import main
    main()
