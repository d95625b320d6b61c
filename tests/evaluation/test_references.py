"""`evaluate` beside the reference scripts that come with the test pages, on results that are spoilt on purpose."""

import importlib
import json
import random
import shutil
from dataclasses import replace

import cv2
import numpy as np
import pytest
from shapely import affinity
from support import needs_data, saebin, save

from benchmarks.common import DATA
from ocrd_saebin.formats.layoutfile import read_layout, stated_size
from ocrd_saebin.layout import TEXT_TYPES

pytestmark = needs_data
PAGES_OF_A_KIND = {"typed": 3, "manuscript": 1, "register": 1}


@pytest.fixture
def scans(tmp_path, monkeypatch):
    """The smallest pages of a few kinds, in truth/."""
    monkeypatch.syspath_prepend(DATA / "pages")
    monkeypatch.setattr("sys.dont_write_bytecode", True)
    for kind, count in PAGES_OF_A_KIND.items():
        (folder := tmp_path / "truth" / kind).mkdir(parents=True)
        files = sorted((DATA / "pages/test" / kind).glob("*.xml"), key=lambda file: (np.prod(stated_size(file)), file))
        for file in files[:count]:
            shutil.copy(file, folder)
            shutil.copy(file.with_suffix(".jpg"), folder)
    return sorted(tmp_path.glob("truth/*/*.jpg"))


def spoilt(layout, rng):
    """With regions and lines that are dropped, widened, halved, moved and swapped, and with wrong types."""
    regions = []
    for region in (region for region in layout.regions if region.is_read and rng.random() < 0.9):
        lines = [replace(line, polygon=affinity.scale(line.polygon, rng.uniform(0.7, 1.2))) for line in region.lines]
        lines.sort(key=lambda line: line.polygon.bounds[1] + rng.uniform(0, 80))
        wide = affinity.scale(region.outline, rng.choice([1, 1, 3]))
        half = affinity.scale(wide, 1, 0.5)
        region_type = rng.choice([region.type, region.type, rng.choice(TEXT_TYPES)])
        regions += [
            replace(region, polygon=half, lines=(), type=region_type),
            replace(region, polygon=wide, lines=lines),
        ]
    return replace(layout, regions=regions)


def test_segmenters_get_the_values_of_the_reference(tmp_path, scans):
    results = {scan: tmp_path / f"found/{scan.stem}.xml" for scan in scans}
    for scan, result in results.items():
        spoilt(read_layout(scan.with_suffix(".xml")), random.Random(scan.stem)).save(result, scan)
    ours = json.loads(saebin("evaluate", "segmenter", "truth", "--results", "found", "--json", cwd=tmp_path).stdout)
    order = importlib.import_module("order").score({scan.with_suffix(".xml"): file for scan, file in results.items()})
    assert list(ours["order"]["all"].values()) == pytest.approx(list(order.values()))
    ours = ours["lines"]["sets"] | {"mean": ours["lines"]["mean"]}
    for kind, wanted in importlib.import_module("score").score(results).items():
        assert np.array(list(ours[kind].values()), float) == pytest.approx(list(wanted.values()), nan_ok=True)
    assert all(0 < value < 100 for value in ours["mean"].values())


def test_binarizers_get_the_values_of_the_reference(tmp_path, scans):
    inks = {scan: cv2.imread(str(scan), cv2.IMREAD_GRAYSCALE) < 80 for scan in scans}
    for scan, ink in inks.items():
        save(tmp_path / f"found/{scan.stem}.png", ~ink)
    ours = json.loads(saebin("evaluate", "binarizer", "truth", "--results", "found", "--json", cwd=tmp_path).stdout)
    erasure = ours["methods"]["found/"]["erasure"]
    for kind, counts in importlib.import_module("erased").score(inks.items()).items():
        wanted = [counts[name] for name in ("pieces", "erased", "pages", "harmed")]
        wanted.append(100 * counts["clutter"] / counts["pages"])
        assert list((erasure["sets"] | {"all": erasure["all"]})[kind].values()) == pytest.approx(wanted)
    assert 0 < erasure["all"]["erased"] < erasure["all"]["pieces"]
