"""Trains known by the totals on a paper sheet."""

import pytest

from brakecore.errors import Refusal
from brakecore.rules.sheet_totals import needed_totals, paper_train
from brakecore.rules.speed import decide, whole_section
from brakecore.rules.train import ORDINARY
from tests.support import route, tables

USUAL = {"length_dm": 3000, "percent": 70}


def paper(rulebook, mode="P", running=ORDINARY, **totals):
    return paper_train(tables(rulebook).image, mode, totals, running)


def speed(rulebook, journey, mode, **totals):
    leg = route(rulebook, journey).legs[0]
    decision = decide(tables(rulebook).image, paper(rulebook, mode, **totals), leg)
    return decision.allowed_kmh or decision.reason


@pytest.mark.parametrize(
    ("rulebook", "journey", "mode", "length_m", "percent", "expected"),
    [
        ("dsb-1987", "Lersøen > Østerport", "P", 300, 43, "below_table"),
        ("dsb-1987", "Lersøen > Østerport", "P", 300, 44, 40),
        ("dsb-1987", "Roskilde > Næstved", "R", 200, 130, "no_table"),
        ("dsb-1987", "Roskilde > Næstved", "G", 200, 130, "no_table"),
        ("dsb-1987", "Nyborg > Fredericia", "R", 500, 119, 140),
        ("dsb-1987", "Nyborg > Fredericia", "R", 500, 118, 135),
        ("dsb-1987", "Nyborg > Fredericia", "R", 500.1, 119, "too_long"),
        # Places where the text as printed would permit more
        ("dsb-1987", "København G > Hvidovre Fjern", "P", 300, 99, 60),
        ("dsb-1987", "Østerport > København H", "P", 600, 62, 75),
        ("dsb-1987", "Østerport > Holte", "P", 600, 99, 55),
        ("dsb-1987", "København H > Vallensbæk", "P", 600, 21, "below_table"),
        ("dsb-1987", "Frederikssund > Veksø", "P", 361, 112, 70),
        ("dsb-1987", "Esbjerg > Varde", "R", 200, 55, 80),
        ("dsb-1987", "Holstebro > Struer", "R", 200, 107, 115),
        ("dsb-1987", "Århus H > Østbanetorvet", "R", 100, 114, "below_table"),
        ("dsb-1987", "Østbanetorvet > Grenå", "R", 100, 54, 45),
        ("dsb-1987", "Østbanetorvet > Grenå", "R", 100, 92, 60),
        # DSB 3.4
        ("dsb-1985", "Odense > Svendborg", "P", 400, 72, 55),
        ("dsb-1985", "Odense > Svendborg", "P", 550, 71, 50),
        ("dsb-1985", "Odense > Svendborg", "P", 550.1, 72, "too_long"),
        ("dsb-1985", "Odense > Svendborg", "R", 285, 23, 20),
        ("dsb-1985", "Odense > Svendborg", "R", 285.1, 23, "too_long"),
        ("dsb-1985", "Århus H > Østbanetorvet", "P", 400, 200, 40),
        ("dsb-1985", "Hillerød > Holte", "R", 360, 200, "no_table"),
        ("dsb-1985", "Hillerød > Holte", "R", 360.1, 200, "too_long"),
    ],
)
def test_sections(rulebook, journey, mode, length_m, percent, expected):
    assert (
        speed(rulebook, journey, mode, length_dm=round(length_m * 10), percent=percent) == expected
    )


def test_1944_needs_no_length():
    assert [speed("rohj-1944", "Vind > Sørvad", "G", percent=each) for each in (5, 6, 12, 13)] == [
        "below_table",
        15,
        35,
        40,
    ]
    assert speed("rohj-1944", "Vind > Sørvad", "screw", half_axles=28, braked_half_axles=4) == 40
    assert (
        speed("rohj-1944", "Vind > Sørvad", "screw", half_axles=1, braked_half_axles=1)
        == "below_table"
    )


def test_no_brake_at_all_is_below_a_cell_of_1(tmp_path):
    (tmp_path / "flat.csv").write_text("from,to,mode,max_length_m,line_kmh,10\nA,B,P,99,10,1\n")
    speeds = [
        speed(str(tmp_path / "flat.csv"), "A > B", "P", length_dm=1, percent=each)
        for each in (0, 1)
    ]
    assert speeds == ["below_table", 10]


def test_a_train_of_unknown_length_fits_no_band():
    train = paper("dsb-1987", **USUAL)
    train.length_dm = None
    leg = route("dsb-1987", "Roskilde > Næstved").legs[0]
    assert decide(tables("dsb-1987").image, train, leg).reason == "too_long"


