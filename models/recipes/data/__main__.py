"""Builds a folder of training pages from a list of sources. Running it again gets only what is missing."""

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import click
from tqdm import tqdm

from ocrd_saebin.errors import InputError, one_line
from ocrd_saebin.runtime.files import write_atomically

from .repositories import GITHUB, Unreachable, download, read_from_clone
from .sources import SOURCES, Page, read_sources

PARALLEL_PAGES = 4
HOPELESS = 12  # The command gives up after so many pages in a row that reach no server.
PAGES_PER_REPORT = 100  # Where no progress bar can be shown, a line is printed after so many pages.
LFS_POINTER = b"version https://git-lfs"

Get = Callable[[str, str, str], bytes]  # It returns the file of a repository, at a commit and a path.


def store(get: Get, output: Path, page: Page) -> InputError | None:
    """Write both files of a page or neither, and return what prevented it."""
    try:
        originals = [get(page.repo, *page.locate(path)) for path in (page.image, page.labels) if path]
        if any(not content or content.startswith(LFS_POINTER) for content in originals):
            raise InputError(f"{page.repo} holds an empty file or a pointer to Git LFS for it")
        contents = page.convert(*originals)
    except InputError as error:
        return error
    for target, content in zip(page.files, contents, strict=True):
        write_atomically(output / target, content, durable=False)
    return None


def store_all(get: Get, output: Path, pages: list[Page]) -> Iterator[Page]:
    """Yield the pages that arrived, and name the others."""
    pool, unanswered = ThreadPoolExecutor(PARALLEL_PAGES), 0
    try:
        outcomes = zip(pages, pool.map(partial(store, get, output), pages), strict=True)
        for number, (page, error) in enumerate(bar := tqdm(outcomes, total=len(pages), unit="page", disable=None), 1):
            if error:
                _complain(f"{page.title}: {error}")
            else:
                yield page
            if bar.disable and number % PAGES_PER_REPORT == 0:
                click.echo(f"{number} of {len(pages)} pages", err=True)
            unanswered = unanswered + 1 if isinstance(error, Unreachable) else 0
            if unanswered == HOPELESS:
                _complain("the server cannot be reached; CLONES=DIR takes local clones")
                return
    finally:
        pool.shutdown(cancel_futures=True)


@click.command(help=__doc__)
@click.argument("output", type=click.Path(file_okay=False, path_type=Path))
@click.option("--sources", type=click.Path(path_type=Path), default=SOURCES / "pages.tsv", help="The list of pages.")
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


def _complain(message: str) -> None:
    with tqdm.external_write_mode(sys.stderr):
        click.echo(f"Error: {message}", err=True)


def _is_there(path: Path) -> bool:
    return path.is_file() and path.stat().st_size > 0


if __name__ == "__main__":
    main()
