"""Updates through the real mpremote."""

import subprocess
import time

import mpy_cross
import pytest

from brakemon.deploy import install
from brakemon.deploy.flash import Flasher, NotStarted
from brakemon.deploy.release import compiled_firmware, make_release
from brakemon.deploy.remote import Remote, stopped_board
from brakemon.emulator import display
from brakemon.emulator.board import EmulatedBoard
from tests.support import needs_native, tables
from tests.system.boards import INTERCITY, ask, await_status, eventually, says, shows

pytestmark = needs_native

FLIP = """
with open({!r}, "r+b") as file:
    file.seek(200)
    byte = file.read(1)[0]
    file.seek(200)
    file.write(bytes([byte ^ 1]))
"""


def firmware_with(tmp_path, module, source):
    (tmp_path / "module.py").write_text(source)
    assert mpy_cross.run(tmp_path / "module.py", stderr=subprocess.PIPE).wait() == 0
    return compiled_firmware() | {module: (tmp_path / "module.mpy").read_bytes()}


def test_an_unchanged_release_is_skipped_and_the_speed_stays(board, cli):
    cli("send", *INTERCITY, "--port", board.consist_port)
    assert "up to date" in cli("flash", "--port", board.usb_port, "--rulebook", "dsb-1987").out
    assert (
        "would replace tables"
        in cli("flash", "--port", board.usb_port, "--rulebook", "hillerod", "--dry-run").out
    )
    assert await_status(board)["allowed_kmh"] == 140


def test_new_tables_upload_one_file_and_roll_back(board, cli):
    assert "no earlier release" in cli("flash", "--port", board.usb_port, "--rollback").err
    await_status(board)
    assert "checked 1 of" in cli("flash", "--port", board.usb_port, "--rulebook", "hillerod").out
    assert await_status(board)["rulebook"] == "hillerod"
    assert "with dsb-1987" in cli("flash", "--port", board.usb_port, "--rollback").out
    board.cut_power()
    assert await_status(board)["rulebook"] == "dsb-1987"


@pytest.mark.long
def test_an_upload_outlasts_the_watchdog_and_shows_maintenance(board, cli):
    cli("send", *INTERCITY, "--port", board.consist_port)
    seen = set()

    def slowly(done, total):
        time.sleep(1.6)
        seen.add(display.text(board.oled.picture())[:20])

    Flasher(board.usb_port, print, slowly).flash(make_release(tables("dsb-1985").data))
    assert seen == {"MAINTENANCE NO SPEED"}
    assert await_status(board)["rulebook"] == "dsb-1985"


@pytest.mark.parametrize(
    "source",
    ["raise ValueError", "def run(board, release):\n    while True: pass"],
    ids=["raises", "hangs"],
)
def test_a_release_that_does_not_start_is_undone(board, tmp_path, source):
    firmware = firmware_with(tmp_path, "brakeunit/supervisor.mpy", source)
    with pytest.raises(NotStarted, match=r"was undone; the unit runs .* with dsb-1987"):
        Flasher(board.usb_port, print).flash(make_release(tables("hillerod").data, firmware))
    assert "did not start and was undone" in ask(board, "journal")


@pytest.mark.long
def test_a_release_that_hangs_before_its_watchdog_is_undone_by_the_host(board, tmp_path):
    firmware = firmware_with(
        tmp_path, "brakeunit/board.mpy", "import time\nwhile True: time.sleep(1)"
    )
    with pytest.raises(NotStarted, match="was undone"):
        Flasher(board.usb_port, print, patience_s=4).flash(
            make_release(tables("hillerod").data, firmware)
        )


def test_new_tables_that_the_unit_refuses_are_undone(board):
    with pytest.raises(NotStarted, match="was undone"):
        Flasher(board.usb_port, print).flash(make_release(tables("hillerod").data[:-1]))


@pytest.mark.parametrize("file", ["intake.mpy", "tables"])
def test_damage_to_a_kept_release_gives_no_speed_never_older_tables(board, cli, file):
    cli("flash", "--port", board.usb_port, "--rulebook", "hillerod")
    files = make_release(tables("hillerod").data).files
    with stopped_board(board.usb_port, 10) as remote:
        remote.execute(FLIP.format(next(path for path in files if file in path)))
    for _ in range(2):
        if file == "tables":
            assert says(board, "TABLE FAULT")
        else:
            assert eventually(
                lambda: "not running" in cli("console", "--port", board.usb_port, "status").err
            )
            assert eventually(lambda: not any(board.oled.picture()))
        board.cut_power()
    assert "checked 1 of" in cli("flash", "--port", board.usb_port, "--rulebook", "hillerod").out


def test_a_file_that_reads_back_wrong_is_not_switched_to(board, cli, monkeypatch):
    monkeypatch.setattr(install, "b64encode", lambda chunk: b"AAAA")
    assert (
        "reads back wrong" in cli("flash", "--port", board.usb_port, "--rulebook", "hillerod").err
    )
    assert await_status(board)["rulebook"] == "dsb-1987"


def test_another_bytecode_version_is_refused(blank, cli, monkeypatch):
    call = Remote.call
    monkeypatch.setattr(
        Remote,
        "call",
        lambda self, name, *rest: (
            ((1, 18, 0), 5) if name == "interpreter" else call(self, name, *rest)
        ),
    )
    assert (
        "MicroPython 1.18.0 with bytecode 5"
        in cli("flash", "--port", blank.usb_port, "--rulebook", "hillerod").err
    )


def test_another_programs_main_is_kept(blank, cli):
    with stopped_board(blank.usb_port, 10) as remote:
        install.upload(remote, "/main.py", b"import time\nwhile True: time.sleep(1)")
    assert (
        "kept as /main.py.1.bak"
        in cli("flash", "--port", blank.usb_port, "--rulebook", "hillerod").out
    )


def test_several_ports_go_on_past_a_failure(blank, cli, tmp_path):
    with EmulatedBoard(tmp_path / "second") as second:
        result = cli(
            "flash",
            "--port",
            blank.usb_port,
            "--port",
            "absent",
            "--port",
            second.usb_port,
            "--rulebook",
            "rohj-1944",
        )
        assert (result.code, result.out.count("now runs")) == (2, 2)
        assert shows(second, None)
