"""Which pages an operator should look at, in plain words."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from .inspection import Findings

NO_OUTPUT = "no output"
LOW_CONFIDENCE = "low confidence"
BLANK = "blank page"
INK_OUTSIDE = "ink outside every region"
CUT = "text cut by the border"
UNLIKE = "unlike its neighbours"

MIN_CONFIDENCE = 0.8
BLANK_INK = 0.0005
FAINT, FAINT_BLANK_INK = 0.1, 0.01  # on a page with less contrast than that, stains can pass for some ink
MAX_INK_OUTSIDE = 0.05
MAX_CUT = 5
NEIGHBOURS = 5  # on each side
# A page is unlike its neighbours if one of these is so many times larger or smaller than their median, and far
# outside their own spread.
UNLIKE_FACTORS = {"brightness": 1.4, "contrast": 1.7, "sharpness": 1.4}


@dataclass
class Row:
    page_id: str
    file: str = ""
    problem: str = ""  # why there is no output
    findings: Findings | None = None
    binarization_confidence: float | None = None
    segmentation_confidence: float | None = None
    regions: int = 0
    flags: list[str] = field(default_factory=list)

    @property
    def confidence(self) -> float | None:
        """Of the less certain step."""
        return min(
            (c for c in (self.binarization_confidence, self.segmentation_confidence) if c is not None), default=None
        )


def set_flags(rows: Sequence[Row], min_confidence: float = MIN_CONFIDENCE) -> None:
    """`rows` are in the book's order."""
    written = [row.findings for row in rows if row.findings and not _is_blank(row.findings)]
    position = 0
    for row in rows:
        if not (findings := row.findings):
            row.flags = [NO_OUTPUT]
            continue
        blank = _is_blank(findings)
        after = position + (not blank)
        neighbours = written[max(0, position - NEIGHBOURS) : position] + written[after : after + NEIGHBOURS]
        position = after
        raised = {
            LOW_CONFIDENCE: row.confidence is not None and row.confidence < min_confidence,
            BLANK: blank,
            INK_OUTSIDE: not blank and (findings.ink_outside_regions or 0) > MAX_INK_OUTSIDE,
            CUT: findings.cut_by_border > MAX_CUT,
            UNLIKE: any(
                _stands_out(name, findings, neighbours) for name in (["brightness"] if blank else UNLIKE_FACTORS)
            ),
        }
        row.flags = [flag for flag, holds in raised.items() if holds]


def _is_blank(page: Findings) -> bool:
    return page.ink < (FAINT_BLANK_INK if page.contrast < FAINT else BLANK_INK)


def _stands_out(measure: str, page: Findings, neighbours: Sequence[Findings]) -> bool:
    if len(neighbours) < 3:
        return False
    own, *others = np.log([max(getattr(findings, measure), 1e-3) for findings in (page, *neighbours)])
    usual = np.median(others)
    return bool(abs(own - usual) > max(np.log(UNLIKE_FACTORS[measure]), 4 * np.median(np.abs(others - usual))))
