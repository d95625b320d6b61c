"""From class probabilities and ink to a frame and regions. Sizes are pixels at a long side of 1024.

The errors are not equal: ink outside every region is lost to OCR, while a margin taken for text costs little.
So the class map only seeds the regions, and the ink decides where they end.
"""

from dataclasses import replace

import cv2
import numpy as np
from shapely import Polygon, affinity

from ..imaging.classmaps import fill
from ..imaging.pixels import Floats, Mask, Pixels
from ..layout import Label, Layout, Region
from .columns import part_columns
from .frame import find_sheet, frame_around
from .morphology import close, components, dilate, numbered, opening, sums
from .order import reading_order
from .polygons import fit_frame, fit_regions

TEXT_CHANCE = 0.4
STRAY_TEXT_CHANCE = 0.15  # enough for a patch of ink that no region holds
DECORATION_CHANCE = 0.5
SURE_DECORATION_CHANCE = 0.8
DECORATION_DARKNESS = 0.22  # of some of its ink; the grain of blank paper stays below it
SMALLEST_DECORATION = 120
WORD_AREA = 2000
SHORTEST_RULE = 150
LARGEST_WORD = (250, 70)  # width and height; larger pieces of ink are rules, edges or pictures


def find_darkness(grey: Pixels) -> Floats:
    """How much darker than the paper around it each pixel is, from 0 to 1."""
    paper = cv2.morphologyEx(grey, cv2.MORPH_CLOSE, np.ones((13, 13), np.uint8))
    return cv2.subtract(paper, grey) / np.maximum(paper, np.float32(64))


def find_ink(darkness: Floats) -> Mask:
    """A rough and generous ink mask."""
    return darkness > max(0.05, 0.3 * np.percentile(darkness[::3, ::3], 99))


def find_layout(
    chances: Floats, darkness: Floats, size: tuple[int, int], padding: float, cropped: bool = False
) -> Layout:
    """The layout of an image of (width, height), with `padding` in its pixels. A `cropped` one gets no frame."""
    ink = find_ink(darkness)
    scale = size[0] / ink.shape[1], size[1] / ink.shape[0]
    periphery, _, text, decoration, gaps = cv2.split(chances)
    sheet = np.ones_like(ink) if cropped else find_sheet(1 - periphery)
    on_sheet = np.zeros(ink.shape, np.uint8)
    fill(on_sheet, frame_around(sheet, np.empty((0, 2))), 1, ink.shape[::-1])

    pictures = _pictures(decoration, darkness, on_sheet > 0)
    in_doubt = (text > STRAY_TEXT_CHANCE) & ~dilate(pictures, 25, 25)  # text or decoration, but in no picture
    writing = _writing(text + decoration * in_doubt, gaps > 0.5, pictures, _without_rules(ink), on_sheet > 0)
    blocks = _blocks(writing, part_columns(writing, gaps, pictures, ink), pictures, ink, padding / max(scale))
    regions = _outlines(blocks, Label.TEXT, text) + _outlines(numbered(pictures)[0], Label.DECORATION, decoration)

    def enlarged(region: Region) -> Region:
        return replace(region, polygon=affinity.scale(region.polygon, *scale, origin=(0, 0)))

    border = None
    if not cropped:
        content = np.vstack([np.empty((0, 2)), *(region.polygon.exterior.coords for region in regions)])
        border = enlarged(_border(frame_around(sheet, content), 1 - periphery))
    frame = fit_frame(border.polygon if border else Polygon(), *size)
    fitted = fit_regions(map(enlarged, regions), frame)
    return Layout(*size, border and replace(border, polygon=frame), in_reading_order(fitted))


def in_reading_order(regions: list[Region]) -> list[Region]:
    """The text regions as they are read, then the others."""
    text = [region for region in regions if region.label == Label.TEXT]
    order = reading_order([region.polygon for region in text])
    return [text[index] for index in order] + [region for region in regions if region.label != Label.TEXT]


def _keep(mask: Mask, ink: Mask, on_sheet: Mask, smallest: int) -> Mask:
    """The parts that are large enough, hold ink, and lie mostly on the sheet."""
    numbers, count = numbered(mask)
    area, inked, inside = (sums(numbers, where, count) for where in (mask, mask & ink, mask & on_sheet))
    return ((area >= smallest) & (inked >= np.maximum(6, 0.005 * area)) & (inside > 0.4 * area)).take(numbers)


