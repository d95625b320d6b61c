"""`ocrd-saebin tables`, on made-up layouts with made-up text."""

import csv
from pathlib import Path

import pytest
from commands import call, names
from lxml import etree
from made_up_tables import LAYOUT

from ocrd_saebin.formats.altowriter import alto_file
from ocrd_saebin.formats.pagewriter import page_file

TEXTS = ('Müller,\n"Jan"', "12", "-3,5")
ROWS = [['Müller, "Jan"', "", "12"], ["", "-3,5", ""]]


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def recognized(name, form="lines", texts=TEXTS):
    root = etree.fromstring((alto_file if form == "alto" else page_file)("a.png", LAYOUT))
    holders = {"alto": "String", "lines": "TextLine", "cells": "TableRegion/{*}TextRegion"}
    for holder, text in zip(root.findall(".//{*}" + holders[form]), texts, strict=True):
        if form == "alto":
            holder.set("CONTENT", text)
        else:
            etree.SubElement(etree.SubElement(holder, "TextEquiv"), "Unicode").text = text
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(etree.tostring(root))


def rows(name):
    return list(csv.reader(Path(name).read_text("utf-8-sig").splitlines()))


@pytest.mark.parametrize("form", ["lines", "cells", "alto"])
def test_each_text_is_in_its_row_and_column_beside_the_file(form):
    recognized("ocr/a.xml", form)
    assert call("tables ocr/a.xml").stdout == "1 written, 0 failed\n"
    assert rows("ocr/a.region0002.csv") == ROWS


@pytest.mark.parametrize("formula", ["=1+1", "\t =A1", "@SUM(A1)", "+cmd|x", "-1-1", "＝1"])
def test_a_spreadsheet_gets_no_formula(formula):
    recognized("a.xml", texts=[formula, "+4", "-"])
    call("tables a.xml")
    assert rows("a.region0002.csv") == [["'" + formula.strip(), "", "+4"], ["", "-", ""]]


def test_an_output_folder_mirrors_the_subfolders_and_mets_is_passed_over():
    recognized("book/one/a.xml")
    recognized("book/two/a.xml", "alto")
    Path("book/mets.xml").write_text("<mets/>")
    assert call("tables book -o out").exit_code == 0
    assert names("out") == ["one/a.region0002.csv", "two/a.region0002.csv"]


def test_an_edited_file_is_replaced_only_on_request():
    recognized("a.xml")
    assert [call("tables a.xml").exit_code for _ in range(2)] == [0, 0]
    Path("a.region0002.csv").write_text("edited")
    assert "--overwrite" in call("tables a.xml").stderr and rows("a.region0002.csv") == [["edited"]]
    assert call("tables a.xml --overwrite").exit_code == 0 and rows("a.region0002.csv") == ROWS


def test_each_bad_file_gets_a_line_and_the_others_go_on():
    Path("cut.xml").write_text("<PcGts><Page")
    recognized("unread.xml", texts=["", "", ""])
    recognized("good.xml")
    huge = Path("good.xml").read_text().replace('rowIndex="1" columnIndex="1"', 'rowIndex="90000" columnIndex="90000"')
    Path("huge.xml").write_text(huge)
    done = call("tables gone.xml cut.xml unread.xml huge.xml good.xml")
    assert (done.exit_code, done.stdout) == (1, "1 written, 4 failed\n")
    assert [line.split(": ")[1] for line in done.stderr.splitlines()] == [
        "gone.xml",
        "cut.xml",
        "unread.xml",
        "huge.xml",
    ]
    assert "has no text" in done.stderr and rows("good.region0002.csv") == ROWS
