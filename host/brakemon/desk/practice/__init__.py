"""The practice unit's page, and what its panel asks for."""

from base64 import b64encode

from flask import Blueprint, abort, render_template, request

from brakemon.desk.state import desk
from brakemon.emulator import display
from brakemon.emulator.driving.live import PACES
from brakemon.emulator.driving.train import BRAKE, COAST, POWER
from brakemon.emulator.live_rig import LiveRig
from brakeunit.drivers.buttons import BUTTONS

_LEVERS = {"brake": BRAKE, "coast": COAST, "power": POWER}

pages = Blueprint("practice", __name__)


@pages.get("/")
def index() -> str:
    return render_template("practice/index.html", paces=PACES)


def _ride(rig: LiveRig) -> dict[str, object]:
    with rig.turn:
        controls, state, km, speed_kmh, share = rig.ride.progress()
    lever = next(name for name, lever in _LEVERS.items() if lever == controls.lever)
    return {
        "driver": controls.driver,
        "lever": lever if controls.driver else None,
        "pace": controls.pace,
        "signal": controls.has_signal,
        "state": state,
        "km": km,
        "speed_kmh": speed_kmh,
        "share": share,
    }


@pages.get("/face")
def face() -> dict[str, object]:
    rig = desk().practice.rig()
    seen = rig.face()
    return {
        "picture": b64encode(seen.picture).decode(),
        "text": display.description(seen.picture),
        "speed": display.speed(seen.picture),
        "powered": seen.powered,
        "now_ms": seen.now_ms,
        "buzzer": seen.buzzer,
        "ride": _ride(rig),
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


@pages.post("/drive")
def drive() -> tuple[str, int]:
    """One control at a time. Whoever moves the lever takes over from the driver."""
    rig = desk().practice.rig()
    with rig.turn:
        controls = rig.ride.controls
        match list(request.form.items()):
            case [("driver", "careful" | "late" as driver)]:
                rig.ride.controls = controls._replace(driver=driver)
            case [("lever", lever)] if lever in _LEVERS:
                rig.ride.controls = controls._replace(driver="hand", lever=_LEVERS[lever])
            case [("pace", pace)] if pace in map(str, PACES):
                rig.ride.controls = controls._replace(pace=int(pace))
            case [("signal", "yes" | "no" as signal)]:
                rig.ride.controls = controls._replace(has_signal=signal == "yes")
            case [("end", "yes")]:
                rig.end_ride()
            case _:
                abort(400)
    return "", 204


@pages.post("/power")
def cut_power() -> tuple[str, int]:
    desk().practice.rig().cut_power()
    return "", 204
