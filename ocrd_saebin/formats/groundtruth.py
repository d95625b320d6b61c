"""Finding, checking and reading labelled pages."""

import logging
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np

from ..errors import InputError
from ..imaging.classmaps import COLOURS, paint, resize_labels
from ..imaging.decoding import ImageFile, read_image
from ..imaging.documents import PDF_SUFFIX
from ..imaging.pixels import Mask, Pixels, to_rgb
from ..layout import Label
from ..runtime.files import IMAGE_SUFFIXES, list_files, name_key
from .documentpages import with_pages_unpacked
from .exports import base_name, pairs_in_mets
from .layoutfile import (
    CLASS_MAP,
    OVERLAY,
    image_name,
    is_page_file,
    read_layout,
    stated_size,
    without_pictures,
    xml_format,
)
from .mets import Book
from .pagexml import parse_page

LAYOUT_SUFFIXES = IMAGE_SUFFIXES | {".xml"}
EXPORT_FOLDERS = ("page", "alto")
UNSCORED = ("ChartRegion", "MapRegion", "MathsRegion")  # The four classes are scored without these.
MAX_STRETCH = 0.02  # shapes may be drawn on a larger or smaller copy of the image, but not on other proportions

Pairing = tuple[list[tuple[Path, Path]], list[str]]  # (image, ground truth), and a line for each file left over

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class LabelledPage:
    collection: str
    image: Path
    truth: Path

    @property
    def name(self) -> str:
        return f"{self.collection}/{self.image.stem}"


def find_pages(folders: Iterable[Path], task: str) -> list[LabelledPage]:
    """Return the pages in and below the folders. One error names every file that is unpaired or of the wrong size.

    Both tasks take the same forms of ground truth, pixels or shapes, but a binarizer prefers a mask.
    """
    pages, problems = [], []
    names: dict[Path, str] = {}
    for folder in folders:
        found = _collections(folder, task)
        if not found:
            problems.append(
                f"{folder}: holds no folders images/ and gt/ with files in them, "
                "and no images with PAGE or ALTO files beside them"
            )
        for root, (pairs, unpaired) in found:
            root = root.resolve()
            name = names.setdefault(root, str(root) if root.name in names.values() else root.name)
            pages += [LabelledPage(name, image, truth) for image, truth in pairs]
            problems += unpaired
    return checked(pages, problems)


def labelled_pages(mets_file: Path, image_group: str | None, truth_group: str | None, task: str) -> list[LabelledPage]:
    """Return the pages that have ground truth.

    A binarizer's is the binarized image that a PAGE file names, or its lines.
    """
    pairs, problems = pairs_in_mets(mets_file, image_group, truth_group)
    if task == "binarize" and (naming := [truth for _, truth in pairs if _names_images(truth)]):
        book = Book(mets_file)
        masks = {truth: binarized.path for truth in naming if (binarized := book.binarized(truth))}
        pairs = [(image, masks.get(truth, truth)) for image, truth in pairs]
    collection = truth_group or mets_file.resolve().parent.name
    return checked([LabelledPage(collection, image, truth) for image, truth in pairs], problems)


def checked(pages: list[LabelledPage], problems: Sequence[str] = ()) -> list[LabelledPage]:
    """Return the pages whose ground truth fits, or raise one error that lists all problems.

    Shapes that were drawn on another scan get only a warning, since public data sets hold a few.
    """
    problems, misfits = list(problems), {}
    for page in dict.fromkeys(pages):
        try:
            if misfit := _wrong_size(page):
                misfits[page] = misfit
        except InputError as error:
            problems.append(str(error))
    fitting = [page for page in pages if page not in misfits]
    if problems or (misfits and not (fitting and all(is_page_file(page.truth) for page in misfits))):
        raise InputError("\n".join([*problems, *misfits.values()]))
    for misfit in misfits.values():
        log.warning("%s; the page is left out", misfit)
    return fitting


def pair_files(images: Sequence[Path], truths: Sequence[Path]) -> Pairing:
    """Pair by name, where ground truth may add `_gt`; failing that, by the image that PAGE or ALTO names.

    A page of a PDF counts as an image if there is ground truth of its name.
    """
    problems = []
    copies = {name_key(image.stem).removesuffix(".scan") for image in images if ".scan." in image.name}
    wanted = {stem for truth in truths for stem in (name_key(truth.stem), _without_gt(truth))}
    images = with_pages_unpacked(images, wanted - copies)
    by_stem: dict[str, Path] = {}
    for image in images:
        if (other := by_stem.setdefault(name_key(image.stem), image)) != image:
            problems.append(f"{image}: has the same name as {other.name}, so its ground truth is ambiguous")
    paired: dict[Path, Path] = {}
    for truth in truths:
        match = by_stem.get(name_key(truth.stem)) or by_stem.get(_without_gt(truth)) or by_stem.get(_named_stem(truth))
        match = match or by_stem.get(f"{name_key(truth.stem)}.scan")
        if not match:
            problems.append(f"{truth}: ground truth without an image of that name")
        elif (other := paired.setdefault(match, truth)) != truth:
            problems.append(f"{truth}: {match.name} already has the ground truth {other.name}")
    problems += [f"{image}: image without ground truth" for image in by_stem.values() if image not in paired]
    return [(image, paired[image]) for image in images if image in paired], problems


