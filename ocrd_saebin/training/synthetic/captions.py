"""The captions of figures and tables."""

from dataclasses import replace

from ...layout import CAPTION
from ..textures import log_uniform, pick
from .compositor import Align, Compositor
from .sheet import Box
from .typefaces import bold, italic
from .words import Face, Word

FIGURE_NAMES = "Figure Figure Figure Figure Fig. Fig. Fig. FIG. FIG. FIGURE Abb. Abbildung Plate Chart Figura".split()
TABLE_NAMES = "Table Table Table Table TABLE TABLE Tab. Tabelle Tableau Tabla".split()
NUMERALS = "I II III IV V VI VII VIII IX XII".split()


def caption(compositor: Compositor, box: Box, of_table: bool = False, most_lines: int = 10) -> float:
    """Set a caption from the top of the box, in as many lines as fit but at least one. Return the y where it ends."""
    rng, font = compositor.rng, compositor.body.font
    font = pick(rng, [font] * 16 + [italic(font), bold(font), compositor.display.font])
    face = Face(font, compositor.em * pick(rng, [0.8, 0.85, 0.9, 0.9, 1, 1]))
    pitch = face.size * min(compositor.leading, rng.uniform(1.1, 1.4))
    count = max(min(int(log_uniform(rng, 1, most_lines + 1)), int(box.height / pitch)), 1)
    align = pick(
        rng, [Align.CENTRE] * 3 + [Align.LEFT] if count == 1 else [Align.JUSTIFY] * 5 + [Align.LEFT, Align.CENTRE]
    )
    lead, lines = _lead(compositor, face, of_table), []
    lead = lead if sum(word.width + face.size for word in lead) < 0.7 * box.width else []
    lead_alone = bool(lead) and rng.random() < (0.2 * of_table if count > 1 else 0.1)
    align = Align.CENTRE if lead_alone else align
    for number in range(count):
        words, is_last = [] if number else lead, number == count - 1
        room = box.width - compositor.width_of(words, face)
        if number or not lead_alone:
            words = words + compositor.words(face, room * (rng.uniform(0.25, 1) if is_last else 1))
        y, ragged = box.top + number * pitch + 0.8 * face.size, is_last and align == Align.JUSTIFY
        lines.append(compositor.line(words, box.left, box.right, y, face.size, Align.LEFT if ragged else align))
    compositor.add(CAPTION, lines)
    return box.top + count * pitch


def _lead(compositor: Compositor, face: Face, of_table: bool) -> list[Word]:
    """Return words such as "Fig. 3:", or none for a caption without a number."""
    rng = compositor.rng
    if not compositor.script.is_latin or rng.random() < (0.03 if of_table else 0.12):
        return []
    number = int(log_uniform(rng, 1, 20))
    numbers = [str(number)] * 5 + [f"{rng.integers(1, 9)}.{number}"] + [pick(rng, NUMERALS)] * (2 * of_table)
    texts = pick(rng, TABLE_NAMES if of_table else FIGURE_NAMES), pick(rng, numbers) + pick(rng, [*"::...", ""])
    face = replace(face, font=pick(rng, [face.font] * 4 + [bold(face.font)] * 3 + [italic(face.font)]))
    return [compositor.figures(text, face) for text in texts]
