"""Pages, workspaces and real executables for the tests."""

import functools
import os
import re
import subprocess
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
from ocrd import Resolver, run_processor
from ocrd_models.ocrd_page import to_xml
from ocrd_utils import MIMETYPE_PAGE
from ocrd_validators import WorkspaceValidator
from PIL import Image

from benchmarks.common import DATA, environment
from ocrd_saebin.formats.groundtruth import read_ink
from ocrd_saebin.formats.mets import Book
from ocrd_saebin.formats.metswriter import create_workspace
from ocrd_saebin.formats.pagewriter import new_page
from ocrd_saebin.runtime.files import list_files
from ocrd_saebin.training.synthetic import synthesize

BINARIZE = ["ocrd-saebin-binarize", "-I", "OCR-D-IMG", "-O", "BIN"]
SEGMENT = ["ocrd-saebin-segment", "-I", "BIN", "-O", "SEG"]
GO_ON = {"OCRD_MISSING_OUTPUT": "SKIP", "OCRD_MAX_MISSING_OUTPUTS": "1"}

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="needs the ground truth in DATA")
needs_tesseract = pytest.mark.skipif("TESSDATA_PREFIX" not in environment(), reason="needs `make deps-ubuntu`")


@functools.cache
def page(seed=0, width=640, height=900, columns=1, degradation=0.6):
    return synthesize(seed, width, height, columns, degradation)


def run(*command, cwd=None, env=None, check=True, **options):
    done = subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        env=environment() | (env or {}),
        capture_output=True,
        text=True,
        timeout=600,
        **options,
    )
    assert not check or done.returncode == 0, done.stderr[-3000:]
    return done


def saebin(*arguments, **options):
    return run("ocrd-saebin", *arguments, **options)


def save(path, pixels, **options):
    path.parent.mkdir(parents=True, exist_ok=True)
    (pixels if isinstance(pixels, Image.Image) else Image.fromarray(pixels)).save(path, **options)
    return path


def labelled_folder(folder, seeds, tint=(1, 1, 1)):
    for seed in seeds:
        made = page(seed, 320, 450)
        save(folder / f"images/p{seed}.png", (made.pixels * tint).astype(np.uint8))
        save(folder / f"gt/p{seed}.png", ~made.ink)
    return folder


class Shelf:
    """A workspace whose pages go by the stems of the files in OCR-D-IMG."""

    def __init__(self, folder, scans=None):
        for name, pixels in (scans or {}).items():
            save(folder / f"OCR-D-IMG/{name}.png", pixels)
        self.folder, self.mets = folder, folder / "mets.xml"
        files = list_files(folder / "OCR-D-IMG")
        create_workspace(self.mets, files)
        self.scans = {file.stem: file for file in files}
        self.ids = dict(zip(self.scans, Book(self.mets).page_ids, strict=True))

    def add_page_file(self, name, edit=lambda page: None, text=lambda xml: xml.encode(), group="IN"):
        with Image.open(self.scans[name]) as image:
            pcgts = new_page(str(self.scans[name].relative_to(self.folder)), *image.size)
        file_id = f"{group}_{self.ids[name]}"
        pcgts.set_pcGtsId(file_id)
        edit(pcgts.get_Page())
        self.add(name, f"{group}/{file_id}.xml", MIMETYPE_PAGE, text(to_xml(pcgts)))

    def add(self, name, file, mimetype, content=None):
        workspace = self.workspace()
        workspace.add_file(
            Path(file).parent.name,
            content,
            file_id=Path(file).stem,
            page_id=self.ids[name],
            mimetype=mimetype,
            local_filename=file,
        )
        workspace.save_mets()

    def workspace(self):
        return Resolver().workspace_from_url(str(self.mets))

    def run(self, *command, **options):
        return run(*command, cwd=self.folder, **options)

    def process(self, processor, source, target, level=None, **parameter):
        """Run a processor's class in this process, which spares the seconds that its executable takes to start."""
        parameter |= {"level-of-operation": level} if level else {}
        groups = {"input_file_grp": source, "output_file_grp": target}
        with mock.patch.dict(os.environ, {"OCRD_MISSING_OUTPUT": "ABORT"}):
            run_processor(processor, workspace=self.workspace(), parameter=parameter, **groups)

    def files(self, group):
        found = Book(self.mets).files(group)
        return {name: found[page_id] for name, page_id in self.ids.items() if page_id in found}

    def ink(self, name, group="BIN"):
        return read_ink(Book(self.mets).binarized(self.files(group)[name]).path)

    def errors(self):
        return validation_errors(self.mets)


def validation_errors(mets):
    """What `ocrd workspace validate` finds; a transcription's inconsistency is the same error in every copy of it."""
    report = WorkspaceValidator.validate(Resolver(), str(mets), src_dir=str(mets.parent), skip=["pixel_density"])
    return {re.sub(r"(INCONSISTENCY .*) of file '.*?'", r"\1", str(error)) for error in report.errors}


def points(left, top, right, bottom):
    return f"{left},{top} {right},{top} {right},{bottom} {left},{bottom}"
