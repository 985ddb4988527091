"""Runs on the board, in the raw REPL, while a release is installed."""

import os
import sys
from binascii import a2b_base64, hexlify
from hashlib import sha256

import machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_FOLDER = 0x4000
_state: "dict[str, Any]" = {}


def take_watchdog() -> None:
    """A running unit's watchdog cannot be stopped, so every call here feeds it.

    If the host goes away, it restarts the board on whichever release /release names.
    """
    _state["watchdog"] = machine.WDT(timeout=8000)


def _feed() -> None:
    _state["watchdog"].feed()


def interpreter() -> tuple[tuple[int, ...], int]:
    _feed()
    return tuple(sys.implementation.version[:3]), getattr(sys.implementation, "_mpy", 0) & 0xFF


def read(path: str) -> bytes:
    _feed()
    try:
        with open(path, "rb") as file:
            return bytes(file.read(200))
    except OSError:
        return b""


def digest(path: str) -> str | None:
    _feed()
    hasher = sha256()
    try:
        with open(path, "rb") as file:
            while block := file.read(1024):
                _feed()
                hasher.update(block)
    except OSError:
        return None
    return hexlify(hasher.digest()).decode()


def listing(folder: str) -> list[str]:
    _feed()
    try:
        return [folder + "/" + name for name in os.listdir(folder)]
    except OSError:
        return []


def remove(path: str) -> None:
    _feed()
    if os.stat(path)[0] & _FOLDER:
        for inner in listing(path):
            remove(inner)
        os.rmdir(path)
    else:
        os.remove(path)


def create(path: str) -> None:
    _feed()
    names = path.split("/")
    for depth in range(2, len(names)):
        try:
            os.mkdir("/".join(names[:depth]))
        except OSError:
            pass  # it is there already, or open() will say what is wrong
    _state["file"] = open(path, "wb")


def write(encoded: bytes) -> None:
    _feed()
    _state["file"].write(a2b_base64(encoded))


def close() -> None:
    _feed()
    _state.pop("file").close()


def rename(path: str, new_path: str) -> None:
    _feed()
    os.rename(path, new_path)
