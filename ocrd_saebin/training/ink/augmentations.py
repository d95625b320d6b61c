"""The augmentations by name. The degrading ones flip no pale writing: being mirrored gives bleed-through away."""

from collections.abc import Callable
from dataclasses import replace

import cv2
from numpy.random import Generator

from . import content, degradation, lettering, second_writing
from .crops import Crop, LabelledScan, Patch
from .names import Augmentation
from .sample import Sample
from .second_writing import bleed_through

Transform = Callable[[Sample], None]
Augment = Callable[[Generator, LabelledScan, LabelledScan, int], Patch]  # from a scan, any other, and the side

FLIPPED = 0.75


def plain(
    rng: Generator, scan: LabelledScan, other: LabelledScan, side: int, scale: tuple[float, float] = (1, 1)
) -> Patch:
    crop = Crop.anywhere(rng, scan, side, scale)
    return crop.patch(scan, crop(scan.planes))


def flipped_and_scaled(rng: Generator, scan: LabelledScan, other: LabelledScan, side: int) -> Patch:
    """The SAE paper's augmentation: three in four windows are flipped and scaled by 0.5 to 1.5."""
    if rng.random() > FLIPPED:
        return plain(rng, scan, other, side)
    patch, axis = plain(rng, scan, other, side, (rng.uniform(0.5, 1.5), 1)), int(rng.integers(2))
    pixels, ink, weights = (cv2.flip(plane, axis) for plane in (patch.pixels, patch.ink, patch.weights))
    return replace(patch, pixels=pixels, ink=ink, weights=weights, mirrored=ink)


def compose(*transforms: Transform) -> Transform:
    def composed(sample: Sample) -> None:
        for transform in transforms:
            transform(sample)

    return composed


def one_of(*options: tuple[float, Transform]) -> Transform:
    """At most one of the transforms, each with its probability."""

    def chosen(sample: Sample) -> None:
        lot = sample.rng.random()
        for probability, transform in options:
            if (lot := lot - probability) < 0:
                transform(sample)
                return

    return chosen


def augmentation(*transforms: Transform) -> Augment:
    def augment(rng: Generator, scan: LabelledScan, other: LabelledScan, side: int) -> Patch:
        compose(*transforms)(sample := Sample(rng, scan, other, side))
        return sample.scanned()

    return augment


