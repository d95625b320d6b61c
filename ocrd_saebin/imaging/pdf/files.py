"""An open PDF file, which serves one page after another. Opening it takes the longer, the more pages it has."""

import atexit
import io
import os
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from functools import cached_property
from pathlib import Path

import pikepdf
import pypdfium2 as pdfium
from pypdfium2 import raw

END_MARK, END_MARK_REACH = b"%%EOF", 1024  # bytes from the file's end
MOST_KEPT = 32e6  # bytes; PDFium keeps all that it has read, so a file is opened anew after about so many
CAUSES = {
    raw.FPDF_ERR_PASSWORD: "it is encrypted; save a copy without the password",
    raw.FPDF_ERR_SECURITY: "it is encrypted in a way that PDFium does not know",
}


class PdfFile:
    """A file as PDFium has opened it, and as pikepdf has."""

    def __init__(self, path: Path) -> None:
        self._path, self._state, self._pages_read = path, _state(path), 0
        self.document = _document(path)

    def serves(self, path: Path) -> bool:
        """Tell whether it is that file as it is now, and can read one more page without taking too much memory."""
        bytes_read = path.stat().st_size * self._pages_read / max(len(self.document), 1)
        return _state(path) == self._state and bytes_read < MOST_KEPT

    @contextmanager
    def page(self, index: int) -> Iterator[tuple[pdfium.PdfPage, pikepdf.Page]]:
        """Yield the page for both libraries. If they disagree on a damaged file, pikepdf gets PDFium's copy of it."""
        self._pages_read += 1
        file, pages = self._stored
        try:
            with closing(self.document[index]) as page:
                if file:
                    yield page, pages[index]
                else:
                    with _copy(self.document, [index]) as copy:
                        yield page, copy.pages[0]
        except pdfium.PdfiumError:
            raise ValueError("the page is damaged") from None

    def editable(self) -> pikepdf.Pdf:
        """Return the whole file for the caller to change and to close, with the pages that PDFium finds in it."""
        return self._with_pikepdf() or _copy(self.document, None)

    def close(self) -> None:
        self.document.close()
        if file := vars(self).get("_stored", [None])[0]:
            file.close()

    @cached_property
    def _stored(self) -> tuple[pikepdf.Pdf | None, list[pikepdf.Page]]:
        file = self._with_pikepdf()
        if file and not file.get_warnings():
            return file, list(file.pages)
        if file:
            file.close()
        return None, []

    def _with_pikepdf(self) -> pikepdf.Pdf | None:
        with suppress(pikepdf.PdfError, pikepdf.PasswordError, RuntimeError):
            file = pikepdf.open(self._path)
            if len(file.pages) == len(self.document):
                return file
            file.close()
        return None


_one_thread = threading.Lock()  # PDFium is not made for more
_kept: list[PdfFile] = []  # the file that was read last, if any


@contextmanager
def opened(path: Path) -> Iterator[PdfFile]:
    """Yield the file, and keep it open for the next call. Other threads wait meanwhile."""
    with _one_thread:
        if not (_kept and _kept[0].serves(path)):
            _close()
            _kept.append(PdfFile(path))
        yield _kept[0]


def _close() -> None:
    if _kept:
        _kept.pop().close()


def _before_fork() -> None:
    """Close the file, since two processes that share it would also share their position in it."""
    _one_thread.acquire()
    _close()


atexit.register(_close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_before_fork, after_in_parent=_one_thread.release, after_in_child=_one_thread.release)


def _state(path: Path) -> tuple[int, ...]:
    status = path.stat()
    return status.st_dev, status.st_ino, status.st_size, status.st_ctime_ns


def _document(path: Path) -> pdfium.PdfDocument:
    with path.open("rb") as file:
        if not (size := file.seek(0, io.SEEK_END)):
            raise ValueError("the file is empty")
        file.seek(max(0, size - END_MARK_REACH))
        has_end = END_MARK in file.read()
    try:
        document = pdfium.PdfDocument(path)
    except pdfium.PdfiumError as error:
        raise ValueError(CAUSES.get(error.err_code, "it is damaged, or not a PDF")) from None
    if not has_end and not raw.FPDF_DocumentHasValidCrossReferenceTable(document):
        document.close()
        raise ValueError("it is damaged: its end is missing")
    return document


def _copy(document: pdfium.PdfDocument, indices: list[int] | None) -> pikepdf.Pdf:
    """Return these pages, or all, as PDFium writes them."""
    with closing(pdfium.PdfDocument.new()) as copy:
        copy.import_pages(document, indices)
        copy.save(buffer := io.BytesIO())
    return pikepdf.open(buffer)
