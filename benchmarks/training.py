"""Training windows a second on a device, against two cores of the same machine. It makes up its own pages."""

import time
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import torch

from ocrd_saebin.formats.groundtruth import find_pages
from ocrd_saebin.imaging.encoding import encode_png
from ocrd_saebin.networks.base import Network
from ocrd_saebin.networks.page_layout import PageLayout
from ocrd_saebin.runtime.files import write_atomically
from ocrd_saebin.runtime.threads import torch_threads
from ocrd_saebin.training.batches import Batch
from ocrd_saebin.training.ink.task import InkTask
from ocrd_saebin.training.layout.lines_task import LinesTask
from ocrd_saebin.training.learner import Learner
from ocrd_saebin.training.sizing import fitting_batch_size, shared_cores
from ocrd_saebin.training.split import split_pages
from ocrd_saebin.training.synthetic import newspapers, pages
from ocrd_saebin.training.synthetic.compositor import Compositor
from ocrd_saebin.training.synthetic.scanning import scanned
from ocrd_saebin.training.synthetic.scripts import PLAIN_LATIN
from ocrd_saebin.training.task import Task
from ocrd_saebin.training.trainer import Request, initial_model

COLUMNS = ["two cores", "batch", "workers", "drawn", "learned from", "ratio"]


def made_up_task(network: Network, folder: Path) -> Task:
    """Return the network's task on a few made-up pages with lines and tables."""
    for seed, kind in enumerate([pages.book, newspapers.newspaper, pages.tables, pages.verse, pages.tables]):
        kind(compositor := Compositor(rng := np.random.default_rng(seed), PLAIN_LATIN, by_hand=False))
        pixels, layout = scanned(rng, compositor.sheet, by_hand=False)
        write_atomically(folder / f"{seed}.png", encode_png(pixels))
        layout.save(folder / f"{seed}.xml")
    split = split_pages(find_pages([folder], network.task), 0)
    if isinstance(network, PageLayout):
        return LinesTask(network, network.recipe, split)
    return InkTask(network, network.recipe, split)


def rate(learner: Learner, drawn: Iterator[Batch], seconds: float) -> float:
    """Return how many windows are taken in a second, after a warm-up of half that time."""
    steps, windows, start = count(), 0, 0.0
    for duration in (seconds / 2, seconds):
        windows, start = 0, time.monotonic()
        while not windows or time.monotonic() - start < duration:
            seed, batch = next(drawn)
            windows += len(batch[0])
            learner.step(next(steps), 0.5, seed, batch)
        learner.loss.item()  # This waits for the work that the device has yet to do.
    return windows / (time.monotonic() - start)


def measure(name: str, device: torch.device, seconds: float) -> list[object]:
    """Return the name and the `COLUMNS` for the default network of this task, sized as `train` would size it."""
    network = initial_model(Request(name), 0).network
    with TemporaryDirectory() as folder:
        task = made_up_task(network, Path(folder))
    with torch_threads(2):
        learner = Learner(network, task, torch.device("cpu"))
        two_cores = rate(learner, learner.batches(0, 0, workers=0), seconds)
    threads, workers = shared_cores(device)
    task.recipe = replace(task.recipe, batch_size=fitting_batch_size(network, task, device))
    learner = Learner(network, task, device)
    with torch_threads(threads), closing(learner.batches(0, 0, workers)) as drawn:
        learned = rate(learner, drawn, seconds)
    sizes = task.recipe.batch_size, workers
    return [name, round(two_cores), *sizes, round(learned / learner.echoes), round(learned), learned / two_cores]
