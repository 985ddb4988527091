"""The brake sheet, and its answers to the next questions."""

import re

import pytest

from brakemon.sheet.advice import advise
from brakemon.sheet.page import sheet_page
from brakemon.sheet.report import report
from brakemon.sheet.text import sheet_text
from tests.core.cases.terms import LEVER, STEAM, old
from tests.support import GOODS, INTERCITY, assessed, car, wagon

MY = car("MY", "P")


def advice(*arguments):
    return {each.code: each for each in advise(assessed(*arguments))}


def full_report(*arguments):
    assessment = assessed(*arguments)
    return report(assessment, advise(assessment))


def test_the_brake_weight_missing_for_the_next_speed():
    missing = advice("dsb-1987", GOODS, "Ringsted > Rødby Færge")["missing_brake"]
    assert (missing.allowed_kmh, missing.missing_t) == (95, 50.0)  # 84 % of 500 t, less 370 t
    missing = advice("dsb-1987", INTERCITY, "Odense > Svendborg")["missing_brake"]
    assert (missing.allowed_kmh, missing.missing_t) == (75, 16.5)  # 125 % of 442 t, less 536 t
    assert "missing_brake" not in advice("dsb-1987", INTERCITY, "Nyborg > Fredericia")
    assert advice("hillerod", MY + wagon("off", 3))["missing_brake"].missing_t == 3.0
    assert (
        "45 km/h needs 1 more braked axle"
        in advice("rohj-1944", STEAM + old("off", 6) + old("screw"), "No > Lervang")[
            "missing_brake"
        ].text
    )


@pytest.mark.parametrize(
    ("rows", "journey", "code", "text", "speed_kmh"),
    [
        (
            MY + wagon(**LEVER, load_t=10, lever="empty"),
            "Roskilde > Kalundborg",
            "lever",
            "vehicle 2 (wagon) to loaded",
            90,
        ),
        (INTERCITY, "Roskilde > Næstved", "mode", "to P", 90),
        (car("ME", "P") + car("Bn", "P", 8), "Nyborg > Fredericia", "mode", "to R", 140),
        (GOODS + wagon(max_kmh=60), "Ringsted > Rødby Færge", "set_out", "vehicle 14", 90),
        (MY + wagon() + wagon("G"), "Roskilde > Kalundborg", "set_out", "vehicle 3", 90),
    ],
)
def test_the_best_single_change(rows, journey, code, text, speed_kmh):
    best = advice("dsb-1987", rows, journey)[code]
    assert (text in best.text, best.allowed_kmh) == (True, speed_kmh)


def test_no_change_is_proposed_that_the_rules_forbid():
    rows = car("ME", "P") + car("MZ", "P", working="no") + car("S", "P", 8)
    assert (
        advice("dsb-1987", rows, "Nyborg > Fredericia")["mode"].allowed_kmh == 120
    )  # the MZ stays in P
    assert "mode" not in advice("dsb-1987", GOODS, "Nyborg > Fredericia")


def test_the_strongest_brake_cut_out():
    weaker = advice("dsb-1987", INTERCITY, "Nyborg > Fredericia")["strongest_cut_out"]
    assert ("vehicle 1 (ME)" in weaker.text, weaker.allowed_kmh) == (
        True,
        125,
    )  # 416 of 442 t is 94 %


def test_totals_and_required_percentages():
    result = full_report("dsb-1987", GOODS, "København H > Gedser")
    assert result["totals"] == {
        "traction": {"vehicles": 1, "length_m": 18.9, "weight_t": 110.0, "brake_weight_t": 82.0},
        "hauled": {"vehicles": 12, "length_m": 127.2, "weight_t": 390.0, "brake_weight_t": 288.0},
        "train": {"vehicles": 13, "length_m": 146.1, "weight_t": 500.0, "brake_weight_t": 370.0},
    }
    assert [(each["allowed_kmh"], each["required_percent"]) for each in result["sections"]] == [
        (100, 73),
        (90, 74),
        (90, 73),
    ]
    assert [each["text"] for each in result["findings"]] == [
        "vehicles 2-13: lever taken to be at loaded",
        "the gradient letter is unknown: this holds at B or easier",
    ]


def test_the_page_has_what_hillerod_1_3_11_2_8_requires_and_needs_no_other_file():
    page = sheet_page(full_report("hillerod", GOODS, "Hillerød > Snekkersten"))
    words = " ".join(re.sub(r"<[^>]*>", " ", page).split())
    for expected in (
        "Togvægt Train weight 498.8 t",
        "Toglængde Train length 146.1 m",
        "Bremsevægt Brake weight 370.0 t",
        "Bremseart Brake mode P",
        "Bremseprocent Brake percentage 74 %",
        "Top speed of the stock 100 km/h",
        "Speed by the brake table 80 km/h",
        "the row is a stand-in",
        "Driver&#39;s signature",
    ):
        assert expected in words
    assert words.count("uncertified") == 1
    assert not re.search(r"src=|href=|url\(|<script", page)


def test_no_figure_is_shown_without_its_unit():
    result = full_report("dsb-1987", GOODS, "København H > Gedser")
    page = re.sub(r"<style>.*</style>|<[^>]*>", " ", sheet_page(result), flags=re.S)
    for text in (sheet_text(result), page):
        text = re.sub(r"\[.*?\]", "", text)
        assert re.findall(r"\d+\.\d\b(?! [tm]\b)", text) == []
        assert re.findall(r"(?<![\w.-])(?:74|90|100|120|140)\b(?! km/h| %|\.)", text) == []


def test_users_text_stays_text():
    result = full_report(
        "dsb-1987", car("MY", "P", number="<script>\x1b[2J{{7*7}}"), "Roskilde > Næstved"
    )
    assert "&lt;script&gt;?[2J{{7*7}}" in sheet_page(result)
    assert "\x1b" not in sheet_text(result)


@pytest.mark.parametrize("journey", [None, "Vejle > Varde"])
def test_a_page_without_a_speed_names_none(journey):
    verdict = re.search(
        r'class="verdict.*?</div>', sheet_page(full_report("dsb-1987", INTERCITY, journey)), re.S
    )[0]
    assert "km/h" not in verdict


def test_advice_never_parts_a_set_or_stops_the_sheet():
    half_set = car("MR", "R") + car("MRD", "R", working="no")
    assert advise(assessed("dsb-1987", half_set, "Langå > Struer", gradient_letter="F")) == []
    no_axles = car("M 1", "P") + wagon("screw", tare_t=9, brake_t=None)
    assert advise(assessed("rohj-1944", no_axles, "Vind > Sørvad")) == []
