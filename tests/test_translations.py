"""Every text has all three languages, with the same placeholders, and fits where it is shown."""

import ast
import re
from pathlib import Path

import pytest

import brakemon.language
from brakecore.rules import findings
from brakecore.rules.speed import REASONS
from brakecore.vocabulary import BRAKES, KINDS, LEVERS, PROVENANCES, SYSTEMS
from brakemon.language import LANGUAGES, rows, translations
from brakemon.language.unit_files import unit_files
from brakemon.sheet import report_vehicles
from brakeunit.cab.texts import BANNER_BYTES, MAX_LINE_BYTES
from brakeunit.cab.words import STATES
from brakeunit.questions.ask_journey import WAYS
from brakeunit.questions.ask_sheet import FIGURES
from brakeunit.screens import font
from brakeunit.screens.layout import wrap
from tests.support import ROOT

CATALOGUES = sorted(path.stem for path in Path(brakemon.language.__file__).parent.glob("*.txt"))
BY_CODE = ("findings", "reasons", "faults")
ON_THE_UNIT = ("speed_page", "screens", "phrases")
ON_THE_SHEET = ("phrases", "sheet")
ERRORS = """
last_unbraked stray_tender needs_short_haul dead_not_in_p weight_behind needs_nearest_station
haulage_exceeded needs_load_permitted not_r g_share traction_not_in_g too_long overloaded
below_minimum no_brakes snowplough_passengers dangerous_passengers work_vehicles
work_end_unbraked needs_approved_wagons
"""

# Columns, by the English text. Any other line has the display's 21.
BESIDE_THE_SPEED = ("brakes", "line", "vehicle", "rule", "table end", "La limit", "*STAND-IN")
LABELS = ("Vehicles", "Weight", "Length", "Brake wt", "Brakes", "Top speed")
TITLES = ("CHANGE", "TRAIN", "ERROR", "WARNING", "NOTE")
ON_THE_MOVE = ("Tracking", "Coasting: no place", "Stepped by hand", "SETTING BACK", "TOO FAST")
ON_THE_MOVE += ("Prepare to brake",)
COLUMNS = {
    **dict.fromkeys((*BESIDE_THE_SPEED, *LABELS, *TITLES), 9),
    **dict.fromkeys(("limit", "Limit {}", "Now {}"), 9),
    **dict.fromkeys(ON_THE_MOVE, 19),
    "BRAKE NOW": 18,  # it is indented
    "A kilometre": 20,
    "NO SPEED": 11,
    "INFO: more": 12,
    **dict.fromkeys(("Last section", "Ahead NO SPEED", "Ahead {} km/h"), 16),
    **dict.fromkeys(("OK: yes  INFO: no", "OK: yes  INFO: back", "OK: on  INFO: back"), 19),
    **dict.fromkeys(("OK:change INFO:more", "OK if all is right", "NEXT: another way"), 19),
}


