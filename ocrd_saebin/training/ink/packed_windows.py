"""The weakly labelled windows of a page as two small files, in which they stand one below the other."""

import io
from collections.abc import Sequence

import cv2
import numpy as np

from ...errors import reading
from ...formats.groundtruth import LabelledPage
from ...imaging.decoding import read_image
from ...imaging.pixels import resize, scaled, to_grey
from ...networks.inputs import CELL, Exposure
from ..packs import File, image_file
from .crops import INK, PAPER, TRUST, LabelledScan

SUFFIX = ".npz"


def is_packed(page: LabelledPage) -> bool:
    """Return whether the page is no scan, but the windows that were cut from one."""
    return page.truth.suffix == SUFFIX


def packed_windows(scans: Sequence[LabelledScan], quality: int) -> tuple[File, File]:
    """Return the image, which is lossy, and the labels, which are exact. The paper is smooth, and is kept small."""
    planes, exposure = np.vstack([scan.planes for scan in scans]), scans[0].exposure
    _, labels = image_file(planes[..., [INK, TRUST, TRUST]], ".webp", lossless=True)
    np.savez_compressed(
        content := io.BytesIO(),
        labels=np.frombuffer(labels, np.uint8),
        papers=[resize(scan.planes[..., PAPER], *scaled(scan.planes.shape, 1 / CELL)) for scan in scans],
        exposure=[exposure.paper_level, exposure.ink_strength],
    )
    image = image_file(np.vstack([scan.pixels for scan in scans]), ".webp", quality=quality)
    return image, (SUFFIX, content.getvalue())


def unpacked_windows(page: LabelledPage, colour: bool) -> list[LabelledScan]:
    """Return the windows in the two files of `packed_windows`."""
    image, scans = read_image(page.image, colour), []
    with reading(page.truth, "weak labels"), np.load(page.truth) as stored:
        papers, exposure = stored["papers"], Exposure(*stored["exposure"].tolist())
        labels = np.asarray(cv2.imdecode(stored["labels"], cv2.IMREAD_COLOR))
    for pixels, own, paper in zip(np.split(image, len(papers)), np.split(labels, len(papers)), papers, strict=True):
        trust, _, ink = cv2.split(own)  # OpenCV gives the channels in reverse.
        planes = cv2.merge([to_grey(pixels), resize(paper, *ink.shape), ink, trust])
        scans.append(LabelledScan(pixels, planes, exposure))
    return scans
