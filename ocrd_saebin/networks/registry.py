"""Every architecture by its name."""

from collections.abc import Mapping
from typing import Any

import torch

from ..errors import InputError, check_choice
from .base import Network
from .page_layout import PageLayout
from .papers.binarizers import BINARIZERS
from .papers.chen_cae_svm import ChenCaeSvm
from .papers.specialists import Specialists

ARCHITECTURES: dict[str, type[Network]] = {
    **BINARIZERS,
    **{network.name: network for network in (Specialists, PageLayout, ChenCaeSvm)},
}
MAX_PARAMETERS = 100_000_000


def outline_network(architecture: str, settings: Mapping[str, Any]) -> Network:
    """Return the network without memory for its weights, so that an absurd one is refused before it costs any."""
    check_choice("architecture", architecture, list(ARCHITECTURES))
    with torch.device("meta"):
        network = ARCHITECTURES[architecture](settings)
    if (count := count_parameters(network)) > MAX_PARAMETERS:
        raise InputError(f"these settings ask for {count:,} parameters; the limit is {MAX_PARAMETERS:,}")
    return network


def build_network(architecture: str, settings: Mapping[str, Any] | None = None) -> Network:
    """Return a network with random weights."""
    outline = outline_network(architecture, settings or {})
    return type(outline)(outline.settings)


def count_parameters(network: Network) -> int:
    return sum(parameter.numel() for parameter in network.parameters())
