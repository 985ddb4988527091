"""What the unit keeps of a ride, and when it writes."""

import random
from datetime import date
from itertools import pairwise
from types import SimpleNamespace

import pytest

from brakecore.link import frames
from brakecore.motion.nmea import Fix
from brakecore.rules.speed import Decision
from brakemon.link.sender import Sender
from brakemon.trips.model import overspeeds
from brakemon.trips.records import recorded
from brakeunit.store import trips as store
from tests.support import short_and_long
from tests.unit.riding import START, Riding
from tests.unit.test_changes import TRAIN_101

TODAY = date(2025, 6, 2)


@pytest.fixture
def unit(tmp_path):
    """At km 1.2, where 50 km/h hold."""
    return Riding(tmp_path)


def on_flash(unit):
    return [each for trip in recorded(unit.files(), TODAY).trips for each in trip.samples]


def test_a_trip_has_place_speed_limit_state_and_time_over_either_port(unit):
    unit.ride(*[36] * 30)
    unit.ride(*[36] * 6, has_fix=False)
    unit.ride(*[36] * 15)
    for sender in (unit.sender, Sender(unit.usb_port, "USB")):
        (trip,), skipped = unit.trips(sender)
        assert (trip.name, skipped, unit.speed()) == ("Harbour \N{EN DASH} Lakeside", 0, 50)
    assert [each[1:] for each in trip.stations] == [(0, "Harbour"), (3.2, "Mill Lane")]
    assert {each.position for each in trip.samples} >= {"tracking", "coasting"}
    assert trip.samples[-1].utc_s >= 36_000 + 51 - 5
    for each in trip.samples:
        if each.position == "tracking":
            at_m = 1_200 + 10 * (each.utc_s - 36_000)
            assert each.km * 1000 == pytest.approx(at_m, abs=12)
            assert (each.latitude, each.longitude) == pytest.approx(unit.way.place(at_m), abs=2e-4)
            assert (each.speed_kmh, each.allowed_kmh, each.day) == (36, 50, START.date())
        elif each.position == "coasting" and 32 < each.utc_s - 36_000 < 37:
            assert (each.speed_kmh, each.latitude) == (None, None)


@pytest.mark.parametrize("lead", range(20, 25))
def test_no_overspeed_or_peak_falls_between_samples(unit, lead):
    unit.ride(*[49] * lead, 51, *[49] * 8, 51, 52, 54, 56, 54, 52, 51, *[49] * 3)
    found = overspeeds(unit.trips().trips[0].samples)
    assert [(each.first.utc_s - 36_000, each.seconds(), each.peak.speed_kmh) for each in found] == [
        (lead + 1, 1, 51),
        (lead + 10, 7, 56),
    ]
    assert [each.alert for each in found] == ["overspeed", "warning"]


def test_a_stand_costs_nothing(unit):
    unit.ride(*[0] * 40)
    assert (unit.files(), unit.trips().trips) == ([], [])
    unit.ride(*range(1, 20), *range(20, 0, -1), *[0] * 40)
    before = unit.files()
    unit.ride(*[0] * 100)
    assert unit.files() == before and on_flash(unit)[-1].speed_kmh == 0


@pytest.mark.parametrize("has_fix", [True, False])
def test_a_power_cut_at_any_second_loses_under_30(unit, has_fix):
    unit.ride(*[36] * 30)
    for _ in range(70):
        unit.ride(36, has_fix=has_fix)
        assert 36_000 + (unit.time - START).seconds - on_flash(unit)[-1].utc_s <= 25
    before = on_flash(unit)
    unit.reset()
    unit.ride(*[36] * 10)
    first, second = unit.trips().trips
    assert first.samples == before and second.name == first.name


