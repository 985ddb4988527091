"""The demo: build an image, flash an emulated board, send a train, print the display.

First with the made-up railway of brakemon new, then with DSB's tables of 1987.
"""

import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import chdir
from pathlib import Path
from typing import NamedTuple

from brakemon.emulator import interpreter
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


def _brakemon(*arguments: str) -> None:
    print("\n$ brakemon", shlex.join(arguments), flush=True)
    subprocess.run([sys.executable, "-m", "brakemon", *arguments], check=True)


def _runs() -> Iterator[Run]:
    _brakemon("new", "ours.xlsx")
    _brakemon("build", "ours.xlsx", "-o", "ours.bin")
    yield Run("ours.bin", "101", "Harbour", "Lakeside")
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


def on_cpython(state: Path, run: Run) -> bytes:
    print("\nThis platform has no native MicroPython: the same firmware logic runs on CPython.")
    rig = Rig(state, open_rulebook(run.image).tables.data)
    unit = sending.contact(Sender(rig.consist_port, "the rig"), run.image)
    listed = isinstance(run.train, Path)
    consist = (
        ConsistChoice([Path(run.train)]) if listed else ConsistChoice([], train=str(run.train))
    )
    train = TrainRequest(consist, RouteChoice(run.origin, run.destination))
    shown = sending.send(unit, sending.SendRequest(train)).shown
    print(f"The unit shows {shown.allowed_kmh} km/h")
    return rig.board.oled.picture()


def main() -> None:
    on_board = on_micropython if interpreter.available() else on_cpython
    small = shutil.get_terminal_size((130, 40)).columns < 130
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        for run in _runs():
            picture = on_board(Path(tempfile.mkdtemp(dir=scratch)), run)
            print("\nThe display, decoded from the bytes on its I2C bus:")
            print("\n".join(framed(picture, small=small)))


if __name__ == "__main__":
    main()
