import numpy as np
import pytest
import shapely
from PIL import Image

from ocrd_saebin.straightening import views
from ocrd_saebin.straightening.views import View

SCAN = np.random.default_rng(0).integers(0, 256, (150, 230, 3), np.uint8)


@pytest.mark.parametrize("angle", [0, 1.5, 40, 90, -172])
@pytest.mark.parametrize("resampling", [Image.Resampling.BILINEAR, Image.Resampling.BICUBIC])
def test_tiles_leave_no_seams_on_the_scan_or_beyond_it(angle, resampling, monkeypatch):
    view = View.around(shapely.box(-70, 10, 300, 190), angle)
    to_scan = np.linalg.inv(view.matrix)[:2].ravel().tolist()
    whole = Image.fromarray(SCAN).transform(
        (view.width, view.height), Image.Transform.AFFINE, to_scan, resampling, fillcolor=(9, 8, 7)
    )
    monkeypatch.setattr(views, "TILE", 32)
    assert np.allclose(view.of(SCAN, np.array([9, 8, 7]), resampling), np.asarray(whole, int), atol=1)
