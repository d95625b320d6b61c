"""Which page each earlier result belongs to. A scan is known by its content first, and only then by its path."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from ..formats.ledger import Stored
from ..imaging.documents import ScanPage

Checksums = Callable[[Path], str | None]  # of a scan's file as it is now
Group = list[Stored]  # the results that were made from one page of one scan


def match(stems: Mapping[ScanPage, Path], results: Iterable[Stored], content: Checksums) -> dict[ScanPage, Group]:
    """Return the results of each page. `stems` are those that the pages would get in an empty folder."""
    groups: dict[object, Group] = defaultdict(list)
    for stored in results:
        groups[stored.scan, stored.record.number, stored.record.scan_checksum].append(stored)
    matcher, strays = _Matcher(stems, content), list(groups.values())
    for rule in (matcher.unchanged, matcher.namesake, matcher.moved, matcher.renamed, matcher.changed):
        strays = [group for group in strays if not matcher.give(group, rule(group[0]))]
    return matcher.found


class _Matcher:
    """Each rule lists the pages that a result may belong to. The surest rule comes first."""

    def __init__(self, stems: Mapping[ScanPage, Path], content: Checksums) -> None:
        self.stems, self.content = stems, content
        self.found: dict[ScanPage, Group] = {page: [] for page in stems}
        self._by_path = {(page.path, page.number): page for page in stems}
        self._by_stem = {stem: page for page, stem in stems.items()}
        self._by_content: dict[object, list[ScanPage]] = defaultdict(list)

    def give(self, group: Group, pages: Iterable[ScanPage]) -> bool:
        """Give the results to the first page that has none with their endings."""
        endings = {stored.record.ending for stored in group}
        for page in pages:
            if not any(stored.record.ending in endings for stored in self.found[page]):
                self.found[page] += group
                return True
        return False

    def unchanged(self, stored: Stored) -> list[ScanPage]:
        page = self._by_path.get((stored.scan, stored.record.number))
        return [page] if page and self._is_made_from(stored, page.path) else []

    def namesake(self, stored: Stored) -> list[ScanPage]:
        """Return the page of the same name and content: its scan has been moved or copied with its folders."""
        page = self._by_stem.get(stored.stem)
        return [page] if page and page.number == stored.record.number and self._is_made_from(stored, page.path) else []

    def moved(self, stored: Stored) -> list[ScanPage]:
        return [page for page in self.renamed(stored) if page.path.name == stored.scan.name]

    def renamed(self, stored: Stored) -> list[ScanPage]:
        if not self._by_content:  # only now are new scans read for their checksums, which delays the first result
            for page in self.stems:
                self._by_content[self.content(page.path), page.number].append(page)
        pages = self._by_content.get((stored.record.scan_checksum, stored.record.number), [])
        return [] if pages and self._is_made_from(stored, stored.scan) else pages

    def changed(self, stored: Stored) -> list[ScanPage]:
        """Return the page of another scan at the same path, or under the same name in place of one that is gone."""
        page = self._by_path.get((stored.scan, stored.record.number))
        if not page and not stored.has_scan():
            page = self._by_stem.get(stored.stem)
        return [page] if page and all(other.stem == stored.stem for other in self.found[page]) else []

    def _is_made_from(self, stored: Stored, scan: Path) -> bool:
        return self.content(scan) == stored.record.scan_checksum
