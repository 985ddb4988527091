"""--la-km on the sheet. Train 101 has 50, 50 and 40 km/h, with stations at km 3.2 and 6.8."""

import pytest

from brakemon.sheet.km_limits import metre
from tests.rulebooks.books import book
from tests.support import EXAMPLES, STARTER, starter_without_track

OUT = ("--train", "101", "--from", "Harbour", "--to", "Lakeside")
SHEET = ("sheet", "--rulebook", STARTER, *OUT)
TWO_LINES = """line,km,station,gradient,line_kmh
Main,0,Havn,0,50
Main,5,Mose,,
Branch,0,Mose,0,50
Branch,3,Skov,,"""


def allowed(report):
    return [section["allowed_kmh"] for section in report["sections"]]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [("12", 12_000), ("12,3", 12_300), ("12.035", 12_035), ("12+300", 12_300), ("-0+040", -40)],
)
def test_a_kilometre_as_it_is_written(typed, expected):
    assert metre(typed) == expected


def test_it_is_listed_beside_the_sections_ceiling(cli_json):
    report = cli_json(*SHEET, "--la-km", "0,3", "-0.4", 10, "--la-km", "4+200", 7, 30)
    assert allowed(report) == [50, 50, 40]
    listed = [
        [(each["from_km"], each["to_km"], each["kmh"]) for each in section["limits"]]
        for section in report["sections"]
    ]
    assert listed == [
        [(-0.4, 0.3, 10), (0.6, 0.8, 15)],
        [(4.2, 7, 30)],
        [(4.2, 7, 30), (8.1, 8.3, 25)],
    ]
    assert report["sections"][1]["limits"][0]["reason"] == "a temporary limit"


def test_the_text_and_the_page_say_what_holds_by_hand(cli, tmp_path):
    cli(*SHEET, "--la-km", 4, 5, 10, "--html", tmp_path / "a.html")
    text = cli(*SHEET, "--la-km", 4, 5, 10).out
    for form in (text, (tmp_path / "a.html").read_text(encoding="utf-8")):
        assert "Limits by kilometre" in form and "10 km/h at the lowest temporary limit" in form
        assert "Mill Lane - Summit: a unit that is stepped by hand holds 10 km/h for the" in form


def test_with_no_track_it_lowers_the_section(cli_json, tmp_path):
    rulebook = starter_without_track(tmp_path)
    report = cli_json("sheet", "--rulebook", rulebook, *OUT, "--la-km", 4, 5, 10)
    assert (allowed(report), report["sections"][1]["reason"]) == ([50, 10, 40], "temporary")


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        (("--la-km", 1, 2, 10), [10, 10]),
        (("--la-km", 4, 5, 10), [10, 50]),
        (("--la-km", 1, 2, 10, "--line", "Branch"), [50, 10]),
        (("--la-km", 1, 2, 10, "--line", "Branch", "--line", "Main"), [10, 10]),
    ],
)
def test_kilometres_that_two_lines_share_hold_on_both(cli_json, tmp_path, more, expected):
    totals = ("--mode", "P", "--percent", 80, "--length", 50, "--max-kmh", 50)
    rulebook = book(tmp_path, "xlsx", line=TWO_LINES)
    route = ("--from", "Havn", "--to", "Skov")
    assert allowed(cli_json("speed", "--rulebook", rulebook, *totals, *route, *more)) == expected


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ((*SHEET, "--la-km", 10, 11, 20), "km 10.0 - 11.0 is not on the route, which has km 0.0"),
        ((*SHEET, "--la-km", "4+2", 5, 20), "'4+2' is not a kilometre"),
        ((*SHEET, "--la-km", 4, 5, 0), "0 is not in the range"),
        ((*SHEET[:5], "--la-km", 4, 5, 20), "a route needs both"),
        ((*SHEET, *(x for kmh in range(1, 42) for x in ("--la-km", 4, 5, kmh))), "40 temporary"),
        (
            (
                *("sheet", EXAMPLES / "goods.csv", "--rulebook", "dsb-1987"),
                *("--from", "Nyborg", "--to", "Odense", "--la-km", 4, 5, 20),
            ),
            "dsb-1987 has no kilometres",
        ),
    ],
)
def test_a_limit_that_cannot_be_placed_is_an_error(cli, arguments, said):
    result = cli(*arguments)
    assert (result.code, result.out, said in result.err) == (2, "", True), result.err
