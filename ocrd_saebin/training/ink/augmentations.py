"""The augmentations by name. The damaging ones never flip: mirrored writing is what gives bleed-through away."""

from collections.abc import Callable
from dataclasses import replace

import cv2
from numpy.random import Generator

from . import steps
from .draft import Draft
from .names import Augmentation
from .samples import Cut, Sample, Sheet

Step = Callable[[Draft], None]
Augment = Callable[[Generator, Sheet, int], Sample]

FLIPPED = 0.75


def plain(rng: Generator, sheet: Sheet, side: int, scale: tuple[float, float] = (1, 1)) -> Sample:
    cut = Cut.anywhere(rng, sheet, side, scale)
    return cut.sample(sheet, cut(sheet.planes))


def flipped_and_scaled(rng: Generator, sheet: Sheet, side: int) -> Sample:
    """The SAE paper's augmentation: three in four windows are flipped and scaled by 0.5 to 1.5."""
    if rng.random() > FLIPPED:
        return plain(rng, sheet, side)
    sample, axis = plain(rng, sheet, side, (rng.uniform(0.5, 1.5), 1)), int(rng.integers(2))
    pixels, ink, weights = (cv2.flip(plane, axis) for plane in (sample.pixels, sample.ink, sample.weights))
    return replace(sample, pixels=pixels, ink=ink, weights=weights)


def in_turn(*listed: Step) -> Step:
    def step(draft: Draft) -> None:
        for each in listed:
            each(draft)

    return step


def by_chance(*options: tuple[float, Step]) -> Step:
    """At most one of the steps, each with its chance."""

    def step(draft: Draft) -> None:
        lot = draft.rng.random()
        for chance, option in options:
            if (lot := lot - chance) < 0:
                option(draft)
                return

    return step


def augmentation(*listed: Step) -> Augment:
    def augment(rng: Generator, sheet: Sheet, side: int) -> Sample:
        in_turn(*listed)(draft := Draft(rng, sheet, side))
        return draft.scanned()

    return augment


FRESH_INK = ((0.07, steps.redraw), (0.017, steps.woodcut), (0.022, steps.blank_page))
RULES = by_chance((0.14, steps.print_rules))
TABLES = ((0.03, steps.print_table), (0.06, in_turn(steps.thin_out, steps.print_table)), (0.02, steps.thin_out))
PALE = ((0.08, steps.wash_out), (0.12, steps.add_pale_hand))
FIBRES = in_turn(steps.add_fibres, by_chance((0.3, steps.tear), (0.25, steps.crack)))
WEAR = in_turn(
    by_chance((0.3, steps.change_tone)),
    by_chance((0.22, steps.fade)),
    by_chance((0.45, steps.bleed_through)),
    by_chance((0.25, steps.stain)),
    by_chance((0.2, FIBRES), (0.016, steps.tear)),
    by_chance((0.14, steps.end_the_sheet)),
)
MICROFILM = in_turn(by_chance((0.6, steps.fade)), steps.defocus, steps.film)

AUGMENTATIONS: dict[str, Augment] = {
    Augmentation.NONE: plain,
    Augmentation.FLIP_SCALE: flipped_and_scaled,
    Augmentation.DAMAGE: augmentation(by_chance(*FRESH_INK), by_chance((0.85, WEAR))),
    Augmentation.RULES: augmentation(by_chance(*FRESH_INK), RULES, by_chance((0.85, WEAR))),
    Augmentation.PALE: augmentation(by_chance(*FRESH_INK), RULES, by_chance(*PALE, (0.68, WEAR))),
    Augmentation.EVERYTHING: augmentation(
        by_chance(*FRESH_INK, (0.06, steps.laid_paper), (0.1, steps.set_type)),
        by_chance((0.07, steps.print_rules), (0.03, in_turn(steps.wipe, steps.print_rules)), *TABLES),
        by_chance((0.08, steps.square_the_paper)),
        by_chance((0.05, steps.wash_out), (0.07, steps.add_pale_hand), (0.6, WEAR), (0.1, steps.bleed_through)),
        by_chance((0.02, steps.bare_bed)),
        by_chance((0.17, steps.defocus), (0.035, MICROFILM), (0.02, steps.film)),
    ),
}
