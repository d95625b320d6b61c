"""The commands and the Python examples of the user docs run as they are written there, on tiny pages.

A block of commands is run if each is `ocrd-saebin` or a processor. Blocks with OCR-D's own commands or with servers
are tested in `workflows/`.
"""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from commands import RELEASED, sparing_this_process
from PIL import Image
from support import run

from benchmarks.common import ROOT
from ocrd_saebin.cli.main import main
from ocrd_saebin.formats.groundtruth import read_ink, read_layout
from ocrd_saebin.formats.mets import Book
from ocrd_saebin.training import classifier

STORED = RELEASED / "dfeceb2"
NAMES = "usage", "training", "methods", "segmentation", "review", "operations"
DOCS = ["README.md", *(f"docs/{name}.md" for name in NAMES)]


def blocks(doc, language):
    return re.findall(rf"^ *```{language}\n(.*?)^ *```", (ROOT / doc).read_text(), re.DOTALL | re.MULTILINE)


def commands(doc):
    for block in blocks(doc, "sh"):
        lines = [shlex.split(line, comments=True) for line in block.replace("\\\n", "").splitlines()]
        if all(words[0].startswith("ocrd-saebin") for words in lines if words):
            yield from filter(None, lines)


@pytest.fixture
def users_folder(tmp_path, monkeypatch):
    """The current folder holds the files that the docs suppose."""
    monkeypatch.chdir(tmp_path)
    shutil.copytree(STORED / "workspace", ".", dirs_exist_ok=True)
    for folder in ("scans", "mine/images"):
        shutil.copytree(STORED / "binarizer/images", folder)
    Image.open("scans/p0.png").convert("RGB").save("scans/page.tif")
    for folder in ("corrected", "unseen", "codex", "pages"):
        shutil.copytree(STORED / "segmenter", folder, ignore=shutil.ignore_patterns("p2.*"))
    shutil.copytree(STORED / "table", "OCR-D-OCR", ignore=shutil.ignore_patterns("*.alto.xml"))
    recognized, text = Path("OCR-D-OCR/p2.xml"), "<pc:TextEquiv><pc:Unicode>27</pc:Unicode></pc:TextEquiv>"
    recognized.write_text(recognized.read_text().replace("</pc:TextLine>", f"{text}</pc:TextLine>"))
    for folder in ("letters", "prints", "palm-leaves"):
        shutil.copytree(STORED / "binarizer", folder)
    shutil.copy(RELEASED / "2867f0e/segmenter.safetensors", "old.safetensors")
    monkeypatch.setattr(classifier, "VALIDATION_PATCHES", 1)


def follow(words):
    """Run a command, with a single step in place of a training's minutes, and check that it has written its output."""
    if words[0] != "ocrd-saebin":
        run(*words)
        assert len(Book(Path("mets.xml").resolve()).files(words[words.index("-O") + 1])) == 2
        return
    with sparing_this_process():
        budget = ["--max-steps", "1", "--threads", "1"] if words[1] == "train" and words[2] != "prepare" else []
        done = CliRunner().invoke(main, [*words[1:], *budget], catch_exceptions=False)
    assert done.exit_code == 0, f"{shlex.join(words)}\n{done.output}"
    if "-o" in words:
        output = Path(words[words.index("-o") + 1])
        assert output.is_file() or any(output.rglob("[!.]*")), shlex.join(words)
    else:
        assert done.stdout, shlex.join(words)


@pytest.mark.parametrize("doc", DOCS)
def test_the_commands_of_a_doc_run_one_after_the_other(doc, users_folder):
    earlier = []
    if doc == "docs/review.md":  # It looks at what these have written.
        earlier = [*commands("README.md"), *(words for words in commands("docs/usage.md") if "-I" in words)]
    own = list(commands(doc))
    assert own
    for words in earlier + own:
        follow(words)


def test_the_python_example_runs(users_folder):
    names = {}
    for block in (block for doc in DOCS for block in blocks(doc, "python")):
        exec(block, names)
    assert read_ink(Path("page.png")).shape == names["ink"].shape == (320, 240) and names["ink"].any()
    for saved in ("page.xml", "page.alto.xml"):
        assert sum(len(region.lines) for region in read_layout(Path(saved)).regions) == 8
    assert sum(map(len, names["lines"])) == 8 and Path("straight_1.png").is_file()
