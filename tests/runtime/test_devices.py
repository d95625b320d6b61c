import numpy as np
import pytest
import torch
from support import page

from ocrd_saebin import Binarizer, InputError, Segmenter
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.networks.registry import build_network
from ocrd_saebin.networks.runner import Runner
from ocrd_saebin.processors.binarize import BinarizeProcessor
from ocrd_saebin.runtime.devices import cpu_has, device_for, fast_precision, select_device
from ocrd_saebin.runtime.threads import usable_cores


@pytest.fixture
def cards(monkeypatch):
    """Two CUDA cards that compute on the CPU; one that a test adds to the yielded set has no kernels."""
    without_kernels, move = set(), torch.Tensor.to

    def to(tensor, *arguments, **options):
        if not arguments or not str(arguments[0]).startswith("cuda"):
            return move(tensor, *arguments, **options)
        if (torch.device(arguments[0]).index or 0) in without_kernels:
            raise RuntimeError("CUDA error: no kernel image is available for execution on the device\nSearch for it")
        return move(tensor, "cpu", *arguments[1:], **options)

    monkeypatch.setattr(torch.cuda, "is_available", lambda: True)
    monkeypatch.setattr(torch.cuda, "device_count", lambda: 2)
    monkeypatch.setattr(torch.Tensor, "to", to)
    torch.backends.cudnn.allow_tf32 = torch.backends.cuda.matmul.allow_tf32 = True
    yield without_kernels
    torch.backends.cudnn.allow_tf32, torch.backends.cuda.matmul.allow_tf32 = True, False  # torch's defaults


def test_device_names(cards):
    assert [str(select_device(name)) for name in ("auto", "cuda:1", "cpu")] == ["cuda", "cuda:1", "cpu"]
    for name in ("cuda:2", "gpu", "cuda:01"):
        with pytest.raises(InputError, match=name):
            select_device(name)


@pytest.mark.parametrize(
    "task, name, cores, chosen",
    [
        ("segment", "auto", 4, "cuda"),
        ("segment", "auto", 16, "cpu"),
        ("segment", "cuda", 16, "cuda"),
        ("binarize", "auto", 64, "cuda"),
    ],
)
def test_auto_leaves_only_the_segmenter_to_many_cores(cards, task, name, cores, chosen):
    assert device_for(task, name, cores).type == chosen


def test_auto_falls_back_from_a_card_without_kernels(cards, caplog):
    cards.add(0)
    assert BinarizeProcessor(None, parameter={"device": "auto"}).binarizer.binarize(page(0, 320, 450).pixels).any()
    (warning,) = caplog.messages
    assert "no kernel image" in warning and "CPU" in warning


def test_a_named_card_without_kernels_fails_before_the_first_page(cards):
    cards.add(1)
    assert str(select_device("cuda:0")) == "cuda:0"
    with pytest.raises(InputError, match=r"'cuda:1'.*no kernel image"):
        BinarizeProcessor(None, parameter={"device": "cuda:1"})


@pytest.mark.parametrize("variable, tf32", [("true", False), ("", True)])
def test_32_bits_mean_no_tf32(cards, monkeypatch, variable, tf32):
    monkeypatch.setenv("OCRD_SAEBIN_FLOAT32", variable)
    select_device("cuda")
    assert torch.backends.cudnn.allow_tf32 == torch.backends.cuda.matmul.allow_tf32 == tf32


def test_a_containers_quota_limits_the_cores(tmp_path, monkeypatch):
    monkeypatch.setattr("os.sched_getaffinity", lambda pid: range(64), raising=False)
    for text, cores in (("250000 100000", 3), ("max 100000", 64)):
        (tmp_path / "cpu.max").write_text(text)
        assert usable_cores(tmp_path / "cpu.max") == cores


def test_off_the_cpu_everything_is_placed_in_half_precision(default_precision):
    runner = Runner(build_network("compact"), torch.device("meta"))
    batch = torch.from_numpy(runner.narrowed(np.zeros((2, 3, 64, 64), np.float32))).to("meta")
    tensors = [*runner.network.parameters(), batch, runner.network(batch)]
    assert {(tensor.device.type, tensor.dtype) for tensor in tensors} == {("meta", torch.float16)}
    assert runner.network.stem[0].weight.is_contiguous(memory_format=torch.channels_last)


@pytest.mark.parametrize(
    ("has_bfloat16", "variable", "expected"),
    [(True, "", torch.bfloat16), (True, "true", torch.float32), (False, "", torch.float32)],
)
def test_the_precision_on_a_cpu(monkeypatch, has_bfloat16, variable, expected):
    monkeypatch.setattr(torch.cpu, "get_capabilities", lambda: {"avx512_bf16": has_bfloat16}, raising=False)
    monkeypatch.setenv("OCRD_SAEBIN_FLOAT32", variable)
    assert fast_precision(torch.device("cpu")) == expected


@pytest.mark.parametrize("extension", ["avx2", "avx512_bf16"])
@pytest.mark.parametrize("answer", [True, False])
def test_a_torch_without_a_list_of_capabilities_is_asked_for_each(monkeypatch, extension, answer):
    monkeypatch.delattr(torch.cpu, "get_capabilities", raising=False)
    monkeypatch.setattr(torch.cpu, f"_is_{extension}_supported", lambda: answer, raising=False)
    assert cpu_has(extension) == answer


def test_bfloat16_agrees_with_single_precision(request):
    pixels = page(0, 320, 450).pixels
    activations, classes = Binarizer(device="cpu").activations(pixels), Segmenter(device="cpu").classify(pixels)
    request.getfixturevalue("bfloat16")
    rounded = Binarizer(device="cpu").activations(pixels)
    assert not np.array_equal(rounded, activations)
    assert f_measure(rounded > 0.5, activations > 0.5) > 99.5
    assert np.mean(Segmenter(device="cpu").classify(pixels) == classes) > 0.99
