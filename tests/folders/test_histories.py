"""Whatever is done to scans and results, in any order: no correction is lost, and the report tells the truth."""

import json
import shutil
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from random import Random
from unittest import mock

import pytest
from commands import FAULTS, after_changes, call, correct, overlapping, tiny_scan
from PIL import Image
from support import save

from ocrd_saebin.formats.layoutfile import image_name, stated_size
from ocrd_saebin.formats.ledger import Ledger
from ocrd_saebin.layout import Layout
from ocrd_saebin.report.folders import in_folders
from ocrd_saebin.segmentation.segmenter import Segmenter

HISTORIES, STEPS = 16, 16
NAMES = ["a.png", "b.png", "c.png", "a.bmp", "sub/a.png", "sub/d.png"]
COMMANDS = {"binarize": ("bin", "*.png *.tif"), "segment": ("seg", "*.xml")}
OPTIONS = {
    "binarize": ["", "", "--threshold 0.3", "--format tiff", "--skip-existing", "--overwrite"],
    "segment": ["", "", "--padding 9", "--format alto", "--skip-existing", "--overwrite"],
}


def width(file):
    """Which scan a file is, or was made from."""
    return stated_size(file)[0] if file.suffix == ".xml" else Image.open(file).width


class History:
    def __init__(self, random):
        self.random, self.root, self.numbers = random, Path("scans"), count()
        self.corrections = {}  # by their marks: the command, and the file
        for name in random.sample(NAMES, 3):
            self.add_or_replace_scan(name)
        for command in COMMANDS:
            self.run_whole(command)

    def scans(self):
        return {width(file): file for file in sorted(self.root.rglob("*.*"))}

    def results(self, command):
        folder, patterns = COMMANDS[command]
        return sorted(file for pattern in patterns.split() for file in Path(folder).rglob(pattern))

    def add_or_replace_scan(self, name=None):
        save(self.root / (name or self.random.choice(NAMES)), tiny_scan(next(self.numbers)))

    def delete_scan(self):
        if len(scans := list(self.scans().values())) > 1:
            self.random.choice(scans).unlink()

    def rename_or_swap_scans(self):
        old, new = self.random.choice(list(self.scans().values())), self.root / self.random.choice(NAMES)
        new.parent.mkdir(exist_ok=True)
        old.rename("aside")
        if new.exists():
            new.rename(old)
        Path("aside").rename(new)

    def move_all_scans(self):
        self.root = Path(shutil.move(self.root, f"moved{next(self.numbers)}"))

    def correct_result(self):
        if files := self.results(command := self.random.choice(list(COMMANDS))):
            correct(file := self.random.choice(files), mark := f"mark {next(self.numbers)}.")
            self.corrections[mark] = command, file

    def delete_result(self):
        files = [
            file for command in COMMANDS for file in self.results(command) if b"<!-- mark" not in file.read_bytes()
        ]
        if files:
            self.random.choice(files).unlink()

    def run(self):
        """Perhaps stopped just before any of its changes to the folder."""
        command = self.random.choice(list(COMMANDS))
        line, changes = self.any_line(command), self.random.choice([self.random.randrange(12), 1000])
        with self.keeping_corrections(command, line), after_changes(changes, mock.Mock(side_effect=KeyboardInterrupt)):
            assert "Error" not in call(line).stderr

    def run_two_at_once(self):
        """Both have a new scan to do, on which they may not agree."""
        self.add_or_replace_scan()
        command = self.random.choice(list(COMMANDS))
        lines = self.any_line(command), self.any_line(command)
        with self.keeping_corrections(command, *lines):
            overlapping(*lines, changes=self.random.randrange(4))

    def run_whole(self, command):
        with self.keeping_corrections(command, line := f"{command} {self.root} -o {COMMANDS[command][0]}"):
            assert call(line).exit_code == 0

    def any_line(self, command):
        """On all scans or on one."""
        given = self.random.choice([self.root, self.root, self.random.choice(list(self.scans().values()))])
        return f"{command} {given} -o {COMMANDS[command][0]} {self.random.choice(OPTIONS[command])}"

    def records(self, command):
        return [stored for path in Path(COMMANDS[command][0]).glob("**") for stored in Ledger(path).stored()]

    @contextmanager
    def keeping_corrections(self, command, *lines):
        """A correction may leave its place only to follow its scan, or as a backup under --overwrite.

        No other file comes to count as one.
        """
        followed = {stored.file: stored.scan for stored in self.records(command)}
        yield
        for mark, (owner, before) in list(self.corrections.items()):
            (file,) = [file for file in Path(COMMANDS[owner][0]).rglob("[!.]*.*") if mark.encode() in file.read_bytes()]
            if file.suffix == ".bak" and before.suffix != ".bak":
                assert any("--overwrite" in line for line in lines)
            elif file != before and ".moving" not in before.name:
                assert self.scans()[width(file)].resolve() != followed[before]
            self.corrections[mark] = owner, file
        untouched = {stored.file for stored in self.records(command) if stored.is_untouched()}
        assert set(self.results(command)) - untouched <= {file for _, file in self.corrections.values()}

    def check_report(self):
        """Return the pages that the report takes for sound."""
        entries = in_folders([Path("bin"), Path("seg")]).entries
        sound = [entry for entry in entries if not (entry.missing or entry.changed or entry.gone or entry.unreadable)]
        for entry in sound:
            assert width(entry.scan.path) == width(entry.binarized.path) == width(entry.layout), entry
        return sound

    def check_after_whole_runs(self):
        """Each scan shows with its corrections, and is sound unless an earlier scan's correction is in its place."""
        for command in COMMANDS:
            self.run_whole(command)
        sound, scans = {width(entry.scan.path): entry for entry in self.check_report()}, self.scans()
        corrected = {file for _, file in self.corrections.values() if file.suffix != ".bak"}
        assert len(scans) - len(sound) <= sum(width(file) not in scans for file in corrected)
        for file in corrected:
            if entry := sound.get(width(file)):
                assert (entry.layout if file.suffix == ".xml" else entry.binarized.path).relative_to(
                    Path.cwd()
                ) in corrected
        for size, entry in sound.items():
            assert width(entry.layout.parent / image_name(entry.layout)) == size


def whole_page(self, pixels, dpi):
    """The segmenter's time does not fall with the scan's size, and its shapes do not matter here."""
    return Layout(*pixels.shape[1::-1], confidence=0.9 - self._padding / 100)


@pytest.mark.parametrize("seed", range(HISTORIES))
def test_any_history(seed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Segmenter, "segment", whole_page)
    history = History(random := Random(seed))
    steps = [history.add_or_replace_scan, history.delete_scan, history.move_all_scans, history.delete_result]
    steps += 3 * [history.rename_or_swap_scans, history.correct_result] + 5 * [history.run]
    steps += 2 * [history.run_two_at_once]
    for step in random.choices(steps, k=STEPS):
        step()
        history.check_report()
    if seed % 10 == 0:  # the whole site, which takes longer than all the rest
        call("report bin seg -o site")
        rows = json.loads(Path("site/pages.json").read_bytes())
        shown_as_sound = [row["page_id"] for row in rows if not set(FAULTS) & set(row["flags"])]
        assert shown_as_sound == [entry.page_id for entry in history.check_report()]
    history.check_after_whole_runs()
