"""One thread owns the GPU, and batches the tiles and pages that all threads and workers send it."""

import logging
import math
import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, partial

import numpy as np
import torch
from torch import Tensor, nn

from ..runtime.devices import exclusive_use

BATCH = 8  # A batch has at most this many inputs.
BATCH_PIXELS = 18_000_000  # A batch has at most this many pixels. The limit is lowered when memory runs out.
NO_MEMORY = ("out of memory", "ALLOC_FAILED")  # MPS, cuDNN and cuBLAS have no class for this error, only these words.

Forward = Callable[[Tensor], Tensor]
Step = Callable[..., Tensor]  # Takes a `Forward` and a batch of each part of the inputs, and returns the outputs.

log = logging.getLogger(__name__)


@dataclass(eq=False)
class _Request:
    step: Step
    parts: list[Tensor]  # The first is height × width × channels.
    # The output in the answer is valid only after its event.
    answer: Future[tuple[Tensor, "torch.cuda.Event | None"]] = field(default_factory=Future)

    @property
    def kind(self) -> object:
        """Return what the requests of a batch must have in common."""
        return self.step, [part.shape for part in self.parts]


class Owner:
    """Computes a network that is on a GPU. A request never waits for others: a batch is what has queued up.

    On CUDA the callers pin their inputs and wait for their outputs themselves, and one batch is launched while
    the last one is still computed.
    """

    def __init__(self, network: nn.Module, device: torch.device) -> None:
        self._network, self._device, self._is_cuda = network, device, device.type == "cuda"
        self._queue: list[_Request] = []
        self._lock, self._most_pixels = threading.Lock(), BATCH_PIXELS
        self._last_batch: torch.cuda.Event | None = None
        self._has_warned = False

    def compute(self, step: Step, inputs: Sequence[Sequence[np.ndarray]]) -> list[np.ndarray]:
        """Return the step's output for each input. Any number of threads may call this at once."""
        requests = [_Request(step, [self._pinned(part) for part in parts]) for parts in inputs]
        with self._lock:
            self._queue += requests
        for _ in requests:
            _thread(os.getpid()).submit(self._answer_next)
        answers = [request.answer.result() for request in requests]
        for _, event in answers:
            if event is not None:
                event.synchronize()
        return [output.numpy() for output, _ in answers]

    def _pinned(self, array: np.ndarray) -> Tensor:
        tensor = torch.from_numpy(array)
        with suppress(RuntimeError):  # Without the memory for it, the transfer is only slower.
            return tensor.pin_memory() if self._is_cuda else tensor
        return tensor

    def _answer_next(self) -> None:
        """Answer the oldest request, if any is left, and others of its kind."""
        while batch := self._next_batch():
            try:
                with exclusive_use(self._device), torch.inference_mode():
                    if not (answer := self._on_device(batch)) and len(batch) > 1:
                        self._most_pixels = len(batch) // 2 * math.prod(batch[0].parts[0].shape[:2])
                        continue
                    outputs, event = answer or (self._on_cpu(batch[0]), None)
                for request, output in zip(batch, outputs, strict=True):
                    request.answer.set_result((output, event))
            except Exception as error:
                for request in batch:
                    request.answer.set_exception(error)
            with self._lock:
                self._queue = [request for request in self._queue if not request.answer.done()]
            return

    def _next_batch(self) -> list[_Request]:
        """Return the next requests of one kind, a power of two of them, since kernels are chosen anew for each size."""
        with self._lock:
            alike = [request for request in self._queue if request.kind == self._queue[0].kind]
        fitting = self._most_pixels // math.prod(alike[0].parts[0].shape[:2]) if alike else 0
        return alike[: 2 ** int(math.log2(max(1, min(len(alike), BATCH, fitting))))]

    def _on_device(self, batch: list[_Request]) -> tuple[Tensor, "torch.cuda.Event | None"] | None:
        """Return the outputs and the event after which they have arrived, or None if memory has run out."""
        try:
            parts = ([part.to(self._device, non_blocking=self._is_cuda) for part in one.parts] for one in batch)
            outputs = batch[0].step(self._network, *map(torch.stack, zip(*parts, strict=True)))
            outputs = outputs.contiguous().to("cpu", non_blocking=self._is_cuda)
        except RuntimeError as error:
            if any(words in str(error) for words in NO_MEMORY):
                return None
            raise
        if self._is_cuda:
            before, self._last_batch = self._last_batch, torch.cuda.Event(blocking=True)
            self._last_batch.record(torch.cuda.current_stream(self._device))
            if before is not None:
                before.synchronize()  # Meanwhile the queue fills for the next batch.
        return outputs, self._last_batch

    def _on_cpu(self, request: _Request) -> Tensor:
        """Return the output, as a batch of one, of an input that does not fit on the device even alone."""
        if not self._has_warned:
            log.warning("the memory of %s has run out, so some work goes to the CPU", self._device)
            self._has_warned = True
        tensors = [*self._network.named_parameters(), *self._network.named_buffers()]
        forward = partial(torch.func.functional_call, self._network, {name: _widened(one) for name, one in tensors})
        return request.step(forward, *(_widened(part)[None] for part in request.parts)).contiguous()


def _widened(tensor: Tensor) -> Tensor:
    return tensor.cpu().float() if tensor.is_floating_point() else tensor.cpu()


@cache
def _thread(process: int) -> ThreadPoolExecutor:
    """Return the owner's thread. It is always the same one, since torch keeps its choice of kernels for each thread."""
    return ThreadPoolExecutor(1, initializer=torch.get_num_threads)
