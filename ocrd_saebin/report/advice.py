"""What to try next about each flag, in words and as commands."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from . import flags
from .commands import BINARIZE, SEGMENT, TO_CORRECT, Changes, Command, Step, for_editing, shell_path
from .entries import Entry, Volume
from .flags import Row

UNFLAGGED = "not flagged"
DEFAULT_THRESHOLD = 0.5
THRESHOLD_FACTOR = 0.6  # Each further try lowers the threshold by this factor.
DEFAULT_PADDING, MORE_PADDING, MOST_PADDING = 4, 8, 200

# Each kind of command, with the words that stand above it.
REMEDIES = {
    "again": "This does the steps again. A result that it replaces is kept as a backup, also a corrected one.",
    "more ink": "This binarizes with a lower threshold, which keeps more faint ink, and more bleed-through.",
    "more room": "This segments with more padding, which takes in what lies just beside a region.",
    "no tables": "This removes every table of these pages, also the sound ones: their writing becomes plain text, "
    "without rows and cells. The result with the tables is kept, as a backup or in its file group.",
    "by hand": f"This writes each scan with a new layout as ALTO into the folder {TO_CORRECT}, with its subfolder and "
    "its tables, and changes no other result. Correct the files in an editor such as eScriptorium, and save them "
    "under the same names. A few corrected pages can also train the segmenter.",
}


@dataclass(frozen=True)
class Offer:
    remedy: str
    command: Command
    report: str = ""  # the command for a report that shows its result, if this one does not


class Adviser:
    """Chooses the commands for the pages of one report."""

    def __init__(self, volume: Volume, output: Path, min_confidence: float) -> None:
        self.volume, self.output, self.min_confidence = volume, output, min_confidence

    def offers(self, entry: Entry, row: Row) -> dict[str, list[Offer]]:
        """Return the commands for each of the page's flags."""
        return {
            flag: [offer for remedy in ADVICE[flag].remedies for offer in remedy(self, entry, row)]
            for flag in row.flags or [UNFLAGGED]
        }

    def report(self, arguments: str, output: Path | None = None) -> str:
        """Return the command for a report on these results."""
        limit = "" if self.min_confidence == flags.MIN_CONFIDENCE else f" --min-confidence {self.min_confidence}"
        return f"ocrd-saebin report {arguments} -o {shell_path(output or self.output)}{limit}"

    def due_steps(self, entry: Entry, row: Row) -> list[Offer]:
        return [Offer("again", step.command({})) for step in entry.steps if step.is_due]

    def damaged_steps(self, entry: Entry, row: Row) -> list[Offer]:
        return [Offer("again", command) for step in entry.steps if not step.is_due for command in step.repair()]

    def all_steps(self, entry: Entry, row: Row) -> list[Offer]:
        return [self._second_try("again", step, {}) for step in entry.steps]

    def more_ink(self, entry: Entry, row: Row) -> list[Offer]:
        if not (step := _adjustable(entry, BINARIZE)):
            return []
        lower = THRESHOLD_FACTOR * float(step.options.get("--threshold") or DEFAULT_THRESHOLD)
        return [self._second_try("more ink", step, {"threshold": float(f"{lower:.2g}")})]

    def more_room(self, entry: Entry, row: Row) -> list[Offer]:
        if not (step := _adjustable(entry, SEGMENT)):
            return []
        more = int(float(step.options.get("--padding") or DEFAULT_PADDING)) + MORE_PADDING
        return [self._second_try("more room", step, {"padding": min(more, MOST_PADDING)})]

    def no_tables(self, entry: Entry, row: Row) -> list[Offer]:
        step = _adjustable(entry, SEGMENT)
        return [self._second_try("no tables", step, {"find_tables": False})] if step else []

    def by_hand(self, entry: Entry, row: Row) -> list[Offer]:
        if not entry.scan or entry.is_layout_corrected:  # A new layout would hide the corrections.
            return []
        step, subfolder = _adjustable(entry, SEGMENT), Path(PurePosixPath(entry.page_id).parent)
        command = for_editing(entry.scan, Path() if self.volume.mets else subfolder, step.options if step else {})
        if self.volume.mets:  # One report cannot hold both a workspace and a folder.
            return [Offer("by hand", command, self.report(shell_path(TO_CORRECT), Path(f"{TO_CORRECT}-report")))]
        return [Offer("by hand", command, self.report(self.volume.arguments(str(TO_CORRECT))))]

    def doubtful_steps(self, entry: Entry, row: Row) -> list[Offer]:
        remedies = {"binarization": self.more_ink, "segmentation": self.by_hand}
        low = [step for step, confidence in row.confidences.items() if confidence < self.min_confidence]
        return [offer for step in low for offer in remedies[step](entry, row)]

    def _second_try(self, remedy: str, step: Step, changes: Changes) -> Offer:
        report = self.report(self.volume.arguments(step.spare)) if step.spare and not step.is_due else ""
        return Offer(remedy, step.command(changes), report)


def _adjustable(entry: Entry, task: str) -> Step | None:
    """Return the step whose result is shown, unless that is corrected, so that no option would change it."""
    steps = [step for step in entry.steps if step.task == task and not step.is_due]
    return steps[-1] if steps and not steps[-1].is_corrected else None


class Advice:
    def __init__(self, text: str, *remedies: Callable[[Adviser, Entry, Row], list[Offer]]) -> None:
        self.text, self.remedies = text, remedies


ADVICE = {
    flags.NO_OUTPUT: Advice(
        "Run the step again if its result is missing or damaged. If the scan cannot be read, replace it first.",
        Adviser.due_steps,
        Adviser.damaged_steps,
    ),
    flags.CHANGED: Advice("Run the step again.", Adviser.due_steps),
    flags.GONE: Advice(
        "If the scans have moved, run the commands on their new place: nothing is redone. If not, delete the result."
    ),
    flags.ERASED: Advice("See whether the marks are writing. If so, lower the threshold.", Adviser.more_ink),
    flags.LOW_CONFIDENCE: Advice(
        "Compare the result with the scan. For lost strokes, lower the threshold; correct wrong lines in an editor.",
        Adviser.doubtful_steps,
    ),
    flags.INK_OUTSIDE: Advice(
        "Give the regions more room, or add missed lines by hand.", Adviser.more_room, Adviser.by_hand
    ),
    flags.DOUBTFUL_GRID: Advice(
        "See whether each entry is in its row and column, and correct the cells in an editor for PAGE. "
        "Only if it is no table, remove it.",
        Adviser.no_tables,
    ),
    flags.PROSE_IN_PICTURE: Advice(
        "If it belongs to the running text, draw a text region around it by hand.", Adviser.by_hand
    ),
    flags.CUT: Advice("Move the border by hand.", Adviser.by_hand),
    **dict.fromkeys(
        flags.UNLIKE_NEIGHBOURS.values(),
        Advice("If it is hard to read, scan it again, and put the new file in its place first.", Adviser.all_steps),
    ),
    flags.UNLIKE_NEIGHBOURS["contrast", False]: Advice("See whether faint strokes are lost.", Adviser.more_ink),
    flags.BLANK: Advice("See whether it has faint writing.", Adviser.more_ink, Adviser.by_hand),
    UNFLAGGED: Advice(
        "If writing is lost, lower the threshold. If the layout is wrong, correct it.",
        Adviser.more_ink,
        Adviser.by_hand,
    ),
}
