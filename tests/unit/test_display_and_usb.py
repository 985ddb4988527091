"""A display that is slow to wake, and a USB cable that is pulled."""

import pytest

from brakeunit.drivers import ssd1306
from brakeunit.drivers.usb import UsbWriter
from tests.support import INTERCITY


def longest_pass_ms(unit, duration_ms):
    longest, end_ms = 0, unit.board.now_ms + duration_ms
    while unit.board.now_ms < end_ms:
        before = unit.board.now_ms
        unit.step()
        longest = max(longest, unit.board.now_ms - before)
    return longest


def record_bus(unit, monkeypatch):
    """For each write to the display, the milliseconds since its reset ended."""
    board, ages = unit.board, []
    write = board.write_display

    def recorded(data):
        ages.append(board.now_ms - board._display_woken_ms)
        write(data)

    monkeypatch.setattr(board, "write_display", recorded)
    return ages


@pytest.mark.parametrize("wake_ms", [0, 100, 300, 800])
def test_a_slow_display_lights_at_a_start_without_an_alarm(unit, wake_ms):
    unit.board.display_wake_ms = wake_ms
    unit.reset()
    assert "No train" in unit.text()
    unit.run(3_000)
    assert (unit.buzzes, "display" in unit.journal()) == (0, False)


def test_the_display_is_left_alone_for_100_ms_after_every_reset(running, monkeypatch):
    ages = record_bus(running, monkeypatch)
    running.reset()
    running.crash(RuntimeError())
    assert "PROGRAM FAULT" in running.text()
    running.board.display_plugged = False
    running.run(10_000)
    assert min(ages) >= 100


@pytest.mark.parametrize("wake_ms", [1_500, 5_000, 20_000])
def test_a_very_slow_display_is_not_reset_for_ever(unit, wake_ms):
    unit.board.display_wake_ms = wake_ms
    unit.reset()
    assert unit.console.status()["reason"] == "no_display"
    unit.run(3 * wake_ms)
    assert "No train" in unit.text()


def test_waking_a_lost_display_does_not_hold_up_the_loop(running):
    running.board.display_wake_ms = 700
    running.board.display_plugged = False
    running.run(1_000)
    assert running.send(INTERCITY, "Odense > Svendborg").attempts == 1
    running.run(200)
    assert longest_pass_ms(running, 5_000) < 10
    running.board.display_plugged = True
    assert longest_pass_ms(running, 1_500) < 60  # the journal's flash write
    assert running.speed() == 70


def test_a_display_that_lights_without_acknowledging_is_blanked(running, monkeypatch):
    write = running.board.write_display

    def unacknowledged(data):
        write(data)
        if data == ssd1306._ON:
            raise OSError("no acknowledgement")

    monkeypatch.setattr(running.board, "write_display", unacknowledged)
    running.run(1_100)
    for _ in range(30):
        running.run(100)
        assert running.speed() is None


def test_a_picture_that_ctrl_c_cut_short_is_replaced_whole(running, monkeypatch):
    display, blank = running.supervisor.unit.display, bytearray(1024)

    def interrupt(data):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(running.board, "write_display", interrupt)
        display.show(blank)
    display.show(blank)
    assert running.board.oled.picture() == blank


@pytest.mark.parametrize("power_stays", [False, True], ids=["at the unit", "behind a hub"])
@pytest.mark.parametrize("fifo_is_full", [False, True])
@pytest.mark.parametrize("passes", [1, 2, 9])
def test_usb_pulled_in_mid_answer_never_stalls_the_loop(running, power_stays, fifo_is_full, passes):
    board = running.board
    board.usb_cable.power_stays, board.usb_is_read = power_stays, not fifo_is_full
    running.usb_port.write(b"screen\r")
    for _ in range(passes):
        running.step()
    board.usb_plugged = False
    assert longest_pass_ms(running, 3_500) < 15
    assert running.send(INTERCITY, "Odense > Svendborg").allowed_kmh == 70
    board.usb_plugged = board.usb_is_read = True
    assert running.console.status()["allowed_kmh"] == 70


def test_usb_pulled_at_any_byte_near_a_full_fifo_does_not_hang(unit, monkeypatch):
    board, cable = unit.board, unit.board.usb_cable
    cable.power_stays, line, write = True, b"x" * 600, cable.write

    def pull_on_time(data):
        board.usb_plugged = board.usb_plugged and len(cable._fifo) != pull_at
        return write(data)

    monkeypatch.setattr(cable, "write", pull_on_time)
    for pull_at in range(220, 256):
        board.usb_plugged = board.usb_is_read = True
        board.pass_time(5)
        board.usb_is_read = False
        writer = UsbWriter(cable)
        board.pass_time(1)
        assert not any(writer.write(line) for _ in range(20))
        assert pull_at <= len(cable._fifo) <= pull_at + 8


def test_a_host_that_stops_reading_in_mid_line_costs_no_wait_and_no_byte(running):
    whole = running.console.ask("help")
    running.board.usb_is_read = False
    running.usb_port.write(b"help\r")
    assert longest_pass_ms(running, 1_000) < 15
    running.board.usb_is_read = True
    running.run(500)
    assert running.board.usb_out.decode().splitlines()[1:-1] == whole


def test_a_board_that_cannot_sense_its_host_waits_once_at_most(unit, monkeypatch):
    board, cable = unit.board, unit.board.usb_cable
    for name, answer in (("frame", 0), ("powered", False), ("writable", True)):
        monkeypatch.setattr(cable, name, lambda answer=answer: answer)
    writer, line = UsbWriter(cable), b"x" * 1_000
    writer.heard_host()
    assert (writer.write(b"hello"), board.usb_out) == (True, b"hello")
    board.usb_is_read, before = False, board.now_ms
    assert not any(writer.write(line) for _ in range(100))
    assert 500 <= board.now_ms - before < 600


def test_a_command_that_is_answered_twice_is_read_once(running):
    running.usb_port.write(b"status json\rstatus json\r")
    running.run(500)
    assert running.console.status()["allowed_kmh"] == 140
