"""A track as people have it becomes the true line, and one that does not fit is refused."""

import json
import random
from itertools import pairwise

import pytest

from brakemon.errors import UserError
from brakemon.files.disk import reading_only_in
from tests.rulebooks.tracks import (
    STATIONS,
    TRUTH,
    apart_m,
    at,
    collection,
    gpx,
    line_rows,
    line_string,
    opened,
    ride,
    stretch,
    worst_m,
)
from tools.bench.winding_line import moved, winding

WHOLE = line_string(stretch(-900, 4900))
STATION = {"type": "Point", "coordinates": moved(at(1800), 0, 20)[::-1]}
SIDING = line_string([at(1500), moved(at(1700), 0, 12), moved(at(1900), 0, 14)])
BRANCH = line_string([at(3000), moved(at(3300), 0, 60), moved(at(3300), 0, 2000)])


def shuffled():
    pieces = [stretch(*ends) for ends in pairwise(range(-900, 5000, 290))]
    pieces[::3] = [piece[::-1] for piece in pieces[::3]]
    random.Random(1).shuffle(pieces)
    return {
        "type": "MultiLineString",
        "coordinates": [line_string(each)["coordinates"] for each in pieces],
    }


DRAWN = {
    "bare, and longer than the railway": WHOLE,
    "a feature with heights": {"type": "Feature", "geometry": line_string(TRUTH, 340.5)},
    "against the kilometres": line_string(stretch(4900, -900)),
    "with a station, a siding and a branch": collection(STATION, SIDING, None, BRANCH, WHOLE),
    "in shuffled pieces": shuffled(),
    "pieces that overlap or fall short": collection(
        *(line_string(stretch(*ends)) for ends in ((-900, 700), (2500, 500), (2540, 4900)))
    ),
    "each point twice": line_string([place for place in TRUTH for _ in range(2)]),
    "figures as text": line_string([[*map(str, each)] for each in TRUTH]),
    "GPX segments": gpx(stretch(-900, 2000), stretch(4900, 2000)),
    "a GPX route": gpx(stretch(-900, 4900), point="rtept"),
    "GPX with a planner's times": gpx([(*each, at) for at, each in enumerate(TRUTH)]),
}


@pytest.mark.parametrize("kind", DRAWN)
def test_a_drawn_line_is_kept_to_within_5_m(tmp_path, kind):
    tables, warnings = opened(tmp_path, DRAWN[kind])
    points = tables.source.geometry[""]
    assert (points[0].at_m, points[-1].at_m, warnings) == (-500, 4500, [])
    assert worst_m(points, -500, 4500) <= (6 if "times" in kind else 5)
    assert all(0 < b.at_m - a.at_m <= 500 for a, b in pairwise(points))
    assert len(points) * 12 <= 64 * 5


def test_a_file_that_ends_at_the_stations_is_led_straight_on(tmp_path):
    ends = [(55, 2), moved((55, 2), 0, 4000)]
    rows = line_rows({"A": 0, "C": 4000}, {"A": moved(ends[0], 180, 15), "C": ends[1]})
    first, *_, last = opened(tmp_path, line_string(ends), rows).tables.source.geometry[""]
    assert (first.at_m, last.at_m) == (-300, 4300)
    assert apart_m(moved(ends[0], 180, 315), [each / 1e6 for each in first[1:]]) < 1
    assert apart_m(moved(ends[1], 0, 300), [each / 1e6 for each in last[1:]]) < 1


def test_a_tie_holds_exactly_and_the_kilometres_between_go_by_length(tmp_path):
    tables, warnings = opened(tmp_path, WHOLE, line_rows(places={"B": at(1845)}))
    points = tables.source.geometry[""]
    assert 1800 in [each.at_m for each in points]
    for at_m, latitude, longitude in (each for each in points if 0 <= each.at_m <= 1800):
        assert apart_m(at(at_m * 1845 / 1800), (latitude / 1e6, longitude / 1e6)) < 1
    assert "length is 1845 m, but the kilometres give 1800 m" in warnings[0]
    assert "latitude and longitude on more rows" in warnings[0]


def test_each_line_finds_its_own_in_one_file_and_one_may_have_none(tmp_path):
    other = winding(6000, seed=2, start=at(1800))
    rows = line_rows(line="1") + line_rows({"D": 0, "E": 3000}, line="2", truth=other)
    rows += line_rows({"F": 0, "G": 900}, {"F": None, "G": None}, line="3")
    tables, (warning,) = opened(tmp_path, collection(line_string(other), WHOLE), rows, limits="")
    assert list(tables.source.geometry) == ["1", "2"]
    assert worst_m(tables.source.geometry["1"]) <= 5
    assert worst_m(tables.source.geometry["2"], 0, 3000, other) <= 5
    assert "row 7: this line has no latitude and longitude" in warning


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(n, marks=pytest.mark.long) for n in range(1, 30))]
)
@pytest.mark.parametrize(
    ("stops_m", "figures"),
    [([0, 1800, 4000], 3), ([4000, 1800, 0, 4000], 2), ([1800, 0, 1800, 4000], 3)],
    ids=["one way", "out and back, untimed", "from the middle"],
)
def test_a_ride_with_a_phone_stays_inside_the_units_margin(tmp_path, seed, stops_m, figures):
    truth = winding(6000, seed)
    track = gpx([fix[:figures] for fix in ride(seed, stops_m, truth)])
    source = opened(tmp_path, track, line_rows(truth=truth)).tables.source
    assert source.tied_lengths_m[""] == pytest.approx([1800, 2200], abs=30)  # the margin
    assert worst_m(source.geometry[""], truth=truth) < 25


