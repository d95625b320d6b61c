"""Diagrams and maps with words. Each public function returns a drawing of this width and height."""

from itertools import pairwise
from typing import Any

import cv2
import numpy as np

from ..textures import clouds, log_uniform, pick
from .compositor import Compositor
from .drawing import BLACK, WHITE, Colour, Drawing, corners, pastel, vivid
from .maths import Mathematician
from .sheet import Box, Sheet
from .words import Face, Word

TURNS = np.linspace(0, 2 * np.pi, 40)
CIRCLE = np.column_stack([np.cos(TURNS), np.sin(TURNS)])
SQUARE, DIAMOND = corners(Box(-1, -1, 1, 1)), np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])
ROUNDED = np.sign(CIRCLE) * np.abs(CIRCLE) ** 0.25


class _Draughtsman:
    """Draws on a blank `drawing`, with one random choice of pen, type and colours."""

    def __init__(self, compositor: Compositor, width: float, height: float) -> None:
        self.compositor, self.rng, self.drawing = compositor, (rng := compositor.rng), Drawing.blank(width, height)
        self.size, self.pen = self.drawing.size, pick(rng, [1] * 5 + [2])
        self.em = min(compositor.em * rng.uniform(0.6, 1), max(min(width, height) / 8, 7))
        self.face = Face(pick(rng, [compositor.body, compositor.display]).font, self.em)
        coloured = rng.random() < 0.55
        self.fills: list[Colour] = [WHITE, *(pastel(rng) if coloured else WHITE for _ in range(3))]
        self.inks: list[Colour] = [BLACK, *(vivid(rng) if coloured else BLACK for _ in range(2))]

    def phrase(self, width: float) -> Word:
        """Return a few words as one."""
        words = self.compositor.words(self.face, width)
        top, x = min(word.top for word in words), 0.0
        slip = Sheet(width + len(words) * self.em, 3 * self.em)
        for word in words:
            x = slip.press(word.ink, x, word.top - top).right + 0.3 * self.em
        _, _, right, bottom = cv2.boundingRect(slip.ink)
        return Word(slip.ink[: max(bottom, 1), : max(right, 1)], top)

    def symbol(self) -> Word:
        return Mathematician(self.rng, self.face.font).symbol(self.em)

    def arrow(self, points: Any, colour: Colour = BLACK) -> None:
        self.drawing.stroke(points, self.pen, colour)
        step = np.subtract(points[-1], points[-2])
        back = 0.55 * self.em * step / max(np.hypot(*step), 1e-6)
        side = 0.35 * back[::-1] * (1, -1)
        self.drawing.shape([points[-1], points[-1] - back + side, points[-1] - back - side], colour, 0)

    def dashed(self, points: Any) -> None:
        for start, end in pairwise(points):
            stops = np.linspace(start, end, int(np.hypot(*(end - start)) / 5) + 2)
            for dash in zip(stops[::2], stops[1::2], strict=False):
                self.drawing.stroke(dash)


