"""METS files as people and other programs write them."""

import re

import pytest
from support import BINARIZE, Shelf, page

from ocrd_saebin import InputError
from ocrd_saebin.formats.mets import Book
from ocrd_saebin.processors.binarize import BinarizeProcessor

GROUP, SECOND_FILE = '<mets:fileGrp USE="OCR-D-IMG">', '<mets:file ID="OCR-D-IMG_0002"'


def annotated(xml):
    return re.sub(r"(<mets:(fileSec|fileGrp|file|structMap|div)\b[^>]*>)", r"\1<!-- checked --><?tool done?>", xml)


FORMS = {
    "comments": lambda xml: annotated(xml).encode(),
    "comment-in-a-page": lambda xml: xml.replace("<mets:fptr", "<!-- scan --><mets:fptr").encode(),
    "group-in-two-parts": lambda xml: xml.replace(SECOND_FILE, f"</mets:fileGrp>{GROUP}{SECOND_FILE}").encode(),
    "bom": lambda xml: xml.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda xml: xml.replace("UTF-8", "UTF-16").encode("utf-16"),
    "windows-1252": lambda xml: xml.replace("UTF-8", "windows-1252").encode("cp1252"),
}


def saved_as(folder, form):
    shelf = Shelf(folder, dict.fromkeys(["Bär", "Öl"], page(0, 320, 450).pixels))
    shelf.mets.write_bytes(form(shelf.mets.read_text()))
    return shelf


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("caching", [None, "true"])
def test_every_form_is_read_and_processed(tmp_path, monkeypatch, form, caching):
    shelf = saved_as(tmp_path, FORMS[form])
    if caching:
        monkeypatch.setenv("OCRD_METS_CACHING", caching)
    assert shelf.files("OCR-D-IMG") == shelf.scans
    shelf.process(BinarizeProcessor, "OCR-D-IMG", "BIN")
    assert all(shelf.ink(name).any() for name in shelf.scans)


def test_the_executables_keep_the_comments(tmp_path):
    shelf = saved_as(tmp_path, FORMS["comments"])
    before = shelf.mets.read_text().count("<!-- checked -->")
    shelf.run(*BINARIZE)
    shelf.run("ocrd-saebin-segment", "-I", "BIN", "-O", "SEG", "-g", "PHYS_0002")
    assert set(shelf.files("SEG")) == {"Öl"} and shelf.mets.read_text().count("<!-- checked -->") == before


@pytest.mark.parametrize("variable, cached", [(None, True), ("false", False)])
def test_a_plain_file_is_cached_unless_that_is_switched_off(tmp_path, monkeypatch, variable, cached):
    if variable:
        monkeypatch.setenv("OCRD_METS_CACHING", variable)
    processor = BinarizeProcessor(None, parameter={})
    processor.input_file_grp, processor.output_file_grp, processor.page_id = "OCR-D-IMG", "BIN", None
    processor.process_workspace(workspace := saved_as(tmp_path, str.encode).workspace())
    assert f"cached={cached}" in str(workspace.mets)


@pytest.mark.parametrize("content, cause", [(b"", "empty"), (b"<mets", "line 1"), (b"<html/>", "html")])
def test_what_is_no_mets_is_refused_with_its_cause(tmp_path, content, cause):
    (tmp_path / "mets.xml").write_bytes(content)
    with pytest.raises(InputError, match=f"mets.xml: cannot read the METS file: .*{cause}"):
        Book(tmp_path / "mets.xml")


def test_a_processor_refuses_an_empty_file_in_one_line(tmp_path):
    done = saved_as(tmp_path, lambda xml: b"").run(*BINARIZE, check=False)
    (line,) = done.stderr.splitlines()
    assert done.returncode == 1 and "mets.xml: cannot read the METS file" in line
