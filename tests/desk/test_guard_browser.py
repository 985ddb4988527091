"""The guard's page in a browser: above all, that no speed outstays its train."""

import pytest

from tests.desk.browsing import assert_accessible
from tests.support import EXAMPLES

expect = pytest.importorskip("playwright.sync_api").expect


def press(page, name):
    page.get_by_role("button", name=name).click()


def start(page, server, train):
    page.goto(server.url)
    press(page, train)
    expect_speed(page, 40)


def expect_speed(page, kmh):
    expect(page.locator("#speed:visible")).to_have_text(str(kmh))


def speeds_in_view(page):
    return page.get_by_text("km/h").filter(visible=True)


def test_the_speed_goes_with_a_change_and_with_the_desk(server, open_page):
    page, held = open_page(), []
    start(page, server, "101")
    page.route(server.url, lambda route: held.append(route), times=1)
    press(page, "Run round")
    press(page, "Remove: 6 Buffet")  # behind the first, and for a vehicle that it moves
    assert speeds_in_view(page).count() == 0
    held[0].continue_()
    expect_speed(page, 30)
    names = ["1 Tender", "2 Steam", "3 Coach", "4 Coach", "5 Coach"]
    expect(page.locator(".drawing .name")).to_have_text(names)
    server.stop()
    expect(page.get_by_text("No contact with the desk.").first).to_be_visible()
    assert speeds_in_view(page).count() == 0
    server.start()
    expect_speed(page, 30)


def test_a_change_in_another_tab_reaches_the_page_and_voids_the_sheet(server, open_page):
    first = open_page()
    start(first, server, "101")
    sheet, other = first.context.new_page(), first.context.new_page()
    for page in (sheet, other):
        page.goto(server.url)
    press(sheet, "Brake sheet")
    expect(sheet.get_by_text("178.0 t").first).to_be_visible()
    press(other, "Run round")
    expect_speed(first, 30)
    expect(sheet.get_by_text("no longer holds")).to_be_visible()
    assert speeds_in_view(sheet).count() == 0
    sheet.go_back()
    expect_speed(sheet, 30)


@pytest.mark.long
def test_a_train_is_built_and_mended_by_keyboard(server, page):
    page.goto(server.url)
    assert_accessible(page)
    page.get_by_role("button", name="Add Diesel").press("Enter")
    expect(page.get_by_role("button", name="Add Diesel")).to_be_focused()
    page.get_by_role("button", name="Add Hopper").press("Enter")
    expect(page.locator("#vehicles .error")).to_contain_text("load is missing")
    assert_accessible(page)
    load = page.get_by_label("Load, t")
    load.press("1")
    expect_speed(page, 40)
    page.keyboard.press("2")
    assert speeds_in_view(page).count() == 0
    expect(page.locator("#vehicles")).to_contain_text("23.0 t")
    expect(load).to_be_focused()
    page.get_by_role("button", name="Move forward: 2 Hopper").press("Enter")
    expect(page.locator(".drawing .name")).to_have_text(["1 Hopper", "2 Diesel"])
    assert page.evaluate("document.activeElement.closest('li').innerText").count("Hopper")
    page.get_by_role("button", name="All figures: 1 Hopper").press("Enter")
    page.get_by_text("Temporary limits").press("Enter")
    page.get_by_label("At most").first.fill("15")
    page.keyboard.press("Enter")
    expect_speed(page, 15)
    page.get_by_text("A limit by kilometre").press("Enter")
    for label, typed in (("From km", "4,2"), ("To km", "4+500"), ("At most", "10")):
        page.locator("#km-limits").get_by_label(label).fill(typed)
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Remove: km 4.2")).to_be_visible()
    assert_accessible(page)


@pytest.mark.long
def test_a_message_is_dropped_in_and_saved(start_server, page):
    page.goto(start_server("--rulebook", "dsb-1987").url)
    dragged = page.evaluate_handle(
        "text => { const data = new DataTransfer(); data.items.add(new File([text], 'm.xml'));"
        " return data; }",
        (EXAMPLES / "composition.xml").read_text(encoding="utf-8"),
    )
    page.dispatch_event("main", "drop", {"dataTransfer": dragged})
    page.get_by_label("Locomotive").select_option("MY")
    assert_accessible(page)
    press(page, "Put it at the front")
    page.locator("[name=origin]").select_option("Ringsted")
    page.locator("[name=destination]").select_option("Næstved")
    expect_speed(page, 90)
    with page.expect_download() as saving:
        press(page, "Save as a file")
    press(page, "New train")
    expect(page.get_by_text("Which train?")).to_be_visible()
    page.get_by_label("Choose a file").set_input_files(saving.value.path())
    expect_speed(page, 90)


@pytest.mark.long
def test_no_speed_stays_while_the_desk_hangs(server, open_page):
    page = open_page()
    start(page, server, "201")
    server.hang()
    expect(speeds_in_view(page)).to_have_count(0)


@pytest.mark.long
def test_the_page_works_without_script(server, open_page):
    page = open_page(java_script_enabled=False)
    start(page, server, "101")
    press(page, "Run round")
    expect_speed(page, 30)
