"""Gathering the lines that run the same way. Angles are degrees, clockwise; distances are in line heights."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, compress
from typing import TypeVar

import numpy as np
import shapely

from ...layout import RIGHT_TO_LEFT, TOP_TO_BOTTOM, Region, normalized_angle
from ...networks.planes import UPS
from ..frames import Frame, between_axes
from ..medians import weighted_median
from .textline import TextLine

SHORTEST_LINE, LONG_LINE = 1.8, 4  # to show its direction, and to show it exactly
NEAR, PARALLEL = 2.5, 20  # the distance and the angle within which two lines belong together
WIDEST_FAN = 25  # the angle by which a line may leave the direction of its flow
MAIN_FAN = 15  # and by which a cluster may, to be part of the main flow
UPRIGHT_PRIOR = 0.25  # added to the probability that letters stand upright on the page
CERTAIN = 0.8  # the vote that a cluster and the main flow both need, for it to stand on its head beside the other
UPSIDE_DOWN = 120  # the orientation beyond which letters do
LEADING = 0.6  # the share of the writing with which the main flow speaks for the page
LEADING_STEEPLY = 0.95  # and if it leaves `MAIN_FAN`: writing slants that much more often than a scan does
LEAST_SKEW = 0.15

AnyRegion = TypeVar("AnyRegion", bound=Region)


@dataclass(frozen=True)
class Flow:
    """In its frame the lines run from left to right and follow each other downwards, those of a vertical script too."""

    frame: Frame
    lines: list[TextLine]
    vertical: bool = False

    @property
    def orientation(self) -> float:
        """The clockwise rotation that sets its letters upright."""
        return normalized_angle(90 * self.vertical - self.frame.angle)

    @property
    def length(self) -> float:
        return sum(line.length for line in self.lines)

    def marked(self, region: AnyRegion, skew: float, right_to_left: bool) -> AnyRegion:
        """A region of its lines, which says how to read them on a page that is levelled by `skew`."""
        is_rotated = abs(normalized_angle(self.orientation - skew)) > MAIN_FAN
        direction = TOP_TO_BOTTOM if self.vertical else RIGHT_TO_LEFT if right_to_left else None
        return replace(region, orientation=self.orientation if is_rotated else None, reading_direction=direction)


def find_flows(lines: Sequence[TextLine]) -> list[Flow]:
    """First the main flow, which is all writing that runs the way that most does. The others are local."""
    if not lines:
        return []
    telling = [line for line in lines if line.length > SHORTEST_LINE * line.height] or list(lines)
    axis = _usual_axis(telling)
    if _are_of_one_mind(telling, axis):  # as on most pages, which spares the clusters
        return [_in_its_frame(replace(_direction(telling, may_be_upside_down=False)[0], lines=list(lines)))]
    clusters = list(_clusters(telling))
    axes = np.array(list(map(_usual_axis, clusters)))

    def running_along(angle: float) -> list[list[TextLine]]:
        return list(compress(clusters, np.abs(between_axes(axes, angle)) <= MAIN_FAN))

    level = running_along(axis)
    main, certainty = _direction([line for cluster in level for line in cluster] or telling, may_be_upside_down=False)
    flows = [replace(main, lines=[])]
    for cluster, own_axis in zip(clusters, axes, strict=True):
        flow, own_certainty = _direction(cluster, may_be_upside_down=True)
        if own_certainty < CERTAIN and cluster not in level:  # as one of a table's heads, it goes with its like
            flow = _direction(cluster, may_be_upside_down=True, voters=[*chain(*running_along(own_axis))])[0]
        if abs(flow.orientation) > UPSIDE_DOWN and min(certainty, own_certainty) < CERTAIN:
            flow = _direction(cluster, may_be_upside_down=False)[0]
        is_opposed = abs(normalized_angle(flow.frame.angle - main.frame.angle)) > 90 and own_certainty > CERTAIN
        if cluster in level and not (is_opposed and certainty > CERTAIN):
            flows[0].lines.extend(cluster)
        else:
            flows.append(flow)
    _add_short_lines(flows, sorted(set(lines) - set(telling), key=lambda line: (line.left, line.baseline_ys[0])))
    return [_in_its_frame(flow) for flow in flows if flow.lines]


def find_skew(flows: Sequence[Flow], blank_middle: bool = False) -> float | None:
    """The clockwise rotation that levels the page; None if no upright flow with a long line leads on it.

    Around a `blank_middle`, steep writing is taken for notes.
    """
    if not flows:
        return None
    needed = LEADING if abs((main := flows[0]).orientation) <= MAIN_FAN else LEADING_STEEPLY
    if main.length < needed * sum(flow.length for flow in flows):
        return None
    steepest = MAIN_FAN if blank_middle else 45
    if abs(main.orientation) > steepest or all(line.length <= LONG_LINE * line.height for line in main.lines):
        return None
    return main.orientation if abs(main.orientation) >= LEAST_SKEW else 0.0


def _in_its_frame(flow: Flow) -> Flow:
    return replace(flow, lines=[line.in_frame(flow.frame, flow.vertical) for line in flow.lines])


def _are_of_one_mind(lines: Sequence[TextLine], axis: float) -> bool:
    """Whether all run along the axis, and none is certain of another way up than most."""
    angles, ups = np.array([line.angle for line in lines]), np.array([line.ups for line in lines])
    dissent = 1 - ups[:, ups.sum(axis=0).argmax()]
    return bool(np.abs(between_axes(angles, axis)).max() <= MAIN_FAN and dissent.max() <= CERTAIN)


def _usual_axis(lines: Sequence[TextLine]) -> float:
    """The median, by length, of the lines that run about the commonest way."""
    lines = [line for line in lines if line.length > LONG_LINE * line.height] or lines
    angles, lengths = np.array([(line.angle, line.length) for line in lines]).T
    tried = np.arange(-90, 90, 5)
    commonest = tried[(np.maximum(MAIN_FAN - np.abs(between_axes(angles, tried[:, None])), 0) @ lengths).argmax()]
    offsets = between_axes(angles, commonest)
    return float(commonest + weighted_median(offsets, lengths * (np.abs(offsets) < MAIN_FAN)))


def _clusters(lines: list[TextLine]) -> Iterator[list[TextLine]]:
    """Lines that are linked by being near each other and about parallel."""
    middles, (angles, heights) = _middles(lines), np.array([(line.angle, line.height) for line in lines]).T
    first, second = shapely.STRtree(middles).query(middles, "dwithin", NEAR * heights)
    linked = np.abs(between_axes(angles[first], angles[second])) < PARALLEL
    owners = _components(len(lines), first[linked], second[linked])
    order = np.argsort(owners, kind="stable")
    for numbers in np.split(order, np.flatnonzero(np.diff(owners[order])) + 1):
        while len(numbers):
            fanned = np.abs(between_axes(angles[numbers], _usual_axis([lines[n] for n in numbers]))) < WIDEST_FAN
            yield [lines[number] for number in numbers[fanned]]
            numbers = numbers[~fanned]


def _components(count: int, first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """For each node of a graph with these edges, the lowest that it is connected to."""
    owners = np.arange(count)
    while (owners[first] != owners[second]).any():
        for one, other in ((first, second), (second, first)):
            np.minimum.at(owners, owners[one], owners[other])
        owners = owners[owners]
    return owners


def _direction(lines: list[TextLine], may_be_upside_down: bool, voters: Sequence[TextLine] = ()) -> tuple[Flow, float]:
    """Of the four ways to read parallel lines, the one that they or the `voters` vote for; and that vote."""
    axis, voters = _usual_axis(lines), voters or lines
    ups = np.average([line.ups for line in voters], 0, [line.length for line in voters])
    flows = [Flow(Frame(axis + half), lines, vertical) for vertical in (False, True) for half in (0, 180)]
    flows = [flow for flow in flows if may_be_upside_down or abs(flow.orientation) <= UPSIDE_DOWN]
    leanings = np.maximum([-Frame(-flow.orientation).axes[1] @ UPS.T for flow in flows], 0) ** 2
    best = int(np.argmax(leanings @ ups + UPRIGHT_PRIOR * leanings[:, 0]))
    return flows[best], float(leanings[best] @ ups / (leanings[best] @ leanings[best]))


def _add_short_lines(flows: list[Flow], short: list[TextLine]) -> None:
    """Each goes with the nearest line if it could be parallel to that, and else with the main flow."""
    homes = [flows[0]] * len(short)
    if short and len(flows) > 1:
        owners = [flow for flow in flows for _ in flow.lines]
        tree = shapely.STRtree(_middles([line for flow in flows for line in flow.lines]))
        (numbers, nearest), distances = tree.query_nearest(_middles(short), return_distance=True, all_matches=False)
        for number, other, distance in zip(numbers, nearest, distances, strict=True):
            line, flow = short[number], owners[other]
            if distance < NEAR * line.height and abs(between_axes(line.angle, flow.frame.angle)) < 45:
                homes[number] = flow
    for line, flow in zip(short, homes, strict=True):
        flow.lines.append(line)


def _middles(lines: Sequence[TextLine]) -> np.ndarray:
    return np.array([shapely.linestrings(line.middle_in_view()) for line in lines], object)
