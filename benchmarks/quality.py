"""The bundled models on the test pages, through the installed processors with default parameters."""

from pathlib import Path

import numpy as np
from PIL import Image
from scipy.stats import spearmanr

from ocrd_saebin.evaluation import segmenters
from ocrd_saebin.evaluation.baselines import baseline
from ocrd_saebin.evaluation.binarizers import WEIGHT_SUFFIXES, Method, baseline_method, score_page
from ocrd_saebin.evaluation.measures import MEASURES, f_measure
from ocrd_saebin.evaluation.results import Companions
from ocrd_saebin.formats.groundtruth import LabelledPage, find_pages, read_ink
from ocrd_saebin.formats.mets import Binarized, Book
from ocrd_saebin.imaging.decoding import read_image
from ocrd_saebin.imaging.pixels import Mask, Pixels, scaled

from . import ocr
from .common import DATA, TEST_SETS, publish, run, run_parts, workspace


def test_pages() -> list[LabelledPage]:
    return find_pages([DATA / "binarization/test" / name for name in TEST_SETS], "binarize")


def binarize(folder: Path, scans: list[Path], prefix: str = "") -> list[Binarized]:
    run(workspace(folder, scans), f"{prefix}ocrd-saebin-binarize -I OCR-D-IMG -O BIN")
    book = Book(folder / "mets.xml")
    return [result for file in book.files("BIN").values() if (result := book.binarized(file))]


def results(folder: Path, group: str) -> list[Path]:
    return list(Book(folder / "mets.xml").files(group).values())


def binarization(folder: Path) -> None:
    pages = test_pages()
    found = dict(zip(pages, binarize(folder, [page.image for page in pages]), strict=True))
    ours, peer = Method(lambda page, scan: read_ink(found[page].path)), baseline_method("isauvola")
    for page in pages:
        score_page(page, {"ours": ours, "ISauvola": peer})
    peer_means = peer.summary()["sets"]
    rows = [
        [name, *map(means.get, MEASURES), peer_means[name]["f_measure"]]
        for name, means in ours.summary()["sets"].items()
    ]
    publish("binarization", ["set", "F", "precision", "recall", "pseudo-F", "PSNR", "DRD", "ISauvola's F"], rows)

    scores, peer_scores = (np.array([row["f_measure"] for row in method.rows]) for method in (ours, peer))
    confidences = 100 * np.array([found[page].confidence for page in pages])
    lead = scores - peer_scores
    rows = [
        [f"lowest F ({pages[scores.argmin()].name})", float(scores.min())],
        [f"smallest lead over ISauvola ({pages[lead.argmin()].name})", float(lead.min())],
        ["pages more than 3 points below ISauvola", int((lead < -3).sum())],
        ["confidence against F: Spearman", float(spearmanr(confidences, scores).statistic)],
        ["confidence against F: mean absolute error, points", float(np.abs(confidences - scores).mean())],
    ]
    publish("pages", ["over the 38 pages", "value"], rows)
    _pseudo_weights([page for page in pages if page.collection == "hdibco2018"], ours)


def _pseudo_weights(pages: list[LabelledPage], ours: Method) -> None:
    methods = {"Otsu": baseline_method("otsu"), "default": Method(ours.binarize)}
    for weights in ([Companions(DATA / "metrics", WEIGHT_SUFFIXES, pages)], []):
        for page in pages:
            score_page(page, methods, weights)
    rows = [
        [
            name,
            *(
                float(np.mean([r["pseudo_f_measure"] for r in method.rows if r["weights"] == kind]))
                for kind in ("contest", "own")
            ),
        ]
        for name, method in methods.items()
    ]
    publish("pseudo", ["pseudo-F on hdibco2018", "the contest's weights", "our weights"], rows)


def resolution(folder: Path) -> None:
    """Score enlarged and reduced copies of the pages, which count as 300 dpi, with and without a stated resolution."""
    pages, rows = test_pages(), []
    scans = [folder / f"{number}.tif" for number in range(len(pages))]
    for factor, tagged in ((1, True), (2, True), (2, False), (0.5, True), (0.5, False)):
        for page, scan in zip(pages, scans, strict=True):
            grey = read_image(page.image)
            _resampled(grey, scaled(grey.shape, factor)).save(scan, dpi=(300 * factor,) * 2 if tagged else (72, 72))
        scores = []
        for page, result in zip(pages, binarize(folder / f"{factor}{tagged}", scans), strict=True):
            truth, found = read_ink(page.truth), read_ink(result.path)
            there = _like(truth, found)
            pairs = (found, there), (_like(found, truth), truth), (_like(there, truth), truth)
            scores.append([f_measure(*pair) for pair in pairs])
        rows.append([f"×{factor}", f"{300 * factor:g} dpi" if tagged else "none", *np.mean(scores, axis=0).tolist()])
    header = ["scale", "metadata", "F, truth scaled too", "F, result scaled back", "the truth itself, there and back"]
    publish("resolution", header, rows)


def _resampled(grey: Pixels, shape: tuple[int, ...]) -> Image.Image:
    return Image.fromarray(grey).resize(shape[::-1], Image.Resampling.LANCZOS)


def _like(mask: Mask, other: Mask) -> Mask:
    return np.asarray(_resampled(mask * np.uint8(255), other.shape)) > 127


def segmentation(folder: Path) -> None:
    pages = find_pages([DATA / "segmentation/test"], "segment")
    run(workspace(folder, [page.image for page in pages]), "ocrd-saebin-segment -I OCR-D-IMG -O SEG")
    run(folder, "ocrd workspace validate --skip pixel_density")
    found = zip(pages, results(folder, "SEG"), strict=True)
    pooled = segmenters.summary({page: segmenters.score_page(page, file).pixels for page, file in found})
    header = ["accuracy", "mean IoU", "text ink kept", "periphery", "background", "text", "decoration"]
    publish("segmentation", header, [list(pooled["all"].values())])


def reading(folder: Path) -> None:
    scans = sorted((DATA / "ocr").glob("*.jpg"))
    truths = [scan.with_suffix(".xml") for scan in scans]
    inks = {
        "`ocrd-saebin-binarize`": [read_ink(result.path) for result in binarize(folder, scans)],
        "ISauvola": [baseline("isauvola", read_image(scan)) for scan in scans],
    }
    rows = []
    for name, masks in inks.items():
        pairs = [pair for ink, truth in zip(masks, truths, strict=True) for pair in ocr.read_lines(ink, truth)]
        rows.append([f"line CER, {name}", ocr.error_rate(pairs)])
    for name, chain in ocr.CHAINS.items():
        for command in chain:
            run(folder, f"{command} --overwrite")
        texts = zip(map(ocr.page_text, truths), map(ocr.page_text, results(folder, "OCR")), strict=True)
        rows.append([f"page CER, {name}", ocr.error_rate(texts)])
    publish("reading", ["measure", "%"], rows)


if __name__ == "__main__":
    run_parts(__doc__, binarization, resolution, segmentation, reading)
