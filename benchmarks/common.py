"""Workspaces, timed processes, and tables in the docs."""

import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from subprocess import PIPE
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

import click
import psutil

from ocrd_saebin.formats.metswriter import create_workspace
from ocrd_saebin.runtime.files import write_atomically

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("DATA", ROOT.parent / "shared/data")).resolve()
# This folder holds the test pages that DATA only lists.
LISTED = Path(os.environ.get("LISTED", ROOT / "data/listed")).resolve()
REHEARSAL = int(os.environ.get("REHEARSAL", 0))  # If this is set, no set has more pages, and the docs stay as they are.
RUNS = ROOT / "runs"
POLLING = 0.5  # seconds
IN_FLOATS = "env OCRD_SAEBIN_FLOAT32=true "  # A command that follows this runs in float32.
TEST_SETS = ("hdibco2016", "dibco2017", "hdibco2018")

Page = TypeVar("Page")
Part = Callable[[Path], None]


@dataclass(frozen=True)
class Usage:
    seconds: float
    peak_megabytes: float


def environment() -> dict[str, str]:
    """Return an environment with this Python's executables and Debian's Tesseract models, where failed pages abort."""
    models = [str(path.parent) for path in Path("/usr/share/tesseract-ocr").glob("*/tessdata/frk.traineddata")]
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    tessdata = {"TESSDATA_PREFIX": models[0]} if models else {}
    return {**tessdata, **os.environ, "PATH": path, "OCRD_MISSING_OUTPUT": "ABORT"}


def sample(pages: Sequence[Page]) -> list[Page]:
    """Return the pages, or in a rehearsal the first few."""
    return list(pages[: REHEARSAL or None])


def files_in(folder: Path, pattern: str) -> list[Path]:
    """Return a `sample` of the files in a folder below DATA or LISTED."""
    if files := sorted(folder.glob(pattern)):
        return sample(files)
    raise click.ClickException(f"{folder} holds no pages; set {'LISTED' if folder.is_relative_to(LISTED) else 'DATA'}")


def workspace(folder: Path, scans: Sequence[Path]) -> Path:
    (folder / "OCR-D-IMG").mkdir(parents=True)
    copies = [folder / "OCR-D-IMG" / f"{number:04d}{scan.suffix}" for number, scan in enumerate(scans)]
    for scan, copy in zip(scans, copies, strict=True):
        shutil.copyfile(scan, copy)
    create_workspace(folder / "mets.xml", copies)
    return folder


def run(folder: Path, command: str) -> Usage:
    """Run a command, and return its time and its memory: the largest process's peak and the others' own."""
    # A child starts with its parent's peak memory on record, so a fresh, small Python stands in between.
    waiter = "import os, sys; _, status, usage = os.wait4(os.spawnvp(os.P_NOWAIT, sys.argv[1], sys.argv[1:]), 0)"
    waiter += "; print(usage.ru_maxrss); sys.exit(status != 0)"
    arguments, start, others = [sys.executable, "-S", "-c", waiter, *command.split()], time.monotonic(), 0
    with subprocess.Popen(arguments, cwd=folder, env=environment(), stdout=PIPE, stderr=PIPE, text=True) as process:
        while process.returncode is None:
            try:
                output, errors = process.communicate(timeout=POLLING)
            except subprocess.TimeoutExpired:
                others = max(others, _bytes_beside_the_largest(process.pid))
    if process.returncode:
        raise RuntimeError(f"{command} failed:\n{errors[-2000:]}")
    return Usage(time.monotonic() - start, (int(output.split()[-1]) * 1024 + others) / 1e6)


def _bytes_beside_the_largest(pid: int) -> int:
    with suppress(psutil.Error):
        processes = [each.memory_full_info() for each in psutil.Process(pid).children(recursive=True)]
        return sum(each.uss for each in sorted(processes, key=lambda each: each.rss)[:-1])
    return 0


def publish(name: str, header: Sequence[str], rows: Iterable[Sequence[Any]], into_docs: bool = True) -> None:
    """Print a Markdown table, and put it between the markers of that name in docs/results.md."""
    cells = [[f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row] for row in rows]
    table = "".join(f"| {' | '.join(line)} |\n" for line in [header, ["---"] * len(header), *cells])
    print(table, flush=True)
    if REHEARSAL or not into_docs:
        return
    page = ROOT / "docs/results.md"
    text, count = re.subn(f"(?s)(<!-- {name} -->\n).*?(<!-- end -->)", lambda m: m[1] + table + m[2], page.read_text())
    if count != 1:
        raise RuntimeError(f"{page} has no marker for {name}")
    write_atomically(page, text.encode())


def run_parts(description: str, *parts: Part, on_request: Sequence[Part] = ()) -> None:
    """Run the parts that the command line names, or else all but those on request, each in a temporary folder."""
    by_name = {part.__name__: part for part in (*parts, *on_request)}

    @click.command(help=description)
    @click.argument("names", nargs=-1, type=click.Choice(list(by_name)))
    def main(names: tuple[str, ...]) -> None:
        for part in [by_name[name] for name in names] or parts:
            with TemporaryDirectory() as folder:
                part(Path(folder))

    main()
