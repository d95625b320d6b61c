from pathlib import Path

import pytest
from commands import tiny_scan
from support import save


@pytest.fixture
def scans(tmp_path, monkeypatch):
    """The current folder has `scans/a.png` and `scans/b.png`."""
    monkeypatch.chdir(tmp_path)
    save(Path("scans/a.png"), tiny_scan(0))
    save(Path("scans/b.png"), tiny_scan(1))