def test_a_ride_keeps_a_tight_curve_with_a_station_on_it(tmp_path):
    truth = [(55, 2)]
    for metre in range(-1000, 5000, 10):  # a quarter circle, with a radius of 127 m
        truth.append(moved(truth[-1], 90 * min(1, max(0, (metre - 1700) / 200)), 10))
    track = gpx(ride(0, [0, 1800, 4000], truth))
    source = opened(tmp_path, track, line_rows(truth=truth)).tables.source
    assert worst_m(source.geometry[""], truth=truth) < 20


def test_a_gap_in_a_ride_is_bridged_and_named(tmp_path):
    _, warnings = opened(tmp_path, gpx(ride(0, [0, 4000], gap=range(2450, 2850))))
    assert any("a gap from km 2.4" in each and "to km 2.8" in each for each in warnings)


def beside(start, azimuth):
    ends = {"A": start, "C": moved(start, azimuth, 4000)}
    return line_string(ends.values()), line_rows({"A": 0, "C": 4000}, ends)


BOMB = '<!DOCTYPE gpx [<!ENTITY a "aaaa">]><gpx>&a;</gpx>'
FAR_APART = collection(line_string(stretch(0, 500)), line_string(stretch(3000, 4000)))
TRACK_CELL = "railway.csv: row 3, column value: track: "
REFUSED = [
    (WHOLE, line_rows(places={"B": at(1868)}), "row 3, column km: from km 0 to km 1.8 the track's"),
    (WHOLE, line_rows(places={"B": moved(at(1800), 0, 400)}), "row 3, column latitude: this place"),
    (WHOLE, line_rows(places={"B": at(4000), "C": at(1800)}), "km 1.8 and km 4 are out of order"),
    (WHOLE, line_rows(places={"B": at(0)}), "km 1.8 and km 0 are out of order"),
    (WHOLE, line_rows(places={"A": at(0)[::-1]}), "row 2, column latitude: latitude and longitude"),
    (line_string(each[::-1] for each in TRUTH), None, "are swapped, here or in line.map"),
    (WHOLE, line_rows(places={"C": None}), "row 4, column latitude: with a track"),
    (WHOLE, line_rows(places=dict.fromkeys(STATIONS)), "row 2, column latitude: with a track"),
    (FAR_APART, line_rows(places={"B": None}), "row 4, column latitude: no track in line.map"),
    (*beside((-17, 179.98), 90), "row 3, column longitude: a unit cannot follow a line across"),
    (*beside((89, 0), 180), "row 2, column latitude: a unit cannot follow a line within 10°"),
    (line_string([(6140000, 588000), (6141000, 588000)]), None, "in degrees of WGS 84"),
    (line_string([(float("nan"), 2), (55, 2)]), None, "there is no latitude nan"),
    (line_string([("north", 2), (55, 2)]), None, "is not a longitude and a latitude"),
    (collection(STATION), None, "it has no line"),
    (json.dumps(WHOLE)[:500], None, "not valid GeoJSON"),
    ("[" * 100_000, None, "not valid GeoJSON"),
    (gpx(TRUTH)[:500], None, "not valid GPX"),
    (gpx(TRUTH).replace(" lat=", " lot="), None, "a point lacks lat or lon"),
    (gpx([(55, 2, 0), (55, 2, 600)]), None, "more than 100 m from the track"),
    (BOMB, None, "not valid GPX"),
    ("lat,lon\n55,2", None, "neither GeoJSON nor GPX"),
]


@pytest.mark.parametrize(("track", "rows", "cause"), REFUSED, ids=[each[2] for each in REFUSED])
def test_what_does_not_fit_is_refused_with_the_way_out(tmp_path, track, rows, cause):
    with pytest.raises(UserError) as refusal:
        opened(tmp_path, track, rows)
    text = str(refusal.value)
    assert (cause in text, TRACK_CELL in text, "clear the value of track" in text) == (True,) * 3


def test_a_track_outside_what_was_opened_is_not_read(tmp_path):
    (tmp_path / "line.map").write_text(json.dumps(WHOLE))
    assert opened(tmp_path / "ours", WHOLE, name="../line.map").tables.source.geometry
    with reading_only_in(tmp_path / "ours"), pytest.raises(UserError, match="opened together"):
        opened(tmp_path / "ours", WHOLE, name="../line.map")