def read_ink(path: Path) -> Mask:
    """Return the dark pixels of a black-and-white image, whatever an editor has made of its two colours."""
    grey = read_image(path)
    darkest, lightest = int(grey.min()), int(grey.max())
    zero_and_one = (darkest, lightest) == (0, 1)
    return grey < ((darkest + lightest) / 2 if lightest - darkest > 64 or zero_and_one else 128)


def read_labels(path: Path, shape: tuple[int, ...], annotations: Label = Label.IGNORED) -> Pixels:
    """Return the class map of (height, width), from PAGE or ALTO, or from an image in the four colours."""
    if is_page_file(path):
        return paint(read_layout(path, annotations, ignored=UNSCORED), shape, Label.UNFRAMED)
    colours = resize_labels(to_rgb(read_image(path, colour=True)), shape)
    distances = np.stack([cv2.absdiff(colours, np.full_like(colours, colour)).max(axis=2) for colour in COLOURS])
    labels = np.where(distances.min(axis=0) < 100, distances.argmin(axis=0), Label.IGNORED).astype(np.uint8)
    if (labels == Label.IGNORED).mean() > 0.1:
        raise InputError(f"{path}: a label image may only be black, white, blue and red")
    return labels


def _collections(folder: Path, task: str) -> list[tuple[Path, Pairing]]:
    """Return the folders of labelled pages in or below this one."""
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder")
    children = {child.name.lower(): child for child in sorted(folder.iterdir()) if child.is_dir()}
    if "images" in children and "gt" in children:
        images, truths = _scans(children["images"]), without_pictures(list_files(children["gt"], LAYOUT_SUFFIXES))
        masks = {truth.stem for truth in truths if task == "binarize" and not is_page_file(truth)}
        truths = [truth for truth in truths if not (is_page_file(truth) and truth.stem in masks)]
        return [(folder, pair_files(images, truths))] if images or truths else []
    images = _scans(folder)
    if "images" in children and not list_files(folder):
        images = _scans(children["images"]) + images
    places = [folder, *(children[name] for name in EXPORT_FOLDERS if name in children and images)]
    if pairings := [pair_files(images, truths) for place in places if (truths := _layout_files(place))]:
        found = [(folder, max(pairings, key=lambda pairing: len(pairing[0])))]  # the fullest; PAGE among equals
    else:
        found = [below for name, child in children.items() if name[0] != "." for below in _collections(child, task)]
    mets_file = next((path for path in list_files(folder, {".xml"}) if path.name.lower() == "mets.xml"), None)
    if mets_file and not any(pairs for _, (pairs, _) in found):
        return [(folder, pairs_in_mets(mets_file))]
    return found


def _names_images(file: Path) -> bool:
    """Return whether it is a PAGE file with derived images of the page."""
    return xml_format(file) == "page" and parse_page(file).find("{*}AlternativeImage") is not None


def _scans(folder: Path) -> list[Path]:
    files = list_files(folder, IMAGE_SUFFIXES | {PDF_SUFFIX})
    drawn = {file for file in files if file.name.endswith((CLASS_MAP, OVERLAY))} - set(without_pictures(files))
    return [file for file in files if file not in drawn]


def _without_gt(truth: Path) -> str:
    return re.sub(r"[-_.](est)?gt$", "", name_key(truth.stem))


def _layout_files(folder: Path) -> list[Path]:
    """Return the XML files, without the METS and metadata that come with an export."""
    return [path for path in list_files(folder, {".xml"}) if xml_format(path) != "other"]


def _named_stem(truth: Path) -> str:
    """Return the stem of the image that a PAGE or ALTO file names."""
    try:
        return name_key(Path(base_name(image_name(truth))).stem) if is_page_file(truth) else ""
    except InputError:
        return ""


def _wrong_size(page: LabelledPage) -> str | None:
    height, width = ImageFile(page.image).header.upright_shape
    if is_page_file(page.truth):
        size = stated_size(page.truth)
        fits = abs(size[0] * height / (size[1] * width) - 1) <= MAX_STRETCH
    else:
        size = ImageFile(page.truth).header.upright_shape[::-1]
        fits = size == (width, height)
    return None if fits else f"{page.truth}: is {size[0]}×{size[1]} pixels, but {page.image.name} is {width}×{height}"
