"""The practice unit's page. The speeds are those of tests/scenarios/out-and-back.txt."""

import json
import mimetypes
import re
import subprocess
from urllib.request import urlopen

import pytest

from brakemon.desk.app import create_app
from brakemon.desk.state import Desk
from brakemon.emulator import display
from tests.desk.browsing import BOTH_WIDTHS, LAPTOP, PHONE, assert_accessible, expect
from tests.support import ROOT
from tests.system import elsewhere
from tests.system.boards import eventually

TRAIN_101 = ("INFO", "OK", "OK", "OK", "OK", "OK")
READ_CANVAS = """canvas => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, 128, 64);
    return Array.from({ length: 128 * 64 }, (_, at) => data[4 * at + 3] > 0);
}"""
SPY_ON_SOUND = """
    window.levels = [];
    const set = AudioParam.prototype.setTargetAtTime;
    AudioParam.prototype.setTargetAtTime = function (level, ...rest) {
        levels.push(level);
        window.hasFlashed ||= !!document.querySelector(".buzzing");
        return set.call(this, level, ...rest);
    };
"""


class Panel:
    def __init__(self, page, server):
        self.page = page
        self.canvas = page.locator("practice-unit canvas")
        page.goto(server.url + "practice/")
        self.says("NO SPEED")

    def key(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def says(self, text):
        expect(self.canvas).to_have_attribute("aria-label", re.compile(text))

    def picture(self):
        """From the pixels that the browser has drawn."""
        lit = self.canvas.evaluate(READ_CANVAS)
        return bytes(
            sum(lit[(8 * page + bit) * 128 + x] << bit for bit in range(8))
            for page in range(8)
            for x in range(128)
        )

    def take_train(self):
        for name in TRAIN_101:
            self.page.keyboard.press(name[0].lower())
        self.says("^50 km/h")


@BOTH_WIDTHS
def test_a_train_by_the_buttons_and_darkness_when_the_desk_has_gone(width, server, open_page):
    page = open_page(width)
    panel = Panel(page, server)
    for name in TRAIN_101:
        panel.key(name).tap() if width == PHONE else panel.key(name).click()
    panel.says("^50 km/h\nHarbour")
    assert display.speed(panel.picture()) == 50
    assert panel.canvas.bounding_box()["width"] % 128 == 0
    expect(page.get_by_text("Not for use on a train")).to_be_visible()
    server.stop()
    panel.says("No contact")
    assert panel.picture() == bytes(1024)


@pytest.mark.long
def test_a_desk_that_hangs_leaves_no_picture_and_one_that_returns_is_shown(server, open_page):
    panel = Panel(open_page(LAPTOP), server)
    panel.take_train()
    server.hang()
    panel.says("No contact")
    assert panel.picture() == bytes(1024)
    server.stop()
    server.start()
    panel.says("NO SPEED")


@pytest.mark.long
def test_a_power_cut(server, open_page):
    panel = Panel(open_page(LAPTOP), server)
    panel.take_train()
    panel.key("Cut the power").click()
    panel.says("NO SPEED\nRestarted")
    panel.key("OK").dispatch_event("click")  # as a screen reader does
    panel.says("^50 km/h")
    assert_accessible(panel.page)


@pytest.mark.long
@pytest.mark.parametrize("by", ["mouse", "touch", "Space", "Enter", "n"])
def test_next_repeats_while_it_is_held_and_is_never_left_down(by, server, open_page):
    page = open_page(PHONE if by == "touch" else LAPTOP)
    panel, moves = Panel(page, server), []
    page.on("request", lambda request: request.post_data and moves.append(request.post_data))
    panel.key("INFO").click()
    panel.key("OK").click()
    panel.says("→101")
    panel.key("NEXT").focus()
    box = panel.key("NEXT").bounding_box()
    point = {"x": box["x"] + 30, "y": box["y"] + 20}
    touch = page.context.new_cdp_session(page)
    if by == "touch":
        touch.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [point]})
    elif by == "mouse":
        page.mouse.move(**point)
        page.mouse.down()
    else:
        page.keyboard.down(by)
    panel.says("→[23]01")  # beyond 103, which one press reaches
    with page.expect_request(lambda request: request.post_data == "button=NEXT&move=up"):
        if by == "touch":
            touch.send("Input.dispatchTouchEvent", {"type": "touchCancel", "touchPoints": []})
        elif by == "mouse":
            page.mouse.move(0, 0)
        elif by == "n":
            page.evaluate("window.dispatchEvent(new Event('blur'))")
        else:
            page.keyboard.up(by)
    with page.expect_request(lambda request: request.post_data == "button=INFO&move=up"):
        page.keyboard.press("i")
    presses = [move for move in moves if move.endswith(("down", "tap"))]
    assert presses == [f"button={name}&move=down" for name in ("INFO", "OK", "NEXT", "INFO")]
    expect(page.locator(".down")).to_have_count(0)


@pytest.mark.long
def test_the_buzzer_is_heard_unless_it_is_muted_and_is_seen_either_way(server, open_page):
    page = open_page(LAPTOP)
    page.add_init_script(SPY_ON_SOUND)
    panel = Panel(page, server)
    panel.take_train()
    eventually(lambda: page.evaluate("levels.some(level => level > 0)"))
    page.get_by_label("Sound").uncheck()
    expect(page.locator(".buzzing")).to_have_count(0)
    page.reload()
    expect(page.get_by_label("Sound")).not_to_be_checked()
    page.keyboard.press("n")
    page.keyboard.press("n")
    eventually(lambda: page.evaluate("window.hasFlashed"))
    panel.says("^40 km/h")
    assert set(page.evaluate("levels")) == {0}


@pytest.mark.parametrize(
    "form", [{}, {"button": "RESET", "move": "tap"}, {"button": "OK", "move": "stick"}]
)
def test_only_its_buttons_can_be_pressed(form, tmp_path):
    client = create_app(Desk(tmp_path)).test_client()
    assert client.post("/practice/button", data=form).status_code == 400


def test_a_script_is_served_as_one_whatever_the_windows_registry_says(tmp_path):
    mimetypes.add_type("text/plain", ".js")
    with create_app(Desk(tmp_path)).test_client().get("/static/practice.js") as answer:
        assert answer.mimetype == "text/javascript"


def test_the_desk_and_its_practice_unit_need_nothing_that_windows_lacks(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    options = ("--no-browser", "--port", 0, "--state", tmp_path)
    command = elsewhere.command("windows", "desk", *options)
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, encoding="utf-8") as desk:
        try:
            url = desk.stdout.readline().strip()
            for path in ("", "practice/", "office/"):
                with urlopen(url + path) as answer:
                    assert b"Mill Valley" in answer.read()
            with urlopen(url + "practice/face") as answer:
                assert "NO SPEED" in json.load(answer)["text"]
        finally:
            desk.kill()
