"""`ocrd-saebin train`."""

import math
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..formats.groundtruth import find_pages
from ..formats.layoutfile import is_page_file
from ..training.ink.names import Augmentation, Loss
from . import options
from .options import FILE, FOLDER, POSITIVE
from .output import print_table
from .truth import Truth, truth_options

if TYPE_CHECKING:
    from ..training.checkpoint import Progress
    from ..training.loop import Options
    from ..training.split import Split
    from ..training.trainer import Request

DEFAULT_MINUTES = 60
PAUSED = 75  # The exit status after a slice that leaves some of the budget: "try again" in sysexits.h.

Settings = dict[str, int | str]
Trainer = Callable[["Request", "Split", Path, "Options"], "Progress"]


@dataclass(frozen=True)
class Training:
    """The options that all three commands have."""

    output: Path
    architecture: str | None
    settings: Settings
    start: str | None
    validation: tuple[Path, ...]
    max_minutes: float | None
    max_steps: int | None
    slice_minutes: float | None
    validations: int
    patience: int
    keep_last: bool
    batch_size: int | None
    learning_rate: float | None
    seed: int
    resume: bool
    workers: int | None
    device: str
    threads: int


@dataclass(frozen=True)
class InkRecipe:
    """What a binarizer's recipe has beside those; None leaves it to the architecture."""

    loss: str | None
    background_weight: float | None
    augmentation: str | None
    teachers: tuple[str, ...]
    weak_pages: int | None


def parse_settings(ctx: click.Context, param: click.Parameter, pairs: tuple[str, ...]) -> Settings:
    settings: Settings = {}
    for pair in pairs:
        name, equals, value = pair.partition("=")
        if not equals:
            raise click.BadParameter(f"{pair!r} is not NAME=VALUE")
        settings[name.replace("-", "_")] = int(value) if value.isdecimal() else value
    return settings


validation_option = click.option(
    "--validation", multiple=True, type=FOLDER, help="Validate on these pages.  [default: 8 % of all]"
)
seed_option = click.option("--seed", type=click.IntRange(0), default=0, show_default=True)
teacher_option = click.option(
    "--teacher",
    "teachers",
    multiple=True,
    metavar="MODEL",
    help="Labels pages that have only lines; several are averaged.  [default: the model to fine-tune, or default]",
)
common = options.together(
    truth_options,
    click.option("-o", "--output", type=FILE, required=True, help="The model file to write, NAME.safetensors."),
    click.option("--architecture", help="One of those that `ocrd-saebin models --architectures` lists."),
    click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", callback=parse_settings,
                 help="A setting of the architecture; repeatable."),
    click.option("--from", "start", metavar="MODEL", help="Fine-tune this model."),
    validation_option,
    click.option("--max-minutes", type=POSITIVE, help=f"The budget.  [default: {DEFAULT_MINUTES}]"),
    click.option("--max-steps", type=click.IntRange(1), help="The budget in steps, which makes a run repeatable."),
    click.option("--slice-minutes", type=POSITIVE,
                 help=f"Pause after this time, with exit status {PAUSED}. The same command then goes on."),
    click.option("--validations", type=click.IntRange(1), default=20, show_default=True,
                 help="Validate so many times over the budget."),
    click.option("--patience", type=click.IntRange(1), default=8, show_default=True,
                 help="Stop after this many validations without a better score."),
    click.option("--keep-last", is_flag=True, help="Write the last weights, even if earlier ones validated better."),
    click.option("--batch-size", type=click.IntRange(1), help="[default: the architecture's; more on a GPU]"),
    click.option("--learning-rate", type=POSITIVE, help="[default: the architecture's]"),
    seed_option,
    click.option("--resume", is_flag=True, help="Go on from the checkpoint beside the model file, if there is one."),
    click.option("--workers", type=click.IntRange(0),
                 help="Processes that draw the next batches while the network learns.  [default: by cores and device]"),
    options.hardware,
    options.gathered(Training, "training"),
)  # fmt: skip
ink_options = options.together(
    click.option("--loss", type=click.Choice(list(map(str, Loss))), help="[default: the architecture's]"),
    click.option("--background-weight", type=POSITIVE, help="Of the static loss.  [default: 2]"),
    click.option(
        "--augmentation", type=click.Choice(list(map(str, Augmentation))), help="[default: the architecture's]"
    ),
    teacher_option,
    click.option("--weak-pages", type=click.IntRange(1), help="Label at most so many such pages.  [default: 1100]"),
    options.gathered(InkRecipe, "ink"),
)


@click.group()
def train() -> None:
    """Train or fine-tune a model."""


@train.command()
@common
@ink_options
def binarizer(truth: Truth, training: Training, ink: InkRecipe) -> None:
    """Train a binarizer. FOLDERS hold images/ and gt/ (ink black), or scans with lines in PAGE or ALTO, or both."""
    from ..training.trainer import train_model

    _run(train_model, "binarize", truth, training, **asdict(ink))


@train.command()
@common
@ink_options
def specialists(truth: Truth, training: Training, ink: InkRecipe) -> None:
    """Train a binarizer for each collection in FOLDERS and a classifier that tells them apart, as one model.

    The budget holds for each of these networks.
    """
    from ..training.specialists import train_specialists

    _run(train_specialists, "binarize", truth, training, **asdict(ink))


