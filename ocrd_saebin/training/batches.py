"""The work of the other cores: preparing the pages of a run, and drawing its batches while the network learns."""

import itertools
import logging
import shutil
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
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
from .sizing import memory_of

log = logging.getLogger(__name__)

PAGES_PER_WORKER = 4  # Fewer pages than these are not worth a process.
SHARED_MEMORY = Path("/dev/shm")  # Workers hand their batches over here. A container has only 64 MB by default.
ROOM_PER_WORKER = 6  # A worker needs room for so many batches: it draws two ahead, and some are twice the usual size.
ECHO_SHARE = 0.15  # Batches that wait to be learned from again may take this share of a GPU's memory.

Batch = tuple[int, list[Tensor]]  # A seed for torch, the inputs and the targets.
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
    draw: Draw,
    seed: int,
    first_step: int,
    workers: int,
    device: torch.device,
    floats: torch.dtype = torch.float32,
    echoes: int = 1,
) -> Generator[Batch, None, None]:
    """Yield a seed for torch and the batch for each step, on the device. Its fractions travel there as `floats`.

    Both depend on the step alone, so a resumed run draws what an unbroken one would, with any number of `workers`.
    That does not hold with `echoes`, which is how often each batch is learned from.
    """
    calls, is_cuda = _Calls(partial(_drawn, draw, seed, floats)), device.type == "cuda"
    if workers and SHARED_MEMORY.is_dir():
        needed = ROOM_PER_WORKER * sum(tensor.nbytes for tensor in calls[first_step][1])
        if (fitting := shutil.disk_usage(SHARED_MEMORY).free // needed) < workers:
            log.warning(
                "%s has room for %d of %d workers; Docker's --shm-size gives more", SHARED_MEMORY, fitting, workers
            )
            workers = fitting
    loader = DataLoader(calls, None, sampler=itertools.count(first_step), num_workers=workers, pin_memory=is_cuda)
    moved = ((own_seed, [tensor.to(device, non_blocking=is_cuda) for tensor in batch]) for own_seed, batch in loader)
    for own_seed, batch in _echoed(moved, echoes, ECHO_SHARE * memory_of(device), np.random.default_rng(seed)):
        yield own_seed, [tensor.float() if tensor.is_floating_point() else tensor for tensor in batch]


def _echoed(drawn: Iterable[Batch], times: int, room: float, rng: np.random.Generator) -> Iterator[Batch]:
    """Yield each batch so many times, shuffled among as many as fit into `room` bytes (Choi and others, 2019)."""
    waiting: list[Batch] = []
    for batch in drawn:
        yield batch
        waiting += [batch] * (times - 1)
        is_full = sum(tensor.nbytes for tensors in dict(waiting).values() for tensor in tensors) > room
        for _ in range(min(times if is_full else max(times - 2, 0), len(waiting))):
            yield waiting.pop(rng.integers(len(waiting)))


@dataclass(frozen=True)
class _Calls(Dataset):
    function: Callable[[Any], Any]

    def __getitem__(self, argument: Any) -> Any:
        return self.function(argument)


def _drawn(draw: Draw, seed: int, floats: torch.dtype, step: int) -> Batch:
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
