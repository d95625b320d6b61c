"""The one training loop: a falling learning rate, validation, early stopping, the best weights, checkpoints."""

import itertools
import logging
import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import torch
from torch import Tensor
from tqdm import tqdm

from ..errors import InputError
from ..networks.base import Network, Recipe
from ..networks.modelfile import Model, save_model
from ..runtime.devices import fast_precision, select_device
from .batches import batches
from .checkpoint import Progress, checkpoint_path, load_checkpoint, save_checkpoint
from .muon import Muon
from .task import Task, fallen, score

log = logging.getLogger(__name__)

CHECKPOINT_SECONDS = 20
WARM_UP = 0.02  # The share of the budget over which the learning rate rises.
WEIGHT_DECAY = 0.03
LARGEST_GRADIENT = 2.0  # A gradient with a larger norm is scaled down.
AVERAGED_SHARE = 0.1  # A batch norm averages its statistics over this share of the steps so far.
AVERAGED_BATCHES = 10, 200  # The fewest and the most batches over which a batch norm averages.
WIDEST_FAST_KERNEL = 14  # With channels last, a CPU takes sixty times as long for the gradient of a wider kernel.


@dataclass(frozen=True)
class Options:
    max_minutes: float | None = None
    max_steps: int | None = None
    seed: int = 0
    device: str = "auto"
    resume: bool = False
    validations: int = 20  # They are spread evenly over the budget.
    patience: int = 8  # The run stops after so many validations without a better score.
    keep_last: bool = False  # Whether the latest weights are written, however they validate.
    workers: int = 0  # So many processes draw the next batches while the network learns.
    clock: Callable[[], float] = time.monotonic

    def used(self, progress: Progress) -> float:
        """Return the share of the budget that is spent."""
        return max(progress.seconds / 60 / (self.max_minutes or math.inf), progress.step / (self.max_steps or math.inf))


def train(network: Network, task: Task, output: Path, options: Options, start: Model | None = None) -> Progress:
    """Train until the budget or the patience is spent. `output` always holds the best model so far.

    The `start` of a fine-tuning competes too, and gives way only to a model that is worse by none of its figures.
    """
    run = _Run(network, task, output, options)
    if options.resume and checkpoint_path(output).exists():
        run.progress = load_checkpoint(output, network, run.optimizers, run.identity)
        log.info("resuming at step %d", run.progress.step)
    if start and not run.progress.best:
        run.progress.before = run.progress.best = task.validate(start, run.device)
        run.progress.checked_before = run.progress.checked_best = task.cross_check(start, run.device)
        run.save_best(start)
    run.finish()
    return run.progress


