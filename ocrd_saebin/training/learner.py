"""One step of training. It reads nothing back from the device, so a GPU works while the next step is queued."""

from collections.abc import Generator, Sequence

import torch
from torch import Tensor

from ..networks.base import Network, Recipe
from .batches import Batch, batches
from .muon import Muon
from .sizing import echoes, training_precision
from .task import Task

WARM_UP = 0.02  # The share of the budget over which the learning rate rises.
WEIGHT_DECAY = 0.03
LARGEST_GRADIENT = 2.0  # A gradient with a larger norm is scaled down.
AVERAGED_SHARE = 0.1  # A batch norm averages its statistics over this share of the steps so far.
AVERAGED_BATCHES = 10, 200  # The fewest and the most batches over which a batch norm averages.
WIDEST_FAST_KERNEL = 14  # With channels last, a CPU takes sixty times as long for the gradient of a wider kernel.
LOSS_SMOOTHING = 0.1  # The latest step has this share in the recent loss.


class Learner:
    """A network on its device, with its optimizers. `start` is the network that a fine-tuning began with."""

    def __init__(self, network: Network, task: Task, device: torch.device, start: Network | None = None) -> None:
        self.network, self.task, self.device = network, task, device
        wide = any(weight.ndim == 4 and weight.shape[-1] > WIDEST_FAST_KERNEL for weight in network.parameters())
        self.memory_format = torch.contiguous_format if wide else torch.channels_last
        network.to(device, memory_format=self.memory_format)  # type: ignore[call-overload]
        self.optimizers = _optimizers(network, task.recipe)
        self.precision = training_precision(network, device)
        self.echoes = echoes(network, task, device)
        self.scaler = torch.amp.GradScaler(device.type, enabled=self.precision == torch.float16)
        self.settled = {name for name, norm in _norms(start).items() if norm.num_batches_tracked} if start else set()
        self.loss = torch.zeros((), device=device)  # A running mean, which never recovers from a loss that is NaN.

    def batches(self, seed: int, first_step: int, workers: int) -> Generator[Batch, None, None]:
        """Return the task's batches. They go to a GPU in 16 bits, unless it trains in 32."""
        halved = self.device.type != "cpu" and self.precision != torch.float32
        floats = torch.float16 if halved else torch.float32
        return batches(self.task.batch, seed, first_step, workers, self.device, floats, self.echoes)

    def step(self, number: int, used: float, seed: int, batch: Sequence[Tensor]) -> None:
        """Learn from one batch, when this share of the budget is spent. The learning rate falls to zero with it."""
        rate = min(1.0, 0.1 + used / WARM_UP) * (1 - used)
        torch.manual_seed(seed)
        self.network.train()
        self._settle(number, used)
        inputs = batch[0].permute(0, 3, 1, 2).clone(memory_format=self.memory_format)
        loss = self.task.loss(self._predict, inputs, *batch[1:])
        self.loss.lerp_(loss.detach(), max(LOSS_SMOOTHING, 1 / (number + 1)))
        self.network.zero_grad()
        self.scaler.scale(loss).backward()
        for optimizer in self.optimizers:
            self.scaler.unscale_(optimizer)
        torch.nn.utils.clip_grad_norm_(self.network.parameters(), LARGEST_GRADIENT)
        for optimizer in self.optimizers:
            optimizer.param_groups[0]["lr"] = rate * self.task.recipe.learning_rate
            self.scaler.step(optimizer)
        self.scaler.update()

    def _settle(self, number: int, used: float) -> None:
        """Have the batch norms average over ever more batches, and fix them for the end of the run.

        A norm that was trained before this run keeps its statistics. Those of a few similar pages would upset a
        fine-tuned network on all other pages.
        """
        fewest, most = AVERAGED_BATCHES
        if settling := self.network.settling:
            for name, norm in _norms(self.network).items():
                norm.momentum = 1 / min(max(AVERAGED_SHARE * (number + 1), fewest), most)
                norm.train(name not in self.settled and used < 1 - settling)

    def _predict(self, inputs: Tensor) -> Tensor:
        if self.precision == torch.float32:
            return self.network(inputs)
        with torch.autocast(self.device.type, self.precision):
            return self.network(inputs).float()


def _norms(network: Network) -> dict[str, torch.nn.BatchNorm2d]:
    return {name: layer for name, layer in network.named_modules() if isinstance(layer, torch.nn.BatchNorm2d)}


def _optimizers(network: Network, recipe: Recipe) -> list[torch.optim.Optimizer]:
    parameters = [parameter for parameter in network.parameters() if parameter.requires_grad]
    if recipe.optimizer == "sgd":
        return [torch.optim.SGD(parameters, recipe.learning_rate, momentum=0.9)]
    if recipe.optimizer == "adam":
        return [torch.optim.Adam(parameters, recipe.learning_rate)]
    kernels = [parameter for parameter in parameters if parameter.ndim > 1]
    rest = [parameter for parameter in parameters if parameter.ndim <= 1]
    return [Muon(kernels, recipe.learning_rate, WEIGHT_DECAY), torch.optim.Adam(rest, recipe.learning_rate)]
