"""Runs an emulated board."""

import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

from brakemon.deploy.flash import Flasher, NotStarted
from brakemon.emulator import interpreter, notes
from brakemon.emulator.board import EmulatedBoard
from brakemon.emulator.cpython_board import LIMITS, CPythonBoard
from brakemon.emulator.oled import WAKE_MS
from brakemon.errors import UserError
from brakemon.jobs.flashing import check_sound, release_for
from brakemon.rulebook.tables import Tables


class EmulateRequest(NamedTuple):
    tables: Tables | None = None  # to flash the board with first
    state: Path | None = None  # where its flash is kept between runs
    rename_usb: bool = False
    display_wake_ms: int = WAKE_MS


class Emulation(NamedTuple):
    board: EmulatedBoard | CPythonBoard
    state: Path


def limits() -> str | None:
    """What the emulator cannot do on this platform, if anything."""
    return None if interpreter.available() else LIMITS


@contextmanager
def _on_micropython(request: EmulateRequest, state: Path) -> Iterator[EmulatedBoard]:
    release = release_for(request.tables) if request.tables else None
    with EmulatedBoard(
        state, rename_usb=request.rename_usb, display_wake_ms=request.display_wake_ms
    ) as board:
        if release:
            try:
                Flasher(board.usb_port, say=lambda text: None).flash(release)
            except NotStarted as error:
                raise UserError(str(error)) from error
        yield board


def _on_cpython(request: EmulateRequest, state: Path) -> CPythonBoard:
    if request.rename_usb:
        raise UserError(f"{LIMITS}; nor can it rename its USB port")
    if request.tables:
        check_sound(request.tables)
    image = request.tables.data if request.tables else None
    return CPythonBoard(state, image, request.display_wake_ms)


@contextmanager
def emulate(request: EmulateRequest) -> Iterator[Emulation]:
    is_native = interpreter.available()
    with ExitStack() as stack:
        state = request.state or Path(
            stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        )
        board: EmulatedBoard | CPythonBoard
        if is_native:
            board = stack.enter_context(_on_micropython(request, state))
        else:
            board = stack.enter_context(_on_cpython(request, state))
        with notes.left(notes.Note(board.consist_port, board.usb_port, is_native)):
            yield Emulation(board, state)
