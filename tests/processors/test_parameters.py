import pytest
from commands import tiny_scan
from support import BINARIZE, Shelf

from ocrd_saebin.formats.pagexml import parse_page

TEXT = '# für blasse Tinte\r\n{"threshold": 0.3}\r\n'


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_is_read_as_windows_saves_it(tmp_path, encoding):
    shelf = Shelf(tmp_path, {"a": tiny_scan(0)})
    (tmp_path / "p.json").write_bytes(TEXT.encode(encoding))
    shelf.run(*BINARIZE, "-p", '{"dpi": 200}', "-p", "p.json")
    assert parse_page(shelf.files("BIN")["a"]).xpath("..//*[@type='threshold' or @type='dpi']/@value") == ["200", "0.3"]


@pytest.mark.parametrize(
    "content, cause",
    [
        (b'{"threshold": 0,3}', "p.json: cannot read the parameters"),
        (TEXT.encode("cp1252"), "p.json: cannot read the text file"),
        (b"[0.3]", "p.json: cannot read the parameters: it holds no JSON object"),
        (b'{"dpi": "300"}', "p.json: cannot read the parameters: [dpi] '300' is not of type 'number'"),
        (b'{"threads": NaN}', "p.json: cannot read the parameters: Out of range float"),
        (None, "'p.json'"),
    ],
)
def test_a_broken_file_gets_one_line(tmp_path, content, cause):
    if content:
        (tmp_path / "p.json").write_bytes(content)
    done = Shelf(tmp_path, {"a": tiny_scan(0)}).run(*BINARIZE, "-p", "p.json", check=False)
    assert done.returncode == 1 and cause in done.stderr and done.stderr.count("\n") == 1


@pytest.mark.parametrize("given, missing", [(["-O", "BIN"], "-I/--input"), (["-I", "OCR-D-IMG"], "-O/--output")])
def test_a_missing_file_group_gets_one_line(tmp_path, given, missing):
    done = Shelf(tmp_path, {"a": tiny_scan(0)}).run(BINARIZE[0], *given, check=False)
    assert done.returncode == 1 and "Traceback" not in done.stderr
    assert done.stderr.endswith(f"Error: {missing}-file-grp is required\n")
