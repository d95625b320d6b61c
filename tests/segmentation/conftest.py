import pytest

from ocrd_saebin import Segmenter


@pytest.fixture(scope="session")
def segmenter():
    return Segmenter(threads=1)
