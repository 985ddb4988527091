"""The demo: build an image, flash a blank emulated board, send a train, print the display."""

import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from brakecore.rules.train import ORDINARY
from brakemon.consist.read import read_consist
from brakemon.emulator import interpreter
from brakemon.emulator.board import EmulatedBoard
from brakemon.emulator.oled import framed
from brakemon.emulator.rig import Rig
from brakemon.link.sender import Sender, train_contents
from brakemon.rulebook.tables import open_tables
from brakemon.sheet.routes import Network

RULEBOOK, TRAIN, ORIGIN, DESTINATION = "dsb-1987", "examples/intercity.csv", "Nyborg", "Svendborg"


def _brakemon(*arguments: str) -> None:
    print("\n$ brakemon", shlex.join(arguments), flush=True)
    subprocess.run([sys.executable, "-m", "brakemon", *arguments], check=True)


def on_micropython(scratch: Path, image: str) -> bytes:
    print("\nStarting a blank emulated board on MicroPython.")
    with EmulatedBoard(scratch) as board:
        _brakemon("flash", "--port", board.usb_port, "--rulebook", image)
        _brakemon(
            "send", TRAIN, "--port", board.consist_port, "--from", ORIGIN, "--to", DESTINATION
        )
        return board.oled.picture()


def on_cpython(scratch: Path, image: str) -> bytes:
    print("\nThis platform has no native MicroPython: the same firmware logic runs on CPython.")
    tables = open_tables(image)
    rig = Rig(scratch, tables.data)
    vehicles = read_consist(tables.image, [Path(TRAIN)]).vehicles
    legs = Network(tables.image).route(ORIGIN, DESTINATION).legs
    contents = train_contents(RULEBOOK, vehicles, legs, ORDINARY)
    shown = Sender(rig.consist_port, "the rig").send(contents, tables.image.checksum)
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
