"""Finding the labels of a form, a programme or a list, each with the value beside it. Distances are in line heights."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from ..lines.neighbours import Neighbours, chains, mutual_best
from .groups import Group, owners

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
    places = shapely.STRtree([line.outline for line in near.lines])
    for run in chains(mutual_best(stacked, -stacked.drop), len(short)):
        if len(labels := short[run]) < FEWEST_LABELS:
            continue
        left, top, right, bottom = shapely.total_bounds(places.geometries[labels])
        across, down = np.array([WIDEST_GAP, AROUND + 1]) * near.height[labels].max()
        around = places.query(shapely.box(left - across, top - down, right + across, bottom + down))
        pairs = [pair for pair in _with_values(labels, around, near, right_to_left) if not _is_ruled(pair, near, tree)]
        if len(pairs) < max(FEWEST_LABELS, ANSWERED * len(labels)) or not _are_entries(pairs, around, near):
            continue
        in_margin = sum(groups[owner[label]].type == "marginalia" for label in labels)
        if 2 * in_margin <= len(labels) or not _are_notes(pairs, near):
            for label, value in pairs:
                groups[owner[label]].lines.remove(label)
                groups[owner[value]].lines.append(label)
                owner[label] = owner[value]
    return [group for group in groups if group.lines]


def _with_values(
    labels: np.ndarray, around: np.ndarray, near: Neighbours, right_to_left: bool
) -> list[tuple[int, int]]:
    """Return each label that has a line behind it in its row, with the nearest such line among those `around`."""
    pairs = near.compare(labels[:, None], around)
    ends = -near.left if right_to_left else near.right
    is_near = (np.abs(pairs.drop) < LARGEST_STEP * pairs.unit) & (-pairs.overlap < WIDEST_GAP * pairs.unit)
    is_possible = is_near & (ends[pairs.second] > ends[pairs.first])
    values, found = around[np.where(is_possible, pairs.overlap, -np.inf).argmax(axis=1)], is_possible.any(axis=1)
    return list(zip(labels[found].tolist(), values[found].tolist(), strict=True))


def _is_ruled(pair: tuple[int, int], near: Neighbours, separators: shapely.STRtree) -> bool:
    """Return whether a separator stands between the two lines."""
    link = [(line.xs.mean(), line.middle_at(line.xs.mean())) for line in (near.lines[number] for number in pair)]
    return len(separators) > 0 and len(separators.query(shapely.LineString(link), "intersects")) > 0


def _are_notes(pairs: list[tuple[int, int]], near: Neighbours) -> bool:
    """Return whether the labels are mere numbers, or in smaller type than their values."""
    labels, values = np.transpose(pairs)
    height = np.median(near.height[labels])
    is_smaller = height < SAME_SIZE * np.median(near.height[values])
    return bool(is_smaller or np.median(near.length[labels]) < SHORTEST_WORD * height)


def _are_entries(pairs: list[tuple[int, int]], around: np.ndarray, near: Neighbours) -> bool:
    """Return whether the pairs are the entries of a list, and not the lines of two columns that happen to be level."""
    labels, values = np.transpose(pairs)
    height, lengths = np.median(near.height[labels]), near.length[around]
    is_spaced = np.median(near.compare(labels[:-1], labels[1:]).drop) > SPACED * height
    if not is_spaced and np.median(near.length[labels]) >= UNLIKE * np.median(near.length[values]):
        return False
    to_labels, to_values = (near.compare(around, each[:, None]) for each in (labels, values))
    is_close = (np.abs(to_labels.drop) < AROUND * height) & (to_labels.overlap > 0)
    is_in_prose = (is_close & (to_values.overlap < 0) & (lengths > LONGEST_LABEL * near.height[around])).any()
    is_full = lengths > FULL * max(near.length[values].max(), NARROWEST_MEASURE * height)
    indents = np.abs(near.right[around] - near.right[values].max()) + np.abs(
        near.left[around] - near.left[values].min()
    )
    is_full &= (indents < height) | ~np.isin(around, values)  # Values of one line may be long, but are not justified.
    runs_on = (to_values.above & (to_values.drop < SPACED * height) & is_full & (to_labels.overlap < 0)).any(axis=1)
    return bool(not is_in_prose and runs_on.mean() < 0.5)
