"""Finding models by name, without importing torch."""

import os
from importlib.resources import files
from pathlib import Path

from ..errors import InputError

SUFFIX = ".safetensors"
TASKS = ("binarize", "segment")


def bundled_folder(task: str) -> Path:
    return Path(str(files("ocrd_saebin.models"))) / task


def installed_models(task: str) -> dict[str, Path]:
    """By name, from the places where `ocrd resmgr` installs, in OCR-D's order of precedence, and from the package."""
    executable = f"ocrd-saebin-{task}"
    data_home = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")
    folders = [
        *map(Path, filter(None, os.environ.get(f"OCRD_SAEBIN_{task.upper()}_PATH", "").split(os.pathsep))),
        data_home / "ocrd-resources" / executable,
        Path("/usr/local/share/ocrd-resources") / executable,
        bundled_folder(task),
    ]
    return {path.stem: path for folder in reversed(folders) for path in sorted(folder.glob(f"*{SUFFIX}"))}


def find_model(model: str | os.PathLike[str], task: str) -> Path:
    """A path to a file, or the name of an installed model with or without its suffix."""
    name = os.fspath(model)
    if (path := Path(name).expanduser()).is_file():
        return path
    installed = installed_models(task)
    if name.removesuffix(SUFFIX) not in installed:
        raise InputError(f"{name}: no such model; {available(task)}")
    return installed[name.removesuffix(SUFFIX)]


def available(task: str) -> str:
    return f"give the path of a {SUFFIX} file or one of: {', '.join(sorted(installed_models(task)))}"