class _Run:
    def __init__(self, network: Network, task: Task, output: Path, options: Options) -> None:
        self.network, self.task, self.output, self.options = network, task, output, options
        self.device = select_device(options.device)
        wide = any(weight.ndim == 4 and weight.shape[-1] > WIDEST_FAST_KERNEL for weight in network.parameters())
        self.memory_format = torch.contiguous_format if wide else torch.channels_last
        network.to(self.device, memory_format=self.memory_format)  # type: ignore[call-overload]
        self.optimizers = _optimizers(network, task.recipe)
        self.precision = fast_precision(self.device) if network.half_precision else torch.float32
        self.scaler = torch.amp.GradScaler(self.device.type, enabled=self.precision == torch.float16)
        self.progress = Progress()
        self.identity = {**vars(task.recipe), **task.describe(), "seed": options.seed}

    def finish(self) -> None:
        options, progress = self.options, self.progress
        drawn = batches(self.task.batch, options.seed, itertools.count(progress.step), options.workers)
        start, checkpointed = options.clock() - progress.seconds, -math.inf
        with tqdm(total=100, desc=self.output.name, disable=None, bar_format="{l_bar}{bar}| {elapsed}{postfix}") as bar:
            while (used := options.used(progress)) < 1 and progress.stale < options.patience:
                loss = self.step(used, *next(drawn))
                progress.step += 1
                progress.seconds = options.clock() - start
                reached = min(options.used(progress), 1.0)
                if int(reached * options.validations) > int(used * options.validations):
                    self.validate()
                    start = options.clock() - progress.seconds  # validation is not part of the budget
                if options.clock() - checkpointed > CHECKPOINT_SECONDS:
                    self.checkpoint()
                    checkpointed = options.clock()
                bar.set_postfix_str(f"step {progress.step}, loss {loss:.3f}", refresh=False)
                bar.update(100 * reached - bar.n)
        if not progress.last:  # The run was resumed with a budget that was spent before its first validation.
            self.validate()
        self.checkpoint()

    def step(self, used: float, seed: int, batch: Sequence[Tensor]) -> float:
        """Learn from one batch when this share of the budget is spent, and return the loss."""
        rate = min(1.0, 0.1 + used / WARM_UP) * (1 - used)
        torch.manual_seed(seed)
        inputs, *targets = (tensor.to(self.device) for tensor in batch)
        self.network.train()
        self.settle(used)
        inputs = inputs.permute(0, 3, 1, 2).clone(memory_format=self.memory_format)
        loss = self.task.loss(self.predict, inputs, *targets)
        if not loss.isfinite():
            raise InputError(f"{self.output}: training diverged at step {self.progress.step}; lower the learning rate")
        self.network.zero_grad()
        self.scaler.scale(loss).backward()
        for optimizer in self.optimizers:
            self.scaler.unscale_(optimizer)
        torch.nn.utils.clip_grad_norm_(self.network.parameters(), LARGEST_GRADIENT)
        for optimizer in self.optimizers:
            optimizer.param_groups[0]["lr"] = rate * self.task.recipe.learning_rate
            self.scaler.step(optimizer)
        self.scaler.update()
        return loss.item()

    def settle(self, used: float) -> None:
        """Have the batch norms average over ever more batches, and fix them for the end of the run.

        A norm that has seen more batches than this run keeps its statistics. Those of a few similar pages would
        upset a fine-tuned network on all other pages.
        """
        fewest, most = AVERAGED_BATCHES
        if settling := self.network.settling:
            for norm in (layer for layer in self.network.modules() if isinstance(layer, torch.nn.BatchNorm2d)):
                norm.momentum = 1 / min(max(AVERAGED_SHARE * (self.progress.step + 1), fewest), most)
                is_new = int(norm.get_buffer("num_batches_tracked")) <= self.progress.step
                norm.train(is_new and used < 1 - settling)

    def predict(self, inputs: Tensor) -> Tensor:
        with torch.autocast(self.device.type, self.precision, enabled=self.precision != torch.float32):
            return self.network(inputs).float()

    def validate(self) -> None:
        """Score the network, and write it to the model file if it is the best so far."""
        progress, model = self.progress, self.task.finished(self.network)
        progress.last = figures = self.task.validate(model, self.device)
        named = ", ".join(f"{name} {value:.2f}" for name, value in figures.items())
        log.info("step %d, %.1f min: validation %s", progress.step, progress.seconds / 60, named)
        if self.options.keep_last or not progress.best or score(figures) > score(progress.best):
            progress.stale = 0
            self.keep_unless_worse(model)
        else:
            progress.stale += 1
        self.checkpoint()

    def keep_unless_worse(self, model: Model) -> None:
        """Make the model the best, unless one of its figures has fallen below that before fine-tuning."""
        progress, may_be_worse = self.progress, self.options.keep_last
        if fallen(progress.last, progress.before) and not may_be_worse:
            return
        checked = self.task.cross_check(model, self.device) if progress.checked_before else {}
        if (names := fallen(checked, progress.checked_before)) and not may_be_worse:
            log.info("not kept, since it is worse on the training pages by: %s", ", ".join(names))
            return
        progress.best, progress.checked_best, progress.best_step = progress.last, checked, progress.step
        self.save_best(model)

    def save_best(self, model: Model) -> None:
        progress = self.progress
        minutes = round(progress.seconds / 60, 1) if progress.best_step else 0
        reached = {"steps": progress.best_step, "minutes": minutes, "validation": score(progress.best)}
        save_model(self.output, replace(model, training=self.identity | reached))

    def checkpoint(self) -> None:
        save_checkpoint(self.output, self.network, self.optimizers, self.identity, self.progress)


def _optimizers(network: Network, recipe: Recipe) -> list[torch.optim.Optimizer]:
    parameters = [parameter for parameter in network.parameters() if parameter.requires_grad]
    if recipe.optimizer == "sgd":
        return [torch.optim.SGD(parameters, recipe.learning_rate, momentum=0.9)]
    if recipe.optimizer == "adam":
        return [torch.optim.Adam(parameters, recipe.learning_rate)]
    kernels = [parameter for parameter in parameters if parameter.ndim > 1]
    rest = [parameter for parameter in parameters if parameter.ndim <= 1]
    return [Muon(kernels, recipe.learning_rate, WEIGHT_DECAY), torch.optim.Adam(rest, recipe.learning_rate)]
