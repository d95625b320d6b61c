"""`make data`, on a repository and a server of the test's own."""

import csv
import shutil
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest
from click.testing import CliRunner
from support import needs_data, run

from benchmarks.common import DATA
from models.recipes.data.__main__ import HOPELESS, main
from models.recipes.data.sources import SOURCES, read_sources

FILES = {"scans/é 1.jpg": "first", "alto/one.xml": "<one/>", "scans/2.tif": "second", "alto/two.xml": "<two/>"}
WANTED = {"é 1.jpg": "first", "é 1.xml": "<one/>", "2.tif": "second", "2.xml": "<two/>"}


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def listing(path, commit, *more):
    pairs = [("scans/é 1.jpg", "alto/one.xml"), *more, ("scans/2.tif", "alto/two.xml")]
    rows = [f"print\tbook\towner/name\t{commit}\t{image}\t{labels}\n" for image, labels in pairs]
    path.write_text("".join(["kind\tbook\trepo\tcommit\timage\tlabels\n", *rows]))
    return path


def build(folder, *arguments):
    done = CliRunner().invoke(main, list(map(str, [folder / "pages", "--sources", *arguments])))
    return done, {file.name: file.read_text() for file in folder.glob("pages/print/book/*")}


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """A repository that has moved on since the pinned commit."""
    folder = tmp_path_factory.mktemp("clone")
    git = partial(run, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", cwd=folder)
    git("init")
    for files in (FILES, {"alto/one.xml": "<changed/>"}):
        write(folder, files)
        git("add", ".")
        git("commit", "--no-gpg-sign", "-m", "Add pages")
    return folder, git("rev-parse", "HEAD~").stdout.strip()


@pytest.mark.parametrize("place", ["name/.git", "owner/name/.git", "name.git", "owner+name/repo"])
def test_clones_give_the_pinned_files(tmp_path, clone, place):
    shutil.copytree(clone[0] / ".git", tmp_path / "clones" / place)
    done, files = build(tmp_path, listing(tmp_path / "list", clone[1]), "--clones", tmp_path / "clones")
    assert (done.exit_code, files) == (0, WANTED)


def test_labels_may_lie_in_another_commit_and_lack_a_scan(tmp_path, clone):
    shutil.copytree(clone[0], tmp_path / "name")
    later = run("git", "rev-parse", "HEAD", cwd=clone[0]).stdout.strip()
    sources = listing(tmp_path / "list", clone[1], ("scans/2.tif", f"{later}:alto/one.xml"), ("", "alto/two.xml"))
    done, files = build(tmp_path, sources, "--clones", tmp_path)
    assert (done.exit_code, files) == (0, WANTED | {"2.xml": "<changed/>"})
    assert (tmp_path / "pages/print-labels/book/two.xml").read_text() == "<two/>"


@pytest.mark.parametrize(
    "edit, cause",
    [(("kind", "sort"), "columns are not those"), (("\talto/two.xml", ""), "line 3"), (("one.xml", "a\tb"), "line 2")],
)
def test_a_faulty_list_is_named(tmp_path, edit, cause):
    sources = listing(tmp_path / "list", "abc")
    sources.write_text(sources.read_text().replace(*edit))
    done, files = build(tmp_path, sources, "--clones", tmp_path)
    assert done.exit_code == 1 and not files and f"{sources}: cannot read" in done.stderr and cause in done.stderr


def test_a_missing_clone_commit_or_file_is_named(tmp_path, clone):
    sources = listing(tmp_path / "list", clone[1], ("scans/2.tif", "lost.xml"))
    assert "has no clone of owner/name" in build(tmp_path, sources, "--clones", tmp_path)[0].stderr
    shutil.copytree(clone[0], tmp_path / "name")
    done, files = build(tmp_path, sources, "--clones", tmp_path)
    assert "print/book/2: the clone of owner/name lacks lost.xml" in done.stderr
    assert done.exit_code == 1 and set(files) == {"é 1.jpg", "é 1.xml"}
    assert "lacks the commit" in build(tmp_path, listing(sources, "1" * 40), "--clones", tmp_path)[0].stderr


def test_downloads_are_tried_again_and_resumed(tmp_path, monkeypatch):
    monkeypatch.setattr("time.sleep", lambda seconds: None)
    write(tmp_path / "site/owner/name/abc", FILES)
    asked = []

    class Moody(SimpleHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            if asked.count(self.path) == 1:
                self.send_error(429)
            elif asked.count(self.path) == 2:  # cut short
                self.wfile.write(b"HTTP/1.0 200 OK\r\nContent-Length: 99\r\n\r\nhalf")
            else:
                super().do_GET()

        def log_message(self, *message):
            pass

    sources = listing(tmp_path / "list", "abc", ("scans/lost.jpg", "alto/one.xml"))
    with HTTPServer(("127.0.0.1", 0), partial(Moody, directory=tmp_path / "site")) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        arguments = [sources, "--server", f"http://127.0.0.1:{server.server_port}"]
        done, files = build(tmp_path, *arguments)
        assert (done.exit_code, files) == (1, WANTED) and "Error: print/book/lost: " in done.stderr
        write(tmp_path / "site/owner/name/abc", {"scans/lost.jpg": "found"})
        done, files = build(tmp_path, *arguments)
        server.shutdown()
    assert done.exit_code == 0 and done.stdout.endswith("1 pages new, 2 there already, 0 missing\n")
    assert files["lost.jpg"] == "found" and asked.count("/owner/name/abc/scans/2.tif") == 3


def test_it_gives_up_when_no_server_answers(tmp_path):
    sources = listing(tmp_path / "list", "abc", *((f"p{number}.jpg", "a.xml") for number in range(30)))
    with HTTPServer(("127.0.0.1", 0), SimpleHTTPRequestHandler, bind_and_activate=False) as deaf:
        deaf.server_bind()
        done, _ = build(tmp_path, sources, "--server", f"http://127.0.0.1:{deaf.server_port}")
    assert done.exit_code == 1 and done.stderr.count("Error: print/") == HOPELESS
    assert "CLONES=DIR" in done.stderr and "32 missing" in done.stdout


@needs_data
@pytest.mark.parametrize("name", ["test", "more-test", "structure-test"])
def test_no_listed_page_is_a_test_page(name):
    with (DATA / f"pages/{name}.tsv").open(encoding="utf-8") as file:
        reported = {(row["repo"], row["image"]) for row in csv.DictReader(file, delimiter="\t") if row["image"]}
    listed = {(page.repo, page.image) for page in read_sources(SOURCES / "pages.tsv")}
    assert len(listed) > 2500 and {repo for repo, _ in listed} & {repo for repo, _ in reported}
    assert not listed & reported


def test_each_box_of_a_figure_is_on_a_listed_page_of_tables():
    pages = read_sources(SOURCES / "pages.tsv")
    scans = [page.files[0].name for page in pages if page.kind in ("digital-table", "scanned-table")]
    with (SOURCES / "figures.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert len(set(scans)) == len(scans) == 918 and {row["scan"] for row in rows} < set(scans)
    assert {row["kind"] for row in rows} == {"picture", "ornament", "caption", "contents", "formula", "table"}
