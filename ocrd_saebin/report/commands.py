"""Shell commands that do a step again for some pages. They hold for the folder in which the report was made."""

import json
import os
import shlex
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..formats.ledger import Options
from ..imaging.documents import ScanPage

BINARIZE, SEGMENT = "binarize", "segment"
GO_ON = "OCRD_MISSING_OUTPUT=SKIP OCRD_MAX_MISSING_OUTPUTS=1"  # or a few unreadable pages end the run, unsaved
FOR_EDITING = "-o to-correct --format alto"


@dataclass(frozen=True)
class Command:
    """One page's share in a command, quoted for the shell. Pages whose other parts agree join `input` and `page`."""

    head: str
    input: str = ""
    tail: str = ""
    page_option: str = ""
    page: str = ""


@dataclass(frozen=True)
class FolderStep:
    task: str
    is_due: bool  # whether its result is missing, or was made from another scan
    page_id: str
    input: Path
    output: Path
    options: Options
    overwrite: bool = False

    def value(self, parameter: str) -> Any:
        return self.options.get(f"--{parameter}")

    def command(self, changes: Mapping[str, float]) -> Command:
        """It works in place, since the commands keep corrections and make backups. False switches off."""
        options = dict(self.options)
        for name, new in changes.items():
            flag = name.replace("_", "-")
            options.pop(f"--{flag}", None)
            options |= {f"--no-{flag}": None} if new is False else {f"--{flag}": f"{new:g}"}
        words = [word for pair in options.items() for word in pair if word is not None]
        tail = shlex.join([*words, *(["--overwrite"] if self.overwrite else [])])
        output = f"-o {_path(self.output)} {tail}".strip()
        return Command(f"ocrd-saebin {self.task}", _path(self.input), output, "--pages", shlex.quote(self.page_id))


@dataclass(frozen=True)
class WorkspaceStep:
    task: str
    is_due: bool
    page_id: str
    mets: Path
    input: str  # file groups
    output: str
    spare: str  # one that does not exist yet
    parameters: Mapping[str, Any]

    def value(self, parameter: str) -> Any:
        return self.parameters.get(parameter)

    def command(self, changes: Mapping[str, float]) -> Command:
        """A page that has a result gets its next one in the spare group, since a processor makes no backup."""
        words = ["-I", self.input, "-O", *([self.output] if self.is_due else [self.spare, "--overwrite"])]
        for name, value in {**self.parameters, **changes}.items():
            words += ["-P", name, value if isinstance(value, str) else json.dumps(value)]
        head = f"{GO_ON} ocrd-saebin-{self.task} -m {_path(self.mets)} {shlex.join(words)}"
        return Command(head, page_option="--page-id", page=shlex.quote(self.page_id))


Step = FolderStep | WorkspaceStep


def for_editing(scan: ScanPage) -> Command:
    """It writes the page and its layout as eScriptorium takes them."""
    if not scan.number:
        return Command("ocrd-saebin segment", _path(scan.path), FOR_EDITING)
    page = shlex.quote(f"{scan.path.stem}_{scan.number:04d}")
    return Command(f"ocrd-saebin segment {_path(scan.path)}", "", FOR_EDITING, "--pages", page)


def _path(path: Path) -> str:
    relative = os.path.relpath(path)
    return shlex.quote(f"./{relative}" if relative.startswith("-") else relative)
