"""Recorded trips on the host: reading them, plotting them and writing them out."""

import csv
import io
import zlib
from contextlib import nullcontext
from datetime import date
from xml.etree import ElementTree

import pytest

from brakemon.language import LANGUAGES, translations
from brakemon.trips import plot
from brakemon.trips.exports import as_csv, as_gpx, as_json
from brakemon.trips.model import Sample, Station, Trip, overspeeds
from brakemon.trips.page import STYLE, trips_page
from brakemon.trips.records import plausible_day, recorded
from brakemon.trips.text import trips_text
from tests.support import FIXTURES, STARTER
from tests.test_translations import first_arguments
from tests.unit.bench import Bench

TODAY = date(2026, 3, 1)
STORED = (FIXTURES / "trips-1" / "trips.1").read_bytes()
GPX = "{http://www.topografix.com/GPX/1/1}"


def record(kind, *numbers):
    """As docs/trips.md describes it."""
    body = bytearray()
    for number in numbers:
        rest = 2 * number if number >= 0 else -2 * number - 1
        while rest > 127:
            rest, low = divmod(rest, 128)
            body.append(low + 128)
        body.append(rest)
    data = bytes((0xB7, kind, len(body))) + body
    return data + zlib.crc32(data).to_bytes(4, "little")


def test_format_1_opens():
    """From km 0.3 at 27 km/h over the bridge with its 15, and then 10 s without a fix."""
    (trip,), skipped = recorded([STORED], TODAY)
    assert (trip.name, skipped) == ("Harbour \N{EN DASH} Lakeside", 0)
    (over,) = overspeeds(trip.samples)
    assert (over.peak.speed_kmh, over.peak.allowed_kmh, over.alert) == (27, 15, "warning")
    assert 0.5 < over.first.km < 0.6 and 0.9 < over.last.km < 1.1
    assert (trip.samples[0].day, trip.samples[0].clock()[:5]) == (date(2025, 6, 1), "10:00")
    assert "coasting" in {each.position for each in trip.samples}


def test_a_record_as_documented_runs_over_midnight():
    before = record(0x13, 7, 0, 311225, 100, 86_398, -50, 40, 50, 49, -33_000_000, 2_000_000)
    after = record(0x13, 7, 0, 311225, 105, 3, 5, -1, 0, 2 + 12, 0, 0)
    (trip,), _ = recorded([before + after], TODAY)
    assert trip.samples == [
        Sample(0, "tracking", "", -0.05, 40, 50, "none", -33, 2, 86_398, date(2025, 12, 31)),
        Sample(5, "coasting", "", None, None, None, "warning", None, None, 3, date(2026, 1, 1)),
    ]


def test_a_damaged_byte_costs_one_record_at_most():
    whole = {each.utc_s: each[3:] for each in recorded([STORED], TODAY).trips[0].samples}
    longest = max(STORED[at + 2] for at in range(len(STORED) - 2) if STORED[at:][:2] == b"\xb7\x13")
    for at in range(len(STORED)):
        (trip,), skipped = recorded(
            [STORED[:at] + bytes([STORED[at] ^ 4]) + STORED[at + 1 :]], TODAY
        )
        assert skipped == 1 and len(trip.samples) >= len(whole) - longest // 7
        assert {each.utc_s for each in trip.samples} <= set(whole)


@pytest.mark.parametrize(
    "odd", [record(0x23, 1), record(0x13, 1, 0, 0, 0), STORED[:9], b"\xff" * 9]
)
def test_a_later_format_or_a_torn_record_is_counted_and_passed_over(odd):
    assert recorded([odd + STORED], TODAY) == (recorded([STORED], TODAY).trips, 1)


@pytest.mark.parametrize(
    ("ddmmyy", "day"),
    [
        (10625, date(2025, 6, 1)),
        (161005, date(2025, 6, 1)),  # 7,168 days before
        (150145, date(2025, 6, 1)),  # and after
        (60180, None),
        (0, None),
        (320125, None),
        (999_999_999, None),
    ],
)
def test_a_date_is_mended_or_left_out(ddmmyy, day):
    assert plausible_day(ddmmyy, TODAY) == day


