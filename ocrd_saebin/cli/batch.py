"""The options and the last line of the commands that turn folders of scans into folders of results."""

from pathlib import Path

import click

from ..folders.job import Batch, Job
from ..folders.results import ResultFolder
from ..folders.run import Run
from ..imaging.polarity import POLARITIES
from . import options
from .output import Failures

common = options.together(
    click.argument("inputs", metavar="FILES_OR_DIRS...", nargs=-1, required=True, type=click.Path(path_type=Path)),
    click.option("-o", "--output", type=options.FOLDER, required=True, help="The folder for the results."),
    click.option("--skip-existing", is_flag=True,
                 help="Leave a file that is in a result's way alone.  [default: keep it as NAME.1.bak]"),
    click.option("-m", "--model", default="default", show_default=True, help="An installed model's name, or a path."),
    click.option("--dpi", type=options.POSITIVE, help="The scans' resolution.  [default: from their metadata]"),
    click.option("--polarity", type=click.Choice(POLARITIES), default="auto", show_default=True),
    options.max_megapixels,
    options.hardware,
    options.gathered(Batch, "batch"),
)  # fmt: skip


def process(batch: Batch, folder: ResultFolder, job: Job) -> None:
    """Do the pages, print how they went, and exit with 1 if any failed."""
    failures = Failures()
    run = Run(batch, folder, job, failures.note)
    try:
        run.process()
    finally:
        skipped = f"{run.outcomes['skipped']} skipped, " if batch.skip_existing else ""
        click.echo(
            f"{run.outcomes['written']} written, {run.outcomes['reused']} reused, {skipped}{failures.count} failed"
        )
    failures.finish()
