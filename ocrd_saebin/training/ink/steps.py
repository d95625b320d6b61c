"""The steps that augmentations are made of. Each changes a draft, with amounts that it draws from ranges."""

import cv2
import numpy as np

from ...imaging.masks import grown
from ...imaging.pixels import Floats
from ...networks.inputs import WEAKEST_INK
from . import damage, line_art, typeset
from .damage import blur, clouds, log_uniform, ramp
from .draft import Draft
from .samples import INK, TRUST, light_of, share

BLACK_ENOUGH = 0.5  # ink strength from which a page's broad strokes count as ink
TOO_PALE_TO_BLUR = 0.25  # ink strength below which soft writing would look like the fibres of blank paper


def redraw(draft: Draft) -> None:
    """Fresh ink in the shape of the ground truth, for crisp type of any size."""
    draft.recut(log_uniform(draft.rng, 0.7, 20))
    _print(draft, draft.ink, _fresh_paper(draft), draft.rng.uniform(0.3, 0.95))


def woodcut(draft: Draft) -> None:
    _print(draft, line_art.hatching(draft.rng, draft.shape), _fresh_paper(draft), draft.rng.uniform(0.6, 0.95))


def blank_page(draft: Draft) -> None:
    _print(draft, np.zeros_like(draft.ink), _fresh_paper(draft), WEAKEST_INK)


def laid_paper(draft: Draft) -> None:
    """A blank page with a texture, which its exposure amplifies as it would faint ink."""
    blank_page(draft)
    draft.light = draft.light * damage.fibres(draft.rng, draft.shape, draft.rng.uniform(0.02, 0.05))


def set_type(draft: Draft) -> None:
    """Type of many faces and sizes with its small marks. Some of it is pale, as from a worn ribbon."""
    rng = draft.rng
    cover, tone = typeset.window(rng, draft.side)
    paper = _fresh_paper(draft) if rng.random() < 0.5 else _without_writing(draft, np.ones_like(cover))
    draft.faded = rng.random() < 0.45
    palest = rng.uniform(0.25, 0.7) if draft.faded else 1
    _print(draft, cover, paper, rng.uniform(0.4, 0.95), palest + (1 - palest) * tone)
    draft.ink, draft.weights = ramp((cover - 0.45) * 3), np.maximum(draft.weights, np.minimum(blur(cover, 2) * 6, 1))


def print_rules(draft: Draft) -> None:
    _print_lines(draft, line_art.rules(draft.rng, draft.shape))


def print_table(draft: Draft) -> None:
    _print_lines(draft, line_art.table(draft.rng, draft.shape))


def thin_out(draft: Draft) -> None:
    """Leave only a few marks standing, like the figures in a table. Alone, they would pass for specks."""
    count, marks = cv2.connectedComponents((blur(draft.ink, 1.5) > 0.05).view(np.uint8))
    gone = np.append(False, draft.rng.random(count - 1) > draft.rng.uniform(0.1, 0.4))[marks.astype(int)]
    stays = grown((draft.ink > 0.5) & ~gone, 5)
    draft.light, draft.ink = _without_writing(draft, 1 - stays.astype(np.float32)), draft.ink * ~gone


def bare_bed(draft: Draft) -> None:
    """Nothing but the dark cloth or board under a book, whose weave has as much contrast as ink."""
    rng = draft.rng
    weave = sum(rng.random() * clouds(rng, draft.shape, *(log_uniform(rng, 1.5, 9) for _ in "yx")) for _ in range(2))
    draft.light = log_uniform(rng, 0.02, 0.25) * np.maximum(1 + rng.uniform(0.05, 0.45) * weave, 0)
    draft.ink, draft.weights, draft.known_ink = np.zeros_like(draft.ink), np.ones_like(draft.ink), None


def square_the_paper(draft: Draft) -> None:
    """The pale grid or lines of an exercise book, which are no ink."""
    depth = draft.rng.uniform(0.06, float(np.clip(0.42 * draft.strength, 0.14, 0.36)))
    draft.light = draft.light * (1 - depth * line_art.grid(draft.rng, draft.shape))


def wash_out(draft: Draft) -> None:
    contrast = min(1, log_uniform(draft.rng, 0.1, 0.3) / draft.strength)
    draft.light, draft.strength = 1 - contrast * (1 - draft.light), draft.strength * contrast


def add_pale_hand(draft: Draft) -> None:
    """Paler writing from elsewhere on one side of the window, which is to be kept too."""
    rng, other = draft.rng, draft.elsewhere()
    across = np.indices(draft.shape, np.float32)[rng.integers(2)] - rng.uniform(0.1, 0.9) * draft.side
    there = ramp(across * float(rng.choice([-0.1, 0.1])))
    contrast = min(1, max(rng.uniform(0.25, 0.7), 0.12 / draft.strength))
    draft.light = _blend(draft.light, 1 - contrast * (1 - light_of(other)), there)
    draft.ink = _blend(draft.ink, share(other, INK), there)
    draft.weights = _blend(draft.weights, share(other, TRUST), there)
    draft.known_ink = None


def change_tone(draft: Draft) -> None:
    """Another tone curve, or paler ink throughout."""
    power = log_uniform(draft.rng, 0.4, 1.7)
    draft.light, draft.strength = np.maximum(draft.light, 1e-3) ** power, 1 - (1 - min(draft.strength, 0.98)) ** power


