"""`ocrd-saebin report`."""

from collections.abc import Sequence
from pathlib import Path

import click

from ..report.flags import GONE, MIN_CONFIDENCE
from .options import FILE, FOLDER, SHARE
from .output import Failures

NAMED = 5  # A warning names at most so many scans.


@click.command()
@click.argument("folders", nargs=-1, type=FOLDER)
@click.option("-m", "--mets", type=FILE, default="mets.xml", show_default=True, help="The workspace's METS file.")
@click.option("-I", "--input-file-grp", "group", metavar="FILEGRP",
              help="The workspace's results. Of several, joined by commas, the last with a page is shown.")  # fmt: skip
@click.option("-o", "--output", type=FOLDER, required=True, help="The folder for the site.")
@click.option("--min-confidence", type=SHARE, default=MIN_CONFIDENCE, show_default=True, help="Flag pages below this.")
def report(folders: Sequence[Path], mets: Path, group: str | None, output: Path, min_confidence: float) -> None:
    """Write a static site that shows which pages to look at.

    Give the output FOLDERS of `binarize` and `segment`, or a file group of a workspace.
    """
    if bool(folders) == bool(group):
        raise click.UsageError("give either the folders of the results, or a workspace's file group with -I")
    from ..report.build import build_report
    from ..report.folders import in_folders
    from ..report.workspaces import in_workspace

    volume = in_workspace(mets, group.split(",")) if group else in_folders(folders)
    rows = build_report(volume, output, min_confidence)
    failures = Failures()
    for row in rows:
        if row.is_unreadable:
            failures.note(row.problem)
    if gone := sum(GONE in row.flags for row in rows):
        click.echo(f"Warning: the scan is gone for {gone} of the pages; the report names them", err=True)
    if unseen := volume.unseen.scans:
        more = f", and {len(unseen) - NAMED} more that the report names" if len(unseen) > NAMED else ""
        click.echo(f"Warning: no run has seen {'; '.join(unseen[:NAMED])}{more}", err=True)
    click.echo(f"{output / 'index.html'}: {sum(bool(row.flags) for row in rows)} of {len(rows)} pages flagged")
    failures.finish()
