"""Drawing the batches of a run, on request in other processes while the network learns."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from torch import Tensor
from torch.utils.data import DataLoader, Dataset

Draw = Callable[[np.random.Generator], Sequence[np.ndarray]]


def batches(draw: Draw, seed: int, steps: Iterable[int], workers: int = 0) -> Iterator[tuple[int, list[Tensor]]]:
    """Yield a seed for torch and the batch for each of the steps.

    Both depend on the step alone, so a resumed run draws what an unbroken one would, with any number of `workers`.
    """
    return iter(DataLoader(_Steps(draw, seed), batch_size=None, sampler=steps, num_workers=workers))


@dataclass(frozen=True)
class _Steps(Dataset):
    draw: Draw
    seed: int

    def __getitem__(self, step: int) -> tuple[int, Sequence[np.ndarray]]:
        rng = np.random.default_rng([self.seed, step])
        return int(rng.integers(2**31)), self.draw(rng)
