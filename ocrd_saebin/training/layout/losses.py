"""Losses for segmentation. Logits are N × planes × H × W.

Pixels are left out by a weight of zero. Picking them by a mask would have each step wait for a GPU to count them.
"""

from functools import cache

import torch
from torch import Tensor
from torch.nn import functional
from torch.nn.functional import binary_cross_entropy_with_logits as entropy

from ...layout import CLASSES, Label
from ...networks.planes import TYPES, Planes, TablePlanes
from .targets import Targets
from .truth import CHOICES, UNKNOWN

IOU_SMOOTHING = 200  # So many pixels are added to both sides of the IoU, so that an absent class is not missed.
RARITY = 0.7  # A pixel's weight in the loss of the types falls with this power of its type's area in the batch.
FEWEST_PIXELS = 30  # So many pixels are added to each type's area, so that a sliver does not dominate the batch.


def class_loss(logits: Tensor, shares: Tensor) -> Tensor:
    """Return the cross-entropy plus the soft IoU loss of the classes, given each `Label`'s share of each pixel."""
    classes, unframed = shares[:, :CLASSES], shares[:, Label.UNFRAMED]
    log_probabilities = logits.log_softmax(dim=1)
    empty = log_probabilities[:, Label.PERIPHERY].logaddexp(log_probabilities[:, Label.BACKGROUND])
    cross_entropy = -((classes * log_probabilities).sum(dim=1) + unframed * empty).mean()
    found = log_probabilities.exp() * classes.sum(dim=1, keepdim=True)
    overlap = (found * classes).sum(dim=(0, 2, 3))
    iou = (overlap + IOU_SMOOTHING) / ((found + classes).sum(dim=(0, 2, 3)) - overlap + IOU_SMOOTHING)
    return cross_entropy + (1 - iou.mean())


def overview_loss(logits: Tensor, labels: Tensor, sizes: Tensor) -> Tensor:
    """Return the loss of the classes, of the types, and of the size of the writing."""
    classes, types = _class_and_type_losses(logits, labels)
    sizes = sizes[:, None, None]
    known = (labels[..., 0] == Label.TEXT) & sizes.isfinite()
    return classes + 0.25 * types + 0.5 * _mean((logits[:, Planes.SIZE] - sizes.nan_to_num()).abs(), known)


def close_loss(logits: Tensor, labels: Tensor, bands: Tensor, targets: Tensor) -> Tensor:
    """Return the loss of the classes, the types, the band, the separators and the shapes of the lines."""
    classes, types = _class_and_type_losses(logits, labels)
    band = entropy(band_logits(logits), bands[:, 0], bands[:, 1])
    separator, weight = targets[:, Targets.SEPARATOR], targets[:, Targets.SEPARATOR_WEIGHT]
    separators = entropy(logits[:, Planes.SEPARATOR], separator, weight * (1 + 2 * separator))
    return 0.25 * classes + 0.3 * types + 5 * band + 2 * separators + _line_loss(logits, targets)


def table_loss(logits: Tensor, targets: Tensor, weights: Tensor) -> Tensor:
    """Return the cross-entropy of the tables' areas and of the boundaries of their rows and columns."""
    entropies = entropy(functional.pixel_shuffle(logits, 2), targets, weights, reduction="none").mean(dim=(0, 2, 3))
    return (
        1.5 * entropies[TablePlanes.AREA]
        + 6 * entropies[TablePlanes.ROW_BOUNDARY]
        + 4 * entropies[TablePlanes.COLUMN_BOUNDARY]
    )


def band_logits(logits: Tensor) -> Tensor:
    """Return the band's four planes as one of twice the size."""
    return functional.pixel_shuffle(logits[:, Planes.BAND], 2)[:, 0]


def _line_loss(said: Tensor, true: Tensor) -> Tensor:
    """Return the loss for the pixels on lines. Distances count in line heights."""
    centre = (said[:, Planes.CENTRE] - true[:, Targets.CENTRE]).abs().sum(dim=1)
    thickness = (said[:, Planes.THICKNESS] - true[:, Targets.THICKNESS]).abs()
    distances = (centre + 0.7 * thickness) * true[:, Targets.OUTLINE_KNOWN] / true[:, Targets.SIZE].exp()
    axis = functional.smooth_l1_loss(said[:, Planes.AXIS], true[:, Targets.AXIS], reduction="none", beta=0.2).sum(dim=1)
    size = (said[:, Planes.SIZE] - true[:, Targets.SIZE]).abs() * (0.3 + 0.7 * true[:, Targets.OUTLINE_KNOWN])
    start = entropy(
        said[:, Planes.REGION_START], true[:, Targets.REGION_START], true[:, Targets.START_WEIGHT], reduction="none"
    )
    rotation = functional.cross_entropy(said[:, Planes.ROTATION], true[:, Targets.ROTATION], reduction="none")
    leftwards, known = true[:, Targets.RIGHT_TO_LEFT], true[:, Targets.DIRECTION_KNOWN]
    direction = entropy(said[:, Planes.RIGHT_TO_LEFT], leftwards, known, reduction="none")
    total = distances + 0.3 * (axis + size + direction) + start + 0.5 * rotation * true[:, Targets.UP_KNOWN]
    return _mean(total, true[:, Targets.ON_LINE] > 0)


def _class_and_type_losses(logits: Tensor, labels: Tensor) -> tuple[Tensor, Tensor]:
    classes, choices = labels.long().unbind(dim=3)
    shares = torch.stack([classes == label for label in Label], dim=1).float()
    return class_loss(logits[:, Planes.CLASS], shares), _type_loss(logits[:, Planes.TYPE], choices)


def _type_loss(logits: Tensor, choices: Tensor) -> Tensor:
    """Return a cross-entropy in which each type that a pixel may have is right. Rare types count for more."""
    areas = torch.stack([(choices == choice).sum() for choice in range(len(CHOICES))])
    weights = ((areas + FEWEST_PIXELS) ** -RARITY)[choices] * (choices != UNKNOWN)
    right = (logits.softmax(dim=1) * _allowed(logits.device)[choices].movedim(3, 1)).sum(dim=1)
    return -(weights * (right + 1e-6).log()).sum() / weights.sum().clamp(min=1)


@cache
def _allowed(device: torch.device) -> Tensor:
    """Return for each of the `CHOICES` which of the `TYPES` are right."""
    return torch.tensor([[name in choice for name in TYPES] for choice in CHOICES], device=device)


def _mean(values: Tensor, counted: Tensor) -> Tensor:
    return (values * counted).sum() / counted.sum().clamp(min=1)
