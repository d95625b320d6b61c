"""`ocrd-saebin binarize`, `segment`, `workspace`, `models` and `demo`."""

import json
import shutil

import numpy as np
import pytest
from commands import call
from pdf_forms import PASSWORD, scanned, write_pdf
from PIL import Image
from scan_forms import write_forms
from support import page, run, saebin, save, validation_errors

from ocrd_saebin import Binarizer, Label, Segmenter
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.groundtruth import read_ink, read_labels
from ocrd_saebin.formats.layoutfile import image_name, read_layout
from ocrd_saebin.formats.mets import Book
from ocrd_saebin.imaging.classmaps import paint
from ocrd_saebin.networks.modelfile import load_model
from ocrd_saebin.runtime.files import list_files
from ocrd_saebin.runtime.resources import TASKS, find_model


def test_binarize_takes_every_form_frame_and_rotation(tmp_path):
    scans, image = tmp_path / "in", Image.fromarray(page().pixels)
    write_forms(scans, page().pixels)
    image.getexif()[274] = 6
    save(scans / "sub folder/turned.jpg", image.transpose(Image.Transpose.ROTATE_90), exif=image.getexif(), quality=95)
    save(scans / "frames.tif", page().pixels, save_all=True, append_images=[Image.fromarray(page(1).pixels)])
    save(scans / "frames_0002.png", page().pixels)
    save(scans / "twin.png", page().pixels)
    save(scans / "twin.tif", page(1).pixels)
    saebin("binarize", scans, "-o", out := scans / "out")
    results = {str(path.relative_to(out)): read_ink(path) for path in list_files(out, recursive=True)}
    assert len(results) == len(list_files(scans)) + 2 and "sub folder/turned.png" in results
    others = {name for name, ink in results.items() if f_measure(ink, results["clean.png"]) < 95}
    assert others == {"frames_0002.png", "twin_tif.png"}
    assert all(f_measure(results[name], page(1).ink) > 85 for name in others)


def test_bad_files_get_a_line_each_and_the_rest_is_done(tmp_path):
    good = save(tmp_path / "good.png", page(0, 320, 450).pixels)
    original = good.read_bytes()
    (tmp_path / "cut.png").write_bytes(original[:9000])
    (tmp_path / "empty.tif").touch()
    (tmp_path / "text.jpg").write_text("not an image")
    save(tmp_path / "huge.png", np.zeros((2000, 1000), bool))
    tiff = save(tmp_path / "samples.tif", page(0, 320, 450).pixels)
    samples_tag = b"\x15\x01\x03\x00\x01\x00\x00\x00"
    tiff.write_bytes(tiff.read_bytes().replace(samples_tag + b"\x03", samples_tag + b"\xff"))
    blank = scanned(np.zeros((2000, 1000), bool))
    (tmp_path / "cut.pdf").write_bytes(write_pdf(tmp_path / "huge.pdf", [blank]).read_bytes()[:400])
    write_pdf(tmp_path / "locked.pdf", [blank] * 3, PASSWORD)
    names = ["cut.png", "empty.tif", "huge.png", "missing.png", "samples.tif", "text.jpg"]
    names += ["cut.pdf", "huge.pdf", "locked.pdf"]
    for command, result in (("binarize", "good_2.png"), ("segment", "good.xml")):
        done = saebin(command, good, *names, "-o", ".", "--max-megapixels", 1, cwd=tmp_path, check=False)
        assert done.returncode == 1 and (tmp_path / result).exists() and good.read_bytes() == original
        causes = ["truncated", "empty", "megapixels", "No such file", "damaged", "damaged"]
        causes += ["damaged", "megapixels", "encrypted"]
        assert done.stdout == "1 written, 0 reused, 9 failed\n"
        for line, name, cause in zip(done.stderr.splitlines(), names, causes, strict=True):
            assert name in line and cause in line.split(name)[1]


def test_a_pdf_gives_what_its_scans_give_and_tiff_what_png_does(tmp_path):
    pages = [page(seed, 320, 450).pixels for seed in range(2)]
    write_pdf(tmp_path / "in/book.PDF", [scanned(pixels, 400) for pixels in pages])
    save(tmp_path / "in/book.png", pages[1], dpi=(400, 400))
    saebin("binarize", "in", "-o", "out", "--format", "TIFF", cwd=tmp_path)
    files = list_files(tmp_path / "out")
    assert [file.name for file in files] == ["book.tif", "book_PDF_0001.tif", "book_PDF_0002.tif"]
    alone, first, second = map(read_ink, files)
    assert np.array_equal(second, alone) and np.array_equal(first, Binarizer().binarize(pages[0], 400))
    with Image.open(files[1]) as tiff:
        assert (tiff.mode, tiff.info["compression"], tiff.info["dpi"]) == ("1", "group4", (400, 400))


def test_alto_names_an_image_beside_it_and_holds_the_segmenters_shapes(tmp_path):
    scan = save(tmp_path / "in/Seite ä.png", page().pixels, dpi=(300, 300))
    write_pdf(tmp_path / "in/book.pdf", [scanned(page().pixels)])
    shutil.copyfile(scan, tmp_path / "in/bell\a.png")
    done = saebin("segment", "in", "-o", "out", "--format", "alto", cwd=tmp_path, check=False)
    assert done.stdout == "2 written, 0 reused, 1 failed\n" and "rename the file" in done.stderr
    expected = Segmenter().segment(page().pixels, 300).regions
    for stem, image in (("Seite ä", "Seite ä.png"), ("book", "book.scan.png")):
        file = tmp_path / f"out/{stem}.xml"
        assert b"<alto" in file.read_bytes() and image_name(file) == image
        assert np.array_equal(Image.open(file.with_name(image)), page().pixels)
        pairs = zip(read_layout(file).regions, expected, strict=True)
        assert expected and all(read.polygon.equals(found.polygon) for read, found in pairs)


