"""Settings and pages with which any architecture learns within seconds."""

import numpy as np
from support import page, save

from ocrd_saebin.formats.groundtruth import LabelledPage
from ocrd_saebin.formats.pagewriter import page_file
from ocrd_saebin.networks.registry import ARCHITECTURES
from ocrd_saebin.training.split import Part

SMALL = {
    "filters": 8,
    "window": 32,
    "kernel": 3,
    "last_kernel": 3,
    "depth": 2,
    "side": 128,
    "cells": 2,
    "landmarks": 64,
    "samples": 300,
}


def small_settings(name):
    small = SMALL | {"window": 128, "line_filters": 8} if name == "page-layout" else SMALL
    return {key: value for key, value in small.items() if key in ARCHITECTURES[name].SETTINGS}


def small_page(folder, task, seed):
    """Another seed gives other words in other places; for a segmenter, the page is also shifted on its bed."""
    scan = folder / f"{seed}.png"
    if task == "binarize":
        made, cut = page(0, 1000, 3400, degradation=0), np.s_[900 + 500 * seed : 1156 + 500 * seed, 200:456]
        return Part(LabelledPage("book", save(scan, made.pixels[cut]), save(folder / f"{seed}gt.png", ~made.ink[cut])))
    made, shift = page(seed), 50 * seed
    pixels = np.pad(made.pixels, ((shift, 0), (shift, 0), (0, 0)), mode="edge")
    layout = made.layout.moved(lambda points: points + shift, *pixels.shape[1::-1])
    scan.with_suffix(".xml").write_bytes(page_file(scan.name, layout))
    return Part(LabelledPage("book", save(scan, pixels), scan.with_suffix(".xml")))
