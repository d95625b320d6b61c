"""ICC profiles. Grey and RGB pixels stay as they are and take their profile along, and CMYK is converted by it."""

import io
from contextlib import suppress

from PIL import Image, ImageCms

COLOUR_SPACE = slice(16, 20)  # where a profile's header names it
SPACES = {2: b"GRAY", 3: b"RGB "}  # by the number of an array's dimensions


def fitting_profile(profile: bytes | None, dimensions: int) -> bytes | None:
    """Return the profile if it describes an array of so many dimensions, which is 2 for grey and 3 for RGB."""
    return profile if profile and profile[COLOUR_SPACE] == SPACES[dimensions] else None


def cmyk_to_rgb(image: Image.Image, profile: bytes | None) -> Image.Image:
    """Return the image in sRGB, or by the plain formula if it has no profile that can be used."""
    with suppress(ImageCms.PyCMSError):
        source, target = io.BytesIO(profile or b""), ImageCms.createProfile("sRGB")
        image = ImageCms.profileToProfile(image, source, target, outputMode="RGB") or image
    return image.convert("RGB")
