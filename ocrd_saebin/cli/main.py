"""The entry point. Subcommands are imported on demand, and bad input ends in a message, not a traceback."""

import logging
from importlib import import_module
from typing import Any

import click
from tqdm.contrib.logging import logging_redirect_tqdm

from ..errors import InputError, UnwritableFolderError, one_line
from ..imaging.decoding import own_the_image_limits
from ..runtime.memory import keep_freed_memory

COMMANDS = (
    "binarize",
    "segment",
    "straighten",
    "workspace",
    "tables",
    "train",
    "evaluate",
    "report",
    "models",
    "demo",
    "register",
)
RESEARCH_MODULES = ("doxapy", "scipy", "skimage", "sklearn")


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, name: str) -> click.Command | None:
        return getattr(import_module(f"{__package__}.{name}"), name) if name in COMMANDS else None

    def invoke(self, ctx: click.Context) -> Any:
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
        except ModuleNotFoundError as error:
            if (error.name or "").partition(".")[0] not in RESEARCH_MODULES:
                raise
            raise click.ClickException(f"this needs {error.name}: install the package's `research` extra") from error


@click.group(cls=Commands)
@click.version_option(package_name="ocrd_saebin")
def main() -> None:
    """Binarize, segment and straighten scans of historical documents, and train and score the models that do it."""
    keep_freed_memory()
    own_the_image_limits()
