import cv2
import numpy as np
import pytest
import shapely
from PIL import Image

from ocrd_saebin.straightening import views
from ocrd_saebin.straightening.views import View

SCAN = np.random.default_rng(0).integers(0, 256, (150, 230, 3), np.uint8)
ANGLES = [0, 1.5, 40, 90, -172]


@pytest.mark.parametrize("angle", ANGLES)
@pytest.mark.parametrize("interpolation", [cv2.INTER_LINEAR, cv2.INTER_CUBIC])
def test_tiles_leave_no_seams_on_the_scan_or_beyond_it(angle, interpolation, monkeypatch):
    view = View.around(shapely.box(-70, 10, 300, 190), angle)
    whole = view.of(SCAN, np.array([9, 8, 7]), interpolation)
    monkeypatch.setattr(views, "TILE", 32)
    assert np.allclose(view.of(SCAN, np.array([9, 8, 7]), interpolation), whole.astype(int), atol=1)
    assert (whole == (9, 8, 7)).all(axis=2).mean() > 0.4


@pytest.mark.parametrize("angle", ANGLES)
def test_the_pixels_lie_where_the_matrix_says(angle):
    view = View.around(shapely.box(80, 50, 150, 100), angle)
    to_scan = np.linalg.inv(view.matrix)[:2].ravel().tolist()
    size, bilinear = (view.width, view.height), Image.Resampling.BILINEAR
    expected = Image.fromarray(SCAN).transform(size, Image.Transform.AFFINE, to_scan, bilinear)
    assert np.abs(view.of(SCAN, 0) - np.asarray(expected, int)).mean() < 2
