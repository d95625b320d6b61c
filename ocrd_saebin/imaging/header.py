"""What an image file says about its pixels."""

from dataclasses import dataclass

import numpy as np

from .pixels import Pixels
from .resolution import OblongDpi

# What each EXIF orientation asks for: swap the axes, then step through the rows and the columns in this direction.
ORIENTATIONS = {
    1: (False, 1, 1), 2: (False, 1, -1), 3: (False, -1, -1), 4: (False, -1, 1),
    5: (True, 1, 1), 6: (True, 1, -1), 7: (True, -1, -1), 8: (True, -1, 1),
}  # fmt: skip


@dataclass(frozen=True)
class Header:
    width: int  # as `ImageFile.read` returns it without `upright`
    height: int
    format: str | None  # Pillow's name for it
    dpi: float | None  # as the file states it, plausible or not
    orientation: int  # the EXIF rotation that is still to be applied; 1 for none
    rotated: bool  # whether the file asks for any rotation
    profile: bytes | None  # ICC

    @property
    def is_plain(self) -> bool:
        """Whether the page looks like its stored pixels."""
        return not self.rotated and not isinstance(self.dpi, OblongDpi)

    @property
    def upright_shape(self) -> tuple[int, int]:
        return (self.width, self.height) if ORIENTATIONS[self.orientation][0] else (self.height, self.width)


def set_upright(pixels: Pixels, orientation: int) -> Pixels:
    """Return the pixels rotated and mirrored as an EXIF orientation asks."""
    swap, down, across = ORIENTATIONS[orientation]
    return np.ascontiguousarray((pixels.swapaxes(0, 1) if swap else pixels)[::down, ::across])
