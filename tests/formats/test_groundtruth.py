import contextlib
import unicodedata

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from support import labelled_folder, page, save

from ocrd_saebin import InputError, Label
from ocrd_saebin.formats.groundtruth import find_pages, read_ink, read_labels
from ocrd_saebin.imaging.classmaps import COLOURS
from ocrd_saebin.imaging.encoding import encode_png

PAGE = """<?xml version="1.0" encoding="UTF-8"?>
<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2013-07-15">
<Page imageFilename="ä.png" imageWidth="10" imageHeight="3">
<Border><Coords points="1,0 9,0 9,2 1,2"/></Border>
<TextRegion id="a" type="drop-capital"><Coords points="2,0 3,0 3,2 2,2"/></TextRegion>
<TextRegion id="b"><Coords points="3,0 5,0 5,2 3,2"/></TextRegion>
<GraphicRegion id="c" type="stamp"><Coords points="5,0 7,0 7,2 5,2"/></GraphicRegion>
<NoiseRegion id="d"><Coords points="8,0 9,0 9,2 8,2"/></NoiseRegion>
</Page></PcGts>"""


def test_one_error_names_every_unpaired_and_wrongly_sized_file(tmp_path):
    labelled_folder(tmp_path, range(4))
    (tmp_path / "gt/p0.png").unlink()
    (tmp_path / "images/p1.png").unlink()
    save(tmp_path / "gt/p2.png", np.ones((5, 7), bool))
    with pytest.raises(InputError) as error:
        find_pages([tmp_path], "binarize")
    assert sorted(str(error.value).replace(f"{tmp_path}/", "").splitlines()) == [
        "gt/p1.png: ground truth without an image of that name",
        "gt/p2.png: is 7×5 pixels, but p2.png is 320×450",
        "images/p0.png: image without ground truth",
    ]


def test_names_pair_across_case_accents_and_suffixes(tmp_path):
    blank = np.ones((4, 4), bool)
    image = save(tmp_path / "images/Sein é 1.5.TIF", blank)
    truth = save(tmp_path / "GT" / unicodedata.normalize("NFD", "sein é 1.5_GT.BMP"), blank)
    (tmp_path / "images/._Sein é 1.5.TIF").write_text("left by macOS")
    assert [(found.image, found.truth) for found in find_pages([tmp_path], "binarize")] == [(image, truth)]


def test_ink_is_the_same_however_an_editor_saved_it(tmp_path):
    ink = page().ink
    white = Image.fromarray(~ink)
    forms = [white, white.convert("P"), white.convert("RGB"), (~ink).astype(np.uint8), (~ink).astype(np.uint16) * 65535]
    forms += [np.where(ink, 140, 250).astype(np.uint8), np.dstack([0 * ink, ink * 255]).astype(np.uint8)]
    for form in forms:
        assert np.array_equal(read_ink(save(tmp_path / "gt.png", form)), ink)


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16", "ISO-8859-1"])
def test_page_is_painted_by_the_scoring_rules(tmp_path, encoding):
    (path := tmp_path / "page.XML").write_bytes(PAGE.replace("UTF-8", encoding).encode(encoding))
    assert read_labels(path, (3, 10))[1].tolist() == [0, 1, 3, 3, 2, 2, Label.IGNORED, Label.IGNORED, 1, 1]


def test_label_images_have_the_papers_colours(tmp_path):
    labels = np.arange(4, dtype=np.uint8).reshape(2, 2)
    assert np.array_equal(read_labels(save(tmp_path / "good.png", COLOURS[labels]), (2, 2)), labels)
    with pytest.raises(InputError, match=r"green.png: .* black, white, blue and red"):
        read_labels(save(tmp_path / "green.png", np.full((2, 2, 3), (0, 255, 0), np.uint8)), (2, 2))


@pytest.mark.parametrize(
    "old, new",
    [
        ("3,0 5,0", "nan,0 5,0"),
        ("3,0 5,0", "1e99,0 5,0"),
        ("3,0 5,0", "3 5,0"),
        ('"10"', '"0"'),
        ('"10"', '"x"'),
        ("</Page>", ""),
    ],
)
def test_broken_page_is_named(tmp_path, old, new):
    (path := tmp_path / "broken.xml").write_text(PAGE.replace(old, new))
    with pytest.raises(InputError, match=r"broken.xml: cannot read the PAGE or ALTO file: .+"):
        read_labels(path, (3, 10))


@given(
    st.booleans(), st.lists(st.tuples(st.floats(0, 1, exclude_max=True), st.binary(max_size=3)), min_size=1, max_size=4)
)
def test_damaged_ground_truth_is_read_or_refused(tmp_path_factory, is_page, edits):
    content = bytearray(PAGE.encode() if is_page else encode_png(COLOURS[np.eye(9, dtype=int)]))
    for where, replacement in edits:
        content[int(where * len(content)) : int(where * len(content)) + 1] = replacement
    (path := tmp_path_factory.getbasetemp() / ("fuzzed.xml" if is_page else "fuzzed.png")).write_bytes(content)
    with contextlib.suppress(InputError):
        assert read_labels(path, (3, 10)).shape == (3, 10)
