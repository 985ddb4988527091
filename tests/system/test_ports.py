"""Finding, opening and closing ports, on stand-ins for what pyserial lists and raises."""

import errno
import os
import sys
import termios
from types import SimpleNamespace

import pytest
import serial
from serial.tools import list_ports

from brakemon.deploy import remote
from brakemon.deploy.bus import UsbBoard, only_board
from brakemon.errors import UserError
from brakemon.link.port import NoContact, open_port
from tests.system.boards import INTERCITY

COMMANDS = [("send", *INTERCITY), ("console", "status"), ("flash", "--rollback")]


def device(name, number="A", socket="1-1", vid=0x2E8A, pid=0x0005):
    return SimpleNamespace(device=name, vid=vid, pid=pid, serial_number=number, location=socket)


@pytest.fixture
def bus(monkeypatch):
    connected = []
    monkeypatch.setattr(list_ports, "comports", lambda: connected)
    return connected


@pytest.fixture
def pty():
    near, far = os.openpty()
    yield os.ttyname(far)
    os.close(near)
    os.close(far)


def test_it_never_guesses_between_boards(bus):
    bus += [device("modem", vid=0x0403), device("debug probe", pid=0x000C)]
    with pytest.raises(UserError, match="no Pico"):
        only_board()
    bus.append(device("one"))
    assert only_board() == "one"
    bus.append(device("two"))
    with pytest.raises(UserError, match="choose with --port: one, two"):
        only_board()


def test_a_board_is_never_confused_with_one_that_takes_its_name(bus):
    bus[:] = [device("ACM0")]
    board = UsbBoard("ACM0")
    bus[:] = [device("ACM0", "B", "1-2")]
    with pytest.raises(NoContact, match="not connected"):
        board.port()
    bus.append(device("ACM1", socket="1-3"))
    assert board.port() == "ACM1"


@pytest.mark.parametrize("number", ["A", None])
def test_boards_without_a_number_of_their_own_are_told_apart_by_socket(bus, number):
    bus[:] = [device("ACM0", number), device("ACM1", number, "1-2")]
    board = UsbBoard("ACM0")
    del bus[0]
    with pytest.raises(NoContact):
        board.port()
    bus.append(device("ACM2", number))
    assert board.port() == "ACM2"


def test_a_board_that_is_named_by_a_link_is_followed_too(bus, tmp_path):
    (tmp_path / "link").symlink_to(tmp_path / "ACM0")
    bus[:] = [device(str(tmp_path / "ACM0"))]
    board = UsbBoard(str(tmp_path / "link"))
    assert board.port() == str(tmp_path / "link")
    bus[:] = [device("ACM1")]
    assert board.port() == "ACM1"


def test_a_device_that_leaves_while_ports_are_listed(monkeypatch):
    vendors = iter([None, "2e8a"])
    monkeypatch.setattr(list_ports, "comports", lambda: [device("one", vid=int(next(vendors), 16))])
    assert only_board() == "one"


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize(
    "error", [termios.error(errno.EIO, "gone"), BrokenPipeError(errno.EPIPE, "stalled")]
)
def test_a_port_that_vanishes_while_it_is_opened_gives_a_message(
    cli, monkeypatch, pty, command, error
):
    def fail(*arguments):
        raise error

    monkeypatch.setattr(termios, "tcflush", fail)
    result = cli(*command, "--port", pty)
    assert result.code == 2
    assert f"cannot use the port {pty}: {os.strerror(error.args[0])}" in result.err


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize("name", ["nonsense://x", "loop://?logging=nonsense", "hwgrep://("])
def test_a_bad_url_gives_a_message(cli, command, name):
    result = cli(*command, "--port", name)
    assert (result.code, "cannot use the port" in result.err) == (2, True)


@pytest.mark.parametrize("command", COMMANDS)
def test_a_port_in_use_is_named_as_such(cli, pty, command):
    with open_port(pty):
        assert "in use by another program" in cli(*command, "--port", pty).err


def test_another_files_error_is_not_blamed_on_the_port(pty, tmp_path):
    with pytest.raises(FileNotFoundError), open_port(pty):
        (tmp_path / "absent").read_text()


def test_a_port_is_closed_though_mpremote_fails_to(monkeypatch, pty):
    opened, open_url = [], serial.serial_for_url

    def recorded(*arguments, **settings):
        opened.append(open_url(*arguments, **settings))
        return opened[-1]

    def gone(port):
        if port.is_open:
            raise OSError(errno.EIO, "gone")

    monkeypatch.setattr(serial, "serial_for_url", recorded)
    monkeypatch.setattr(serial.Serial, "_update_rts_state", gone)
    with pytest.raises(NoContact, match="no MicroPython board"), remote.stopped_board(pty, 0.1):
        pass
    assert {port.is_open for port in opened} == {False}


def test_every_call_of_the_agent_feeds_the_watchdog(monkeypatch, tmp_path):
    feeds, agent = [], {}
    watchdog = SimpleNamespace(feed=lambda: feeds.append("fed"))
    monkeypatch.setitem(sys.modules, "machine", SimpleNamespace(WDT=lambda timeout: watchdog))
    exec(remote.AGENT.read_text(), agent)
    agent.pop("take_watchdog")()
    path, absent = str(tmp_path / "file"), str(tmp_path / "absent")
    calls = {
        "interpreter": (),
        "read": (absent,),
        "digest": (absent,),
        "listing": (absent,),
        "create": (path,),
        "write": (b"",),
        "close": (),
        "rename": (path, absent),
        "remove": (absent,),
    }
    own = [name for name, value in agent.items() if hasattr(value, "__code__")]
    assert set(calls) == set(own) - {"_feed"}
    for name, arguments in calls.items():
        feeds.clear()
        agent[name](*arguments)
        assert feeds, name