@pytest.mark.parametrize(
    ("mode", "totals", "expected"),
    [
        ("P", {"length_dm": 6010, "weight_dt": 7000, "max_kmh": 120}, 100),
        ("P", {"weight_dt": 12_001}, 100),
        ("P", {"weight_dt": 25_000}, 100),
        ("P", {"weight_dt": 25_001}, "overloaded"),
        ("P", {"weight_dt": 26_000, "hauled_dt": 25_000}, 100),
        ("P", {"percent": 49}, "below_minimum"),
        ("R", {}, None),
        ("R", {"max_kmh": 76}, 76),
        ("R", {"max_kmh": 75}, "not_r"),
        ("R", {"length_dm": 4001}, "too_long"),
    ],
)
def test_hillerod(mode, totals, expected):
    train = paper("hillerod", mode, **USUAL | totals)
    assert (train.broken_rule.code if train.broken_rule else train.ceiling_kmh()) == expected


def test_how_the_train_is_run():
    clearing = ORDINARY._replace(snow_clearing=True)
    train = paper("hillerod", running=clearing, length_dm=300, percent=30)
    assert (train.broken_rule, train.ceiling_kmh()) == (None, 70)
    assert paper("hillerod", running=clearing._replace(passengers=True), **USUAL).broken_rule
    assert (
        paper("hillerod", running=ORDINARY._replace(movement="shunting"), **USUAL).ceiling_kmh()
        == 20
    )


@pytest.mark.parametrize(
    ("rulebook", "mode", "totals", "expected"),
    [
        (
            "hillerod",
            "P",
            {},
            "the vehicles' top speed, the speed limit by weight, the largest load, "
            "the limits on wagons in G, traction in G, ",
        ),
        ("hillerod", "R", {"max_kmh": 100, "weight_dt": 1}, "traction in G, "),
        (
            "hillerod",
            "R",
            {"max_kmh": 100, "hauled_dt": 1},
            "the speed limit by weight, traction in G, ",
        ),
        ("dsb-1987", "R", {}, "the vehicles' top speed, haulage, "),
        ("rohj-1944", "P", {}, ""),
    ],
)
def test_it_names_what_it_could_not_check(rulebook, mode, totals, expected):
    finding = paper(rulebook, mode, **USUAL | totals).findings[-1]
    assert finding[::2] == ("unchecked", expected + "the rules on single vehicles and their order")


def test_what_is_needed():
    assert needed_totals(tables("dsb-1987").image, "screw") == ["length_dm", "percent"]
    assert needed_totals(tables("rohj-1944").image, "screw") == ["half_axles", "braked_half_axles"]
    with pytest.raises(Refusal, match="length is missing"):
        paper("dsb-1987", percent=70)
    with pytest.raises(Refusal, match="no brake mode"):
        paper("dsb-1987", "off", **USUAL)


@pytest.mark.parametrize(
    ("name", "lowest", "highest"),
    [
        ("length_dm", 1, 65_000),
        ("weight_dt", 1, 500_000),
        ("hauled_dt", 0, 500_000),
        ("percent", 0, 999),
        ("max_kmh", 1, 360),
        ("half_axles", 1, 4_000),
        ("braked_half_axles", 0, 4_000),
    ],
)
def test_totals_that_no_real_train_has(name, lowest, highest):
    for value in (lowest, highest):
        assert paper("dsb-1987", **USUAL | {name: value}).mode == "P"
    for value in (lowest - 1, highest + 1):
        with pytest.raises(Refusal, match="no real train"):
            paper("dsb-1987", **USUAL | {name: value})


@pytest.mark.parametrize(
    ("part", "total", "text"),
    [
        ("hauled_dt", "weight_dt", "the hauled load exceeds the weight"),
        (
            "braked_half_axles",
            "half_axles",
            "the number of braked axles exceeds the number of axles",
        ),
    ],
)
def test_a_part_cannot_exceed_its_total(part, total, text):
    assert paper("dsb-1987", **USUAL | {part: 10, total: 10}).percent == 70
    with pytest.raises(Refusal, match=text):
        paper("dsb-1987", **USUAL | {part: 11, total: 10})


def test_shunting_at_hillerod_is_not_held_to_the_rules_for_trains():
    image = tables("hillerod").image
    shunting = ORDINARY._replace(movement="shunting")
    train = paper_train(image, "R", {"length_dm": 4_500, "percent": 20, "max_kmh": 60}, shunting)
    assert decide(image, train, whole_section(image.section(0)))[:2] == (20, "rule")
