"""Finding models by name, without importing torch."""

import os
from importlib.resources import files
from pathlib import Path

from ..errors import InputError

SUFFIX = ".safetensors"
TASKS = ("binarize", "segment")
UNFINISHED = (".checkpoint", ".partial")  # the suffixes of files that start like a model


def bundled_folder(task: str) -> Path:
    return Path(str(files("ocrd_saebin.models"))) / task


def installed_models(task: str) -> dict[str, Path]:
    """Return the models of all `_folders` by their names, which are the files' without the usual suffix."""
    paths = (path for folder in reversed(_folders(task)) for path in sorted(folder.glob("*"), reverse=True))
    return {path.name.removesuffix(SUFFIX): path for path in paths if _is_model(path)}


def find_model(model: str | os.PathLike[str], task: str) -> Path:
    """Return the file at a path, or that of an installed model by its name, with or without the usual suffix."""
    name = os.fspath(model)
    installed = [folder / file for folder in _folders(task) for file in (name, name + SUFFIX)]
    for path in [Path(name).expanduser(), *installed]:
        if path.is_file():
            return path
    raise InputError(f"{name}: no such model; {available(task)}")


def available(task: str) -> str:
    """Return advice for an error message."""
    return f"give the path of a {SUFFIX} file or one of: {', '.join(sorted(installed_models(task)))}"


def _folders(task: str) -> list[Path]:
    """Return the places where `ocrd resmgr` installs, in OCR-D's order of precedence, and then the package."""
    executable = f"ocrd-saebin-{task}"
    data_home = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")
    return [
        *map(Path, filter(None, os.environ.get(f"OCRD_SAEBIN_{task.upper()}_PATH", "").split(os.pathsep))),
        data_home / "ocrd-resources" / executable,
        Path("/usr/local/share/ocrd-resources") / executable,
        bundled_folder(task),
    ]


def _is_model(path: Path) -> bool:
    """Return whether a file has a model's suffix or starts like one: `ocrd resmgr` installs under any name."""
    if path.name.startswith("."):  # such as the `._NAME` in which macOS keeps a file's attributes
        return False
    if path.suffix == SUFFIX:
        return True
    if path.suffix in UNFINISHED or not path.is_file() or not os.access(path, os.R_OK):
        return False
    with path.open("rb") as file:
        return file.read(9)[4:] == b"\0\0\0\0{"  # the length of a JSON header in eight bytes, and its brace
