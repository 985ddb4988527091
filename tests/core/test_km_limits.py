"""Temporary limits by kilometre, from their frames and through changes in the cab.

The starter's stations are at km 0, 3.2, 6.8 and 9.5, and train 101 has 50, 50 and 40 km/h.
"""

import pytest

from brakecore.errors import Refusal
from brakecore.link import messages
from brakecore.link.transaction import replay
from brakecore.rules.places import KmLimit, lowest_restriction_kmh
from brakecore.rules.speed import missing_leg
from brakecore.rules.temporary import apply_by_km, touches
from tests.core.straight import north
from tests.core.test_changes import TRAIN_101, draft_of, speeds, taken
from tests.rides.railway import Line, image_with, journey_over, train_of
from tests.support import INTERCITY, STARTER, route, starter_without_track, tables


def limit(from_m, to_m, kmh, **more):
    return "LIMIT", [("from_m", from_m), ("to_m", to_m), ("la_kmh", kmh), *more.items()]


def limited(*limits, **keywords):
    return draft_of(TRAIN_101, more=limits, **keywords)


def by_hand(draft):
    return [decision.allowed_kmh for decision in draft.tried(replay).by_hand]


@pytest.mark.parametrize(
    ("ends_m", "expected"),
    [
        ((4_000, 4_500), [50, 20, 40]),
        ((7_000, 3_201), [50, 20, 20]),
        ((3_000, 3_199), [20, 50, 40]),
        ((3_200, 3_200), [20, 20, 40]),
        ((-400, 0), [20, 50, 40]),
        ((9_501, 9_999_999), [50, 50, 40]),
    ],
)
def test_by_hand_it_holds_for_each_section_that_it_touches(ends_m, expected):
    draft = limited(limit(*ends_m, 20))
    assert (speeds(draft), by_hand(draft)) == ([50, 50, 40], expected)
    assert draft.tried(replay).km_limits == [("", min(ends_m), max(ends_m), 20)]


def test_with_no_track_the_lowest_lowers_the_section(tmp_path):
    limits = limit(4_000, 4_500, 20), limit(5_000, 7_000, 30)
    draft = limited(*limits, rulebook=starter_without_track(tmp_path))
    assert (speeds(draft), by_hand(draft)) == ([50, 20, 30], [50, 20, 30])
    draft = taken(draft)
    draft.lift_limit(0)
    assert speeds(draft) == [50, 30, 30]


def test_it_holds_only_on_the_line_that_it_names():
    assert by_hand(limited(limit(0, 9_000, 20, line="Branch"))) == [50, 50, 40]
    image, leg = tables(STARTER).image, route(STARTER, "Harbour > Summit").legs[0]
    assert not touches(image, leg, KmLimit("Branch", 0, 9_000, 20))


def test_a_stretch_that_has_no_speed_needs_no_kilometres():
    image, leg, everywhere = tables(STARTER).image, missing_leg("", "A", "B"), KmLimit("", 0, 9, 5)
    assert (apply_by_km(image, [leg], everywhere), touches(image, leg, everywhere)) == ([], False)


def test_a_route_with_no_kilometres_is_refused():
    with pytest.raises(Refusal, match="no kilometres"):
        draft_of(INTERCITY, "Nyborg > Odense", "dsb-1987", more=[limit(0, 100, 20)])


@pytest.mark.parametrize(
    "frame",
    [
        limit("1.5", 2, 20),
        limit("--1", 2, 20),
        limit(1, None, 20),
        limit(1, -10_000_000, 20),
        limit(1, 2, 0),
        limit(1, 2, None),
        limit(1, 2, 20, towards="Summit"),
    ],
)
def test_a_limit_that_is_not_understood_refuses_the_train(frame):
    with pytest.raises(Refusal) as refused:
        limited(frame)
    assert refused.value.code == "field"


def test_its_fields_are_those_of_the_protocol():
    fields = dict(messages.km_limit_fields(KmLimit("Main", -400, 12_300, 20)))
    assert fields == {"from_m": -400, "to_m": 12_300, "line": "Main", "la_kmh": 20}


def test_it_outlasts_changes_and_the_return_until_it_is_lifted():
    draft = limited(limit(1_000, 1_500, 20))
    draft.add_limit(1, 25)
    for _ in range(2):
        draft.keep_limit(KmLimit("", 7_000, 7_100, 10))
    draft.detach(5, 6)
    draft = taken(draft)
    draft.set_route(route(STARTER, "Mill Lane > Lakeside").legs)
    draft = taken(draft)
    assert (draft.limits(), by_hand(draft)) == (3, [25, 10])
    draft.set_route(route(STARTER, "Harbour > Lakeside").legs)
    draft.turn_back()
    draft = taken(draft)
    assert by_hand(draft) == [10, 25, 20]
    assert draft.limit(0) == KmLimit("", 1_000, 1_500, 20)
    draft.lift_limit(0)
    assert by_hand(taken(draft)) == [10, 25, 50]


def test_a_senders_limit_can_be_added_to_but_not_lifted():
    draft = limited(limit(4_000, 4_500, 20), heartbeat_s=5)
    draft.keep_limit(KmLimit("", 100, 200, 30))
    assert by_hand(draft) == [30, 20, 40]
    draft.lift_limit(0)
    with pytest.raises(Refusal, match="only be made slower"):
        draft.tried(replay)


@pytest.mark.parametrize(
    ("rulebook", "journey", "expected"),
    [
        (STARTER, "Harbour > Lakeside", [15, None, 25]),
        (STARTER, "Lakeside > Harbour", [None, None, 15]),
        ("dsb-1987", "Nyborg > Odense", [None]),
    ],
)
def test_a_sections_lowest_fixed_restriction(rulebook, journey, expected):
    image, legs = tables(rulebook).image, route(rulebook, journey).legs
    assert [lowest_restriction_kmh(image, leg.section) for leg in legs] == expected


def main_line():
    limits = [(100, 200, 30, "both"), (300, 400, 20, "both"), (500, 600, 25, "both")]
    image = image_with(
        north({"A": 0, "B": 900, "C": 2000}, [(80, 80)] * 2, name="Main", limits=limits)
    )
    return image, journey_over(image, "ABC", train_of()).legs


def test_it_is_kept_once_for_the_line_that_it_names_in_any_case():
    image, legs = main_line()
    assert apply_by_km(image, legs, KmLimit("MAIN", 0, 9, 20)) == [("Main", 0, 9, 20)]
    assert apply_by_km(image, legs, KmLimit("Branch", 0, 9, 20)) == []


def test_the_lowest_of_several_fixed_restrictions():
    image, legs = main_line()
    assert lowest_restriction_kmh(image, legs[0].section) == 20


def test_with_no_track_a_limit_beyond_the_section_does_nothing():
    image = image_with(Line({"A": -2000, "B": -1000}, [(80, 80)], []))
    legs = journey_over(image, "AB", train_of()).legs
    assert (apply_by_km(image, legs, KmLimit("", -999, 0, 20)), legs[0].temporary_kmh) == ([], None)
