"""Draws docs/report.png anew: `python -m benchmarks.picture`. It needs Chromium, and `make deps-fonts`."""

import io
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import cv2
from PIL import Image
from playwright.sync_api import sync_playwright

from ocrd_saebin.imaging.encoding import encode_png
from ocrd_saebin.runtime.files import write_atomically
from ocrd_saebin.training.synthetic import synthesize

from .common import ROOT, run
from .front_page import front_page

PAGES, BLURRED, SHOWN = 6, 4, 1
BLUR = 3  # pixels
OVERVIEW, VIEWER = {"width": 640, "height": 960}, {"width": 760, "height": 960}
GAP = 12
COLOURS = 192  # A palette keeps the file small.


@click.command()
@click.option("-o", "--output", type=click.Path(dir_okay=False, path_type=Path), default=ROOT / "docs/report.png")
@click.option("--seed", default=1, help="Chooses the newspaper's words, map and paper.")
def main(output: Path, seed: int) -> None:
    """Run both commands and the report on made-up pages, and put its overview beside a newspaper."""
    if not (chromium := shutil.which("chromium")):
        raise click.ClickException("this needs Chromium: run `make deps-ubuntu`")
    with TemporaryDirectory() as name:
        folder = Path(name)
        for number in range(1, PAGES + 1):
            pixels = front_page(seed) if number == SHOWN else synthesize(number, columns=1 + number % 2).pixels
            pixels = cv2.GaussianBlur(pixels, (0, 0), BLUR) if number == BLURRED else pixels
            write_atomically(folder / f"scans/page{number}.png", encode_png(pixels, 300))
        run(folder, "ocrd-saebin binarize scans -o binarized")
        run(folder, "ocrd-saebin segment scans -o layout")
        run(folder, "ocrd-saebin report binarized layout -o report")
        left, right = screenshots(chromium, folder / "report/index.html")
    picture = Image.new("RGB", (left.width + GAP + right.width, left.height), "grey")
    picture.paste(left)
    picture.paste(right, (left.width + GAP, 0))
    picture.quantize(COLOURS, Image.Quantize.FASTOCTREE).save(output, optimize=True)


def screenshots(chromium: str, index: Path) -> list[Image.Image]:
    """Return the overview with the layouts as thumbnails, and the view of one page."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])
        overview, viewer = browser.new_page(viewport=OVERVIEW), browser.new_page(viewport=VIEWER)
        overview.goto(index.as_uri())
        overview.select_option("#thumbnails", label="layout")
        viewer.goto(index.as_uri())
        viewer.click(f".card a:has-text('page{SHOWN}.png')")
        viewer.wait_for_selector("#regions")
        viewer.evaluate("Promise.all([...document.querySelectorAll('image')].map((image) => image.decode()))")
        return [Image.open(io.BytesIO(tab.screenshot())) for tab in (overview, viewer)]


if __name__ == "__main__":
    main()
