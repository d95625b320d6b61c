"""Regions that come from the maps of classes, and not from lines: decoration, and text that no line holds."""

from collections.abc import Iterator, Sequence

import cv2
from shapely import LineString, Polygon, affinity

from ...imaging.masks import opened, square
from ...imaging.pixels import Mask
from ...layout import DROP_CAPITAL, MUSIC, PICTURE, Label, Line, Region
from ...networks.planes import LINE_HEIGHT
from ..inference.maps import STRIDE, Maps
from ..lines.textline import TextLine
from ..overlays import difference, largest_part, union
from .patches import Patch, find_patches, rasterize

DECORATION_PROBABILITY = 0.5
TEXT_PROBABILITY, MEAN_TEXT_PROBABILITY = 0.4, 0.55  # at each pixel of a patch, and over all of it
INKED = 0.15  # the share of ink in a map's pixel, near which text has to lie
LEAST_INK = 0.03  # as a share of a patch
RECTANGULAR = 0.8  # the share of its rectangle that a patch fills
DROP_CAPITAL_DESCENT = 0.15  # of its height
# In pixels of a map:
NARROWEST = 3
LETTER = (LINE_HEIGHT / STRIDE) ** 2  # the area of a square of one line's height, and of the smallest patch
LARGEST_DROP_CAPITAL = 250 * LETTER


def find_decoration(maps: Maps, lines: Sequence[TextLine]) -> list[Region]:
    """Pictures, music and drop capitals; these get a line, so that OCR reads them."""
    probabilities, shapes, regions = maps.classes[Label.DECORATION], [line.shape for line in lines], []
    for patch in _broad_patches(_without(probabilities > DECORATION_PROBABILITY, shapes)):
        if patch.mean(maps.ink) < LEAST_INK:
            continue
        outline, confidence = _squared(_in_close_view(patch), shapes), patch.confidence(probabilities)
        likeliest = max((PICTURE, DROP_CAPITAL, MUSIC), key=lambda name: patch.mean(maps.logits_of(name)))
        if likeliest == MUSIC:
            regions.append(Region(Label.IGNORED, outline, confidence, MUSIC))
        elif likeliest == DROP_CAPITAL and patch.area < LARGEST_DROP_CAPITAL:
            left, top, right, bottom = outline.bounds
            y = bottom - DROP_CAPITAL_DESCENT * (bottom - top)
            line = Line(outline, LineString([(left, y), (right, y)]), confidence)
            regions.append(Region(Label.DECORATION, outline, confidence, DROP_CAPITAL, (line,)))
        else:
            regions.append(Region(Label.DECORATION, outline, confidence))
    return regions


def find_lineless_text(maps: Maps, taken: Sequence[Polygon], padding: float) -> list[Region]:
    """Text outside what is `taken`, in which no line was found."""
    free = _without(maps.writing > TEXT_PROBABILITY, taken)
    if not any(_broad_patches(free)):  # as on most pages, which spares finding the ink
        return []
    near_ink = cv2.dilate(maps.ink, square(LINE_HEIGHT // STRIDE)) > INKED
    return [
        Region(Label.TEXT, _in_close_view(patch).buffer(padding, join_style="mitre"), patch.confidence(maps.writing))
        for patch in _broad_patches(free & near_ink)
        if patch.mean(maps.writing) > MEAN_TEXT_PROBABILITY and patch.mean(maps.ink) > LEAST_INK
    ]


def _squared(outline: Polygon, lines: Sequence[Polygon]) -> Polygon:
    """The rectangle that it nearly fills, less the lines. The maps round the corners of a woodcut."""
    rectangle = outline.oriented_envelope
    if outline.area < RECTANGULAR * rectangle.area:
        return outline
    free = difference(rectangle, union(*(line for line in lines if line.intersects(rectangle))))
    return Polygon(largest_part(union(free, outline)).exterior)


def _without(mask: Mask, taken: Sequence[Polygon]) -> Mask:
    return mask & ~rasterize(taken, mask.shape, 1 / STRIDE) if mask.any() else mask


def _broad_patches(mask: Mask) -> Iterator[Patch]:
    return find_patches(opened(mask, NARROWEST), LETTER)


def _in_close_view(patch: Patch) -> Polygon:
    return affinity.scale(patch.outline, STRIDE, STRIDE, origin=(0, 0))
