"""The metadata is in pyproject.toml; the version is the one that OCR-D reports."""

import json
from pathlib import Path

from setuptools import setup

setup(version=json.loads(Path("ocrd_saebin/ocrd-tool.json").read_text(encoding="utf-8"))["version"])
