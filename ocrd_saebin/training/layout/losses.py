"""Losses for segmentation. Logits are N × planes × H × W."""

import torch
from torch import Tensor
from torch.nn import functional
from torch.nn.functional import binary_cross_entropy_with_logits as entropy

from ...layout import CLASSES, Label
from ...networks.planes import TYPES, Planes, TablePlanes
from .targets import Targets
from .truth import CHOICES, UNKNOWN

IOU_SMOOTHING = 200  # So many pixels are added to both sides of the IoU, so that an absent class is not missed.
# For each of the `CHOICES`, which of the `TYPES` are right.
ALLOWED = torch.tensor([[name in choice or not choice for name in TYPES] for choice in CHOICES])
RARITY = 0.7  # A pixel's weight in the loss of the types falls with this power of its type's area in the batch.
FEWEST_PIXELS = 30  # So many pixels are added to each type's area, so that a sliver does not dominate the batch.


def class_loss(logits: Tensor, shares: Tensor) -> Tensor:
    """Return the cross-entropy plus the soft IoU loss of the classes, given each `Label`'s share of each pixel."""
    classes, unframed = shares[:, :CLASSES], shares[:, Label.UNFRAMED]
    log_probabilities = logits.log_softmax(dim=1)
    empty = log_probabilities[:, [Label.PERIPHERY, Label.BACKGROUND]].logsumexp(dim=1)
    cross_entropy = -((classes * log_probabilities).sum(dim=1) + unframed * empty).mean()
    found = log_probabilities.exp() * classes.sum(dim=1, keepdim=True)
    overlap = (found * classes).sum(dim=(0, 2, 3))
    iou = (overlap + IOU_SMOOTHING) / ((found + classes).sum(dim=(0, 2, 3)) - overlap + IOU_SMOOTHING)
    return cross_entropy + (1 - iou.mean())


def overview_loss(logits: Tensor, labels: Tensor, sizes: Tensor) -> Tensor:
    """Return the loss of the classes, of the types, and of the size of the writing."""
    classes, types = _class_and_type_losses(logits, labels)
    sizes = sizes[:, None, None].expand_as(labels[..., 0])
    known = (labels[..., 0] == Label.TEXT) & sizes.isfinite()
    return classes + 0.25 * types + 0.5 * _mean((logits[:, Planes.SIZE][known] - sizes[known]).abs())


def close_loss(logits: Tensor, labels: Tensor, bands: Tensor, targets: Tensor) -> Tensor:
    """Return the loss of the classes, the types, the band, the separators and the shapes of the lines."""
    classes, types = _class_and_type_losses(logits, labels)
    band = entropy(band_logits(logits), bands[:, 0], bands[:, 1])
    separator, weight = targets[:, Targets.SEPARATOR], targets[:, Targets.SEPARATOR_WEIGHT]
    separators = entropy(logits[:, Planes.SEPARATOR], separator, weight * (1 + 2 * separator))
    on_line = targets[:, Targets.ON_LINE] > 0
    lines = _line_loss(logits.movedim(1, 3)[on_line], targets.movedim(1, 3)[on_line])
    return 0.25 * classes + 0.3 * types + 5 * band + 2 * separators + lines


def table_loss(logits: Tensor, targets: Tensor, weights: Tensor) -> Tensor:
    """Return the cross-entropy of the tables' areas and of the boundaries of their rows and columns."""
    entropies = entropy(functional.pixel_shuffle(logits, 2), targets, weights, reduction="none").mean(dim=(0, 2, 3))
    return (
        entropies[TablePlanes.AREA]
        + 6 * entropies[TablePlanes.ROW_BOUNDARY]
        + 4 * entropies[TablePlanes.COLUMN_BOUNDARY]
    )


def band_logits(logits: Tensor) -> Tensor:
    """Return the band's four planes as one of twice the size."""
    return functional.pixel_shuffle(logits[:, Planes.BAND], 2)[:, 0]


def _line_loss(said: Tensor, true: Tensor) -> Tensor:
    """Return the loss for the pixels on lines, given as pixels × planes. Distances count in line heights."""
    centre = (said[:, Planes.CENTRE] - true[:, Targets.CENTRE]).abs().sum(dim=1)
    thickness = (said[:, Planes.THICKNESS] - true[:, Targets.THICKNESS]).abs()
    distances = (centre + 0.7 * thickness) * true[:, Targets.OUTLINE_KNOWN] / true[:, Targets.SIZE].exp()
    axis = functional.smooth_l1_loss(said[:, Planes.AXIS], true[:, Targets.AXIS], reduction="none", beta=0.2).sum(dim=1)
    size = (said[:, Planes.SIZE] - true[:, Targets.SIZE]).abs() * (0.3 + 0.7 * true[:, Targets.OUTLINE_KNOWN])
    start = entropy(
        said[:, Planes.REGION_START], true[:, Targets.REGION_START], true[:, Targets.START_WEIGHT], reduction="none"
    )
    rotation = functional.cross_entropy(said[:, Planes.ROTATION], true[:, Targets.ROTATION], reduction="none")
    return _mean(distances + 0.3 * axis + 0.3 * size + start + 0.5 * rotation * true[:, Targets.UP_KNOWN])


def _class_and_type_losses(logits: Tensor, labels: Tensor) -> tuple[Tensor, Tensor]:
    classes, choices = labels.long().unbind(dim=3)
    shares = torch.stack([classes == label for label in Label], dim=1).float()
    return class_loss(logits[:, Planes.CLASS], shares), _type_loss(logits[:, Planes.TYPE], choices)


def _type_loss(logits: Tensor, choices: Tensor) -> Tensor:
    """Return a cross-entropy in which each type that a pixel may have is right. Rare types count for more."""
    known = choices != UNKNOWN
    choices = choices[known]
    weights = (choices.bincount(minlength=1)[choices] + FEWEST_PIXELS) ** -RARITY
    right = (logits.movedim(1, 3)[known].softmax(dim=1) * ALLOWED.to(logits.device)[choices]).sum(dim=1)
    return -(weights * (right + 1e-6).log()).sum() / weights.sum().clamp(min=1)


def _mean(values: Tensor) -> Tensor:
    return values.sum() / max(values.numel(), 1)
