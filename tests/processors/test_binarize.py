import numpy as np
import pytest
from ocrd_models.ocrd_page import (
    AlternativeImageType,
    BorderType,
    CoordsType,
    ImageRegionType,
    TableRegionType,
    TextLineType,
    TextRegionType,
    parse,
    to_xml,
)
from ocrd_wrap.skimage_binarize import SkimageBinarize
from ocrd_wrap.skimage_denoise import SkimageDenoise
from ocrd_wrap.skimage_normalize import SkimageNormalize
from PIL import Image
from support import BINARIZE, SEGMENT, Shelf, needs_data, page, points, run, save, validation_errors

from benchmarks.common import DATA
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.mets import Book
from ocrd_saebin.formats.pagexml import parse_page
from ocrd_saebin.imaging.polarity import Polarity
from ocrd_saebin.processors.binarize import BinarizeProcessor
from ocrd_saebin.runtime.resources import find_model


def read(shelf, name, group="BIN"):
    return parse(str(shelf.files(group)[name]), silence=True).get_Page()


def test_an_installed_model_gives_image_input_a_one_bit_image_with_a_confidence(tmp_path):
    save(tmp_path / "OCR-D-IMG/a.tif", page().pixels, dpi=(400, 400))
    shelf, home = Shelf(tmp_path), dict.fromkeys(["XDG_DATA_HOME", "XDG_CONFIG_HOME"], str(tmp_path / "home"))
    run("ocrd", "resmgr", "download", "-D", "-n", find_model("default", "binarize"), BINARIZE[0], "mine", env=home)
    shelf.run(*BINARIZE, "-P", "model", "mine", env=home)
    (alternative,) = read(shelf, "a").get_AlternativeImage()
    image = Image.open(tmp_path / alternative.filename)
    assert (alternative.comments, image.mode, round(image.info["dpi"][0])) == ("binarized", "1", 400)
    assert (score := f_measure(shelf.ink("a"), page().ink)) > 85
    assert 100 * alternative.conf == pytest.approx(score, abs=8)
    assert not shelf.errors()


def test_the_next_step_gets_our_image_cropped_and_deskewed(tmp_path):
    shelf = Shelf(tmp_path, {"a": Image.fromarray(page().pixels).rotate(3, Image.Resampling.BICUBIC)})
    save(tmp_path / "IN/older.png", Image.new("1", (640, 900)))
    shelf.add("a", "IN/older.png", "image/png")

    def earlier_steps(element):
        element.set_orientation(3)
        element.set_Border(BorderType(CoordsType(points(50, 50, 590, 850))))
        element.add_AlternativeImage(AlternativeImageType(filename="IN/older.png", comments="binarized,despeckled"))

    shelf.add_page_file("a", earlier_steps)
    shelf.process(BinarizeProcessor, "IN", "BIN")
    image, coords, _ = shelf.workspace().image_from_page(read(shelf, "a"), "a", feature_selector="binarized")
    assert coords["features"] == "cropped,deskewed,binarized"
    top, left = (image.height - 700) // 2, (image.width - 480) // 2
    shifts = [~np.asarray(image)[top + y : top + y + 700, left + x : left + x + 480] for y in (0, 1) for x in (0, 1)]
    assert max(f_measure(ink, page().ink[100:800, 80:560]) for ink in shifts) > 75
    assert not shelf.errors()


def with_a_line_in_a_table(element):
    line = TextLineType(id="line", Coords=CoordsType(points(50, 130, 270, 160)))
    cell = TextRegionType(id="cell", Coords=CoordsType(points(45, 120, 275, 250)), TextLine=[line])
    table = TableRegionType(id="table", Coords=CoordsType(points(40, 110, 280, 300)), TextRegion=[cell])
    element.add_TableRegion(table)


def as_the_next_step_sees_it(shelf, group, level, **wishes):
    """The element at that level, and the image that OCR-D hands out for it."""
    workspace, element = shelf.workspace(), read(shelf, "a", group)
    image, coords, _ = workspace.image_from_page(element, "a", **(wishes if level == "page" else {}))
    if level != "page":
        table = element.get_TableRegion()[0]
        element = {"table": table, "region": table.TextRegion[0], "line": table.TextRegion[0].TextLine[0]}[level]
        image, coords = workspace.image_from_segment(element, image, coords, **wishes)
    return element, image, coords


