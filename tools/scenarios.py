"""Plays the scripts in tests/scenarios on the rig. Run by itself, it redraws docs/screens.

A script has one step a line:

    rulebook R [LANGUAGE]           start a unit with these tables
    send FILE FROM TO [OPTION...]   as "brakemon send", with --la, --la-km and --heartbeat
                                    A FILE with no slash is one of the rulebook's trains
    cut FILE FROM TO [OPTION...]    the same without the last frame
    press BUTTON[*COUNT]...
    hold STEPS                      keep NEXT down for so many steps; it counts as one press
    key DIGITS...                   for each digit, hold NEXT for so many steps, and press OK
    presses COUNT                   so many since the last such line, or the script fails
    shows KMH                       the same for the speed, which may be "none"
    wait SECONDS                    "skip" does the same in one leap
    ride DRIVER KM                  drive on until the front is so far along the route
    ride DRIVER until TEXT          or until the firmware has that alert, position or heading
    ride DRIVER for SECONDS         the drivers are careful, late, power, coast, brake and back
    signal on|off                   whether the receiver has a fix
    reset | damage | maintenance | crash
    picture NAME
"""

import argparse
import io
import shlex
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from PIL import Image as Picture

from brakecore.image.reader import Image
from brakecore.link.transaction import compose
from brakemon.emulator.driving.on_rig import RigRide
from brakemon.emulator.driving.train import BRAKE, COAST, POWER
from brakemon.emulator.rig import Rig
from brakemon.jobs import sending
from brakemon.jobs.choices import (
    ConsistChoice,
    RouteChoice,
    TrainRequest,
)
from brakemon.jobs.rulebooks import open_tables
from brakemon.link.console import Console
from brakemon.link.sender import Sender
from brakemon.rulebook.image.build import build
from brakemon.rulebook.tables import Tables
from brakemon.sheet.km_limits import metre
from brakeunit.drivers.ssd1306 import PAGES, WIDTH

ROOT = Path(__file__).resolve().parent.parent
_LEVERS = {"power": POWER, "coast": COAST, "brake": BRAKE}
_SETTING_BACK_M_S = 3
SCRIPTS = sorted((ROOT / "tests" / "scenarios").glob("*.txt"))
SCREENS = ROOT / "docs" / "screens"
_SCALE = 3
_MARGIN = 3


