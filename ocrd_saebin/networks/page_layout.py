"""The default segmenter: three networks, for the whole page, for its lines, and for its tables."""

from torch import Tensor, nn

from .base import PageNetwork, Recipe, Setting, conv_block
from .hourglass import Hourglass, Residual
from .planes import CLOSE_CHANNELS, TABLE_CHANNELS, Planes, TablePlanes

# Blocks with these dilations (down, across) carry a boundary through the empty cells of its row or column.
ALONG_THE_GRID = ((1, 2), (2, 1), (1, 4), (4, 1), (1, 8), (8, 1), (1, 16))
# Blocks with these dilations carry a row's boundary at the finer resolution, where rows of single lines show.
ALONG_THE_ROWS = ((1, 3), (1, 9))


class PageLayout(PageNetwork):
    """The number of channels tells which network an input is for: the overview, `close_view` or `table_view`."""

    name = "page-layout"
    SETTINGS = {
        "side": Setting(640, range(128, 2049, 64)),  # The overview has as many pixels as a square of this side.
        "filters": Setting(8, range(2, 33)),
        "line_filters": Setting(32, range(8, 65, 8)),
        "window": Setting(320, range(128, 1025, 64)),  # The side of a close view in training.
    }
    recipe = Recipe(6, 3e-3, "muon", "classes+lines+tables", "pages+windows")
    multiple = 64
    stride = 4
    settling = 0.25
    input = "overview"

    def input_shape(self, height: int, width: int) -> tuple[int, int]:
        stretch = min(max(height / width, 1 / 16), 16) ** 0.5
        blocks = self.settings["side"] / self.multiple
        return max(1, round(blocks * stretch)) * self.multiple, max(1, round(blocks / stretch)) * self.multiple

    def build(self) -> None:
        widths = [self.settings["filters"] * factor for factor in (3, 5, 8, 10, 12)]
        self.stem = nn.Sequential(conv_block(self.channels, widths[0], kernel=6, stride=4), Residual(widths[0]))
        wide_view = nn.Sequential(Residual(widths[-1], 2), Residual(widths[-1], 3), nn.Dropout2d(0.1))
        self.body = Hourglass(widths, wide_view, (1, 2, 2, 2))
        self.head = nn.Conv2d(widths[0], Planes.SIZE + 1, 1)
        self.close = _line_network(self.settings["line_filters"])
        self.tables = _table_network(self.settings["line_filters"])

    def logits(self, x: Tensor) -> Tensor:
        if x.shape[1] == CLOSE_CHANNELS:
            return self.close(x)
        if x.shape[1] == TABLE_CHANNELS:
            return self.tables(x)
        return self.head(self.body(self.stem(x)))

    @property
    def knows_lines(self) -> bool:
        return bool(self.get_buffer("close.0.1.num_batches_tracked"))

    @property
    def knows_tables(self) -> bool:
        return self.knows_lines and bool(self.get_buffer("tables.0.1.num_batches_tracked"))


def _line_network(filters: int) -> nn.Sequential:
    widths = [filters * factor for factor in (1, 2, 3, 5)]
    return nn.Sequential(
        conv_block(CLOSE_CHANNELS, widths[0] // 2, kernel=4, stride=2),
        conv_block(widths[0] // 2, widths[0], kernel=4, stride=2),
        Residual(widths[0]),
        Hourglass(widths, nn.Sequential(Residual(widths[-1], 2), Residual(widths[-1])), (2, 2, 2)),
        conv_block(widths[0], widths[1]),
        nn.Conv2d(widths[1], Planes.COUNT, 1),
    )


def _table_network(filters: int) -> nn.Sequential:
    stem, fine, *coarse = (filters * eighths // 8 for eighths in (4, 8, 12, 16, 20))
    context = Hourglass(coarse, Residual(coarse[-1], 2))
    along_the_grid = (Residual(coarse[0], dilation) for dilation in ALONG_THE_GRID)
    return nn.Sequential(
        conv_block(TABLE_CHANNELS, stem, kernel=4, stride=2),
        conv_block(stem, fine, kernel=4, stride=2),
        Residual(fine),
        Hourglass([fine, coarse[0]], nn.Sequential(context, *along_the_grid), [0]),
        *(Residual(fine, dilation) for dilation in ALONG_THE_ROWS),
        nn.Conv2d(fine, 4 * TablePlanes.COUNT, 1),
    )
