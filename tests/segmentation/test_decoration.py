"""The outlines of pictures, from made-up maps."""

import cv2
import numpy as np
import shapely
from made_up_maps import SURE, maps_of, straight

from ocrd_saebin import Label
from ocrd_saebin.segmentation.inference.maps import STRIDE
from ocrd_saebin.segmentation.lines.detection import detect_lines
from ocrd_saebin.segmentation.regions.lineless import find_decoration

BOX = shapely.box(100, 100, 500, 400)
ROUNDED = BOX.buffer(-60).buffer(60)


def outline_of(picture, lines=()):
    maps, mask = maps_of(lines), np.zeros((160, 160), np.uint8)
    cv2.fillPoly(mask, [np.int32(shapely.get_coordinates(picture) / STRIDE)], 1)
    maps.logits[Label.DECORATION][mask > 0], maps.grey[::4] = 2 * SURE, 0
    found = [line for flow in detect_lines(maps) for line in flow.lines]
    (region,) = find_decoration(maps, found)
    return region.polygon, found


def test_a_woodcut_gets_the_corners_that_the_maps_round():
    assert outline_of(ROUNDED)[0].hausdorff_distance(BOX) < 2 * STRIDE


def test_it_does_not_grow_over_a_line_in_its_corner():
    outline, (line,) = outline_of(ROUNDED - shapely.box(380, 360, 500, 400), [straight(390, 388, 200)])
    assert outline.intersection(line.shape).area < 0.02 * line.shape.area and outline.area > 0.95 * BOX.area


def test_a_tailpiece_keeps_its_shape():
    triangle = shapely.Polygon([(100, 100), (500, 100), (300, 400)])
    assert outline_of(triangle)[0].hausdorff_distance(triangle) < 5 * STRIDE
