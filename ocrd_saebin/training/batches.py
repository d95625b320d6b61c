"""The work of the other cores: preparing the pages of a run, and drawing its batches while the network learns."""

import itertools
import logging
import shutil
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import torch
from torch import Tensor
from torch.utils.data import DataLoader, Dataset
from tqdm import tqdm

from ..errors import InputError

log = logging.getLogger(__name__)

PAGES_PER_WORKER = 4  # Fewer pages than these are not worth a process.
SHARED_MEMORY = Path("/dev/shm")  # Workers hand their batches over here. A container has only 64 MB by default.
ROOM_PER_WORKER = 6  # A worker needs room for so many batches: it draws two ahead, and some are twice the usual size.

Draw = Callable[[np.random.Generator], Sequence[np.ndarray]]
Page = TypeVar("Page")
Prepared = TypeVar("Prepared")


def on_all_cores(prepare: Callable[[Page], Prepared], pages: Sequence[Page], doing: str) -> Iterator[Prepared]:
    """Yield what `prepare` makes of each page, in their order, from as many processes as torch has threads."""
    workers = min(torch.get_num_threads(), len(pages) // PAGES_PER_WORKER)
    calls = _Calls(partial(_result_or_error, prepare))
    loader = DataLoader(calls, None, sampler=pages, num_workers=workers if workers > 1 else 0, collate_fn=_unchanged)
    for result in tqdm(loader, doing, unit="page", disable=None, leave=False):
        if isinstance(result, InputError | OSError):
            raise result
        yield result


def batches(
    draw: Draw, seed: int, first_step: int, workers: int, device: torch.device, floats: torch.dtype = torch.float32
) -> Generator[tuple[int, list[Tensor]], None, None]:
    """Yield a seed for torch and the batch for each step, on the device. Its fractions travel there as `floats`.

    Both depend on the step alone, so a resumed run draws what an unbroken one would, with any number of `workers`.
    """
    calls, is_cuda = _Calls(partial(_drawn, draw, seed, floats)), device.type == "cuda"
    if workers and SHARED_MEMORY.is_dir():
        needed = ROOM_PER_WORKER * sum(tensor.nbytes for tensor in calls[first_step][1])
        if (fitting := shutil.disk_usage(SHARED_MEMORY).free // needed) < workers:
            log.warning(
                "%s has room for %d of %d workers; Docker's --shm-size gives more", SHARED_MEMORY, fitting, workers
            )
            workers = fitting
    steps = itertools.count(first_step)
    for own_seed, batch in DataLoader(calls, None, sampler=steps, num_workers=workers, pin_memory=is_cuda):
        moved = (tensor.to(device, non_blocking=is_cuda) for tensor in batch)
        yield own_seed, [tensor.float() if tensor.is_floating_point() else tensor for tensor in moved]


@dataclass(frozen=True)
class _Calls(Dataset):
    function: Callable[[Any], Any]

    def __getitem__(self, argument: Any) -> Any:
        return self.function(argument)


def _drawn(draw: Draw, seed: int, floats: torch.dtype, step: int) -> tuple[int, list[Tensor]]:
    rng = np.random.default_rng([seed, step])
    own_seed, batch = int(rng.integers(2**31)), map(torch.from_numpy, draw(rng))
    return own_seed, [tensor.to(floats) if tensor.is_floating_point() else tensor for tensor in batch]


def _result_or_error(prepare: Callable[[Page], Prepared], page: Page) -> Prepared | Exception:
    """Return the result, or an error that is meant for the user. If a worker raised it, torch would add a traceback."""
    try:
        return prepare(page)
    except (InputError, OSError) as error:
        return error


def _unchanged(result: Prepared) -> Prepared:
    return result
