"""Westphal's comparison of footprints, scale factors and losses for the Grid LSTM. Running it again resumes."""

import math
from dataclasses import replace
from pathlib import Path

import click

from ocrd_saebin import Binarizer
from ocrd_saebin.training.trainer import Request, train_model

from .architectures import ENTRIES
from .common import publish
from .experiment import all_but_one, budget, mean_f_measure, pages_of, remembered, runs_folder, use_one_core

# The paper's best, and then one thing changed at a time: the footprint, the scale factor, the loss.
VARIANTS = [
    (4, 2, "dynamic"),
    (2, 2, "dynamic"),
    (8, 2, "dynamic"),
    (4, 1, "dynamic"),
    (4, 4, "dynamic"),
    (4, 2, "static"),
    (4, 2, "cross-entropy"),
]


def measure(footprint: int, scale_factor: int, loss: str, steps: int, path: Path) -> list[float]:
    """Return the CPU minutes of training, and the F-measure on H-DIBCO 2016."""
    settings, recipe, _ = ENTRIES["grid-lstm"]
    settings = settings | {"footprint": footprint, "scale_factor": scale_factor}
    request = Request("binarize", "grid-lstm", settings, recipe | {"loss": loss})
    progress = train_model(request, all_but_one(), path, replace(budget(math.inf), max_steps=steps))
    return [
        progress.seconds / 60,
        mean_f_measure(Binarizer(path, device="cpu", threads=1), pages_of("test", "hdibco2016")),
    ]


@click.command(help=__doc__)
@click.option("--steps", default=300, show_default=True, help="For each variant.")
def main(steps: int) -> None:
    use_one_core()
    folder, rows = runs_folder(f"recurrent-{steps}"), []
    for variant in VARIANTS:
        path = folder / f"{'-'.join(map(str, variant))}.safetensors"
        rows.append([*variant, steps, *remembered(path.with_suffix(".json"), measure, *variant, steps, path)])
    publish("recurrent", ["footprint", "scale factor", "loss", "steps", "minutes", "F on 2016"], rows)


if __name__ == "__main__":
    main()
