"""From an empty desk to a speed on a unit's display, as a volunteer would get there.

Train 101 of the starter railway may run at 50 km/h from Harbour, and at 30 with its engine tender
first: see tests/scenarios/out-and-back.txt.
"""

import re

import pytest

from brakemon.desk.app import create_app
from brakemon.desk.state import Desk
from brakemon.jobs.emulation import EmulateRequest, emulate
from tests.desk.browsing import BOTH_WIDTHS, LAPTOP, PHONE, assert_accessible, expect
from tests.support import STARTER, needs_native, tables
from tests.system.boards import says, shows

MOST_TABS = 80
COUNT_TAPS = """
    const count = () => (sessionStorage.taps = +(sessionStorage.taps ?? 0) + 1);
    addEventListener("pointerdown", count, true);
"""
HAS_FOCUS_RING = "element => getComputedStyle(element).outlineStyle !== 'none'"


def button(page, name):
    return page.get_by_role("button", name=re.compile(rf"^\s*{name}\b"))


def tap(target):
    target.tap() if target.page.viewport_size["width"] == PHONE else target.click()


def by_keyboard(target):
    expect(target).to_be_visible()
    for _ in range(MOST_TABS):
        target.page.keyboard.press("Tab")
        if target.evaluate("element => element === document.activeElement"):
            assert target.evaluate(HAS_FOCUS_RING)
            target.page.keyboard.press("Enter")
            return
    pytest.fail(f"the Tab key does not reach {target}")


def practice_shows(page, kmh):
    picture = page.locator("practice-unit canvas")
    expect(picture).to_have_attribute("aria-label", re.compile(rf"^{kmh} km/h"))
    return picture


def to_the_sheet_and_the_practice_unit(page, server, use):
    page.goto(server.url)
    use(button(page, "101"))
    use(button(page, "Brake sheet"))
    page.wait_for_url("**/sheet*")
    for text in ("101", "Harbour", "Lakeside", "64 %", "50 km/h"):
        expect(page.locator("body")).to_contain_text(text)
    use(page.get_by_role("link", name="Back to the train"))
    page.wait_for_url(server.url)
    use(button(page, "Send"))
    return practice_shows(page, 50)


@BOTH_WIDTHS
def test_a_sheet_and_its_speed_on_the_practice_unit_in_six_taps(width, server, open_page):
    page = open_page(width)
    page.add_init_script(COUNT_TAPS)
    picture = to_the_sheet_and_the_practice_unit(page, server, tap)
    expect(picture).to_be_in_viewport(ratio=1)
    assert page.evaluate("+sessionStorage.taps") == 4  # the train, its sheet, back, and send
    assert_accessible(page)


@pytest.mark.long
def test_by_keyboard_alone(server, open_page):
    page = open_page(LAPTOP)
    to_the_sheet_and_the_practice_unit(page, server, by_keyboard)
    by_keyboard(button(page, "OK"))
    page.keyboard.press("n")
    page.keyboard.press("n")
    practice_shows(page, 40)
    by_keyboard(page.get_by_role("link", name="Practice", exact=True))
    page.wait_for_url("**/practice/")
    by_keyboard(button(page, "Cut the power"))
    expect(page.get_by_role("img", name="Restarted")).to_be_visible()
    by_keyboard(button(page, "OK"))
    expect(page.get_by_role("img", name=re.compile(r"^\d+ km"))).to_be_visible()


@needs_native
@BOTH_WIDTHS
def test_from_an_empty_desk_to_an_emulated_units_display(width, server, open_page):
    page = open_page(width)
    with emulate(EmulateRequest(tables(STARTER))) as (board, _):
        says(board, "NO SPEED")
        page.goto(server.url)
        tap(button(page, "101"))
        page.get_by_role("combobox", name="Unit").select_option(board.usb_port)
        tap(button(page, "Send"))
        expect(page.locator("#delivery")).to_contain_text("answered: 50 km/h")
        shows(board, 50)
        says(board, "Harbour")

        tap(button(page, "Run round"))
        expect(page.locator("#delivery")).to_contain_text("Send it again")
        tap(button(page, "Send"))
        expect(page.locator("#delivery")).to_contain_text("answered: 30 km/h")
        shows(board, 30)
        assert_accessible(page)


@pytest.mark.long
@pytest.mark.parametrize(("language", "scheme"), [("en", "dark"), ("da", "light"), ("de", "light")])
@pytest.mark.parametrize("width", [PHONE, LAPTOP])
def test_every_page_is_accessible(width, language, scheme, server, open_page, tmp_path):
    """The pages are taken from the desk's own routes, so that a new one is not missed."""
    routes = create_app(Desk(tmp_path)).url_map.iter_rules()
    paths = [each.rule[1:] for each in routes if "GET" in each.methods and not each.arguments]
    page = open_page(width, color_scheme=scheme)
    page.context.add_cookies([{"name": "language", "value": language, "url": server.url}])
    page.goto(server.url)
    assert_accessible(page)
    tap(button(page, "101"))
    tap(page.locator("#sending button"))
    practice_shows(page, 50)
    query = "?revision=" + page.locator("#work").get_attribute("data-revision")
    checked = []
    for path in [*paths, "no-such-page"]:
        url = server.url + path + query
        if page.request.get(url).headers["content-type"].startswith("text/html"):
            page.goto(url)
            expect(page.locator("[data-busy]")).to_have_count(0)
            assert_accessible(page)
            checked.append(path)
    assert {"", "sheet", "practice/", "office/", "office/unit"} <= set(checked)
