"""The pages that `--pages` asks for, by the IDs that the report gives them."""

import logging
import os
import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from ..formats.ledger import Stored
from ..runtime.files import NOT_UTF_8, name_key, read_text

SEPARATORS = re.compile(r"[,;\t]")

log = logging.getLogger(__name__)

Place = tuple[Path, int | None]  # a file, and the number of its page; None for all of them


def page_id(stem: Path, output: Path) -> str:
    return stem.relative_to(output).as_posix()


class Selection:
    """An ID is the name of a page's results without their endings, as it is in the output folder or as it would be."""

    def __init__(self, stems: Mapping[Path, Path], results: Sequence[Stored], output: Path) -> None:
        self._files = {name_key(page_id(stem, output)): path for path, stem in stems.items()}
        self._recorded = {
            name_key(page_id(stored.stem, output)): (stored.scan, stored.record.number)
            for stored in results
            if stored.scan in stems
        }
        self._gone = {name_key(page_id(one.stem, output)) for one in results if not one.has_scan()}

    def pages(self, values: Sequence[str], fail: Callable[[str], None]) -> dict[Path, set[int | None]]:
        """The numbers that are wanted of each file. A value is an ID, a list of IDs, or a file with such a list."""
        wanted: dict[Path, set[int | None]] = defaultdict(set)
        for value in values:
            is_file = not self._find(value) and os.path.exists(value) and not os.path.isdir(value)  # noqa: PTH110, PTH112
            for line in (read_text(Path(value)) if is_file else value).splitlines():
                for name in (
                    [line]
                    if self._find(line) or name_key(line) in self._gone
                    else filter(_bare, SEPARATORS.split(line))
                ):
                    if place := self._find(name):
                        wanted[place[0]].add(place[1])
                    elif name_key(_bare(name)) in self._gone:
                        log.warning("%s: is left out, since its scan is gone", _bare(name))
                    else:
                        fail(_unknown(_bare(name), value if is_file else ""))
        return wanted

    def _find(self, name: str) -> Place | None:
        for key in map(name_key, (name, _bare(name), _bare(name).replace("\\", "/"))):
            if key in self._recorded:
                return self._recorded[key]
            if key in self._files:
                return self._files[key], None
            if (numbered := re.fullmatch(r"(.*)_(\d{4,})", key)) and numbered[1] in self._files:
                return self._files[numbered[1]], int(numbered[2])
        return None


def _bare(name: str) -> str:
    """Without the spaces, quotes and empty cells that editors and spreadsheets put around it."""
    return name.strip().strip(",;").strip('"').strip().removeprefix("'")


def _unknown(name: str, file: str) -> str:
    if not file:
        return f"--pages: {name!r} is neither a file nor the ID of a page of these scans"
    advice = "; save the file as UTF-8" if NOT_UTF_8.search(name) else ""
    return f"{file}: {name!r:.200} is not the ID of a page of these scans{advice}"
