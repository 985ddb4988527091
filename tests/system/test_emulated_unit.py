"""The shipped firmware on real MicroPython, through the real commands."""

import json
import subprocess
import sys

import pytest

from brakemon.deploy.remote import stopped_board
from tests.support import EXAMPLES, QUARRY, needs_native
from tests.system.boards import INTERCITY, ask, await_status, eventually, says, shows

pytestmark = needs_native

ONE_OFF = "class,count,brake\nME,1,R\nBn,1,off\nBn,7,R\n"


def test_the_worked_examples_reach_the_display(board, cli_json, tmp_path):
    (tmp_path / "one-off.csv").write_text(ONE_OFF)
    for file, origin, destination, speed in (
        (EXAMPLES / "intercity.csv", "Nyborg", "Fredericia", 140),
        (EXAMPLES / "intercity.csv", "Odense", "Svendborg", 70),
        (tmp_path / "one-off.csv", "Fredericia", "Nyborg", 130),
        (EXAMPLES / "goods.csv", "Ringsted", "Rødby Færge", 90),
        (EXAMPLES / "intercity.csv", "Roskilde", "Næstved", None),
    ):
        answer = cli_json(
            "send", file, "--port", board.consist_port, "--from", origin, "--to", destination
        )
        status = cli_json("console", "--port", board.usb_port, "status")
        assert (
            answer["allowed_kmh"] == answer["unit"]["allowed_kmh"] == status["allowed_kmh"] == speed
        )
        assert status["train"].items() <= answer["train"].items()
        assert shows(board, speed)
    assert says(board, "NO SPEED No table: the 1987 R table for the east")


def test_every_console_command_runs_on_micropython(board, cli, tmp_path):
    assert cli("send", *INTERCITY, "--port", board.usb_port).code == 0
    for command, expected in {
        "help": "selftest",
        "status": "140 km/h: the line speed",
        "train": "9 Bn",
        "why": "140 km/h needs 119 %",
        "version": "dsb-1987 1987-04-24",
        "link": "trains   1",
        "memory": "bytes free",
        "selftest": "firmware hashes   ok",
        "screen": "████",
    }.items():
        result = cli("console", "--port", board.usb_port, command)
        assert (result.code, expected in result.out) == (0, True), command
    assert (
        cli("console", "--port", board.usb_port, "journal", "--save", tmp_path / "journal.txt").code
        == 0
    )
    assert "9veh 442.0t 217.0m R 121%" in (tmp_path / "journal.txt").read_text()
    assert cli("console", "--port", board.usb_port, "nonsense").code == 2


def test_a_change_and_the_pages_run_on_micropython(board, cli):
    assert cli("send", *INTERCITY, "--port", board.consist_port).code == 0
    board.press("INFO")
    assert says(board, "Weight 442.0 t")
    for button in ("OK", "OK", "NEXT", "OK"):
        board.press(button)
    assert says(board, "LIMIT 10 km/h Nyborg - Fredericia")
    board.press("OK")
    assert shows(board, 10)


def test_a_power_cut_keeps_train_and_journal_but_not_the_speed(board, cli):
    assert cli("send", *INTERCITY, "--port", board.consist_port).code == 0
    ask(board, "status")
    board.cut_power()
    assert await_status(board)["reason"] == "restarted"
    board.press("OK")
    assert shows(board, 140)
    assert ask(board, "journal").count("140 km/h on Nyborg - Fredericia") == 2


def test_the_watchdog_restarts_a_unit_that_has_stopped(board, cli):
    assert cli("send", *INTERCITY, "--port", board.consist_port).code == 0
    with open(board.usb_port, "wb", buffering=0) as usb:  # noqa: PTH123
        usb.write(b"\x03")
    assert says(board, "MAINTENANCE NO SPEED")
    assert says(board, "NO SPEED Restarted")


def test_an_unplugged_display_sounds_the_buzzer_and_recovers(board):
    board.plug_display(False)
    assert eventually(lambda: board.buzzing)
    board.plug_display(True)
    assert says(board, "No train")