def test_names_stay_text():
    name = '=cmd|"<b>&\uffff,'
    sample = Sample(0, "tracking", "@1", -0.5, 60, 50, "warning", 55.5, -2.25)
    trips = [Trip(name, [sample], [Station("@1", -0.5, name)])]
    (row,) = csv.DictReader(io.StringIO(as_csv(trips).decode("utf-8-sig")))
    assert (row["name"], row["line"], row["km"], row["date"]) == ("'" + name, "'@1", "-0.5", "")
    root = ElementTree.fromstring(as_gpx(trips))
    assert root.findtext(f"{GPX}trk/{GPX}name") == name.replace("\uffff", "?")
    assert root.find(f".//{GPX}trkpt").attrib == {"lat": "55.500000", "lon": "-2.250000"}
    assert root.find(f".//{GPX}time") is None
    page = trips_page(trips)
    assert "<b>&" not in page and "style=" not in page


@pytest.mark.parametrize("kms", [(2, 3, 4), (4, 3, 2)])
def test_the_train_runs_from_left_to_right(kms):
    states = ("tracking", "coasting", "by_hand")
    samples = [Sample(t, states[t], "", kms[t], 30 * t, 50) for t in range(3)]
    drawn = plot.draw(samples, [Station("", kms[2], "End"), Station("", 9, "Far")], 340)
    assert drawn.states == [("coasting", 180, 150), ("by-hand", 330, 3)]
    assert [x for x, _ in drawn.peaks] == drawn.stations == [330]
    assert [label.text for label in drawn.labels["name"]] == ["End"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_page_is_translated_and_needs_no_place(language):
    said = first_arguments("host/brakemon/trips", "say")
    for page in STYLE.parent.glob("*.html"):
        said |= {each.split('"')[0] for each in page.read_text("utf-8").split('say("')[1:]}
    known = translations(language, "trips", "phrases")
    assert said <= set(known)
    page = trips_page([Trip("", []), Trip("A", [Sample(0, "none")])], language)
    assert known["No overspeed was measured."] in page and "<svg" not in page


@pytest.mark.parametrize(("kmh", "allowed", "told"), [(40, None, 40), (4, None, 0), (40, 50, 0)])
def test_a_train_that_ran_with_no_speed_is_not_passed_as_faultless(kmh, allowed, told):
    trips = [Trip("A", [Sample(0, "tracking", "", 0.7, kmh, allowed)])]
    page, text = trips_page(trips), "".join(trips_text(trips))
    said = "ran at up to 40 km/h while the unit showed no speed"
    assert [said in page, said in text, "No overspeed" not in page] == [bool(told)] * 3
    assert as_json(trips)[0]["unguided_kmh"] == told


@pytest.fixture
def unit(tmp_path, monkeypatch):
    unit = Bench(tmp_path, STARTER)
    monkeypatch.setattr("brakemon.link.port.open_port", lambda _: nullcontext(unit.consist_port))
    return unit


def test_the_command_lists_and_writes(cli, cli_json, unit, tmp_path):
    files = [x for kind in ("html", "gpx", "csv") for x in (f"--{kind}", tmp_path / f"a.{kind}")]
    empty = cli("trips", "--port", "p", *files)
    assert (empty.code, empty.out) == (0, "No trips are recorded.\n")
    (unit.data / "trips.1").write_bytes(b"junk" + STORED)
    result = cli("trips", "--port", "p", *files)
    assert "27 km/h where the unit showed 15 km/h" in result.out and "left out: 1" in result.err
    assert "Harbour" in (tmp_path / "a.html").read_text("utf-8")
    assert "<time>2025-06-01T10:00:" in (tmp_path / "a.gpx").read_text("utf-8")
    (trip,) = cli_json("trips", "--port", "p")["trips"]
    assert trip["overspeeds"][0]["peak_kmh"] == 27
    assert len((tmp_path / "a.csv").read_bytes().splitlines()) == 1 + len(trip["samples"])


@pytest.mark.parametrize(
    ("option", "name"), [("--csv", "train.csv"), ("--gpx", "track.gpx"), ("--html", "train.csv")]
)
def test_no_other_file_is_overwritten(cli, unit, tmp_path, option, name):
    (tmp_path / name).write_text("ours")
    assert cli("trips", "--port", "p", option, tmp_path / name).code == 2
    assert (tmp_path / name).read_text() == "ours"
