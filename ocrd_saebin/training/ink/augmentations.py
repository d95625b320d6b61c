"""The augmentations by name: none, the SAE paper's, and the one fixed mix of our own.

The mix never flips pale writing and keeps it as ink, since being mirrored is what gives bleed-through away.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

import cv2
from numpy.random import Generator

from ..textures import pick
from . import content, degradation, lettering, overlays, second_writing
from .crops import Crop, LabelledScan, Patch
from .names import Augmentation
from .sample import Sample
from .second_writing import bleed_through

Transform = Callable[[Sample], None]
Augment = Callable[[Generator, LabelledScan, LabelledScan, int], Patch]  # Takes a scan, any other scan, and the side.


def plain(
    rng: Generator, scan: LabelledScan, other: LabelledScan, side: int, scale: tuple[float, float] = (1, 1)
) -> Patch:
    crop = Crop.anywhere(rng, scan, side, scale)
    return crop.patch(scan, crop(scan.planes))


def flipped_and_scaled(rng: Generator, scan: LabelledScan, other: LabelledScan, side: int) -> Patch:
    """Return a window as in the SAE paper: three in four are flipped, and scaled in height by 0.5 to 1.5."""
    if rng.random() > 0.75:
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
    """Return a transform that applies at most one of these, each with its probability."""

    def chosen(sample: Sample) -> None:
        lot = sample.rng.random()
        for probability, transform in options:
            if (lot := lot - probability) < 0:
                transform(sample)
                return

    return chosen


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
# This puts any content under any degradation.
GENERAL = compose(
    one_of(
        (0.05, content.redraw),
        (0.017, content.woodcut),
        (0.022, content.blank_page),
        (0.04, content.laid_paper),
        (0.1, content.set_type),
        (0.06, SOFT_TYPE),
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
PALE_TYPE = compose(one_of((0.3, content.redraw)), second_writing.add_pale_type, content.stress_paper)
REAL = compose(one_of((0.35, bleed_through)), content.stress_paper)
# These are real pages nearly as they are, and single difficulties, which `GENERAL` mostly buries under others.
PLAIN_CASES = one_of((0.13, LONE_LINES), (0.13, SOFT_MARKS), (0.19, PALE_TYPE), (0.55, REAL))

# This writing is pale, dotted, light or on a tint, and could pass for bleed-through.
LETTERING = one_of(
    (0.6, lettering.add_note),
    (0.17, lettering.add_dotted),
    (0.13, lettering.add_light_writing),
    (0.1, compose(content.set_type, lettering.tint)),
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
# These are cracks that are no light writing, pale type that is not mirrored, and leaders that are no tint.
LOOKALIKES = one_of((0.4, PAPYRUS), (0.45, PALE_PRINT), (0.15, LEADERS))

UNFAMILIAR = compose(
    one_of((0.3, content.blank_margin)), one_of((0.7, lettering.add_strange_script), (0.3, lettering.add_turned_hand))
)
RULED = one_of((0.3, content.print_separators), (0.05, content.print_table))
# This writing has shapes that the network does not know, and is ink.
STRANGE = compose(one_of((0.82, UNFAMILIAR), (0.18, compose(content.blank_margin, lettering.add_mirrored_hand))), RULED)
# Pale mirrored writing by itself is paper. Twice as much of it makes the network erase pale Greek.
REVERSE = compose(one_of((0.3, content.blank_margin)), lettering.add_lone_reverse, RULED, content.stress_paper)
# Without this bleed-through and these stains, `STRANGE` would teach the network to keep dirt.
SOILED = compose(
    one_of((0.15, content.blank_margin)), one_of((0.5, bleed_through), (0.2, degradation.stain)), content.stress_paper
)

MIX = [GENERAL] * 6 + [PLAIN_CASES] * 6 + [LETTERING] + [LOOKALIKES] * 2 + [STRANGE] * 3 + [REVERSE] + [SOILED] * 3

PAGE = one_of((0.4, content.set_type), (0.1, content.blank_margin), (0.1, content.wipe), (0.15, bleed_through))
BLEEDING_PAGE = one_of((0.7, bleed_through), (0.2, degradation.stain))
FAINT_PAGE = compose(one_of((0.7, content.set_type)), one_of((0.6, content.wipe)), one_of((0.7, degradation.wash_out)))
WRITING = [overlays.sign, overlays.stamp, overlays.stamp, overlays.annotate]
TINTS = [overlays.show_reverse, overlays.highlight, overlays.rule] * 2 + [overlays.stain]
# Each kind has a page, and layers of colour on it. Each layer is one of a list of overlays.
OVERLAID: list[tuple[Transform, Sequence[Sequence[overlays.Overlay]]]] = [
    (PAGE, [WRITING]),
    (PAGE, [WRITING]),
    (PAGE, [WRITING]),
    (PAGE, [TINTS, WRITING]),
    (PAGE, [TINTS]),
    (PAGE, [TINTS]),
    (PAGE, [TINTS]),
    (BLEEDING_PAGE, [[overlays.recolour]]),
    (BLEEDING_PAGE, [[overlays.recolour]]),
    (FAINT_PAGE, [[overlays.stripe]]),
]


def mixed(rng: Generator, scan: LabelledScan, other: LabelledScan, side: int) -> Patch:
    """Return a window of a kind that is drawn from `MIX` and `OVERLAID`."""
    sample = Sample(rng, scan, other, side)
    transform, layers = pick(rng, [*((transform, []) for transform in MIX), *OVERLAID])
    transform(sample)
    return overlays.overlaid(sample, *(pick(rng, layer) for layer in layers)) if layers else sample.scanned()


AUGMENTATIONS: dict[str, Augment] = {
    Augmentation.NONE: plain,
    Augmentation.FLIP_SCALE: flipped_and_scaled,
    **dict.fromkeys([Augmentation.EVERYTHING, Augmentation.LETTERING, Augmentation.SCRIPTS], mixed),
}
