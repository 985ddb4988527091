import pytest

from brakeunit.console.commands import COMMANDS
from brakeunit.screens.canvas import as_text
from tests.support import GOODS, INTERCITY, frames_of, wagon
from tests.unit.bench import Bench

NAMES = [name for name, _, _ in COMMANDS]


@pytest.mark.parametrize("state", ["no_train", "showing", "bad_tables"])
def test_every_command_answers_and_changes_nothing(unit, state):
    if state == "showing":
        unit.send()
    elif state == "bad_tables":
        unit.tables_path.write_bytes(b"")
        unit.reset()
    before = unit.speed()
    for name in NAMES:
        assert unit.console.ask(name)
        assert any(line.startswith(name) for line in unit.console.ask("help"))
    assert unit.speed() == before
    assert "Error" not in unit.journal()


def test_status(running):
    status = running.console.status()
    assert (status["allowed_kmh"], status["reason"], status["rulebook"]) == (
        140,
        "line",
        "dsb-1987",
    )
    assert status["train"] == {
        "vehicles": 9,
        "weight_t": 442.0,
        "length_m": 217.0,
        "hauled_t": 320.0,
        "brake_weight_t": 536.0,
        "brake_mode": "R",
        "brake_percent": 121,
        "max_kmh": 140,
    }


def test_why_gives_the_table_row_and_the_rule(unit):
    unit.send(GOODS + wagon("G"), "Ringsted > Rødby Færge")
    why = "\n".join(unit.console.ask("why"))
    assert "Row for P trains up to 835.0 m, printed: DSB TIB 1987, table 2" in why
    assert "90 km/h needs 74 %" in why
    assert (
        "Rule: at most 90 km/h with wagons in G (Hillerød lokal instruktion, 1.3.11.2.4 (borrowed))"
        in why
    )


def test_why_counts_axles(tmp_path):
    unit = Bench(tmp_path, "rohj-1944")
    unit.send([{"brake": "screw", "axles": 2, "tare_t": 8, "load_t": 9}] * 7, "No > Lervang")
    assert "   45 km/h needs 3 braked axles" in unit.console.ask("why")


def test_train_lists_the_vehicles(running):
    lines = [" ".join(line.split()) for line in running.console.ask("train")]
    assert (lines[0], lines[8]) == ("1 ME 122.0 t 21.0 m R 120.0 t", "9 Bn 40.0 t 24.5 m R 52.0 t")


def test_screen_is_the_picture_on_the_display(running):
    assert running.console.ask("screen")[:28] == list(as_text(running.board.oled.picture()))[:28]


def test_selftest_names_what_fails(running):
    assert not any("FAILED" in line for line in running.console.ask("selftest"))
    running.board.storage.full = True
    running.board.pressed.add("INFO")
    failed = [
        line.removesuffix("FAILED").strip()
        for line in running.console.ask("selftest")
        if "FAILED" in line
    ]
    assert failed == ["room in flash", "buttons released"]


def test_typing_in_a_plain_terminal(running):
    running.usb_port.write(b"VERX\x7fSION\r\nnonsense\n")
    running.run(100)
    output = running.board.usb_out.decode()
    assert output.startswith("VERX\b \bSION\r\nfirmware 1.")
    assert output.endswith(
        "brakemon> nonsense\r\nerror: there is no command 'nonsense'; try help\r\nbrakemon> "
    )


def test_a_host_that_stops_reading_does_not_stall_the_unit(running):
    running.board.usb_is_read = False
    running.usb_port.write(b"screen\r")
    assert running.send(INTERCITY, "Odense > Svendborg").allowed_kmh == 70
    running.run(10_000)
    running.board.usb_is_read = True
    assert running.console.status()["allowed_kmh"] == 70


def test_a_listing_is_cut_short_by_a_new_train(running):
    lines = frames_of(running.sender.hello().next_id)
    running.usb_port.write(b"train\r")
    running.step()
    running.board.uart_in += lines[0] + b"\n"
    running.run(100)
    assert b"cut short" in running.board.usb_out
