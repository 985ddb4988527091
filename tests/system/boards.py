"""Helpers for tests on an emulated board."""

import time

from brakemon.emulator import display
from brakemon.link.console import Console
from brakemon.link.port import NoContact, open_port
from tests.support import EXAMPLES

INTERCITY = (EXAMPLES / "intercity.csv", "--from", "Nyborg", "--to", "Fredericia")


def eventually(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.05)
    return result


def ask(board, command):
    with open_port(board.usb_port) as port:
        return "\n".join(Console(port, "USB", 10).ask(command))


def await_status(board):
    def status():
        try:
            with open_port(board.usb_port) as port:
                return Console(port, "USB", 1).status()
        except NoContact:
            return None

    return eventually(status)


def shows(board, speed):
    return eventually(lambda: display.speed(board.oled.picture()) == speed)


def says(board, text):
    return eventually(lambda: text in display.text(board.oled.picture()))
