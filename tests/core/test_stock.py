"""Heritage stock where the cases cannot reach: other rules, raw frames, and damaged images."""

from pathlib import Path

import pytest

from brakecore.errors import ImageError
from brakecore.link.frame_store import FrameStore
from brakecore.link.transaction import compose, replay
from brakemon.errors import UserError
from brakemon.jobs.rulebooks import open_tables
from brakemon.sheet.holding import Holding
from tests.core.cases.steam import COACH, DIESEL, ENGINE, LEVEL, OPEN, TENDER, VAN
from tests.support import STEAM_RAILWAY, assessed, car, contents, edited_copy, tables, wagon


def with_rule(tmp_path, old, new):
    return edited_copy(tmp_path, STEAM_RAILWAY, "rules.csv", old, new)


def test_zero_forbids_an_unbraked_last_vehicle(tmp_path):
    book = with_rule(tmp_path, "max_kmh,25", "max_kmh,0")
    assert assessed(book, DIESEL + OPEN).train.broken_rule.code == "last_unbraked"
    assert [assessed(book, rows).max_kmh for rows in (DIESEL + VAN, ENGINE + TENDER)] == [60, 60]


def test_the_direct_brakes_ceiling_holds_beside_the_trains_brake(tmp_path):
    book = with_rule(tmp_path, "direct.with", "direct.max_kmh,30,\ndirect.with")
    assert assessed(book, ENGINE + TENDER + COACH).max_kmh == 30


def test_without_its_rule_a_steam_brake_is_refused(tmp_path):
    book = with_rule(tmp_path, "brake,yes", "brake,no")
    Path(book, "trains.csv").unlink()  # which have steam brakes
    with pytest.raises(UserError, match="does not count a direct brake"):
        assessed(book, ENGINE)
    with pytest.raises(UserError, match="class Steam has no vacuum brake"):
        assessed(book, car("Steam", "vacuum"))


def test_without_its_rule_one_vehicle_in_g_makes_a_g_train(tmp_path):
    book = with_rule(tmp_path, "g_in_p.percent,75,Rule 3\n", "")
    train = assessed(book, DIESEL + car("Air", "G")).train
    assert (train.mode, train.brake_dt) == ("G", 375)


def test_each_vehicles_share_adds_up_to_the_trains():
    now = assessed(STEAM_RAILWAY, DIESEL + car("Air", "G") + car("Dual", "vacuum"))
    shares = [each.brake_dt_in(now.train, at) for at, each in enumerate(now.figures, 1)]
    assert (shares, now.train.brake_dt) == ([300, 56, 0], 356)


@pytest.mark.parametrize(
    ("rows", "position"),
    [
        (DIESEL + VAN + TENDER, 3),
        (TENDER + COACH + ENGINE, 1),
        (DIESEL + VAN + car("Steam", "off", working="no") + TENDER, 4),
        (TENDER + car("Steam", "off", working="no") + DIESEL, 1),
    ],
)
def test_a_sender_cannot_pass_a_hauled_tender_off_as_traction(rows, position):
    lines = compose(1, contents(rows, LEVEL, STEAM_RAILWAY))
    broken = replay(tables(STEAM_RAILWAY).image, lines, FrameStore()).train.broken_rule
    assert (broken.code, broken.position) == ("stray_tender", position)


@pytest.mark.parametrize(
    ("rows", "journey", "expected"),
    [
        # 120 t: 10 % up to 5 per mille, 20 % up to 15. Coaches hold 9 t each, the tender 8 t.
        (ENGINE + TENDER + COACH * 3, "Mølle > Skov", Holding(40, 10, 120, (3, 4), 180, True)),
        (ENGINE + TENDER + COACH * 3, "Havn > Skov", Holding(125, 20, 240, (3, 4, 5), 270, True)),
        (DIESEL + VAN, "Skov > Havn", Holding(125, 20, 100, (1,), 100, True)),
        (
            DIESEL + wagon(tare_t=10.1, brake_t=9),
            "Skov > Havn",
            Holding(125, 20, 101, (1,), 100, False),
        ),
        (
            DIESEL + wagon("screw", brake_t=12),
            "Skov > Havn",
            Holding(125, 20, 120, (2,), 120, True),
        ),
        (DIESEL + OPEN, "Skov > Top", Holding(250, None, None, (1, 2), 140, False)),
        (DIESEL, None, None),
    ],
)
def test_which_hand_brakes_hold_the_train(rows, journey, expected):
    assert assessed(STEAM_RAILWAY, rows, journey).holding == expected


