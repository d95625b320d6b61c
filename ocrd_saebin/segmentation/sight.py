"""What `page-lines` sees of a page. All later steps work in the pixels of this close view."""

from dataclasses import dataclass, replace
from functools import cached_property

import cv2
import numpy as np

from ..imaging.pixels import Floats, Pixels, resize, scaled
from ..layout import Label
from ..networks.page_lines import LINE_HEIGHT, Planes, close_view
from ..networks.runner import Runner
from .classes import overview_logits, sigmoid, softmax

CELL = 4  # pixels along the side of each output
USUAL_PIXELS = 1_000_000  # of the close view of a page that shows no writing to go by
MOST_PIXELS = 12_000_000
MOST_ZOOM = 3
LONGEST_SIDE = 16_000
SCALE_TOLERANCE = 1.3  # writing that is off by more than this factor gets another look
DISTANCE = 3
LOOKS = 3  # at most
SURE_TEXT = 0.6  # a chance that the class reaches somewhere on a page with writing
PALE = 0.28  # ink that takes less of the paper's light is darkened to twice this
MOST_GAIN = 4
FEWEST_CELLS = 12  # of writing, to judge its size


@dataclass(frozen=True)
class Sight:
    grey: Pixels  # the close view
    logits: Floats  # `Planes` × cells down × cells across
    overview: Floats  # its logits, at any size
    distant: "Sight | None" = None  # the same, `DISTANCE` times smaller, for large type

    @cached_property
    def band(self) -> Floats:
        """The chance of a line's band, at half the size of `grey`."""
        _, rows, columns = self.logits.shape
        return sigmoid(self.logits[Planes.BAND].reshape(2, 2, rows, columns).transpose(2, 0, 3, 1)).reshape(
            2 * rows, -1
        )

    @cached_property
    def classes(self) -> Floats:
        """Classes × cells: their chances, by both views. Only the overview can tell the periphery."""
        far, near = self.on_cells(softmax(self.overview[Planes.CLASS])), softmax(self.logits[Planes.CLASS])
        far[Label.TEXT :] = (far[Label.TEXT :] + near[Label.TEXT :] * (1 - far[Label.PERIPHERY])) / 2
        far[Label.BACKGROUND] = 1 - far[Label.PERIPHERY] - far[Label.TEXT :].sum(axis=0)
        return far.clip(0, 1)

    @cached_property
    def writing(self) -> Floats:
        """The chance of text on the cells, where a close view that is sure overrules the overview."""
        near = softmax(self.logits[Planes.CLASS])[Label.TEXT] * (1 - self.classes[Label.PERIPHERY])
        return np.maximum(self.classes[Label.TEXT], near**2)

    @cached_property
    def kinds(self) -> Floats:
        """Kinds × cells: their logits, by both views."""
        return (self.on_cells(self.overview[Planes.KIND]) + self.logits[Planes.KIND]) / 2

    def on_cells(self, planes: Floats) -> Floats:
        """Planes of the overview, at the size of the close view's outputs."""
        height, width = self.grey.shape
        _, rows, columns = self.logits.shape
        step = planes.shape[2] * CELL / width, planes.shape[1] * CELL / height
        back = np.array([[step[0], 0, (step[0] - 1) / 2], [0, step[1], (step[1] - 1) / 2]])
        flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        return np.stack(
            [
                cv2.warpAffine(plane, back, (columns, rows), flags=flags, borderMode=cv2.BORDER_REPLICATE)
                for plane in planes
            ]
        )


def look(runner: Runner, pixels: Pixels, small: Pixels, inverted: bool) -> Sight:
    """Look at a `small` copy of the page, and then at its grey `pixels` as closely as its writing asks for."""
    overview = overview_logits(runner, ~small if inverted else small)
    area = pixels.shape[0] * pixels.shape[1]
    sizes = overview[Planes.SIZE][overview[Planes.CLASS].argmax(axis=0) == Label.TEXT]
    zoom = (USUAL_PIXELS / area) ** 0.5
    if len(sizes) >= FEWEST_CELLS:
        zoom = (overview[0].size * CELL**2 / area) ** 0.5 / _factor(sizes)
    most = min(MOST_ZOOM, (MOST_PIXELS / area) ** 0.5, LONGEST_SIDE / max(pixels.shape))
    zoom = min(zoom, most)
    for _ in range(LOOKS):
        grey = shrink(pixels, scaled(pixels.shape, zoom))
        grey = ~grey if inverted else grey
        sight = Sight(grey, runner([close_view(grey)])[0], overview)
        sizes = sight.logits[Planes.SIZE][_written(sight)]
        better = min(zoom / _factor(sizes), most) if len(sizes) >= FEWEST_CELLS else zoom
        if 1 / SCALE_TOLERANCE < better / zoom < SCALE_TOLERANCE:
            break
        zoom = better
    if (darker := _darkened(sight)) is not None:
        grey, sight = darker, Sight(darker, runner([close_view(darker)])[0], overview)
    grey = shrink(grey, scaled(grey.shape, 1 / DISTANCE))
    return replace(sight, distant=Sight(grey, runner([close_view(grey)])[0], overview))


def _darkened(sight: Sight) -> Pixels | None:
    """The view with more contrast, if all its writing is so pale that parts of it might pass for show-through."""
    written = sight.grey[::2, ::2][sight.band[: (len(sight.grey) + 1) // 2, : (sight.grey.shape[1] + 1) // 2] > 0.4]
    if not len(written) or sight.classes[Label.TEXT].max() < SURE_TEXT:
        return None
    ink, paper = np.percentile(written, [3, 90])
    if paper - ink > PALE * paper:
        return None
    gain = min(2 * PALE * paper / max(paper - ink, 1), MOST_GAIN)
    return cv2.LUT(sight.grey, np.clip(paper + gain * (np.arange(256) - paper), 0, 255).astype(np.uint8))


def _written(sight: Sight) -> np.ndarray:
    """The cells on lines; or, if there are hardly any because the writing is on its side or tiny, those on text."""
    on_lines, on_text = sight.band[::2, ::2] > 0.5, sight.writing > 0.5
    return on_lines if on_lines.sum() > 0.05 * on_text.sum() else on_text


def _factor(sizes: Floats) -> float:
    """How many times `LINE_HEIGHT` the usual line is high. Large type covers more cells, so each counts for less."""
    sizes = sizes.clip(-np.log(LINE_HEIGHT), np.log(LINE_HEIGHT))
    return float(np.exp(np.quantile(sizes, 0.5, weights=np.exp(-sizes), method="inverted_cdf")))


def shrink(pixels: Pixels, shape: tuple[int, int]) -> Pixels:
    """`resize`, by halving first, which is much the fastest way down."""
    while len(pixels) >= 2 * shape[0] and pixels.shape[1] >= 2 * shape[1]:
        pixels = cv2.resize(pixels, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    return resize(pixels, *shape)