@pytest.mark.parametrize("typed", ["0,4", "nan"])
def test_what_is_no_number_is_refused(typed):
    done = call(f"binarize a.png -o out --threshold {typed}")
    assert done.exit_code == 2 and f"'--threshold': '{typed}' is not a valid number" in done.stderr


def test_a_workspace_gets_every_page_upright_and_in_order(tmp_path):
    pages = [page(seed, 320, 450).pixels for seed in range(6)]
    save(tmp_path / "in/2 frames.tif", pages[0], save_all=True, append_images=[Image.fromarray(pages[1])])
    write_pdf(tmp_path / "in/3.pdf", map(scanned, pages[2:4]))
    save(tmp_path / "in/10.png", pages[4])
    (exif := Image.Exif())[274] = 6
    save(tmp_path / "in/below/turned.png", np.rot90(pages[5]), exif=exif)
    (tmp_path / "in/4.pdf").touch()
    done = saebin("workspace", "in", "-o", "book", cwd=tmp_path, check=False)
    assert done.returncode == 1 and done.stdout == "book/mets.xml: 6 written, 1 failed\n" and "4.pdf" in done.stderr
    copies = Book(mets := tmp_path / "book/mets.xml").files("OCR-D-IMG").values()
    assert all(np.array_equal(Image.open(copy), pixels) for copy, pixels in zip(copies, pages, strict=True))
    assert not validation_errors(mets)
    assert "is not empty" in saebin("workspace", "in", "-o", "in/below", cwd=tmp_path, check=False).stderr


def test_segment_writes_page_and_pictures(tmp_path):
    made = page(0, 1200, 1700, columns=2)
    scan = save(tmp_path / 'a "b" & <c>.png', made.pixels)
    save(tmp_path / "frames.tif", made.pixels, save_all=True, append_images=[Image.new("L", (50, 70), 230)])
    saebin("segment", tmp_path, "-o", out := tmp_path / "out", "--class-map", "--overlay")
    file = out / f"{scan.stem}.xml"
    run("ocrd", "validate", "page", file)
    assert (out / image_name(file)).resolve() == scan
    truth = paint(made.layout, made.ink.shape)
    assert np.mean(paint(read_layout(file), truth.shape) == truth) > 0.85
    assert np.mean(read_labels(out / f"{scan.stem}.classes.png", truth.shape) == truth) > 0.85
    tinted = np.asarray(Image.open(out / f"{scan.stem}.overlay.png")).astype(int) - made.pixels
    assert tinted[truth == Label.TEXT].mean(axis=0).argmax() == 2
    assert Image.open(out / image_name(out / "frames_0002.xml")).size == (50, 70)


def test_segment_finds_lines_the_orientation_and_the_order_that_is_asked_for(tmp_path):
    made = page(0, 1200, 1700, columns=2)
    save(tmp_path / "in/upright.png", made.pixels)
    save(tmp_path / "in/sideways.png", np.rot90(made.pixels))
    saebin("segment", "in", "-o", "lines", cwd=tmp_path)
    options = "--no-find-lines", "--no-orient", "--reading-direction", "right-to-left"
    saebin("segment", "in", "-o", "plain", *options, cwd=tmp_path)

    def columns(layout):
        """Whether each is the left one, in reading order."""
        tall = [region for region in layout.regions if region.polygon.bounds[3] - region.polygon.bounds[1] > 300]
        return [region.polygon.centroid.x < 600 for region in tall]

    upright, sideways = (read_layout(tmp_path / f"lines/{name}.xml") for name in ("upright", "sideways"))
    assert columns(upright) == [True, False] and abs(sideways.orientation - 90) < 1
    for layout in (upright, sideways):
        lines = [line for region in layout.regions for line in region.lines]
        assert abs(len(lines) - 54) <= 2 and all(line.baseline for line in lines)
    upright, sideways = (read_layout(tmp_path / f"plain/{name}.xml") for name in ("upright", "sideways"))
    assert columns(upright) == [False, True] and sideways.orientation is None
    assert not any(region.lines for region in upright.regions)


def test_models_are_listed():
    rows = [line.split()[:3] for line in saebin("models").stdout.splitlines()]
    assert all([task, "default", load_model(find_model("default", task), task).network.name] in rows for task in TASKS)


def test_the_demo_runs_on_the_users_scans_and_spares_their_files(tmp_path):
    save(tmp_path / "my scans/Seite 1.JPG", page().pixels, quality=95)
    write_pdf(tmp_path / "my scans/Seite 2.pdf", [scanned(page().pixels)])
    assert "must not replace" in saebin("demo", "-o", "my scans", cwd=tmp_path, check=False).stderr
    saebin("demo", "--images", "my scans", cwd=tmp_path)
    assert not validation_errors(tmp_path / "demo/workspace/mets.xml")
    for name in ("PHYS_0001.png", "PHYS_0002.png"):
        before, after, _ = np.array_split(np.asarray(Image.open(tmp_path / "demo" / name).convert("L")), 3, axis=1)
        assert np.median(before) < 230 and np.median(after) == 255 and 0.03 < np.mean(after < 128) < 0.2
    assert all(row["lines"] > 15 for row in json.loads((tmp_path / "demo/report/pages.json").read_text()))
