"""Scoring a segmenter during training by what users get: the finished lines, regions and tables."""

import math
from collections import Counter
from collections.abc import Sequence
from statistics import fmean

import torch

from ...evaluation.layout_measures import Tally
from ...evaluation.line_measures import Counts, line_scores
from ...evaluation.region_measures import has_more_than_prose, region_scores
from ...evaluation.segmenters import score_page
from ...evaluation.table_measures import table_scores
from ...layout import CLASSES, Label
from ...networks.modelfile import Model
from ...segmentation.segmenter import Segmenter
from ..ink.pages import across_books
from ..split import Part
from ..task import Figures, Task

MOST_PAGES = 40  # Each validation segments no more pages than these.
FEWEST_PAGES = 4  # Training pages make up this number, so that no single page decides whether fine-tuning has helped.


class SegmenterTask(Task):
    """A task whose models are scored through the `Segmenter` with its default parameters."""

    def validate(self, model: Model, device: torch.device) -> Figures:
        return figures_of(model, across_books(self.split.validation, MOST_PAGES), device)

    def cross_check(self, model: Model, device: torch.device) -> Figures:
        lacking = FEWEST_PAGES - len(self.split.validation)
        return figures_of(model, across_books(self.split.training, lacking), device) if lacking > 0 else {}


def figures_of(model: Model, parts: Sequence[Part], device: torch.device) -> Figures:
    """Return the measures of `evaluate segmenter`, pooled over the pages and summed up in five figures at most.

    The ground truth alone decides which figures there are, so those of two models can be compared.
    """
    segmenter = Segmenter(model, device=str(device), threads=torch.get_num_threads())
    pages = [score_page(part.page, segmenter, rows=part.rows) for part in parts]
    lines: Counts = sum((page.lines or Counter() for page in pages), Counter())
    cells: Counts = sum((page.tables or Counter() for page in pages), Counter())
    figures: Figures = {}
    of_regions = [_mean_iou(sum((page.pixels for page in pages), Tally()))]
    if lines["lines"]:
        scores = line_scores(lines)
        figures |= {"line F": scores["line_f"], "lines kept": 100 - scores["lost"]}
        of_regions += [100 - scores["merged"], 100 - scores["split"], scores["order"], scores["type_f"]]
    figures["regions"] = fmean(value for value in of_regions if not math.isnan(value))
    if cells:
        scores = table_scores(cells)
        figures["tables"] = (scores["row_f"] + scores["column_f"]) / 2
    if has_more_than_prose(regions := sum((page.regions or Counter() for page in pages), Counter())):
        figures["structure"] = fmean(value for value in region_scores(regions).values() if not math.isnan(value))
    return figures


def _mean_iou(pixels: Tally) -> float:
    """Return the mean over the classes in the ground truth. With the others, one false speck would cost a quarter."""
    scores = pixels.scores()
    ious = [scores[f"iou_{Label(label).name.lower()}"] for label in range(CLASSES) if pixels.confusion[label].any()]
    return fmean(ious or [0])
