"""The benchmarks that need no test pages still fit the code. Nothing is timed here."""

import importlib
import pkgutil

import numpy as np
import pytest
from support import page

import benchmarks
from benchmarks import stages, training
from ocrd_saebin.networks.page_layout import PageLayout


@pytest.mark.parametrize("name", [module.name for module in pkgutil.iter_modules(benchmarks.__path__)])
def test_each_imports(name):
    importlib.import_module(f"benchmarks.{name}")


def test_training_makes_up_pages_for_all_three_networks(tmp_path):
    assert set(training.made_up_task(PageLayout({}), tmp_path).odds) == {"classes", "lines", "tables"}


def test_the_picture_of_the_stages_shows_the_band_of_each_line():
    column = np.asarray(stages.band(page().pixels), int)[:, 200:400].mean(axis=1)
    column = column[len(column) // 6 :]  # The headpiece has traces of a band.
    is_blue = column[:, 2] - column[:, 0] > 100
    assert np.count_nonzero(is_blue[1:] & ~is_blue[:-1]) == 21  # The page has a heading and 20 lines of text.
