"""The networks and the whole commands on a GPU, beside all cores of the same machine. Run it on an idle machine."""

import os
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import mock

import click
import numpy as np
import torch

from ocrd_saebin import InputError
from ocrd_saebin.binarization.levels import TiledNetwork
from ocrd_saebin.imaging.pixels import Pixels, reduced, scaled, to_grey
from ocrd_saebin.networks.inputs import PageInput
from ocrd_saebin.networks.modelfile import open_model
from ocrd_saebin.runtime.devices import select_device
from ocrd_saebin.runtime.memory import keep_freed_memory
from ocrd_saebin.runtime.threads import one_thread_each, usable_cores
from ocrd_saebin.segmentation.inference.networks import Networks
from ocrd_saebin.training.packs import image_file
from ocrd_saebin.training.synthetic import synthesize

from .common import publish, run, workspace
from .training import COLUMNS, measure

AS_GPU = "OCRD_SAEBIN_CPU_AS_GPU"
DIFFERENT_PAGES = 4  # A book repeats them. Each is a little wider than the last, as scans differ too.
LARGEST_DRAWN = 6  # A page of more megapixels is tiled from smaller ones, like a newspaper.
CLOSE_ZOOM = 0.45  # A usual close view has this share of the page's size.
COMMANDS = {
    "ocrd-saebin-binarize": "-I OCR-D-IMG -O OUT -P device",
    "ocrd-saebin-segment": "-I OCR-D-IMG -O OUT -P device",
    "ocrd-saebin binarize": "OCR-D-IMG -o OUT --device",
    "ocrd-saebin segment": "OCR-D-IMG -o OUT --device",
    "ocrd-saebin straighten": "OCR-D-IMG -o OUT --device",
}
ON_ONE_CORE = ("ocrd-saebin binarize", "ocrd-saebin segment")


