"""The binarizer and the segmenter that OCRmyPDF's options ask for, loaded once in each process."""

import threading
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from ocrmypdf import BadArgsError, OcrOptions

from ..errors import InputError
from ..layout import RIGHT_TO_LEFT
from ..runtime.threads import one_thread_each

if TYPE_CHECKING:
    from .. import Binarizer, Segmenter

# Tesseract's models for languages and for whole scripts.
RIGHT_TO_LEFT_MODELS = frozenset("ara div fas heb kur_ara pus snd syr uig urd yid Arabic Hebrew Syriac Thaana".split())

_loading = threading.Lock()


class Steps(NamedTuple):
    binarizer: "Binarizer"
    segmenter: "Segmenter"


def steps_for(options: OcrOptions) -> Steps:
    """Return the binarizer and the segmenter. OCRmyPDF's threads share them, and each of its processes has its own.

    They are loaded by the first page that needs them, since a GPU cannot be used after a fork.
    """
    models = (getattr(options, f"saebin_{task}_model", None) or "default" for task in ("binarize", "segment"))
    right_to_left = options.languages[0].removeprefix("script/") in RIGHT_TO_LEFT_MODELS
    find_tables = False if getattr(options, "saebin_no_tables", False) else None
    threads = (options.jobs or 0) if options.use_threads else 1
    try:
        with _loading:
            return _load(*models, RIGHT_TO_LEFT if right_to_left else "auto", find_tables, threads)
    except InputError as error:
        raise BadArgsError(str(error)) from error


@lru_cache(maxsize=4)
def _load(
    binarize_model: str, segment_model: str, reading_direction: str, find_tables: bool | None, threads: int
) -> Steps:
    one_thread_each()
    from .. import Binarizer, Segmenter

    return Steps(
        Binarizer(binarize_model, threads=threads),
        Segmenter(segment_model, threads=1, find_tables=find_tables, reading_direction=reading_direction),
    )
