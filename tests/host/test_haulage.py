"""Limits from DSB 2.1, 2.2, 2.6 and 2.7.1, and from RØHJ 5."""

import pytest

from brakemon.sheet.haulage.judge import judge
from brakemon.sheet.haulage.question import Question
from tests.core.cases.terms import behind, old
from tests.support import EXAMPLES, assessed, car, tables

MY, MR_SET = car("MY", "P"), car("MR-togsæt", "R")
STEAM = car("steam", "off")


def answer(rulebook, rows, journey=None, category="G", timetable=None, **running):
    assessment = assessed(rulebook, rows, journey, **running)
    return judge(tables(rulebook), assessment, Question(category, timetable))[1]


@pytest.mark.parametrize(
    ("traction", "journey", "question", "max_t"),
    [
        (MY, None, {"gradient_letter": "A"}, 350),
        (car("MH", "P"), None, {"gradient_letter": "J"}, 500),
        (car("MZ", "P"), None, {"gradient_letter": "M"}, 2000),
        (MY + car("MX", "P"), None, {"gradient_letter": "E", "multiple": True}, 1350),
        (MY + car("MX", "P"), None, {"gradient_letter": "E"}, 1215),
        (MR_SET, None, {"gradient_letter": "C"}, 100),
        (car("MR", "R") + car("MRD", "R"), None, {"gradient_letter": "C"}, 100),
        (car("MR", "R"), None, {"gradient_letter": "G"}, 60),
        (MR_SET * 3, None, {"gradient_letter": "F", "multiple": True}, 400),
        (car("Ardelt", "direct"), None, {"gradient_letter": "D"}, 210),
        (car("Köf", "P"), None, {"gradient_letter": "M"}, 250),
        (MY, "Roskilde > Ringsted", {}, 1400),
        (MY, "Køge > Roskilde", {"gradient_letter": "M"}, 950),
        (MY, "Næstved > Roskilde", {"gradient_letter": "M"}, 950),
        (MY, "Næstved > Vordingborg", {"gradient_letter": "E"}, 1400),
        (MY, "Vordingborg > Næstved", {"gradient_letter": "E"}, 800),
        (MY, "Ringsted > Rødby Færge", {"gradient_letter": "E"}, 800),
        (MY, "Ringsted > Vordingborg", {}, 1400),
        (car("MX", "P"), "Østerport > Lersøen", {}, 800),
        (car("ME", "P"), "Lersøen > Hvidovre Fjern", {}, 1800),
        (car("MT", "P"), "Odense > Fruens Bøge", {}, 650),
    ],
)
@pytest.mark.parametrize("rulebook", ["dsb-1987", "dsb-1985"])
def test_dsb(rulebook, traction, journey, question, max_t):
    at, over = (
        answer(rulebook, traction + behind(load_t), journey, **question)
        for load_t in (max_t, max_t + 0.1)
    )
    assert (at.max_t, at.within, over.within, over.notes[0].severity) == (
        max_t,
        True,
        False,
        "error",
    )


def test_a_tractor_gets_the_fastest_speed_that_takes_the_load():
    texts = [
        answer("dsb-1987", car("Ardelt", "direct") + behind(load_t), gradient_letter="H")
        .notes[0]
        .text
        for load_t in (13, 14)
    ]
    assert ["at up to 60 km/h" in texts[0], "at up to 30 km/h" in texts[1]] == [True, True]


def test_dead_traction_is_load_and_no_help():
    result = answer(
        "dsb-1987", MY + car("MZ", "P", working="no") + behind(211), gradient_letter="A"
    )
    assert (result.max_t, result.within) == (350, False)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (car("EA", "P"), "no haulage table for EA"),
        (MY, "--gradient-letter"),
        (behind(20), "no working traction"),
    ],
)
def test_what_cannot_be_judged_says_so(rows, cause):
    result = answer("dsb-1987", rows)
    assert (result.within, cause in result.notes[0].text) == (None, True)


