"""Character error rates with Tesseract: of lines for the binarizer, and of whole pages for the chain."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from ocrd_models.ocrd_page import parse
from ocrd_utils import bbox_from_polygon, image_from_polygon, polygon_from_points
from PIL import Image

from ocrd_saebin.imaging.pixels import Mask

from .common import environment

SHORTEST_LINE = 10
READ = (
    "ocrd-tesserocr-segment-line -I SEG -O LINE",
    "ocrd-tesserocr-recognize -I LINE -O OCR -P model frk -P segmentation_level none -P textequiv_level line",
)
CHAINS = {  # from the binarized pages to their text
    "our lines": ("ocrd-saebin-segment -I BIN -O LINE", READ[1]),
    "our regions with Tesseract's lines": ("ocrd-saebin-segment -I BIN -O SEG -P find_lines false", *READ),
}


def lines(page_file: Path) -> list[tuple[Any, str]]:
    """Return the transcribed lines with their texts, in reading order."""
    regions = parse(str(page_file), silence=True).get_Page().get_AllRegions(["Text"], order="reading-order")
    found = (line for region in regions for line in region.get_TextLine() if line.get_TextEquiv())
    return [(line, line.get_TextEquiv()[0].Unicode or "") for line in found]


def page_text(page_file: Path) -> str:
    return " ".join(text for _, text in lines(page_file))


def read_lines(ink: Mask, truth: Path) -> list[tuple[str, str]]:
    """Return the text of each true line, with what Tesseract reads within its polygon."""
    os.environ.setdefault("OMP_THREAD_LIMIT", "1")
    from tesserocr import PSM, PyTessBaseAPI

    page, pairs = Image.fromarray(~ink).convert("L"), []
    with PyTessBaseAPI(environment()["TESSDATA_PREFIX"], "frk", PSM.RAW_LINE) as tesseract:
        for line, text in lines(truth):
            if len(text) >= SHORTEST_LINE:
                polygon = np.array(polygon_from_points(line.get_Coords().points))
                box = bbox_from_polygon(polygon)
                tesseract.SetImage(image_from_polygon(page.crop(box), polygon - box[:2], fill=255))
                pairs.append((text, tesseract.GetUTF8Text()))
    return pairs


def error_rate(pairs: Iterable[tuple[str, str]]) -> float:
    """Return the character error rate in per cent, pooled over pairs of the true and the recognised text."""
    from dinglehopper.extracted_text import normalize_sbb
    from rapidfuzz.distance import Levenshtein

    plain = [[" ".join(normalize_sbb(text).replace("ſ", "s").split()) for text in pair] for pair in pairs]
    return 100 * sum(Levenshtein.distance(*pair) for pair in plain) / sum(len(true) for true, _ in plain)
