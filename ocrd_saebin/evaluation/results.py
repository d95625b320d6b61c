"""Finding the files that belong to a labelled page: another tool's result, or a contest's weights."""

from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import product
from pathlib import Path

from ..errors import InputError
from ..formats.groundtruth import EXPORT_FOLDERS, LabelledPage
from ..formats.layoutfile import is_page_file, without_pictures
from ..runtime.files import list_files, name_key


class Companions:
    """Finds files named after the pages, in a subfolder for each set or, where names are unique, in the folder."""

    def __init__(self, folder: Path, suffixes: Collection[str], pages: Sequence[LabelledPage]) -> None:
        if not folder.is_dir():
            raise InputError(f"{folder}: no such folder")
        self.folder, self.suffixes, self.pages = folder, suffixes, pages

    @cached_property
    def files(self) -> dict[tuple[str, str], Path]:
        """The files by their set and name. PAGE or ALTO wins over an image of its name, which is its scan."""
        found = {}
        for path in sorted(without_pictures(list_files(self.folder, self.suffixes, recursive=True)), key=is_page_file):
            place = name_key(path.relative_to(self.folder).parts[0]) if path.parent != self.folder else ""
            stem = name_key(Path(path.name.removesuffix(".gz")).stem.removesuffix(".alto"))
            found[place, stem] = path
            if place in EXPORT_FOLDERS:  # Such a subfolder stands for the folder itself.
                found["", stem] = path
        return found

    def find(self, page: LabelledPage, ending: str = "") -> Path | None:
        """Return the page's file, or None. A page whose image is our copy `NAME.scan.png` also goes by `NAME`."""
        owners = {other.collection for other in self.pages if name_key(other.image.stem) == name_key(page.image.stem)}
        unique = len(owners) == 1 or self.folder.resolve().name == page.collection
        stems = [name_key(stem + ending) for stem in (page.image.stem, page.image.stem.removesuffix(".scan"))]
        places = [name_key(page.collection), *([""] if unique else [])]
        return next(filter(None, map(self.files.get, product(places, stems))), None)

    def require(self, page: LabelledPage) -> Path:
        if path := self.find(page):
            return path
        raise InputError(f"{self.folder}: has no result for {page.name}")
