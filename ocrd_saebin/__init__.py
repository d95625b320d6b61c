"""Binarization and page segmentation of historical documents with small auto-encoders.

The names in `__all__` are the public API; every module is internal.
"""

import os
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .binarization.binarizer import Binarization, Binarizer
    from .errors import InputError
    from .layout import Label, Layout, Line, Region, Table
    from .segmentation.segmenter import Segmenter
    from .straightening.straightener import Straightener

os.environ.setdefault("GIT_PYTHON_REFRESH", "quiet")  # or importing OCR-D fails where there is no git

__all__ = [
    "Binarization",
    "Binarizer",
    "InputError",
    "Label",
    "Layout",
    "Line",
    "Region",
    "Segmenter",
    "Straightener",
    "Table",
]

_MODULES = {
    "Binarization": "binarization.binarizer",
    "Binarizer": "binarization.binarizer",
    "InputError": "errors",
    "Label": "layout",
    "Layout": "layout",
    "Line": "layout",
    "Region": "layout",
    "Segmenter": "segmentation.segmenter",
    "Straightener": "straightening.straightener",
    "Table": "layout",
}


def __getattr__(name: str) -> Any:
    """Import on first use, so that `--help` and `--dump-json` do not wait for torch."""
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_MODULES[name]}", __name__), name)
