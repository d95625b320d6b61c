"""What to try next about each flag, in words and as commands."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from . import flags
from .commands import BINARIZE, SEGMENT, Command, for_editing
from .entries import Entry

UNFLAGGED = "not flagged"
THRESHOLD, LOWER_THRESHOLD = 0.5, 0.6  # the default, and the factor for each further try
PADDING, MORE_PADDING, MOST_PADDING = 4, 8, 200

Steps = Sequence[str]  # those whose confidence is low


@dataclass(frozen=True)
class Advice:
    text: str
    commands: Callable[[Entry, Steps], list[Command]]


def _due_steps(entry: Entry, low: Steps = ()) -> list[Command]:
    return [step.command({}) for step in entry.steps if step.is_due]


def _all_steps(entry: Entry, low: Steps = ()) -> list[Command]:
    return [step.command({}) for step in entry.steps]


def _by_hand(entry: Entry, low: Steps = ()) -> list[Command]:
    return [for_editing(entry.scan)] if entry.scan else []


def _changed(entry: Entry, task: str, name: str, default: float, change: Callable[[float], float]) -> list[Command]:
    """The step that is shown, with another value for one parameter; without such a step, correcting by hand."""
    steps = [step for step in entry.steps if step.task == task and not step.is_due]
    return [step.command({name: change(float(step.value(name) or default))}) for step in steps[-1:]] or _by_hand(entry)


def _more_ink(entry: Entry, low: Steps = ()) -> list[Command]:
    return _changed(entry, BINARIZE, "threshold", THRESHOLD, lambda now: float(f"{LOWER_THRESHOLD * now:.2g}"))


def _more_room(entry: Entry, low: Steps = ()) -> list[Command]:
    return _changed(entry, SEGMENT, "padding", PADDING, lambda now: min(int(now) + MORE_PADDING, MOST_PADDING))


def _without_tables(entry: Entry, low: Steps) -> list[Command]:
    steps = [step for step in entry.steps if step.task == SEGMENT and not step.is_due]
    return [step.command({"find_tables": False}) for step in steps[-1:]]


def _both_steps(entry: Entry, low: Steps) -> list[Command]:
    return _more_ink(entry) + _by_hand(entry)


def _doubtful_steps(entry: Entry, low: Steps) -> list[Command]:
    return [command for step in low for command in (_more_ink if step == "binarization" else _by_hand)(entry)]


MORE_INK = "A lower threshold keeps more faint ink, and more bleed-through."
BY_HAND = "The command writes the layout for an editor, and a few corrected pages can train the segmenter."
MOVED = "If the scans have moved, run the commands on their new place: nothing is redone. If not, delete the result."
SCAN_AGAIN = "If it is hard to read, scan it again, put the new file in its place, and run the steps."
ADVICE = {
    flags.NO_OUTPUT: Advice("Run the step again. If the scan cannot be read, replace it first.", _due_steps),
    flags.CHANGED: Advice("Run the step again. A correction of the old scan is kept as a backup.", _due_steps),
    flags.GONE: Advice(MOVED, lambda entry, low: []),
    flags.ERASED: Advice(MORE_INK, _more_ink),
    flags.LOW_CONFIDENCE: Advice(
        "Compare the result with the scan. For lost strokes, lower the threshold; correct wrong lines in an editor.",
        _doubtful_steps,
    ),
    flags.INK_OUTSIDE: Advice("More padding takes in what lies beside a region. Add missed lines by hand.", _more_room),
    flags.DOUBTFUL_GRID: Advice(
        "See whether each entry is in its row and column, and correct the cells in an editor for PAGE. "
        "If it is no table, segment the page without tables.",
        _without_tables,
    ),
    flags.CUT: Advice(f"Move the border by hand. {BY_HAND}", _by_hand),
    **dict.fromkeys(flags.UNLIKE_NEIGHBOURS.values(), Advice(SCAN_AGAIN, _all_steps)),
    flags.UNLIKE_NEIGHBOURS["contrast", False]: Advice(f"See whether faint strokes are lost. {MORE_INK}", _more_ink),
    flags.BLANK: Advice(f"See whether it has faint writing. {MORE_INK}", _more_ink),
    UNFLAGGED: Advice("If writing is lost, lower the threshold. If the layout is wrong, correct it.", _both_steps),
}


def texts() -> dict[str, str]:
    return {flag: advice.text for flag, advice in ADVICE.items()}


def commands(entry: Entry, row: flags.Row, min_confidence: float) -> dict[str, list[Command]]:
    """For each of the page's flags."""
    low = [step for step, confidence in row.confidences.items() if confidence < min_confidence]
    return {flag: ADVICE[flag].commands(entry, low) for flag in row.flags or [UNFLAGGED]}
