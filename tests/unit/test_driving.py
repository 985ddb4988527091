"""The simulated ride, and the receiver's line to the rig."""

from datetime import datetime

import pytest

from brakemon.emulator.driving.live import Controls, LiveRide
from brakemon.emulator.driving.on_rig import RigRide
from brakemon.emulator.driving.sentences import sentences
from brakemon.emulator.driving.train import BRAKE, COAST, POWER
from brakemon.errors import UserError
from tests.support import STARTER
from tests.unit.bench import Bench
from tests.unit.test_changes import TRAIN_101, change


def ready(folder, train="101", ends=("Harbour", "Lakeside")):
    unit = Bench(folder, STARTER)
    change(unit, "Pick a stored", train, *ends)
    unit.press("OK")
    unit.skip(1_000)
    unit.buzzes = 0
    return unit


def test_a_fix_is_written_in_degrees_minutes_and_knots():
    written = sentences(datetime(2025, 3, 4, 5, 6, 7, 800_000), (-33.5, 7.999_999_999), 1852 / 360)
    assert written.startswith(b"$GNRMC,050607.800,A,3330.00000,S,00800.00000,E,10.00,,040325,,,A*")
    assert b"\r\n$GNGGA,050607.800,3330.00000,S,00800.00000,E,1," in written


def test_a_careful_driver_passes_the_bridge_in_silence(tmp_path):
    unit = ready(tmp_path)
    ride = RigRide(unit)
    ride.run_to(700)
    assert (unit.buzzes, unit.speed()) == (0, 15) and 10 < ride.train.speed_kmh <= 15


@pytest.mark.long
@pytest.mark.parametrize("train", ["101", "103", "201", "301"])
def test_a_careful_driver_keeps_every_limit_and_hears_nothing(tmp_path, train):
    unit = ready(tmp_path, train)
    ride = RigRide(unit)
    for start_m, end_m, kmh in ((600, 800, 15), (6_800, 8_100, 40), (8_100, 8_300, 25)):
        for at_m in (start_m, end_m):
            ride.run_to(at_m)
            assert 10 < ride.train.speed_kmh <= kmh
    ride.run_to(10_000)
    assert (unit.buzzes, ride.train.speed_kmh) == (0, 0)
    assert 9_490 < ride.train.at_m < 9_500


def test_a_late_driver_brakes_at_the_warning_and_not_before(tmp_path):
    unit = ready(tmp_path, "201")
    ride = RigRide(unit, "late")
    ride.run_until(lambda: ride.train.lever == BRAKE)
    assert unit.buzzes == 1 and ride.train.speed_kmh > 40
    ride.run_to(600)
    assert ride.train.speed_kmh <= 15 + 7.5


def test_driving_by_hand_and_losing_the_signal(tmp_path):
    unit = ready(tmp_path)
    ride = RigRide(unit, "hand", at_m=2_000)
    ride.train.lever = POWER
    ride.run(25)  # at 0.4 m/s²
    ride.train.lever = COAST
    ride.run(10)
    assert ride.train.at_m == pytest.approx(2_000 + 125 + 100, abs=3)
    assert unit.view().ride.speed_kmh == pytest.approx(36, abs=1)
    ride.drive.has_signal = False
    ride.run(3)
    assert unit.view().ride.position == "coasting"


def test_a_live_ride_keeps_its_place_on_the_same_route_only(tmp_path):
    unit = ready(tmp_path)
    live = LiveRide(unit)

    def run(seconds):
        end_ms = unit.board.now_ms + seconds * 1000
        while unit.board.now_ms < end_ms:
            live.keep_up()
            unit.skip(100)
        return live.progress()

    assert (run(1).state, unit.view().ride) == ("ready", None)
    live.controls = Controls("hand", POWER, pace=20)
    assert (run(20).km, live.pace()) == (pytest.approx(0.08, abs=0.005), 20)
    live.controls = live.controls._replace(lever=BRAKE)
    stood_km = run(20).km
    unit.reset()
    assert (run(1).km, live.pace()) == (stood_km, 1)
    unit.send(TRAIN_101, "Summit > Harbour")
    assert run(5).km == 6.8 and unit.view().ride.position == "tracking"


def test_there_is_no_ride_without_a_train_or_a_track(tmp_path):
    unit = Bench(tmp_path)
    with pytest.raises(UserError, match="no train"):
        RigRide(unit)
    unit.send()
    with pytest.raises(UserError, match="no track"):
        RigRide(unit)


@pytest.mark.parametrize("baud", [4_800, 9_600, 19_200, 38_400, 57_600, 115_200])
def test_the_unit_finds_the_receivers_baud_rate(tmp_path, baud):
    unit = ready(tmp_path)
    unit.board.receiver_baud = baud
    RigRide(unit, "hand", at_m=700).run(25)
    assert (unit.board.gnss_baud, unit.speed()) == (baud, 15)
    assert f"a receiver at {baud} baud" in unit.journal()


def test_at_a_rate_that_the_unit_lacks_it_hears_only_garbage(tmp_path):
    unit = ready(tmp_path)
    unit.board.receiver_baud = 14_400
    RigRide(unit, "hand", at_m=700).run(25)
    assert unit.speed() == 50 and "a receiver at" not in unit.journal()


def test_what_the_unit_does_not_read_in_time_is_lost(tmp_path):
    board = Bench(tmp_path).board
    board.gnss_wire += b"a" * 2_048 + b"b" * 3_000
    board.pass_time(1_000)
    assert (board.gnss_in, board.gnss_wire) == (b"a" * 2_048, b"")