@pytest.mark.parametrize("level", ["page", "table", "region", "line"])
@pytest.mark.parametrize("neighbours", ["binarize", "binarize denoise", "normalize binarize", "binarize normalize"])
def test_the_next_step_gets_our_image_after_real_neighbours(tmp_path, level, neighbours):
    processors = {"binarize": SkimageBinarize, "denoise": SkimageDenoise, "normalize": SkimageNormalize}
    shelf, source = Shelf(tmp_path, {"a": page(0, 320, 450).pixels}), "IN"
    shelf.add_page_file("a", with_a_line_in_a_table)
    if "denoise" in neighbours:  # at any level, it needs a binarized page
        shelf.process(SkimageBinarize, source, "PAGE")
        source = "PAGE"
    for name in neighbours.split():
        shelf.process(processors[name], source, name.upper(), level=level.replace("table", "region"))
        source = name.upper()
    if level == "table":  # they know no tables, so the table gets what they wrote for its cell
        file = shelf.files(source)["a"]
        table = (pcgts := parse(str(file), silence=True)).get_Page().get_TableRegion()[0]
        table.set_AlternativeImage(table.TextRegion[0].get_AlternativeImage())
        file.write_text(to_xml(pcgts))
    assert "binarized" in as_the_next_step_sees_it(shelf, source, level, feature_selector="binarized")[2]["features"]
    shelf.process(BinarizeProcessor, source, "BIN", level=level)
    for wishes in ({}, {"feature_selector": "binarized"}):
        element, image, coords = as_the_next_step_sees_it(shelf, "BIN", level, **wishes)
        ours = element.get_AlternativeImage()[-1]
        assert ours.filename.startswith("BIN/") and coords["features"] == ours.comments
        assert np.array_equal(image, Image.open(tmp_path / ours.filename))


@pytest.mark.parametrize("level", ["page", "region"])
def test_the_next_step_cuts_its_lines_from_our_image_and_takes_no_older_one(tmp_path, level):
    shelf = Shelf(tmp_path, {"a": page(0, 320, 450).pixels})
    shelf.add_page_file("a", with_a_line_in_a_table)
    shelf.process(SkimageBinarize, "IN", "OLD", level="line")
    shelf.process(BinarizeProcessor, "OLD", "BIN", level=level)
    shelf.process(BinarizeProcessor, "IN", "FRESH", level=level)
    old, ours, fresh = (as_the_next_step_sees_it(shelf, group, "line")[1] for group in ("OLD", "BIN", "FRESH"))
    assert np.array_equal(ours, fresh) and not np.array_equal(ours, old)


def test_a_feature_list_with_spaces_does_not_fail_the_page(tmp_path):
    shelf = Shelf(tmp_path, {"a": page(0, 320, 450).pixels})
    save(tmp_path / "IN/older.png", Image.new("1", (320, 450)))
    older = AlternativeImageType(filename="IN/older.png", comments="despeckled, binarized")
    shelf.add_page_file("a", lambda element: element.add_AlternativeImage(older))
    shelf.process(BinarizeProcessor, "IN", "BIN")
    assert f_measure(~np.asarray(as_the_next_step_sees_it(shelf, "BIN", "page")[1]), page(0, 320, 450).ink) > 75


@pytest.mark.parametrize("level, expected", [("table", {"table"}), ("region", {"cell", "text"}), ("line", {"line"})])
def test_levels_of_operation(tmp_path, level, expected):
    boxes = {
        "table": (80, 230, 560, 480),
        "cell": (80, 240, 300, 470),
        "text": (80, 500, 560, 750),
        "line": (80, 515, 560, 550),
    }
    coords = {name: {"id": name, "Coords": CoordsType(points(*corners))} for name, corners in boxes.items()}

    def segmented(element):
        element.add_TableRegion(TableRegionType(**coords["table"], TextRegion=[TextRegionType(**coords["cell"])]))
        element.add_TextRegion(TextRegionType(**coords["text"], TextLine=[TextLineType(**coords["line"])]))

    shelf = Shelf(tmp_path, {"a": 255 - page().pixels})
    shelf.add_page_file("a", segmented)
    shelf.process(BinarizeProcessor, "IN", "BIN", level=level)
    images = {
        image.getparent().get("id"): image for image in parse_page(shelf.files("BIN")["a"]).iter("{*}AlternativeImage")
    }
    assert set(images) == expected
    for name, image in images.items():
        left, top, right, bottom = boxes[name]
        assert (
            f_measure(~np.asarray(Image.open(tmp_path / image.get("filename"))), page().ink[top:bottom, left:right])
            > 85
        )
    assert not shelf.errors()