@train.command()
@common
@click.option("--features-picture", type=FILE, help="For chen-cae-svm: draw the learned features into this PNG file.")
@click.option(
    "--only", type=click.Choice(["classes", "lines", "tables"]), help="Train just this one of its three networks."
)
@click.option("--unmarked-tables", multiple=True, metavar="BOOK", help="A folder's name whose tables are not marked.")
def segmenter(
    truth: Truth, training: Training, features_picture: Path | None, only: str | None, unmarked_tables: tuple[str, ...]
) -> None:
    """Train a segmenter. FOLDERS hold scans with PAGE or ALTO files, or images/ and gt/."""
    from ..training.trainer import train_model

    if features_picture and training.architecture != "chen-cae-svm":
        raise click.UsageError("--features-picture needs --architecture chen-cae-svm")
    _run(partial(train_model, unmarked_tables=unmarked_tables), "segment", truth, training, loss=only)
    if features_picture:
        from ..training.layout.chen_task import draw_features

        draw_features(training.output, features_picture)


@train.command()
@click.argument("model", type=click.Choice(["binarizer", "segmenter"]))
@truth_options
@click.option("-o", "--output", type=FOLDER, required=True, help="The folder for the prepared pages.")
@validation_option
@seed_option
@teacher_option
@click.option("--quality", type=click.IntRange(1, 100), help="Of the images.  [default: 80; for a segmenter, 60]")
def prepare(
    model: str,
    truth: Truth,
    output: Path,
    validation: tuple[Path, ...],
    seed: int,
    teachers: tuple[str, ...],
    quality: int | None,
) -> None:
    """Pack the pages of FOLDERS as training sees them, into a few small files. Then train on their folder."""
    from ..runtime.threads import usable_cores
    from ..training import preparing
    from ..training.ink.labelling import Labelling
    from ..training.split import split_pages

    task = "binarize" if model == "binarizer" else "segment"
    split = split_pages(truth.pages(task), seed, find_pages(validation, task))
    with _threads(usable_cores()):
        packs = preparing.prepare(task, split, output, seed, Labelling(teachers or ("default",)), quality)
    click.echo(f"{output}: {sum(pack.stat().st_size for pack in packs) / 2**20:.1f} MiB, up to {packs[-1].name}")


def _threads(count: int) -> AbstractContextManager[None]:
    """Return a context in which torch has so many threads. OpenCV gets one, since windows are too small to share."""
    import cv2

    from ..runtime.threads import torch_threads

    cv2.setNumThreads(1)
    return torch_threads(count)


def _pages(task: str, truth: Truth, training: Training) -> AbstractContextManager["Split"]:
    """Return a context with the pages to train and to validate on, which may be prepared ones."""
    from ..training.packs import packs_in, unpacked
    from ..training.split import split_pages

    if not (prepared := [folder for folder in truth.folders if packs_in(folder)]):
        return nullcontext(split_pages(truth.pages(task), training.seed, find_pages(training.validation, task)))
    if len(prepared) < len(truth.folders) or truth.mets or training.validation:
        raise click.UsageError(f"{prepared[0]} holds prepared pages, which go with no others; prepare them together")
    return unpacked(prepared, task)


def _run(
    trainer: Trainer,
    task: str,
    truth: Truth,
    training: Training,
    teachers: tuple[str, ...] = (),
    weak_pages: int | None = None,
    **own: object,
) -> None:
    """`own` are the task's own changes to the recipe."""
    deadline = time.monotonic() + 60 * (training.slice_minutes or math.inf)
    from ..runtime.devices import select_device
    from ..training.loop import Options, PausedError
    from ..training.sizing import shared_cores
    from ..training.trainer import Request

    device = select_device(training.device)
    threads, workers = shared_cores(device, training.threads)
    budget = Options(
        max_minutes=training.max_minutes or (None if training.max_steps else DEFAULT_MINUTES),
        max_steps=training.max_steps,
        seed=training.seed,
        device=str(device),
        resume=training.resume or bool(training.slice_minutes),
        validations=training.validations,
        patience=training.patience,
        keep_last=training.keep_last,
        workers=workers if training.workers is None else training.workers,
        deadline=deadline,
    )
    chosen = {"batch_size": training.batch_size, "learning_rate": training.learning_rate} | own
    recipe = {name: value for name, value in chosen.items() if value is not None}
    request = Request(task, training.architecture, training.settings, recipe, training.start, teachers, weak_pages)
    try:
        with _pages(task, truth, training) as split, _threads(threads):
            progress = trainer(request, split, training.output, budget)
    except PausedError as pause:
        click.echo(f"{pause}; repeat the command to go on")
        raise SystemExit(PAUSED) from None
    by_masks = task == "binarize" and not any(is_page_file(part.page.truth) for part in split.validation)
    _conclude(progress, "F-measure" if by_masks else "score", training.output)


def _conclude(progress: "Progress", measure: str, output: Path) -> None:
    """Print the figures before and after, and warn if fine-tuning did not help."""
    from ..training.task import fallen, score

    before, best = progress.before, progress.best
    if not before:
        if len(best) > 1:
            print_table(["figure", "reached"], best.items())
        click.echo(f"{output}: {measure} {score(best):.2f} on the data set aside")
        return
    after = best if progress.best_step else progress.last
    if len(before) > 1 or progress.checked_before:
        rows = [[name, "set aside", value, after[name]] for name, value in before.items()]
        if progress.best_step:
            checked = progress.checked_before.items()
            rows += [[name, "training", value, progress.checked_best[name]] for name, value in checked]
        print_table(["figure", "pages", "before", "after" if progress.best_step else "last step"], rows)
    click.echo(f"{output}: {measure} {score(before):.2f} before, {score(after):.2f} after, on the data set aside")
    if not progress.best_step:
        click.echo(f"Warning: no step was better without a loss; {output} has the starting weights.", err=True)
    elif fallen(best, before) or fallen(progress.checked_best, progress.checked_before):
        click.echo("Warning: fine-tuning made it worse, at least in part.", err=True)
