"""The made-up newspaper of the README's picture. It needs the fonts of `make deps-fonts`."""

import numpy as np

from ocrd_saebin.imaging.pixels import Pixels
from ocrd_saebin.training.synthetic import WORDS
from ocrd_saebin.training.synthetic.compositor import Align, Compositor
from ocrd_saebin.training.synthetic.diagrams import land_map
from ocrd_saebin.training.synthetic.scanning import scanned
from ocrd_saebin.training.synthetic.scripts import LATIN
from ocrd_saebin.training.synthetic.sheet import Box, Sheet
from ocrd_saebin.training.synthetic.words import Face, Vocabulary

EM, WIDTH, HEIGHT, MARGIN, GUTTER = 26, 1700, 2200, 90, 44  # pixels
BODY, BOLD, ITALIC = (Face(f"C059-{style}", EM) for style in ("Roman", "Bold", "Italic"))
GOODS = "Wheat Barley Oats Rye Beans Flax Wool Salt Butter Cheese".split()


class _English(Vocabulary):
    def text(self) -> str:
        return str(self.rng.choice(WORDS))


def front_page(seed: int) -> Pixels:
    """Return the scan of three columns under a masthead, with a map across two of them and a table in the third."""
    compositor = Compositor(rng := np.random.default_rng(seed), LATIN, by_hand=False, em=EM)
    compositor.sheet, compositor.vocabulary, compositor.body = Sheet(WIDTH, HEIGHT), _English(rng, LATIN), BODY
    compositor.leading, compositor.justified, compositor.indent = 1.25, True, EM
    box = compositor.sheet.box.inset(MARGIN)
    box = box.below(_title(compositor, "The River Town Courier", BOLD, 4.2, box))
    compositor.sheet.rule(box.above(box.top), 4)
    box, pitch = box.below(box.top + EM), (box.width + GUTTER) / 3
    starts = box.left + pitch * np.arange(3)
    left, middle, right = (box._replace(left=start, right=start + pitch - GUTTER) for start in starts)
    compositor.sheet.rule(right._replace(left=right.left - GUTTER / 2, right=right.left - GUTTER / 2), 2)

    wide = left._replace(right=middle.right)
    top = _title(compositor, "A New Bridge for the Valley", BOLD, 2.2, wide)
    top = compositor.sheet.paint(land_map(compositor, wide.width, 22 * EM).pixels, wide.left, top).bottom
    top = _title(compositor, "Fig. 1. The valley, as surveyed in the spring.", ITALIC, 1, wide.below(top + EM / 2))
    for column in (left, middle):
        _paragraphs(compositor, column.below(top + EM / 2))

    _paragraphs(compositor, right.below(_title(compositor, "From the Market", BOLD, 1.5, right)).above(1000))
    top = _title(compositor, "From the Council", BOLD, 1.5, right.below(_prices(compositor, right.below(1020)) + EM))
    _paragraphs(compositor, right.below(top))
    return scanned(rng, compositor.sheet, by_hand=False)[0]


def _title(compositor: Compositor, text: str, face: Face, ems: float, box: Box) -> float:
    """Set one centred line at the top of the box, and return the y where the page goes on."""
    size = ems * EM
    compositor.line(
        [compositor.figures(text, Face(face.font, size))], box.left, box.right, box.top + size, size, Align.CENTRE
    )
    return box.top + 1.3 * size + EM / 2


def _paragraphs(compositor: Compositor, box: Box) -> None:
    while compositor.room(box, BODY) > 1:
        box = box.below(compositor.paragraph(box, compositor.rng.integers(7, 14)))


def _prices(compositor: Compositor, box: Box) -> float:
    """Set a table of goods and their prices between three rules, and return the y where it ends."""
    prices = compositor.rng.uniform(10, 99, (len(GOODS), 3))
    rows = [
        ["Goods", "May", "June", "July"],
        *([name, *map("{:.1f}".format, row)] for name, row in zip(GOODS, prices, strict=True)),
    ]
    ys = box.top + 1.6 * EM * np.arange(len(rows) + 1)
    for y, (name, *entries) in zip(ys + 1.15 * EM, rows, strict=False):
        compositor.line([compositor.figures(name, BODY)], box.left, box.right, y, EM, Align.LEFT)
        for end, entry in zip(box.right - 4.2 * EM * np.arange(3)[::-1], entries, strict=True):
            compositor.line([compositor.figures(entry, BODY)], box.left, end, y, EM, Align.RIGHT)
    for y in ys[[0, 1, -1]]:
        compositor.sheet.rule(box.below(y).above(y), 2)
    return ys[-1]
