"""The options that say where the ground truth is, for `train` and `evaluate`."""

from dataclasses import dataclass
from pathlib import Path

import click

from ..formats.groundtruth import LabelledPage, find_pages, labelled_pages
from . import options
from .options import FILE, FOLDER


@dataclass(frozen=True)
class Truth:
    folders: tuple[Path, ...]
    mets: Path | None
    image_group: str | None
    gt_group: str | None

    def pages(self, task: str) -> list[LabelledPage]:
        """Return the pages of the folders and of the METS file. A folder that is given twice counts twice."""
        if not self.mets and (self.image_group or self.gt_group):
            raise click.UsageError("--image-group and --gt-group need --mets")
        if not self.mets and not self.folders:
            raise click.UsageError("give folders of ground truth, or --mets")
        pages = find_pages(self.folders, task)
        if self.mets:
            pages += labelled_pages(self.mets, self.image_group, self.gt_group, task)
        if not pages:
            raise click.ClickException(f"{self.mets}: no page has ground truth")
        return pages


truth_options = options.together(
    click.argument("folders", nargs=-1, type=FOLDER),
    click.option("--mets", type=FILE, help="Also take the pages of this export or workspace."),
    click.option("--image-group", metavar="FILEGRP", help="Its file group with the scans, if that is not evident."),
    click.option("--gt-group", metavar="FILEGRP", help="Its file group with the ground truth, if that is not evident."),
    options.gathered(Truth, "truth"),
)
