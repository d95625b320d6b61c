"""The grey page on which the ink of true lines is found."""

import cv2
import numpy as np

from ..imaging.decoding import ImageFile
from ..imaging.pixels import Pixels


def brightness(image: ImageFile) -> Pixels:
    """Return a JPEG's own luma channel, as the reference figures use it, or another file's grey pixels.

    Going through RGB moves some pixels by a few levels, and with them a count by one or two.
    """
    if image.header.format == "JPEG":
        luma = cv2.imdecode(np.fromfile(image.path, np.uint8), cv2.IMREAD_GRAYSCALE)
        if luma is not None and luma.shape == image.header.upright_shape:
            return luma
    return image.read()
