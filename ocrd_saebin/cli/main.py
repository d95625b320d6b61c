"""The entry point. Subcommands are imported on demand, and bad input ends in a message, not a traceback."""

import logging
import sys
from importlib import import_module
from typing import Any

import click

from ..errors import InputError, UnwritableFolderError, one_line

COMMANDS = {
    "binarize": "Write a black-and-white image of each page.",
    "segment": "Write each page's regions, lines, tables and reading order.",
    "straighten": "Write each page upright, deskewed and cropped.",
    "workspace": "Make an OCR-D workspace of images and PDFs.",
    "tables": "Write the tables of recognized pages as CSV.",
    "train": "Train or fine-tune a model.",
    "evaluate": "Score models or results against ground truth.",
    "report": "Write a static site that shows which pages to look at.",
    "models": "List the installed models.",
    "demo": "Run both processors and the report on a few pages.",
    "register": "Make the processors known to OCR-D's Processing Server.",
}
RESEARCH_MODULES = ("doxapy", "scipy", "skimage", "sklearn")


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, name: str) -> click.Command | None:
        return getattr(import_module(f"{__package__}.{name}"), name) if name in COMMANDS else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """List the commands without importing them, which takes over a second."""
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def invoke(self, ctx: click.Context) -> Any:
        from tqdm.contrib.logging import logging_redirect_tqdm

        log = logging.getLogger("ocrd_saebin")
        log.setLevel(logging.INFO)
        log.handlers, log.propagate = [logging.StreamHandler()], False
        try:
            with logging_redirect_tqdm([log]):
                return super().invoke(ctx)
        except BrokenPipeError:
            raise
        except (InputError, OSError, UnwritableFolderError) as error:
            raise click.ClickException(one_line(error)) from error
        except UnicodeEncodeError as error:
            if sys.getfilesystemencoding() == "utf-8":
                raise
            raise click.ClickException(f"{error.object}: the locale cannot spell this; set PYTHONUTF8=1") from error
        except ModuleNotFoundError as error:
            if (error.name or "").partition(".")[0] not in RESEARCH_MODULES:
                raise
            raise click.ClickException(f"this needs {error.name}: install the package's `research` extra") from error


@click.group(cls=Commands)
@click.version_option(package_name="ocrd_saebin")
def main() -> None:
    """Binarize, segment and straighten scans of historical documents, and train and score the models that do it."""
    from ..imaging.decoding import own_the_image_limits
    from ..runtime.memory import keep_freed_memory

    keep_freed_memory()
    own_the_image_limits()
