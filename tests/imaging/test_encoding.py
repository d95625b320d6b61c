import io

import cv2
import numpy as np
import pytest
from PIL import Image

from ocrd_saebin import InputError
from ocrd_saebin.imaging.encoding import encode_bitonal, encode_image
from ocrd_saebin.imaging.resolution import dpi_of


@pytest.mark.parametrize("suffix", [".png", ".tif", ".TIFF"])
@pytest.mark.parametrize("shape", [(1, 1), (700, 1001)])
def test_two_decoders_read_the_ink_as_black(suffix, shape):
    ink = np.random.default_rng(0).random(shape) < 0.2
    content = encode_bitonal(ink, suffix, 400)
    image = Image.open(io.BytesIO(content))
    assert image.mode == "1" and round(image.info["dpi"][0]) == 400 and np.array_equal(image, ~ink)
    assert np.array_equal(cv2.imdecode(np.frombuffer(content, np.uint8), cv2.IMREAD_GRAYSCALE) == 0, ink)
    if suffix != ".png":
        photometric, strips = image.tag_v2[262], image.tag_v2[273]
        assert (image.info["compression"], photometric, len(strips)) == ("group4", 0, 1)


@pytest.mark.parametrize("suffix", [".png", ".tif"])
@pytest.mark.parametrize("shape", [(1, 1), (3, 4), (700, 301), (513, 3, 3)])
def test_two_decoders_read_the_pixels_of_any_view(suffix, shape):
    pixels = np.random.default_rng(0).integers(1, 255, shape, np.uint8)[::-1]
    content = encode_image(pixels, suffix, dpi_of(400, 200))
    image = Image.open(io.BytesIO(content))
    assert np.array_equal(image, pixels) and np.allclose(np.array(image.info["dpi"], float), (400, 200), atol=0.1)
    by_opencv = cv2.imdecode(np.frombuffer(content, np.uint8), cv2.IMREAD_UNCHANGED)
    assert np.array_equal(by_opencv[..., ::-1] if pixels.ndim == 3 else by_opencv, pixels)


def test_a_lossy_format_is_refused():
    with pytest.raises(InputError, match=r"'\.jpg': use one of \.png"):
        encode_bitonal(np.ones((2, 2), bool), ".jpg")
