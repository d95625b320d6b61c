"""The options and the last line of the commands that turn folders of scans into folders of results."""

from collections.abc import Callable
from pathlib import Path

import click

from ..folders.binding import LOOSE_PAGES, Binder
from ..folders.job import Batch, Job
from ..folders.results import ResultFolder
from ..folders.run import Outcome, Run
from ..formats.ledger import Options
from ..imaging.polarity import POLARITIES
from ..runtime.locks import locked
from ..runtime.memory import without_garbage_collection
from ..runtime.threads import one_thread_each
from . import options
from .output import Failures

NOT_ABOUT_RESULTS = ("inputs", "output", "pages", "skip_existing", "overwrite", "device", "threads")

common = options.together(
    click.argument("inputs", metavar="FILES_OR_DIRS...", nargs=-1, required=True, type=click.Path(path_type=Path)),
    click.option("-o", "--output", type=options.FOLDER, required=True, help="The folder for the results."),
    click.option("--pages", multiple=True, metavar="IDS_OR_FILE",
                 help="Do only these pages: the report's IDs joined by commas, or a file with one on each line."),
    click.option("--overwrite", is_flag=True, help="Replace corrected files too, and keep them as NAME.1.bak."),
    click.option("--skip-existing", is_flag=True, help="Replace no file, not even one made with other options."),
    click.option("-m", "--model", default="default", show_default=True, help="An installed model's name, or a path."),
    click.option("--dpi", type=options.POSITIVE, help="The scans' resolution.  [default: from their metadata]"),
    click.option("--polarity", type=click.Choice(POLARITIES), default="auto", show_default=True),
    options.max_megapixels,
    options.hardware,
    options.gathered(Batch, "batch"),
)  # fmt: skip


def process(batch: Batch, load: Callable[[], Job], as_pdf: bool = False) -> None:
    """Load the job, do the pages, print how they went, and exit with 1 if any failed."""
    if batch.overwrite and batch.skip_existing:
        raise click.UsageError("give either --overwrite or --skip-existing")
    context = click.get_current_context()
    context.with_resource(locked(batch.output))
    folder, failures = ResultFolder(batch.output / LOOSE_PAGES if as_pdf else batch.output), Failures()
    one_thread_each()
    with without_garbage_collection():
        job = load()
    run = Run(batch, folder, job, _chosen_options(), failures.note)
    try:
        tasks = run.process(context.command.name or "")
        if as_pdf:
            Binder(batch, folder, failures.note).bind(tasks)
    finally:
        always = {Outcome.WRITTEN, Outcome.REUSED, *([Outcome.SKIPPED] if batch.skip_existing else [])}
        counts = [f"{run.outcomes[each]} {each}" for each in Outcome if each in always or run.outcomes[each]]
        left_out = [f"{run.left_out} left out"] if run.left_out else []
        click.echo(", ".join([*counts, *left_out, f"{failures.count} failed"]))
    failures.finish()


def _chosen_options() -> Options:
    """Return the options that are not the defaults, so that the report can repeat the command from any folder."""
    context, chosen = click.get_current_context(), Options()
    for option in context.command.params:
        value = context.params.get(option.name or "")
        if option.name in NOT_ABOUT_RESULTS or value is None or value == option.to_info_dict()["default"]:
            continue
        if isinstance(value, bool):
            chosen[(option.opts if value else option.secondary_opts)[-1]] = None
        else:
            is_path = option.name == "model" and Path(value).is_file()
            chosen[option.opts[-1]] = str(Path(value).resolve() if is_path else value)
    return chosen
