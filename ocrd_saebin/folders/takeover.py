"""Records of release 2867f0e, which have the scan's checksum only as a part of their fingerprint.

The other parts are nearly always the defaults or those of this run, so the scan is found by trying them.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path

from ..formats.layoutfile import CLASS_MAP, OVERLAY, SCAN_COPY, xml_format
from ..formats.ledger import Role, Stored
from ..imaging.polarity import POLARITIES
from .job import fingerprint
from .matching import Checksums

VERSION = "0.1.0"
DEFAULT_MODELS = (
    "7e6b5a53bd3aef8f8939d6dc0131322f8d93b341dcc3e036fa0567da127e0ac2",
    "20491f288547004c5d36e6e12664b0cee784041e23736ab65adb65149e7e5090",
)
ANOTHER_SCAN = "unknown"  # in place of the checksum of a scan that is not the one at the record's path
COPYING_SECONDS = 60  # by which a scan may be younger than its result because both were copied
BLIND_SEARCHES = 3  # records for which all options are tried on all scans

Guess = tuple[object, object]  # a recipe and a job's settings


def guesses(role: Role, model: str | None = None, dpi: float | None = None, settings: object = None) -> list[Guess]:
    """The likely options, and those of this run."""
    usual: list[object] = [[percent / 100, "weighted"] for percent in (50, *range(1, 100))]
    if role != Role.BINARIZATION:
        names = "file_format", "padding", "find_lines", "orient", "reading_direction", "class_map", "overlay"
        values = (
            ["page", "alto"],
            [4],
            [True, False],
            [True, False],
            ["left-to-right", "right-to-left"],
            [False],
            [False],
        )
        usual = [dict(zip(names, choices, strict=True)) for choices in product(*values)]
    models = dict.fromkeys(filter(None, [DEFAULT_MODELS[role != Role.BINARIZATION], model]))
    recipes = [[VERSION, *parts] for parts in product(models, dict.fromkeys([dpi, None]), POLARITIES)]
    return [(recipe, tried) for tried in filter(None, [settings, *usual]) for recipe in recipes]


def taken_over(
    results: Sequence[Stored], tries: Sequence[Guess], scans: Collection[Path], content: Checksums
) -> list[Stored]:
    """The results of one command, with all that today's records have. Only these scans are read."""
    results = _with_endings(results)
    unknown = [i for i, one in enumerate(results) if one.record.scan_checksum in ("", ANOTHER_SCAN) and one.exists()]
    namesakes = defaultdict(list)
    for scan in scans if unknown else []:
        namesakes[scan.name].append(scan)
    proven: list[Guess] = []

    def likely(stored: Stored) -> list[Path]:
        if stored.scan.exists():
            return [stored.scan] if stored.scan in scans else []
        return sorted(namesakes[stored.scan.name], key=lambda scan: scan.parent.name != stored.scan.parent.name)

    def recognize(index: int, candidates: Iterable[Path], among: Sequence[Guess]) -> bool:
        record = results[index].record
        image = "" if record.role == Role.BINARIZATION else record.copy or record.scan
        for scan, (recipe, settings) in product(candidates, among):
            if fingerprint(recipe, content(scan), record.frame, settings, image) == record.made_from:
                made_from = fingerprint(recipe, content(scan), record.frame, settings, record.copy)
                results[index] = _with(results[index], made_from=made_from, scan_checksum=content(scan))
                if (recipe, settings) not in proven:
                    proven.append((recipe, settings))
                return True
        return False

    unknown = [index for index in unknown if not recognize(index, likely(results[index]), [*proven, *tries])]
    unknown = [index for index in unknown if results[index].scan in scans or not results[index].scan.exists()]
    known = {stored.record.scan_checksum for stored in results}
    unmatched = [scan for scan in scans if content(scan) not in known] if unknown else []
    for number, index in enumerate(unknown):
        among = proven or (tries if number < BLIND_SEARCHES else [])
        if not recognize(index, unmatched, among) and not results[index].record.scan_checksum:
            for scan in likely(results[index])[:1]:
                # Where no options are known, as with a model of the user's own, only the files' times tell.
                is_same = not proven and _age(scan) > _age(results[index].file) - COPYING_SECONDS
                results[index] = _with(results[index], scan_checksum=content(scan) if is_same else ANOTHER_SCAN)
    return results


def _with_endings(results: Sequence[Stored]) -> list[Stored]:
    """Each with its `ending`, and with the `copy` that its page's layout names."""
    layouts = {(stored.stem, stored.scan): stored for stored in results if stored.record.role == Role.LAYOUT}

    def ending(stored: Stored) -> str:
        is_double = stored.record.role == Role.PICTURE and (stored.stem, stored.scan) not in layouts
        return (stored.stem.suffix if is_double else "") + stored.file.suffix

    def copies(old: Iterable[Stored]) -> Iterator[tuple[Path, str]]:
        for one in old:
            if one.record.role == Role.PICTURE and one.record.ending not in (CLASS_MAP, OVERLAY):
                layout = layouts.get((one.stem, one.scan))
                if one.record.ending == SCAN_COPY or (layout and xml_format(layout.file) == "alto"):
                    yield one.stem, one.record.ending

    old = {stored.file: _with(stored, ending=ending(stored)) for stored in results if not stored.record.ending}
    named = dict(copies(old.values()))
    old = {file: _with(stored, copy=named.get(stored.stem, "")) for file, stored in old.items()}
    return [old.get(stored.file, stored) for stored in results]


def _with(stored: Stored, **changes: object) -> Stored:
    return replace(stored, record=replace(stored.record, **changes))  # type: ignore[arg-type]


def _age(path: Path) -> float:
    return -path.stat().st_mtime
