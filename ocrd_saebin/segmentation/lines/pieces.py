"""Parting the band into connected pieces, each of which is one line.

The band is the network's map of a thin stroke along the middle of every line, much like a map of baselines.
"""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from ...imaging.pixels import Floats, Mask
from ...networks.planes import LINE_HEIGHT, Planes
from ..inference.maps import BAND_STRIDE, Maps

BAND_EDGE, LEAST_PEAK = 0.3, 0.5  # A piece ends where it falls to the first probability, and has to reach the second.
PARTING = (0.45, 0.6, 0.8, 0.92)  # These are tried in turn, to part two lines whose bands stick together.
FORK = LINE_HEIGHT / BAND_STRIDE  # A piece is two lines if it runs double over more pixels than this.
FEWEST_PIXELS = 5  # A piece with fewer pixels than this is noise.


@dataclass(frozen=True)
class Pieces:
    """The band's pixels, sorted by their piece, so that all pieces are measured at once."""

    maps: Maps
    rows: np.ndarray
    columns: np.ndarray
    owners: np.ndarray  # the pieces' numbers, from 0

    @classmethod
    def among(cls, maps: Maps, rows: np.ndarray, columns: np.ndarray) -> "Pieces":
        mask = np.zeros(maps.band.shape, np.uint8)
        mask[rows, columns] = 1
        owners = cv2.connectedComponents(mask, connectivity=4)[1][rows, columns] - 1
        order = np.argsort(owners, kind="stable")
        return cls(maps, rows[order], columns[order], owners[order])

    @cached_property
    def sizes(self) -> np.ndarray:
        return np.bincount(self.owners)

    @cached_property
    def starts(self) -> np.ndarray:
        return self.sizes.cumsum() - self.sizes

    @cached_property
    def probabilities(self) -> Floats:
        return self.maps.band[self.rows, self.columns]

    @cached_property
    def _cells(self) -> np.ndarray:
        return self.rows // 2 * self.maps.logits.shape[2] + self.columns // 2

    def values(self, planes: Floats) -> Floats:
        """Return the value of each plane at each pixel. The planes have the size of the other maps."""
        return planes.reshape(*planes.shape[:-2], -1).take(self._cells, axis=-1)

    def means(self, values: Floats) -> Floats:
        """Return the mean of the pixels' values for each piece, weighted by the band."""
        sums, totals = (np.add.reduceat(each * self.probabilities, self.starts, axis=-1) for each in (values, 1))
        return sums / totals

    def highest(self, values: Floats) -> Floats:
        return np.maximum.reduceat(values, self.starts)

    def only(self, chosen: Mask) -> "Pieces":
        kept = chosen[self.owners]
        return Pieces(self.maps, self.rows[kept], self.columns[kept], chosen.cumsum()[self.owners[kept]] - 1)

    def cut(self, chosen: Mask, threshold: float) -> "Pieces":
        """Return the pieces after the chosen ones have lost their pixels below the threshold, and fallen apart."""
        kept = ~chosen[self.owners] | (self.probabilities > threshold)
        return self if kept.all() else Pieces.among(self.maps, self.rows[kept], self.columns[kept])


def find_pieces(maps: Maps) -> Pieces:
    pieces = Pieces.among(maps, *np.divmod(np.flatnonzero(maps.band > BAND_EDGE), maps.band.shape[1]))
    for threshold in PARTING:
        if not (forked := _are_forked(pieces)).any():
            break
        pieces = pieces.cut(forked, threshold)
    return pieces.only((pieces.sizes >= FEWEST_PIXELS) & (pieces.highest(pieces.probabilities) >= LEAST_PEAK))


def _are_forked(pieces: Pieces) -> Mask:
    """Return which pieces run double, so that many of their cross sections have a gap."""
    runs_across = (pieces.means(pieces.values(pieces.maps.logits[Planes.AXIS.start])) > 0)[pieces.owners]
    along, across = np.where(runs_across, [pieces.columns, pieces.rows], [pieces.rows, pieces.columns])
    side = max(pieces.maps.band.shape) + 1
    places = np.sort((pieces.owners.astype(np.int64) * side + along) * side + across)
    slices = places // side
    gapped = np.unique(slices[1:][(np.diff(slices) == 0) & (np.diff(places) > 1)])
    return np.bincount(gapped // side, minlength=len(pieces.sizes)) > FORK
