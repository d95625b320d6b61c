import pytest

from ocrd_saebin import Segmenter


@pytest.fixture(scope="session")
def segmenter():
    return Segmenter(find_lines=True, threads=1)


@pytest.fixture(scope="session")
def with_tables():
    return Segmenter(find_lines=True, find_tables=True, threads=1)
