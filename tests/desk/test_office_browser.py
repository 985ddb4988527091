"""The office, as the technical officer uses it."""

import json
import subprocess
import sys

import pytest

from tests.desk.browsing import LAPTOP, PHONE, assert_accessible, expect
from tests.desk.office import workbook

DROP = """([name, bytes]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    const drop = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
    document.querySelector(".drop").dispatchEvent(drop);
}"""


def tap(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def settled(page):
    expect(page.locator("[data-busy]")).to_have_count(0, timeout=120_000)
    return page


@pytest.fixture
def emulator():
    command = [sys.executable, "-m", "brakemon", "emulate", "--headless", "--rename-usb"]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as process:
        yield json.loads(process.stdout.readline())
        process.terminate()


@pytest.mark.parametrize("width", [PHONE, pytest.param(LAPTOP, marks=pytest.mark.long)])
def test_from_a_faulty_workbook_to_its_raised_speeds(open_page, server, tmp_path, width):
    page, file = open_page(width), tmp_path / "ours.xlsx"
    page.goto(server.url + "office/")
    tap(page, "Open your own", "link")
    file.write_bytes(workbook(line={40: "fast"}))
    page.get_by_label("Drop files here").set_input_files(file)
    tap(page, "Open and use")
    expect(page.get_by_role("alert")).to_contain_text("sheet line: row 8, column line_kmh")
    page.wait_for_load_state()
    page.evaluate(DROP, ["ours.xlsx", list(workbook(line={40: 50}))])
    expect(page.get_by_text("The check is passed.")).to_be_visible()
    expect(page.get_by_role("img", name="Line profile")).to_contain_text("Lakeside")
    assert_accessible(settled(page))
    tap(page, "Compare with the edition before", "link")
    expect(page.locator("#changes li").first).to_contain_text("40 km/h → 50 km/h")


@pytest.mark.long
def test_an_emulated_unit_is_flashed_tested_and_read(open_page, server, emulator):
    page = open_page()

    def ask(button):
        page.reload()  # the port has a new name after each reset
        page.get_by_label("Emulated unit").check()
        with page.expect_navigation():
            tap(page, button)
        return page.locator(".visit").first

    page.goto(server.url + "office/unit")
    visit = ask("Flash the unit")
    page.reload()
    expect(visit).to_contain_text("Under way")
    settled(page)
    expect(visit).to_contain_text("now runs firmware")
    expect(visit).to_contain_text("mill-valley")
    expect(ask("What would change?")).to_contain_text("up to date")
    expect(ask("Self-test").get_by_text("OK", exact=True)).to_have_count(5)
    expect(ask("Journal")).to_contain_text("with mill-valley")
    with page.expect_download() as download:
        tap(page, "Save the journal", "link")
    assert "with mill-valley" in download.value.path().read_text(encoding="utf-8")
    page.goto(server.url + "office/open")
    page.locator("[value=rohj-1944]").click()
    tap(page, "Unit", "link")
    page.wait_for_url("**/unit")
    expect(ask("Flash the unit")).to_contain_text("with rohj-1944", timeout=120_000)
    settled(page).reload()
    page.get_by_label("Emulated unit").check()
    page.get_by_text("Undo the last flash").click()
    tap(page, "Go back one release")
    expect(visit).to_contain_text("with mill-valley", timeout=120_000)


@pytest.mark.long
@pytest.mark.parametrize(("language", "scheme"), [("en", "light"), ("da", "dark"), ("de", "light")])
def test_every_page_of_the_office_is_accessible(page, server, language, scheme):
    page.context.add_cookies([{"name": "language", "value": language, "url": server.url}])
    page.emulate_media(color_scheme=scheme)
    page.goto(server.url + "office/unit")
    page.locator("[value=practice]").check()
    expect(page.locator("[value=flash]")).to_be_disabled()
    for action in ("selftest", "journal"):
        with page.expect_navigation():
            page.locator(f"[value={action}]").click()
        assert_accessible(settled(page))
    for path in ("", "phones", "compare", "open"):
        page.goto(f"{server.url}office/{path}")
        assert_accessible(settled(page))
    page.locator("[value=rohj-1944]").click()
    page.wait_for_url("**/office/")
    assert_accessible(settled(page))
    page.goto(server.url + "office/compare")
    assert_accessible(settled(page))
