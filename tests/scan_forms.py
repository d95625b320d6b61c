"""One page, as scanners and converters write it."""

import cv2
import numpy as np
import tifffile
from PIL import Image
from support import save


def write_forms(folder, rgb):
    """`clean.png` and the other forms, which all have stems of their own."""
    image = Image.fromarray(rgb)
    grey = np.asarray(image.convert("L"))
    alpha = np.full(grey.shape, 255, np.uint8)
    alpha[60:75, 100:400] = 0  # in the margin, and hiding something black
    hidden = np.where(alpha[..., None] == 0, 0, rgb).astype(np.uint8)
    forms = {
        "clean.png": image,
        "grey.png": grey,
        "palette.png": image.quantize(128),
        "alpha.png": np.dstack([hidden, alpha]),
        "grey-alpha.png": Image.fromarray(np.dstack([hidden, alpha])).convert("LA"),
        "cmyk.tif": image.convert("CMYK"),
        "16-bit.png": grey.astype(np.uint16) * 257,
        "12-bit.tif": grey.astype(np.uint16) * 16,
        "int32-small.tif": grey.astype(np.int32),
        "int32-full.tif": grey.astype(np.int32) << 23,
        "float-1.tif": grey.astype(np.float32) / 255,
        "float-255.tif": grey.astype(np.float32),
        "wavelet.jp2": image,
        "negative.png": 255 - rgb,
        "Ünï cödé & <name>.PNG": image,
    }
    for name, form in forms.items():
        save(folder / name, form)
    save(folder / "lossy.jpg", image, quality=92)
    save(folder / "cmyk-lossy.jpg", image.convert("CMYK"), quality=92)
    save(folder / "lzw.TIFF", image, compression="tiff_lzw")
    save(folder / "1-dpi.tif", image, dpi=(1, 1))
    save(folder / "90000-dpi.tif", image, dpi=(90000, 90000))
    cv2.imwrite(str(folder / "48-bit.png"), rgb[..., ::-1].astype(np.uint16) * 257)
    tifffile.imwrite(folder / "36-in-48-bit.tif", rgb.astype(np.uint16) * 16, photometric="rgb")
    planes = np.moveaxis(rgb, 2, 0).astype(np.uint16) * 257
    tifffile.imwrite(folder / "planes.tif", planes, photometric="rgb", planarconfig="separate")
    tifffile.imwrite(folder / "big-endian-float.tif", grey.astype(np.float32), byteorder=">", compression="zlib")
    tifffile.imwrite(folder / "uint32.tif", grey.astype(np.uint32) * 0x01010101)
    tifffile.imwrite(folder / "big-endian.tif", grey.astype(np.uint16) * 257, byteorder=">")
    tifffile.imwrite(folder / "white-is-zero.tif", (255 - grey).astype(np.uint16) * 257, photometric="miniswhite")
