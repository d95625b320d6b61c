"""What lets training keep a GPU busy, tested without one."""

import shutil
from collections import Counter
from dataclasses import replace
from itertools import islice, pairwise
from pathlib import Path

import numpy as np
import pytest
import torch
from commands import call
from small_networks import small_page, small_settings
from support import labelled_folder

from ocrd_saebin import InputError
from ocrd_saebin.formats.groundtruth import find_pages, read_ink
from ocrd_saebin.networks.modelfile import load_model, read_tensors
from ocrd_saebin.networks.planes import Planes
from ocrd_saebin.networks.registry import build_network
from ocrd_saebin.runtime.threads import torch_threads
from ocrd_saebin.training import batches, sizing
from ocrd_saebin.training.ink.task import InkTask
from ocrd_saebin.training.layout.lines_task import LinesTask
from ocrd_saebin.training.layout.losses import close_loss, overview_loss
from ocrd_saebin.training.learner import Learner
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.split import Part, Split
from ocrd_saebin.training.trainer import Request, train_model

CPU, META = torch.device("cpu"), torch.device("meta")
WITH_A_TABLE = Path(__file__).parents[1] / "released/dfeceb2/segmenter"


def small_task(folder, name, **recipe):
    network = build_network(name, small_settings(name))
    if network.task == "binarize":
        kind, pages = InkTask, [small_page(folder, "binarize", 0)]
    else:
        kind, pages = LinesTask, [Part(page) for page in find_pages([WITH_A_TABLE], "segment")]
    return network, kind(network, replace(network.recipe, **recipe), Split(pages, pages))


@pytest.mark.parametrize(
    "name, loss", [("compact-deep", "keeping"), *(("page-layout", loss) for loss in ("classes", "lines", "tables"))]
)
def test_a_step_reads_nothing_back_from_its_device(tmp_path, name, loss):
    """Torch's `meta` device has no values, so whatever would wait for a GPU fails there."""
    network, task = small_task(tmp_path, name, loss=loss, batch_size=2)
    network.half_precision = False
    learner = Learner(network, task, META)
    learner.step(0, 0, *next(learner.batches(0, 0, workers=0)))
    assert all(optimizer.state for optimizer in learner.optimizers)


@pytest.mark.parametrize("name, loss", [("classes", overview_loss), ("lines", close_loss)])
def test_a_batch_that_travels_in_16_bits_gives_the_same_loss(tmp_path, name, loss):
    draw = small_task(tmp_path, "page-layout", loss=name)[1].batch
    exact, halved = (next(batches.batches(draw, 0, 0, 0, CPU, floats))[1] for floats in (torch.float32, torch.float16))
    logits = torch.randn(len(exact[0]), Planes.COUNT, *exact[1].shape[1:3], generator=torch.Generator().manual_seed(0))
    assert 0 < (exact[0] - halved[0]).abs().max() < 0.005
    assert loss(logits, *halved[1:]).item() == pytest.approx(loss(logits, *exact[1:]).item(), rel=1e-3)


@pytest.mark.parametrize("memory, least, most", [(0, 6, 6), (1e6, 6, 6), (1e8, 12, 90), (8e10, 96, 96)])
def test_batches_grow_with_the_memory_of_the_device(tmp_path, monkeypatch, memory, least, most):
    monkeypatch.setattr(sizing, "memory_of", lambda device: memory)
    network, task = small_task(tmp_path, "compact-deep")
    assert least <= sizing.fitting_batch_size(network, task, CPU) <= most
    assert network.stem[1].num_batches_tracked == 0


@pytest.mark.parametrize(
    "name, asked, size", [("compact", {}, 192), ("compact", {"batch_size": 3}, 3), ("garrido-sae", {}, None)]
)
def test_a_run_keeps_its_batch_size_on_another_device(tmp_path, monkeypatch, name, asked, size):
    pages, model = [small_page(tmp_path, "binarize", 0)], tmp_path / "m"
    request = Request("binarize", name, small_settings(name), {"augmentation": "none", **asked})
    for steps, memory in ((1, 8e10), (2, 0)):
        monkeypatch.setattr(sizing, "memory_of", lambda device, memory=memory: memory)
        options = Options(max_steps=steps, resume=True, validations=1, keep_last=True)
        train_model(request, Split(pages, pages), model, options)
    loaded = load_model(model)
    assert (loaded.training["steps"], loaded.training["batch_size"]) == (2, size or loaded.network.recipe.batch_size)