FRESH_INK = ((0.07, content.redraw), (0.017, content.woodcut), (0.022, content.blank_page))
SEPARATORS = one_of((0.14, content.print_separators))
PALE = ((0.08, degradation.wash_out), (0.12, second_writing.add_pale_hand))
FIBRES = compose(degradation.add_fibres, one_of((0.3, degradation.tear), (0.25, degradation.crack)))
AGEING = compose(
    one_of((0.3, degradation.change_tone)),
    one_of((0.22, degradation.fade)),
    one_of((0.45, bleed_through)),
    one_of((0.25, degradation.stain)),
    one_of((0.2, FIBRES), (0.016, degradation.tear)),
    one_of((0.16, degradation.end_the_sheet), (0.07, degradation.shade_the_gutter)),
)
MICROFILM = compose(one_of((0.6, degradation.fade)), degradation.defocus, degradation.film)
SOFT_TYPE = compose(content.set_type, degradation.defocus)
LONE_FIGURES = compose(content.wipe, one_of((0.6, content.print_table)), content.add_figures)
EVERYTHING = augmentation(
    one_of(
        (0.05, content.redraw), *FRESH_INK[1:], (0.04, content.laid_paper), (0.1, content.set_type), (0.06, SOFT_TYPE)
    ),
    one_of(
        (0.05, content.print_separators),
        (0.04, compose(content.wipe, content.print_separators)),
        (0.03, content.print_table),
        (0.04, compose(content.thin_out, content.print_table)),
        (0.09, LONE_FIGURES),
        (0.02, content.thin_out),
    ),
    one_of((0.06, content.square_the_paper)),
    one_of((0.05, second_writing.rubricate), (0.035, second_writing.add_corrections)),
    one_of(
        (0.04, degradation.wash_out),
        (0.06, second_writing.add_pale_hand),
        (0.05, second_writing.mirror),
        (0.48, AGEING),
        (0.22, bleed_through),
    ),
    one_of((0.015, content.bare_bed), (0.15, content.add_figures)),
    one_of((0.16, degradation.defocus), (0.035, MICROFILM), (0.02, degradation.film)),
)
LONE_LINES = compose(
    one_of((0.3, content.blank_margin), (0.4, compose(content.set_type, content.wipe)), (0.3, content.set_type)),
    one_of((0.5, content.print_separators), (0.5, content.print_table)),
    one_of((0.4, content.square_the_paper)),
    one_of((0.3, content.add_figures)),
    content.stress_ink,
)
SOFT_MARKS = compose(SOFT_TYPE, content.stress_marks)
REAL = compose(one_of((0.35, bleed_through)), content.stress_paper)
PALE_TYPE = compose(one_of((0.3, content.redraw)), second_writing.add_pale_type, content.stress_paper)
# Plain cases of what EVERYTHING shows too seldom, or under too much else, and pages as they really are.
REVISION = augmentation(one_of((0.13, LONE_LINES), (0.13, SOFT_MARKS), (0.19, PALE_TYPE), (0.55, REAL)))
TINTED_TYPE = compose(content.set_type, lettering.tint)
LETTERING = augmentation(
    one_of(
        (0.6, lettering.add_note),
        (0.17, lettering.add_dotted),
        (0.13, lettering.add_light_writing),
        (0.1, TINTED_TYPE),
    )
)
PAPYRUS = compose(
    one_of((0.3, content.set_type), (0.2, content.redraw)),
    one_of((0.5, degradation.add_fibres)),
    one_of((0.25, degradation.tear)),
    degradation.crack_on_a_mount,
    content.stress_paper,
)
PALE_PRINT = compose(lettering.add_pale_print, content.stress_ink)
LEADERS = compose(one_of((0.6, content.set_type)), lettering.add_leaders, content.stress_ink)
# What looks like light writing, like mirrored type or like a tint, and is the opposite.
LOOKALIKES = augmentation(one_of((0.4, PAPYRUS), (0.45, PALE_PRINT), (0.15, LEADERS)))
UNFAMILIAR = compose(
    one_of((0.3, content.blank_margin)), one_of((0.7, lettering.add_strange_script), (0.3, lettering.add_turned_hand))
)
RULED = one_of((0.3, content.print_separators), (0.05, content.print_table))
STRANGE = augmentation(
    one_of((0.82, UNFAMILIAR), (0.18, compose(content.blank_margin, lettering.add_mirrored_hand))), RULED
)
# What looks like a strange script, and is none.
REVERSE = augmentation(one_of((0.3, content.blank_margin)), lettering.add_lone_reverse, RULED, content.stress_paper)
SOILED = augmentation(
    one_of((0.15, content.blank_margin)), one_of((0.5, bleed_through), (0.2, degradation.stain)), content.stress_paper
)
LETTERED_FROM, REVISED_FROM = 0.5, 0.75  # of the budget
LOOKALIKE_WINDOWS, STRANGE_WINDOWS, SOILED_WINDOWS = 2, 3, 3

AUGMENTATIONS: dict[str, Augment] = {
    Augmentation.NONE: plain,
    Augmentation.FLIP_SCALE: flipped_and_scaled,
    Augmentation.DEGRADATION: augmentation(one_of(*FRESH_INK), one_of((0.85, AGEING))),
    Augmentation.SEPARATORS: augmentation(one_of(*FRESH_INK), SEPARATORS, one_of((0.85, AGEING))),
    Augmentation.PALE: augmentation(one_of(*FRESH_INK), SEPARATORS, one_of(*PALE, (0.68, AGEING))),
    Augmentation.EVERYTHING: EVERYTHING,
    Augmentation.LETTERING: EVERYTHING,
    Augmentation.SCRIPTS: EVERYTHING,
}


def scheduled(name: str, used: float, count: int) -> list[Augment]:
    """For each window of a batch, when this share of the budget is spent.

    The revision comes late, since what is seen last is kept best, and doubles the batch, so that nothing gives way.
    Lettering gets a single window, since more of it lets more bleed-through stay, and so begins earlier. Both teach
    rules that the network carries too far, so where they meet it is also shown their lookalikes. A model that has
    come that far goes on with all of these, and with strange scripts and their lookalikes.
    """
    if name == Augmentation.SCRIPTS:
        added = [STRANGE] * STRANGE_WINDOWS + [REVERSE] + [SOILED] * SOILED_WINDOWS
        return scheduled(Augmentation.LETTERING, 1, count) + added
    revises = AUGMENTATIONS[name] is EVERYTHING and used >= REVISED_FROM
    letters = name == Augmentation.LETTERING and used >= LETTERED_FROM
    lookalikes = [LOOKALIKES] * LOOKALIKE_WINDOWS * (revises and letters)
    return [AUGMENTATIONS[name]] * count + [REVISION] * count * revises + [LETTERING] * letters + lookalikes
