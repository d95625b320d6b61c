"""`ocrd-saebin evaluate`."""

from pathlib import Path
from typing import Any

import click

from ..evaluation.baselines import BASELINES
from ..evaluation.measures import MEASURES
from ..evaluation.results import Companions
from ..formats.groundtruth import LAYOUT_SUFFIXES, find_pages
from ..imaging.encoding import encode_png
from ..runtime.files import safe_name, write_atomically
from . import options
from .options import FOLDER
from .output import Failures, print_json, print_table

folders = click.argument("folders", nargs=-1, required=True, type=FOLDER)


@click.group()
def evaluate() -> None:
    """Score models or finished results against ground truth."""


@evaluate.command()
@folders
@click.option("-m", "--model", "models", multiple=True, help="A model to score; repeatable.  [default: default]")
@click.option("--results", multiple=True, type=FOLDER, help="A folder of finished images to score; repeatable.")
@click.option("--baseline", "baselines", multiple=True, type=click.Choice(BASELINES), help="Repeatable.")
@click.option("--weights", multiple=True, type=FOLDER, help="A folder with a contest's pseudo-F weight files.")
@click.option("--threshold-curve", is_flag=True, help="Add each model's F-measure at thresholds from 0.05 to 0.95.")
@click.option("--error-pictures", type=FOLDER, help="Draw each page here: missed ink blue, false ink red.")
@click.option("--heat-maps", type=FOLDER, help="Draw each model's errors by position in the window here.")
@options.together(options.threshold, options.combination, options.hardware, options.as_json)
def binarizer(folders: tuple[Path, ...], **given: Any) -> None:
    """Score binarization on FOLDERS, each with images/ and gt/. Several methods are also ranked and tested."""
    from ..evaluation import binarizers

    pages = list(dict.fromkeys(find_pages(folders, "binarize")))
    models = given["models"] or ([] if given["results"] or given["baselines"] else ["default"])
    methods = {name: _model_method(name, given) for name in models}
    methods |= {f"{folder}/": binarizers.results_method(folder, pages) for folder in given["results"]}
    methods |= {name: binarizers.baseline_method(name) for name in given["baselines"]}
    if len(methods) > 1:  # now, so that a missing extra does not show only at the end
        from ..evaluation.significance import compare
    weights = [Companions(folder, binarizers.WEIGHT_SUFFIXES, pages) for folder in given["weights"]]
    failures = Failures()
    failures.each(pages, lambda page: binarizers.score_page(page, methods, weights, given["error_pictures"]), "scoring")

    for name, method in methods.items():
        if method.heat_map:
            write_atomically(given["heat_maps"] / f"{safe_name(name)}.png", encode_png(method.heat_map.picture()))
    report = {"methods": {name: method.summary() for name, method in methods.items()}}
    if len(methods) > 1 and failures.count < len(pages):
        scores = {name: [row["f_measure"] for row in method.rows] for name, method in methods.items()}
        report["comparison"] = compare(scores)
    (print_json if given["as_json"] else _print_binarizers)(report)
    failures.finish()


def _model_method(name: str, given: dict[str, Any]) -> Any:
    from ..binarization.binarizer import Binarizer
    from ..evaluation.binarizers import model_method
    from ..evaluation.diagnostics import HeatMap
    from ..networks.modelfile import open_model
    from ..networks.runner import Runner
    from ..runtime.devices import select_device

    model = open_model(name, "binarize")
    binarizer = Binarizer(model, **{key: given[key] for key in ("threshold", "combination", "device", "threads")})
    method = model_method(binarizer)
    method.binarizer = binarizer if given["threshold_curve"] else None
    method.heat_map = HeatMap(Runner(model.network, select_device(given["device"]))) if given["heat_maps"] else None
    return method


def _print_binarizers(report: dict[str, Any]) -> None:
    header = ["method", "set", "page", "F", "precision", "recall", "pseudo-F", "PSNR", "DRD"]
    methods = report["methods"].items()
    pages = [[name, row["set"], row["page"], *map(row.get, MEASURES)] for name, m in methods for row in m["pages"]]
    print_table(header, pages)
    print_table(header, [[name, s, "mean", *row.values()] for name, m in methods for s, row in m["sets"].items()])
    if curves := {name: method["threshold_curve"] for name, method in methods if "threshold_curve" in method}:
        thresholds = next(iter(curves.values()))
        print_table(["threshold", *curves], [[t, *(curve[t] for curve in curves.values())] for t in thresholds])
    if comparison := report.get("comparison"):
        print_table(["method", "mean rank by F"], sorted(comparison["mean_rank"].items(), key=lambda item: item[1]))
        if friedman := comparison["friedman"]:
            click.echo(f"Friedman: chi² = {friedman['chi_squared']:.2f}, p = {friedman['p']:.2g}\n")
        pairs = [[*pair["methods"], f"{pair['p']:.2g}"] for pair in comparison["wilcoxon"]]
        print_table(["method", "against", "Wilcoxon p (Holm)"], pairs)


@evaluate.command()
@folders
@click.option("-m", "--model", default="default", show_default=True, help="The model to score.")
@click.option("--results", type=FOLDER, help="Score these finished PAGE files or label images instead.")
@click.option("--class-map", is_flag=True, help="Score the model's pixel classes instead of its polygons.")
@options.together(options.hardware, options.as_json)
def segmenter(
    folders: tuple[Path, ...], model: str, results: Path | None, class_map: bool, as_json: bool, **hardware: Any
) -> None:
    """Score segmentation on FOLDERS, which hold images with PAGE files beside them, or images/ and gt/."""
    from ..evaluation.segmenters import summary, tally_page
    from ..segmentation.segmenter import Segmenter

    pages = list(dict.fromkeys(find_pages(folders, "segment")))
    source = Companions(results, LAYOUT_SUFFIXES, pages) if results else Segmenter(model, **hardware)
    tallies = {}

    def score(page: Any) -> None:
        tallies[page] = tally_page(page, source.require(page) if isinstance(source, Companions) else source, class_map)

    failures = Failures()
    failures.each(pages, score, "scoring")
    report = summary(tallies)
    if as_json:
        print_json(report)
    else:
        header = [
            "set",
            "page",
            "accuracy",
            "mean IoU",
            "text ink kept",
            "periphery",
            "background",
            "text",
            "decoration",
        ]
        print_table(header, [list(row.values()) for row in report["pages"]])
        pooled = [*report["sets"].items(), ("all", report["all"])]
        print_table(header, [[name, "pooled", *row.values()] for name, row in pooled])
    failures.finish()
