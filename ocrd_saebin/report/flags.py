"""Which pages an operator should look at, and what was seen on them, in plain words."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..layout import PICTURE
from .inspection import Findings

NO_OUTPUT = "no output"
CHANGED = "scan has changed"
GONE = "scan is gone"
ERASED = "writing may be erased"
LOW_CONFIDENCE = "low confidence"
BLANK = "blank page"
INK_OUTSIDE = "ink outside every region"
CUT = "text cut by the border"
DOUBTFUL_GRID = "doubtful table grid"
PROSE_IN_PICTURE = "prose in a picture"

MIN_CONFIDENCE = 0.8
MIN_GRID_CONFIDENCE = 0.7
BLANK_INK = 0.0005  # A page is blank if writing covers less than this share of it.
FAINT, FAINT_BLANK_INK = 0.1, 0.01  # A page with less contrast than FAINT may have more ink, since stains pass for it.
CLEAR, WRITTEN_INK = 0.35, 0.01  # A scan with more contrast and ink than these is not blank, whatever its result is.
MAX_INK_OUTSIDE = 0.05  # This share of the writing may lie in no region.
MAX_CUT = 5  # The border may run through so many letters or words.
PASSAGE = 4  # So many long lines in a picture are more than a label or a legend.
NEIGHBOURS = 5  # A page is compared with so many pages on each side.
FEWEST_NEIGHBOURS = 3  # A page with fewer neighbours in all is not compared.
SPREADS = 4  # A page is unlike its neighbours only if it differs by so many times their own median deviation.
# How many times smaller or larger than its neighbours' a page's measure has to be.
FACTORS = {"brightness": 1.4, "contrast": 1.7, "sharpness": 1.4}
# The flags, by the measure and by whether it is larger. To be sharper is no fault.
UNLIKE_NEIGHBOURS = {
    ("brightness", False): "much darker than its neighbours",
    ("brightness", True): "much lighter than its neighbours",
    ("contrast", False): "much paler than its neighbours",
    ("contrast", True): "much bolder than its neighbours",
    ("sharpness", False): "much more blurred than its neighbours",
}


@dataclass
class Row:
    page_id: str
    scan: str = ""
    scan_page: int | None = None  # in a file of several
    file: str = ""
    label: str = ""
    neighbourhood: object = None
    problem: str = ""  # why an output is missing
    is_unreadable: bool = False  # whether the problem is a file that is there and cannot be read
    findings: Findings | None = None
    binarization_confidence: float | None = None
    segmentation_confidence: float | None = None
    erased_places: int | None = None  # None without a binarization
    regions: int = 0
    lines: int = 0
    grids: list[float | None] = field(default_factory=list)  # the confidence in each table that has cells
    prose_in_pictures: int = 0  # the long lines of the longest passage inside a picture
    orientation: float | None = None
    kinds: set[str] = field(default_factory=set)  # of the shapes that are drawn on it
    flags: dict[str, str] = field(default_factory=dict)  # each with what was seen

    @property
    def confidences(self) -> dict[str, float]:
        steps = {"binarization": self.binarization_confidence, "segmentation": self.segmentation_confidence}
        return {step: confidence for step, confidence in steps.items() if confidence is not None}

    @property
    def grid_confidence(self) -> float | None:
        """The confidence in the least certain table."""
        return min((confidence for confidence in self.grids if confidence is not None), default=None)

    @property
    def confidence(self) -> float | None:
        """The confidence of the less certain step."""
        return min(self.confidences.values(), default=None)


def set_flags(rows: Sequence[Row], min_confidence: float = MIN_CONFIDENCE) -> None:
    """Add to the flags of the rows, which are in the book's order.

    A page's neighbours are the written pages around it in its folder or PDF.
    """
    neighbourhoods = defaultdict(list)
    for row in rows:
        if row.problem:
            row.flags = {NO_OUTPUT: row.problem} | row.flags
        if row.findings:
            neighbourhoods[row.neighbourhood].append((row, row.findings))
    for pages in neighbourhoods.values():
        written, position = [page for _, page in pages if not _is_blank(page)], 0
        for row, page in pages:
            after = position + (not _is_blank(page))
            neighbours = written[max(0, position - NEIGHBOURS) : position] + written[after : after + NEIGHBOURS]
            position = after
            row.flags |= dict([*_faults(row, page, min_confidence), *_differences(page, neighbours)])


def _faults(row: Row, page: Findings, min_confidence: float) -> Iterator[tuple[str, str]]:
    """Yield the flags that a page raises by itself."""
    if _is_blank(page) and PICTURE not in row.kinds:
        is_wiped = row.erased_places is not None and page.contrast > CLEAR and page.scanned_ink > WRITTEN_INK
        if is_wiped:
            yield ERASED, "The scan has clear writing, and the binarization has next to none."
        else:
            yield BLANK, f"Writing covers {100 * page.ink:.2f} % of the page."
            return
    elif places := row.erased_places:
        yield ERASED, f"Clear marks of the scan are missing in {places} {'place' if places == 1 else 'places'}."
    if low := [f"the {step} is {_percent(value)}" for step, value in row.confidences.items() if value < min_confidence]:
        yield LOW_CONFIDENCE, f"The confidence in {', and in '.join(low)}."
    if (grid := row.grid_confidence) is not None and grid < MIN_GRID_CONFIDENCE:
        yield DOUBTFUL_GRID, f"The confidence in the rows and columns of a table is {_percent(grid)}."
    if row.prose_in_pictures >= PASSAGE:
        yield PROSE_IN_PICTURE, f"A passage of {row.prose_in_pictures} lines is in a picture, and so not in the order."
    if page.ink_outside_regions and page.ink_outside_regions > MAX_INK_OUTSIDE:
        yield INK_OUTSIDE, f"{_percent(page.ink_outside_regions)} of the writing is in no region."
    if page.cut_by_border > MAX_CUT:
        yield CUT, f"The border runs through {page.cut_by_border} letters or words."


def _differences(page: Findings, neighbours: Sequence[Findings]) -> Iterator[tuple[str, str]]:
    """Yield the flags for a scan that is unlike its neighbours. A blank page has only its brightness to compare."""
    if len(neighbours) < FEWEST_NEIGHBOURS:
        return
    for measure in ["brightness"] if _is_blank(page) else FACTORS:
        own, *others = np.log([max(getattr(findings, measure), 1e-3) for findings in (page, *neighbours)])
        usual = np.median(others)
        flag = UNLIKE_NEIGHBOURS.get((measure, bool(own > usual)))
        if flag and abs(own - usual) > max(np.log(FACTORS[measure]), SPREADS * np.median(np.abs(others - usual))):
            yield flag, f"Its {measure} is {_percent(np.exp(own - usual))} of theirs."


def _is_blank(page: Findings) -> bool:
    return page.ink < (FAINT_BLANK_INK if page.contrast < FAINT else BLANK_INK)


def _percent(share: float) -> str:
    return f"{100 * share:.0f} %"
