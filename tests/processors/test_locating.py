"""Pages whose images lie elsewhere, and are all called `default.png`."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import numpy as np
import pytest
from support import GO_ON, Shelf, page, save

from ocrd_saebin import Binarizer, InputError
from ocrd_saebin.formats.mets import Book
from ocrd_saebin.imaging.decoding import read_image
from ocrd_saebin.processors.binarize import BinarizeProcessor

SCANS = {name: page(seed, 320, 450).pixels for seed, name in enumerate("ab")}


@pytest.fixture
def remote(tmp_path):
    for name, pixels in SCANS.items():
        save(tmp_path / f"remote/{name}/default.png", pixels)
    return tmp_path / "remote"


@pytest.fixture
def server(remote):
    """Serves that folder on loopback under `url`, and keeps the paths that were `asked` for."""

    class Handler(SimpleHTTPRequestHandler):
        def do_GET(self):
            server.asked.append(self.path)
            self.path = "/{1}/{0}".format(*self.path[1:].split("?page=")) if "?" in self.path else self.path
            if "hang-up" not in self.path:
                super().do_GET()

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=remote)) as server:
        server.asked, server.url = [], f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def shelf_of(folder, addresses, named_in):
    """The group IN has PAGE files that name the addresses, or is the images at those addresses."""
    shelf = Shelf(folder / "book", dict.fromkeys(addresses, np.zeros((450, 320), bool)))
    for name, address in addresses.items():
        if "PAGE" in named_in:
            shelf.add_page_file(name, lambda element, address=address: element.set_imageFilename(address))
        if "METS" in named_in:
            workspace, group = shelf.workspace(), "FAR" if "PAGE" in named_in else "IN"
            place = {"url" if "://" in address else "local_filename": address}
            workspace.mets.add_file(group, ID=f"{group}_{name}", pageId=shelf.ids[name], mimetype="image/png", **place)
            workspace.save_mets()
    return shelf


@pytest.mark.parametrize(
    "pattern, named_in",
    [
        ("{url}/{name}/default.png", "PAGE"),
        ("{url}/{name}/default.png", "PAGE and METS"),
        ("{url}/{name}/default.png", "METS"),
        ("{url}/default.png?page={name}", "PAGE"),
        ("file://{remote}/{name}/default.png", "PAGE"),
        ("{remote}/{name}/default.png", "METS"),
    ],
)
def test_each_page_gets_its_own_image(tmp_path, remote, server, pattern, named_in):
    addresses = {name: pattern.format(url=server.url, remote=remote, name=name) for name in SCANS}
    shelf = shelf_of(tmp_path, addresses, named_in)
    shelf.process(BinarizeProcessor, "IN", "BIN")
    for name, pixels in SCANS.items():
        assert np.array_equal(shelf.ink(name), Binarizer().binarize(pixels))
        assert np.array_equal(read_image(Book(shelf.mets).scan(shelf.files("BIN")[name]), colour=True), pixels)
    assert len(server.asked) == len(set(server.asked))


@pytest.mark.parametrize("named_in", ["PAGE", "PAGE and METS", "METS"])
def test_nothing_is_downloaded_if_that_is_switched_off(tmp_path, server, monkeypatch, named_in):
    shelf = shelf_of(tmp_path, {"a": f"{server.url}/a/default.png"}, named_in)
    monkeypatch.setenv("OCRD_DOWNLOAD_INPUT", "false")
    with pytest.raises(InputError, match=r"a/default\.png.*OCRD_DOWNLOAD_INPUT"):
        shelf.process(BinarizeProcessor, "IN", "BIN")
    assert not server.asked


def test_an_earlier_download_serves_while_downloads_are_off(tmp_path, server, monkeypatch):
    shelf = shelf_of(tmp_path, {"a": f"{server.url}/a/default.png"}, "PAGE")
    shelf.process(BinarizeProcessor, "IN", "FIRST")
    monkeypatch.setenv("OCRD_DOWNLOAD_INPUT", "false")
    shelf.process(BinarizeProcessor, "IN", "BIN")
    assert len(server.asked) == 1 and np.array_equal(shelf.ink("a"), shelf.ink("a", "FIRST"))


@pytest.mark.parametrize("named_in", ["PAGE", "METS"])
def test_half_a_download_is_not_kept(tmp_path, server, monkeypatch, named_in):
    def full_disk(path, content, write=Path.write_bytes):
        write(path, content[:1000])
        raise OSError(28, "No space left on device")

    shelf = shelf_of(tmp_path, {"a": f"{server.url}/a/default.png"}, named_in)
    with monkeypatch.context() as patch, pytest.raises(InputError, match="No space left"):
        patch.setattr(Path, "write_bytes", full_disk)
        shelf.process(BinarizeProcessor, "IN", "BIN")
    shelf.process(BinarizeProcessor, "IN", "BIN")
    assert np.array_equal(shelf.ink("a"), Binarizer().binarize(SCANS["a"]))


def test_a_failed_download_fails_only_its_page(tmp_path, server):
    addresses = {name: f"{server.url}/{name}/default.png" for name in ("a", "gone", "hang-up")}
    shelf = shelf_of(tmp_path, addresses, "METS")
    log = shelf.run("ocrd-saebin-binarize", "-I", "IN", "-O", "BIN", env=GO_ON).stderr
    assert set(shelf.files("BIN")) == {"a"} and "Traceback" not in log
    assert all(f"{addresses[name]}: cannot" in log for name in ("gone", "hang-up"))
