"""The pages of a workspace's file group, for the report and for training; and a workspace from scans."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
from lxml import etree
from ocrd import Workspace
from ocrd_models import OcrdMets
from ocrd_models.ocrd_page import parse
from ocrd_utils import EXT_TO_MIME, MIMETYPE_PAGE, config
from PIL import Image

from ..errors import InputError, reading
from ..imaging.decoding import ImageFile
from ..runtime.files import DOWNLOADS, download_name, write_atomically
from .exports import pairs_in_mets
from .groundtruth import LabelledPage, checked
from .layoutfile import is_page_file, xml_format
from .pagexml import GEOMETRY_FEATURES, features, parse_page, rank
from .shapes import optional_number


@dataclass(frozen=True)
class Binarized:
    """A page's binarized image."""

    path: Path
    confidence: float | None = None
    to_page: np.ndarray = field(default_factory=lambda: np.eye(3))  # from its pixels to those of the scan


@dataclass(frozen=True)
class ProcessorRun:
    executable: str
    input_group: str
    parameters: str  # as JSON


class Book:
    """A workspace, for reading."""

    def __init__(self, mets_file: Path) -> None:
        self.path, self.folder = mets_file, mets_file.parent
        self.mets = read_mets(mets_file)
        self.page_ids: list[str] = self.mets.physical_pages

    def files(self, group: str) -> dict[str, Path]:
        """By page ID: the page's PAGE file in the group, or else its image."""
        if group not in self.mets.file_groups:
            raise InputError(f"{self.path}: has no file group {group}; it has {', '.join(self.mets.file_groups)}")
        usable = [
            file
            for file in self.mets.find_files(fileGrp=group)
            if file.pageId and (file.mimetype == MIMETYPE_PAGE or (file.mimetype or "").startswith("image"))
        ]
        usable.sort(key=lambda file: file.mimetype == MIMETYPE_PAGE)
        return {file.pageId: self.locate(str(file.local_filename or file.url)) for file in usable}

    def labels(self) -> dict[str, str]:
        """By page ID, for the pages that have one."""
        divs = self.mets.get_physical_pages(return_divs=True)
        return {div.get("ID"): label for div in divs if (label := div.get("LABEL"))}

    def runs(self) -> dict[str, ProcessorRun]:
        """By file group: the first run of a processor that has written to it."""
        runs: dict[str, ProcessorRun] = {}
        for agent in self.mets.agents:
            notes = {option: text or "" for attributes, text in agent.notes for option in attributes.values()}
            executable = (agent.name or "").partition(" ")[0]
            run = ProcessorRun(executable, notes.get("input-file-grp", ""), notes.get("parameter", ""))
            runs.setdefault(notes.get("output-file-grp", ""), run)
        return runs

    def locate(self, name: str) -> Path:
        """The file behind a path or a URL; nothing is downloaded."""
        if "://" not in name:
            return self.folder / name
        if (listed := next(self.mets.find_files(url=name), None)) and listed.local_filename:
            return self.folder / listed.local_filename
        download = self.folder / DOWNLOADS / download_name(name)
        return download if download.exists() else self.folder / name.removeprefix("file://")

    def scan(self, file: Path) -> Path:
        """The image that a PAGE file describes, or the file itself if it is an image."""
        return self.locate(parse_page(file).get("imageFilename", "")) if is_page_file(file) else file

    def binarized(self, page_file: Path) -> Binarized | None:
        """The page's binarized image that an OCR-D processor would take."""
        images = parse_page(page_file).findall("{*}AlternativeImage")
        images = [image for image in images if "binarized" in features(image.get("comments"))]
        if not images:
            return None
        best = sorted(images, key=lambda image: rank(image.get("comments")))[-1]
        to_page = np.linalg.inv(_transform(_WithoutPixels(self.locate), page_file, set(features(best.get("comments")))))
        return Binarized(self.locate(best.get("filename", "")), optional_number(best.get("conf")), to_page)


def read_mets(mets_file: Path) -> OcrdMets:
    """A METS file in any encoding that it declares."""
    with reading(mets_file, "METS file"):
        if not (content := mets_file.read_bytes()):
            raise ValueError("the file is empty")
        root = etree.fromstring(content)
        if (name := etree.QName(root).localname) != "mets":
            raise ValueError(f"its root element is {name}, not mets")
        mets = OcrdMets(content=etree.tostring(root, encoding="utf-8"))  # it takes all content for UTF-8
    cache_if_safe(mets)
    return mets