def first_arguments(folder, *functions):
    """The literal texts that these functions are called with, also through "x if y else z"."""
    return {
        each.value
        for path in (ROOT / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and node.args
        if getattr(node.func, "id", getattr(node.func, "attr", "")) in functions
        for each in (node.args[0], *(getattr(node.args[0], x, None) for x in ("body", "orelse")))
        if isinstance(each, ast.Constant)
    }


@pytest.mark.parametrize("catalogue", CATALOGUES)
def test_each_text_has_three_languages_with_the_same_placeholders(catalogue):
    assert len({row[0] for row in rows(catalogue)}) == len(rows(catalogue))
    for row in rows(catalogue):
        # A job's message is followed by plainer English only where it needs that.
        sizes = (3, 4) if catalogue == "desk_messages" else (3 + (catalogue in BY_CODE),)
        assert len(row) in sizes, row
        assert all(text.strip() == text != "" and "|" not in text for text in row), row
        assert len({tuple(re.findall(r"{.*?}|--[a-z-]+", text)) for text in row[-3:]}) == 1, row


def test_the_sheet_says_nothing_that_is_not_translated():
    page = (ROOT / "host/brakemon/sheet/page.html").read_text(encoding="utf-8")
    said = first_arguments("host/brakemon/sheet", "say", "_headings")
    for folder in ("cli", "consist", "files", "jobs"):
        said |= first_arguments(f"host/brakemon/{folder}", "say")
    said -= first_arguments("host/brakemon/jobs", "say") & set(
        translations("de", "desk_office", "trips")
    )
    said |= first_arguments("firmware/brakecore", "say", "yields")
    said |= set(re.findall(r'\b(?:say|label|inline|legend|box|cell)\("([^"]+)"', page))
    said |= {*report_vehicles._WEIGHT_BASES.values(), *report_vehicles._BRAKE_BASES.values()}
    said |= {*KINDS, *BRAKES, *LEVERS, *PROVENANCES, *SYSTEMS.values(), *findings.SEVERITIES}
    said |= set(REASONS.values())
    never_shown = {"R", "P", "G", "auto", "missing"}
    assert said - never_shown - set(translations("de", *ON_THE_SHEET)) == set()


def test_the_unit_says_nothing_that_is_not_translated():
    said = first_arguments("firmware", "say", "yields", "show_notice")
    said |= {text for figure in FIGURES.values() for text in figure[:2]}
    said |= {*BESIDE_THE_SPEED, *TITLES, *WAYS.values(), "off", "direct"}
    assert said - set(translations("de", *ON_THE_UNIT)) == set()
    codes = {f"fault_{code}" for code in first_arguments("firmware", "Refusal")}
    codes |= {f"why_{state}" for state in STATES if state != "receiving"}
    codes |= first_arguments("firmware", "note", "limit_by_rule", "limit_by_class", "of_code")
    assert codes - set(translations("de", *BY_CODE)) == set()


def test_no_finding_is_an_error_for_want_of_a_severity():
    codes = translations("en", "findings")
    levels = {code: findings.severity(findings.Finding(code, 0, "", 0)) for code in codes}
    assert {code for code in codes if levels[code] == "error"} == set(ERRORS.split())


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_line_fits_the_display(language):
    for english, text in translations(language, "speed_page", "screens").items():
        is_sentence = english[0].islower() and " " in english and english not in COLUMNS
        if is_sentence:
            assert len(wrap(text, 21)) <= (2 if english.startswith("receiving") else 4), text
        else:
            assert len(text.format(360, 360)) <= COLUMNS.get(english, 21), text


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_lines_of_a_ride_fit_with_their_longest_figures(language):
    texts = translations(language, "speed_page", "screens")
    for distance in ("990 m", "10.0 km"):  # indented when they are lit
        assert len(texts["{} km/h in {}"].format(360, distance)) <= 20
        assert len(texts["Stop in {}"].format(distance)) <= 20
    assert len(texts["OK: by hand, {}"].format("360 km/h")) <= 21


@pytest.mark.parametrize("language", LANGUAGES)
def test_what_asks_the_driver_fits_at_once_and_the_rest_within_two_turns(language):
    for code, text in translations(language, *BY_CODE).items():
        lines = len(wrap(text.format(1234), 21))
        if "OK" in text:
            assert lines <= 2, text
        elif code.startswith("job_"):
            assert len(text) <= 20, text
        elif code.startswith("fault_") or code == "why_no_train":
            assert lines <= 3, text
        else:
            assert lines <= (4 if code.startswith("why_") else 10), text


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_font_has_every_letter_and_no_word_is_broken(language):
    shown = translations(language, *ON_THE_UNIT, *BY_CODE)
    for key, text in shown.items():
        assert all(char.isascii() or char in font.BEYOND_ASCII for char in text), text
        assert text[0].isascii() or text[0].isupper(), text  # MicroPython cannot capitalise it
        if key not in REASONS.values():  # with a speed, the display has a word of its own
            assert max(map(len, text.split())) <= 21, text


def test_no_line_is_too_long_for_the_units_search():
    for name, data in unit_files().items():
        lines = data[BANNER_BYTES:] if name.startswith("held") else data
        assert max(map(len, lines.split(b"\n"))) < MAX_LINE_BYTES - 1
