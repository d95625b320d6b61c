"""Real photographs, from the Debian packages that `make deps-fonts` installs and from scikit-image's samples."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image

from ...imaging.pixels import Pixels, resize
from ..textures import clouds, log_uniform, pick

LONG_SIDE = 1200  # Photographs are reduced to no more than this many pixels on their long side.
# These patterns are relative to /usr/share.
ALBUMS = "backgrounds/*_by_*.jpg", "backgrounds/mate/nature/*.jpg", "palapeli/collection/*.jpg"
SAMPLES = """astronaut.png camera.png cell.png chelsea.png coffee.png coins.png hubble_deep_field.jpg ihc.png
    retina.jpg rocket.jpg""".split()


def photograph(rng: Generator, height: int, width: int) -> Pixels:
    """Return a random part of a random photograph in RGB, or made-up clouds if none is installed."""
    if not (files := installed_photographs()):
        shape = height, width
        field = sum(clouds(rng, shape, max(height, width) / 2**octave) / 1.6**octave for octave in range(1, 7))
        return np.clip(rng.uniform(90, 160, 3) + 70 * np.atleast_3d(field), 0, 255).astype(np.uint8)
    whole = _read(pick(rng, files))
    scale = min(len(whole) / height, whole.shape[1] / width) * min(log_uniform(rng, 0.45, 1.4), 1)
    rows, columns = max(int(scale * height), 1), max(int(scale * width), 1)
    top, left = rng.integers(len(whole) - rows + 1), rng.integers(whole.shape[1] - columns + 1)
    part = resize(whole[top : top + rows, left : left + columns], height, width)
    tones = (255 * np.linspace(0, 1, 256) ** log_uniform(rng, 0.6, 1.3)).astype(np.uint8)
    return cv2.LUT(cv2.flip(part, 1) if rng.random() < 0.5 else part, tones)


@cache
def installed_photographs() -> list[Path]:
    files = [file for album in ALBUMS for file in sorted(Path("/usr/share").glob(album))]
    if (package := find_spec("skimage")) and package.origin:
        files += [Path(package.origin).parent / "data" / name for name in SAMPLES]
    return [file for file in files if file.exists()]


@cache
def _read(file: Path) -> Pixels:
    with Image.open(file) as image:
        image.thumbnail((LONG_SIDE, LONG_SIDE), Image.Resampling.BILINEAR, reducing_gap=1)
        return np.asarray(image.convert("RGB"))
