"""Many quick runs of `ocrd-saebin`: through its entry point in this process, on tiny scans and with tiny models."""

import json
import shlex
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from itertools import count
from pathlib import Path
from unittest import mock

import numpy as np
from click.testing import CliRunner
from PIL import Image
from support import page, save

from ocrd_saebin.cli.main import main
from ocrd_saebin.folders import results
from ocrd_saebin.formats.ledger import Ledger
from ocrd_saebin.runtime import locks

RELEASED = Path(__file__).parent / "released"
TINY_MODELS = {  # of the bundled models' architectures
    "binarize": RELEASED / "dfeceb2/binarizer.safetensors",
    "segment": RELEASED / "dfeceb2/segmenter.safetensors",
    "straighten": RELEASED / "dfeceb2/segmenter.safetensors",
}
MARK = "checked"
FAULTS = ("no output", "scan has changed", "scan is gone")


def arguments(line):
    """The words of a command line, which gets the tiny model unless it names one."""
    words = shlex.split(line)
    if words[0] in TINY_MODELS and not {"-m", "--model"} & set(words):
        words += ["-m", str(TINY_MODELS[words[0]])]
    return words


def sparing_this_process():
    """The entry point's own function makes the settings that hold for a whole process."""
    return mock.patch.object(main, "callback")


def call(line):
    with sparing_this_process():
        return CliRunner().invoke(main, arguments(line), catch_exceptions=False)


def overlapping(first, second, changes):
    """Run two commands. The second begins after so many changes by the first, which pauses until it ends or waits."""
    may_go_on, started = threading.Event(), []

    def start():
        if not started:
            started.append(pool.submit(main, arguments(second), standalone_mode=False))
            started[0].add_done_callback(lambda done: may_go_on.set())
            may_go_on.wait()

    waiting = mock.patch.object(locks.log, "info", lambda *message: may_go_on.set())
    with sparing_this_process(), waiting, ThreadPoolExecutor(1) as pool, after_changes(changes, start):
        main(arguments(first), standalone_mode=False)
        start()
        started[0].result()


@contextmanager
def after_changes(changes, action):
    """Call the action before each change that this thread makes to an output folder, but for the first so many."""
    made, thread = count(), threading.current_thread()

    def watched(real):
        def change(*arguments, **options):
            if threading.current_thread() is thread and next(made) >= changes:
                action()
            return real(*arguments, **options)

        return change

    with ExitStack() as patches:
        for owner, name in ((Ledger, "_append"), (Path, "rename"), (results, "write_atomically")):
            patches.enter_context(mock.patch.object(owner, name, watched(getattr(owner, name))))
        yield


def outcome(line):
    return call(line).stdout.strip()


def report(folders):
    """The rows by their IDs."""
    done = call(f"report {folders} -o site")
    assert done.exit_code == 0, done.stderr
    return {row["page_id"]: row for row in json.loads(Path("site/pages.json").read_bytes())}


def faults(folders):
    """For each page whose result is missing or outdated, the flag that says so."""
    return {name: flag for name, row in report(folders).items() for flag in row["flags"] if flag in FAULTS}


def names(folder):
    return sorted(str(path.relative_to(folder)) for path in Path(folder).rglob("[!.]*.*"))


def tiny_scan(number):
    """Each has a size of its own, by which its results can be told, and all have the same proportions."""
    return page(0, 320, 450).pixels[100 : 148 + 4 * number, 60 : 96 + 3 * number]


def correct(file, mark=MARK):
    """Change a result as an editor would, and return its content."""
    if (file := Path(file)).suffix != ".xml" and b"<!-- " not in file.read_bytes():
        save(file, ~np.asarray(Image.open(file)))
    file.write_bytes(file.read_bytes() + f"<!-- {mark} -->\r\n".encode())  # image decoders ignore it too
    return file.read_bytes()


def stopped_at(files, line):
    """Run the command, and press Ctrl+C just before it writes one more file than so many."""
    real, calls = results.write_atomically, iter(range(files))

    def stopping(*arguments):
        if next(calls, None) is None:
            raise KeyboardInterrupt
        return real(*arguments)

    with mock.patch.object(results, "write_atomically", stopping):
        return call(line)
