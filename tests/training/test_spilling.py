import numpy as np
import pytest

from ocrd_saebin.training.spilling import spilled


@pytest.mark.parametrize("count", [0, 3])
def test_spilled_pages_keep_their_values_in_a_file(count):
    rng = np.random.default_rng(0)
    pages = [[rng.integers(9, size=7 + n, dtype=np.uint8), rng.random((n, 3)), np.zeros(0)] for n in range(count)]
    for page, kept in zip(pages, spilled(iter(pages)), strict=True):
        assert all(map(np.array_equal, page, kept)) and not kept[0].flags.writeable and kept[1].flags.aligned