def render(memory: bytes) -> Picture.Image:
    picture = Picture.new("1", (WIDTH + 2 * _MARGIN, PAGES * 8 + 2 * _MARGIN))
    for y in range(PAGES * 8):
        for x in range(WIDTH):
            picture.putpixel(
                (x + _MARGIN, y + _MARGIN), 255 * (memory[y // 8 * WIDTH + x] >> y % 8 & 1)
            )
    return picture.resize(
        (picture.width * _SCALE, picture.height * _SCALE), Picture.Resampling.NEAREST
    )


def _request(arguments: list[str]) -> sending.SendRequest:
    file, origin, destination, *rest = arguments
    parser = argparse.ArgumentParser("send")
    parser.add_argument("--la", nargs=3, action="append", default=[])
    parser.add_argument("--la-km", nargs=3, action="append", default=[])
    parser.add_argument("--heartbeat", type=int)
    options = parser.parse_args(rest)
    limits = [(one, other, int(kmh)) for one, other, kmh in options.la]
    by_km = [(metre(one), metre(other), int(kmh)) for one, other, kmh in options.la_km]
    route = RouteChoice(origin, destination, temporary_limits=limits, km_limits=by_km)
    consist = ConsistChoice([ROOT / file]) if "/" in file else ConsistChoice([], train=file)
    return sending.SendRequest(TrainRequest(consist, route), options.heartbeat)


def _send(rig: Rig, tables: Tables, arguments: list[str], whole: bool) -> None:
    _, contents = sending.prepare(tables, _request(arguments))
    sender = Sender(rig.consist_port, "the rig")
    if whole:
        sender.send(contents, tables.image.checksum)
    else:
        rig.consist_port.write(b"\n".join(compose(sender.hello().next_id, contents)[:-1]) + b"\n")
        rig.run(200)


def _act(rig: Rig, tables: Tables, step: str, arguments: list[str]) -> None:
    if step in ("send", "cut"):
        _send(rig, tables, arguments, whole=step == "send")
    elif step == "press":
        for button, _, count in (argument.partition("*") for argument in arguments):
            rig.press(*[button] * int(count or 1))
    elif step == "hold":
        rig.hold_next(int(arguments[0]))
    elif step == "key":
        rig.key("".join(arguments))
    elif step == "presses":
        assert rig.presses == int(arguments[0]), f"{rig.presses} presses, not {arguments[0]}"
        rig.presses = 0
    elif step == "shows":
        shown = Console(rig.usb_port, "the rig").status()["allowed_kmh"] or "none"
        assert str(shown) == arguments[0], f"the unit shows {shown}, not {arguments[0]}"
    elif step in ("wait", "skip"):
        (rig.run if step == "wait" else rig.skip)(round(float(arguments[0]) * 1000))
    elif step == "damage":
        rig.tables_path.write_bytes(
            tables.data[:100] + bytes([tables.data[100] ^ 1]) + tables.data[101:]
        )
    elif step == "crash":
        rig.crash(RuntimeError("a scripted fault"))
    else:
        {"reset": rig.reset, "maintenance": rig.supervisor.stop_for_maintenance}[step]()


def drive(ride: RigRide, driver: str) -> None:
    """Hands the train to a driver, or sets its lever."""
    ride.drive.driver = "hand" if driver in _LEVERS else driver
    ride.train.lever = _LEVERS.get(driver, COAST)


def set_back(ride: RigRide, seconds: float) -> None:
    """From a stand, and slowly. The simulated train itself only runs forwards."""
    drive(ride, "brake")
    for _ in range(round(seconds * 10)):
        ride.train.at_m -= _SETTING_BACK_M_S / 10
        ride.run(0.001)


def _ride(rig: Rig, ride: RigRide, arguments: list[str]) -> None:
    def states() -> tuple[str, ...]:
        view = rig.view()
        return (view.alert, view.ride.position, view.ride.heading) if view and view.ride else ()

    driver, *how, end = arguments
    if driver == "back":
        set_back(ride, float(end))
        return
    drive(ride, driver)
    if how == ["until"]:
        ride.run_until(lambda: end in states())
    elif how == ["for"]:
        ride.run(float(end))
    else:
        ride.run_to(metre(end))


def in_language(tables: Tables, language: str) -> Tables:
    assert tables.source is not None
    source = replace(tables.source, language=language)
    data = build(source)
    return Tables(data, Image(io.BytesIO(data)), source)


def play(script: Path, folder: Path, language: str = "") -> Iterator[tuple[str, Picture.Image]]:
    """A language that is given replaces the script's own."""
    (_, name, *spoken), *steps = filter(
        None,
        (
            shlex.split(line, comments=True)
            for line in script.read_text(encoding="utf-8").splitlines()
        ),
    )
    tables = open_tables(str(ROOT / name) if "/" in name else name)
    if language or spoken:
        tables = in_language(tables, language or spoken[0])
    rig = Rig(folder, tables.data)
    ride = None
    for step, *arguments in steps:
        if step == "picture":
            yield arguments[0], render(rig.board.oled.picture())
        elif step == "ride":
            ride = ride or RigRide(rig)
            _ride(rig, ride, arguments)
        elif step == "signal" and ride:
            ride.drive.has_signal = arguments == ["on"]
        else:
            _act(rig, tables, step, arguments)


def main() -> None:
    for old in SCREENS.glob("*.png"):
        old.unlink()
    for script in SCRIPTS:
        with tempfile.TemporaryDirectory() as folder:
            for name, picture in play(script, Path(folder)):
                picture.save(SCREENS / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()
