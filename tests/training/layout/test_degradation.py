"""What age and scanners do to a view of a page."""

import numpy as np

from ocrd_saebin.training.layout import degradation


def test_a_binarized_view_keeps_its_shape_and_its_strokes(monkeypatch):
    monkeypatch.setattr(degradation, "BITONAL", 1)
    grey = np.full((40, 90), 200, np.uint8)
    grey[18:22] = 30
    view = degradation.rescanned(np.random.default_rng(0), grey, may_be_bitonal=True)
    assert np.array_equal(view, 255 * (grey > 100))
