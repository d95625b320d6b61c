"""The pages that `--pages` asks for, by the IDs that the report gives them."""

import csv
import logging
import os
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path

from ..formats.ledger import Stored
from ..runtime.files import name_key, read_text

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
        """Return the numbers that are wanted of each file.

        A value is an ID, a list of IDs, or a file with such a list.
        """
        wanted: dict[Path, set[int | None]] = defaultdict(set)
        for value in values:
            is_file = not self._find(value) and os.path.exists(value) and not os.path.isdir(value)  # noqa: PTH110, PTH112
            for name in self._names(read_text(Path(value)) if is_file else value):
                if place := self._find(name):
                    wanted[place[0]].add(place[1])
                elif name_key(name) in self._gone:
                    log.warning("%s: is left out, since its scan is gone", name)
                elif is_file:
                    fail(f"{value}: {name!r:.200} is not the ID of a page of these scans")
                else:
                    fail(f"--pages: {name!r} is neither a file nor the ID of a page of these scans")
        return wanted

    def _names(self, text: str) -> Iterator[str]:
        """Yield the IDs in the text. A line that is an ID as a whole is not split at its commas."""
        for line in text.splitlines():
            whole = [name for name in (line, line.strip()) if self._find(name) or name_key(name) in self._gone]
            yield from whole[:1] or filter(None, map(str.strip, next(csv.reader([line]))))

    def _find(self, name: str) -> Place | None:
        if (key := name_key(name)) in self._recorded:
            return self._recorded[key]
        if key in self._files:
            return self._files[key], None
        if (numbered := re.fullmatch(r"(.*)_(\d{4,})", key)) and numbered[1] in self._files:
            return self._files[numbered[1]], int(numbered[2])
        return None
