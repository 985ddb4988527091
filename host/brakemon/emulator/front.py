"""The emulator's face: the live display and keys in a terminal, or neither."""

import json
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from brakemon.emulator import keyboard
from brakemon.emulator.board import EmulatedBoard
from brakemon.emulator.cpython_board import CPythonBoard
from brakemon.emulator.oled import framed
from brakemon.errors import UserError
from brakemon.files.disk import write_whole

Board = EmulatedBoard | CPythonBoard

_BUTTONS = {"n": "NEXT", "i": "INFO", "o": "OK"}
_KEYS = "n NEXT   i INFO   o OK   r reset   d display   u USB   q quit"
_ON_CPYTHON = "On CPython, for want of MicroPython: it cannot be flashed."
_FULL_SIZE = (130, 40)


def _act(board: Board, keys: str) -> bool:
    """False on the key that quits."""
    for key in keys.lower():
        if key in _BUTTONS:
            board.press(_BUTTONS[key])
        elif key == "r":
            board.cut_power()
        elif key == "d":
            board.plug_display(not board.display_plugged)
        elif key == "u":
            board.plug_usb(not board.usb_plugged)
        elif key == "q":
            return False
    return True


def _keep_picture(path: Path, picture: bytes) -> bool:
    try:
        write_whole(path, "\n".join([*framed(picture), ""]).encode())
    except UserError as error:
        if sys.platform == "win32" and isinstance(error.__cause__, PermissionError):
            return False  # a file cannot be replaced while somebody reads it
        raise
    return True


def run_headless(board: Board, state: Path) -> None:
    """Keeps the picture in display.txt, and takes the keys from a pipe if there is one."""
    usb_port = board.usb_port
    ports = {"consist_port": board.consist_port, "usb_port": usb_port, "gnss_port": board.gnss_port}
    print(json.dumps(ports), flush=True)
    piped = keyboard.from_input() if sys.stdin and not sys.stdin.isatty() else None
    written = None
    while True:
        if board.usb_port != usb_port and Path(board.usb_port).exists():
            usb_port = board.usb_port
            print(f"the USB port is now {usb_port}", file=sys.stderr, flush=True)
        picture = board.oled.picture()
        if picture != written and _keep_picture(state / "display.txt", picture):
            written = picture
        keys = piped() if piped else None
        if keys is None:
            piped = None
            time.sleep(keyboard.FRAME_S)
        elif not _act(board, keys):
            return


@contextmanager
def _whole_terminal() -> Iterator[None]:
    print("\x1b[?1049h\x1b[?25l", end="")
    try:
        yield
    finally:
        print("\x1b[?25h\x1b[?1049l", end="", flush=True)


def run_live(board: Board) -> None:
    shown: list[str] = []
    with keyboard.from_terminal() as typed, _whole_terminal():
        while (keys := typed()) is not None and _act(board, keys):
            columns, rows = shutil.get_terminal_size()
            lines = [
                *framed(
                    board.oled.picture(), small=columns < _FULL_SIZE[0] or rows < _FULL_SIZE[1]
                ),
                f"consist line {board.consist_port}   GNSS {board.gnss_port}",
                f"USB {board.usb_port if board.usb_plugged else 'unplugged'}",
                _KEYS,
                *([_ON_CPYTHON] if isinstance(board, CPythonBoard) else []),
                "BUZZER" if board.buzzing else "",
            ]
            if lines != shown:
                print("\x1b[H" + "\x1b[K\n".join(lines) + "\x1b[J", end="", flush=True)
                shown = lines
