"""Charts of made-up data, drawn by Matplotlib."""

from functools import cache
from typing import Any

import numpy as np
import shapely
from numpy.random import Generator

from ...layout import Line
from ..textures import clouds, log_uniform, pick
from .compositor import Compositor
from .drawing import Drawing
from .typefaces import HELVETICA
from .words import installed_font

NAMES = """Time Energy Accuracy Error Frequency Model Data Ours Baseline Number Rate Flux Density Loss Epoch Size Theory
    Random Temperature Distance Probability Total Mean Year Share Counts Velocity Signal Ratio Exports Mass""".split()
UNITS = "(s) [GeV] (%) (K) [Hz] (km/s) (a.u.) N=100 k=2 x10".split()
PALETTES = [
    *[["k"]] * 2,
    ["k", "0.5", "0.75", "0.3"],
    *[[f"tab:{name}" for name in "blue orange green red purple brown pink".split()]] * 3,
    *[["b", "r", "g", "k", "m", "c"]] * 2,
    ["k", "r", "b", "g"],
    ["#4f81bd", "#c0504d", "#9bbb59", "#8064a2", "#f79646"],
    ["#9400d3", "#009e73", "#56b4e9", "#e69f00"],
]
COLOUR_MAPS = "viridis jet jet gray Greys hot coolwarm RdBu Blues plasma".split()
MARGIN = 6  # The canvas leaves this many ems around the axes for labels.


