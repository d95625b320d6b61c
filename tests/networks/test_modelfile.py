import contextlib
import json

import pytest
import torch
from hypothesis import given
from hypothesis import strategies as st
from safetensors.torch import save_file

from ocrd_saebin import Binarizer, InputError, Segmenter
from ocrd_saebin.networks.modelfile import load_model
from ocrd_saebin.networks.registry import ARCHITECTURES, build_network
from ocrd_saebin.runtime.resources import find_model

SETTINGS = {"filters": 2, "kernel": 1}
WEIGHTS = build_network("rednet", SETTINGS).state_dict()


def model_file(folder, weights=WEIGHTS, **changes):
    description = {"format": 1, "task": "binarize", "architecture": "rednet", "settings": SETTINGS} | changes
    save_file(weights, path := folder / "m.safetensors", {"ocrd_saebin": json.dumps(description)})
    return path


@pytest.mark.parametrize(
    "changes, cause",
    [
        ({"format": 2}, "format 2"),
        ({"architecture": "vit"}, "unknown architecture"),
        ({"architecture": ["rednet"]}, "no valid architecture"),
        ({"settings": {"filters": 10**9}}, "filters is 1000000000"),
        ({"settings": {"filters": True}}, "filters is True"),
        ({"settings": {"filters": 512, "kernel": 15}}, "parameters; the limit"),
        ({"settings": {"filters": 3}}, "do not fit"),
        ({"architecture": "specialists", "settings": {"architecture": "specialists"}}, "must be one of"),
        ({"calibration": float("nan")}, "calibration"),
        ({"weights": WEIGHTS | {"head.bias": torch.tensor([float("nan")])}}, "damaged"),
    ],
)
def test_a_bad_model_is_named_with_its_cause(tmp_path, changes, cause):
    with pytest.raises(InputError, match=f"m.safetensors: cannot read the model: .*{cause}.*one of: default"):
        Binarizer(model_file(tmp_path, **changes))


def test_a_truncated_or_foreign_file_is_named(tmp_path):
    path = model_file(tmp_path)
    for damage in (
        lambda: path.write_bytes(path.read_bytes()[:-9]),
        lambda: save_file(WEIGHTS, path),
        lambda: torch.save(WEIGHTS, path),
    ):
        damage()
        with pytest.raises(InputError, match=r"m.safetensors: cannot read the model"):
            load_model(path)


def test_a_model_for_the_other_task_is_refused():
    with pytest.raises(InputError, match="a model to binarize, not to segment"):
        Segmenter(find_model("default", "binarize"))


def test_a_resource_is_found_by_name(tmp_path, monkeypatch):
    (folder := tmp_path / "ocrd-resources/ocrd-saebin-binarize").mkdir(parents=True)
    path = model_file(folder)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    assert find_model("m", "binarize") == find_model("m.safetensors", "binarize") == path


VALUES = (
    st.none()
    | st.booleans()
    | st.integers(-1, 600)
    | st.floats()
    | st.text(max_size=3)
    | st.lists(st.integers(), max_size=2)
)
NAMES = st.sampled_from(sorted({key for network_class in ARCHITECTURES.values() for key in network_class.SETTINGS}))


@given(st.sampled_from(list(ARCHITECTURES)), st.dictionaries(NAMES, VALUES, max_size=2) | VALUES, VALUES)
def test_any_metadata_is_read_or_refused(tmp_path_factory, architecture, settings, training):
    path = model_file(tmp_path_factory.getbasetemp(), architecture=architecture, settings=settings, training=training)
    with contextlib.suppress(InputError):
        assert load_model(path).network.name == architecture