def with_class(tmp_path, row):
    return edited_copy(tmp_path, STEAM_RAILWAY, "fleet.csv", "Open,", row + "\nOpen,")


def test_a_row_cannot_better_a_class_that_gives_no_weight(tmp_path):
    book = with_class(tmp_path, "Flat,wagon,8,,2,45,,9,,,,2,")
    flat = {"tare_t": 12, "load_t": 0, "brake_t": 14}
    assert assessed(book, DIESEL + car("Flat", "P", **flat)).train.brake_dt == 300 + 90
    assert assessed(book, DIESEL + car("Flat", "screw", **flat), LEVEL).figures[1].brake_dt == 20
    with pytest.raises(UserError, match="class Flat has no vacuum brake"):
        assessed(book, car("Flat", "vacuum", **flat))


def test_an_engine_with_both_brakes_works_either_beside_its_direct_brake(tmp_path):
    book = with_class(tmp_path, "Both,locomotive,9,30,3,50,,15,,15,14,,")
    engine = car("Both", "direct")
    assert [assessed(book, engine + rest).train.brake_dt for rest in (VAN, COACH)] == [230, 300]


def test_a_hand_brake_that_its_row_gives_as_0_t_holds_nothing():
    rows = DIESEL + car("Open", "screw", load_t=5, brake_t=0)  # 20 % of 55 t
    holding = assessed(STEAM_RAILWAY, rows, "Skov > Havn").holding
    assert holding == Holding(125, 20, 110, (1,), 100, False)


def test_an_engine_that_counts_as_weighing_nothing_must_be_held_too(tmp_path):
    book = with_class(tmp_path, "Old,locomotive,9,0,3,50,,,,,,6,")
    assert assessed(book, car("Old", "off") + COACH, "Skov > Havn").holding is None
    holding = assessed(book, car("Old", "off", tare_t=60) + COACH, "Skov > Havn").holding
    assert holding == Holding(125, 20, 160, (1, 2), 150, False)


def test_an_unmanned_direct_brake_leaves_the_last_vehicle_unbraked(tmp_path):
    book = with_class(tmp_path, "Old,locomotive,9,0,3,50,,,,,,,")
    rows = DIESEL + VAN + car("Old", "direct")
    assert [assessed(book, rows, multiple=each).max_kmh for each in (False, True)] == [50, 25]


def test_a_rise_beyond_the_table_is_not_blamed_on_the_brakes():
    weak = wagon(kind="locomotive", tare_t=100, brake_t=20)
    texts = [
        assessed(STEAM_RAILWAY, rows, journey).findings()[0].text
        for rows, journey in ((DIESEL, "Eng > Top"), (weak, "Havn > Mølle"))
    ]
    assert texts == [
        "Eng - Top: the rise is too steep for the table",
        "Havn - Mølle: too little brake for the rise",
    ]


def test_gradients_that_do_not_match_the_rows_are_damage():
    image = tables(STEAM_RAILWAY).image
    with pytest.raises(ImageError, match="does not match its gradient"):
        image.bands(image.section(0)._replace(slopes_ref=image.rules.railway_ref))


@pytest.mark.parametrize(
    ("old", "new", "text"),
    [
        ("uphill.kmh,20", "uphill.kmh,0", "from 1 to 360"),
        ("percent,75", "percent,101", "from 0 to 100"),
        ("last_vehicle.max_kmh", "last_vehicle.kmh", "kmh"),
    ],
)
def test_a_bad_rule_is_refused(tmp_path, old, new, text):
    with pytest.raises(UserError, match=text):
        open_tables(with_rule(tmp_path, old, new))
