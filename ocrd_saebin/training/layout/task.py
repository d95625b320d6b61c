"""Pages as class maps, and the score of a segmenter on them."""

from dataclasses import dataclass

import torch

from ...evaluation.layout_measures import Tally, tally
from ...formats.groundtruth import read_labels
from ...imaging.classmaps import at_working_size
from ...imaging.decoding import read_image
from ...imaging.pixels import Pixels, to_grey, to_rgb
from ...layout import Label
from ...networks.base import Network
from ...networks.modelfile import Model
from ...segmentation.inference.networks import Networks
from ...segmentation.inference.overview import class_probabilities
from ..split import Part


@dataclass(frozen=True)
class Page:
    pixels: Pixels  # RGB
    labels: Pixels


def read_page(part: Part) -> Page:
    pixels = to_rgb(at_working_size(read_image(part.page.image, colour=True)))
    return Page(part.cut(pixels), part.cut(read_labels(part.page.truth, pixels.shape, annotations=Label.TEXT)))


def validate_classes(network: Network, device: torch.device, pages: list[Page]) -> float:
    """The mean IoU of the network's class maps."""
    networks, total = Networks(Model(network), device), Tally()
    for page in pages:
        found = class_probabilities(networks.overview(page.pixels), page.pixels.shape).argmax(axis=2)
        total += tally(found, page.labels, to_grey(page.pixels))
    return total.scores()["mean_iou"]
