"""The check of a table against its braking distance."""

import math
import re

import pytest

from brakemon.rulebook.model import Evidence, Rulebook, SourceSection, TableRow
from brakemon.rulebook.proof import stopping
from brakemon.rulebook.proof.physics import check
from tests.support import tables


def row(mode, cells, length_m=None):
    evidence = Evidence("printed", "", "", "row 2")
    return TableRow(mode, length_m and length_m * 10, tuple(cells.items()), evidence)


def checked(braking_m, *rows, steepest=0):
    book = Rulebook("test", braking_distance_m=braking_m, profile_rows=list(rows))
    section = SourceSection("", "A", "B", 50, fall_tenths=steepest)
    book.sections[section.key] = section
    return check(book)


def test_a_stop_worked_out_on_paper():
    # 72 km/h is 20 m/s, and 100 % is 0.826 m/s². A fall of 10.2 ‰ takes 0.0981 off that.
    assert stopping.stopping_m(72, 100, 0, 5) == pytest.approx(100 + 400 / 1.652)
    assert stopping.stopping_m(72, 100, 10.2, 5) == pytest.approx(100 + 400 / 1.4558)
    assert stopping.stopping_m(20, 30, 32, 5) == math.inf


def test_above_its_limit_speed_the_brake_is_weaker():
    # At 100 %, the limit is 120.95 km/h, and from there to 150 km/h the cubic gives 0.6171.
    limit = 120.95 / 3.6
    expected = limit**2 / 1.652 + (40**2 - limit**2) / 1.2342
    assert stopping.stopping_m(144, 100, 0, 0) == pytest.approx(expected, abs=0.1)


@pytest.mark.parametrize(
    ("mode", "length_m", "seconds"), [("P", 100, 5.02), ("R", 700, 10.63), ("G", 700, 14.45)]
)
def test_the_build_up_time(mode, length_m, seconds):
    assert stopping.build_up_s(mode, length_m) == pytest.approx(seconds)


def test_a_cell_overruns_by_a_metre_or_not_at_all():
    cell = (0, row("P", {72: 100}))  # 100.4 m and 242.1 m
    assert checked(343, cell).warnings == []
    assert checked(342, cell).warnings == [
        "row 2: P, 100 % at 72 km/h on the level stops in 343 m, "
        "which overruns the braking distance of 342 m"
    ]


def test_a_long_g_train_takes_longer():
    found = checked(500, (0, row("G", {72: 100}, 200)), (0, row("G", {72: 100}, 700)))
    assert len(found.warnings) == 1
    assert "G to 700 m, 100 % at 72 km/h on the level stops in 531 m" in found.warnings[0]


def test_a_row_for_any_gradient_must_hold_on_the_steepest():
    found = checked(400, (None, row("P", {20: 30})), steepest=320)
    assert "on a fall of 32 ‰ never stops" in found.warnings[0]


@pytest.mark.parametrize(
    ("percent", "verdict"), [(61, None), (45, "looks low"), (85, "looks high")]
)
def test_a_cell_that_stands_out_in_its_row(percent, verdict):
    found = checked(700, (0, row("P", {50: 42, 60: percent, 70: 90})))
    assert [text.rpartition("percentage ")[2] for text in found.warnings] == (
        [verdict] if verdict else []
    )


def test_a_rows_last_cell_stands_out_in_its_column():
    cells = {0: 67, 50: 54, 100: 82}
    found = checked(700, *((fall, row("P", {60: percent})) for fall, percent in cells.items()))
    assert len(found.warnings) == 1
    assert re.search("54 % at 60 km/h on a fall of 5 ‰ .* looks low", found.warnings[0])


def test_what_is_outside_the_model_is_said_and_not_passed():
    found = checked(10, (0, row("vacuum", {20: 50})), (0, row("P", {20: 29, 30: 251})))
    assert found.lines() == [
        "physics: 1 cell not checked: the model is for air brakes, not vacuum brakes",
        "physics: 1 cell not checked: the model does not hold under 30 %",
        "physics: 1 cell not checked: the model does not hold above 250 %",
    ]


def test_table_3_2_keeps_to_the_350_m_in_its_title():
    found = check(tables("dsb-1985").source)
    assert found.warnings == []
    assert found.lines()[0].endswith("the longest stop takes 348 m of 350 m")


def test_the_1987_rows_overrun_only_for_short_trains_and_none_stands_out():
    warnings = check(tables("dsb-1987").source).warnings
    assert all(re.search(r"(R to 130|P to 360) m", text) for text in warnings)
    assert not any("stands out" in text for text in warnings)
    for cell in ("Struer - Thisted, P to 360 m, 98 %", "Svendborg - Odense, R to 130 m, 119 %"):
        assert any(cell in text for text in warnings)
