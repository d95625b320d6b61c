import numpy as np
import pytest
import torch
from support import labelled_folder, page

from ocrd_saebin import Binarizer, InputError, Segmenter
from ocrd_saebin.evaluation.measures import f_measure
from ocrd_saebin.formats.groundtruth import find_pages
from ocrd_saebin.networks.registry import build_network
from ocrd_saebin.networks.runner import Runner
from ocrd_saebin.runtime.devices import fast_precision, select_device
from ocrd_saebin.runtime.threads import usable_cores
from ocrd_saebin.training.loop import Options
from ocrd_saebin.training.split import split_pages
from ocrd_saebin.training.trainer import Request, train_model

needs_cuda = pytest.mark.skipif(not torch.cuda.is_available(), reason="needs CUDA")


def test_device_names(monkeypatch):
    monkeypatch.setattr(torch.cuda, "is_available", lambda: True)
    monkeypatch.setattr(torch.cuda, "device_count", lambda: 2)
    assert [str(select_device(name)) for name in ("auto", "cuda:1", "cpu")] == ["cuda", "cuda:1", "cpu"]
    for name in ("cuda:2", "gpu", "cuda:01"):
        with pytest.raises(InputError, match=name):
            select_device(name)


def test_a_containers_quota_limits_the_cores(tmp_path, monkeypatch):
    monkeypatch.setattr("os.sched_getaffinity", lambda pid: range(64), raising=False)
    for text, cores in (("250000 100000", 3), ("max 100000", 64)):
        (tmp_path / "cpu.max").write_text(text)
        assert usable_cores(tmp_path / "cpu.max") == cores


def test_off_the_cpu_everything_is_placed_in_half_precision(default_precision):
    runner = Runner(build_network("compact"), torch.device("meta"))
    batch = runner.place(torch.rand(2, 3, 64, 64))
    tensors = [*runner.network.parameters(), batch, runner.network(batch)]
    assert {(tensor.device.type, tensor.dtype) for tensor in tensors} == {("meta", torch.float16)}
    assert runner.network.stem[0].weight.is_contiguous(memory_format=torch.channels_last)


@pytest.mark.parametrize(
    ("has_bfloat16", "variable", "expected"),
    [(True, "", torch.bfloat16), (True, "true", torch.float32), (False, "", torch.float32)],
)
def test_the_precision_on_a_cpu(monkeypatch, has_bfloat16, variable, expected):
    monkeypatch.setattr(torch.cpu, "get_capabilities", lambda: {"avx512_bf16": has_bfloat16})
    monkeypatch.setenv("OCRD_SAEBIN_FLOAT32", variable)
    assert fast_precision(torch.device("cpu")) == expected


def test_bfloat16_agrees_with_single_precision(request):
    pixels = page(0, 320, 450).pixels
    activations, classes = Binarizer(device="cpu").activations(pixels), Segmenter(device="cpu").classify(pixels)
    request.getfixturevalue("bfloat16")
    rounded = Binarizer(device="cpu").activations(pixels)
    assert not np.array_equal(rounded, activations)
    assert f_measure(rounded > 0.5, activations > 0.5) > 99.5
    assert np.mean(Segmenter(device="cpu").classify(pixels) == classes) > 0.99


@pytest.mark.parametrize("room", [2, 0])
def test_the_batch_is_halved_until_it_fits(room):
    runner = Runner(build_network("compact"), torch.device("cpu"))
    inputs = list(np.random.default_rng(0).random((9, 32, 32, 3), np.float32))
    expected, tried = runner(inputs), []

    def small_memory(network, arguments):
        tried.append(len(arguments[0]))
        if tried[-1] > room:
            raise torch.OutOfMemoryError("CUDA out of memory")

    runner.batch_size = 8
    runner.network.register_forward_pre_hook(small_memory)
    if room:
        assert np.allclose(runner(inputs), expected, atol=1e-5)
        assert tried == [8, 4, 2, 2, 2, 2, 1]
    else:
        with pytest.raises(torch.OutOfMemoryError):
            runner(inputs)
        assert tried == [8, 4, 2, 1]


@needs_cuda
def test_cuda_agrees_with_the_cpu(default_precision):
    pixels = page(0, 2400, 3400).pixels
    assert f_measure(*(Binarizer(device=device).binarize(pixels) for device in ("cuda", "cpu"))) > 99.5
    assert np.mean(Segmenter(device="cuda").classify(pixels) == Segmenter(device="cpu").classify(pixels)) > 0.995


@needs_cuda
def test_cuda_trains_with_mixed_precision(default_precision, tmp_path):
    split = split_pages(find_pages([labelled_folder(tmp_path, range(3))], "binarize"), 0)
    options = Options(max_steps=200, device="cuda")
    assert train_model(Request("binarize"), split, tmp_path / "m.safetensors", options).best > 70
