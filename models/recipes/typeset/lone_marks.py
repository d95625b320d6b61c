"""Writing of a sign or two that stands by itself, and is easily taken for a speck or an ornament."""

import numpy as np

from ocrd_saebin.layout import Label, Region
from ocrd_saebin.training.textures import log_uniform

from .compositor import Align, Compositor
from .ornaments import spray
from .pages import begin
from .sheet import Box, Sheet
from .words import Word, figures

NUMERALS = "I II III IV V VI VII IX X XI L C".split()
SIGNATURES = [*"ABCDEFGHKLMabcdefg", "A2", "a2", "B3", "ij", "iij"]
BRACKETS = ["{}", "{}", "{}.", "({})", "( {} )", "[{}]"]


def numbered(compositor: Compositor) -> Sheet:
    """A page number between dashes or flowers, numbered sections, a signature mark, and a folio in pencil."""
    rng, em, box = compositor.rng, compositor.em, begin(compositor, (24, 40))
    _mark(compositor, "page-number", _figures(compositor), box, box.top + em, Align.END, rng.uniform(0.25, 0.8))
    top = _between_ornaments(compositor, box) + em * rng.uniform(0.6, 1.5)
    while (room := int((box.bottom - top) / compositor.leading / em) - 4) > 0:
        top = compositor.block("paragraph", compositor.body, box._replace(top=top), min(room, rng.integers(2, 7)))
        if room > 8:
            number = rng.choice([rng.choice(NUMERALS), f"§ {rng.integers(1, 30)}", rng.integers(1, 30)])
            _mark(compositor, "heading", f"{number}.", box, top := top + em * rng.uniform(0.9, 1.8), Align.CENTRE)
            top += em * rng.uniform(0.4, 1)
    foot = box._replace(left=box.left + rng.uniform(0, 0.6) * box.width)
    _mark(compositor, "signature-mark", rng.choice(SIGNATURES), foot, top + em * rng.uniform(0.8, 1.5), Align.CENTRE)
    return compositor.sheet


def _figures(compositor: Compositor) -> str:
    return str(int(log_uniform(compositor.rng, 1, 400)))


def _mark(compositor: Compositor, type_: str, text: str, box: Box, y: float, align: Align, tone: float = 1) -> Box:
    """A region of one word on the baseline `y`; returns its bounds."""
    face = compositor.sized(compositor.body, 0.7, 1.1)
    word = figures(text, face, compositor.script)
    line = compositor.line([Word(np.uint8(word.ink * tone), word.top)], box.left, box.right, y, face.size, align)
    compositor.add(type_, [line])
    return Box(*line.polygon.bounds)


def _between_ornaments(compositor: Compositor, box: Box) -> float:
    """The page number, with the same on both its sides. Returns where they end."""
    rng, em, sheet = compositor.rng, compositor.em, compositor.sheet
    text = rng.choice(BRACKETS).format(_figures(compositor))
    number = _mark(compositor, "page-number", text, box, box.top + 1.5 * em, Align.CENTRE)
    gap, length, y = em * log_uniform(rng, 0.2, 1.5), em * log_uniform(rng, 0.8, 2), (number.top + number.bottom) / 2
    flower = np.rot90(spray(rng, em * rng.uniform(0.8, 1.4), length)) if rng.random() < 0.5 else None
    pen = rng.integers(1, 4)
    for left, side in ((number.left - gap - length, 1), (number.right + gap, -1)):
        if flower is None:
            sheet.stroke([(left, y), (left + length, y)], pen)
        else:
            drawn = sheet.press(flower[:, ::side], left, y - len(flower) / 2)
            sheet.regions.append(Region(Label.DECORATION, drawn.inset(-1).polygon))
    return number.bottom
