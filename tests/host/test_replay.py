"""brakemon replay, and the clock that it takes from a log."""

import json
from datetime import datetime, timedelta

import pytest

from brakemon.emulator.driving.on_rig import RigRide
from brakemon.emulator.driving.sentences import sentences
from brakemon.replay.timeline import timeline
from tests.support import EXAMPLES, STARTER
from tests.system.test_gnss_port import place_at
from tests.unit.test_driving import ready

NOON = datetime(2025, 6, 1, 12)
OUT = ("--train", "201", "--rulebook", STARTER, "--from", "Harbour", "--to", "Lakeside")
BACK = (*OUT[:4], "--run-round", "--from", "Lakeside", "--to", "Harbour")
HOUR = 3_600


def at(seconds, start=NOON):
    return start + timedelta(seconds=seconds)


def nmea(seconds, from_m=100, m_s=10, start=NOON):
    return b"".join(sentences(at(t, start), place_at(from_m + m_s * t), abs(m_s)) for t in seconds)


def gpx(seconds, inside=""):
    points = "".join(
        '<trkpt lat="{}" lon="{}">'.format(*place_at(2_000 + 10 * t))
        + f"<time>{at(t).isoformat()}+02:00</time>{inside}</trkpt>"
        for t in seconds
    )
    opening = '<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">'
    return f"{opening}<trk><trkseg>{points}</trkseg></trk></gpx>".encode()


@pytest.fixture
def replay(cli, tmp_path):
    def run(log, *options):
        (tmp_path / "log").write_bytes(log)
        return cli("replay", tmp_path / "log", *options)

    return run


@pytest.fixture
def samples(replay):
    def run(log, *options):
        result = replay(log, *(options or OUT), "--json")
        assert result.code == 0, result.err
        found = json.loads(result.out)["samples"]
        assert [each["t_s"] for each in found] == list(range(len(found)))
        return found

    return run


def test_a_ride_over_the_bridge_and_across_midnight(samples):
    found = samples(nmea(range(101), start=datetime(2025, 12, 31, 23, 59, 30)))
    assert len(found) == 101
    assert (found[0]["position"], found[0]["km"], found[0]["speed_kmh"]) == ("none", None, 36)
    for each in found[5:]:
        km = (100 + 10 * each["t_s"]) / 1000
        assert each["position"] == "tracking" and each["km_low"] < km < each["km_high"]
        assert (each["km"], each["speed_kmh"]) == (pytest.approx(km, abs=0.005), 36)
        assert each["latitude"] == pytest.approx(place_at(km * 1000)[0], abs=2e-6)
    assert [found[t]["allowed_kmh"] for t in (40, 50, 77, 100)] == [50, 15, 15, 50]
    assert (found[10]["next_kmh"], found[10]["next_m"]) == (15, pytest.approx(400, abs=5))
    assert [found[t]["alert"] for t in (5, 25, 45, 100)] == ["none", "approach", "warning", "none"]


def test_a_replay_shows_what_the_unit_showed_on_the_ride(samples, tmp_path):
    unit = ready(tmp_path, "201")
    ride, shown = RigRide(unit, "late"), []
    while ride.train.at_m < 620:
        sent = len(ride.log)
        ride.run_until(lambda sent=sent: len(ride.log) > sent)
        shown.append((unit.view().allowed_kmh, unit.view().alert))
    assert (50, "warning") in shown
    assert [(each["allowed_kmh"], each["alert"]) for each in samples(ride.log)] == shown


def test_falling_kilometres_and_a_temporary_limit(samples):
    found = samples(nmea(range(60), 2_500, -10), *BACK, "--la-km", "2.0", "2.2", "20")
    for each in found[5:]:
        assert each["km_low"] < each["km"] < each["km_high"]
        assert each["km"] == pytest.approx(2.5 - each["t_s"] / 100, abs=0.005)
    assert [found[t]["allowed_kmh"] for t in (20, 30, 55)] == [50, 20, 20]


@pytest.mark.parametrize("phase", [0, 0.45, 0.95])
def test_a_second_without_a_fix_is_coasting(samples, phase):
    log = nmea([t + phase for t in range(30) if t != 20], 2_000)
    found = samples(log + sentences(at(31 + phase), None))
    assert [each["t_s"] for each in found if each["position"] == "coasting"] == [20, 30, 31]
    assert (found[20]["latitude"], found[20]["speed_kmh"]) == (None, None)


def test_a_second_whose_rmc_is_lost_has_its_own_fix_even_at_the_end(samples):
    rounds = [nmea([t], 2_000).splitlines(keepends=True)[::-1] for t in range(12)]
    kept = [lines[:1] if t in (7, 11) else lines for t, lines in enumerate(rounds)]
    found = samples(b"".join(line for lines in kept for line in lines))
    expected = [place_at(2_000 + 10 * t)[1] for t in range(12)]
    assert [each["longitude"] for each in found] == pytest.approx(expected, abs=2e-6)
    assert {each["position"] for each in found[5:]} == {"tracking"}


def test_of_five_fixes_a_second_the_last_is_given(samples):
    found = samples(nmea([t / 5 for t in range(50)], 2_000))
    assert len(found) == 10 and found[9]["km"] == pytest.approx(2.098, abs=0.003)
    assert found[9]["longitude"] == pytest.approx(place_at(2_098)[1], abs=2e-6)


