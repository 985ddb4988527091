"""What build, verify, dump and diff say of a track and its limits."""

from dataclasses import replace

import pytest

from brakemon.jobs import images
from brakemon.rulebook.image import track_entries
from brakemon.rulebook.image.build import build
from brakemon.rulebook.track import thinning
from tests.rulebooks.tracks import STATIONS, at, line_rows, line_string, opened, stretch
from tools.bench.winding_line import moved

WHOLE = line_string(stretch(-900, 4900))
LIMITS = "1.0,1.2,20,\n1.1,2.5,30,C\n1.8,1.8,10,A"


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    return opened(tmp_path_factory.mktemp("old"), WHOLE, limits=LIMITS).tables


def words(lines):
    return [" ".join(line.split()) for line in lines]


def test_build_tells_what_it_made_and_makes_the_same_again(old, tmp_path):
    assert "km 1.8 to 4: 2200 m long, as the kilometres give" in words(images.build(old).lines())
    assert opened(tmp_path, WHOLE, limits=LIMITS).tables.data == old.data


def test_dump_shows_the_limits_by_direction_and_the_points(old):
    lines = words(images.dump(old))
    first = lines.index("-0.500 1.000 - - 0")
    assert lines[first + 1 : first + 6] == [
        "1.000 1.200 20 km/h 20 km/h 0",
        "1.200 1.800 30 km/h - 0",
        "1.800 1.801 30 km/h 10 km/h 0",
        "1.801 2.500 30 km/h - 0",
        "2.500 4.500 - - 0",
    ]
    assert any(line.startswith(f"1.800 {at(1800)[0]:.4f}"[:-1]) for line in lines)


def test_verify_agrees_with_a_sound_track(old):
    assert images.verify(old.data, old.source).proof.faults == []


@pytest.mark.parametrize(
    "slip",
    [
        lambda step: step | {"up_kmh": step["down_kmh"], "down_kmh": step["up_kmh"]},
        lambda step: step | {"from_m": step["from_m"] + 1},
        lambda step: step | {"tenths": 1},
    ],
    ids=["directions swapped", "a metre late", "gradient"],
)
def test_verify_finds_a_fault_in_the_packing_itself(old, monkeypatch, slip):
    sound = track_entries._steps
    monkeypatch.setattr(track_entries, "_steps", lambda each: [*map(slip, sound(each))])
    faults = images.verify(build(old.source), old.source).proof.faults
    assert "the limits or the gradient at km" in faults[0]


def test_verify_finds_a_track_that_is_thinned_too_far(tmp_path, monkeypatch):
    monkeypatch.setattr(thinning, "_WITHIN_M", 12)
    tables = opened(tmp_path, WHOLE).tables
    (fault,) = images.verify(tables.data, tables.source).proof.faults
    assert "is not where the source has it" in fault


def with_points(source, change):
    return build(replace(source, geometry={"": change(source.geometry[""])}))


def test_verify_finds_one_point_that_differs(old):
    data = with_points(old.source, lambda all: [all[0]._replace(latitude=all[0][1] + 1), *all[1:]])
    assert "the track, points" in images.verify(data, old.source).proof.faults[0]


@pytest.mark.parametrize(
    ("change", "cause"),
    [(lambda all: all[::-1], "out of order"), (lambda all: all[:8], "does not reach over")],
)
def test_an_image_with_a_malformed_track_is_unsound(old, change, cause):
    assert cause in images.verify(with_points(old.source, change)).cause


ASIDE = line_string([*stretch(-900, 990), moved(at(1100), 0, 25), *stretch(1210, 4900)])


@pytest.mark.parametrize(
    ("change", "raised"),
    [
        ({"limits": LIMITS.replace("1.0,1.2,20,\n", "")}, "B - A, km 1.000-1.200: 20 km/h -> no"),
        ({"limits": LIMITS.replace("1.0,", "1.05,")}, "A - B, km 1.000-1.050: 20 km/h -> no"),
        ({"limits": LIMITS.replace("1.0,1.2", "0.9,1.1")}, "A - B, km 1.100-1.200: 20 km/h -> 30"),
        ({"limits": LIMITS.replace("20,", "20,A")}, "A - B, km 1.000-1.100: 20 km/h -> no"),
        ({"rows": line_rows(places={"A": at(18)})}, "km 1.000-1.200: 20 km/h moves by 8 m on"),
        ({"rows": line_rows(places={"C": at(4010)})}, "B - C: the section's end moves by 10 m"),
        ({"rows": line_rows(STATIONS | {"B": 1700})}, "A - B: the section's end moves by 100 m"),
        ({"track": ASIDE}, "A - B, km 1.000-1.200: 20 km/h moves by"),
        ({"track": None}, "A - B: the track is removed"),
    ],
)
def test_a_limit_that_is_lifted_shortened_or_moved_is_a_raised_speed(old, tmp_path, change, raised):
    new = opened(tmp_path, **{"track": WHOLE, "limits": LIMITS} | change).tables
    assert any(raised in each for each in images.diff(old, new).raised)


def test_a_track_that_is_added_is_to_be_signed_off(old, tmp_path):
    before = opened(tmp_path, None, limits=LIMITS).tables
    assert "A - B: a track is added" in images.diff(before, old).raised[0]


def test_the_same_line_drawn_anew_raises_nothing(old, tmp_path):
    new = opened(tmp_path, line_string(stretch(4800, -700, 17)), limits=LIMITS).tables
    changes = images.diff(old, new)
    assert (changes.raised, "the track, points" in changes.other[0]) == ([], True)