def flow_chart(compositor: Compositor, width: float, height: float) -> Drawing:
    """Return boxes with words in them, joined by arrows."""
    hand, rng = _Draughtsman(compositor, width, height), compositor.rng
    counts = np.maximum(hand.size // (hand.em * rng.uniform([6, 3.2], [13, 7])), [1, 2]).astype(int)
    cell, outline = hand.size / counts, pick(rng, [SQUARE, SQUARE, ROUNDED, ROUNDED, CIRCLE])
    reach, filled = cell * rng.uniform([0.3, 0.22], [0.42, 0.35]), rng.uniform(0.6, 1)
    places = [place for place in np.ndindex(*counts) if rng.random() < filled or not place[0] * place[1]]
    for _ in range(pick(rng, [0, 0, 1, 2])):
        ends = np.sort(rng.integers(counts, size=(2, 2)), axis=0) + np.array([[0.04], [0.96]])
        group = corners(Box(*(ends * cell).ravel()))
        hand.drawing.shape(group, tuple(np.add(pick(rng, hand.fills), 255) / 2), 0)
        hand.dashed([*group, group[0]])
    for place in places:
        middle = np.add(place, 0.5) * cell
        for step in np.array([(1, 0), (0, 1), (1, 1)]):
            if tuple(place + step) in places and rng.random() < (0.15 if step.all() else 0.65):
                hand.arrow([middle + step * reach, middle + step * (cell - reach)])
        shape = outline if rng.random() < 0.8 else pick(rng, [DIAMOND, CIRCLE, SQUARE])
        hand.drawing.shape(middle + shape * reach, pick(rng, hand.fills), hand.pen)
        rows = rng.integers(np.clip(1.5 * reach[1] / hand.em, 1, 3)) + 1
        for row in np.arange(rows) - (rows - 1) / 2:
            word = hand.phrase(1.6 * reach[0]) if rng.random() < 0.85 else hand.symbol()
            hand.drawing.write(word, middle + np.array([0, 1.2 * row * hand.em]))
    return hand.drawing


def graph(compositor: Compositor, width: float, height: float) -> Drawing:
    """Return a tree, the layers of a network, or nodes on a ring or anywhere."""
    hand, rng = _Draughtsman(compositor, width, height), compositor.rng
    radius, kind = hand.em * pick(rng, [0.25, 0.4, 0.9, 1.2]), rng.integers(4)
    if kind < 2:
        counts = [1, 2, 4, 7][: rng.integers(3, 5)] if kind else rng.integers(2, 6, rng.integers(3, 5)).tolist()
        depths = np.linspace(0, 1, len(counts))
        layers = [[((n + 0.5) / count, y) for n in range(count)] for count, y in zip(counts, depths, strict=True)]
        links = [
            (a, b)
            for upper, lower in pairwise(layers)
            for n, b in enumerate(lower)
            for a in (upper[n // 2 :][:1] if kind else upper)
        ]
        nodes, edges = np.concatenate(layers)[:, :: 2 * kind - 1], np.array(links)[..., :: 2 * kind - 1]
    else:
        turns = np.linspace(0, 2 * np.pi, count := rng.integers(5, 14), endpoint=False)
        nodes = 0.5 + 0.5 * np.column_stack([np.cos(turns), np.sin(turns)]) if kind == 2 else rng.random((count, 2))
        nearest = np.linalg.norm(nodes[:, None] - nodes, axis=2).argsort()
        edges = np.array(
            [(nodes[n], nodes[other]) for n in range(count) for other in nearest[n, 1 : rng.integers(3, 5)]]
        )
    margin, directed = radius + 1.3 * hand.em, rng.random() < 0.4
    for start, end in margin + edges * (hand.size - 2 * margin):
        end = end - radius * (end - start) / max(np.hypot(*(end - start)), 1)
        (hand.arrow if directed else hand.drawing.stroke)([start, end])
    for node in margin + nodes * (hand.size - 2 * margin):
        is_dot = radius < 0.5 * hand.em
        hand.drawing.shape(node + radius * CIRCLE, pick(rng, hand.inks if is_dot else hand.fills), hand.pen)
        word = hand.symbol() if is_dot else compositor.figures(pick(rng, "ABCDSabxy123456"), hand.face)
        hand.drawing.write(word, node - (0, 1.1 * hand.em * is_dot))
    return hand.drawing


def circuit(compositor: Compositor, width: float, height: float) -> Drawing:
    """Return level wires with gates, coils and resistors, and links between them."""
    hand, rng = _Draughtsman(compositor, width, height), compositor.rng
    em, drawing = hand.em, hand.drawing
    ys = np.linspace(1.5 * em, height - 1.5 * em, int(np.clip(height / em / rng.uniform(2.5, 6), 2, 8)))
    for y, below in zip(ys, [*ys[1:], ys[-1]], strict=True):
        drawing.stroke([(4 * em, y), (width - 2, y)], hand.pen)
        drawing.write(hand.symbol(), np.array([2 * em, y]))
        for x in np.arange(6 * em, width - 2 * em, 3.5 * em):
            middle, part = np.array([x, y]), rng.integers(6)
            if part == 0:
                drawing.shape(middle + 0.9 * em * pick(rng, [SQUARE, SQUARE, CIRCLE]), pick(rng, hand.fills), hand.pen)
                drawing.write(compositor.figures(pick(rng, "HXURCVZ"), hand.face), middle)
            elif part == 1:
                drawing.shape(middle + em * SQUARE * (1, 0.3), WHITE, 0)
                zigzag = np.column_stack([np.linspace(-1, 1, 8), [0, *[0.4, -0.4] * 3, 0]])
                drawing.stroke(middle + em * zigzag, hand.pen)
            elif part < 4:
                drawing.stroke([(x + 1.6 * em, y), (x + 1.6 * em, below)], hand.pen)
                drawing.shape(middle + em * (0.2 * CIRCLE + (1.6, 0)), BLACK)
    return drawing


def construction(compositor: Compositor, width: float, height: float) -> Drawing:
    """Return a sketch from geometry or physics: shapes, axes, curves and wavy lines, with symbols beside them."""
    hand, rng = _Draughtsman(compositor, width, height), compositor.rng
    points, along = rng.uniform(0.1, 0.9, (rng.integers(4, 11), 2)) * hand.size, np.linspace(0, 1, 80)[:, None]
    for middle in points[: rng.integers(4)]:
        reach = (
            np.minimum(middle, hand.size - middle).min() * rng.uniform(0.5, 0.95) * np.array([1, pick(rng, [1, 0.4])])
        )
        hand.drawing.shape(
            middle + reach * pick(rng, [CIRCLE, CIRCLE, SQUARE, DIAMOND]), pick(rng, hand.fills), hand.pen
        )
    for tip in [(0.95, 0.92), (0.08, 0.03)] if rng.random() < 0.4 else ():
        hand.arrow(np.array([(0.08, 0.92), tip]) * hand.size)
    for start, end in pairwise(points):
        normal, kind = (end - start)[::-1] * (1, -1), rng.integers(5)
        straight, length = start + along * (end - start), max(np.hypot(*normal), 1)
        wave = np.sin(along * min(length / hand.em * 5, 70)) * 0.3 * hand.em / length
        path = straight + normal * [0, 0, 0, wave, along * (1 - along) * rng.normal(0, 0.6)][kind]
        if kind == 0:
            hand.dashed([start, end])
        elif kind == 1:
            hand.arrow(path, pick(rng, hand.inks))
        else:
            hand.drawing.stroke(path, hand.pen, pick(rng, hand.inks))
        hand.drawing.write(hand.symbol() if rng.random() < 0.7 else hand.phrase(6 * hand.em), np.add(end, (0, hand.em)))
    return hand.drawing


def land_map(compositor: Compositor, width: float, height: float) -> Drawing:
    """Return coasts, contours and roads, with the names of places at any angle."""
    hand, rng = _Draughtsman(compositor, width, height), compositor.rng
    drawing, shape, span = hand.drawing, hand.drawing.pixels.shape[:2], max(width, height) * rng.uniform(0.3, 0.7)
    smooth = clouds(rng, shape, span)
    heights = smooth + sum(clouds(rng, shape, max(span / 3**octave, 2)) / 2.8**octave for octave in (1, 2, 3))
    sea, land = [pastel(rng), pastel(rng)] if rng.random() < 0.6 else [pick(rng, [WHITE, (210,) * 3]), WHITE]
    drawing.pixels[:] = np.array([sea, land], np.uint8)[(heights > (shore := np.median(heights))).astype(np.uint8)]
    isolines = pick(rng, [heights, clouds(rng, shape, span)])
    for field, level in [(heights, shore), *((isolines, each) for each in np.linspace(-2, 2, pick(rng, [0, 6, 14])))]:
        contours, _ = cv2.findContours((field > level).astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)
        cv2.drawContours(drawing.pixels, contours, -1, BLACK if level == shore else hand.inks[1], 1, cv2.LINE_AA)
    towns = rng.random((int(log_uniform(rng, 4, 40)), 2)) * hand.size
    for start, end in pairwise(towns[: rng.integers(10)]):
        drawing.stroke(np.linspace(start, end, 15) + rng.normal(0, 3, (15, 2)).cumsum(0), hand.pen, hand.inks[2])
    for share in np.linspace(0, 1, pick(rng, [0, 0, 5, 8])):
        drawing.stroke(hand.size * [(share, 0), (share, 1)], 1, (120,) * 3)
        drawing.stroke(hand.size * [(0, share), (1, share)], 1, (120,) * 3)
    for town in towns:
        drawing.shape(town + 0.2 * hand.em * CIRCLE, pick(rng, [BLACK, WHITE]))
        drawing.write(hand.phrase(5 * hand.em), town - (0, hand.em), pick(rng, [0, 0, rng.uniform(-70, 70)]))
    cv2.rectangle(drawing.pixels, (0, 0), (hand.size - 1).tolist(), BLACK, 2 * hand.pen)
    return drawing
