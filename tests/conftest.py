import logging
import os

import cv2
import pytest
import torch
from hypothesis import settings

collect_ignore = ["gpu"]  # `make test-gpu` names that folder
pytest.register_assert_rewrite("searchable", "support")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")
torch.set_num_threads(1)  # the cores go to the test processes
cv2.setNumThreads(1)
os.environ["OCRD_SAEBIN_FLOAT32"] = "true"  # the same figures on every CPU; the tests of 16 bits undo it


@pytest.fixture(autouse=True)
def restored_logger(monkeypatch):
    """A command that runs in the test's process takes over the package's logger."""
    log = logging.getLogger("ocrd_saebin")
    monkeypatch.setattr(log, "handlers", [])
    monkeypatch.setattr(log, "propagate", True)


@pytest.fixture
def default_precision(monkeypatch):
    monkeypatch.delenv("OCRD_SAEBIN_FLOAT32")


@pytest.fixture
def bfloat16(default_precision, monkeypatch):
    """A CPU that lacks it emulates it."""
    monkeypatch.setattr(torch.cpu, "get_capabilities", lambda: {"avx512_bf16": True}, raising=False)
