"""Pages that are prepared once teach what their scans would."""

import shutil
from dataclasses import replace
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
import shapely
from commands import call
from drawn_pages import LINES, SHAPE, lettering, scanned
from support import labelled_folder, save

from ocrd_saebin import Label, Layout, Region
from ocrd_saebin.formats.groundtruth import find_pages, read_layout
from ocrd_saebin.imaging.decoding import ImageFile
from ocrd_saebin.layout import CAPTION, FORMULA, PICTURE, RIGHT_TO_LEFT, Cell, Line, Table
from ocrd_saebin.networks.modelfile import load_model
from ocrd_saebin.networks.planes import TYPES
from ocrd_saebin.training import packs
from ocrd_saebin.training.ink.crops import GREY, INK, PAPER, TRUST
from ocrd_saebin.training.ink.labelling import Labelling
from ocrd_saebin.training.layout.truth import Labels, read_truth
from ocrd_saebin.training.split import split_pages

BRIEFLY = "--max-steps 2 --validations 1 --batch-size 2 --keep-last --threads 1 -o m"


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def lined_book(count):
    lines = tuple(Line(shapely.box(40, 35 + 95 * n, 900, 100 + 95 * n)) for n in range(4))
    for number in range(count):
        pixels = scanned(1 - 0.7 * lettering(LINES[number % 3 :][:4]))[..., None] * (1, 0.9, 0.7)
        save(Path(f"book/{number}.png"), pixels.astype(np.uint8), dpi=(300, 300))
        region = Region(Label.TEXT, shapely.box(40, 30, 900, 390), lines=lines)
        Layout(*SHAPE[::-1], regions=[region]).save(Path(f"book/{number}.xml"))
    return [Path("book")]


def succeed(line):
    done = call(line)
    assert done.exit_code == 0, done.output
    return done.output


def names(parts):
    return sorted((part.page.name, part.rows) for part in parts)


@pytest.mark.parametrize("count", [1, 3])
def test_a_segmenter_sees_the_same_pages_in_a_fraction_of_the_bytes(count):
    split = split_pages(find_pages(lined_book(count) * 2, "segment"), 0)
    succeed("train prepare segmenter book book -o packs")
    with packs.unpacked([Path("packs")], "segment") as packed:
        assert (names(packed.training), names(packed.validation)) == (names(split.training), names(split.validation))
        new = packed.training[0]
        old = next(part for part in split.training if part.page.name == new.page.name)
        assert np.prod(ImageFile(new.page.image).header.upright_shape) == pytest.approx(450_000, rel=0.01)
        assert new.page.image.stat().st_size < old.page.image.stat().st_size / 10
        new, old = (read_truth(part, has_paragraphs=True) for part in (new, old))
    assert new.size == old.size and np.abs(new.grey - old.grey.astype(int)).mean() < 3
    assert np.abs(new.knots["point"] - old.knots["point"]).max() <= 1 and np.mean(new.labels == old.labels) > 0.99
    shutil.rmtree("book")
    succeed(f"train segmenter packs --from default --set window=128 {BRIEFLY}")
    assert load_model(Path("m")).training["training_pages"] == max(count - 1, 1)


def with_regions(book, change):
    for file in book.glob("*.xml"):
        layout = read_layout(file)
        replace(layout, regions=change(*layout.regions)).save(file, file.with_suffix(".png"))


def test_packs_keep_pictures_their_writing_captions_formulas_and_the_direction():
    def varied(text):
        a, b, c, d = (replace(text, polygon=line.polygon, lines=(line,)) for line in text.lines)
        return [
            replace(a, type="paragraph", reading_direction=RIGHT_TO_LEFT),
            Region(Label.DECORATION, b.polygon.buffer(5).envelope, type=PICTURE, writing=(b,)),
            replace(c, type=CAPTION),
            replace(d, type=FORMULA, lines=()),
        ]

    with_regions(*lined_book(2), varied)
    (old,) = split_pages(find_pages([Path("book")], "segment"), 0).training
    succeed("train prepare segmenter book -o packs")
    with packs.unpacked([Path("packs")], "segment") as packed:
        new, old = (read_truth(part, has_paragraphs=True) for part in (*packed.training, old))
    assert new.has_figures and np.array_equal(new.labels, old.labels)
    assert {TYPES.index(name) for name in (PICTURE, CAPTION, FORMULA)} < set(np.unique(new.labels[..., Labels.TYPE]))
    assert sorted(bool(line["right_to_left"].all()) for line in new.lines) == [False, False, True]


