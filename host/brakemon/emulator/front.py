"""The emulator's face: the live display and keys in a terminal, or neither."""

import json
import os
import select
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from brakemon.emulator.board import EmulatedBoard
from brakemon.emulator.oled import framed
from brakemon.files.disk import write_whole

_BUTTONS = {"n": "NEXT", "i": "INFO", "o": "OK"}
_KEYS = "n NEXT   i INFO   o OK   r reset   d display   u USB   q quit"
_FRAME_S = 0.05
_FULL_SIZE = (130, 39)


def _act(board: EmulatedBoard, keys: str) -> bool:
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


def _keys() -> str | None:
    """None at the end of the input."""
    if not select.select([sys.stdin], [], [], _FRAME_S)[0]:
        return ""
    return os.read(sys.stdin.fileno(), 64).decode(errors="ignore") or None


def run_headless(board: EmulatedBoard, state: Path) -> None:
    """Keeps the picture in display.txt, and takes the keys from a pipe if there is one."""
    usb_port = board.usb_port
    print(json.dumps({"consist_port": board.consist_port, "usb_port": usb_port}), flush=True)
    listening = sys.stdin is not None and not sys.stdin.isatty()
    written = None
    while True:
        if board.usb_port != usb_port and Path(board.usb_port).exists():
            usb_port = board.usb_port
            print(f"the USB port is now {usb_port}", file=sys.stderr, flush=True)
        picture = board.oled.picture()
        if picture != written:
            write_whole(state / "display.txt", "\n".join([*framed(picture), ""]).encode())
            written = picture
        keys = _keys() if listening else None
        if keys is None:
            listening = False
            time.sleep(_FRAME_S)
        elif not _act(board, keys):
            return


@contextmanager
def _whole_terminal() -> Iterator[None]:
    import termios
    import tty

    settings = termios.tcgetattr(sys.stdin)
    tty.setcbreak(sys.stdin)
    print("\x1b[?1049h\x1b[?25l", end="")
    try:
        yield
    finally:
        print("\x1b[?25h\x1b[?1049l", end="", flush=True)
        termios.tcsetattr(sys.stdin, termios.TCSADRAIN, settings)


def run_live(board: EmulatedBoard) -> None:
    shown: list[str] = []
    with _whole_terminal():
        while (keys := _keys()) is not None and _act(board, keys):
            columns, rows = shutil.get_terminal_size()
            lines = [
                *framed(
                    board.oled.picture(), small=columns < _FULL_SIZE[0] or rows < _FULL_SIZE[1]
                ),
                f"consist line {board.consist_port}",
                f"USB {board.usb_port if board.usb_plugged else 'unplugged'}",
                _KEYS,
                "BUZZER" if board.buzzing else "",
            ]
            if lines != shown:
                print("\x1b[H" + "\x1b[K\n".join(lines) + "\x1b[J", end="", flush=True)
                shown = lines
