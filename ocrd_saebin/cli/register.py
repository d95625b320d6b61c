"""`ocrd-saebin register`."""

import json
from importlib.resources import files
from pathlib import Path

import click

from ..errors import reading
from ..runtime.files import write_atomically
from .options import FILE


@click.command()
@click.option("--file", "target", type=FILE, help="The list to add to.  [default: that of the installed `ocrd`]")
def register(target: Path | None) -> None:
    """Make our processors known to OCR-D's Processing Server, by adding them to its ocrd-all-tool.json."""
    target = target or Path(str(files("ocrd") / "ocrd-all-tool.json"))
    ours = json.loads((files("ocrd_saebin") / "ocrd-tool.json").read_bytes())["tools"]
    with reading(target, "list of tools"):
        tools = {**json.loads(target.read_bytes()), **ours} if target.exists() else ours
    write_atomically(target, json.dumps(tools, indent=1).encode())
    click.echo(f"{target}: lists {' and '.join(ours)}; restart the Processing Server")
