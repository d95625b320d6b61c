"""The models that release 2867f0e bundled give what they gave there. Both come from git."""

import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import shapely
from drawn_layouts import DrawnPage, lines_of
from PIL import Image

from benchmarks.common import ROOT
from ocrd_saebin import Binarizer, Segmenter
from ocrd_saebin.formats.groundtruth import read_ink, read_layout
from ocrd_saebin.networks.modelfile import open_model
from ocrd_saebin.runtime.devices import select_device
from ocrd_saebin.segmentation.inference.networks import Networks
from ocrd_saebin.segmentation.inference.prediction import predict
from ocrd_saebin.training.synthetic import synthesize

PROGRAM = """
import ocrd_saebin
print(ocrd_saebin.__file__)
ocrd_saebin.Binarizer("models/binarize/default.safetensors").run("page.png").save("ink.png")
ocrd_saebin.Segmenter("models/segment/default.safetensors", find_lines=True).segment("page.png").save("page.xml")
"""


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    """Its files, with a page and the results that its own code has made of that."""
    folder = tmp_path_factory.mktemp("release")
    archive = ["git", "archive", "-o", folder / "files.zip", "2867f0e", "ocrd_saebin", "models"]
    if not shutil.which("git") or subprocess.run(archive, cwd=ROOT, capture_output=True).returncode:
        pytest.skip("needs the project's history")
    shutil.unpack_archive(folder / "files.zip", folder)
    Image.fromarray(synthesize(2).pixels).save(folder / "page.png")
    used = subprocess.check_output([sys.executable, "-c", PROGRAM], cwd=folder, text=True)
    assert Path(used.strip()).is_relative_to(folder)
    return folder


def test_its_binarizer_gives_the_same_ink(release):
    ink = Binarizer(release / "models/binarize/default.safetensors").binarize(release / "page.png")
    assert ink.any() and np.array_equal(ink, read_ink(release / "ink.png"))


def test_its_segmenter_finds_the_same_lines_in_the_same_order(release):
    found = Segmenter(release / "models/segment/default.safetensors", find_lines=True).segment(release / "page.png")
    new, old = ([line.polygon for line in lines_of(layout)] for layout in (found, read_layout(release / "page.xml")))
    assert len(new) == len(old) > 30
    assert (shapely.area(shapely.intersection(new, old)) > 0.75 * shapely.area(shapely.union(new, old))).all()


def test_its_segmenter_always_gets_the_distant_view_in_which_it_finds_lone_figures(release):
    networks = Networks(open_model(release / "models/segment/default.safetensors", "segment"), select_device("cpu"))
    grey = np.asarray(DrawnPage().write(110, 130, 790, 24).scan().convert("L"))
    assert predict(networks, grey, grey, inverted=False).distant is not None
