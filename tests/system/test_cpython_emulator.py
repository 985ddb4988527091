"""`brakemon emulate` where there is no native MicroPython."""

import json
import os
import select
import subprocess
from contextlib import contextmanager

import pytest

from brakemon.emulator import display, interpreter, notes
from brakemon.emulator.cpython_board import CPythonBoard
from brakemon.errors import UserError
from brakemon.link.console import Console
from brakemon.link.port import NoContact, open_port
from tests.support import ROOT, STARTER, tables
from tests.system import elsewhere
from tests.system.boards import ask, await_status, eventually, says, shows

TRAIN = ("--rulebook", STARTER, "--train", "101", "--from", "Harbour", "--to", "Lakeside")
PLATFORMS = pytest.mark.parametrize("platform", ["posix", "windows"])


@contextmanager
def emulator(platform, *arguments, **streams):
    command = elsewhere.command(platform, "emulate", "--rulebook", STARTER, *arguments)
    with subprocess.Popen(command, cwd=ROOT, **streams) as process:
        try:
            yield process
        finally:
            process.kill()


def headless(platform, *arguments):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return emulator(platform, "--headless", *arguments, **pipes, encoding="utf-8")


@PLATFORMS
def test_it_takes_a_train_and_keys_and_says_that_it_cannot_be_flashed(platform, cli, tmp_path):
    with headless(platform, "--state", tmp_path) as process:
        ports = json.loads(process.stdout.readline())
        start = "socket://127.0.0.1:" if platform == "windows" else "/dev/"
        assert all(port.startswith(start) for port in ports.values())
        assert "cannot be flashed" in process.stderr.readline()
        assert notes.running() == [(ports["consist_port"], ports["usb_port"], False)]

        assert "The unit shows 50 km/h" in cli("send", "--port", ports["consist_port"], *TRAIN).out
        process.stdin.write("onn")
        process.stdin.flush()
        with open_port(ports["usb_port"]) as port:
            eventually(lambda: Console(port, "USB", 10).status()["allowed_kmh"] == 40)
        assert "█" in (tmp_path / "display.txt").read_text(encoding="utf-8")

        flashing = cli("flash", "--port", ports["usb_port"], "--rulebook", STARTER)
        assert (flashing.code, "cannot be flashed" in flashing.err) == (2, True)
        with pytest.raises(UserError, match="another emulator"), CPythonBoard(tmp_path, None):
            pass
        assert process.communicate("q") == ("", "")
        assert process.returncode == 0
    assert notes.running() == []


@PLATFORMS
def test_the_live_display_in_a_terminal(platform):
    near, far = os.openpty()
    seen = bytearray()

    def has_shown(text):
        while select.select([near], [], [], 0)[0]:
            seen.extend(os.read(near, 65536))
        return text in seen

    with emulator(platform, stdin=far, stdout=far, stderr=far) as process:
        eventually(lambda: has_shown(b"q quit") and has_shown(b"it cannot be flashed."))
        if platform == "windows":
            os.write(near, b"\xe0Q")  # Page Down
        os.write(near, b"u")
        eventually(lambda: has_shown(b"USB unplugged"))
        os.write(near, b"q")
        eventually(lambda: has_shown(b"\x1b[?1049l"))
        assert process.wait() == 0
    os.close(near)
    os.close(far)


def test_a_killed_emulator_is_not_listed():
    with headless("posix") as process:
        process.stdout.readline()
        assert len(notes.running()) == 1
    assert notes.running() == []


@pytest.mark.parametrize("text", ["", "{", "[]", '{"usb_port": 1}', "[" * 4000, "\udcff"])
def test_a_damaged_note_is_passed_over(text, monkeypatch, tmp_path):
    monkeypatch.setenv("BRAKEMON_EMULATOR_NOTES", str(tmp_path))
    (tmp_path / "bad.json").write_text(text, errors="surrogateescape")
    with notes.left(notes.Note("a", "b", True)):
        assert notes.running() == [("a", "b", True)]


@pytest.mark.parametrize(
    ("options", "text"),
    [((), "with --rulebook"), (("--rulebook", STARTER, "--rename-usb"), "rename")],
)
def test_what_it_cannot_do_is_refused(options, text, cli, monkeypatch):
    monkeypatch.setattr(interpreter, "available", lambda: False)
    monkeypatch.setattr("signal.signal", lambda *arguments: None)
    result = cli("emulate", "--headless", *options)
    assert (result.code, text in result.err) == (2, True)


def test_its_state_outlasts_it_and_its_plugs_can_be_pulled(cli, tmp_path):
    with CPythonBoard(tmp_path, tables(STARTER).data) as board:
        cli("send", "--port", board.consist_port, *TRAIN)
    with CPythonBoard(tmp_path, None) as board:
        says(board, "Restarted")
        assert display.speed(board.oled.picture()) is None
        board.press("OK")
        shows(board, 50)
        board.plug_display(False)
        eventually(lambda: await_status(board)["reason"] == "no_display")
        board.plug_display(True)
        says(board, "Harbour")
        board.plug_usb(False)
        with open_port(board.usb_port) as port, pytest.raises(NoContact):
            Console(port, "USB", 0.2).status()
        board.plug_usb(True)
        assert "the display is back" in ask(board, "journal")


def test_a_socket_serves_one_program_at_a_time(monkeypatch, tmp_path):
    monkeypatch.delattr(os, "openpty")
    with CPythonBoard(tmp_path, tables(STARTER).data) as board:
        with open_port(board.usb_port) as first:
            with pytest.raises(NoContact, match="cannot use the port"):
                ask(board, "status")
            assert Console(first, "USB", 10).status()["rulebook"] == "mill-valley"
        assert "mill-valley" in ask(board, "status")
