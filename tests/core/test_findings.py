"""What is said about a train besides its speed."""

import pytest

from brakecore.rules import findings
from brakecore.rules.speed import cause, decide, lowest, rests_on_stand_in
from brakecore.rules.train import Train
from brakemon.language import SPOKEN, translations
from tests.support import GOODS, INTERCITY, QUARRY, assessed, car, tables, wagon

MY = car("MY", "P")


def said(rulebook, rows):
    assessment = assessed(rulebook, rows)
    return [
        (
            findings.severity(each),
            findings.wording(each, SPOKEN),
            findings.source(assessment.image, each),
        )
        for each in assessment.train.findings
    ]


def test_a_finding_names_its_rule_or_its_class_as_source():
    assert said(
        "dsb-1987", MY + car("MZ", "off", working="no") + car("Bn", "P", tare_t=30) + wagon("off")
    ) == [
        ("error", "vehicle 2: a dead locomotive must be braked in P", "DSB TIB 1985, 2.5.5"),
        (
            "warning",
            "vehicle 3: its weight is more favourable than the class's, which counts",
            "DSB TIB 1985, 2.4, 2.5 and 5",
        ),
        ("warning", "vehicle 4: the last vehicle has no working automatic brake", ""),
    ]
    assert said("dsb-1987", MY) == [
        ("note", "at most 110 km/h without wagons, braked in R", "DSB TIB undated, 2.5.1 and 5")
    ]


def test_every_row_of_the_findings_table_is_whole():
    image = tables("hillerod").image
    for code in translations("en", "findings"):
        finding = findings.Finding(code, 0, "x", 0)
        assert findings.severity(finding) in ("error", "warning", "note")
        assert "{" not in findings.wording(finding, SPOKEN) + findings.source(image, finding)


def test_only_a_few_findings_of_a_kind_are_kept_and_the_first_error_stands():
    train = Train(findings_per_code=2)
    for position in (1, 2, 3):
        train.note("lever_wrong", "empty", position)
    assert train.broken_rule is None
    train.note("g_share")
    train.note("too_long")
    assert [each.position for each in train.findings] == [1, 2, 0, 0]
    assert train.broken_rule.code == "g_share"


def test_the_first_of_equal_rules_is_named():
    train = Train(findings_per_code=1)
    for code, speed_kmh in (("g_wagons", 120), ("heavy", 100), ("long", 100)):
        train.limit_by_rule(code, speed_kmh)
    assert (train.rule_kmh, train.limiting_rule.code) == (100, "heavy")


@pytest.mark.parametrize(
    ("rulebook", "rows", "expected"),
    [
        ("dsb-1987", MY, ("class", "class")),
        ("dsb-1987", car("MY", "P", cut_out="A"), ("class", "parts")),
        ("dsb-1987", wagon("off"), ("tare", "off")),
        ("dsb-1987", wagon(load_t=3.9, cargo="general"), ("cargo", "painted")),
        ("dsb-1987", wagon(load_t=4, cargo="general"), ("cargo", "painted")),
        ("dsb-1987", wagon(load_t=5, lever="auto"), ("tare_and_load", "auto")),
        ("dsb-1987", wagon(kind="foreign_coach"), ("foreign", "painted")),
        ("dsb-1987", wagon(kind="foreign_diner"), ("tare", "painted")),
        ("rohj-1944", wagon(kind="foreign_coach"), ("tare", "painted")),
        ("dsb-1987", GOODS[1:2], ("tare_and_load", "lever_loaded")),
        ("rohj-1944", car("steam", "G"), ("uncounted", "uncounted")),
        ("rohj-1944", car("C 1", "screw"), ("class", "axles")),
    ],
)
def test_why_a_vehicle_counts_as_it_does(rulebook, rows, expected):
    figures = assessed(rulebook, rows).figures[0]
    assert (figures.weight_basis, figures.brake_basis) == expected


def test_a_vehicle_in_r_counts_by_the_trains_mode():
    figures = assessed("dsb-1987", car("Bn", "R")).figures[0]
    trains = [assessed(QUARRY, wagon(mode)).train for mode in "RPG"]
    assert [figures.brake_dt_in(train, 1) for train in trains] == [520, 300, 300]


@pytest.mark.parametrize(
    ("temporary_kmh", "expected"),
    [(139, (139, "temporary")), (140, (140, "line")), (141, (140, "line"))],
)
def test_a_temporary_limit_only_lowers(temporary_kmh, expected):
    assessment = assessed("dsb-1987", INTERCITY, "Nyborg > Fredericia")
    leg = assessment.route.legs[0]._replace(temporary_kmh=temporary_kmh)
    assert decide(assessment.image, assessment.train, leg)[:2] == expected


@pytest.mark.parametrize(
    ("rulebook", "rows", "journey", "expected"),
    [
        ("dsb-1987", GOODS, "Hillerød > Holte", False),
        ("dsb-1987", INTERCITY * 5, "Nyborg > Fredericia", False),
        ("hillerod", wagon(), "Hillerød > Holte", True),
        ("hillerod", INTERCITY, "Hillerød > Holte", True),
    ],
)
def test_an_answer_says_whether_it_rests_on_a_stand_in(rulebook, rows, journey, expected):
    assessment = assessed(rulebook, rows, journey)
    assert rests_on_stand_in(assessment.train, assessment.decisions[0]) is expected


@pytest.mark.parametrize(
    ("rulebook", "rows", "journey", "expected"),
    [
        (
            "dsb-1987",
            MY + wagon("G"),
            "Køge > Næstved",
            "more than 10 % of the wagons' brake weight is in G",
        ),
        (
            "dsb-1987",
            car("MY", "direct"),
            "Køge > Næstved",
            "the direct brake counts up to 60 km/h",
        ),
        ("dsb-1987", car("MY", "direct"), "Østerport > Lersøen", "the train's brakes"),
        ("dsb-1987", INTERCITY, "Køge > Næstved", "no table: the 1987 R table for the east"),
        (QUARRY, wagon("G"), "Junction > Quarry", "no table for G trains"),
        ("rohj-1944", car("steam one-man", "off"), "No > Lervang", "no table for this train"),
    ],
)
def test_the_reason_in_words(rulebook, rows, journey, expected):
    assessment = assessed(rulebook, rows, journey)
    assert cause(assessment.image, assessment.train, assessment.decisions[0], SPOKEN) == expected


def test_no_sections_have_no_lowest_speed():
    assert lowest([]) is None
