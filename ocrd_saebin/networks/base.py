"""What every architecture has: checked settings, an input preparation and a way to be trained."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from torch import Tensor, nn
from torch.nn import functional

from ..errors import InputError


@dataclass(frozen=True)
class Setting:
    """A hyper-parameter with its default, and the values it may take: a range or a list."""

    default: Any
    allowed: range | tuple[Any, ...]

    def check(self, name: str, value: Any) -> Any:
        if type(value) is not type(self.default) or value not in self.allowed:
            raise InputError(f"setting {name} is {value!r:.40}, but must be {self.describe()}")
        return value

    def describe(self) -> str:
        if not isinstance(self.allowed, range):
            return "one of " + ", ".join(map(str, self.allowed))
        steps = f" in steps of {self.allowed.step}" if self.allowed.step > 1 else ""
        return f"a whole number from {self.allowed[0]} to {self.allowed[-1]}{steps}"


def input_setting(default: str) -> Setting:
    return Setting(default, ("darkness", "darkness+hue", "grey", "rgb"))


def window_setting(default: int) -> Setting:
    return Setting(default, range(32, 1025, 32))


@dataclass(frozen=True)
class Recipe:
    """How an architecture is trained unless the user says otherwise."""

    batch_size: int
    learning_rate: float = 1e-3
    optimizer: str = "adam"
    loss: str = "cross-entropy"
    augmentation: str = "none"
    background_weight: float = 2.0  # The weight of paper in the static loss.


class Network(nn.Module):
    """Maps N × channels × H × W, of any height and width, to logits: one plane for ink, or one for each class."""

    name: ClassVar[str]
    task: ClassVar[str] = "binarize"
    SETTINGS: ClassVar[dict[str, Setting]]
    recipe: ClassVar[Recipe]
    multiple = 32  # `logits` needs sides that are multiples of this.
    stride = 1  # An output pixel is this many input pixels wide and high.
    margin = 32  # A tile needs this many pixels of context around the part of it that is kept.
    half_precision = True  # Whether it may run in 16 bits.
    tile = 512  # The longest side of a tile, in pixels.
    settling = 0.0  # In this last share of a run, it learns with its batch norms fixed, as they will be in use.

    def __init__(self, settings: Mapping[str, Any]) -> None:
        super().__init__()
        if unknown := sorted(set(settings) - set(self.SETTINGS)):
            raise InputError(f"{self.name} has no setting {unknown[0]!r:.40}; it has {', '.join(self.SETTINGS)}")
        self.settings = {key: spec.check(key, settings.get(key, spec.default)) for key, spec in self.SETTINGS.items()}
        self.build()

    @property
    def input(self) -> str:
        """Return the kind of its input, which `inputs.py` prepares."""
        return self.settings["input"]

    @property
    def channels(self) -> int:
        return sum({"grey": 1, "hue": 1, "overview": 4}.get(kind, 3) for kind in self.input.split("+"))

    @property
    def reads_colour(self) -> bool:
        return "rgb" in self.input or "hue" in self.input

    @property
    def knows_lines(self) -> bool:
        """Return whether it was shown lines in training. A segmenter that was not only classifies pixels."""
        return False

    @property
    def knows_tables(self) -> bool:
        """Return whether it knows lines, and was shown tables in training."""
        return False

    def build(self) -> None:
        """Create the layers from `self.settings`."""
        raise NotImplementedError

    def logits(self, x: Tensor) -> Tensor:
        raise NotImplementedError

    def forward(self, x: Tensor) -> Tensor:
        height, width = x.shape[-2:]
        padding = (0, -width % self.multiple, 0, -height % self.multiple)
        if any(padding):
            x = functional.pad(x, padding, mode="replicate")
        return self.logits(x)[..., : -(-height // self.stride), : -(-width // self.stride)]


class PageNetwork(Network):
    """A segmenter, which sees the whole page at once."""

    task = "segment"

    def input_shape(self, height: int, width: int) -> tuple[int, int]:
        """Return the height and width at which it sees a page of this size."""
        raise NotImplementedError


def conv_block(
    inputs: int, outputs: int, kernel: int = 3, stride: int = 1, dilation: int | tuple[int, int] = 1
) -> nn.Sequential:
    """Return a convolution with batch norm and ReLU, whose output is `stride` times smaller than its input."""
    dilations = dilation if isinstance(dilation, tuple) else (dilation, dilation)
    down, across = ((each * (kernel - 1) + 2 - stride) // 2 for each in dilations)
    convolution = nn.Conv2d(inputs, outputs, kernel, stride, (down, across), dilations, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


def deconv_block(inputs: int, outputs: int, kernel: int = 3, stride: int = 1) -> nn.Sequential:
    """Return a `conv_block` with a transposed convolution, whose output is `stride` times larger."""
    padding = max(0, (kernel - stride + 1) // 2)
    convolution = nn.ConvTranspose2d(
        inputs, outputs, kernel, stride, padding, stride + 2 * padding - kernel, bias=False
    )
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


def start_as_paper(head: nn.Conv2d | nn.Linear) -> None:
    """Begin with ink as rare as it is on a page, so that the first steps need not learn that."""
    assert head.bias is not None
    nn.init.constant_(head.bias, -2.0)