def _pictures(chance: Floats, darkness: Floats, on_sheet: Mask) -> Mask:
    """OCR does not read them, so the network has to be sure of any that is as small as a word."""
    found = _keep(
        opening(chance > DECORATION_CHANCE, 5, 5), darkness > DECORATION_DARKNESS, on_sheet, SMALLEST_DECORATION
    )
    if not found.any():
        return found
    numbers, count = numbered(found)
    area, sure = (sums(numbers, where, count) for where in (found, found & (chance > SURE_DECORATION_CHANCE)))
    return ((area > WORD_AREA) | (sure > 0.6 * area)).take(numbers)


def _without_rules(ink: Mask) -> Mask:
    """Their ends would pass for page numbers."""
    numbers, boxes = components(ink)
    width, height = boxes[:, 2:].T
    return np.append(False, (width < SHORTEST_RULE) | (height > 6 + 0.03 * width)).take(numbers)


def _writing(chance: Floats, gaps: Mask, pictures: Mask, ink: Mask, on_sheet: Mask) -> Mask:
    """Where text is, with the words and lines of a block joined."""
    found = chance > TEXT_CHANCE
    stray = ink & (chance > STRAY_TEXT_CHANCE) & ~dilate(pictures, 9, 9)
    found = _keep((found | dilate(stray, 3, 5)) & ~pictures, ink, on_sheet, 40)
    lines = close(found, 9, 1)
    # A space between words is as low as a line; a gutter is taller.
    spaces = close(lines, 1, 31) & ~lines
    spaces &= ~dilate(opening(spaces, 35, 1) | gaps, 15, 15)
    return (lines | spaces) & ~pictures


def _blocks(writing: Mask, cores: Mask, pictures: Mask, ink: Mask, padding: float) -> np.ndarray:
    """A map of the text regions' numbers: the cores, grown over the writing, over cut letters, and by the padding."""
    cores = _keep(opening(cores, 3, 3), ink, writing, 30)
    if not cores.any():
        return np.zeros(ink.shape, np.int32)
    distance, nearest = cv2.distanceTransformWithLabels((~cores).view(np.uint8), cv2.DIST_L2, 3)
    words, boxes = components(ink & ~pictures)
    near = dilate(writing, 7, 5) & (distance < 30)
    is_word = np.append(False, (boxes[:, 2:] <= LARGEST_WORD).all(axis=1))
    held = (is_word & (sums(words, ink & near, len(boxes)) > 0.2 * sums(words, ink, len(boxes)))).take(words)
    reach = 2 * round(padding) + 1
    grown = (writing & (distance < 30)) | (close(dilate(held, reach, reach), 3, 9) & ~pictures)
    blocks = np.where(grown, nearest, 0)

    # A word between two regions goes whole to the one that holds most of it, unless it is of both.
    pairs, counts = np.unique(words[held].astype(np.int64) << 32 | nearest[held], return_counts=True)
    most = counts > 0.7 * sums(words, held, len(boxes))[pairs >> 32]
    owners = np.zeros(len(boxes) + 1, np.float32)
    owners[pairs[most] >> 32] = pairs[most] & 0xFFFFFFFF
    owned = cv2.dilate(owners.take(words), np.ones((3, 3), np.uint8))
    return np.where(owned > 0, owned.astype(np.int32), blocks)


def _outlines(numbers: np.ndarray, label: Label, chance: Floats) -> list[Region]:
    """Smallest first, so that a region gives way to one that it surrounds."""
    regions = []
    for number in range(1, numbers.max() + 1):
        mask = cv2.compare(numbers, np.array(float(number)), cv2.CMP_EQ)
        for contour in cv2.findContours(mask, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
            if len(contour) >= 3 and cv2.contourArea(contour) >= 30:
                # Contours run through the centres of the outermost pixels.
                centres = Polygon(contour[:, 0] + 0.5).simplify(0.8, preserve_topology=False).buffer(0)
                outline = centres.buffer(0.5, join_style="bevel").simplify(0.4)
                confidence = min(cv2.mean(chance, mask)[0], 1.0)
                parts = getattr(outline, "geoms", [outline])
                regions += [Region(label, Polygon(part.exterior), confidence) for part in parts if not part.is_empty]
    return sorted(regions, key=lambda region: region.polygon.area)


def _border(frame: Polygon, on_page: Floats) -> Region:
    """Its confidence is the expected overlap of the frame with the page, as intersection over union."""
    inside = np.zeros(on_page.shape, np.uint8)
    fill(inside, frame, 1, on_page.shape[::-1])
    area = cv2.countNonZero(inside)
    overlap = area * cv2.mean(on_page, inside)[0]
    confidence = overlap / max(area + float(on_page.sum()) - overlap, 1)
    return Region(Label.BACKGROUND, frame, float(np.clip(confidence, 0, 1)))
