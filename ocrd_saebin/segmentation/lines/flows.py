"""Gathering lines that run the same way into flows. Angles are degrees, clockwise; distances are line heights."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
import shapely

from ...layout import RIGHT_TO_LEFT, TOP_TO_BOTTOM, Region, normalized_angle
from ...networks.planes import UPS
from ..frames import Frame, between_axes
from ..medians import weighted_median
from .textline import TextLine

# A line has to be this long to show its direction roughly, and this long to show it exactly.
SHORTEST_LINE, LONG_LINE = 1.8, 4
# Two lines belong to one cluster if they are within this distance and this angle of each other.
NEAR, PARALLEL = 2.5, 20
WIDEST_FAN = 25  # A line may differ by this angle from the direction of its flow.
MAIN_FAN = 15  # A cluster of lines is part of the main flow if its direction differs by no more than this.
UPRIGHT_PRIOR = 0.25  # This is added to the probability that the letters stand upright on the page.
CERTAIN = 0.8  # A cluster stands on its head beside the main flow only if both are this certain of their way up.
UPSIDE_DOWN = 120  # Letters that are rotated by more than this count as standing on their heads.
LEADING = 0.6  # The main flow sets the page's skew only if it holds this share of the writing.
# A flow that is steeper than `MAIN_FAN` needs this share, since slanted notes are commoner than such a skew.
LEADING_STEEPLY = 0.95
LEAST_SKEW = 0.15  # A smaller skew than this counts as none.

AnyRegion = TypeVar("AnyRegion", bound=Region)


@dataclass(frozen=True)
class Flow:
    """Lines that run the same way. In its frame they run left to right and follow each other downwards.

    That holds for a `vertical` script too, whose letters then lie on their side.
    """

    frame: Frame
    lines: list[TextLine]
    vertical: bool = False

    @property
    def orientation(self) -> float:
        """Return the clockwise rotation that sets its letters upright."""
        return normalized_angle(90 * self.vertical - self.frame.angle)

    @property
    def length(self) -> float:
        return sum(line.length for line in self.lines)

    def marked(self, region: AnyRegion, skew: float, right_to_left: bool) -> AnyRegion:
        """Return a region of this flow with its orientation and reading direction, on a page with this `skew`."""
        is_rotated = abs(normalized_angle(self.orientation - skew)) > MAIN_FAN
        direction = TOP_TO_BOTTOM if self.vertical else RIGHT_TO_LEFT if right_to_left else None
        return replace(region, orientation=self.orientation if is_rotated else None, reading_direction=direction)


def find_flows(lines: Sequence[TextLine]) -> list[Flow]:
    """Return the flows. The first is the main one, with all writing that runs the way that most of it does."""
    if not lines:
        return []
    telling = [line for line in lines if line.length > SHORTEST_LINE * line.height] or list(lines)
    axis = _usual_axis(telling)
    if _are_of_one_mind(telling, axis):  # as on most pages, which spares the clusters
        return [_in_its_frame(replace(_direction(telling, may_be_upside_down=False)[0], lines=list(lines)))]
    clusters = list(_clusters(telling))
    level = [cluster for cluster in clusters if abs(between_axes(_usual_axis(cluster), axis)) <= MAIN_FAN]
    main, certainty = _direction([line for cluster in level for line in cluster] or telling, may_be_upside_down=False)
    flows = [replace(main, lines=[])]
    for cluster in clusters:
        flow, own_certainty = _direction(cluster, may_be_upside_down=True)
        is_opposed = abs(normalized_angle(flow.frame.angle - main.frame.angle)) > 90 and own_certainty > CERTAIN
        if cluster in level and not (is_opposed and certainty > CERTAIN):
            flows[0].lines.extend(cluster)
        else:
            flows.append(flow)
    _add_short_lines(flows, sorted(set(lines) - set(telling), key=lambda line: (line.left, line.baseline_ys[0])))
    return [_in_its_frame(flow) for flow in flows if flow.lines]


def find_skew(flows: Sequence[Flow], blank_middle: bool = False) -> float | None:
    """Return the clockwise rotation that levels the page, or None if the main flow does not tell it.

    It tells the skew if it is upright, has a long line and holds most of the writing. Around a `blank_middle`, steep
    writing is taken for marginal notes.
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
    """Return whether all lines run along the axis, and none is certain of another way up than most."""
    angles, ups = np.array([line.angle for line in lines]), np.array([line.ups for line in lines])
    dissent = 1 - ups[:, ups.sum(axis=0).argmax()]
    return bool(np.abs(between_axes(angles, axis)).max() <= MAIN_FAN and dissent.max() <= CERTAIN)


def _usual_axis(lines: Sequence[TextLine]) -> float:
    """Return the median angle, weighted by length, of the lines that run about the commonest way."""
    lines = [line for line in lines if line.length > LONG_LINE * line.height] or lines
    angles, lengths = np.array([(line.angle, line.length) for line in lines]).T
    tried = np.arange(-90, 90, 5)
    commonest = tried[(np.maximum(MAIN_FAN - np.abs(between_axes(angles, tried[:, None])), 0) @ lengths).argmax()]
    offsets = between_axes(angles, commonest)
    return float(commonest + weighted_median(offsets, lengths * (np.abs(offsets) < MAIN_FAN)))


def _clusters(lines: list[TextLine]) -> Iterator[list[TextLine]]:
    """Yield the groups of lines that are linked by being near each other and about parallel."""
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
    """Return, for each node of a graph with these edges, the lowest node that it is connected to."""
    owners = np.arange(count)
    while (owners[first] != owners[second]).any():
        for one, other in ((first, second), (second, first)):
            np.minimum.at(owners, owners[one], owners[other])
        owners = owners[owners]
    return owners


def _direction(lines: list[TextLine], may_be_upside_down: bool) -> tuple[Flow, float]:
    """Return the flow that the lines vote for, and the strength of that vote.

    Parallel lines can be read in four ways: forwards or backwards, and as a level or a vertical script.
    """
    axis, ups = _usual_axis(lines), np.average([line.ups for line in lines], 0, [line.length for line in lines])
    flows = [Flow(Frame(axis + half), lines, vertical) for vertical in (False, True) for half in (0, 180)]
    flows = [flow for flow in flows if may_be_upside_down or abs(flow.orientation) <= UPSIDE_DOWN]
    leanings = np.maximum([-Frame(-flow.orientation).axes[1] @ UPS.T for flow in flows], 0) ** 2
    best = int(np.argmax(leanings @ ups + UPRIGHT_PRIOR * leanings[:, 0]))
    return flows[best], float(leanings[best] @ ups / (leanings[best] @ leanings[best]))


def _add_short_lines(flows: list[Flow], short: list[TextLine]) -> None:
    """Put each short line into the flow of the nearest line that could be parallel, or else into the main flow."""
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