def fade(draft: Draft) -> None:
    if not draft.faded:
        draft.light, draft.faded = damage.fade(draft.rng, draft.light, draft.ink), True


def bleed_through(draft: Draft) -> None:
    """Mirrored writing from elsewhere on the sheet, sometimes where the front has a margin."""
    rng = draft.rng
    if draft.faded and rng.random() < 2 / 3:
        return
    deepest = 0.4 if draft.faded else 0.8  # of the ink's strength
    if rng.random() < 0.3:
        wipe(draft)
    other = draft.elsewhere(90 * (rng.random() < 0.08))
    near_ink = np.minimum(blur(share(other, INK), 1.5) * 3, 1)
    reverse = np.clip((1 - light_of(other)) / draft.sheet.exposure.ink_strength, 0, 1) * near_ink
    shown = damage.bleed_through(rng, reverse, draft.strength * rng.uniform(0.15, deepest))
    light = draft.light
    draft.light = light * shown if rng.random() < 0.5 else np.minimum(light, shown * np.maximum(light, 0.5) ** 0.3)


def wipe(draft: Draft) -> None:
    """Take the writing off a part of the window, or off all of it."""
    wiped = ramp(20 * (clouds(draft.rng, draft.shape, 250) + draft.rng.uniform(0, 1.5)))
    draft.light, draft.ink = _without_writing(draft, wiped), draft.ink * (1 - wiped)


def stain(draft: Draft) -> None:
    draft.light = draft.light * damage.stain(draft.rng, draft.shape)


def add_fibres(draft: Draft) -> None:
    depth = draft.strength * draft.rng.uniform(0.04, 0.22)
    draft.light = draft.light * damage.fibres(draft.rng, draft.shape, depth)
    draft.strength += (1 - draft.strength) * 1.5 * depth


def tear(draft: Draft) -> None:
    _lose(draft, *damage.holes(draft.rng, draft.shape))


def crack(draft: Draft) -> None:
    _lose(draft, *damage.cracks(draft.rng, draft.shape))
    draft.strength += (1 - draft.strength) * draft.rng.uniform(0, 0.4)  # they lighten what passes for paper


def end_the_sheet(draft: Draft) -> None:
    _lose(draft, *damage.sheet_edge(draft.rng, draft.shape))


def defocus(draft: Draft) -> None:
    """Blur all of it, as far as its strokes stay readable. Otherwise softness alone would mean bleed-through."""
    if draft.strength < TOO_PALE_TO_BLUR:
        return
    depth = cv2.distanceTransform((draft.ink > 0.5).view(np.uint8), cv2.DIST_L1, 3)
    half_stroke = float(np.percentile(depth[depth > 0], 75)) if depth.any() else 2
    sigma = min(half_stroke * draft.rng.uniform(0.5, 1.3), 4)
    draft.light = blur(draft.light, sigma)
    draft.strength *= max(0.6, 1 - 0.2 * sigma / half_stroke)


def film(draft: Draft) -> None:
    """The coarse grain and mottle of microfilm, or of parchment."""
    rng = draft.rng
    texture = sum(rng.random() * clouds(rng, draft.shape, log_uniform(rng, *sizes)) for sizes in ((2, 5), (6, 40)))
    draft.light = draft.light * (1 + draft.strength * rng.uniform(0.04, 0.14) * texture)


def _print(draft: Draft, cover: Floats, paper: Floats, strength: float, tone: Floats | float = 1) -> None:
    rng = draft.rng
    density = 1 - rng.uniform(0, 0.2) * np.abs(clouds(rng, draft.shape, log_uniform(rng, 2, 20)))
    draft.light = paper * (1 - strength * tone * density * blur(cover, log_uniform(rng, 0.4, 1.6)))
    draft.ink, draft.strength = cover, strength
    draft.known_ink = cover > 0.5 if strength > BLACK_ENOUGH and not draft.faded else None


def _print_lines(draft: Draft, lines: Floats) -> None:
    rng = draft.rng
    uneven = rng.uniform(0.65, 1.05) + 0.06 * clouds(rng, draft.shape, log_uniform(rng, 3, 60))
    depth = np.minimum(max(draft.strength, 0.35) * uneven, 0.97)
    printed = 1 - depth * blur(lines, rng.uniform(0.5, 1.5))
    draft.light = draft.light * np.minimum(1, printed / np.clip(draft.light, 0.05, 1))
    draft.ink, draft.weights = np.maximum(draft.ink, lines), np.maximum(draft.weights, lines)
    draft.strength = max(draft.strength, 0.35)


def _fresh_paper(draft: Draft) -> Floats:
    """Grain, on which nothing is in doubt."""
    draft.weights = np.maximum(draft.weights, 1)
    return 1 + log_uniform(draft.rng, 0.003, 0.05) * clouds(draft.rng, draft.shape, log_uniform(draft.rng, 1, 6))


def _without_writing(draft: Draft, where: Floats) -> Floats:
    paper = np.maximum(draft.light, np.float32(np.percentile(draft.light[::4, ::4], 55)))
    return _blend(draft.light, paper, where * np.minimum(blur(draft.ink, 3) * 12, 1))


def _lose(draft: Draft, missing: Floats, beyond: Floats) -> None:
    """Where the sheet is missing, its ink leaves the truth."""
    draft.light, draft.ink = _blend(draft.light, beyond, missing), draft.ink * (1 - missing)


def _blend(old: Floats, new: Floats, where: Floats) -> Floats:
    return old + where * (new - old)