def cache_if_safe(mets: OcrdMets) -> None:
    """Switch OCR-D's cache on, without which each page costs more than the one before, or off if it would fail.

    The cache takes all that is in a `fileGrp` for a file, even a comment, and keeps only the last group of a name.
    """
    groups = mets._tree.findall("{*}fileSec/{*}fileGrp")
    only_files = all(len(group) == len(group.findall("{*}file")) for group in groups)
    distinct = len({group.get("USE") for group in groups}) == len(groups)
    wanted = config.OCRD_METS_CACHING if config.is_set("OCRD_METS_CACHING") else True
    mets._cache_flag = wanted and only_files and distinct
    mets._refresh_caches()


def labelled_pages(mets_file: Path, image_group: str | None, truth_group: str | None, task: str) -> list[LabelledPage]:
    """The pages that have ground truth. A binarizer's is the binarized image that a PAGE file names, or its lines."""
    pairs, problems = pairs_in_mets(mets_file, image_group, truth_group)
    if task == "binarize" and (naming := [truth for _, truth in pairs if _names_images(truth)]):
        book = Book(mets_file)
        masks = {truth: binarized.path for truth in naming if (binarized := book.binarized(truth))}
        pairs = [(image, masks.get(truth, truth)) for image, truth in pairs]
    collection = truth_group or mets_file.resolve().parent.name
    return checked([LabelledPage(collection, image, truth) for image, truth in pairs], problems)


def create_workspace(mets_file: Path, scans: Sequence[Path], group: str = "OCR-D-IMG") -> None:
    """Write a METS file with a page for each scan; the scans lie in or below its folder."""
    mets = new_mets(mets_file)
    for number, scan in enumerate(scans, 1):
        add_page(mets, number, scan.relative_to(mets_file.parent), group)
    save_mets(mets, mets_file)


def new_mets(mets_file: Path) -> OcrdMets:
    mets = OcrdMets.empty_mets(cache_flag=True)
    mets.unique_identifier = mets_file.resolve().parent.name
    return mets


def add_page(mets: OcrdMets, number: int, scan: Path, group: str, label: str = "") -> str:
    """Add a page for the scan at this path from the workspace's folder, and return its ID."""
    page_id, suffix = f"PHYS_{number:04d}", scan.suffix.lower()
    mimetype = EXT_TO_MIME.get(suffix, f"image/{suffix[1:]}")
    mets.add_file(group, ID=f"{group}_{number:04d}", pageId=page_id, mimetype=mimetype, local_filename=str(scan))
    if label:
        mets.update_physical_page_attributes(page_id, LABEL=label)
    return page_id


def save_mets(mets: OcrdMets, mets_file: Path) -> None:
    write_atomically(mets_file, mets.to_xml(xmllint=True))


def _names_images(file: Path) -> bool:
    """Whether it is a PAGE file with derived images of the page."""
    return xml_format(file) == "page" and parse_page(file).find("{*}AlternativeImage") is not None


def _transform(workspace: Workspace, page_file: Path, applied: set[str]) -> np.ndarray:
    """The affine transform from the scan to an image with these features."""
    if not applied & GEOMETRY_FEATURES:
        return np.eye(3)
    with reading(page_file, "PAGE file"):
        page = parse(str(page_file), silence=True).get_Page()
        not_applied = ",".join(GEOMETRY_FEATURES - applied)
        coords = workspace.image_from_page(page, "", feature_selector="binarized", feature_filter=not_applied)[1]
        return coords["transform"]


class _WithoutPixels(Workspace):
    """A workspace of empty stand-ins for images, since OCR-D works out a coordinate system only while it loads one."""

    def __init__(self, locate: Callable[[str], Path]) -> None:
        self.locate = locate

    def resolve_image_exif(self, image_url: str) -> Any:
        return SimpleNamespace(resolution=1)

    def _resolve_image_as_pil(self, image_url: str, coords: Any = None) -> Image.Image:
        header = ImageFile(self.locate(image_url)).header
        return Image.new("1", (header.width, header.height))
