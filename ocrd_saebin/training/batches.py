"""Drawing the batches of a run, on request in other processes while the network learns."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from torch import Tensor
from torch.utils.data import DataLoader, Dataset

Step = tuple[int, float]  # its number, and the share of the budget that is spent before it
Draw = Callable[[np.random.Generator, float], Sequence[np.ndarray]]


def batches(draw: Draw, seed: int, steps: Iterable[Step], workers: int = 0) -> Iterator[tuple[int, list[Tensor]]]:
    """For each step, a seed for torch and the batch.

    Both depend on the step alone, so a resumed run draws what an unbroken one would, with any number of `workers`.
    """
    return iter(DataLoader(_Steps(draw, seed), batch_size=None, sampler=steps, num_workers=workers))


@dataclass(frozen=True)
class _Steps(Dataset):
    draw: Draw
    seed: int

    def __getitem__(self, step: Step) -> tuple[int, Sequence[np.ndarray]]:
        number, used = step
        rng = np.random.default_rng([self.seed, number])
        return int(rng.integers(2**31)), self.draw(rng, used)
