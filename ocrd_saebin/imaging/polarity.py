"""Telling light writing on a dark ground from the usual dark on light."""

from dataclasses import dataclass

import cv2
import numpy as np

from .masks import grown
from .pixels import Mask, Pixels, is_bitonal, resize, scaled

POLARITIES = ("auto", "dark-on-light", "light-on-dark")
VOTING_SIDE = 640  # The quick vote sees the page with as many pixels as a square of this side.
BLOCK = 32  # Each block of this side has a vote.
FEW_VOTES = 100  # A smaller lead of the light votes says nothing.
CLEAR_VOTE = 4  # A page is inverted only if it has so many times more light votes than dark ones.
WORKING_PIXELS = 1.2e6  # letters are sought on a copy of at most this size
GROUND = 41  # pixels across the median filter that takes the writing away
HALO = 5  # pixels across the reach of blur and sharpening
FAINTEST_MARK, SMALLEST_LETTER, LONGEST_WORD = 10, 16, 300  # grey levels, pixels of area, pixels of height or width
LINE_LENGTH, LINE_WIDTH = 121, 7  # Lines are looked for with this window, at half the size.
FULL_CONTRAST = 25  # grey levels above the faintest
LIGHT_ENOUGH = 0.45  # A page is inverted only if this share of its writing is light.
CLOSE_CALL = 0.25  # A share within this distance of that limit lowers the certainty.
TOSS_UP = 0.5  # the certainty of the closest call


@dataclass(frozen=True)
class Polarity:
    inverted: bool
    certainty: float = 1.0


def judge_polarity(grey: Pixels, polarity: str) -> Polarity:
    """Return whether to invert a page. `auto` leaves a bitonal image as it is.

    A quick vote clears ordinary pages. Any other is inverted only if its letters are light: cracks, holes and mounts
    are light too, and a wrongly inverted page is lost.
    """
    if polarity != "auto":
        return Polarity(polarity == "light-on-dark")
    stride = max(1, round(grey.size**0.5 / VOTING_SIDE))
    votes = np.concatenate([_votes(grey, factor * stride) * factor**2 for factor in (1, 2, 4)])  # for any type size
    light_votes, dark_votes = votes[votes > 0].sum(), -votes[votes < 0].sum()
    if light_votes < dark_votes + FEW_VOTES or is_bitonal(grey):
        return Polarity(False)
    lead = _light_share(grey) - LIGHT_ENOUGH
    inverted = bool(lead > 0 and light_votes > CLEAR_VOTE * dark_votes + FEW_VOTES)
    margin = lead if inverted else max(-lead, 0)
    return Polarity(inverted, TOSS_UP + (1 - TOSS_UP) * min(margin / CLOSE_CALL, 1))


def needs_inverting(grey: Pixels, polarity: str) -> bool:
    return judge_polarity(grey, polarity).inverted


def _light_share(grey: Pixels) -> float:
    """Return how much of what is shaped like writing is lighter than its ground, from 0 to 1."""
    small = resize(grey, *scaled(grey.shape, min(1, (WORKING_PIXELS / grey.size) ** 0.5)))
    small = cv2.GaussianBlur(small, (3, 3), 0.7)
    lighter = cv2.subtract(small, cv2.medianBlur(small, GROUND))
    light_marks = _standing_out(lighter)
    # Dense light writing lifts the median, which would make dark letters of the gaps in it.
    unmarked = (~grown(light_marks, HALO)).astype(np.float32)
    ground = cv2.blur(small * unmarked, (GROUND, GROUND)) / np.maximum(cv2.blur(unmarked, (GROUND, GROUND)), 1e-3)
    darker = np.clip(ground - small, 0, 255).astype(np.uint8)
    dark_marks = _standing_out(darker)
    light, dark = _writing(lighter, light_marks, dark_marks), _writing(darker, dark_marks, light_marks)
    return light / (light + dark) if light else 0.0


def _standing_out(contrast: Pixels) -> Mask:
    return contrast > max(FAINTEST_MARK, int(np.percentile(contrast[::2, ::2], 98) / 2))


def _writing(contrast: Pixels, marks: Mask, opposite: Mask) -> float:
    """Return the amount of marks that bend like letters and stand in lines, in which faint ones count less.

    Cracks and holes are convex, or nearly so. Halos and the gaps within words hug marks of the `opposite` kind.
    """
    hugging = grown(opposite, HALO)
    _, numbers, stats, _ = cv2.connectedComponentsWithStats(marks.view(np.uint8))
    sized = (stats[:, 4] >= SMALLEST_LETTER) & (stats[:, 2:4].max(axis=1) <= LONGEST_WORD)
    amount, bent = 0.0, 0
    for number in np.flatnonzero(sized[1:]) + 1:
        left, top, width, height, area = stats[number]
        box = np.s_[top : top + height, left : left + width]
        own = numbers[box] == number
        hull = cv2.contourArea(cv2.convexHull(np.argwhere(own)))
        if hull > 1.15 * area and hugging[box][own].mean() < 0.5:
            bent += area
            amount += area * min(contrast[box][own].mean() - FAINTEST_MARK, FULL_CONTRAST)
    purity = bent / max(stats[1:, 4] @ sized[1:], 1)  # among many straight marks, a few cross by chance
    return float(amount * purity * _in_lines(marks) ** 2)


def _in_lines(marks: Mask) -> float:
    """Return how far the marks gather in rows or in columns; near 0 if they are strewn evenly."""
    plane = marks[::2, ::2].astype(np.float32)
    around = cv2.blur(plane, (LINE_LENGTH, LINE_LENGTH))
    along = (cv2.blur(plane, size) for size in ((LINE_LENGTH, LINE_WIDTH), (LINE_WIDTH, LINE_LENGTH)))
    return float(max(np.abs(lines - around).sum() for lines in along) / max(plane.sum(), 1))


def _votes(grey: Pixels, stride: int) -> np.ndarray:
    """Return, for each block with strokes in it, how much further its grey values reach up than down.

    Writing covers less than its ground, so the values trail off towards the ink.
    """
    rows, columns = (size // stride // BLOCK for size in grey.shape)
    if not rows * columns:
        return np.empty(0)
    sample = cv2.blur(np.ascontiguousarray(grey[::stride, ::stride][: rows * BLOCK, : columns * BLOCK]), (2, 1))
    blocks = sample.reshape(rows, BLOCK, columns, BLOCK).swapaxes(1, 2).reshape(-1, BLOCK, BLOCK)
    ordered = np.sort(blocks.reshape(len(blocks), -1), axis=1, kind="stable")
    low, median, high = (ordered[:, int(share * BLOCK**2)].astype(np.float32) for share in (0.03, 0.5, 0.97))
    # Strokes cross the middle grey again and again, in both directions; the edge of a sheet does so once.
    dark = blocks < ((low + high) / 2)[:, None, None]
    crossings = np.minimum(*(np.diff(dark, axis=axis).sum(axis=(1, 2), dtype=np.uint16) for axis in (1, 2)))
    written = (crossings > 1.5 * BLOCK) & (high - low > 12)
    return (high + low - 2 * median)[written]
