"""Every binarizer architecture on the same data for the same CPU time. Running it again resumes."""

import time
from pathlib import Path
from typing import Any

import click
import numpy as np

from ocrd_saebin import Binarizer
from ocrd_saebin.binarization.scale import WORKING_DPI
from ocrd_saebin.evaluation.baselines import baseline
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.groundtruth import read_ink
from ocrd_saebin.imaging.decoding import read_image
from ocrd_saebin.networks.modelfile import load_model
from ocrd_saebin.networks.registry import count_parameters
from ocrd_saebin.training.trainer import Request, train_model

from .common import TEST_SETS, publish
from .experiment import all_but_one, budget, mean_f_measure, pages_of, remembered, runs_folder, use_one_core

# With the papers' windows and batches, the budget would be over after a few dozen steps.
SMALL_STEPS = ({"window": 64}, {"batch_size": 6})
# Without skips, every stroke has to pass through the code. Five poolings would leave 2×2 of a window of 64.
FAST_START = (
    {"window": 64, "kernel": 3, "depth": 3, "filters": 32},
    {"batch_size": 8, "optimizer": "muon", "learning_rate": 4e-3, "loss": "cross-entropy+f-measure"},
)
ENTRIES: dict[str, tuple[dict[str, Any], dict[str, Any], str]] = {
    "compact": ({}, {}, ""),
    "cae": (*FAST_START, "89.3 on 2016"),
    "swwae": (*FAST_START, "89.3 on 2016"),
    "rednet": (*SMALL_STEPS, "91.65 on 2016"),
    "garrido-sae": ({"window": 64}, {"batch_size": 4, "learning_rate": 3e-4}, "87.3 on 2009–2016"),
    "grid-lstm": ({"window": 32, "cells": 2}, {"batch_size": 16, "learning_rate": 1e-2}, "88.79 on 2016"),
    "branching-fcn": (*SMALL_STEPS, "89.9 on 2017"),
}


def measure(name: str, minutes: float, folder: Path) -> dict[str, Any]:
    split = all_but_one()
    path = folder / f"{name}.safetensors"
    progress = train_model(Request("binarize", name, *ENTRIES[name][:2]), split, path, budget(minutes))
    model = load_model(path)
    binarizer = Binarizer(model, device="cpu", threads=1)
    scores = [
        remembered(folder / f"{name}.{s}.json", mean_f_measure, binarizer, pages_of("test", s)) for s in TEST_SETS
    ]
    page = read_image(pages_of("test", TEST_SETS[0])[0].image, colour=True)
    start = time.process_time()
    binarizer.binarize(page, WORKING_DPI)
    speed = page.shape[0] * page.shape[1] / 1e6 / (time.process_time() - start)
    return {"scores": scores, "steps": progress.step, "parameters": count_parameters(model.network), "speed": speed}


def otsu(name: str) -> float:
    scores = [
        f_measure(baseline("otsu", read_image(page.image)), read_ink(page.truth)) for page in pages_of("test", name)
    ]
    return float(np.mean(scores))


@click.command(help=__doc__)
@click.option("--minutes", default=2.0, show_default=True, help="CPU minutes for each architecture.")
@click.argument("only", nargs=-1, type=click.Choice(list(ENTRIES)))
def main(minutes: float, only: tuple[str, ...]) -> None:
    """Train and score them all, or `only` some without writing a table, so that several cores can share the work."""
    use_one_core()
    folder, rows = runs_folder(f"architectures-{minutes:g}"), []
    for name in only or ENTRIES:
        result = remembered(folder / f"{name}.json", measure, name, minutes, folder)
        print(name, result, flush=True)
        sizes = [f"{result['parameters']:,}", result["speed"], f"{minutes:g}", result["steps"]]
        rows.append([f"`{name}`", *result["scores"], float(np.mean(result["scores"])), *sizes, ENTRIES[name][2]])
    if not only:
        scores = [otsu(name) for name in TEST_SETS]
        header = ["architecture", "2016", "2017", "2018", "mean", "parameters", "MP/s", "minutes", "steps", "its paper"]
        publish("architectures", header, [*rows, ["Otsu", *scores, float(np.mean(scores)), *[""] * 5]])


if __name__ == "__main__":
    main()