@pytest.mark.parametrize(
    "model, cause", [("nope", "no such model"), ("mets.xml", "cannot read"), (None, "not to binarize")]
)
def test_a_wrong_model_fails_before_the_first_page(tmp_path, model, cause):
    model = model or find_model("default", "segment")
    done = Shelf(tmp_path, {"a": page().pixels}).run(*BINARIZE, "-P", "model", model, check=False)
    (line,) = done.stderr.splitlines()
    assert done.returncode == 1 and not (tmp_path / "BIN").exists()
    assert str(model) in line and cause in line and line.endswith("one of: default")


def test_doubt_about_the_polarity_lowers_the_confidence(tmp_path, monkeypatch):
    shelf = Shelf(tmp_path, {"a": page(0, 320, 450).pixels})
    shelf.process(BinarizeProcessor, "OCR-D-IMG", "CONFIDENT")
    monkeypatch.setattr("ocrd_saebin.processors.binarize.judge_polarity", lambda grey, polarity: Polarity(False, 0.5))
    shelf.process(BinarizeProcessor, "OCR-D-IMG", "DOUBTFUL")
    confident, doubtful = (
        read(shelf, "a", group).get_AlternativeImage()[0].conf for group in ("CONFIDENT", "DOUBTFUL")
    )
    assert doubtful == pytest.approx(confident / 2, abs=1e-3) and confident > 0.5


def test_a_value_that_is_no_number_gets_one_line(tmp_path):
    done = Shelf(tmp_path, {"a": page().pixels}).run(*BINARIZE, "-P", "threshold", "0,4", check=False)
    assert done.returncode == 1 and "'0,4' is not of type 'number'" in done.stderr and done.stderr.count("\n") == 1


@needs_data
@pytest.mark.parametrize(
    "name, group", [("kant_aufklaerung_1784-jp2", "OCR-D-GT-PAGE"), ("grenzboten-test", "OCRD-IMG-BIN")]
)
def test_ocrds_own_workspaces_get_no_new_error(tmp_path, name, group):
    run("cp", "-r", "--no-preserve=mode", DATA / "workspaces" / name, folder := tmp_path / name)
    before = validation_errors(folder / "mets.xml")
    run("ocrd-saebin-binarize", "-I", group, "-O", "BIN", cwd=folder)
    run(*SEGMENT, cwd=folder)
    assert validation_errors(folder / "mets.xml") <= before
    (result,) = Book(folder / "mets.xml").files("SEG").values()
    assert parse(str(result), silence=True).get_Page().get_TextRegion()


@pytest.mark.parametrize("level", ["region", "line"])
def test_the_writing_in_a_picture_is_binarized_like_any_other(tmp_path, level):
    def text(name):
        line = TextLineType(id=f"{name}_line", Coords=CoordsType(points(110, 210, 400, 250)))
        return TextRegionType(id=name, Coords=CoordsType(points(100, 200, 420, 300)), TextLine=[line])

    def add_both(element):
        element.add_TextRegion(text("plain"))
        coords = CoordsType(points(80, 160, 560, 680))
        element.add_ImageRegion(ImageRegionType(id="map", Coords=coords, TextRegion=[text("writing")]))

    def pixels(region):
        (image,) = (region if level == "region" else region.get_TextLine()[0]).get_AlternativeImage()
        return np.asarray(Image.open(tmp_path / image.filename))

    shelf = Shelf(tmp_path, {"a": page().pixels})
    shelf.add_page_file("a", add_both)
    shelf.process(BinarizeProcessor, "IN", "BIN", level)
    (plain,), (picture,) = read(shelf, "a").get_TextRegion(), read(shelf, "a").get_ImageRegion()
    assert np.array_equal(pixels(picture.get_TextRegion()[0]), pixels(plain)) and not pixels(plain).all()
    assert not picture.get_AlternativeImage()
