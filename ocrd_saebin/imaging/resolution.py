"""The resolution that a file states, which may differ between its axes: a fax has 204 × 98 dpi."""

from typing import Any

import cv2
from numpy.typing import NDArray
from PIL import ExifTags, Image

from .pixels import Pixels, is_bitonal, plausible_dpi

SQUARE = 1.02  # a pixel whose sides differ by less is square but for rounding
MOST_OBLONG = 4  # where they differ by more, one of the two resolutions is not meant
FINEST_DPI = 65_535  # the most that a JPEG file can state


class OblongDpi(float):
    """Two resolutions. As a number it is the one across, or the other if only that is plausible."""

    across: float
    down: float

    def square_shape(self, shape: tuple[int, ...]) -> tuple[int, int]:
        """Return the height and width of an image of this shape with the finer resolution on both axes."""
        finer = max(self.across, self.down)
        return round(shape[0] * finer / self.down), round(shape[1] * finer / self.across)


def dpi_of(across: float, down: float) -> float | None:
    """Return the resolution for these two, or None for 0 and 1, which say that it is unknown."""
    coarser, finer = sorted((across, down))
    if not (SQUARE * coarser < finer <= MOST_OBLONG * coarser and plausible_dpi(round(finer))):
        return float(round(across)) if 1 < round(across) <= FINEST_DPI else None
    dpi = OblongDpi(plausible_dpi(round(across)) or round(finer))
    dpi.across, dpi.down = float(round(across)), float(round(down))
    return dpi


def stated_dpi(image: Image.Image | NDArray[Any]) -> float | None:
    """Return the resolution in the image's metadata, plausible or not."""
    try:
        stated = getattr(image, "info", {})["dpi"]
        return None if _is_made_up(image) else dpi_of(float(stated[0]), float(stated[-1]))
    except (KeyError, TypeError, ValueError, OverflowError, ZeroDivisionError, SyntaxError):
        return None


def _is_made_up(image: Any) -> bool:
    """Tell whether this is a JPEG file whose EXIF data has no resolution, for which Pillow gives 72 dpi."""
    from_exif = image.format in ("JPEG", "MPO") and not image.info.get("jfif_unit")
    return from_exif and ExifTags.Base.XResolution not in image.getexif()


def across_and_down(dpi: float) -> tuple[float, float]:
    return (dpi.across, dpi.down) if isinstance(dpi, OblongDpi) else (dpi, dpi)


def oriented_dpi(dpi: float | None, swapped: bool) -> float | None:
    """Return the resolution after a rotation that may have swapped the axes."""
    return dpi_of(dpi.down, dpi.across) if swapped and isinstance(dpi, OblongDpi) else dpi


def with_square_pixels(pixels: Pixels, dpi: OblongDpi) -> Pixels:
    """Return the image stretched along the coarser axis, so nothing is lost. Black and white stay so."""
    interpolation = cv2.INTER_NEAREST_EXACT if is_bitonal(pixels) else cv2.INTER_CUBIC
    return cv2.resize(pixels, dpi.square_shape(pixels.shape)[::-1], interpolation=interpolation)
