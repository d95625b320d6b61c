"""The default segmenter: `page-lines` for lines in any direction, with a third network for tables."""

import torch
from torch import Tensor, nn

from ..imaging.pixels import reduced
from .base import Recipe, conv_block
from .hourglass import IDLE_GAIN, Hourglass, Residual
from .page_cae import PageCae
from .page_lines import NEVER, PageLines
from .planes import TABLE_CHANNELS, Planes, TablePlanes

# Dilations (down, across) of the blocks that carry a boundary through the empty cells of its row or column.
ALONG_THE_GRID = ((1, 2), (2, 1), (1, 4), (4, 1), (1, 8), (8, 1), (1, 16))
ALONG_THE_ROWS = ((1, 3), (1, 9))  # and of those that do so at a resolution that shows rows of single lines
RARE = -2.0  # the logit with which a type starts that an adopted network does not know


class PageLayout(PageLines):
    """Also takes what `table_view` returns."""

    name = "page-layout"
    recipe = Recipe(6, 3e-3, "muon", "classes+lines+tables", "pages+windows")
    any_direction = knows_false_writing = knows_lone_figures = True
    band_edge = 0.3
    scaled_down = to_overview = staticmethod(reduced)
    OUTPUTS = Planes.SIZE + 1, Planes.COUNT
    BLOCKS = (1, 2, 2, 2)
    CLOSE_BLOCKS = (2, 2, 2)

    def build(self) -> None:
        super().build()
        stem, fine, *coarse = (self.settings["line_filters"] * eighths // 8 for eighths in (4, 8, 12, 16, 20))
        context = Hourglass(coarse, Residual(coarse[-1], 2))
        along_the_grid = (Residual(coarse[0], dilation) for dilation in ALONG_THE_GRID)
        self.tables = nn.Sequential(
            conv_block(TABLE_CHANNELS, stem, kernel=4, stride=2),
            conv_block(stem, fine, kernel=4, stride=2),
            Residual(fine),
            Hourglass([fine, coarse[0]], nn.Sequential(context, *along_the_grid), [0]),
            *(Residual(fine, dilation) for dilation in ALONG_THE_ROWS),
            nn.Conv2d(fine, 4 * TablePlanes.COUNT, 1),
        )

    def logits(self, x: Tensor) -> Tensor:
        return self.tables(x) if x.shape[1] == TABLE_CHANNELS else super().logits(x)

    @staticmethod
    def as_planes(own: Tensor) -> Tensor:
        return own

    @property
    def knows_tables(self) -> bool:
        return bool(self.get_buffer("tables.0.1.num_batches_tracked"))

    @torch.no_grad()
    def adopt(self, other: PageCae) -> None:
        """Take over all that a `page-cae` or a `page-lines` of the same settings knows. New blocks start idle."""
        known = other.state_dict()
        for name, layer in self.named_modules():
            if isinstance(layer, Residual) and f"{name}.block.0.weight" not in known and not name.startswith("tables"):
                layer.get_parameter("block.1.weight").fill_(IDLE_GAIN)
        if not isinstance(other, PageLines):
            return super().adopt(other)
        for head in ("head", f"close.{len(self.close) - 1}"):
            weight, bias = known[f"{head}.weight"].transpose(0, 1), known[f"{head}.bias"][None]
            known[f"{head}.weight"] = (other.as_planes(weight) - other.as_planes(0 * weight)).transpose(0, 1)
            known[f"{head}.bias"] = (bias := other.as_planes(bias)[0]).where(bias != NEVER, RARE)
        self.load_state_dict(known, strict=False)
        return None
