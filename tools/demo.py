"""The demo: build an image, flash an emulated board, send a train, print the display.

First with the made-up railway of brakemon new, then with DSB's tables of 1987. Last comes a
simulated ride past the made-up railway's swing bridge.
"""

import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import chdir, closing
from pathlib import Path
from typing import NamedTuple

from brakemon.emulator import display, interpreter
from brakemon.emulator.driving.on_rig import RigRide
from brakemon.emulator.oled import framed
from brakemon.emulator.rig import Rig
from brakemon.jobs import emulation, sending
from brakemon.jobs.choices import ConsistChoice, RouteChoice, TrainRequest
from brakemon.jobs.rulebooks import open_rulebook
from brakemon.link.sender import Sender

INTERCITY = Path(__file__).resolve().parent.parent / "examples" / "intercity.csv"


class Run(NamedTuple):
    image: str
    train: str | Path  # a stored train's name, or a list
    origin: str
    destination: str


OURS = Run("ours.bin", "101", "Harbour", "Lakeside")


def _brakemon(*arguments: str) -> None:
    print("\n$ brakemon", shlex.join(arguments), flush=True)
    subprocess.run([sys.executable, "-m", "brakemon", *arguments], check=True)


def _runs() -> Iterator[Run]:
    _brakemon("new", "ours.xlsx")
    _brakemon("build", "ours.xlsx", "-o", "ours.bin")
    yield OURS
    _brakemon("build", "dsb-1987", "-o", "dsb-1987.bin")
    yield Run("dsb-1987.bin", INTERCITY, "Nyborg", "Svendborg")


def on_micropython(state: Path, run: Run) -> bytes:
    print("\nStarting a blank emulated board on MicroPython.")
    train = [str(run.train)] if isinstance(run.train, Path) else ["--train", run.train]
    route = ["--from", run.origin, "--to", run.destination]
    with emulation.emulate(emulation.EmulateRequest(state=state)) as (board, _):
        _brakemon("flash", "--port", board.usb_port, "--rulebook", run.image)
        _brakemon("send", *train, "--port", board.consist_port, "--rulebook", run.image, *route)
        return board.oled.picture()


def _rig_with(state: Path, run: Run) -> tuple[Rig, int | None]:
    rig = Rig(state, open_rulebook(run.image).tables.data)
    unit = sending.contact(Sender(rig.consist_port, "the rig"), run.image)
    listed = isinstance(run.train, Path)
    consist = (
        ConsistChoice([Path(run.train)]) if listed else ConsistChoice([], train=str(run.train))
    )
    train = TrainRequest(consist, RouteChoice(run.origin, run.destination))
    return rig, sending.send(unit, sending.SendRequest(train)).shown.allowed_kmh


def on_cpython(state: Path, run: Run) -> bytes:
    print("\nThis platform has no native MicroPython: the same firmware logic runs on CPython.")
    rig, allowed_kmh = _rig_with(state, run)
    with closing(rig):
        print(f"The unit shows {allowed_kmh} km/h")
        return rig.board.oled.picture()


def past_the_bridge(state: Path) -> Iterator[tuple[str, bytes]]:
    """On the rig, whose clock can be hurried: a board would take three minutes."""
    rig, _ = _rig_with(state, OURS)
    with closing(rig):
        rig.press("OK")
        ride = RigRide(rig, "late")

        def alerts(alert: str) -> bool:
            view = rig.view()
            return view is not None and view.alert == alert

        def seen(what: str) -> tuple[str, bytes]:
            picture, train = rig.board.oled.picture(), ride.train
            where = f"at km {train.at_m / 1000:.2f} and {train.speed_kmh:.0f} km/h"
            return f"{what}, {where}, the limit is {display.speed(picture)} km/h:", picture

        ride.run_until(lambda: alerts("approach"))
        yield seen("On the approach")
        ride.run_until(lambda: alerts("warning"))
        yield seen("As the buzzer warns")
        ride.run_to(700)
        yield seen("On the bridge")
        ride.run_to(1_000)
        yield seen("When the rear has left it")


def main() -> None:
    on_board = on_micropython if interpreter.available() else on_cpython
    small = shutil.get_terminal_size((130, 40)).columns < 130
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        for run in _runs():
            picture = on_board(Path(tempfile.mkdtemp(dir=scratch)), run)
            print("\nThe display, decoded from the bytes on its I2C bus:")
            print("\n".join(framed(picture, small=small)))
        print("\nTrain 101 leaves Harbour with a GNSS receiver, and a driver who brakes late.")
        print("The swing bridge, from km 0.6 to 0.8, allows 15 km/h.")
        for caption, picture in past_the_bridge(Path(tempfile.mkdtemp(dir=scratch))):
            print("", caption, *framed(picture, small=small), sep="\n")


if __name__ == "__main__":
    main()
