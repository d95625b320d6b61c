"""`ocrd-saebin binarize`, `segment`, `models` and `demo`."""

import numpy as np
from PIL import Image
from scan_forms import write_forms
from support import page, run, saebin, save, validation_errors

from ocrd_saebin import Label
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.groundtruth import read_ink, read_labels
from ocrd_saebin.formats.pagexml import parse_page, read_layout
from ocrd_saebin.imaging.classmaps import paint
from ocrd_saebin.runtime.files import list_files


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
    names = ["cut.png", "empty.tif", "huge.png", "missing.png", "samples.tif", "text.jpg"]
    for command, result in (("binarize", "good_2.png"), ("segment", "good.xml")):
        done = saebin(command, good, *names, "-o", ".", "--max-megapixels", 1, cwd=tmp_path, check=False)
        assert done.returncode == 1 and (tmp_path / result).exists() and good.read_bytes() == original
        causes = ["truncated", "empty", "megapixels", "No such file", "damaged", "damaged"]
        for line, name, cause in zip(done.stderr.splitlines(), names, causes, strict=True):
            assert name in line and cause in line.split(name)[1]


def test_segment_writes_page_and_pictures(tmp_path):
    made = page(0, 1200, 1700, columns=2)
    scan = save(tmp_path / 'a "b" & <c>.png', made.pixels)
    save(tmp_path / "frames.tif", made.pixels, save_all=True, append_images=[Image.new("L", (50, 70), 230)])
    saebin("segment", tmp_path, "-o", out := tmp_path / "out", "--class-map", "--overlay")
    file = out / f"{scan.stem}.xml"
    run("ocrd", "validate", "page", file)
    assert (out / parse_page(file).get("imageFilename")).resolve() == scan
    truth = paint(made.layout, made.ink.shape)
    assert np.mean(paint(read_layout(file), truth.shape) == truth) > 0.85
    assert np.mean(read_labels(out / f"{scan.stem}.classes.png", truth.shape) == truth) > 0.85
    tinted = np.asarray(Image.open(out / f"{scan.stem}.overlay.png")).astype(int) - made.pixels
    assert tinted[truth == Label.TEXT].mean(axis=0).argmax() == 2
    assert Image.open(out / parse_page(out / "frames_0002.xml").get("imageFilename")).size == (50, 70)


def test_models_are_listed():
    rows = [line.split()[:3] for line in saebin("models").stdout.splitlines()]
    assert ["binarize", "default", "compact"] in rows and ["segment", "default", "page-cae"] in rows


def test_the_demo_runs_on_the_users_scans_and_spares_their_files(tmp_path):
    save(tmp_path / "my scans/Seite 1.JPG", page().pixels, quality=95)
    assert "must not replace" in saebin("demo", "-o", "my scans", cwd=tmp_path, check=False).stderr
    saebin("demo", "--images", "my scans", cwd=tmp_path)
    assert not validation_errors(tmp_path / "demo/workspace/mets.xml")
    before, after, _ = np.array_split(np.asarray(Image.open(tmp_path / "demo/PHYS_0001.png").convert("L")), 3, axis=1)
    assert np.median(before) < 230 and np.median(after) == 255 and 0.03 < np.mean(after < 128) < 0.2
    assert (tmp_path / "demo/report/index.html").exists()
