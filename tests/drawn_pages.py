"""Drawn pages for each kind of fault that a binarizer is prone to."""

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

SHAPE = (640, 1000)
LINES = [
    "it's a mild, windy morning; isn't it?",
    "the miller's mill: timber, rain, ink...",
    'in 1741 "nine ships" sailed, i.e. six',
    "bridges, orchards; winter's quiet inn.",
    "linen is dried in the field: it is April",
    "villagers' children sing; rivers rise!",
]


def lettering(lines=LINES, size=46, top=40, pitch=95, left=50, bold=0.6, font=None):
    """How much of each pixel the letters cover, from 0 to 1."""
    image = Image.new("L", SHAPE[::-1])
    for number, line in enumerate(lines):
        place = left, top + number * pitch
        ImageDraw.Draw(image).text(place, line, 255, font or ImageFont.load_default(size), stroke_width=bold)
    return np.asarray(image, np.float32) / 255


def scanned(light, paper=220, blur=0.7):
    grain = np.random.default_rng(0).normal(0, 2, light.shape)
    return np.clip(cv2.GaussianBlur(np.float32(light) * paper, (0, 0), blur) + grain, 0, 255).astype(np.uint8)


def halftone(period):
    """Rows of dots over two fifths of the paper."""
    rows, columns = np.indices(SHAPE) * 2 * np.pi / period
    return np.clip(np.cos(rows) + np.cos(columns) + 0.25, 0, 1)


def kept_shares(ink, truth):
    """Of each connected mark in the truth."""
    count, marks = cv2.connectedComponents(truth.astype(np.uint8))
    return np.bincount(marks[ink], minlength=count)[1:] / np.bincount(marks.ravel())[1:]


def cracked_sheet(crack_count=260):
    """Dark writing on a dark sheet, whose cracks show the light mount; and that writing."""
    rng, cover, cracks = np.random.default_rng(1), lettering(bold=1.6), np.zeros(SHAPE, np.uint8)
    for x, y, length, width, upright in rng.integers((0, 0, 8, 2, 0), (1000, 640, 24, 4, 2), (crack_count, 5)).tolist():
        cv2.ellipse(cracks, (x, y), (length, width), 90 * upright, 0, 360, 1, -1)
    return scanned(np.where(cracks, 1, 0.4 - 0.2 * cover), paper=240), (cover > 0.5) & (cracks == 0)
