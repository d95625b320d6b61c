"""Engravings, line drawings and music. A function that fills a box returns the y where it ends."""

import cv2
import numpy as np
from numpy.random import Generator

from ...imaging.pixels import Pixels
from ...layout import MUSIC, PICTURE, Label, Line, Region
from ..textures import log_uniform, pick
from .compositor import Align, Compositor
from .line_art import hatching
from .sheet import Box, Sheet
from .words import Word


def picture(compositor: Compositor, box: Box, type_: str | None = PICTURE) -> float:
    """Draw an engraving. Without a type, it is an ornament."""
    left, top, width, height = cv2.boundingRect(ink := engraving(compositor.rng, box.width, box.height))
    if width and height:
        compositor.sheet.decorate(ink[top:, left:][:height, :width], box.left + left, box.top + top, type_)
    return box.bottom


def engraving(rng: Generator, width: float, height: float) -> Pixels:
    """Return the ink of a shaded plate, a sketch, or both."""
    plate = Sheet(width, height)
    if (shaded := rng.random() < 0.55) and rng.random() < 0.3:
        _scratch(rng, plate)
    elif shaded:
        plate.press((255 * hatching(rng, plate.ink.shape)).astype(np.uint8), 0, 0)
    if not shaded or rng.random() < 0.6:
        (_sketch if rng.random() < 0.6 else _diagram)(rng, plate)
    if rng.random() < 0.4:
        plate.frame(plate.box.inset(1.5), int(rng.integers(1, 4)))
    return plate.ink


def _scratch(rng: Generator, plate: Sheet) -> None:
    """Shade the plate with short straight strokes."""
    reach = log_uniform(rng, 8, 80)
    for start in rng.random((int(plate.ink.size / reach / rng.uniform(3, 12)), 2)) * plate.box[2:]:
        plate.stroke([start, start + rng.uniform(-reach, reach, 2)])


def _sketch(rng: Generator, plate: Sheet) -> None:
    """Draw sweeping strokes, as of figures and plants, with a few solid patches."""
    for _ in range(int(log_uniform(rng, 0.3, 3) * plate.ink.size / 2500) + 6):
        steps = int(log_uniform(rng, 4, 70))
        headings = rng.uniform(0, 2 * np.pi) + np.cumsum(rng.normal(rng.normal(0, 0.08), 0.15, steps))
        start = rng.beta(2, 2, 2) * plate.box[2:]
        points = start + 3 * np.cumsum(np.column_stack([np.cos(headings), np.sin(headings)]), axis=0)
        for repeat in range(pick(rng, [1, 1, 1, 5])):
            plate.stroke(points + 4 * repeat, pick(rng, [1, 1, 1, 2]))
        if rng.random() < 0.03:
            cv2.fillPoly(plate.ink, [points[:25].astype(np.int32)], (255,))


def _diagram(rng: Generator, plate: Sheet) -> None:
    """Draw circles, and straight lines between a few points."""
    size, pen = np.array(plate.box[2:]), int(rng.integers(1, 3))
    corners = rng.uniform(0.03, 0.97, (rng.integers(5, 16), 2)) * size
    for _ in range(len(corners) + rng.integers(12)):
        plate.stroke(rng.permutation(corners)[:2], pen)
    for middle in corners[: rng.integers(5)]:
        radius = int(rng.uniform(0.5, 1) * min(*middle, *(size - middle)))
        cv2.circle(plate.ink, middle.astype(int).tolist(), radius, (255,), pen, cv2.LINE_AA)


def song(compositor: Compositor, box: Box) -> float:
    """Set staves with round or square notes, mostly with verses below them."""
    rng, em, top = compositor.rng, compositor.em, box.top
    step, square = em * rng.uniform(0.3, 0.65), rng.random() < 0.25
    lines, verses, syllabic = 4 if square else 5, pick(rng, [0, 1, 1, 2, 2, 3]), rng.random() < 0.6
    while top + (lines + 3) * step + verses * 1.3 * em < box.bottom:
        staff = box.below(top + 1.5 * step).above(top + (lines + 0.5) * step)
        notes = _staff(rng, compositor.sheet, staff, lines, square)
        outline = staff.below(staff.top - step).above(staff.bottom + step).polygon
        compositor.sheet.regions.append(Region(Label.IGNORED, outline, type=MUSIC))
        top = staff.bottom + step * rng.uniform(1.2, 2)
        ys = top + (0.8 + 1.2 * np.arange(verses)) * em
        if words := [_verse(compositor, notes if syllabic else [], staff, y) for y in ys]:
            compositor.add("paragraph", words)
        top += verses * 1.2 * em + step * rng.uniform(0, 2)
    return top


def _verse(compositor: Compositor, notes: list[float], staff: Box, y: float) -> Line:
    """Set a syllable below each note that leaves room for one, or without notes, words all along the staff."""
    face, free = compositor.body, 0.0
    syllables: list[tuple[Word, float]] = []
    for x in notes:
        word = compositor.words(face, compositor.rng.uniform(1, 2.5) * face.size)[0]
        if x - word.width / 2 > free:
            syllables.append((word, x - word.width / 2))
            free = x + word.width / 2 + 0.3 * face.size
    if syllables:
        return compositor.placed(syllables, y, face.size)
    return compositor.text(face, staff.left, staff.right, y, compositor.rng.uniform(0.6, 1), Align.JUSTIFY)


def _staff(rng: Generator, sheet: Sheet, staff: Box, lines: int, square: bool) -> list[float]:
    """Draw one staff, and return the x of its notes and bar lines."""
    step, tone = staff.height / (lines - 1), rng.uniform(140, 255)
    for y in np.linspace(staff.top, staff.bottom, lines):
        sheet.stroke([(staff.left, y), (staff.right, y)], 1, tone)
    x, pitch, last, stride = staff.left, rng.integers(2 * lines), None, log_uniform(rng, 2, 9)
    places, uneven = [], pick(rng, [0, 0.4])
    while (x := x + step * stride * rng.uniform(1 - uneven, 1 + uneven)) < staff.right - step:
        places.append(x)
        pitch = np.clip(pitch + rng.integers(-3, 4), 0, 2 * lines - 1)
        y, up = staff.bottom - (pitch - 0.5) * step / 2, 1 if pitch < lines else -1
        if rng.random() < 0.12:
            sheet.stroke([(x, staff.top), (x, staff.bottom)], pick(rng, [1, 2]))
        elif square:
            sheet.press(np.full((int(0.9 * step),) * 2, 255, np.uint8), x, y - step / 2)
        else:
            head = (int(x), int(y)), (int(0.65 * step), int(0.45 * step))
            cv2.ellipse(sheet.ink, *head, -20, 0, 360, (255,), pick(rng, [cv2.FILLED] * 3 + [1]), cv2.LINE_AA)
            tip = x + 0.6 * up * step, y - 3 * up * step
            sheet.stroke([(tip[0], y), tip])
            if last and last[1] == up and rng.random() < 0.35:  # A beam joins the two stems.
                sheet.stroke([last[0], tip], max(int(0.4 * step), 2))
            last = tip, up
    return places