def test_nothing_is_written_while_a_train_is_invited_or_arrives_and_nothing_is_lost(unit):
    unit.ride(*[49] * 10, 51, 49)
    for _ in range(30):
        unit.write([frames.encode("HELLO", 1_234_567, 0, [])])
        unit.ride(49)
    assert unit.files() == []
    receiver, storage = unit.supervisor.unit.monitor.receiver, unit.board.storage
    append, names = storage.append, []

    def watched(name, *more):
        names.append((name, receiver.is_expecting()))
        return append(name, *more)

    storage.append = watched
    unit.send(TRAIN_101 + TRAIN_101[2:] * 3, "Harbour > Lakeside")
    unit.ride(*[49] * 10)
    assert ("trips.1", False) in names and ("trips.1", True) not in names
    assert overspeeds(unit.trips().trips[0].samples)[0].peak.speed_kmh == 51


def test_opening_a_change_writes_what_waits(unit):
    unit.ride(*range(12, 0, -1), 0, 0)
    assert unit.files() == []
    unit.supervisor.unit.monitor.navigation.pause()
    assert on_flash(unit)


def test_a_full_flash_costs_only_the_record(unit):
    unit.board.storage.full = True
    unit.ride(*[36] * 60)
    assert (unit.speed(), unit.files()) == (50, [])
    unit.board.storage.full = False
    unit.ride(*[36] * 30)
    assert unit.journal().count("the trip is not recorded") == 1
    assert unit.trips().trips[0].name == "Harbour \N{EN DASH} Lakeside"


def test_files_may_be_dropped_and_grow_while_they_are_read(tmp_path, monkeypatch):
    monkeypatch.setattr(store, "FILES", 2)
    monkeypatch.setattr(store, "FILE_BYTES", 1_150)
    unit = Riding(tmp_path)
    unit.ride(*[36] * 110)
    read, oldest = unit.sender.read, min(unit.data.glob("trips.*"))

    def slowly(what, token, offset):
        unit.ride(*[36] * (80 if offset and oldest.exists() else 1))
        return read(what, token, offset)

    unit.sender.read = slowly
    (trip,), skipped = unit.trips()
    assert (skipped, oldest.exists(), len(unit.files())) == (0, False, 2)
    assert trip.name.startswith("Harbour") and trip.stations


@short_and_long("hours", 1, 40)
def test_the_last_day_of_the_worst_running_fits_the_share(unit, hours):
    """200 km/h, a new section each minute, and a new limit, state and alert each second."""
    unit.ride(0)
    monitor, chance = unit.supervisor.unit.monitor, random.Random(1)
    recorder, journal = monitor.navigation.follower.recorder, unit.supervisor.unit.journal
    course = SimpleNamespace(section_at=lambda m: m // 3_300 % 3, on_line=lambda m: ("", m))
    monitor._cab.ride = ride = SimpleNamespace(course=course, is_moving=True)
    journal.day_ms, peaks = 0, []
    for second in range(hours * 3_600):
        limit_kmh, ride.speed_kmh = chance.choice((30, 200)), chance.randint(190, 210)
        if second % 600 == 300:
            limit_kmh, ride.speed_kmh = 30, 250
            peaks.append(journal.day_ms // 1000 + 1)
        ride.at_m, ride.decision = second * 55, Decision(limit_kmh, "line", None)
        ride.position = chance.choice(("tracking", "coasting"))
        ride.alert = chance.choice(("none", "warning"))
        journal.tick(1_000)
        recorder.tick(1_000)
        recorder.observe(Fix(0, second * 350, 100_000_000 - second * 600, None), 10625)
        recorder.write_if_due(True)
    files = unit.files()
    (trip,), skipped = recorded(files, TODAY)
    assert trip.samples[-1].t_s >= min(24 * 3_600, hours * 3_600 - 30) and not skipped
    assert max(b.t_s - a.t_s for a, b in pairwise(trip.samples)) <= 12
    kept = [each.utc_s for each in trip.samples if each.speed_kmh == 250]
    assert kept[-144:] == peaks[-144:]
    assert len(files) <= 16 and max(map(len, files)) <= 8 * 4096 - 64
    assert sum(map(len, files)) / trip.samples[-1].t_s * 86_400 < 15 * 31_800
    print("KEPT", trip.samples[-1].t_s / 3600, sum(map(len, files)))
