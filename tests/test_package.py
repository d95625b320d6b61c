import json
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from support import Shelf, page, run, saebin

import ocrd_saebin
from benchmarks.common import ROOT
from ocrd_saebin.evaluation.measures import f_measure


def test_the_public_names_exist():
    assert all(getattr(ocrd_saebin, name).__name__ == name for name in ocrd_saebin.__all__)


def test_describing_a_processor_does_not_import_torch():
    code = "import sys, ocrd_saebin.processors.binarize, ocrd_saebin.processors.segment; print('torch' in sys.modules)"
    assert run(sys.executable, "-c", code).stdout == "False\n"


@pytest.mark.parametrize("task, most_bytes", [("binarize", 5_000_000), ("segment", 12_000_000)])
def test_a_bundled_model_is_small_and_listed(task, most_bytes):
    assert (ROOT / f"models/{task}/default.safetensors").stat().st_size <= most_bytes
    assert "default.safetensors" in run(f"ocrd-saebin-{task}", "--list-resources").stdout.split()


def test_a_wheel_from_the_sdist_does_the_main_job(tmp_path):
    ignored = shutil.ignore_patterns(".*", "runs", "data", "demo", "build", "dist", "*.egg-info")
    run(sys.executable, "-m", "build", "-o", tmp_path, shutil.copytree(ROOT, tmp_path / "source", ignore=ignored))
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site := tmp_path / "site")
    shelf, env = Shelf(tmp_path / "book", {"a": page().pixels}), {"PYTHONPATH": str(site)}
    assert shelf.run("ocrd-saebin-binarize", "--dump-module-dir", env=env).stdout.startswith(str(site))
    shelf.run("ocrd-saebin-binarize", "-I", "OCR-D-IMG", "-O", "BIN", env=env)
    assert f_measure(shelf.ink("a"), page().ink) > 85
    shelf.run("ocrd-saebin-segment", "-I", "BIN", "-O", "SEG", "-P", "find_lines", "true", env=env)
    assert shelf.files("SEG")["a"].read_text().count("TextLine id=") > 10
    assert (site / "ocrd_saebin/report/site/index.html").exists()


def test_everything_starts_without_git(tmp_path):
    shelf = Shelf(tmp_path, {"a": page(0, 320, 450).pixels})
    programs = Path(sys.executable).parent
    bare = {"PATH": str(tmp_path), "HOME": str(tmp_path)}
    for program, *arguments in (
        ["ocrd-saebin-segment", "--dump-json"],
        ["ocrd-saebin-binarize", "-I", "OCR-D-IMG", "-O", "BIN"],
        [sys.executable, "-c", "import ocrd_saebin.formats.metswriter"],
    ):
        subprocess.run([programs / program, *arguments], cwd=tmp_path, env=bare, check=True)
    assert shelf.ink("a").any()


def test_registering_keeps_the_other_tools(tmp_path):
    (tools := tmp_path / "all.json").write_text('{"ocrd-dummy": {}}')
    saebin("register", "--file", tools)
    assert list(json.loads(tools.read_text())) == ["ocrd-dummy", "ocrd-saebin-binarize", "ocrd-saebin-segment"]
