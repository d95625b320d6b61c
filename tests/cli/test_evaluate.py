import json
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from shapely import box
from support import labelled_folder, needs_data, page, saebin, save

from benchmarks.common import DATA
from ocrd_saebin import Label, Line, Region
from ocrd_saebin.formats.pagewriter import page_file


def test_methods_are_scored_ranked_and_drawn(tmp_path):
    labelled_folder(tmp_path / "set", range(3))
    baselines = [word for name in ("otsu", "niblack", "sauvola", "wolf", "gatos") for word in ("--baseline", name)]
    extras = ["--threshold-curve", "--error-pictures", "errors", "--heat-maps", "heat"]
    command = ["evaluate", "binarizer", "set", "-m", "default", "--results", "set/gt", *baselines, *extras]
    report = json.loads(saebin(*command, "--json", cwd=tmp_path).stdout)
    perfect, ours = report["methods"]["set/gt/"], report["methods"]["default"]
    assert list(perfect["sets"]["set"].values()) == [100, 100, 100, 100, None, 0]
    assert ours["sets"]["set"]["f_measure"] == pytest.approx(np.mean([row["f_measure"] for row in ours["pages"]]))
    assert ours["threshold_curve"]["0.5"] == pytest.approx(ours["sets"]["set"]["f_measure"])
    assert report["comparison"]["mean_rank"]["set/gt/"] == 1 and len(report["comparison"]["wilcoxon"]) == 21
    assert np.asarray(Image.open(tmp_path / "errors/otsu/set/p0.png"))[0, 0].tolist() == [255, 0, 0]  # the scanner bed
    assert np.asarray(Image.open(tmp_path / "heat/default.png")).std() > 0
    table = saebin(*command, cwd=tmp_path).stdout
    assert f"{ours['sets']['set']['f_measure']:.2f}" in table and "Friedman" in table


def test_a_missing_result_is_named_and_the_rest_is_scored(tmp_path):
    labelled_folder(tmp_path / "set", range(2))
    save(tmp_path / "results/P1.TIF", ~page(1, 320, 450).ink)
    done = saebin("evaluate", "binarizer", "set", "--results", "results", "--json", cwd=tmp_path, check=False)
    assert (done.returncode, done.stderr) == (1, "Error: results: has no result for set/p0\n")
    assert json.loads(done.stdout)["methods"]["results/"]["sets"]["set"]["f_measure"] == 100


def lined_export(folder):
    """A page with two lines of text in alto/, and a METS file that lists it."""
    made = page()
    left, top, right, bottom = max((region.polygon for region in made.layout.regions), key=lambda p: p.area).bounds
    lines = tuple(Line(box(left, y, right, y + (bottom - top) / 2)) for y in (top, (top + bottom) / 2))
    layout = replace(made.layout, regions=[Region(Label.TEXT, box(left, top, right, bottom), lines=lines)])
    layout.save(folder / "alto/a.xml", save(folder / "a.png", made.pixels), format="alto")
    files = "".join(
        f'<fileGrp USE="{use}"><file ID="{use}"><FLocat xlink:href="{name}"/></file></fileGrp>'
        for use, name in (("image", "a.png"), ("transcription", "alto/a.xml"))
    )
    pages = '<structMap TYPE="physical"><div><fptr FILEID="image"/><fptr FILEID="transcription"/></div></structMap>'
    (folder / "METS.xml").write_text(f'<mets xmlns:xlink="http://www.w3.org/1999/xlink">{files}{pages}</mets>')
    return folder


def test_segmentation_is_scored_for_a_model_and_for_an_export(tmp_path):
    save(tmp_path / "a.png", page().pixels).with_suffix(".xml").write_bytes(page_file("a.png", page().layout))
    ours = json.loads(saebin("evaluate", "segmenter", tmp_path, "--json").stdout)["all"]
    assert 80 < ours["accuracy"] < 100 and ours["text_ink_kept"] > 99
    export = lined_export(tmp_path / "export")
    table = saebin("evaluate", "segmenter", "--mets", export / "METS.xml", "--results", export).stdout
    pixels, lines = (row.split() for row in table.splitlines() if row.startswith("all"))
    assert pixels[2:5] == ["100.00"] * 3 and lines == ["all", "mean", "0.00", "nan", "0.00", "100.00", "100.00", "nan"]


