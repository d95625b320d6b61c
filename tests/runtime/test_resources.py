import shutil

import pytest

from ocrd_saebin import InputError
from ocrd_saebin.runtime.resources import bundled_folder, find_model, installed_models


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Where `ocrd resmgr` installs the binarizer's resources."""
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    (folder := tmp_path / "ocrd-resources/ocrd-saebin-binarize").mkdir(parents=True)
    return folder


@pytest.mark.parametrize("name", ["mine", "mine.safetensors", "fraktur.v2", "mine.bin", "default"])
def test_a_model_is_found_and_listed_under_any_name(folder, name):
    shutil.copy(bundled_folder("binarize") / "default.safetensors", folder / name)
    short = name.removesuffix(".safetensors")
    assert find_model(name, "binarize") == find_model(short, "binarize") == folder / name
    assert installed_models("binarize")[short] == folder / name


def test_other_resources_are_not_listed_as_models(folder):
    (folder / "preset.json").write_text('{"threshold": 0.4}')
    (folder / "subfolder").mkdir()
    (folder / "._mine.safetensors").write_bytes(b"\0\5\x16\7")
    shutil.copy(bundled_folder("binarize") / "default.safetensors", folder / "mine.safetensors.checkpoint")
    with pytest.raises(InputError, match=r"nope: no such model.*one of: default$"):
        find_model("nope", "binarize")


def test_a_damaged_model_is_found_so_that_its_damage_is_named(folder):
    (folder / "mine").write_bytes(b"<html>Not found</html>")
    assert find_model("mine", "binarize") == folder / "mine"
