"""The pages of any file of scans: an image, the frames of a TIFF, or a PDF."""

from dataclasses import dataclass
from pathlib import Path

from .decoding import MAX_MEGAPIXELS, ImageFile, Scan

PDF_SUFFIX = ".pdf"


@dataclass(frozen=True)
class ScanPage:
    """One page of a file. Nothing is read before it is asked for."""

    path: Path
    frame: int = 0  # its index in the file, in which a TIFF's thumbnails count too
    number: int | None = None  # from 1; None if it is the file's only page

    @property
    def name_suffix(self) -> str:
        """What the names of its results add to the file's stem: `_0001` and so on, or nothing for an only page."""
        return f"_{self.number:04d}" if self.number else ""

    def read(self, colour: bool = False, max_megapixels: float = MAX_MEGAPIXELS) -> Scan:
        """Return the upright page with square pixels, in grey, or in RGB if wanted and there."""
        if is_pdf(self.path):
            from .pdf.pages import read_page

            return read_page(self.path, self.frame, colour, max_megapixels)
        return ImageFile(self.path, self.frame, max_megapixels).square_scan(colour)

    def is_plain_image(self, max_megapixels: float = MAX_MEGAPIXELS) -> bool:
        """Return whether PAGE and ALTO can name the file. They know no frames, EXIF rotation or oblong pixels."""
        if self.number or is_pdf(self.path):
            return False
        return ImageFile(self.path, self.frame, max_megapixels).header.is_plain


def is_pdf(path: Path) -> bool:
    return path.suffix.lower() == PDF_SUFFIX


def pages_of(path: Path, max_megapixels: float = MAX_MEGAPIXELS) -> list[ScanPage]:
    if is_pdf(path):
        from .pdf.pages import count_pages

        frames = list(range(count_pages(path)))
    else:
        frames = ImageFile(path, max_megapixels=max_megapixels).frames()
    return [ScanPage(path, frame, number if len(frames) > 1 else None) for number, frame in enumerate(frames, 1)]
