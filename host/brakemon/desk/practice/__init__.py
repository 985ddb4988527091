"""The practice unit's page, and what its panel asks for."""

from base64 import b64encode

from flask import Blueprint, abort, render_template, request

from brakemon.desk.state import desk
from brakemon.emulator import display
from brakeunit.drivers.buttons import BUTTONS

pages = Blueprint("practice", __name__)


@pages.get("/")
def index() -> str:
    return render_template("practice/index.html")


@pages.get("/face")
def face() -> dict[str, object]:
    seen = desk().practice.rig().face()
    return {
        "picture": b64encode(seen.picture).decode(),
        "text": display.description(seen.picture),
        "speed": display.speed(seen.picture),
        "powered": seen.powered,
        "now_ms": seen.now_ms,
        "buzzer": seen.buzzer,
    }


@pages.post("/button")
def button() -> tuple[str, int]:
    """A tap is whole. After `down` the page keeps saying `hold`, and then `up`."""
    name, move = request.form.get("button", ""), request.form.get("move", "")
    if name not in BUTTONS or move not in ("tap", "down", "hold", "up"):
        abort(400)
    rig = desk().practice.rig()
    if move in ("tap", "down"):
        rig.press(name, held=move == "down")
    else:
        rig.hold(name, held=move == "hold")
    return "", 204


@pages.post("/power")
def cut_power() -> tuple[str, int]:
    desk().practice.rig().cut_power()
    return "", 204
