"""Shell commands that do a step again for some pages. They hold for the folder in which the report was made."""

import json
import os
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..formats.layoutfile import is_page_file, read_layout
from ..formats.ledger import Options
from ..formats.pagexml import parse_page
from ..imaging.decoding import ImageFile
from ..imaging.documents import ScanPage

BINARIZE, SEGMENT = "binarize", "segment"
STAGES = {BINARIZE: 1, SEGMENT: 2}  # Commands run in this order, since a step may read the result of an earlier one.
GO_ON = "OCRD_MISSING_OUTPUT=SKIP OCRD_MAX_MISSING_OUTPUTS=1"  # Without it, a few unreadable pages fail the run.
TO_CORRECT = Path("to-correct")
# A layout for an editor keeps these options of the one that the report shows.
KEPT_FOR_EDITING = set("--model --dpi --polarity --padding --reading-direction --no-orient --no-find-tables".split())

Changes = Mapping[str, float]  # new values by the parameters' names, where False switches off


@dataclass(frozen=True)
class Command:
    """One page's share in a command, quoted for the shell. Pages whose other parts agree join `input` and `page`."""

    head: str
    input: str = ""
    tail: str = ""
    page_option: str = ""
    page: str = ""
    stage: int = 0


@dataclass(frozen=True)
class FolderStep:
    task: str
    is_due: bool  # whether its result is missing, or was made from another scan
    page_id: str  # in the output folder
    input: Path
    output: Path
    options: Options
    file: Path | None = None  # its result
    is_corrected: bool = False
    spare = ""  # A second try needs no other place, since the commands make backups.

    def command(self, changes: Changes) -> Command:
        """Return the command that does the page again. Only a result that is due replaces a corrected one."""
        options = self.options | ({"--overwrite": None} if self.is_due and self.is_corrected else {})
        for name, new in changes.items():
            options.pop(f"--{name.replace('_', '-')}", None)
            options |= _option(name, new)
        command = folder_command(self.task, self.input, self.output, options)
        return replace(command, page_option="--pages", page=shlex.quote(self.page_id))

    def repair(self) -> list[Command]:
        """Return the commands that replace its result with a backup, or none if that can be read."""
        is_damaged = self.file and not _is_readable(self.file)
        return [replace(self, is_due=True, is_corrected=True).command({})] if is_damaged else []


@dataclass(frozen=True)
class WorkspaceStep:
    task: str
    is_due: bool
    page_id: str
    mets: Path
    input: str  # file groups
    output: str
    spare: str  # a group that does not exist yet, for a second try
    parameters: Mapping[str, Any]
    file: Path | None = None  # its PAGE file
    is_corrected = False  # METS does not tell, and a second try leaves the file alone.

    @property
    def options(self) -> Options:
        """The parameters as the folder commands take them."""
        parameters = dict(self.parameters)
        if (model := self.mets.parent / parameters.get("model", "")).is_file():
            parameters["model"] = model
        return {flag: value for pair in parameters.items() for flag, value in _option(*pair).items()}

    def command(self, changes: Changes) -> Command:
        """Return the command that adds a missing page to its group, or else writes it into the spare group."""
        return self._command([self.output] if self.is_due else [self.spare, "--overwrite"], changes)

    def repair(self) -> list[Command]:
        """Return the commands that replace its result, or none if that can be read.

        A processor makes no backup, so one is made first of a PAGE file, which may hold someone's corrections.
        """
        if not self.file:
            return []
        again = self._command([self.output, "--overwrite"], {})
        if not _is_readable(self.file):
            backup = next(path for number in count(1) if not (path := Path(f"{self.file}.{number}.bak")).exists())
            return (
                [Command(f"cp -n {shell_path(self.file)} {shell_path(backup)}"), again]
                if self.file.exists()
                else [again]
            )
        names = parse_page(self.file).xpath("*[local-name()='AlternativeImage']/@filename")
        own = [self.mets.parent / name for name in names if Path(name).parent.name == self.output]
        return [] if all(map(_is_readable, own)) else [again]

    def _command(self, output: list[str], changes: Changes) -> Command:
        words = ["-I", self.input, "-O", *output]
        for name, value in {**self.parameters, **changes}.items():
            words += ["-P", name, value if isinstance(value, str) else json.dumps(value)]
        head = f"{GO_ON} ocrd-saebin-{self.task} -m {shell_path(self.mets)} {shlex.join(words)}"
        return Command(head, page_option="--page-id", page=shlex.quote(self.page_id), stage=STAGES[self.task])


Step = FolderStep | WorkspaceStep


def folder_command(task: str, scans: Path, output: Path, options: Options) -> Command:
    words = [word for pair in options.items() for word in pair if word is not None]
    tail = f"-o {shell_path(output)} {shlex.join(words)}".strip()
    return Command(f"ocrd-saebin {task}", shell_path(scans), tail, stage=STAGES[task])


def for_editing(scan: ScanPage, subfolder: Path, options: Options) -> Command:
    """Return the command that writes the page and its layout as eScriptorium takes them."""
    kept = {flag: value for flag, value in options.items() if flag in KEPT_FOR_EDITING}
    command = folder_command(SEGMENT, scan.path, TO_CORRECT / subfolder, kept | {"--format": "alto"})
    if not scan.number:
        return command
    # Each file of several pages gets a line of its own, since `--pages` would leave out the other inputs.
    page = shlex.quote(scan.path.stem + scan.name_suffix)
    return replace(command, head=f"{command.head} {command.input}", input="", page_option="--pages", page=page)


def shell_path(path: Path) -> str:
    """Return the path from the current folder, as one word that no program takes for an option."""
    relative = os.path.relpath(path)
    return shlex.quote(f"./{relative}" if relative.startswith("-") else relative)


def _option(parameter: str, value: object) -> Options:
    name = parameter.replace("_", "-")
    if isinstance(value, bool):
        return {f"--{name}" if value else f"--no-{name}": None}
    return {f"--{name}": str(value)}


def _is_readable(result: Path) -> bool:
    try:
        read_layout(result) if is_page_file(result) else ImageFile(result).read()
    except InputError:
        return False
    return True
