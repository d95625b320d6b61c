"""`ocrd-saebin train`."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from . import options
from .options import FILE, FOLDER, POSITIVE

if TYPE_CHECKING:
    from ..training.checkpoint import Progress

DEFAULT_MINUTES = 60
AUGMENTATIONS = ["damage+rules+pale", "damage+rules", "damage", "flip-scale", "none"]
LOSSES = ["balanced", "cross-entropy+f-measure", "f-measure", "cross-entropy", "static", "dynamic"]
LOOP = ("max_steps", "seed", "device", "resume", "patience", "keep_last")
RECIPE = ("loss", "background_weight", "augmentation", "batch_size", "learning_rate")


def parse_settings(ctx: click.Context, param: click.Parameter, pairs: tuple[str, ...]) -> dict[str, Any]:
    if wrong := [pair for pair in pairs if "=" not in pair]:
        raise click.BadParameter(f"{wrong[0]!r} is not NAME=VALUE")
    split = (pair.split("=", 1) for pair in pairs)
    return {name.replace("-", "_"): int(value) if value.isdecimal() else value for name, value in split}


common = options.together(
    click.argument("folders", nargs=-1, type=FOLDER),
    click.option("-o", "--output", type=FILE, required=True, help="The model file to write, NAME.safetensors."),
    click.option("--architecture", help="One of those that `ocrd-saebin models --architectures` lists."),
    click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", callback=parse_settings,
                 help="A setting of the architecture; repeatable."),
    click.option("--from", "start", metavar="MODEL", help="Fine-tune this model."),
    click.option("--mets", type=FILE, help="Also take pages from this workspace, by the next two options."),
    click.option("--image-group", metavar="FILEGRP", help="The workspace's file group with the scans."),
    click.option("--gt-group", metavar="FILEGRP", help="The workspace's file group with the ground truth."),
    click.option("--validation", multiple=True, type=FOLDER, help="Validate on these pages.  [default: 8 % of all]"),
    click.option("--max-minutes", type=POSITIVE, help=f"The budget.  [default: {DEFAULT_MINUTES}]"),
    click.option("--max-steps", type=click.IntRange(1), help="The budget in steps, which makes a run repeatable."),
    click.option("--patience", type=click.IntRange(1), default=8, show_default=True,
                 help="Stop after this many of the 20 validations without a better score."),
    click.option("--keep-last", is_flag=True, help="Write the last weights, even if earlier ones validated better."),
    click.option("--batch-size", type=click.IntRange(1), help="[default: the architecture's]"),
    click.option("--learning-rate", type=POSITIVE, help="[default: the architecture's]"),
    click.option("--seed", type=click.IntRange(0), default=0, show_default=True),
    click.option("--resume", is_flag=True, help="Go on from the checkpoint beside the model file, if there is one."),
    options.hardware,
)  # fmt: skip
ink = options.together(
    click.option("--loss", type=click.Choice(LOSSES), help="[default: the architecture's]"),
    click.option("--background-weight", type=POSITIVE, help="Of the static loss.  [default: 2]"),
    click.option("--augmentation", type=click.Choice(AUGMENTATIONS), help="[default: the architecture's]"),
)


@click.group()
def train() -> None:
    """Train or fine-tune a model."""


@train.command()
@common
@ink
def binarizer(**given: Any) -> None:
    """Train a binarizer. Each of FOLDERS holds images/ and gt/ (ink black), or folders that do."""
    from ..training.trainer import train_model

    _run(train_model, "binarize", given)


@train.command()
@common
@ink
def specialists(**given: Any) -> None:
    """Train a binarizer for each collection in FOLDERS and a classifier that tells them apart, as one model.

    The budget holds for each of these networks.
    """
    from ..training.ink.specialists import train_specialists

    _run(train_specialists, "binarize", given)


@train.command()
@common
@click.option("--features-picture", type=FILE, help="For chen-cae-svm: draw the learned features into this PNG file.")
def segmenter(features_picture: Path | None, **given: Any) -> None:
    """Train a segmenter. FOLDERS hold images with PAGE files beside them, or images/ and gt/."""
    from ..training.trainer import train_model

    if features_picture and given["architecture"] != "chen-cae-svm":
        raise click.UsageError("--features-picture needs --architecture chen-cae-svm")
    _run(train_model, "segment", given)
    if features_picture:
        from ..training.layout.chen_task import draw_features

        draw_features(given["output"], features_picture)


def _run(trainer: Callable[..., "Progress"], task: str, given: dict[str, Any]) -> None:
    import cv2

    from ..formats.groundtruth import find_pages
    from ..runtime.devices import select_device
    from ..runtime.threads import torch_threads, usable_cores
    from ..training.loop import Options
    from ..training.split import split_pages
    from ..training.trainer import Request

    select_device(given["device"])
    pages = find_pages(given["folders"], task)
    if any(workspace := [given["mets"], given["image_group"], given["gt_group"]]):
        if not all(workspace):
            raise click.UsageError("--mets, --image-group and --gt-group go together")
        from ..formats.mets import labelled_pages

        pages += labelled_pages(given["mets"], given["image_group"], given["gt_group"], task)
    if not pages:
        raise click.UsageError("give folders of ground truth, or --mets")
    split = split_pages(pages, given["seed"], find_pages(given["validation"], task))
    recipe = {name: given[name] for name in RECIPE if given.get(name) is not None}
    request = Request(task, given["architecture"], given["settings"], recipe, given["start"])
    minutes = given["max_minutes"] or (None if given["max_steps"] else DEFAULT_MINUTES)
    budget = Options(minutes, **{name: given[name] for name in LOOP})
    cv2.setNumThreads(1)  # windows are too small to share
    with torch_threads(given["threads"] or usable_cores()):
        progress = trainer(request, split, given["output"], budget)
    _conclude(progress, "F-measure" if task == "binarize" else "mean IoU", given["output"])


def _conclude(progress: "Progress", measure: str, output: Path) -> None:
    before, best, last = progress.before, progress.best, progress.last
    if before is None or best is None:
        click.echo(f"{output}: {measure} {best:.2f} on the data set aside")
        return
    after = last if best == before else best
    click.echo(f"{output}: {measure} {before:.2f} before, {after:.2f} after, on the data set aside")
    if best <= before:
        kept = f"; {output} has the starting weights" if best == before else ""
        click.echo(f"Warning: fine-tuning made it no better, or worse{kept}.", err=True)