@dataclass(frozen=True)
class Bench:
    device: str
    pages: int
    megapixels: float
    large_pages: int
    large_megapixels: float
    seconds: float

    @property
    def is_rehearsal(self) -> bool:
        return self.device == "cpu"

    @property
    def card(self) -> str:
        if self.is_rehearsal:
            return "the CPU in place of a GPU"
        return torch.cuda.get_device_name(self.device) if self.device.startswith("cuda") else self.device

    def show(self, name: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
        publish(f"gpu-{name}", header, rows, into_docs=not self.is_rehearsal)


def network(bench: Bench) -> None:
    """Time the networks with their transfers. Each core has a thread that sends one page after another."""
    grey, rows = to_grey(_page(0, bench.megapixels)), []
    for name, prepare in (("binarizer, of the page", _binarizing), ("segmenter, of the close view", _segmenting)):
        with mock.patch.dict(os.environ, {AS_GPU: str(bench.is_rehearsal)}):
            on_gpu = _megapixels_a_second(prepare(grey, torch.device(bench.device)), bench.seconds)
        on_cores = _megapixels_a_second(prepare(grey, torch.device("cpu")), bench.seconds)
        rows.append([name, on_gpu, on_cores, on_gpu / on_cores])
    bench.show("network", ["megapixels a second", bench.card, f"{usable_cores()} cores", "ratio"], rows)


def pages(bench: Bench) -> None:
    _commands(bench, "pages", bench.pages, bench.megapixels)


def large(bench: Bench) -> None:
    _commands(bench, "large", bench.large_pages, bench.large_megapixels)


def cores(bench: Bench) -> None:
    """Time plain commands on all cores and on one, without the GPU.

    One core would take many minutes, so its time for the book is extrapolated from those for one page and for a few.
    """
    one_core, few, rows = f"taskset -c {min(os.sched_getaffinity(0))}", max(bench.pages // usable_cores(), 2), []
    for command in ON_ONE_CORE:
        on_all = _seconds(command, "", "cpu", bench.pages, bench.megapixels)
        first, short = (_seconds(command, one_core, "cpu", count, bench.megapixels) for count in (1, few))
        on_one = first + (short - first) * (bench.pages - 1) / (few - 1)
        rows.append([f"`{command}`", bench.pages / on_all, bench.pages / on_one, on_one / on_all])
    ways = f"{usable_cores()} cores", f"one core, extrapolated from {few} pages"
    bench.show("cores", [_title(bench.pages, bench.megapixels), *ways, "ratio"], rows)


def training(bench: Bench) -> None:
    """Time training against two cores. A GPU learns several times from each window that the workers draw."""
    rows = [measure(task, torch.device(bench.device), bench.seconds) for task in ("binarize", "segment")]
    bench.show("training", [f"training windows a second, on {bench.card}", *COLUMNS], rows)


def _commands(bench: Bench, name: str, count: int, megapixels: float) -> None:
    ways, rows = [(f"env {AS_GPU}={bench.is_rehearsal}", bench.device), ("", "cpu")], []
    for command in COMMANDS:
        on_gpu, on_cores = (count / _seconds(command, *way, count, megapixels) for way in ways)
        rows.append([f"`{command}`", on_gpu, on_cores, on_gpu / on_cores])
    bench.show(name, [_title(count, megapixels), bench.card, f"{usable_cores()} cores", "ratio"], rows)


def _title(count: int, megapixels: float) -> str:
    return f"pages a second, on {count:,} of {megapixels:g} megapixels"


@cache
def _seconds(command: str, prefix: str, device: str, count: int, megapixels: float) -> float:
    """Return the command's time from start to exit, on a new book of so many pages."""
    with TemporaryDirectory() as name:
        scans = [Path(name, f"{seed}.jpg") for seed in range(DIFFERENT_PAGES)]
        for scan, content in zip(scans, _scans(megapixels), strict=True):
            scan.write_bytes(content)
        book = workspace(Path(name, "book"), [scans[number % len(scans)] for number in range(count)])
        os.sync()  # Or the command's first flush would wait for the book.
        usage = run(book, f"{prefix} {command} {COMMANDS[command]} {device}")
    print(f"{command} on {device}, {count} pages: {usage.seconds:.1f} s, {usage.peak_megabytes:.0f} MB", flush=True)
    return usage.seconds


@cache
def _scans(megapixels: float) -> list[bytes]:
    def scan(seed: int) -> bytes:
        return image_file(_page(seed, megapixels), ".jpg", quality=90, dpi=(300, 300))[1]

    with ThreadPoolExecutor() as pool:
        return list(pool.map(scan, range(DIFFERENT_PAGES)))


def _page(seed: int, megapixels: float) -> Pixels:
    repeats = int(np.ceil((megapixels / LARGEST_DRAWN) ** 0.5))
    width = (megapixels * 1e6 / 2**0.5) ** 0.5 / repeats
    return np.tile(
        synthesize(seed, round(width * (1 + seed / 100)), round(width * 2**0.5)).pixels, (repeats, repeats, 1)
    )


def _binarizing(grey: Pixels, device: torch.device) -> tuple[Callable[[], object], int]:
    """Return a function that runs the network on a prepared page, and the pixels that it does."""
    tiled = TiledNetwork(open_model("default", "binarize"), device, threads=1)
    page = PageInput(tiled.network.input, grey)
    return lambda: tiled.levels_of(page), grey.size


def _segmenting(grey: Pixels, device: torch.device) -> tuple[Callable[[], object], int]:
    networks, view = Networks(open_model("default", "segment"), device), reduced(grey, scaled(grey.shape, CLOSE_ZOOM))
    return lambda: networks.close(view), view.size


def _megapixels_a_second(task: tuple[Callable[[], object], int], seconds: float) -> float:
    """Return the rate of the second of two rounds. The first has the kernels chosen."""
    (work, pixels), threads = task, usable_cores()

    def repeat(deadline: float) -> int:
        done = 0
        while not done or time.monotonic() < deadline:
            work()
            done += pixels
        return done

    with ThreadPoolExecutor(threads, initializer=torch.get_num_threads) as pool:
        for _ in range(2):
            start = time.monotonic()
            total = sum(pool.map(repeat, [start + seconds] * threads))
        return total / 1e6 / (time.monotonic() - start)


PARTS = {part.__name__: part for part in (network, pages, large, cores, training)}
COUNT, SIZE = click.IntRange(1), click.FloatRange(0.1)


@click.command(help=__doc__, context_settings={"show_default": True})
@click.argument("parts", nargs=-1, type=click.Choice(list(PARTS)))
@click.option("--device", default="cuda", help="`cpu` rehearses, and writes nothing into the docs.")
@click.option("--pages", type=COUNT, default=1000)
@click.option("--megapixels", type=SIZE, default=5)
@click.option("--large-pages", type=COUNT, default=20)
@click.option("--large-megapixels", type=SIZE, default=50)
@click.option("--seconds", type=SIZE, default=5, help="For how long each network is timed.")
def main(parts: tuple[str, ...], device: str, **sizes: float) -> None:
    one_thread_each()
    keep_freed_memory()
    try:
        bench = Bench(str(select_device(device)), **sizes)
    except InputError as error:
        raise click.ClickException(f"nothing was measured: {error}. `make bench-gpu DEVICE=cpu` rehearses.") from error
    for part in parts or PARTS:
        PARTS[part](bench)


if __name__ == "__main__":
    main()
