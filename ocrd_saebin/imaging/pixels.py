"""Any array or PIL image → 8-bit pixels, and the conversions between their forms."""

from typing import Any, TypeAlias

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image, TiffImagePlugin

from ..errors import InputError
from .profiles import cmyk_to_rgb

Pixels: TypeAlias = NDArray[Any]  # uint8, height × width (grey) or height × width × 3 (RGB)
Mask: TypeAlias = NDArray[Any]  # bool, height × width
Floats: TypeAlias = NDArray[Any]  # float32
BAND = 256  # So many rows are converted at a time, to spare memory.
IN_ONE_PIECE = 10e6  # An image of up to so many pixels is converted at once, which is faster.
PLAUSIBLE_DPI = (140, 2400)  # 1, 72 and 96 are what software writes when it does not know
USUAL_BITS = (8, 10, 12, 14, 16, 24, 31, 32, 64)  # how many bits of a sample scanners and converters fill
FLOAT_OVERSHOOT = 1.5  # floats pass their white by up to this factor after sharpening or flat-field correction
FAR_BELOW_ZERO = 1 / 4  # Noise around black stays within this share of the brightest sample.
HOT_SHARE = 0.0025  # A sensor's hot pixels, or one stuck column, make up at most this share of the samples.
HOT_BLOT = 64  # Hot pixels cover at most so many pixels in patches, and light writing covers more.
MOST_INTERPOLATED = 1.5  # the factor by which an image may shrink without averaging, before thin strokes flicker
SAMPLING_STEP = 3  # The paper's colour is measured on every so many pixels.
GLANCE_STEP = 50  # Only every so many rows are looked at first, since most scans have grey in any row.


def plausible_dpi(dpi: float | None) -> float | None:
    """Return the resolution, if a scanner could have meant it."""
    return float(dpi) if dpi and PLAUSIBLE_DPI[0] <= dpi <= PLAUSIBLE_DPI[1] else None


def to_pixels(image: Image.Image | NDArray[Any], colour: bool = False) -> Pixels:
    """Return an image of any mode or depth as 8-bit grey, or as RGB if wanted and there.

    What is transparent becomes paper.
    """
    array = _samples(image, colour) if isinstance(image, Image.Image) else np.asarray(image)
    if array.ndim not in (2, 3) or not array.size or array[0, 0].size > 4 or array.dtype.kind not in "buif":
        raise InputError(f"an image is height × width numbers with up to 4 channels, not {array.dtype} {array.shape}")
    alpha = None
    if array.ndim == 3 and array.shape[2] in (2, 4):
        array, alpha = array[..., :-1], to_8_bits(array[..., -1])
    pixels = np.ascontiguousarray(to_8_bits(array[..., 0] if array.shape[2:] == (1,) else array))
    pixels = pixels if colour else to_grey(pixels)
    return pixels if alpha is None or alpha.min() == 255 else _flatten(pixels, alpha)


def _samples(image: Image.Image, colour: bool) -> NDArray[Any]:
    """Return a PIL image as grey or RGB samples, with alpha last if it has any."""
    image.load()  # its size can change with that, if its XMP data asks for a rotation
    if image.mode.startswith(("I", "F")):
        array = np.asarray(image)
        tags = getattr(image, "tag_v2", {})
        if array.dtype == np.int32 and tags.get(TiffImagePlugin.SAMPLEFORMAT, (1,))[0] == 1 and tags:
            array = array.view(np.uint32)  # Pillow has no unsigned 32-bit mode
        white_is_zero = tags.get(TiffImagePlugin.PHOTOMETRIC_INTERPRETATION) == 0  # Pillow heeds it up to 8 bits
        return 255 - to_8_bits(array) if white_is_zero else array
    if image.mode == "CMYK":
        image = cmyk_to_rgb(image, image.info.get("icc_profile"))
    grey = image.mode in ("1", "L", "LA", "La")
    if image.has_transparency_data:
        mode = "LA" if grey else "RGBA"
    else:
        image = image.convert("RGB") if image.mode in ("LAB", "HSV") else image
        mode = "RGB" if colour and not grey else "L"
    if image.mode == mode and image.width * image.height <= IN_ONE_PIECE:
        return np.asarray(image)
    array = np.empty((image.height, image.width, len(mode)), np.uint8)
    for top in range(0, image.height, BAND):
        band = image.crop((0, top, image.width, min(top + BAND, image.height)))
        array[top : top + BAND] = np.atleast_3d(np.asarray(band if band.mode == mode else band.convert(mode)))
    return array


def to_8_bits(array: NDArray[Any]) -> Pixels:
    """Return samples of any type, scaled from their black and white to 0 and 255."""
    if array.dtype == np.uint8:
        return array
    if array.dtype == bool:
        return array * np.uint8(255)
    if array.dtype.kind == "f":
        array = np.nan_to_num(array, nan=0, posinf=0, neginf=0)
    black, white = _black_and_white(array)
    pixels = np.empty(array.shape, np.uint8)
    for top in range(0, len(array), BAND):
        band = array[top : top + BAND] - np.float32(black) if black else array[top : top + BAND]
        pixels[top : top + BAND] = np.clip(band * np.float32(255 / (white - black)) + 0.5, 0, 255)
    return pixels


