"""Using the report in a browser's tab, as an operator does."""

import io
import json
import re
from pathlib import Path

import numpy as np
from commands import call
from PIL import Image
from support import run


def visit(tab, site="site"):
    tab.goto(Path(site, "index.html").resolve().as_uri())


def open_page(tab, name):
    """Click on the card that has this text, and wait for the page."""
    tab.locator(".card a", has_text=name).click()
    tab.wait_for_selector("#regions", state="attached")
    tab.evaluate("""() => Promise.all([...document.querySelectorAll("image")].map((image) => image.decode()))""")


def offered(tab, flag, remedy):
    """Return what the report says of a command, the command, and that for the next report if it names one."""
    block = tab.locator(f"[data-flag='{flag}'] [data-remedy='{remedy}']")
    return block.locator("p").first.inner_text(), *(box.input_value() for box in block.locator("textarea").all())


def paste(commands):
    """Have a shell part the commands into words, and run them through the quick entry point."""
    script = 'function ocrd-saebin { printf "%q " "$@"; echo; }\n' + commands
    return [call(line) for line in run("bash", "-c", script, env={"LC_ALL": "C.UTF-8"}).stdout.splitlines()]


def seen(element):
    return np.asarray(Image.open(io.BytesIO(element.screenshot())).convert("RGB"), int)


def page_file(site, number, ending):
    """Return a file of the page with this number, from 1."""
    return Path(site, "pages", _data(Path(site, "book.js"))["rows"][number - 1]["key"] + ending)


def view_of(site, number):
    """Return what the viewer is given of the page."""
    return _data(page_file(site, number, ".js"))


def _data(script):
    return json.loads(re.search(r"\{.*\}", script.read_text())[0])
