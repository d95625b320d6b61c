"""Filling in what the ledgers of earlier releases lack. The first format had only the fields up to `problem`."""

import os
import re
from functools import cache
from pathlib import Path
from typing import Any

from ..runtime.files import file_checksum

UNKNOWN_SCAN = "unknown"  # No scan has this checksum, so the result counts as made from another one.
COPYING_SECONDS = 60  # A scan may be so much younger than its result because both were copied.

Values = dict[str, Any]  # a line of the ledger


def migrated(folder: Path, records: dict[str, Values]) -> dict[str, Values]:
    """Return those of the folder's records that lack something, by name, with all that today's have."""
    content, changed = cache(file_checksum), {}
    for name, old in records.items():
        new, file, scan = dict(old), folder / name, Path(os.path.normpath(folder / old["scan"]))
        if not old.get("ending"):
            new |= {"ending": _ending(old, records), "copy": ""}
        if old.get("options") is None:
            new["options"] = _evident_options(file, old["role"])
        if old.get("checksum") and not old.get("scan_checksum") and old["role"] != "book":
            new["scan_checksum"] = (_is_older(scan, file) and content(scan)) or UNKNOWN_SCAN
        if new != old:
            changed[name] = new
    _name_copies(folder, [values for name, values in changed.items() if not records[name].get("ending")])
    return changed


def _ending(record: Values, records: dict[str, Values]) -> str:
    """Return the suffix, or both suffixes of a picture such as `a.overlay.png` that goes with `a.xml`."""
    name = Path(record["name"])
    is_single = record["role"] != "picture" or records.get(f"{name.stem}.xml", {}).get("scan") == record["scan"]
    return name.suffix if is_single else Path(name.stem).suffix + name.suffix


def _name_copies(folder: Path, records: list[Values]) -> None:
    """Note the picture that each layout names in place of its scan, in the records of both."""
    layouts = {values["name"]: values for values in records if values["role"] == "layout"}
    for picture in records:
        if picture["role"] == "picture" and (ending := picture["ending"]) not in (".classes.png", ".overlay.png"):
            layout = layouts.get(picture["name"].removesuffix(ending) + ".xml")
            if layout and (ending == ".scan.png" or _is_alto(folder / layout["name"])):
                layout["copy"] = picture["copy"] = ending


def _evident_options(file: Path, role: str) -> dict[str, str]:
    """Return the options that the result itself shows."""
    if role == "layout" and _is_alto(file):
        return {"--format": "alto"}
    return {"--format": "tiff"} if role == "binarization" and file.suffix == ".tif" else {}


def _is_alto(file: Path) -> bool:
    return os.access(file, os.R_OK) and bool(re.search(rb"<(\w+:)?alto\b", file.read_bytes()))


def _is_older(scan: Path, result: Path) -> bool:
    """Tell by their times whether the result can have been made from this scan."""
    try:
        return scan.stat().st_mtime < result.stat().st_mtime + COPYING_SECONDS
    except OSError:
        return False
