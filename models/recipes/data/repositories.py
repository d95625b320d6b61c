"""Getting a file of a repository's pinned commit, from GitHub or from a clone."""

import subprocess
import time
from functools import cache
from http.client import HTTPException
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import quote
from urllib.request import urlopen

from ocrd_saebin.errors import InputError, describe

GITHUB = "https://raw.githubusercontent.com"
TIMEOUT = 60  # A transfer counts as broken after so many seconds of silence.
PAUSES = (1, 10, 60)  # When the server is busy or a transfer breaks, each new try waits so many seconds.
BUSY = {429, 500, 502, 503, 504}


class Unreachable(InputError):
    """The server gives no answer at all."""


def download(server: str, repo: str, commit: str, path: str) -> bytes:
    url = f"{server.rstrip('/')}/{quote(f'{repo}/{commit}/{path}')}"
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


def read_from_clone(clones: Path, repo: str, commit: str, path: str) -> bytes:
    """Return the file from the pinned commit, whatever the clone has checked out."""
    shown = _git(_find_clone(clones, repo, commit), "cat-file", "blob", f"{commit}:{path}")
    if shown.returncode:
        raise InputError(f"the clone of {repo} lacks {path} at {commit:.12}")
    return shown.stdout


@cache
def _find_clone(clones: Path, repo: str, commit: str) -> Path:
    """Return the git folder, bare or not, that holds the commit."""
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
