from dataclasses import replace
from math import log

import numpy as np
import pytest
import torch
from support import labelled_folder

from ocrd_saebin import InputError
from ocrd_saebin.formats.groundtruth import LabelledPage, find_pages
from ocrd_saebin.networks.base import Recipe
from ocrd_saebin.networks.modelfile import Model, load_model, save_model
from ocrd_saebin.networks.registry import build_network
from ocrd_saebin.training.ink.losses import LOSSES, pixel_weights
from ocrd_saebin.training.ink.task import InkTask
from ocrd_saebin.training.loop import Options, train
from ocrd_saebin.training.split import split_pages
from ocrd_saebin.training.trainer import Request, initial_model

# A stroke 3 wide with 5 pixels of paper on each side; the network says 0.8 on the ink and 0.1 on the paper.
CROSS_ENTROPY = -(3 * log(0.8) + 10 * log(0.9)) / 13
F_LOSS = 1 - (2 * 20 * 2.4 + 1) / (20 * (2.4 + 1 + 3) + 1)


@pytest.mark.parametrize(
    "name, expected",
    [
        ("cross-entropy", CROSS_ENTROPY),
        ("f-measure", F_LOSS),
        ("cross-entropy+f-measure", 2 * CROSS_ENTROPY + F_LOSS),
        ("balanced", 2 * CROSS_ENTROPY + 1 - (2 * 20 * 2.4 + 200) / (20 * (2.4 + 1 + 3) + 200)),
        ("static", -(3 * log(0.8) + 2 * 10 * log(0.9)) / 13),
        ("dynamic", -((1 + 2 + 1) * log(0.8) + 2 * (4 / 3 + 5 / 3 + 2 + 1 + 1) * log(0.9)) / 13),
    ],
)
def test_losses_give_the_values_worked_out_from_their_formulas(name, expected):
    ink = np.zeros((40, 41), bool)
    ink[:, 19:22] = True
    weights, window = pixel_weights(Recipe(1, loss=name), ink), np.s_[10:30, 14:27]
    weights = torch.ones(20, 13) if weights is None else torch.from_numpy(weights[window])
    truth = torch.from_numpy(ink[window]).float()
    assert LOSSES[name]((0.1 + 0.7 * truth).logit(), truth, weights).item() == pytest.approx(expected, rel=1e-5)


def test_the_balanced_loss_counts_thin_writing_as_much_as_bold():
    truth = torch.zeros(2, 100, 100)
    truth[0, :, :4] = truth[1, :, :40] = 1
    thin_lost, bold_thinned = truth.clone(), truth.clone()
    thin_lost[0, :, :4] = bold_thinned[1, :, :4] = 0

    def difference(name):
        lost, thinned = (LOSSES[name](20 * x - 10, truth, torch.ones_like(x)) for x in (thin_lost, bold_thinned))
        return (lost - thinned).item()

    assert difference("cross-entropy+f-measure") == pytest.approx(0, abs=1e-4)
    assert difference("balanced") == pytest.approx((400 / 600 - 400 / 7800) / 2, abs=1e-3)


def test_fine_tuning_may_change_the_window_and_no_other_setting():
    start, changed = (initial_model(Request("binarize", None, s, start="default"), 0) for s in ({}, {"window": 64}))
    assert changed.network.settings["window"] == 64
    assert torch.equal(changed.network.head[0].weight, start.network.head[0].weight)
    with pytest.raises(InputError, match="except the window"):
        initial_model(Request("binarize", settings={"filters": 8}, start="default"), 0)


def test_a_grey_binarizer_gains_hue_without_any_effect_at_first(tmp_path):
    before, page = build_network("compact", {"filters": 8}).eval(), torch.rand(2, 4, 64, 64)
    save_model(start := tmp_path / "grey.safetensors", Model(before))
    after = initial_model(Request("binarize", settings={"input": "darkness+hue"}, start=str(start)), 0).network
    assert torch.allclose(after.eval()(page), before(page[:, :3]), atol=1e-5)


def test_a_compact_binarizer_grows_into_a_deep_one_with_what_it_knows(tmp_path):
    torch.manual_seed(0)
    before, page = build_network("compact", {}), torch.rand(2, 3, 128, 128)
    for _ in range(30):  # the batch norms take their statistics, without which the deep levels would hardly count
        before(page)
    torch.nn.init.zeros_(before.get_parameter("body.down.0.1.block.1.weight"))  # the block that it gives up
    save_model(tmp_path / "old.safetensors", Model(before.eval()))
    after = initial_model(Request("binarize", "compact-deep", start=str(tmp_path / "old.safetensors")), 0).network
    assert after.name == "compact-deep"
    assert (after.eval().logits(page) - before.logits(page)).abs().mean() < 0.02 * before.logits(page).std()


@pytest.mark.parametrize("books, pages_each", [(1, 2), (3, 20), (40, 3)])
def test_validation_pages_are_never_trained_on(tmp_path, books, pages_each):
    pages = [
        LabelledPage(f"b{b}", tmp_path / f"{b}/{n}.png", tmp_path) for b in range(books) for n in range(pages_each)
    ]
    split = split_pages(pages * 2, seed=3)
    trained, aside = ({part.page for part in parts} for parts in (split.training, split.validation))
    assert aside and trained == set(pages) - aside
    assert books < 40 or not {page.collection for page in trained} & {page.collection for page in aside}


