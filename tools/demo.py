"""The demo: build an image, flash a blank emulated board, send a train, print the display."""

import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from brakemon.emulator import interpreter
from brakemon.emulator.oled import framed
from brakemon.emulator.rig import Rig
from brakemon.jobs import emulation, sending
from brakemon.jobs.choices import (
    ConsistChoice,
    RouteChoice,
    TrainRequest,
)
from brakemon.jobs.rulebooks import open_rulebook
from brakemon.link.sender import Sender

RULEBOOK, TRAIN, ORIGIN, DESTINATION = "dsb-1987", "examples/intercity.csv", "Nyborg", "Svendborg"


def _brakemon(*arguments: str) -> None:
    print("\n$ brakemon", shlex.join(arguments), flush=True)
    subprocess.run([sys.executable, "-m", "brakemon", *arguments], check=True)


def on_micropython(scratch: Path, image: str) -> bytes:
    print("\nStarting a blank emulated board on MicroPython.")
    with emulation.emulate(emulation.EmulateRequest(state=scratch)) as (board, _):
        _brakemon("flash", "--port", board.usb_port, "--rulebook", image)
        _brakemon(
            "send", TRAIN, "--port", board.consist_port, "--from", ORIGIN, "--to", DESTINATION
        )
        return board.oled.picture()


def on_cpython(scratch: Path, image: str) -> bytes:
    print("\nThis platform has no native MicroPython: the same firmware logic runs on CPython.")
    rig = Rig(scratch, open_rulebook(image).tables.data)
    unit = sending.contact(Sender(rig.consist_port, "the rig"), image)
    train = TrainRequest(ConsistChoice([Path(TRAIN)]), RouteChoice(ORIGIN, DESTINATION))
    shown = sending.send(unit, sending.SendRequest(train)).shown
    print(f"The unit shows {shown.allowed_kmh} km/h")
    return rig.board.oled.picture()


def main() -> None:
    os.chdir(Path(__file__).resolve().parent.parent)
    with tempfile.TemporaryDirectory() as scratch:
        image = str(Path(scratch) / f"{RULEBOOK}.bin")
        _brakemon("build", RULEBOOK, "-o", image)
        run = on_micropython if interpreter.available() else on_cpython
        picture = run(Path(scratch), image)
    print("\nThe display, decoded from the bytes on its I2C bus:")
    print("\n".join(framed(picture, small=shutil.get_terminal_size((130, 40)).columns < 130)))


if __name__ == "__main__":
    main()
