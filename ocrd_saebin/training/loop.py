"""The one training loop: a falling learning rate, validation, early stopping, the best weights, checkpoints."""

import itertools
import logging
import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Protocol, runtime_checkable

import numpy as np
import torch
from torch import Tensor
from tqdm import tqdm

from ..errors import InputError
from ..networks.base import Network, Recipe
from ..networks.modelfile import Model, save_model
from ..networks.quantized.scales import Scales
from ..runtime.devices import fast_precision, select_device
from .batches import batches
from .checkpoint import Progress, checkpoint_path, load_checkpoint, save_checkpoint
from .muon import Muon

log = logging.getLogger(__name__)

CHECKPOINT_SECONDS = 20
WARM_UP = 0.02  # share of the budget over which the learning rate rises
WEIGHT_DECAY = 0.03
LARGEST_GRADIENT = 2.0  # its norm; a larger one is scaled down
AVERAGED_SHARE, AVERAGED_BATCHES = 0.1, (10, 200)  # of the steps so far, for a batch norm's statistics; its bounds
WIDEST_FAST_KERNEL = 14  # with channels last, a CPU takes sixty times as long for the gradient of a wider one

Predict = Callable[[Tensor], Tensor]


class Task(Protocol):
    """What a network is to learn."""

    recipe: Recipe
    calibration: float  # of the confidence, as of the last validation

    def batch(self, rng: np.random.Generator, used: float) -> Sequence[np.ndarray]:
        """The inputs as N × H × W × channels, and whatever `loss` needs, when this share of the budget is spent."""

    def loss(self, predict: Predict, inputs: Tensor, *targets: Tensor) -> Tensor:
        """`predict` runs the network, perhaps in mixed precision, and returns logits in single precision."""

    def validate(self, network: Network, device: torch.device) -> float:
        """The score in per cent on the data set aside; higher is better."""

    def describe(self) -> dict[str, Any]:
        """The data, for the model file."""


@runtime_checkable
class Quantizing(Protocol):
    """A task that can ready its network for running in 8 bits."""

    def quantization(self, network: Network) -> Scales | None: ...


@dataclass(frozen=True)
class Options:
    max_minutes: float | None = None
    max_steps: int | None = None
    seed: int = 0
    device: str = "auto"
    resume: bool = False
    validations: int = 20  # spread evenly over the budget
    patience: int = 8  # validations without a better score before stopping
    keep_last: bool = False  # for teaching something that the validation pages do not show
    workers: int = 0  # processes that draw the next batches meanwhile
    clock: Callable[[], float] = time.monotonic

    def used(self, progress: Progress) -> float:
        """The share of the budget that is spent."""
        return max(progress.seconds / 60 / (self.max_minutes or math.inf), progress.step / (self.max_steps or math.inf))


def train(network: Network, task: Task, output: Path, options: Options, pretrained: bool = False) -> Progress:
    """Train until the budget or the patience is spent. `output` always holds the best weights so far.

    The weights of a `pretrained` network compete too, so fine-tuning never leaves a model that validates worse.
    """
    run = _Run(network, task, output, options)
    if options.resume and checkpoint_path(output).exists():
        run.progress = load_checkpoint(output, network, run.optimizers, run.identity)
        log.info("resuming at step %d", run.progress.step)
    elif pretrained:
        run.progress.before = run.progress.best = task.validate(network, run.device)
        run.save_best()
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
        steps = ((step, options.used(replace(progress, step=step))) for step in itertools.count(progress.step))
        drawn = batches(self.task.batch, options.seed, steps, options.workers)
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
        if progress.best is None:  # resumed with a budget that was spent before the first validation
            self.validate()
        self.checkpoint()

    def step(self, used: float, seed: int, batch: Sequence[Tensor]) -> float:
        """Learn from one batch, when this share of the budget is spent. Returns the loss."""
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
        """Have the batch norms average over ever more batches, and then fix them."""
        fewest, most = AVERAGED_BATCHES
        if settling := self.network.settling:
            for norm in (layer for layer in self.network.modules() if isinstance(layer, torch.nn.BatchNorm2d)):
                norm.momentum = 1 / min(max(AVERAGED_SHARE * (self.progress.step + 1), fewest), most)
                norm.train(used < 1 - settling)

    def predict(self, inputs: Tensor) -> Tensor:
        with torch.autocast(self.device.type, self.precision, enabled=self.precision != torch.float32):
            return self.network(inputs).float()

    def validate(self) -> None:
        progress = self.progress
        progress.last = self.task.validate(self.network, self.device)
        log.info("step %d, %.1f min: validation %.2f", progress.step, progress.seconds / 60, progress.last)
        progress.stale += 1
        if progress.best is None or progress.last > progress.best or self.options.keep_last:
            progress.best, progress.stale = progress.last, 0
            self.save_best()
        self.checkpoint()

    def save_best(self) -> None:
        progress = self.progress
        reached = {"steps": progress.step, "minutes": round(progress.seconds / 60, 1), "validation": progress.best}
        scales = self.task.quantization(self.network) if isinstance(self.task, Quantizing) else None
        save_model(
            self.output, Model(self.network, self.identity | reached, self.task.calibration, quantization=scales)
        )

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