class Scripted(InkTask):
    """Real batches; the validation scores, and the step of a crash, are given."""

    def __init__(self, folder, scores, crash=None):
        torch.manual_seed(0)
        self.network = build_network("compact", {"window": 32, "filters": 8})
        split = split_pages(find_pages([labelled_folder(folder, range(2))], "binarize"), 0)
        super().__init__(self.network, replace(self.network.recipe, batch_size=4), split)
        self.scores, self.crash, self.steps, self.seen = iter(scores), crash, 0, []

    def batch(self, rng):
        self.steps += 1
        if self.steps == self.crash:
            raise KeyboardInterrupt
        return super().batch(rng)

    def finished(self, network):
        return Model(network)

    def validate(self, model, device):
        self.seen.append(model.network.head[0].weight.detach().clone())
        return figures if isinstance(figures := next(self.scores), dict) else {"score": figures}


def test_it_stops_early_and_keeps_the_best_weights(tmp_path):
    task = Scripted(tmp_path, [50, 70, 60, 65, 99])
    progress = train(task.network, task, tmp_path / "m", Options(max_steps=40, patience=2))
    assert (progress.step, progress.best) == (8, {"score": 70})
    assert torch.equal(load_model(tmp_path / "m").network.head[0].weight, task.seen[1])


def test_it_keeps_the_last_weights_on_request(tmp_path):
    task = Scripted(tmp_path, [90, 70, 60])
    train(task.network, task, tmp_path / "m", Options(max_steps=4, validations=2, keep_last=True), Model(task.network))
    assert torch.equal(load_model(tmp_path / "m").network.head[0].weight, task.seen[2])


def test_a_better_score_does_not_make_up_for_a_figure_that_falls(tmp_path):
    figures = [{"lines": lines, "regions": regions} for lines, regions in [(89, 60), (73, 90), (89, 61), (88, 99)]]
    task = Scripted(tmp_path, figures)
    progress = train(task.network, task, tmp_path / "m", Options(max_steps=3, validations=3), Model(task.network))
    assert (progress.best, progress.best_step) == (figures[2], 2)
    assert torch.equal(load_model(tmp_path / "m").network.head[0].weight, task.seen[2])


def test_fine_tuning_keeps_the_statistics_of_the_batch_norms_that_have_any(tmp_path):
    for batches_seen, is_kept in ((1, True), (0, False)):
        task = Scripted(tmp_path, [1, 2])
        norm = task.network.stem[1]
        norm.num_batches_tracked.fill_(batches_seen)
        train(task.network, task, tmp_path / "m", Options(max_steps=4, validations=1), Model(task.network))
        assert norm.running_mean.any() != is_kept


def test_a_resumed_run_ends_with_the_weights_of_an_unbroken_one(tmp_path):
    options = Options(max_steps=12, validations=3, resume=True)
    whole, broken, resumed = Scripted(tmp_path, [1, 2, 3]), Scripted(tmp_path, [1], crash=7), Scripted(tmp_path, [2, 3])
    train(whole.network, whole, tmp_path / "whole", options)
    with pytest.raises(KeyboardInterrupt):
        train(broken.network, broken, tmp_path / "broken", options)
    train(resumed.network, resumed, tmp_path / "broken", options)
    assert resumed.steps == 8
    assert torch.equal(resumed.seen[-1], whole.seen[-1])
    with pytest.raises(InputError, match="another seed"):
        train(resumed.network, resumed, tmp_path / "broken", replace(options, seed=1))


def test_workers_that_draw_the_batches_leave_the_weights_as_they_are(tmp_path):
    alone, helped = Scripted(tmp_path, [1]), Scripted(tmp_path, [1])
    train(alone.network, alone, tmp_path / "alone", Options(max_steps=8, validations=1))
    train(helped.network, helped, tmp_path / "helped", Options(max_steps=8, validations=1, workers=2))
    assert (alone.steps, helped.steps) == (8, 1)  # One batch is drawn here, to see how much room the workers need.
    assert torch.equal(helped.seen[-1], alone.seen[-1])


@pytest.mark.parametrize("augmentation", ["none", "flip-scale", "everything"])
def test_augmented_truth_still_lies_on_the_dark_pixels(tmp_path, augmentation):
    network = build_network("garrido-sae", {"window": 96})
    split = split_pages(find_pages([labelled_folder(tmp_path, range(2))], "binarize"), 0)
    inputs, ink, *_ = InkTask(network, Recipe(40, augmentation=augmentation), split).batch(np.random.default_rng(0))
    darkness = inputs.mean(axis=3)
    fits = [(darkness * np.roll(ink, shift, (1, 2))).sum() for shift in [(0, 0), (0, 1), (0, -1), (1, 0), (-1, 0)]]
    assert np.argmax(fits) == 0
