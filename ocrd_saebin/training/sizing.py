"""What a run takes of its machine: the size of its batches, its workers and its precision."""

import copy

import numpy as np
import torch
from torch import Tensor

from ..networks.base import Network
from ..runtime.devices import fast_precision
from ..runtime.threads import usable_cores
from .task import Task

LARGEST_GROWTH = 16  # A GPU's batches are at most this many times the recipe's, so that a run still has many steps.
MEMORY_SHARE = 0.25  # What a step keeps for its gradients, counted in float32, may take this share of a GPU's memory.
TRIED_BATCHES = 8  # That is measured on so many batches, since a segmenter's differ.
ECHOES = 4  # A GPU learns so many times from each large batch, since it learns that much faster than the cores draw.
CORES_PER_WORKER = 4  # Where the CPU trains, one of so many cores draws the batches.


def shared_cores(device: torch.device, threads: int = 0) -> tuple[int, int]:
    """Return how many threads torch gets, which are all cores unless given, and how many workers draw the batches."""
    cores = threads or usable_cores()
    if device.type != "cpu":
        return cores, cores - 1  # Beside a GPU, the threads only prepare and validate, while the workers rest.
    workers = 0 if threads else cores // CORES_PER_WORKER
    return cores - workers, workers


def training_precision(network: Network, device: torch.device) -> torch.dtype:
    """Return the precision of a step. In float16, each step has to wait and see whether its gradients overflowed."""
    precision = fast_precision(device) if network.half_precision else torch.float32
    has_bfloat16 = device.type == "cuda" and torch.cuda.get_device_capability(device) >= (8, 0)
    return torch.bfloat16 if precision == torch.float16 and has_bfloat16 else precision


def memory_of(device: torch.device) -> int:
    """Return the bytes that batches may grow into. Only CUDA has any, since a CPU gains nothing by large batches."""
    return torch.cuda.get_device_properties(device).total_memory if device.type == "cuda" else 0


def fitting_batch_size(network: Network, task: Task, device: torch.device) -> int:
    """Return the largest multiple of the task's batch size that suits the device."""
    if not (memory := memory_of(device)):
        return task.recipe.batch_size
    trial = copy.deepcopy(network).to(device).train()
    needed = max(_kept_bytes(trial, task, device, seed) for seed in range(TRIED_BATCHES))
    return task.recipe.batch_size * min(max(int(MEMORY_SHARE * memory / needed), 1), LARGEST_GROWTH)


def echoes(network: Network, task: Task, device: torch.device) -> int:
    """Return how often each batch is learned from. With small batches, the cores keep up."""
    return ECHOES if memory_of(device) and task.recipe.batch_size >= ECHOES * network.recipe.batch_size else 1


def _kept_bytes(network: Network, task: Task, device: torch.device, seed: int) -> int:
    """Return the size of the tensors that the network keeps of one batch for its gradients."""
    sizes = []

    def count(tensor: Tensor) -> None:
        sizes.append(tensor.nbytes)

    inputs = torch.from_numpy(task.batch(np.random.default_rng(seed))[0]).to(device)
    with torch.autograd.graph.saved_tensors_hooks(count, lambda nothing: nothing):
        network(inputs.permute(0, 3, 1, 2))
    return sum(sizes)