def test_a_full_littlefs_is_harmless(board, cli):
    assert cli("send", *INTERCITY, "--port", board.consist_port).code == 0
    with stopped_board(board.usb_port, 10) as remote:
        remote.execute(
            "n = 0\ntry:\n while True:\n"
            "  n += 1; create('/fill%d' % n); write(b'A' * 5400); close()\nexcept OSError: pass"
        )
    await_status(board)
    large = EXAMPLES / "goods.csv"
    result = cli(
        "send", *[large] * 5, "--port", board.consist_port, "--from", "Ringsted", "--to", "Næstved"
    )
    assert (result.code, shows(board, 90)) == (0, True)
    assert "the flash is full" in ask(board, "journal")
    board.cut_power()
    assert await_status(board)["reason"] == "no_train"


def test_send_refuses_another_rulebook_and_leaves_the_unit_alone(board, cli):
    result = cli("send", *INTERCITY, "--port", board.consist_port, "--rulebook", "dsb-1985")
    assert (result.code, "the unit holds dsb-1987" in result.err) == (2, True)
    assert await_status(board)["reason"] == "no_train"


def test_a_rulebook_that_is_not_shipped_need_not_be_named(board, cli):
    assert cli("flash", "--port", board.usb_port, "--rulebook", QUARRY).code == 0
    send = (
        "send",
        EXAMPLES / "quarry-train.csv",
        "--port",
        board.consist_port,
        "--from",
        "Quarry",
        "--to",
        "Junction",
    )
    assert [cli(*send).code, cli(*send, "--rulebook", QUARRY).code] == [0, 0]
    assert shows(board, 30)


@pytest.mark.parametrize(
    "command", [("send", *INTERCITY), ("console", "status"), ("flash", "--rulebook", "hillerod")]
)
def test_a_silent_port_gives_a_message(blank, cli, command):
    result = cli(*command, "--port", blank.consist_port)
    assert (result.code, "answers on" in result.err) == (2, True)


def test_a_sender_with_a_heartbeat_that_goes_away(board):
    arguments = ["send", *INTERCITY, "--port", board.consist_port, "--heartbeat", "1"]
    with subprocess.Popen(
        [sys.executable, "-m", "brakemon", *arguments], stdout=subprocess.DEVNULL
    ) as sender:
        try:
            assert shows(board, 140)
            eventually(lambda: int(ask(board, "link").split("frames")[1].split()[0]) > 17)
            assert await_status(board)["allowed_kmh"] == 140
        finally:
            sender.kill()
    assert says(board, "The sender has gone silent")


def test_emulate_headless_and_the_real_mpremote(cli, tmp_path):
    command = [sys.executable, "-m", "brakemon", "emulate", "--headless", "--state", tmp_path]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as emulator:
        try:
            ports = json.loads(emulator.stdout.readline())
            mpremote = [
                sys.executable,
                "-m",
                "mpremote",
                "connect",
                ports["usb_port"],
                "soft-reset",
                "eval",
                "6*7",
            ]
            assert subprocess.check_output(mpremote, timeout=30).strip() == b"42"
            assert "not running" in cli("console", "--port", ports["usb_port"], "status").err
            flash = [
                sys.executable,
                EXAMPLES.parent / "tools" / "flash.py",
                "--port",
                ports["usb_port"],
                "--rulebook",
                "dsb-1987",
            ]
            assert b"now runs" in subprocess.check_output(flash, timeout=60)
            assert cli("send", *INTERCITY, "--port", ports["consist_port"]).code == 0
            assert eventually(
                lambda: "██████" in (tmp_path / "display.txt").read_text(encoding="utf-8")
            )
            assert (
                "another emulator" in subprocess.run(command, capture_output=True, text=True).stderr
            )
        finally:
            emulator.terminate()
    assert emulator.returncode == 0


def test_the_interactive_console_outlasts_a_mistake(board):
    command = [sys.executable, "-m", "brakemon", "console", "--port", board.usb_port]
    output = subprocess.check_output(
        command, input="hjælp\nversion\nquit\n", encoding="utf-8", timeout=30
    )
    assert "there is no command 'hjælp'" in output
    assert "tables   dsb-1987" in output
