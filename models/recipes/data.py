"""Builds the folder of training pages from a list of sources. Running it again gets only what is missing."""

import csv
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from http.client import HTTPException
from pathlib import Path, PurePosixPath
from urllib.error import HTTPError
from urllib.parse import quote
from urllib.request import urlopen

import click
from tqdm import tqdm

from ocrd_saebin.errors import InputError, describe, one_line, reading
from ocrd_saebin.runtime.files import write_atomically

SOURCES = Path(__file__).parents[1] / "sources/pages.tsv"
GITHUB = "https://raw.githubusercontent.com"
PARALLEL_PAGES = 4
TIMEOUT = 60  # seconds of silence
PAUSES = (1, 10, 60)  # seconds before each new try, when the server is busy or a transfer breaks
BUSY = {429, 500, 502, 503, 504}
HOPELESS = 12  # pages in a row that reach no server
PAGES_PER_REPORT = 100  # where no progress bar can be shown
LFS_POINTER = b"version https://git-lfs"


class Unreachable(InputError):
    """The server gives no answer at all."""


@dataclass(frozen=True)
class Page:
    kind: str
    book: str
    repo: str
    commit: str
    image: str
    labels: str

    @property
    def files(self) -> dict[Path, str]:
        """Where each file goes, and where it lies in the repository. Labels without a scan have a kind of their own."""
        if not self.image:
            return {Path(f"{self.kind}-labels", self.book, PurePosixPath(self.labels).stem + ".xml"): self.labels}
        image = Path(self.kind, self.book, PurePosixPath(self.image).name)
        return {image: self.image, image.with_suffix(".xml"): self.labels}

    @property
    def name(self) -> str:
        return f"{self.kind}/{self.book}/{PurePosixPath(self.image or self.labels).stem}"

    def locate(self, path: str) -> tuple[str, str]:
        """The commit and path of a file, which may name a commit of its own as COMMIT:PATH."""
        other = re.fullmatch(r"([0-9a-f]{40}):(.*)", path)
        return (other[1], other[2]) if other else (self.commit, path)


Get = Callable[[Page, str], bytes]  # the file at a path of the page's repository and commit


def read_sources(path: Path) -> list[Page]:
    """The listed pages. Of one that two repositories hold, the first counts."""
    pages: dict[str, Page] = {}
    with reading(path, "list of sources"), path.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            page = Page(**row)
            pages.setdefault(page.name, page)
    return list(pages.values())


def download(server: str, page: Page, path: str) -> bytes:
    url = f"{server.rstrip('/')}/{quote('/'.join([page.repo, *page.locate(path)]))}"
    pauses = list(PAUSES)
    while True:
        try:
            with urlopen(url, timeout=TIMEOUT) as response:
                return response.read()
        except HTTPError as error:
            if error.code not in BUSY or not pauses:
                raise InputError(f"{url}: {error}") from error
        except (HTTPException, ConnectionError, TimeoutError) as error:
            if not pauses:
                raise InputError(f"{url}: the transfer broke: {describe(error)}") from error
        except OSError as error:
            raise Unreachable(f"{url}: {getattr(error, 'reason', error)}") from error
        time.sleep(pauses.pop(0))


def read_from_clone(clones: Path, page: Page, path: str) -> bytes:
    """From the pinned commit, whatever the clone has checked out."""
    commit, path = page.locate(path)
    shown = _git(_find_clone(clones, page.repo, commit), "cat-file", "blob", f"{commit}:{path}")
    if shown.returncode:
        raise InputError(f"the clone of {page.repo} lacks {path} at {commit:.12}")
    return shown.stdout


@cache
def _find_clone(clones: Path, repo: str, commit: str) -> Path:
    """The git folder, bare or not, that holds the commit."""
    owner, name = repo.split("/")
    names = [name, *(f"{owner}{joint}{name}" for joint in ("/", "+", "_", "__", "-"))]
    places = (clones / f"{name}{end}" for name in names for end in ("", ".git", "/.git", "/repo", "/repo/.git"))
    found = [place for place in places if place.is_file() or (place / "HEAD").is_file()]
    for place in found:
        if _git(place, "cat-file", "-e", commit).returncode == 0:
            return place
    raise InputError(f"{found[0]} lacks the commit {commit}: fetch it" if found else f"{clones} has no clone of {repo}")


def _git(folder: Path, *arguments: str) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(["git", f"--git-dir={folder}", *arguments], capture_output=True)


def store(get: Get, output: Path, page: Page) -> InputError | None:
    """Write both files of a page or neither, and return what prevented it."""
    try:
        contents = {target: get(page, source) for target, source in page.files.items()}
    except InputError as error:
        return error
    if any(not content or content.startswith(LFS_POINTER) for content in contents.values()):
        return InputError(f"{page.repo} holds an empty file or a pointer to Git LFS for it")
    for target, content in contents.items():
        write_atomically(output / target, content, durable=False)
    return None


def store_all(get: Get, output: Path, pages: list[Page]) -> Iterator[Page]:
    """Yield the pages that arrived, and name the others."""
    pool, unanswered = ThreadPoolExecutor(PARALLEL_PAGES), 0
    try:
        outcomes = zip(pages, pool.map(partial(store, get, output), pages), strict=True)
        for number, (page, error) in enumerate(bar := tqdm(outcomes, total=len(pages), unit="page", disable=None), 1):
            if error:
                tqdm.write(f"Error: {page.name}: {error}", file=sys.stderr)
            else:
                yield page
            if bar.disable and number % PAGES_PER_REPORT == 0:
                click.echo(f"{number} of {len(pages)} pages", err=True)
            unanswered = unanswered + 1 if isinstance(error, Unreachable) else 0
            if unanswered == HOPELESS:
                tqdm.write("Error: the server cannot be reached; CLONES=DIR takes local clones", file=sys.stderr)
                return
    finally:
        pool.shutdown(cancel_futures=True)


@click.command(help=__doc__)
@click.argument("output", type=click.Path(file_okay=False, path_type=Path))
@click.option("--sources", type=click.Path(path_type=Path), default=SOURCES, help="The list of pages.")
@click.option("--clones", type=click.Path(path_type=Path), help="Read clones in this folder, and download nothing.")
@click.option("--server", default=GITHUB, show_default=True, help="Serves OWNER/NAME/COMMIT/PATH.")
def main(output: Path, sources: Path, clones: Path | None, server: str) -> None:
    try:
        if clones and not (clones := clones.expanduser()).is_dir():
            raise InputError(f"{clones}: no such folder")
        pages = read_sources(sources)
        wanted = [page for page in pages if not all(_is_there(output / file) for file in page.files)]
        get = partial(read_from_clone, clones) if clones else partial(download, server)
        new = len(list(store_all(get, output, wanted)))
    except (InputError, OSError) as error:
        raise click.ClickException(one_line(error)) from error
    click.echo(f"{output}: {new} pages new, {len(pages) - len(wanted)} there already, {len(wanted) - new} missing")
    sys.exit(1 if new < len(wanted) else 0)


def _is_there(path: Path) -> bool:
    return path.is_file() and path.stat().st_size > 0


if __name__ == "__main__":
    main()
