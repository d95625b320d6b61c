import pytest
from commands import tiny_scan
from support import BINARIZE, Shelf

from ocrd_saebin.formats.pagexml import parse_page

TEXT = '# für blasse Tinte\r\n{"threshold": 0.3}\r\n'


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_is_read_as_windows_saves_it(tmp_path, encoding):
    shelf = Shelf(tmp_path, {"a": tiny_scan(0)})
    (tmp_path / "p.json").write_bytes(TEXT.encode(encoding))
    shelf.run(*BINARIZE, "-p", "p.json", "-p", '{"dpi": 200}')
    assert parse_page(shelf.files("BIN")["a"]).xpath("..//*[@type='threshold' or @type='dpi']/@value") == ["0.3", "200"]


@pytest.mark.parametrize(
    "content, cause",
    [
        (b'{"threshold": 0,3}', "p.json: cannot read the parameters"),
        (TEXT.encode("cp1252"), "p.json: cannot read the text file"),
        (b"[0.3]", "Not a valid JSON object"),
        (None, "'p.json'"),
    ],
)
def test_a_broken_file_gets_one_line(tmp_path, content, cause):
    if content:
        (tmp_path / "p.json").write_bytes(content)
    done = Shelf(tmp_path, {"a": tiny_scan(0)}).run(*BINARIZE, "-p", "p.json", check=False)
    assert done.returncode == 1 and cause in done.stderr and done.stderr.count("\n") == 1
