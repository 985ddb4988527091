"""Each running emulator leaves a note of its ports, as no list of serial ports shows them."""

import json
import os
import secrets
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_cache_path

from brakemon.emulator.locks import lock
from brakemon.emulator.usb import emulated_ports

_MOST_BYTES = 4096


class Note(NamedTuple):
    consist_port: str
    usb_port: str
    can_be_flashed: bool


def _folder() -> Path:
    chosen = os.environ.get("BRAKEMON_EMULATOR_NOTES")
    return Path(chosen or user_cache_path("brakemon", False) / "emulators")


@contextmanager
def left(note: Note) -> Iterator[None]:
    """Where no note can be left, the emulator runs all the same, and its ports can be named."""
    path = _folder() / f"{secrets.token_hex(8)}.json"
    with ExitStack() as stack:
        with suppress(OSError):
            path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            path.touch(exist_ok=False)
            stack.callback(_remove, path)
            lock(stack.enter_context(path.open("rb")))
            path.write_text(json.dumps(note._asdict()), encoding="utf-8")
        yield


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _read(path: Path) -> Note | None:
    """A killed emulator's note has lost its lock, and its ports may be another program's now."""
    with path.open("rb") as file:
        note = Note(**json.loads(file.read(_MOST_BYTES)))
        is_stale = lock(file, shared=True)
    if is_stale:
        _remove(path)
        return None
    renamed = emulated_ports(note.usb_port)
    return note._replace(usb_port=renamed[0].device) if renamed else note


def running() -> list[Note]:
    notes = []
    for path in sorted(_folder().glob("*.json")):
        with suppress(OSError, ValueError, TypeError, RecursionError):  # half written, or gone
            if path.is_file() and (note := _read(path)):
                notes.append(note)
    return notes
