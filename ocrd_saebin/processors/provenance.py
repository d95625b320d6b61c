"""What a result was made from and which images belong to it, kept in its PAGE file so that a run can resume."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ocrd_models.ocrd_page import LabelsType, LabelType, PcGtsType

from ..errors import InputError
from ..formats.pagexml import parse_page
from ..runtime.files import checksum, file_checksum
from .job import Output

LABELS_ID = "ocrd-saebin-checksums"
INPUT = "input"  # the label of the fingerprint; the other labels are named after their images


def fingerprint(settings: Mapping[str, Any], inputs: Iterable[Path]) -> str:
    """Return one checksum of the settings and of the contents of the input files."""
    return checksum(json.dumps([settings, [file_checksum(path) for path in inputs]], sort_keys=True).encode())


def stamp(pcgts: PcGtsType, made_from: str, images: Mapping[str, bytes]) -> None:
    """Add the checksums to the latest processing step."""
    sums = {INPUT: made_from} | {name: checksum(content) for name, content in images.items()}
    labels = [LabelType(type_=name, value=value) for name, value in sums.items()]
    pcgts.get_Metadata().get_MetadataItem()[-1].add_Labels(LabelsType(externalId=LABELS_ID, Label=labels))


def reusable(page_file: str, made_from: str) -> Output | None:
    """Return the earlier output, if it was made from the same and all its files are whole."""
    try:
        labels = parse_page(Path(page_file)).xpath(
            "../*[local-name()='Metadata']/*[local-name()='MetadataItem'][last()]/*[@externalId=$id]/*", id=LABELS_ID
        )
    except InputError:
        return None
    sums = {label.get("type", ""): label.get("value") for label in labels}
    if sums.pop(INPUT, None) != made_from or any(file_checksum(Path(name)) != sums[name] for name in sums):
        return None
    return Output(images=dict.fromkeys(sums))
