"""Fine-tuning a segmenter is judged by the lines, regions and tables that users get."""

import json
import re
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import torch
from commands import RELEASED, call
from support import save

from ocrd_saebin import Segmenter
from ocrd_saebin.formats.groundtruth import find_pages, read_layout
from ocrd_saebin.networks.modelfile import load_model, save_model
from ocrd_saebin.networks.registry import build_network
from ocrd_saebin.training.layout import lines_task, table_views, validation
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.split import Part, Split
from ocrd_saebin.training.synthetic import synthesize
from ocrd_saebin.training.trainer import Request, train_model

GOOD, POOR = (RELEASED / release / "segmenter.safetensors" for release in ("dfeceb2", "2867f0e"))
PAGES = RELEASED / "dfeceb2/segmenter"  # Only `p2` has a table.


@pytest.fixture(autouse=True)
def folders(tmp_path, monkeypatch, default_precision):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lines_task, "CALIBRATION_BATCHES", 2)
    for folder, others in (("prose", "p2.*"), ("table", "p[01].*")):
        shutil.copytree(PAGES, folder, ignore=shutil.ignore_patterns(others))


def fine_tune(options):
    """Return the outcome, and the figures on the pages set aside as pairs of before and after."""
    done = call(f"train segmenter -o m.safetensors --threads 1 {options}")
    assert done.exit_code == 0, done.output
    rows = re.findall(r"^(.+?) +set aside +([\d.]+) +([\d.]+)$", done.stdout, re.MULTILINE)
    return done, {name: (float(before), float(after)) for name, before, after in rows}


def evaluated(folder, model):
    return json.loads(call(f"evaluate segmenter {folder} -m {model} --threads 1 --json").stdout)


def test_a_model_that_gets_worse_is_handed_back_as_it_came():
    done, figures = fine_tune(f"prose --validation table --from {GOOD} --learning-rate 0.3 --max-steps 3")
    assert list(figures) == ["line F", "lines kept", "regions", "tables", "structure"]
    assert figures["line F"][1] < figures["line F"][0] and figures["tables"][0] == 100
    assert "has the starting weights" in done.stderr
    start, written = load_model(GOOD), load_model(Path("m.safetensors"))
    assert written.quantization == start.quantization
    assert all(map(torch.equal, written.network.state_dict().values(), start.network.state_dict().values()))


def test_a_model_that_gets_better_has_the_figures_that_evaluate_gives_it():
    done, figures = fine_tune(f"prose --from {POOR} --learning-rate 0.005 --max-steps 160")
    before, after = figures["line F"]
    assert after > before + 20 and all(after >= before for before, after in figures.values())
    assert "Warning" not in done.stderr and re.search(r"line F +training", done.stdout)
    (aside,) = load_model(Path("m.safetensors")).training["validation_set"]
    for model, printed in ((POOR, before), ("m.safetensors", after)):
        by_page = {f"prose/{row['page']}": row["line_f"] for row in evaluated("prose", model)["lines"]["pages"]}
        assert by_page[aside] == pytest.approx(printed, abs=0.005)


@pytest.mark.parametrize("on_training_pages, is_kept", [(89, True), (73, False)])
def test_one_validation_page_does_not_decide_alone(monkeypatch, on_training_pages, is_kept):
    *learned, aside = map(Part, find_pages([PAGES], "segment"))
    figures = {(aside,): iter([60, 70]), tuple(learned): iter([89, on_training_pages])}
    monkeypatch.setattr(
        validation, "figures_of", lambda model, parts, device: {"line F": next(figures[tuple(sorted(parts, key=str))])}
    )
    request, options = Request("segment", start=str(GOOD)), Options(max_steps=1, validations=1)
    assert train_model(request, Split(learned, [aside]), Path("m"), options).best_step == is_kept


def test_of_a_single_page_only_the_band_that_was_set_aside_counts():
    layout = read_layout(truth := Path("table/p2.xml"))
    heading, paragraph, *others = layout.regions
    every_other = replace(paragraph, lines=paragraph.lines[::2])
    replace(layout, regions=[heading, every_other, *others]).save(truth, "table/p2.png")
    (page,), model = find_pages([Path("table")], "segment"), load_model(GOOD)
    upper, lower = (validation.figures_of(model, [Part(page, rows)], "cpu") for rows in ((0, 0.55), (0.55, 1)))
    assert upper["line F"] < 85 and "tables" not in upper
    assert lower["line F"] > 95 and lower["tables"] == 100


@pytest.mark.parametrize("blind", [False, True])
def test_it_learns_tables_unless_it_cannot_see_them(monkeypatch, blind):
    if blind:
        monkeypatch.setattr(table_views, "table_view", lambda grey, middles: np.ones((*grey.shape, 3), np.float32))
    torch.manual_seed(0)
    start = load_model(GOOD)
    start.network.tables = build_network("page-layout", start.network.settings).tables
    save_model(Path("start"), start)
    scan = save(Path("other/p.png"), synthesize(5, 600, 850, 1, 0.3, table=True).pixels)
    Segmenter().segment(scan).save("other/p.xml")
    split = Split(*([Part(page) for page in find_pages([Path(folder)], "segment")] for folder in ("table", "other")))
    request = Request("segment", recipe={"learning_rate": 0.02, "loss": "tables"}, start="start")
    progress = train_model(request, split, Path("m"), Options(max_steps=200, validations=1))
    assert progress.before["tables"] == 0
    assert progress.best["tables"] < 35 if blind else progress.best["tables"] > 80