@pytest.mark.parametrize("source", ["book tables", "packs"])
def test_books_with_unmarked_tables_teach_nothing_about_tables(source):
    def tabled(text):
        cells = tuple(Cell(Label.TEXT, line.polygon, lines=(line,), row=row) for row, line in enumerate(text.lines))
        return [Table(Label.TEXT, text.polygon, rows=len(cells), columns=1, cells=cells)]

    def books_for_tables(options):
        with mock.patch("ocrd_saebin.training.trainer.train", side_effect=SystemExit) as train:
            said = succeed(f"train segmenter {source} {options} {BRIEFLY}")
        task = train.call_args.args[1]
        return {page.book for page, odds in zip(task.pages, task.odds["tables"], strict=True) if odds}, said

    with_regions(shutil.copytree(*lined_book(2), Path("tables")), tabled)
    succeed("train prepare segmenter book tables -o packs")
    assert books_for_tables("--unmarked-tables book") == ({"tables"}, "")
    books, said = books_for_tables("--unmarked-tables mistyped")
    assert books == {"book", "tables"} and "mistyped: no book to train on has this name" in said


@pytest.mark.parametrize("colour", [False, True])
def test_weak_labels_are_packed_exactly_and_their_windows_nearly(colour):
    (old,) = split_pages(find_pages(lined_book(2), "binarize"), 0).training
    succeed("train prepare binarizer book -o packs")
    with packs.unpacked([Path("packs")], "binarize") as packed:
        windows = list(zip(Labelling()(packed.training[0], colour), Labelling()(old, colour), strict=True))
        assert ImageFile(packed.validation[0].page.image).scan().dpi == 300
    assert windows
    for new, old in windows:
        assert new.exposure == old.exposure and not new.is_painted
        assert np.array_equal(new.planes[..., [INK, TRUST]], old.planes[..., [INK, TRUST]])
        assert np.abs(new.planes - old.planes.astype(int))[..., [GREY, PAPER]].mean() < 2
        assert np.abs(new.pixels - old.pixels.astype(int)).mean() < 3


def test_a_binarizer_trains_on_packs_of_painted_and_lined_pages_alone():
    lined_book(2), labelled_folder(Path("painted"), range(2))
    succeed("train prepare binarizer book painted -o packs")
    shutil.rmtree("book"), shutil.rmtree("painted")
    succeed(f"train binarizer packs --from default --set window=64 {BRIEFLY}")
    training = load_model(Path("m")).training
    assert training["training_pages"] == 3 and training["validation"] > 80


def test_what_is_wrong_with_packs_is_named(monkeypatch):
    monkeypatch.setattr(packs, "PACK_BYTES", 0)
    labelled_folder(Path("painted"), range(4))
    assert "up to prepared-0004.zip" in succeed("train prepare binarizer painted -o packs")

    def refusal(line):
        done = call(line)
        assert done.exit_code in (1, 2)
        return done.output

    assert "packs: holds prepared pages already" in refusal("train prepare binarizer painted -o packs")
    assert "prepare them together" in refusal("train binarizer packs painted -o m")
    assert "are for a model to binarize, not to segment" in refusal("train segmenter packs -o m")
    last = Path("packs/prepared-0004.zip")
    last.write_bytes(last.read_bytes()[:-100])
    assert f"{last}: cannot read the prepared pages" in refusal("train binarizer packs -o m")
    last.unlink()
    assert "holds only 3 of its 4 packs" in succeed(f"train binarizer packs --set window=64 {BRIEFLY}")
    Path("packs/prepared-0001.zip").unlink()
    assert "lacks the packs with validation pages" in refusal("train binarizer packs -o m")
