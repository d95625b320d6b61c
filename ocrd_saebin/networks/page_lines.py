"""A segmenter for lines that run across the page: one network sees the whole page, and one reads it closely."""

import torch
from torch import Tensor, nn

from ..imaging.pixels import Pixels, halved_and_resized
from .base import Recipe, Setting, conv_block
from .hourglass import Hourglass, Residual
from .page_cae import PageCae
from .planes import CLOSE_CHANNELS, Planes

NEVER = -30.0  # a logit


class PageLines(PageCae):
    """Takes either view, and knows them by their channels: the `overview`, or what `close_view` returns."""

    name = "page-lines"
    SETTINGS = {
        **PageCae.SETTINGS,
        "line_filters": Setting(32, range(8, 65, 8)),
        "window": Setting(320, range(128, 1025, 64)),  # the side of a close view in training
    }
    recipe = Recipe(5, 3e-3, "muon", "classes+lines", "pages+windows")
    settling = 0.25
    any_direction = False
    knows_false_writing = False  # that grain gives a blurred band, and that mirrored writing has no way up
    knows_lone_figures = False  # in the close view, so that they need no distant one, and their classes count
    band_edge = 0.4  # the probability at which a clear band ends
    OUTPUTS = 15, 28  # of the overview and of the close view
    CLOSE_BLOCKS = (1, 1, 1)

    def build(self) -> None:
        super().build()
        self.head = nn.Conv2d(self.head.in_channels, self.OUTPUTS[0], 1)
        widths = [self.settings["line_filters"] * factor for factor in (1, 2, 3, 5)]
        self.close = nn.Sequential(
            conv_block(CLOSE_CHANNELS, widths[0] // 2, kernel=4, stride=2),
            conv_block(widths[0] // 2, widths[0], kernel=4, stride=2),
            Residual(widths[0]),
            Hourglass(widths, nn.Sequential(Residual(widths[-1], 2), Residual(widths[-1])), self.CLOSE_BLOCKS),
            conv_block(widths[0], widths[1]),
            nn.Conv2d(widths[1], self.OUTPUTS[1], 1),
        )

    def logits(self, x: Tensor) -> Tensor:
        return self.as_planes(self.close(x) if x.shape[1] == CLOSE_CHANNELS else super().logits(x))

    @staticmethod
    def scaled_down(pixels: Pixels, shape: tuple[int, int]) -> Pixels:
        """To a close view or to the working size."""
        return halved_and_resized(pixels, shape)

    @staticmethod
    def as_planes(own: Tensor) -> Tensor:
        """Its outputs as `Planes`. It knows no music, and gives a line as a top, a baseline and a bottom."""
        zero = torch.zeros_like(own[:, :1])
        classes_and_types, size, of_lines = own.tensor_split([Planes.TYPE.stop - 1, Planes.TYPE.stop], dim=1)
        planes = [classes_and_types, zero + NEVER, size]
        if of_lines.shape[1]:
            band, top, _, bottom, rest = of_lines.split([4, 1, 1, 1, 6], dim=1)
            planes += [band, rest, zero + 1, zero, zero, (top + bottom) / 2, bottom - top]
        return torch.cat(planes, dim=1)

    @torch.no_grad()
    def adopt(self, other: PageCae) -> None:
        """Take over what a `page-cae` of the same settings knows of the four classes."""
        for name in ("stem", "body"):
            self.get_submodule(name).load_state_dict(other.get_submodule(name).state_dict(), strict=False)
        for mine, theirs in zip(self.head.parameters(), other.head.parameters(), strict=True):
            mine[Planes.CLASS] = theirs[Planes.CLASS]
