"""A drawn book with a table, music, a picture and a vertical page goes through the README's commands."""

import csv
import re
from pathlib import Path
from types import SimpleNamespace

import pytest
from drawn_layouts import DrawnPage, installed_font
from lxml import etree
from searchable import LEFT, RIGHT
from support import needs_tesseract, run, save, validation_errors

from benchmarks.common import ROOT, environment

pytestmark = needs_tesseract
TABLE = [
    ["town", "houses", "barns"],
    *(
        [name, str(140 + 231 * row), str(9200 - 347 * row)]
        for row, name in enumerate(RIGHT[0].split() + RIGHT[1].split())
    ),
]
COLUMNS = ["春には山の花々が美しく見えます", "川の水は町を通って海へ流れます", "人々は橋を渡って学校へ行きます"] * 3
# Only the vertical regions state a direction. The quotes are escaped for the double quotes around the step.
VERTICAL = """-P xpath_model '{\\"ancestor::*[@readingDirection]\\": \\"jpn_vert\\"}'"""


def prose(page, top, lines):
    for number, text in enumerate(lines):
        page.put(150, top + 52 * number, text, 36)
    return page


def wide(lines):
    return [" ".join(lines[number : number + 2]) for number in range(0, len(lines), 2)]


def table_page():
    page = prose(DrawnPage(1350, 1400), 120, wide(LEFT)).table([150, 500, 850, 1200], 360, TABLE, 60, 36, rules="all")
    return prose(page, 1040, wide(RIGHT)), [*LEFT, *(cell for row in TABLE for cell in row), *RIGHT]


def music_page():
    page = DrawnPage(1350, 1400)
    for top, words in zip(range(160, 1300, 300), wide(LEFT) + wide(RIGHT)[:1], strict=True):
        prose(page.staff(140, top, 1200, 1.5), top + 120, [words])
    return page, [*LEFT, *RIGHT[:2]]


def picture_page():
    page = prose(DrawnPage(1350, 1400), 120, wide(RIGHT)).hatch(180, 350, 1100, 980)
    return prose(page, 1040, wide(LEFT)), [*RIGHT, *LEFT]


def vertical_page():
    page, font = DrawnPage(1000, 1100), installed_font("ipag.ttf", 44)
    for x, column in zip(range(820, 0, -76), COLUMNS, strict=False):
        page.line(*((x, 160 + 48 * row, letter) for row, letter in enumerate(column)), font=font, anchor="mm")
    return page, COLUMNS


def readme_commands():
    """Returns the commands of the README's section on workspaces, less those that install."""
    section = (ROOT / "README.md").read_text().partition("## In an OCR-D workspace")[2].partition("\n## ")[0]
    return "".join(re.findall(r"```sh\n(.*?)```", section, re.DOTALL)[1:])


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    if not Path(environment()["TESSDATA_PREFIX"], "jpn_vert.traineddata").exists():
        pytest.skip("needs `make deps-ubuntu`")
    folder, drawn = tmp_path_factory.mktemp("readme"), [table_page(), music_page(), picture_page(), vertical_page()]
    for number, (page, _) in enumerate(drawn):
        save(folder / f"scans/{number}.png", page.scan())
    commands = readme_commands().replace("-P model frk", f"-P model eng {VERTICAL}")
    run("bash", "-euc", commands, cwd=folder, env={"OMP_THREAD_LIMIT": "1", "OCRD_MISSING_OUTPUT": "ABORT"})
    alto = [etree.parse(file) for file in sorted(folder.glob("book/OCR-D-ALTO/*.xml"))]
    return SimpleNamespace(folder=folder / "book", alto=alto, texts=[" ".join(texts) for _, texts in drawn])


def words(alto):
    return [word.get("CONTENT") for word in alto.iter("{*}String")]


def test_the_alto_has_each_word_in_its_order(book):
    *latin, vertical = map(words, book.alto)
    assert latin == [text.split() for text in book.texts[:3]]
    assert "".join(vertical) == "".join(COLUMNS)


def test_the_table_the_music_and_the_picture_are_blocks_of_their_own(book):
    table, music, picture, _ = book.alto
    assert len(table.findall(".//{*}ComposedBlock/{*}TextBlock")) == len(TABLE) * len(TABLE[0])
    assert {block.get("TYPE") for block in music.iter("{*}Illustration")} == {"other"}
    assert [block.get("TYPE") for block in picture.iter("{*}Illustration")] == [None]  # An ornament's has one.


def test_the_plain_text_and_the_csv_file_have_the_same(book):
    assert "".join((book.folder / "book.txt").read_text().split()) == "".join("".join(book.texts).split())
    (table,) = book.folder.glob("tables/*.csv")
    assert list(csv.reader(table.read_text("utf-8-sig").splitlines())) == TABLE


def test_the_workspace_is_valid(book):
    assert not validation_errors(book.folder / "mets.xml")


def test_the_example_script_is_the_same_chain():
    assert (ROOT / "workflows/ocrd-process.sh").read_text().partition("\n\n")[2] in readme_commands()