@pytest.mark.parametrize(
    ("times", "expected"),
    [
        ([0, 1, 400, 401], [0, 1, 400, 401]),
        ([0, 1, 400], [0, 1, 400]),
        ([0, 1, 2 * HOUR, 2 * HOUR + 1, 2 * HOUR + 2], [0, 1, 7_200, 7_201, 7_202]),
        ([0, 1, 5 * HOUR, 3, 4], [0, 1, 3, 4]),
        ([0, 1, 42, 3, 4], [0, 1, 3, 4]),
        ([0, 1, -5 * HOUR, 3, 4], [0, 1, 3, 4]),
        ([5 * HOUR, 1, 2, 3], [0, 1, 2]),
        ([-5 * HOUR, 1, 2, 3], [0, 1, 2]),
        ([40, 1, 2, 3], [0, 1, 2]),
        ([0, 5 * HOUR, 2, 3], [0, 2, 3]),
        ([0, 1, 2, 5 * HOUR], [0, 1, 2]),
        ([0, 1, 2, 0, 3, 0, 4, 0], [0, 1, 2, 3, 4]),
        ([0, 1, 2, 3, 4, 0, 1, 2, 5], [0, 1, 2, 3, 4, 5]),
        ([0, 1, 1, 1, 1, 5], [0, 1, 5]),
        ([0, 1, 2, -HOUR, 1 - HOUR, 2 - HOUR], [0, 1, 2, 3, 4, 5]),
        ([0, 1, 2 + 1024 * 7 * 24 * HOUR, 3], [0, 1, 2, 3]),
    ],
)
def test_which_times_are_believed(times, expected):
    moments = timeline([sentences(at(t), (55, 10)) for t in times])
    assert [each.at_ms / 1000 for each in moments if each.fix] == expected
    assert moments[-1].at_ms == expected[-1] * 1000


def test_a_receiver_that_sets_its_clock_makes_no_gap():
    unset = [sentences(datetime(1980, 1, 5, 23, 59, 46 + t), None) for t in range(5)]
    moments = timeline(unset + [sentences(at(t - 4 * HOUR), (55, 10)) for t in range(3)])
    assert [each.at_ms for each in moments] == list(range(0, 8_000, 1_000))


def test_gpx_has_a_speed_only_where_it_says_so(samples):
    plain = samples(gpx(range(20)))
    assert (plain[0]["speed_kmh"], plain[-1]["speed_kmh"]) == (None, pytest.approx(36, abs=1))
    assert plain[-1]["km"] == pytest.approx(2.19, abs=0.005)
    assert samples(gpx([0], "<extensions><speed>10</speed></extensions>"))[0]["speed_kmh"] == 36


@pytest.mark.parametrize(
    ("log", "text"),
    [
        (b'<!DOCTYPE gpx [<!ENTITY a "b">]><gpx>&a;</gpx>', "entities"),
        (b"<gpx><trk>", "the GPX is damaged"),
    ],
)
def test_gpx_that_cannot_be_read(replay, log, text):
    result = replay(log, *OUT)
    assert result.code == 2 and text in result.err


@pytest.mark.parametrize(
    ("log", "seconds", "warning"),
    [
        (b"", 0, "no times"),
        (b"<" + bytes(range(256)) * 9, 0, "no times"),
        (sentences(NOON, None) + sentences(at(2), None), 3, "no fix"),
        (sentences(NOON, (1, 1)).decode().encode("utf-16"), 1, "never found"),
    ],
    ids=["empty", "binary", "no fix", "elsewhere"],
)
def test_a_log_that_shows_no_ride_is_no_error(replay, tmp_path, log, seconds, warning):
    result = replay(log, *OUT, "--json", "--html", tmp_path / "ride.html")
    assert (result.code, len(json.loads(result.out)["samples"])) == (0, seconds)
    assert warning in result.err and warning in (tmp_path / "ride.html").read_text("utf-8")


@pytest.mark.parametrize(("step_s", "is_sparse"), [(2, False), (5, True)])
def test_a_log_with_too_few_fixes_is_told_so(replay, step_s, is_sparse):
    said = replay(gpx(range(0, 21, step_s)), *OUT).err
    assert ("never found" in said, f"fixes are {step_s} s apart" in said) == (is_sparse, is_sparse)


def test_with_no_track_the_speed_is_the_sections(samples):
    route = ("--rulebook", "dsb-1987", "--from", "Nyborg", "--to", "Svendborg")
    found = samples(nmea(range(6)), EXAMPLES / "intercity.csv", *route)
    shown = {(each["position"], each["allowed_kmh"], each["speed_kmh"]) for each in found}
    assert shown == {("none", 140, 36)}


def test_the_account_and_the_page(replay, tmp_path):
    result = replay(nmea(range(100)), *OUT, "--html", tmp_path / "ride.html")
    events = [line[20:].split(" for ")[0] for line in result.out.splitlines()[4:]]
    assert events == ["shows 50 km/h", "approach", "warning", "shows 15 km/h", "shows 50 km/h"]
    assert "100 s of log" in result.out and "Tracking for 9" in result.out
    page = (tmp_path / "ride.html").read_text("utf-8")
    assert "<svg" in page and "<b>36</b> / 15" in page and "src=" not in page
