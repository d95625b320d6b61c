"""Finding regions in the maps of classes, and not by lines: decoration, and text that no line holds."""

from collections.abc import Iterator, Sequence

import cv2
from shapely import LineString, Polygon, affinity

from ...imaging.masks import opened, square
from ...imaging.pixels import Mask
from ...layout import DROP_CAPITAL, MUSIC, Label, Line, Region
from ...networks.planes import LINE_HEIGHT, ORNAMENT
from ..inference.maps import STRIDE, Maps
from ..lines.textline import TextLine
from .patches import Patch, find_patches, rasterize

DECORATION_PROBABILITY = 0.5
# Text without lines needs the first probability at each pixel, and the second on average.
TEXT_PROBABILITY, MEAN_TEXT_PROBABILITY = 0.4, 0.55
INKED = 0.15  # Such text lies near pixels of the map that hold more than this share of ink.
LEAST_INK = 0.03  # A patch with less than this share of ink is no region.
DROP_CAPITAL_DESCENT = 0.15  # A drop capital's baseline lies this share of its height above its bottom.
NARROWEST = 3  # Parts of a patch that are narrower than so many pixels of the map are dropped.
# This is the area of a square of one line's height in the map, and no patch is smaller.
LETTER = (LINE_HEIGHT / STRIDE) ** 2


def find_decoration(maps: Maps, lines: Sequence[TextLine], taken: Sequence[Polygon] = ()) -> list[Region]:
    """Return the ornaments, music and drop capitals. A drop capital gets a line, so that OCR reads it."""
    probabilities, shapes, regions = maps.classes[Label.DECORATION], [line.shape for line in lines], []
    for patch in _broad_patches(_without(probabilities > DECORATION_PROBABILITY, [*shapes, *taken])):
        if patch.mean(maps.ink) < LEAST_INK:
            continue
        outline, confidence = _in_close_view(patch), patch.confidence(probabilities)
        likeliest = max((ORNAMENT, DROP_CAPITAL, MUSIC), key=lambda name: patch.mean(maps.logits_of(name)))
        if likeliest == MUSIC:
            regions.append(Region(Label.IGNORED, outline, confidence, MUSIC))
        elif likeliest == DROP_CAPITAL:
            left, top, right, bottom = outline.bounds
            y = bottom - DROP_CAPITAL_DESCENT * (bottom - top)
            line = Line(outline, LineString([(left, y), (right, y)]), confidence)
            regions.append(Region(Label.DECORATION, outline, confidence, DROP_CAPITAL, (line,)))
        else:
            regions.append(Region(Label.DECORATION, outline, confidence))
    return regions


def find_lineless_text(maps: Maps, taken: Sequence[Polygon], padding: float) -> list[Region]:
    """Return regions for the text outside of what is `taken`, in which no line was found."""
    free = _without(maps.writing > TEXT_PROBABILITY, taken)
    if maps.shows_reverse or not any(_broad_patches(free)):  # as on most pages, which spares finding the ink
        return []
    near_ink = cv2.dilate(maps.ink, square(LINE_HEIGHT // STRIDE)) > INKED
    return [
        Region(Label.TEXT, _in_close_view(patch).buffer(padding, join_style="mitre"), patch.confidence(maps.writing))
        for patch in _broad_patches(free & near_ink)
        if patch.mean(maps.writing) > MEAN_TEXT_PROBABILITY and patch.mean(maps.ink) > LEAST_INK
    ]


def _without(mask: Mask, taken: Sequence[Polygon]) -> Mask:
    return mask & ~rasterize(taken, mask.shape, 1 / STRIDE) if mask.any() else mask


def _broad_patches(mask: Mask) -> Iterator[Patch]:
    return find_patches(opened(mask, NARROWEST), LETTER)


def _in_close_view(patch: Patch) -> Polygon:
    return affinity.scale(patch.outline, STRIDE, STRIDE, origin=(0, 0))
