"""Updates over a link that renames, bridges or loses the board."""

import select
import shutil
import socket
import threading
from contextlib import contextmanager, suppress

import pytest

from brakemon.deploy import remote
from brakemon.deploy.flash import Flasher
from brakemon.deploy.release import make_release
from brakemon.emulator.board import EmulatedBoard
from brakemon.link.port import NoContact, open_port, read_some
from tests.support import needs_native, tables
from tests.system.boards import ask, await_status

pytestmark = needs_native


@contextmanager
def bridge(board):
    """A serial server for the board, on this machine. It hangs up when the board leaves."""
    stopping = threading.Event()

    def carry(client):
        with open_port(board.usb_port) as port:
            while True:
                if select.select([client], [], [], 0.001)[0]:
                    if not (data := client.recv(4096)):
                        return
                    port.write(data)
                if port.in_waiting:
                    client.sendall(read_some(port))

    def serve():
        while not stopping.is_set():
            with suppress(OSError, NoContact), server.accept()[0] as client:
                client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                carry(client)

    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(0.05)
        thread = threading.Thread(target=serve, daemon=True)
        thread.start()
        try:
            yield f"socket://127.0.0.1:{server.getsockname()[1]}"
        finally:
            stopping.set()
            thread.join()


def test_a_board_behind_a_url_is_flashed_and_asked(board, cli, cli_json):
    with bridge(board) as url:
        result = cli("flash", "--port", url, "--rulebook", "hillerod")
        assert (result.code, "now runs" in result.out) == (0, True)
        assert cli_json("console", "--port", url, "status")["rulebook"] == "hillerod"


def test_a_board_that_returns_under_another_name_is_followed(flashed_state, tmp_path, cli):
    state = shutil.copytree(flashed_state, tmp_path / "board")
    with EmulatedBoard(state, rename_usb=True) as board:
        for arguments, rulebook in (
            (("--rulebook", "hillerod"), "hillerod"),
            (("--rollback",), "dsb-1987"),
        ):
            await_status(board)
            name = board.usb_port
            result = cli("flash", "--port", name, *arguments)
            assert (result.code, f"with {rulebook}" in result.out) == (0, True)
            assert board.usb_port != name
            assert f"now on {board.usb_port}" in result.out


def test_a_kept_release_is_not_undone_for_a_console_out_of_reach(board, monkeypatch):
    def out_of_reach(flasher):
        await_status(board)
        raise NoContact("out of reach")

    monkeypatch.setattr(Flasher, "_await_console", out_of_reach)
    with pytest.raises(NoContact, match="has started and is kept"):
        Flasher(board.usb_port, print).flash(make_release(tables("hillerod").data))
    assert await_status(board)["rulebook"] == "hillerod"
    assert "undone" not in ask(board, "journal")


def test_a_board_that_does_not_return_keeps_its_new_release(board, monkeypatch):
    confirm = Flasher._confirm

    def unplugged_first(flasher, wanted):
        board.plug_usb(False)
        flasher.patience_s = 0.1
        confirm(flasher, wanted)

    monkeypatch.setattr(Flasher, "_confirm", unplugged_first)
    with pytest.raises(NoContact, match=r"whether it runs is unknown.*not connected"):
        Flasher(board.usb_port, print).flash(make_release(tables("hillerod").data))
    board.plug_usb(True)
    assert await_status(board)["rulebook"] == "hillerod"


def test_a_board_that_resets_while_it_is_being_stopped_is_stopped_again(board, monkeypatch):
    enter = remote.SerialTransport.enter_raw_repl

    def reset_first(transport, **settings):
        monkeypatch.undo()
        board.cut_power()
        enter(transport, **settings)

    monkeypatch.setattr(remote.SerialTransport, "enter_raw_repl", reset_first)
    with remote.stopped_board(board.usb_port, 10) as stopped:
        assert stopped.call("read", "/release").startswith(b"kept ")
