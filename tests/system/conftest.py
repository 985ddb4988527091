import shutil

import pytest

from brakemon.deploy.flash import Flasher
from brakemon.deploy.release import make_release
from brakemon.emulator.board import EmulatedBoard
from tests.support import tables
from tests.system.boards import await_status


@pytest.fixture
def blank(tmp_path):
    with EmulatedBoard(tmp_path / "board") as board:
        yield board


@pytest.fixture(scope="session")
def flashed_state(tmp_path_factory):
    state = tmp_path_factory.mktemp("flashed")
    with EmulatedBoard(state) as board:
        Flasher(board.usb_port, say=print).flash(make_release(tables("dsb-1987").data))
    return state


@pytest.fixture
def board(flashed_state, tmp_path):
    """Running the 1987 tables, with the watchdog armed."""
    with EmulatedBoard(shutil.copytree(flashed_state, tmp_path / "board")) as board:
        await_status(board)
        yield board
