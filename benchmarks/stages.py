"""Draws docs/stages.png anew: `python -m benchmarks.stages`."""

from pathlib import Path

import click
import numpy as np
import shapely
from PIL import Image, ImageDraw, ImageFont

from ocrd_saebin import Label, Layout, Segmenter
from ocrd_saebin.imaging.classmaps import working_shape
from ocrd_saebin.imaging.pixels import Pixels, reduced, to_grey
from ocrd_saebin.networks.modelfile import open_model
from ocrd_saebin.runtime.devices import select_device
from ocrd_saebin.segmentation.inference.networks import Networks, Passes
from ocrd_saebin.segmentation.inference.prediction import predict
from ocrd_saebin.training.synthetic import synthesize

from .common import ROOT

PANEL, CAPTION, GAP = (360, 510), 34, 12  # pixels of the picture
PEN, DISC = 5, 42  # pixels of the page
BLUE, RED, GREEN = "#0040ff", "#e63946", "#00a000"
CLASS_COLOURS = {Label.PERIPHERY: "black", Label.BACKGROUND: "white", Label.TEXT: BLUE, Label.DECORATION: RED}
COLOURS = 128  # A palette keeps the file small.


@click.command()
@click.option("-o", "--output", type=click.Path(dir_okay=False, path_type=Path), default=ROOT / "docs/stages.png")
def main(output: Path) -> None:
    """Segment a made-up page with the default model, and draw what each stage makes of it."""
    pixels = synthesize().pixels
    segmenter = Segmenter()
    layout = segmenter.segment(pixels)
    panels = {
        "the scan": Image.fromarray(pixels),
        "inference/: the classes": classes(segmenter.classify(pixels)),
        "inference/: the band": band(pixels),
        "lines/: outlines and baselines": lines(pale(pixels), layout),
        "regions/: border, regions, types": regions(pale(pixels), layout),
        "order/: the reading order": order(pale(pixels), layout),
    }
    side_by_side(panels, columns=3).quantize(COLOURS, Image.Quantize.FASTOCTREE).save(output, optimize=True)


def pale(pixels: Pixels) -> Image.Image:
    return Image.fromarray(to_grey(pixels) // 3 + 170).convert("RGB")


def classes(labels: Pixels) -> Image.Image:
    picture = Image.new("RGB", labels.shape[::-1])
    for label, colour in CLASS_COLOURS.items():
        picture.paste(colour, mask=Image.fromarray(labels == label))
    return picture


def band(pixels: Pixels) -> Image.Image:
    networks = Networks(open_model("default", "segment"), select_device("cpu"))
    maps, _ = predict(Passes(networks), to_grey(pixels), reduced(pixels, working_shape(pixels)), inverted=False)
    picture = pale(pixels)
    picture.paste(BLUE, mask=Image.fromarray((255 * maps.band).astype(np.uint8)).resize(picture.size))
    return picture


def lines(picture: Image.Image, layout: Layout) -> Image.Image:
    for line in (line for region in layout.regions for line in region.lines):
        stroke(picture, line.polygon, BLUE, PEN // 2)
        stroke(picture, line.baseline, RED)
    return picture


def regions(picture: Image.Image, layout: Layout) -> Image.Image:
    stroke(picture, layout.border and layout.border.polygon, GREEN, 2 * PEN)
    draw, font = ImageDraw.Draw(picture), ImageFont.load_default(1.2 * DISC)
    for region in layout.regions:
        colour, middle = CLASS_COLOURS[region.label], region.polygon.centroid
        stroke(picture, region.polygon, colour)
        name = region.type or Label(region.label).name.lower()
        draw.text((middle.x, middle.y), name, colour, font, "mm", stroke_width=2 * PEN, stroke_fill="white")
    return picture


def order(picture: Image.Image, layout: Layout) -> Image.Image:
    middles = shapely.get_coordinates([region.polygon.centroid for region in layout.regions if region.is_read])
    stroke(picture, shapely.LineString(middles), BLUE)
    draw, font = ImageDraw.Draw(picture), ImageFont.load_default(1.4 * DISC)
    for number, middle in enumerate(middles.tolist(), 1):
        draw.circle(middle, DISC, BLUE)
        draw.text(middle, str(number), "white", font, "mm")
    return picture


def stroke(picture: Image.Image, shape: shapely.Geometry | None, colour: str, width: int = PEN) -> None:
    ImageDraw.Draw(picture).line(shapely.get_coordinates(shape).ravel().tolist(), colour, width)


def side_by_side(panels: dict[str, Image.Image], columns: int) -> Image.Image:
    """Return the panels in rows, each below its caption."""
    width, height = PANEL[0] + GAP, PANEL[1] + CAPTION
    picture = Image.new("RGB", (columns * width + GAP, -(-len(panels) // columns) * height + GAP), "white")
    for number, (caption, panel) in enumerate(panels.items()):
        x, y = GAP + number % columns * width, CAPTION + number // columns * height
        ImageDraw.Draw(picture).text((x, y - GAP // 2), caption, "black", ImageFont.load_default(CAPTION // 2), "ld")
        picture.paste(panel.resize(PANEL, Image.Resampling.LANCZOS), (x, y))
    return picture


if __name__ == "__main__":
    main()
