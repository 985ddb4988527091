"""Driving the practice unit's train, on the starter railway."""

import re

import pytest

from brakemon.desk.app import create_app
from brakemon.desk.state import Desk
from tests.desk.browsing import LAPTOP, PHONE, assert_accessible, expect
from tests.desk.test_practice import Panel
from tests.support import short_and_long

NOTE_SPEEDS = """unit => {
    window.speeds = [];
    const note = () => speeds.at(-1) === unit.dataset.speed || speeds.push(unit.dataset.speed);
    new MutationObserver(note).observe(unit, { attributeFilter: ["data-speed"] });
}"""


def reads(page, text):
    expect(page.locator(".driving-state")).to_contain_text(re.compile(text))


@pytest.mark.long
def test_a_late_driver_passes_the_bridge_on_a_phone(server, open_page):
    page = open_page(PHONE)
    panel = Panel(page, server)
    panel.key("Late driver").tap()
    reads(page, "Take a train first")
    panel.take_train()
    page.locator("practice-unit").evaluate(NOTE_SPEEDS)
    panel.key("×20").tap()
    reads(page, "km [1-9]")
    assert page.evaluate("speeds.join(' ')").endswith("15 50")
    expect(panel.key("Late driver")).to_have_attribute("aria-pressed", "true")
    panel.canvas.evaluate("canvas => canvas.scrollIntoView()")
    expect(panel.key("×20")).to_be_in_viewport(ratio=1)


@pytest.mark.long
def test_by_keyboard_with_a_lost_signal_and_to_the_end_of_the_ride(server, open_page):
    page = open_page(LAPTOP)
    panel = Panel(page, server)
    panel.take_train()
    panel.key("×5").press("Enter")
    page.keyboard.press("p")
    reads(page, r"· [1-9]\d km/h")
    panel.says("BRAKE NOW")
    page.keyboard.press("b")
    reads(page, "· 0 km/h")
    page.get_by_label("GNSS signal").press("Space")
    panel.says("Coasting")
    assert_accessible(page)
    panel.key("End the ride").press("Enter")
    panel.says("Restarted")
    reads(page, "Choose a driver")
    expect(page.get_by_label("GNSS signal")).to_be_checked()


@short_and_long("words", ("DA", "Træk"), ("DE", "Fahren"))
def test_the_controls_fit_a_phone_in_each_language(server, open_page, words):
    language, power = words
    page = open_page(PHONE)
    panel = Panel(page, server)
    panel.take_train()
    page.locator(".languages button", has_text=language).tap()
    panel.key(power).tap()
    reads(page, r"· [1-9]\d* km/h")
    assert_accessible(page)


@pytest.mark.parametrize("form", [{}, {"pace": "1000"}, {"lever": "up"}, {"driver": "hand"}])
def test_only_its_controls_can_be_moved(form, tmp_path):
    desk = Desk(tmp_path)
    assert create_app(desk).test_client().post("/practice/drive", data=form).status_code == 400
    desk.practice.close()
