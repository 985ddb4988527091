"""A receiver on the emulator's third port."""

import os
import time
from datetime import datetime

import pytest
import serial

from brakemon.emulator import display, interpreter
from brakemon.emulator.driving.sentences import sentences
from brakemon.emulator.gnss_line import GnssLine
from brakemon.jobs.emulation import EmulateRequest, emulate
from tests.support import STARTER, needs_native, tables
from tests.system.boards import await_status, eventually, shows

TRAIN = ("--rulebook", STARTER, "--train", "101", "--from", "Harbour", "--to", "Lakeside")


def place_at(metre):
    points = tables(STARTER).source.geometry[""]
    after = next(index for index, point in enumerate(points) if point[0] > metre)
    one, other = points[after - 1 : after + 1]
    share = (metre - one[0]) / (other[0] - one[0])
    return tuple((one[at] + (other[at] - one[at]) * share) / 1e6 for at in (1, 2))


@pytest.mark.parametrize(
    "is_native",
    [pytest.param(True, marks=needs_native), pytest.param(False, marks=pytest.mark.long)],
)
def test_fixes_lower_the_speed_at_the_swing_bridge(cli, monkeypatch, is_native):
    monkeypatch.setattr(interpreter, "available", lambda: is_native)
    with emulate(EmulateRequest(tables(STARTER))) as (board, _):
        await_status(board)
        assert cli("send", "--port", board.consist_port, *TRAIN).code == 0
        assert shows(board, 50)
        started = time.monotonic()
        with serial.serial_for_url(board.gnss_port, 4_800) as port:

            def ride_on():
                at_m = 530 + 12 * (time.monotonic() - started)
                port.write(sentences(datetime.now(), place_at(at_m), 12))
                time.sleep(0.15)
                picture = board.oled.picture()
                return display.speed(picture) == 15 and "km 0." in display.text(picture) and at_m

            assert eventually(ride_on) < 800
            assert eventually(lambda: ride_on() and board.buzzing)


@needs_native
def test_a_board_that_reads_nothing_does_not_hold_up_the_receiver():
    line = GnssLine()
    writer = os.open(line.name, os.O_WRONLY | os.O_NOCTTY)
    os.write(writer, b"a" * 2_048 + b"b" * 1_000)
    for _ in range(40):  # each passes 110 bytes or more
        time.sleep(0.01)
        line.pass_bytes()
    assert os.read(line.board_end, 10_000) == b"a" * 2_048
    os.write(writer, b"c")
    time.sleep(0.01)
    line.pass_bytes()
    assert os.read(line.board_end, 10_000) == b"c"
    os.close(writer)
    line.close()
