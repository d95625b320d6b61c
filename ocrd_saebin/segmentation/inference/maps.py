"""What the networks predict for a page. All later steps work in the pixels of its close view."""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from ...imaging.paper import rough_ink
from ...imaging.pixels import Floats, Mask, Pixels, resize
from ...layout import DROP_CAPITAL, FORMULA, PICTURE, Label
from ...networks.planes import TYPES, Planes
from .overview import sigmoid, softmax

STRIDE = 4  # A map is this many times smaller than the close view.
BAND_STRIDE = 2  # The map of the band is this many times smaller than the close view.
LEGIBLE = 0.95  # Marks are surely writing if this share of their votes agree on which way is up.
CONFIDENT_CLASS = 0.6  # A page shows a class if its probability reaches this somewhere.
DECORATED = 0.4  # Decoration that is likelier than this hangs together.
BLANK_MIDDLE = 0.1  # With less than this share of writing in its middle, a page may hold only marginal notes.


@dataclass(frozen=True)
class Maps:
    """The networks' outputs, and the maps that follow from them. A map holds probabilities, unless it says logits."""

    grey: Pixels  # The close view.
    logits: Floats  # For the close view, as `Planes` × rows × columns, contiguous.
    overview: Floats  # The logits for the overview, at a size of their own.
    distant: "Maps | None" = None  # The maps of a smaller copy of the close view, in which headlines are found.
    shows_reverse: bool = False  # Whether nearly all marks are bleed-through.

    @cached_property
    def band(self) -> Floats:
        """The probability that a pixel lies on the band along the middle of a line."""
        _, rows, columns = self.logits.shape
        quarters = self.logits[Planes.BAND].reshape(2, 2, rows, columns)
        return sigmoid(quarters.transpose(2, 0, 3, 1)).reshape(2 * rows, 2 * columns)

    @cached_property
    def far_classes(self) -> Floats:
        """The probability of each `Label` by the overview alone, which sees how far a whole region reaches."""
        return self._from_overview(softmax(self.overview[Planes.CLASS]))

    @cached_property
    def classes(self) -> Floats:
        """The probability of each `Label` as the mean of both views. Only the overview can tell the periphery."""
        far, near = self.far_classes.copy(), self._near_classes
        far[Label.TEXT :] = (far[Label.TEXT :] + near[Label.TEXT :] * (1 - far[Label.PERIPHERY])) / 2
        far[Label.BACKGROUND] = 1 - far[Label.PERIPHERY] - far[Label.TEXT :].sum(axis=0)
        return far.clip(0, 1)

    @cached_property
    def writing(self) -> Floats:
        """The probability of text, in which a confident close view overrules the overview."""
        near = self._near_classes[Label.TEXT] * (1 - self.classes[Label.PERIPHERY])
        return np.maximum(self.classes[Label.TEXT], near**2)

    @cached_property
    def text_anywhere(self) -> Floats:
        """The probability of text. Pictures count half, and so does writing that passes for periphery."""
        in_periphery = self._near_classes[Label.TEXT] * self.classes[Label.PERIPHERY]
        return self.classes[Label.TEXT] + (in_periphery + self.pictures) / 2

    @cached_property
    def written(self) -> Mask:
        """The mask of the pixels that are text or lie on a line."""
        return (self.writing > 0.5) | self.on_band()

    @property
    def has_blank_middle(self) -> bool:
        """Whether the middle of the page is nearly empty. Its writing may then be notes that run in any direction."""
        rows, columns = (slice(length // 4, length - length // 4) for length in self.written.shape)
        return bool(self.written[rows, columns].mean() < BLANK_MIDDLE)

    @cached_property
    def is_right_to_left(self) -> bool:
        """Whether most of the lines are in a script that is read from the right."""
        votes = sigmoid(self.logits[Planes.RIGHT_TO_LEFT][self.on_band()])
        return bool(votes.sum() > len(votes) / 2)

    @cached_property
    def separators(self) -> Floats:
        return sigmoid(self.logits[Planes.SEPARATOR])

    @cached_property
    def type_logits(self) -> Floats:
        """The logits of each of the region `TYPES`, as the mean of both views."""
        return (self._from_overview(self.overview[Planes.TYPE]) + self.logits[Planes.TYPE]) / 2

    @cached_property
    def pictures(self) -> Floats:
        """The probability of a picture. Each patch of decoration is one as a whole, or not at all."""
        decoration = self.classes[Label.DECORATION]
        pictures = self._of_type(PICTURE, Label.DECORATION, slice(TYPES.index(DROP_CAPITAL), None))
        if not pictures.any():
            return pictures
        patches = np.asarray(cv2.connectedComponents((decoration > DECORATED).view(np.uint8))[1], np.int32)
        own, whole = (np.bincount(patches.ravel(), plane.ravel()) for plane in (pictures, decoration))
        is_picture = own > whole / 2
        return np.where(patches > 0, decoration * is_picture[patches], pictures)

    @cached_property
    def formulas(self) -> Floats:
        return self._of_type(FORMULA, Label.TEXT, slice(TYPES.index(DROP_CAPITAL)))

    @cached_property
    def ink(self) -> Floats:
        """The share of each pixel of a map that is ink."""
        return resize(rough_ink(self.grey).astype(np.float32), *self.logits.shape[1:])

    def shows(self, *labels: Label) -> bool:
        """Return whether the page clearly has any of these classes."""
        return any(self.classes[label].max() >= CONFIDENT_CLASS for label in labels)

    def logits_of(self, region_type: str) -> Floats:
        return self.type_logits[TYPES.index(region_type)]

    def on_band(self, threshold: float = 0.5) -> Mask:
        """Return the mask of the band, at the size of the other maps."""
        return self.band[::2, ::2] > threshold

    @cached_property
    def _near_classes(self) -> Floats:
        return softmax(self.logits[Planes.CLASS])

    def _of_type(self, region_type: str, label: Label, types_of_class: slice) -> Floats:
        """Return the probability of a type, as its share in that of its class."""
        rivals = self.type_logits[types_of_class].max(axis=0)
        if (self.logits_of(region_type) < rivals).all():  # as on most pages, which spares the exponentials
            return np.zeros_like(rivals)
        shares = softmax(self.type_logits[types_of_class])
        return self.classes[label] * shares[TYPES[types_of_class].index(region_type)]

    def _from_overview(self, planes: Floats) -> Floats:
        """Return planes of the overview, resized to fit the maps."""
        height, width = self.grey.shape
        _, rows, columns = self.logits.shape
        across, down = planes.shape[2] * STRIDE / width, planes.shape[1] * STRIDE / height
        back = np.array([[across, 0, (across - 1) / 2], [0, down, (down - 1) / 2]])
        flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        return np.stack(
            [
                cv2.warpAffine(plane, back, (columns, rows), flags=flags, borderMode=cv2.BORDER_REPLICATE)
                for plane in planes
            ]
        )
