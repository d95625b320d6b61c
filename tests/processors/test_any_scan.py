"""Whatever scanners write, and whatever is broken, through both processors."""

import numpy as np
import pytest
import tifffile
from ocrd_models.ocrd_page import BorderType, CoordsType
from PIL import Image
from scan_forms import write_forms
from support import BINARIZE, GO_ON, SEGMENT, Shelf, page, points, save

from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.layoutfile import read_layout
from ocrd_saebin.formats.mets import Book
from ocrd_saebin.imaging.classmaps import paint
from ocrd_saebin.processors.binarize import BinarizeProcessor
from ocrd_saebin.processors.segment import SegmentProcessor
from ocrd_saebin.training import textures


def cropped_and_skewed(element):
    element.set_Border(BorderType(CoordsType(points(40, 40, 600, 860))))
    element.set_orientation(1.5)


@pytest.mark.parametrize("group", ["OCR-D-IMG", "IN"])
def test_every_form_gives_the_result_of_the_clean_copy(tmp_path, group):
    write_forms(tmp_path / "OCR-D-IMG", page().pixels)
    shelf = Shelf(tmp_path)
    for name in shelf.scans if group == "IN" else []:
        shelf.add_page_file(name, cropped_and_skewed)
    shelf.run("ocrd-saebin-binarize", "-I", group, "-O", "BIN")
    shelf.run(*SEGMENT)
    assert {name for name in shelf.scans if f_measure(shelf.ink(name), shelf.ink("clean")) < 95} == set()
    maps = {name: paint(read_layout(file), (900, 640)) for name, file in shelf.files("SEG").items()}
    assert {name for name in shelf.scans if np.mean(maps[name] == maps["clean"]) < 0.95} == set()


@pytest.mark.parametrize(
    "stated, orientation, dpi", [((204, 98), 0, (204, 98)), ((204, 98), 90, (98, 204)), ((72, 72), 0, (72, 72))]
)
def test_a_fax_keeps_the_resolutions_that_it_states(tmp_path, stated, orientation, dpi):
    save(tmp_path / "OCR-D-IMG/fax.tif", ~page().ink[::2], dpi=stated, compression="group3")
    shelf = Shelf(tmp_path)
    shelf.add_page_file("fax", lambda element: element.set_orientation(orientation))
    shelf.process(BinarizeProcessor, "IN", "BIN")
    with Image.open(next((tmp_path / "BIN").glob("*.png"))) as image:
        assert image.info["dpi"] == pytest.approx(dpi, abs=0.1)


def test_bitonal_scans_pass_and_empty_ones_come_out_white(tmp_path):
    rng, shape = np.random.default_rng(0), (700, 500)
    speckled = ~page().ink & (rng.random(page().ink.shape) > 0.01)
    bitonal = {"one-bit": speckled, "as-rgb": Image.fromarray(speckled).convert("RGB"), "black": np.zeros(shape, bool)}
    empty = {
        "plain": np.full(shape, 180, np.uint8),
        "grainy": rng.normal(200, 6, shape).astype(np.uint8),
        "laid": (190 * textures.fibres(rng, shape, 0.03)).astype(np.uint8),
        "dot": np.zeros((1, 1), np.uint8),
        "transparent": np.dstack([page().pixels, np.zeros(page().ink.shape, np.uint8)]),
    }
    shelf = Shelf(tmp_path, bitonal | empty)
    shelf.process(BinarizeProcessor, "OCR-D-IMG", "BIN")
    shelf.process(SegmentProcessor, "BIN", "SEG")
    for name, scan in bitonal.items():
        assert np.array_equal(~shelf.ink(name), np.atleast_3d(scan)[..., 0] > 0)
    assert {name for name in empty if shelf.ink(name).any()} <= {"laid"}
    assert shelf.ink("laid").mean() < 0.0005  # the darkest fibres may leave specks
    assert {name for name in empty if read_layout(shelf.files("SEG")[name]).regions} == set()


def test_a_tiff_of_several_pages_is_refused_and_one_with_smaller_copies_is_not(tmp_path):
    pixels, folder = page().pixels, tmp_path / "OCR-D-IMG"
    save(folder / "pages.tif", pixels, save_all=True, append_images=[Image.fromarray(page(1).pixels)])
    save(folder / "pyramid.tif", pixels, save_all=True, append_images=[Image.fromarray(pixels).reduce(2)])
    tifffile.imwrite(folder / "thumbnail.tif", pixels[::10, ::10], subfiletype=1)
    tifffile.imwrite(folder / "thumbnail.tif", pixels, append=True)
    shelf = Shelf(tmp_path)
    for name in shelf.scans:
        shelf.add_page_file(name)
    for task, source, target in (("binarize", "OCR-D-IMG", "BIN"), ("segment", "IN", "SEG")):
        log = shelf.run(f"ocrd-saebin-{task}", "-I", source, "-O", target, env=GO_ON).stderr
        assert "pages.tif: holds 2 pages" in log and set(shelf.files(target)) == {"pyramid", "thumbnail"}
    assert all(f_measure(shelf.ink(name), page().ink) > 85 for name in shelf.files("BIN"))