@pytest.mark.parametrize(
    ("category", "planned", "load_t", "expected"),
    [
        ("P", ("MX", 220), 360, ("note", "is 360 t for MY")),
        ("IC", ("MX", 220), 361, ("warning", "needs traffic control's permission")),
        ("G", ("MZ", 1200), 100, ("note", "is 750 t for MY")),
        ("P", ("MX", 600), 100, ("warning", "traffic control sets it")),
        ("G", ("MY", 777), 100, ("note", "is 777 t for MY")),
    ],
)
def test_the_timetables_equivalent_load(category, planned, load_t, expected):
    note = answer(
        "dsb-1987", MY + behind(load_t), gradient_letter="M", category=category, timetable=planned
    ).notes[1]
    assert (note.severity, expected[1] in note.text) == (expected[0], True)


@pytest.mark.parametrize(
    ("traction", "category", "max_t"),
    [
        (STEAM, "P", 80),
        (STEAM, "G", 260),
        (car("M 2", "P"), "B", 80),
        (car("M 3", "P"), "G", 100),
        (car("M 4", "P"), "B", 25),
        (STEAM + car("M 1", "P"), "G", 350),
    ],
)
def test_1944_loads(traction, category, max_t):
    def load(tonnes):
        return old(count=tonnes // 20, tare_t=20, load_t=0)[:-1] + old(
            tare_t=20, load_t=tonnes % 20
        )

    at, over = (
        answer("rohj-1944", traction + load(tonnes), category=category)
        for tonnes in (max_t, max_t + 1)
    )
    assert (at.max_t, at.within, over.within) == (max_t, True, False)


def test_1944_footnotes():
    def codes(rows):
        return [note.code for note in answer("rohj-1944", rows).notes]

    assert codes(STEAM + old(count=26, load_t=0)) == ["haulage"]
    assert codes(STEAM + old(count=25, load_t=0) + old(axles=3, load_t=0)) == [
        "haulage",
        "axle_limit",
    ]
    assert codes(STEAM + old(axles=None)) == ["haulage", "axles_unchecked"]
    assert codes(car("M 1", "P") + old(count=6)) == ["haulage_exceeded", "special_load"]
    assert codes(car("M 5", "P") + old()) == ["haulage_exceeded"]


def test_it_is_a_limit_on_the_sheet_and_a_command_of_its_own(cli, cli_json):
    goods = (EXAMPLES / "goods.csv", "--rulebook", "dsb-1987", "--gradient-letter")
    sheet = cli_json("sheet", *goods, "a")
    assert (sheet["may_run"], sheet["findings"][0]["code"]) == (False, "haulage_exceeded")
    assert [cli("haulage", *goods, letter).code for letter in "ABI"] == [1, 0, 2]
    assert cli_json("haulage", *goods, "B")["max_t"] == 450


def test_an_image_holds_the_tables_by_letter(cli, cli_json, tmp_path):
    cli("build", "dsb-1987", "-o", tmp_path / "dsb.bin")
    goods = (EXAMPLES / "goods.csv", "--rulebook", tmp_path / "dsb.bin")
    assert cli_json("haulage", *goods, "--gradient-letter", "B")["max_t"] == 450
    assert "give the rulebook's source" in cli("sheet", *goods, "--timetable", "MY", 300).err


def test_a_load_over_every_letter_is_over_without_one():
    result = answer("dsb-1987", car("MX", "P") + behind(1750))
    assert (result.max_t, result.within) == (1000, False)


def test_a_load_over_the_timetables_needs_permission(cli):
    goods = ("sheet", EXAMPLES / "goods.csv", "--rulebook", "dsb-1987", "--timetable", "MY")
    assert [cli(*goods, load_t).code for load_t in (390, 389)] == [0, 1]
    assert cli(*goods, 389, "--declare", "load-permitted").code == 0