def chart(compositor: Compositor, width: float, height: float) -> Drawing:
    """Return a chart of at most this size, with its labels."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure
    from matplotlib.rcsetup import cycler

    rng = compositor.rng
    em = min(compositor.em * log_uniform(rng, 0.55, 1.05), min(width, height) / 11)
    kind = pick(rng, [_curves] * 9 + [_points] * 4 + [_bars] * 4 + [_histogram, _field] * 2 + [_pie, _surface])
    boxed, pen = rng.random() < 0.75, compositor.em / 18
    style: Any = {
        "font.size": em,
        "font.family": pick(rng, _families()),
        "axes.prop_cycle": cycler(color=pick(rng, PALETTES)),
        "axes.facecolor": pick(rng, ["w"] * 12 + ["0.92", "#eaeaf2"]),
        "axes.grid": rng.random() < 0.3 and kind is not _field,
        "axes.axisbelow": True,
        "axes.linewidth": pen * rng.uniform(0.5, 1.6),
        "axes.titley": 1,
        "grid.linestyle": pick(rng, ["-", ":", "--"]),
        "lines.linewidth": pen * log_uniform(rng, 0.8, 2.6),
        "lines.markersize": em * rng.uniform(0.25, 0.6),
        "legend.frameon": rng.random() < 0.6,
        "legend.framealpha": 1,
        "legend.fancybox": False,
        "legend.edgecolor": pick(rng, ["k", "0.8"]),
        "image.cmap": pick(rng, COLOUR_MAPS),
        **dict.fromkeys(["axes.spines.top", "axes.spines.right"], boxed),
        **dict.fromkeys(["xtick.top", "ytick.right"], boxed and rng.random() < 0.5),
        **dict.fromkeys(["xtick.direction", "ytick.direction"], pick(rng, ["in", "out"])),
    }
    inner = np.array([width - 4 * em, height - 3.5 * em])
    canvas = inner + 2 * MARGIN * em
    with rc_context(style):
        figure = Figure(tuple(canvas / 72), dpi=72)
        axes = figure.add_axes((*MARGIN * em / canvas, *inner / canvas), projection="3d" if kind is _surface else None)
        axes.locator_params(nbins=int(np.clip(min(inner) / em / 3, 3, 7)))
        kind(rng, axes)
        if kind is not _pie:
            _label(rng, axes, with_legend=min(inner) > 9 * em)
        return _rendered(figure).trimmed().fitted(width, height)


def _name(rng: Generator, most_words: int = 2) -> str:
    words = [pick(rng, NAMES) for _ in range(rng.integers(most_words) + 1)]
    return " ".join(words).capitalize() + f" {pick(rng, UNITS)}" * (most_words > 1 and rng.random() < 0.4)


def _label(rng: Generator, axes: Any, with_legend: bool) -> None:
    if rng.random() < 0.85:
        axes.set(xlabel=_name(rng), ylabel=_name(rng))
    if rng.random() < 0.25:
        axes.set_title(_name(rng, 3))
    if with_legend and axes.get_legend_handles_labels()[0] and rng.random() < 0.7:
        axes.legend(loc=int(rng.integers(1, 5)))


def _curves(rng: Generator, axes: Any) -> None:
    count, noise = pick(rng, [6, 10, 20, 100, 100, 400]), pick(rng, [0, 0, 0.01, 0.05])
    x, rate, scale = np.linspace(0.02, 1, count), rng.uniform(2, 12), 10 ** rng.uniform(-1, 3, 2)
    shape, dashed, banded = rng.integers(5), rng.random() < 0.5, rng.random() < 0.15
    for number in range(int(log_uniform(rng, 1, 7))):
        t = x * rate * rng.uniform(0.6, 1.4)
        shapes = np.exp(-t / 2), 1 - np.exp(-t), np.exp(-((t - rate / 2) ** 2)), 1 + np.sin(2 * t) / (1 + t), t**1.5
        y = scale[1] * (rng.uniform(0.6, 1) * shapes[shape] + np.abs(rng.normal(0, noise, count)) + 0.01)
        style = ["-", "--", "-.", ":"][number % 4 * dashed] + "os^vxD+"[number] * (count < 30)
        axes.plot(scale[0] * x, y, style, label=_name(rng))
        if banded:
            axes.fill_between(scale[0] * x, 0.85 * y, 1.15 * y, alpha=0.25)
    if rng.random() < 0.12:
        axes.set_yscale("log")
        axes.yaxis.set_minor_formatter("")


def _points(rng: Generator, axes: Any) -> None:
    count, slope = int(log_uniform(rng, 8, 1500)), rng.normal()
    for marker in rng.permutation([*"o.+x^s"])[: rng.integers(1, 4)]:
        x = rng.normal(rng.normal(), 1, count)
        y = slope * x + rng.normal(rng.normal(), rng.uniform(0.2, 1), count)
        errors = rng.uniform(0.1, 0.6, count) if count < 40 else None
        axes.errorbar(x, y, errors, fmt=marker if count < 300 else ".", capsize=2, label=_name(rng))
    if rng.random() < 0.4:
        axes.plot([-3, 3], [-3 * slope, 3 * slope], pick(rng, ["k-", "k--", "r-"]))


def _bars(rng: Generator, axes: Any) -> None:
    groups, series, level, stacked = rng.integers(3, 9), rng.integers(1, 4), rng.random() < 0.25, rng.random() < 0.25
    places, base, hatched, valued = np.arange(groups), np.zeros(groups), rng.random() < 0.2, rng.random() < 0.2
    for number in range(series):
        values, width = rng.uniform(5, 100, groups).round(), 0.7 if stacked else 0.8 / series
        style = {"hatch": ["//", "..", "xx"][number], "color": "w", "ec": "k"} if hatched else {}
        shift = (number - (series - 1) / 2) * width * (not stacked)
        bars = (axes.barh if level else axes.bar)(places + shift, values, width, base, label=_name(rng, 1), **style)
        base = base + values * stacked
        if valued and not stacked:
            axes.bar_label(bars, fontsize="small")
    if rng.random() < 0.7:
        names = [_name(rng, 1) for _ in places]
        (axes.set_yticks if level else axes.set_xticks)(places, names, rotation=0 if level else pick(rng, [30, 45, 90]))


def _histogram(rng: Generator, axes: Any) -> None:
    bins, filled = rng.integers(10, 70), rng.random() < 0.5
    for _ in range(rng.integers(1, 4)):
        counts, edges = np.histogram(rng.gamma(rng.uniform(1, 12), 1, 800), bins)
        axes.stairs(counts, edges, fill=filled, alpha=0.7 if filled else 1, label=_name(rng))


def _field(rng: Generator, axes: Any) -> None:
    """Draw a heat map or contours."""
    side = pick(rng, [8, 16, 60, 60])
    values = clouds(rng, (side, side), log_uniform(rng, 3, 30))
    if side > 16 and rng.random() < 0.4:
        axes.contour(values, colors=pick(rng, ["k", None]))
        return
    image = axes.contourf(values) if rng.random() < 0.3 else axes.imshow(values, aspect="auto")
    if rng.random() < 0.7:
        axes.figure.colorbar(image, cax=axes.inset_axes((1.03, 0, 0.04, 1)))


def _pie(rng: Generator, axes: Any) -> None:
    shares, wedges = rng.uniform(1, 5, rng.integers(3, 8)), {"width": pick(rng, [1, 1, 0.5]), "ec": "w"}
    axes.pie(shares, labels=[_name(rng, 1) for _ in shares], wedgeprops=wedges)


def _surface(rng: Generator, axes: Any) -> None:
    grid = *np.indices((18, 18)), clouds(rng, (18, 18), 9)
    if rng.random() < 0.6:
        axes.plot_surface(*grid, cmap=pick(rng, COLOUR_MAPS))
    else:
        axes.plot_wireframe(*grid, linewidth=0.6)


def _rendered(figure: Any) -> Drawing:
    """Return the figure's pixels, with a line for each text that is drawn wholly on them."""
    from matplotlib.backends.backend_agg import RendererAgg

    class Recorder(RendererAgg):
        def draw_text(
            self, gc: Any, x: float, y: float, s: str, prop: Any, angle: float, *rest: Any, **named: Any
        ) -> None:
            super().draw_text(gc, x, y, s, prop, angle, *rest, **named)
            width, height, descent = self.get_text_width_height_descent(s, prop, named.get("ismath", False))
            cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
            line = Line(
                shapely.box(-1, descent - height - 1, width + 1, descent + 1), shapely.LineString([(0, 0), (width, 0)])
            )
            if s.strip():
                lines.append(line.moved(lambda points: points @ [[cos, -sin], [sin, cos]] + (x, y)))

    lines: list[Line] = []
    width, height = map(int, figure.bbox.size)
    figure.draw(renderer := Recorder(width, height, figure.dpi))
    whole = shapely.box(0, 0, width, height)
    pixels = np.ascontiguousarray(np.asarray(renderer.buffer_rgba())[..., :3])
    return Drawing(pixels, [line for line in lines if whole.contains(line.polygon)])


@cache
def _families() -> list[str]:
    """Return the fonts for labels: two that come with Matplotlib, and a grotesque if it is installed."""
    from matplotlib.font_manager import fontManager

    if not (font := installed_font(HELVETICA)):
        return ["DejaVu Sans", "STIXGeneral"]
    fontManager.addfont(str(font.path))
    return ["DejaVu Sans", "STIXGeneral", *[str(font.getname()[0])] * 2]