@pytest.mark.parametrize(
    "device, cores, threads, shares",
    [("cpu", 2, 0, (2, 0)), ("cpu", 16, 0, (12, 4)), ("cpu", 16, 8, (8, 0)), ("cuda", 16, 0, (16, 15))],
)
def test_the_cores_are_shared_between_torch_and_the_workers(monkeypatch, device, cores, threads, shares):
    monkeypatch.setattr(sizing, "usable_cores", lambda: cores)
    assert sizing.shared_cores(torch.device(device), threads) == shares


@pytest.mark.parametrize("echoes", [1, 4])
def test_each_batch_is_learned_from_as_often_as_it_echoes_and_seldom_twice_running(monkeypatch, echoes):
    held = 20
    monkeypatch.setattr(batches, "memory_of", lambda device: held * 4 / batches.ECHO_SHARE)
    drawn = batches.batches(lambda rng: [rng.random(1)], 0, 0, 0, CPU, echoes=echoes)
    values = [batch.item() for _, (batch,) in islice(drawn, 2000)]
    counts = list(Counter(values).values())
    assert set(counts[:200]) == {echoes} and sum(count != echoes for count in counts) <= 1.5 * held
    assert sum(one == other for one, other in pairwise(values)) < 0.1 * len(values)


def test_without_room_in_shared_memory_the_batches_are_drawn_all_the_same(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(batches, "SHARED_MEMORY", tmp_path)
    monkeypatch.setattr(shutil, "disk_usage", lambda path, real=shutil.disk_usage: real(path)._replace(free=100))
    alone, cramped = (next(batches.batches(lambda rng: [rng.random(9)], 0, 5, workers, CPU)) for workers in (0, 2))
    assert torch.equal(alone[1][0], cramped[1][0]) and not cramped[1][0].is_shared()
    assert "room for 0 of 2 workers" in caplog.text


def test_pages_are_prepared_in_their_order_and_a_bad_one_is_named_in_one_line(tmp_path):
    masks = sorted(labelled_folder(tmp_path, range(2)).glob("gt/*")) * 4
    (tmp_path / "bad.png").write_text("no image")
    with torch_threads(2):
        assert np.array_equal(list(batches.on_all_cores(read_ink, masks, "")), list(map(read_ink, masks)))
        with pytest.raises(InputError, match=r"\A\S*bad.png: .*\Z"):
            list(batches.on_all_cores(read_ink, [*masks, tmp_path / "bad.png"], ""))


def test_a_run_in_slices_on_changing_workers_ends_with_the_weights_of_an_unbroken_one(tmp_path, monkeypatch):
    monkeypatch.chdir(labelled_folder(tmp_path, range(2)))
    command = "train binarizer . --set window=64 --set filters=8 --max-steps 3 --validations 1 --threads 1"
    assert call(f"{command} -o whole").exit_code == 0
    slices = [call(f"{command} -o cut --slice-minutes 0.00001 --workers {workers}") for workers in (2, 0, 1)]
    assert [done.exit_code for done in slices] == [75, 75, 0]
    assert "paused at step 2, 67% of the budget" in slices[1].output
    whole, cut = (read_tensors(tmp_path / name)[0] for name in ("whole", "cut"))
    assert all(torch.equal(whole[name], cut[name]) for name in whole)


def test_a_run_that_diverges_ends_before_its_checkpoint_is_spoilt(tmp_path):
    pages = [small_page(tmp_path, "binarize", 0)]
    request = Request("binarize", "compact", small_settings("compact"), {"learning_rate": 1e12, "batch_size": 2})
    with pytest.raises(InputError, match="diverged"):
        train_model(request, Split(pages, pages), tmp_path / "m", Options(max_steps=10, validations=1))
    assert all(tensor.isfinite().all() for tensor in read_tensors(tmp_path / "m.checkpoint")[0].values())
