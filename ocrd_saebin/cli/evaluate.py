"""`ocrd-saebin evaluate`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..evaluation.baselines import BASELINES
from ..evaluation.measures import MEASURES
from ..evaluation.results import Companions
from ..formats.groundtruth import LAYOUT_SUFFIXES, LabelledPage
from ..imaging.encoding import encode_png
from ..runtime.files import safe_name, write_atomically
from . import options
from .options import FOLDER
from .output import Failures, print_json, print_table
from .truth import Truth, truth_options

if TYPE_CHECKING:
    from ..evaluation.binarizers import Method
    from ..segmentation.segmenter import Segmenter

INK_HEADER = ["F", "precision", "recall", "pseudo-F", "PSNR", "DRD"]
ERASURE_HEADER = ["pieces", "erased", "pages", "pages harmed", "clutter %"]
PIXEL_HEADER = ["accuracy", "mean IoU", "text ink kept", "periphery", "background", "text", "decoration"]
TABLE_HEADER = ["row F", "column F", "own line"]
REGION_HEADER = ["pictures", "caption F", "formula F", "table F", "prose read"]
ORDER_HEADER = ["jumps", "pages in order"]
LINE_HEADER = ["lost", "merged", "split", "line F", "order", "type F"]


@dataclass(frozen=True)
class ModelOptions:
    """How each binarization model is run, and what is noted beside its scores."""

    threshold: float
    combination: str
    device: str
    threads: int
    threshold_curve: bool
    heat_maps: Path | None


@click.group()
def evaluate() -> None:
    """Score models or finished results against ground truth."""


@evaluate.command()
@truth_options
@click.option("-m", "--model", "models", multiple=True, help="A model to score; repeatable.  [default: default]")
@click.option("--results", multiple=True, type=FOLDER, help="A folder of finished images to score; repeatable.")
@click.option("--baseline", "baselines", multiple=True, type=click.Choice(BASELINES), help="Repeatable.")
@click.option("--weights", multiple=True, type=FOLDER, help="A folder with a contest's pseudo-F weight files.")
@click.option("--threshold-curve", is_flag=True, help="Add each model's F-measure at thresholds from 0.05 to 0.95.")
@click.option("--error-pictures", type=FOLDER, help="Draw each page here: missed ink blue, false ink red.")
@click.option("--heat-maps", type=FOLDER, help="Draw each model's errors by position in the window here.")
@options.together(options.threshold, options.combination, options.hardware, options.as_json)
@options.gathered(ModelOptions, "running")
def binarizer(
    truth: Truth,
    models: tuple[str, ...],
    results: tuple[Path, ...],
    baselines: tuple[str, ...],
    weights: tuple[Path, ...],
    error_pictures: Path | None,
    running: ModelOptions,
    as_json: bool,
) -> None:
    """Score binarization on FOLDERS. Several methods are also ranked and tested.

    Pages with ink masks, in images/ and gt/, get the DIBCO measures. Pages with lines in PAGE or ALTO get the pieces
    of writing that are erased, and the clutter that is kept.
    """
    from ..evaluation import binarizers

    pages = list(dict.fromkeys(truth.pages("binarize")))
    methods = {name: _model_method(name, running) for name in models or ([] if results or baselines else ["default"])}
    methods |= {f"{folder}/": binarizers.results_method(folder, pages) for folder in results}
    methods |= {name: binarizers.baseline_method(name) for name in baselines}
    if len(methods) > 1:  # now, so that a missing extra does not show only at the end
        from ..evaluation.significance import compare
    weight_files = [Companions(folder, binarizers.WEIGHT_SUFFIXES, pages) for folder in weights]
    failures = Failures()
    failures.each(pages, lambda page: binarizers.score_page(page, methods, weight_files, error_pictures), "scoring")

    for name, method in methods.items():
        if method.heat_map and running.heat_maps:
            write_atomically(running.heat_maps / f"{safe_name(name)}.png", encode_png(method.heat_map.picture()))
    report = {"methods": {name: method.summary() for name, method in methods.items()}}
    scores = {name: [row["f_measure"] for row in method.rows] for name, method in methods.items()}
    if len(methods) > 1 and all(scores.values()):
        report["comparison"] = compare(scores)
    (print_json if as_json else _print_binarizers)(report)
    failures.finish()


def _model_method(name: str, running: ModelOptions) -> "Method":
    from ..binarization.binarizer import Binarizer
    from ..evaluation.binarizers import model_method
    from ..evaluation.diagnostics import HeatMap
    from ..networks.modelfile import open_model
    from ..networks.runner import Runner
    from ..runtime.devices import select_device

    model, device = open_model(name, "binarize"), select_device(running.device)
    binarizer = Binarizer(
        model, threshold=running.threshold, combination=running.combination, device=str(device), threads=running.threads
    )
    method = model_method(binarizer)
    method.binarizer = binarizer if running.threshold_curve else None
    method.heat_map = HeatMap(Runner(model.network, device)) if running.heat_maps else None
    return method


def _print_binarizers(report: dict[str, Any]) -> None:
    header, methods = ["method", "set", "page", *INK_HEADER], report["methods"].items()
    if pages := [[name, r["set"], r["page"], *map(r.get, MEASURES)] for name, m in methods for r in m["pages"]]:
        print_table(header, pages)
        print_table(header, [[name, s, "mean", *row.values()] for name, m in methods for s, row in m["sets"].items()])
    if curves := {name: method["threshold_curve"] for name, method in methods if "threshold_curve" in method}:
        thresholds = next(iter(curves.values()))
        print_table(["threshold", *curves], [[t, *(curve[t] for curve in curves.values())] for t in thresholds])
    if erasures := {name: method["erasure"] for name, method in methods if "erasure" in method}:
        header = ["method", "set", "page", *ERASURE_HEADER]
        print_table(header, [[name, *row.values()] for name, part in erasures.items() for row in part["pages"]])
        print_table(header, [[name, *row] for name, part in erasures.items() for row in _totals(part, "all")])
    if comparison := report.get("comparison"):
        print_table(["method", "mean rank by F"], sorted(comparison["mean_rank"].items(), key=lambda item: item[1]))
        if friedman := comparison["friedman"]:
            click.echo(f"Friedman: chi² = {friedman['chi_squared']:.2f}, p = {friedman['p']:.2g}\n")
        pairs = [[*pair["methods"], f"{pair['p']:.2g}"] for pair in comparison["wilcoxon"]]
        print_table(["method", "against", "Wilcoxon p (Holm)"], pairs)


@evaluate.command()
@truth_options
@click.option("-m", "--model", default="default", show_default=True, help="The model to score.")
@click.option("--results", type=FOLDER, help="Score these finished PAGE or ALTO files or label images instead.")
@click.option("--class-map", is_flag=True, help="Score the model's pixel classes instead of its polygons.")
@click.option("--typed", multiple=True, metavar="SET",
              help="Score types only on this set; repeatable.  [default: the set `typed`, or else all]")  # fmt: skip
@options.together(options.hardware, options.as_json)
def segmenter(
    truth: Truth,
    model: str,
    results: Path | None,
    class_map: bool,
    typed: tuple[str, ...],
    device: str,
    threads: int,
    as_json: bool,
) -> None:
    """Score segmentation on FOLDERS, which hold images with PAGE or ALTO files, or images/ and gt/.

    All pages are scored by pixels. If the ground truth has lines, so are the regions, lines, order and types, and
    the jumps from one column to the next. If it has table cells, so are their rows and columns. Pictures, captions,
    formulas and tables are scored where it marks them, and only there does the model look for tables.
    """
    from ..evaluation.order_measures import order_scores
    from ..evaluation.region_measures import has_more_than_prose, region_scores
    from ..evaluation.segmenters import PageScore, line_summary, pooled_summary, score_page, summary
    from ..evaluation.table_measures import table_scores

    pages = list(dict.fromkeys(truth.pages("segment")))
    if unknown := set(typed) - (sets := {page.collection for page in pages}):
        raise click.UsageError(f"--typed: there is no set {min(unknown)}; there is {', '.join(sorted(sets))}")
    source = Companions(results, LAYOUT_SUFFIXES, pages).require if results else _segmenters(model, device, threads)
    scores: dict[LabelledPage, PageScore] = {}

    def score(page: LabelledPage) -> None:
        scores[page] = score_page(page, source(page), class_map)

    failures = Failures()
    failures.each(pages, score, "scoring")
    report = summary({page: found.pixels for page, found in scores.items()})
    regions = {page: found.regions for page, found in scores.items() if found.regions is not None}
    if any(map(has_more_than_prose, regions.values())):
        report["regions"] = pooled_summary(regions, region_scores)
    lines = {page: found.lines for page, found in scores.items() if found.lines is not None}
    if any(counts["lines"] for counts in lines.values()):
        report["lines"] = line_summary(lines, typed)
    order = {page: found.order for page, found in scores.items() if found.order}
    if any(counts["jumps"] for counts in order.values()):
        report["order"] = pooled_summary(order, order_scores)
    if tables := {page: found.tables for page, found in scores.items() if found.tables}:
        report["tables"] = pooled_summary(tables, table_scores)
    (print_json if as_json else _print_segmenter)(report)
    failures.finish()


def _segmenters(name: str, device: str, threads: int) -> Callable[[LabelledPage], "Segmenter"]:
    """Return a function that gives each page a segmenter.

    It finds lines if the model can, and tables if it can and the page's truth marks some.
    """
    from ..evaluation.region_measures import marks_tables
    from ..formats.layoutfile import is_page_file, read_layout
    from ..networks.modelfile import open_model
    from ..segmentation.segmenter import Segmenter

    made = partial(Segmenter, open_model(name, "segment"), device=device, threads=threads)
    plain, for_tables = made(find_tables=False), made()
    return lambda page: for_tables if is_page_file(page.truth) and marks_tables(read_layout(page.truth)) else plain


def _print_segmenter(report: dict[str, Any]) -> None:
    for part, header, total in (
        (report, PIXEL_HEADER, "all"),
        (report.get("regions"), REGION_HEADER, "all"),
        (report.get("lines"), LINE_HEADER, "mean"),
        (report.get("order"), ORDER_HEADER, "all"),
        (report.get("tables"), TABLE_HEADER, "all"),
    ):
        if part:
            print_table(["set", "page", *header], [list(row.values()) for row in part["pages"]])
            print_table(["set", "page", *header], _totals(part, total))


def _totals(part: dict[str, Any], total: str) -> list[list[Any]]:
    """Return a row for each set, and one for their `total`."""
    rows = [[name, "pooled", *row.values()] for name, row in part["sets"].items()]
    return [*rows, ["all", "mean" if total == "mean" else "pooled", *part[total].values()]]
