"""`ocrd-saebin report`."""

from pathlib import Path

import click

from ..report.flags import MIN_CONFIDENCE
from .options import FILE, FOLDER
from .output import Failures


@click.command()
@click.option("-m", "--mets", type=FILE, default="mets.xml", show_default=True, help="The workspace's METS file.")
@click.option("-I", "--input-file-grp", "group", metavar="FILEGRP", required=True, help="The results to review.")
@click.option("-o", "--output", type=FOLDER, required=True, help="The folder for the site.")
@click.option("--min-confidence", type=click.FloatRange(0, 1), default=MIN_CONFIDENCE, show_default=True,
              help="Flag pages below this.")  # fmt: skip
def report(mets: Path, group: str, output: Path, min_confidence: float) -> None:
    """Write a static site that shows which pages to look at."""
    from ..report.build import build_report

    rows = build_report(mets, group, output, min_confidence)
    failures = Failures()
    for row in rows:
        if row.file and row.problem:
            failures.note(row.problem)
    click.echo(f"{output / 'index.html'}: {sum(bool(row.flags) for row in rows)} of {len(rows)} pages flagged")
    failures.finish()