def test_articles_that_are_read_into_each_other_miss_their_jumps(tmp_path):
    def passage(left, top):
        lines = tuple(Line(box(left, y, left + 250, y + 20)) for y in range(top, top + 300, 20))
        return Region(Label.TEXT, box(left, top, left + 250, top + 300), lines=lines)

    passages = [passage(left, top) for top in (100, 450) for left in (50, 330)]
    for name, order in {"a": (0, 1, 2, 3), "b": (0, 2, 1, 3)}.items():
        scan = save(tmp_path / f"truth/{name}.png", page().pixels)
        replace(page().layout, regions=passages).save(scan.with_suffix(".xml"), scan)
        replace(page().layout, regions=[passages[n] for n in order]).save(tmp_path / f"found/{name}.xml", scan)
    report = json.loads(saebin("evaluate", "segmenter", "truth", "--results", "found", "--json", cwd=tmp_path).stdout)
    assert [row["jumps"] for row in report["order"]["pages"]] == [100, 0]
    assert report["order"]["all"] == {"jumps": 50, "pages_in_order": 50}


def test_pictures_and_captions_are_scored_where_the_truth_has_them(tmp_path):
    picture = Region(Label.DECORATION, box(60, 60, 580, 400), type="picture")
    caption = Region(Label.TEXT, box(60, 420, 580, 800), type="caption")
    scan = save(tmp_path / "truth/a.png", page().pixels)
    replace(page().layout, regions=[caption, picture]).save(scan.with_suffix(".xml"), scan)
    replace(page().layout, regions=[caption, replace(picture, type=None)]).save(tmp_path / "found/a.xml", scan)
    rows = saebin("evaluate", "segmenter", "truth", "--results", "found", cwd=tmp_path).stdout.strip().splitlines()
    assert "pictures  caption F  formula F  table F  prose read" in rows[-3]
    assert rows[-1].split()[2:] == ["0.00", "100.00", "nan", "nan", "nan"]


def test_pages_with_lines_get_erased_pieces_beside_pages_with_masks(tmp_path):
    export, ink = lined_export(tmp_path / "export"), page().ink.copy()
    labelled_folder(tmp_path / "set", [0])
    for name in ("whole", "cut"):
        save(tmp_path / name / "a.png", ~ink)
        save(tmp_path / name / "p0.png", ~page(0, 320, 450).ink)
        ink[:, :320] = False
    methods = ["--results", "whole", "--results", "cut", "--error-pictures", "errors"]
    table = saebin("evaluate", "binarizer", export, "set", *methods, cwd=tmp_path).stdout
    whole, cut = ([int(cell) for cell in row.split()[3:7]] for row in table.splitlines() if row.split()[1:2] == ["all"])
    assert whole[1:] == [0, 1, 0] and cut[2:] == [1, 1] and 0 < cut[1] < cut[0] == whole[0] and "mean rank" in table
    pictures = [np.asarray(Image.open(tmp_path / f"errors/{name}/export/a.png")) for name in ("whole", "cut")]
    assert [(picture == (0, 0, 255)).all(axis=2).any() for picture in pictures] == [False, True]


@needs_data
def test_otsu_gives_the_published_figures_of_2018():
    command = ["evaluate", "binarizer", DATA / "binarization/test/hdibco2018", "--baseline", "otsu", "--json"]
    means = json.loads(saebin(*command, "--weights", DATA / "metrics").stdout)["methods"]["otsu"]["sets"]["hdibco2018"]
    found = [means[name] for name in ("f_measure", "pseudo_f_measure", "psnr", "drd")]
    assert found == pytest.approx([51.45, 53.05, 9.74, 59.07], abs=0.005)
    own = json.loads(saebin(*command).stdout)["methods"]["otsu"]["sets"]["hdibco2018"]
    assert 0 < abs(own["pseudo_f_measure"] - 53.05) < 1
