"""Finding the labels of a form, a programme or a list, each with the value beside it. Distances are in line heights."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from ..lines.neighbours import Neighbours, chains, mutual_best
from .merging import Group, owners

LONGEST_LABEL = 13
FEWEST_LABELS = 3
LABELS_APART = 9  # One label stands at most so far below the last.
WIDEST_GAP, LARGEST_STEP = 25, 0.5  # A value begins at most so far behind its label, and so much higher or lower.
ANSWERED = 0.7  # This share of the labels has a value.
SPACED = 1.6  # Lines that are closer than this, from baseline to baseline, can be those of one paragraph.
UNLIKE = 0.6  # Labels that are not spaced have less than this share of their values' length.
FULL = 0.85  # A line with this share of the longest value's length fills the measure.
NARROWEST_MEASURE = 6  # Values that are all shorter than this are figures or words, and no prose.
SHORTEST_WORD, SAME_SIZE = 2.5, 0.9  # In a margin, a label is this long, and has this share of its value's height.
AROUND = 4  # Long lines that come so near above or below show that short ones belong to a column of prose.


def merge_labels(
    groups: list[Group], near: Neighbours, separators: Sequence[Polygon], right_to_left: bool
) -> list[Group]:
    """Return the groups, with each label moved into the group of its value, where it is read right before that."""
    owner = owners(groups)
    short = np.flatnonzero(near.length < LONGEST_LABEL * near.height)
    if len(short) < FEWEST_LABELS:
        return groups
    among = Neighbours([near.lines[number] for number in short.tolist()], LABELS_APART)
    stacked, tree = among.pairs[among.pairs.above], shapely.STRtree(separators)
    for run in chains(mutual_best(stacked, -stacked.drop), len(short)):
        labels = short[run].tolist()
        if len(labels) < FEWEST_LABELS:
            continue
        pairs = [
            (label, value) for label in labels if (value := _value_of(label, near, tree, right_to_left)) is not None
        ]
        if len(pairs) < max(FEWEST_LABELS, ANSWERED * len(labels)) or not _are_entries(pairs, near):
            continue
        in_margin = sum(groups[owner[label]].type == "marginalia" for label in labels)
        if 2 * in_margin <= len(labels) or not _are_notes(pairs, near):
            for label, value in pairs:
                groups[owner[label]].lines.remove(label)
                groups[owner[value]].lines.append(label)
                owner[label] = owner[value]
    return [group for group in groups if group.lines]


def _value_of(label: int, near: Neighbours, separators: shapely.STRtree, right_to_left: bool) -> int | None:
    """Return the next line in the label's row, unless a separator stands between them."""
    pairs = near.compare(label, np.arange(len(near.lines)))
    is_behind = (near.left < near.left[label]) if right_to_left else (near.right > near.right[label])
    is_near = (np.abs(pairs.drop) < LARGEST_STEP * pairs.unit) & (-pairs.overlap < WIDEST_GAP * pairs.unit)
    if not len(found := np.flatnonzero(is_behind & is_near)):
        return None
    value = int(found[pairs.overlap[found].argmax()])
    link = shapely.LineString([near.lines[number].outline.centroid for number in (label, value)])
    return None if len(separators.query(link, "intersects")) else value


def _are_notes(pairs: list[tuple[int, int]], near: Neighbours) -> bool:
    """Return whether the labels are mere numbers, or in smaller type than their values."""
    labels, values = np.transpose(pairs)
    height = np.median(near.height[labels])
    is_smaller = height < SAME_SIZE * np.median(near.height[values])
    return bool(is_smaller or np.median(near.length[labels]) < SHORTEST_WORD * height)


def _are_entries(pairs: list[tuple[int, int]], near: Neighbours) -> bool:
    """Return whether the pairs are the entries of a list, and not the lines of two columns that happen to be level."""
    labels, values = np.transpose(pairs)
    height, everything = np.median(near.height[labels]), np.arange(len(near.lines))
    is_spaced = np.median(near.compare(labels[:-1], labels[1:]).drop) > SPACED * height
    is_unlike = np.median(near.length[labels]) < UNLIKE * np.median(near.length[values])
    to_labels, to_values = (near.compare(everything, each[:, None]) for each in (labels, values))
    is_around = (np.abs(to_labels.drop) < AROUND * height) & (to_labels.overlap > 0)
    is_in_prose = (is_around & (to_values.overlap < 0) & (near.length > LONGEST_LABEL * near.height)).any()
    is_full = near.length > FULL * max(near.length[values].max(), NARROWEST_MEASURE * height)
    is_flush = np.abs(near.right - near.right[values].max()) + np.abs(near.left - near.left[values].min()) < height
    is_full &= is_flush | ~np.isin(everything, values)  # Values of one line each may be long, but are not justified.
    runs_on = (to_values.above & (to_values.drop < SPACED * height) & is_full & (to_labels.overlap < 0)).any(axis=1)
    return bool((is_spaced or is_unlike) and not is_in_prose and runs_on.mean() < 0.5)
