"""Runs an emulated board."""

import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

from brakemon.deploy.flash import Flasher, NotStarted
from brakemon.emulator.board import EmulatedBoard
from brakemon.emulator.oled import WAKE_MS
from brakemon.errors import UserError
from brakemon.jobs.flashing import release_for
from brakemon.rulebook.tables import Tables


class EmulateRequest(NamedTuple):
    tables: Tables | None = None  # to flash the board with first
    state: Path | None = None  # where its flash is kept between runs
    rename_usb: bool = False
    display_wake_ms: int = WAKE_MS


class Emulation(NamedTuple):
    board: EmulatedBoard
    state: Path


@contextmanager
def emulate(request: EmulateRequest) -> Iterator[Emulation]:
    release = release_for(request.tables) if request.tables else None
    with ExitStack() as stack:
        state = request.state or Path(stack.enter_context(tempfile.TemporaryDirectory()))
        board = stack.enter_context(
            EmulatedBoard(
                state, rename_usb=request.rename_usb, display_wake_ms=request.display_wake_ms
            )
        )
        if release:
            try:
                Flasher(board.usb_port, say=lambda text: None).flash(release)
            except NotStarted as error:
                raise UserError(str(error)) from error
        yield Emulation(board, state)