def test_the_stored_pixels_count_whatever_exif_says(tmp_path):
    (exif := Image.Exif())[274] = 6
    save(tmp_path / "OCR-D-IMG/turned.jpg", page().pixels, exif=exif, quality=95)
    shelf = Shelf(tmp_path)
    assert "turned.jpg has an EXIF rotation" in shelf.run(*BINARIZE).stderr
    assert f_measure(shelf.ink("turned"), page().ink) > 85


def test_page_files_are_read_however_they_were_saved(tmp_path):
    forms = {
        "clean": str.encode,
        "bom": lambda xml: xml.replace("\n", "\r\n").encode("utf-8-sig"),
        "utf-16": lambda xml: xml.replace("UTF-8", "UTF-16").encode("utf-16"),
        "no-prefix": lambda xml: xml.replace("pc:", "").replace(":pc=", "=").encode(),
        "other-prefix": lambda xml: xml.replace("pc:", "page:").replace(":pc=", ":page=").encode(),
        "old-schema": lambda xml: xml.replace("2019-07-15", "2013-07-15").encode(),
    }
    shelf = Shelf(tmp_path, dict.fromkeys(forms, page().pixels))
    for name, form in forms.items():
        shelf.add_page_file(name, cropped_and_skewed, form)
    shelf.process(BinarizeProcessor, "IN", "BIN")
    shelf.process(SegmentProcessor, "BIN", "SEG")
    assert len({str(read_layout(file)) for file in shelf.files("SEG").values()}) == 1
    assert not [error for error in shelf.errors() if "BIN" in error or "SEG" in error]


@pytest.mark.parametrize("task, policy", [("binarize", "SKIP"), ("segment", "COPY"), ("binarize", "ABORT")])
def test_bad_pages_get_one_line_and_the_others_go_on(tmp_path, task, policy):
    causes = {
        "cut": "truncated",
        "empty": "empty",
        "gone": "No such file",
        "huge": "megapixels",
        "points": "invalid points",
        "xml": "PAGE",
    }
    scans = dict.fromkeys([*causes, "sound"], page(0, 320, 450).pixels) | {"huge": np.zeros((2000, 1000), bool)}
    shelf = Shelf(tmp_path, scans)
    broken = {"xml": lambda xml: xml.encode()[:300], "points": lambda xml: xml.replace("40,40", "40;x").encode()}
    for name in scans:
        shelf.add_page_file(name, cropped_and_skewed, broken.get(name, str.encode))
    shelf.scans["cut"].write_bytes(shelf.scans["cut"].read_bytes()[:9000])
    shelf.scans["empty"].write_bytes(b"")
    shelf.scans["gone"].unlink()
    command = [f"ocrd-saebin-{task}", "-I", "IN", "-O", "OUT", "-P", "max_megapixels", 1]
    done = shelf.run(*command, env=GO_ON | {"OCRD_MISSING_OUTPUT": policy}, check=False)
    assert "Traceback" not in done.stderr
    if policy == "ABORT":
        assert done.returncode == 1 and "cut.png" in done.stderr.splitlines()[-1]
        return
    for name, cause in causes.items():
        file = shelf.files("IN")[name].name if name in broken else f"{name}.png"
        (line,) = [line for line in done.stderr.splitlines() if file in line]
        assert cause in line.split(file, 1)[1]
    assert set(shelf.files("OUT")) == ({"sound"} if policy == "SKIP" else set(scans) - set(broken))


@pytest.mark.parametrize("limit, done", [({}, {"b", "c"}), ({"OCRD_MAX_MISSING_OUTPUTS": "0.1"}, None)])
def test_a_bad_page_costs_a_short_book_no_other_unless_a_limit_is_set(tmp_path, limit, done):
    shelf = Shelf(tmp_path, dict.fromkeys("abc", page(0, 320, 450).pixels))
    shelf.scans["a"].write_bytes(b"")
    ran = shelf.run(*BINARIZE, env={"OCRD_MISSING_OUTPUT": "SKIP", **limit}, check=False)
    assert ran.returncode == 1 and "OCRD_MAX_MISSING_OUTPUTS" in ran.stderr.splitlines()[-1]
    assert (set(shelf.files("BIN")) if "BIN" in Book(shelf.mets).groups else None) == done
