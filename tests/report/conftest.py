import shutil

import pytest
from playwright.sync_api import sync_playwright

OWN_ADDRESSES = "file:", "data:", "http://127.0.0.1:"


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("needs `make deps-ubuntu`")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", "--disable-quic"])


@pytest.fixture
def tab(browser):
    """A tab on a small screen, in which no script may fail and nothing may be missing or come from the network."""
    with browser.new_context(viewport={"width": 1280, "height": 720}) as window:
        trouble = []
        window.on("weberror", lambda error: trouble.append(error.error))
        window.on("requestfailed", lambda request: "ABORTED" in request.failure or trouble.append(request))
        window.on("request", lambda request: request.url.startswith(OWN_ADDRESSES) or trouble.append(request))
        yield window.new_page()
    assert not trouble


@pytest.fixture
def in_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
