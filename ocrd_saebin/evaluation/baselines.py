"""Classic thresholding from `doxapy`, with its default parameters."""

import numpy as np

from ..imaging.pixels import Mask, Pixels, to_grey

BASELINES = ("otsu", "niblack", "sauvola", "isauvola", "wolf", "gatos")
SMALLEST_SIDE = 128  # A smaller page is padded to this many pixels, or doxapy's windows would not fit.


def baseline(name: str, pixels: Pixels) -> Mask:
    import doxapy

    height, width = pixels.shape[:2]
    padding = [(0, max(0, SMALLEST_SIDE - side)) for side in (height, width)]
    grey = np.pad(to_grey(pixels), padding, mode="symmetric")
    result = np.empty_like(grey)
    algorithm = doxapy.Binarization(getattr(doxapy.Binarization.Algorithms, name.upper()))
    algorithm.initialize(grey)
    algorithm.to_binary(result, {})
    return result[:height, :width] == 0
