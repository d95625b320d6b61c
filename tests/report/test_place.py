"""The report keeps the reader's ticks and place, and shows the new results when it is made again."""

import os
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import numpy as np
import pytest
from browsing import open_page, page_file, seen, visit
from commands import report
from playwright.sync_api import expect
from shapely import box
from support import save

from ocrd_saebin import Label, Layout, Region

pytestmark = pytest.mark.usefixtures("in_new_folder")


def add_page(name, confidence=None, grey=230, regions=1):
    texts = [Region(Label.TEXT, box(4, 4 + 10 * number, 26, 12 + 10 * number)) for number in range(regions)]
    scan = save(Path(f"book/{name}.png"), np.full((40, 30), grey, np.uint8))
    Layout(30, 40, regions=texts, confidence=confidence).save(f"book/{name}.xml", scan)


def make_book(pages):
    """The later a page is, the more doubtful it is."""
    for number in range(pages):
        add_page(f"p{number}", 1 - number / pages)
    report("book")


def ticks(tab):
    return tab.locator(".card:has(:checked) strong")


@pytest.fixture
def server():
    """The address of the site on a plain web server, which lets a browser cache its files."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=Path.cwd())) as server:
        threading.Thread(target=server.serve_forever).start()
        yield f"http://127.0.0.1:{server.server_port}/site/"
        server.shutdown()


def test_ticks_of_two_tabs_add_up(tab):
    make_book(4)
    other = tab.context.new_page()
    for one in (tab, other):
        visit(one)
    tab.get_by_label("Tick p0").check()
    expect(ticks(other)).to_have_text(["p0"])
    open_page(other, "p1")
    other.keyboard.press("t")
    expect(ticks(tab)).to_have_text(["p1", "p0"])
    tab.get_by_label("Tick p2").check()
    tab.get_by_label("Tick p0").uncheck()
    for one in (tab, other):
        expect(one.locator("#ticked-ids")).to_have_value("p1\np2")


def test_ticks_work_in_a_browser_that_stores_nothing(tab):
    make_book(3)
    tab.add_init_script("""for (const name of ["localStorage", "sessionStorage"])
        Object.defineProperty(window, name, { get() { throw new DOMException("denied", "SecurityError"); } });""")
    visit(tab)
    for name in ("p0", "p2"):
        tab.get_by_label(f"Tick {name}").check()
    expect(tab.locator("#ticked-ids")).to_have_value("p0\np2")


def test_back_escape_and_a_reload_keep_ticks_filter_order_and_place(tab):
    for number in range(420):
        add_page(f"p{number}")
        if number != 350:
            Path(f"book/p{number}.png").unlink()  # A page without its scan takes the report no time.
    report("book")
    visit(tab)
    tab.select_option("#sort", "number")
    tab.select_option("#filter", "flagged")
    tab.select_option("#thumbnails", label="layout")
    tab.fill("#search", "book/p")
    tab.get_by_label("Tick p1", exact=True).check()
    tab.click("#advice summary")
    tab.click("#more")
    tab.get_by_label("Tick p350").check()
    card = tab.locator(".card", has_text="p350.png")
    card.evaluate("card => card.scrollIntoView({block: 'center'})")
    place = card.bounding_box()

    def leave_for_a_page():
        open_page(tab, "p350.png")
        tab.keyboard.press("ArrowRight")
        expect(tab.locator("#page-id")).to_have_text("p351")

    def leave_the_report():
        tab.goto(tab.locator("header a", has_text="JSON").evaluate("link => link.href"))

    def escape():
        tab.keyboard.press("Escape")

    for steps in (
        [leave_the_report, tab.go_back],
        [leave_for_a_page, tab.go_back],
        [leave_for_a_page, escape],
        [leave_for_a_page, tab.reload, escape],
        [leave_for_a_page, lambda: tab.click("#back")],
        [tab.reload],
    ):
        for step in steps:
            step()
        expect(card).to_be_in_viewport()
        assert card.bounding_box() == place, steps
        expect(ticks(tab)).to_have_text(["p1", "p350"])
        chosen = [tab.input_value(f"#{name}") for name in ("sort", "filter", "thumbnails", "search")]
        assert chosen == ["number", "flagged", "layout.thumb", "book/p"]
        expect(tab.locator("#advice-list")).to_be_hidden()


def test_a_reload_keeps_the_page_with_its_zoom_and_tick_when_the_pages_before_it_have_changed(tab):
    make_book(3)
    visit(tab)
    tab.select_option("#filter", "blank page")
    open_page(tab, "p1")
    tab.check("#tick")
    tab.select_option("#zoom", "width")
    tab.locator("#stage").evaluate("stage => stage.scrollTo(0, 200)")
    Path("book/p0.xml").unlink()
    report("book")
    tab.reload()
    expect(tab.locator("#page-id")).to_have_text("p1")
    expect(tab.locator("#stage")).to_have_js_property("scrollTop", 200)
    expect(tab.locator("#ticked-ids")).to_have_value("p1")

    for scan in Path("book").glob("*.png"):
        scan.unlink()
    report("book")
    tab.reload()
    expect(tab.locator(".card")).to_have_count(2)  # No page has the flag that was chosen.


def test_a_web_server_shows_the_report_that_was_made_again(tab, server):
    add_page("a", grey=230)
    add_page("b")
    report("book")
    for file in Path("site").rglob("*"):
        os.utime(file, (1e9, 1e9))  # A browser takes an old file from its cache without asking.
    tab.goto(server)
    open_page(tab, "a.png")
    tab.goto(tab.locator("header a", has_text="JSON").evaluate("link => link.href"))

    add_page("a", grey=100, regions=2)
    Path("book/b.xml").unlink()
    report("book")
    tab.goto(server)
    expect(tab.locator(".card strong")).to_have_text(["a"])
    expect(picture := tab.locator(".card img")).not_to_have_js_property("naturalWidth", 0)
    assert np.median(seen(picture)) == pytest.approx(100, abs=3)
    open_page(tab, "a.png")
    expect(tab.locator("#regions polygon")).to_have_count(2)
    assert seen(tab.locator("#canvas"))[650, 450] == pytest.approx(100, abs=3)
    tab.keyboard.press("Escape")
    tab.get_by_text("JSON").click()
    expect(tab.locator("body")).to_contain_text('"regions": 2')


def test_only_the_files_of_pages_that_have_gone_are_deleted():
    make_book(2)
    kept = sorted(Path("site/pages").glob(page_file("site", 1, ".*").name))
    own = [save(Path("site/pages/1.jpg"), np.zeros((4, 4), np.uint8)), Path("site/pages/1.js")]
    own[1].write_text("// the user's")
    Path("site/pages/7.js").write_text("receivePage('7', {});")  # Earlier reports numbered their files.
    Path("site/pages/7.bin.png").touch()
    Path("book/p1.xml").unlink()
    report("book")
    assert kept and sorted(Path("site/pages").iterdir()) == sorted(kept + own)
