import shutil

import pytest
from playwright.sync_api import sync_playwright


@pytest.fixture
def tab():
    """A tab in Chromium, in which no script may fail and nothing may be missing or come from the network."""
    if not (chromium := shutil.which("chromium")):
        pytest.skip("needs `make deps-ubuntu`")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", "--disable-quic"])
        tab, trouble = browser.new_page(viewport={"width": 1200, "height": 700}), []
        tab.on("pageerror", trouble.append)
        tab.on("requestfailed", lambda request: "ABORTED" in request.failure or trouble.append(request))
        tab.on("request", lambda request: request.url.startswith(("file:", "data:")) or trouble.append(request))
        yield tab
        browser.close()
    assert not trouble
