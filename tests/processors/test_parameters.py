import json

import pytest
from support import Shelf, page

from ocrd_saebin.errors import InputError
from ocrd_saebin.formats.pagexml import parse_page
from ocrd_saebin.processors.binarize import BinarizeProcessor
from ocrd_saebin.processors.parameters import as_json

TEXT = '# für blasse Tinte\r\n{"threshold": 0.3,\r\n "model": "März"}\r\n'


def parsed(value):
    return json.loads(as_json(str(value), BinarizeProcessor(None).resolve_resource))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_file_gives_the_same_however_it_was_saved(tmp_path, encoding):
    (file := tmp_path / "p.json").write_bytes(TEXT.encode(encoding))
    assert parsed(file) == parsed(TEXT) == {"threshold": 0.3, "model": "März"}


@pytest.mark.parametrize(
    "content, cause",
    [
        (b"", "the file is empty"),
        (b"\xef\xbb\xbf\r\n", "the file is empty"),
        (b'# mine\n{"threshold": 0,3}', "line 2, column 17"),
        (b"[0.3]", "must be a JSON object"),
        (TEXT.encode("cp1252"), "save them as UTF-8"),
        (None, "no such parameter file"),
    ],
)
def test_a_broken_file_is_named_with_the_cause(tmp_path, content, cause):
    if content is not None:
        (tmp_path / "p.json").write_bytes(content)
    with pytest.raises(InputError, match=f"p.json: .*{cause}"):
        parsed(tmp_path / "p.json")


def test_the_executables_read_them_so(tmp_path):
    shelf = Shelf(tmp_path, {"a": page(0, 320, 450).pixels[:100]})
    (tmp_path / "p.json").write_text('{"threshold": 0.3}', "utf-16")
    shelf.run("ocrd-saebin-binarize", "-I", "OCR-D-IMG", "-O", "BIN", "-p", "p.json")
    assert parse_page(shelf.files("BIN")["a"]).xpath("..//*[@type='threshold']/@value") == ["0.3"]
    (tmp_path / "p.json").write_text("{")
    done = shelf.run("ocrd-saebin-segment", "-I", "BIN", "-O", "SEG", "-p", "p.json", check=False)
    assert done.returncode == 1 and done.stderr.startswith("Error: p.json: cannot") and done.stderr.count("\n") == 1
