"""The one training loop: the budget, validation, early stopping, the best weights, checkpoints."""

import logging
import math
import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

from tqdm import tqdm

from ..errors import InputError
from ..networks.base import Network
from ..networks.modelfile import Model, save_model
from ..runtime.devices import select_device
from .checkpoint import Progress, checkpoint_path, load_checkpoint, save_checkpoint
from .learner import Learner
from .task import Task, fallen, score

log = logging.getLogger(__name__)

CHECKPOINT_SECONDS = 20
LOOKING_SECONDS = 2  # The loss is fetched only this often, since a GPU then runs out of work.


class PausedError(Exception):
    """The run has met its deadline, and can be resumed from its checkpoint."""


@dataclass(frozen=True)
class Options:
    max_minutes: float | None = None
    max_steps: int | None = None
    seed: int = 0
    device: str = "auto"
    resume: bool = False
    validations: int = 20  # They are spread evenly over the budget.
    patience: int = 8  # The run stops after so many validations without a better score.
    keep_last: bool = False  # Whether the latest weights are written, however they validate.
    workers: int = 0  # So many processes draw the next batches while the network learns.
    deadline: float = math.inf  # The run pauses when the `clock` has passed this.
    clock: Callable[[], float] = time.monotonic

    def resumes(self, output: Path) -> bool:
        """Return whether the run that writes this model file goes on from a checkpoint."""
        return self.resume and checkpoint_path(output).exists()

    def used(self, progress: Progress) -> float:
        """Return the share of the budget that is spent."""
        return max(progress.seconds / 60 / (self.max_minutes or math.inf), progress.step / (self.max_steps or math.inf))


def train(network: Network, task: Task, output: Path, options: Options, start: Model | None = None) -> Progress:
    """Train until the budget or the patience is spent. `output` always holds the best model so far.

    The `start` of a fine-tuning competes too, and gives way only to a model that is worse by none of its figures.
    """
    run = _Run(network, task, output, options, start.network if start else None)
    if options.resumes(output):
        run.progress = load_checkpoint(output, network, run.learner.optimizers, run.identity)
        log.info("resuming at step %d", run.progress.step)
    if start and not run.progress.best:
        run.progress.before = run.progress.best = task.validate(start, run.device)
        run.progress.checked_before = run.progress.checked_best = task.cross_check(start, run.device)
        run.save_best(start)
    run.finish()
    return run.progress


class _Run:
    def __init__(self, network: Network, task: Task, output: Path, options: Options, start: Network | None) -> None:
        self.network, self.task, self.output, self.options = network, task, output, options
        self.device = select_device(options.device)
        self.learner = Learner(network, task, self.device, start)
        self.progress = Progress()
        self.identity = {**vars(task.recipe), **task.describe(), "seed": options.seed}

    def finish(self) -> None:
        options, progress = self.options, self.progress
        start, checkpointed, looked = options.clock() - progress.seconds, -math.inf, -math.inf
        with (
            closing(self.learner.batches(options.seed, progress.step, options.workers)) as drawn,
            tqdm(total=100, desc=self.output.name, disable=None, bar_format="{l_bar}{bar}| {elapsed}{postfix}") as bar,
        ):
            while (used := options.used(progress)) < 1 and progress.stale < options.patience:
                self.learner.step(progress.step, used, *next(drawn))
                progress.step += 1
                progress.seconds = (now := options.clock()) - start
                reached = min(options.used(progress), 1.0)
                if now - looked > LOOKING_SECONDS:
                    bar.set_postfix_str(f"step {progress.step}, loss {self.checked_loss():.3f}", refresh=False)
                    bar.update(100 * reached - bar.n)
                    looked = now
                if int(reached * options.validations) > int(used * options.validations):
                    self.validate()
                    start = options.clock() - progress.seconds  # Validation is not part of the budget.
                if now - checkpointed > CHECKPOINT_SECONDS:
                    self.checkpoint()
                    checkpointed = now
                if now > options.deadline and reached < 1 and progress.stale < options.patience:
                    self.checkpoint()
                    raise PausedError(f"{self.output}: paused at step {progress.step}, {reached:.0%} of the budget")
        if not progress.last:  # The run was resumed with a budget that was spent before its first validation.
            self.validate()
        self.checkpoint()

    def checked_loss(self) -> float:
        """Wait for the device, and return the recent loss. This ends a run that has diverged, before it is saved."""
        if not math.isfinite(loss := self.learner.loss.item()):
            raise InputError(f"{self.output}: training diverged by step {self.progress.step}; lower the learning rate")
        return loss

    def validate(self) -> None:
        """Score the network, and write it to the model file if it is the best so far."""
        self.checked_loss()
        progress, model = self.progress, self.task.finished(self.network)
        progress.last = figures = self.task.validate(model, self.device)
        named = ", ".join(f"{name} {value:.2f}" for name, value in figures.items())
        log.info("step %d, %.1f min: validation %s", progress.step, progress.seconds / 60, named)
        if self.options.keep_last or not progress.best or score(figures) > score(progress.best):
            progress.stale = 0
            self.keep_unless_worse(model)
        else:
            progress.stale += 1
        self.checkpoint()

    def keep_unless_worse(self, model: Model) -> None:
        """Make the model the best, unless one of its figures has fallen below that before fine-tuning."""
        progress, may_be_worse = self.progress, self.options.keep_last
        if fallen(progress.last, progress.before) and not may_be_worse:
            return
        checked = self.task.cross_check(model, self.device) if progress.checked_before else {}
        if (names := fallen(checked, progress.checked_before)) and not may_be_worse:
            log.info("not kept, since it is worse on the training pages by: %s", ", ".join(names))
            return
        progress.best, progress.checked_best, progress.best_step = progress.last, checked, progress.step
        self.save_best(model)

    def save_best(self, model: Model) -> None:
        progress = self.progress
        minutes = round(progress.seconds / 60, 1) if progress.best_step else 0
        reached = {"steps": progress.best_step, "minutes": minutes, "validation": score(progress.best)}
        save_model(self.output, replace(model, training=self.identity | reached))

    def checkpoint(self) -> None:
        self.checked_loss()
        save_checkpoint(self.output, self.network, self.learner.optimizers, self.identity, self.progress)