def stretched(samples: NDArray[Any], white: int) -> NDArray[Any]:
    """Return samples of fewer than 8 bits with their stated white at 255, and any others as they are."""
    if samples.dtype != np.uint8 or white >= 255:
        return samples
    return (np.minimum(np.arange(256), white) * 255 // white).astype(np.uint8)[samples]


def _black_and_white(array: NDArray[Any]) -> tuple[float, float]:
    """Return zero and the first usual limit that holds the samples: files do not say how much of their range they use.

    Where integers go far below zero, that is the middle of their range. Hot pixels do not count.
    """
    whites = [2**bits - 1 for bits in USUAL_BITS]
    if array.dtype.kind not in "iu":
        limits = [FLOAT_OVERSHOOT * white for white in (1, *whites)]
        return 0, _first_limit(array, [*limits, max(float(array.max()), limits[-1])]) / FLOAT_OVERSHOOT
    kind = np.iinfo(array.dtype)
    white = _first_limit(array, [min(white, kind.max) for white in whites])
    if kind.min and not _are_stray(array < -min(white, array.max()) * FAR_BELOW_ZERO):
        halves = [min(white // 2, kind.max) for white in whites]
        white = max(_first_limit(array, halves), _first_limit(~array, halves))
        return -white - 1, white
    return 0, white


def _first_limit(array: NDArray[Any], limits: list[Any]) -> float:
    """Return the first of these rising limits above which there are only stray samples."""
    peak = array.max().item()
    index = next(index for index, limit in enumerate(limits) if peak <= limit)
    while index and _are_stray(array > np.float64(limits[index - 1])):
        index -= 1
    return limits[index]


def _are_stray(chosen: Mask) -> bool:
    """Tell whether the chosen samples are as few and as scattered as a sensor's faults, unlike strokes of writing."""
    if np.count_nonzero(chosen) > HOT_SHARE * chosen.size:
        return False
    spots = np.atleast_3d(chosen).max(axis=2)
    return int(np.count_nonzero(spots[1:, 1:] & spots[1:, :-1] & spots[:-1, 1:] & spots[:-1, :-1])) <= HOT_BLOT


def from_colour_space(pixels: Pixels, mode: str, profile: bytes | None = None) -> Pixels:
    """Return RGB for 8-bit channels in one of Pillow's modes, such as CMYK."""
    image = Image.frombytes(mode, (pixels.shape[1], pixels.shape[0]), pixels.tobytes())
    return np.asarray(cmyk_to_rgb(image, profile) if mode == "CMYK" else image.convert("RGB"))


def _flatten(pixels: Pixels, alpha: Pixels) -> Pixels:
    """Lay the pixels on the colour of the visible paper, which leaves no edge; on white if only the ink is opaque."""
    opaque = alpha[::SAMPLING_STEP, ::SAMPLING_STEP] > 127
    visible = pixels[::SAMPLING_STEP, ::SAMPLING_STEP][opaque]
    paper = np.median(visible, axis=0) if len(visible) > opaque.size / 2 else np.full(pixels.shape[2:], 255)
    image = Image.fromarray(pixels)
    backing = Image.new(image.mode, image.size, tuple(int(value) for value in np.atleast_1d(paper)))
    return np.asarray(Image.composite(image, backing, Image.fromarray(alpha)))


def to_grey(pixels: Pixels) -> Pixels:
    """Return the grey pixels.

    Pillow converts them, so that an array and an image with the same colours give the same grey.
    """
    if pixels.ndim == 2:
        return pixels
    grey = np.empty(pixels.shape[:2], np.uint8)
    for top in range(0, len(pixels), BAND):
        grey[top : top + BAND] = np.asarray(Image.fromarray(pixels[top : top + BAND]).convert("L"))
    return grey


def quick_grey(pixels: Pixels) -> Pixels:
    """Return the grey of `to_grey` to within one level, in a tenth of the time."""
    return pixels if pixels.ndim == 2 else cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY)


def is_bitonal(pixels: Pixels) -> bool:
    """Return whether there is nothing but black and white. A single pixel does not count."""
    greys = map(to_grey, (pixels[::GLANCE_STEP], pixels))
    return len(pixels) * pixels.shape[1] > 1 and not any(((grey - np.uint8(1)) < 254).any() for grey in greys)


def to_rgb(pixels: Pixels) -> Pixels:
    return pixels if pixels.ndim == 3 else cv2.cvtColor(pixels, cv2.COLOR_GRAY2RGB)


def resize(pixels: NDArray[Any], height: int, width: int) -> NDArray[Any]:
    """Return the pixels at another size: averaged when shrinking, interpolated when enlarging."""
    if (height, width) == pixels.shape[:2]:
        return pixels
    shrinking = height * width < pixels.shape[0] * pixels.shape[1]
    return cv2.resize(pixels, (width, height), interpolation=cv2.INTER_AREA if shrinking else cv2.INTER_LINEAR)


def halved_towards(pixels: Pixels, shape: tuple[int, int]) -> Pixels:
    """Return the pixels halved as often as they stay no smaller than (height, width).

    That is much the fastest way down.
    """
    while len(pixels) >= 2 * shape[0] and pixels.shape[1] >= 2 * shape[1]:
        pixels = cv2.resize(pixels, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    return pixels


def halved_and_resized(pixels: Pixels, shape: tuple[int, int]) -> Pixels:
    return resize(halved_towards(pixels, shape), *shape)


def reduced(pixels: Pixels, shape: tuple[int, int]) -> Pixels:
    """Return nearly what `resize` does, in a third of the time.

    OpenCV is quick to halve and to interpolate, and slow to average.
    """
    pixels, (height, width) = halved_towards(pixels, shape), shape
    if len(pixels) > MOST_INTERPOLATED * height or pixels.shape[1] > MOST_INTERPOLATED * width:
        pixels = cv2.resize(pixels, (2 * width, 2 * height))
    return cv2.resize(pixels, (width, height))


def scaled(shape: tuple[int, ...], factor: float) -> tuple[int, int]:
    """Return height and width times a factor, and at least 1."""
    return max(1, round(shape[0] * factor)), max(1, round(shape[1] * factor))
