"""A railway's own sheet: its name, its language, its restrictions and its hand brakes."""

import html
import re

import pytest

from tests.support import EXAMPLES, FIXTURES, QUARRY, edited_copy

STEAM = str(FIXTURES / "format-2" / "steam-railway")


def run(train="Steam 1", origin="Havn", destination="Mølle", rulebook=STEAM):
    return "sheet", "--rulebook", rulebook, "--train", train, "--from", origin, "--to", destination


@pytest.fixture
def both_forms(cli, tmp_path):
    """The words of the terminal's sheet and of the page."""

    def words(*arguments):
        result = cli(*arguments, "--html", tmp_path / "sheet.html")
        assert result.code in (0, 1), result.err
        page = (tmp_path / "sheet.html").read_text(encoding="utf-8")
        page = html.unescape(re.sub(r"<style>.*</style>|<[^>]*>", " ", page, flags=re.S))
        return [" ".join(text.split()) for text in (result.out, page)]

    return words


def test_it_carries_the_title_the_number_the_axles_and_the_restrictions(both_forms):
    for text in both_forms(*run(), "--train-number", "<b>47"):
        for expected in (
            "A made-up steam railway",
            "<b>47 · Steam 1",
            "Axles 19",  # 4, 3 and three times 4
            "Havn - Mølle 0.4 0.9 15 km/h Bridge",
            "; 15 km/h at the lowest fixed restriction",
            "uncertified",
        ):
            assert expected in text
        assert "historical" not in text
        assert "Bremse" not in text


def test_limits_are_given_in_the_direction_of_travel(cli_json):
    (section,) = cli_json(*run(origin="Mølle", destination="Havn"))["sections"]
    assert section["limits"] == [{"from_km": 0.9, "to_km": 0.4, "kmh": 15, "reason": "Bridge"}]


@pytest.mark.parametrize(
    ("train", "destination", "suffices", "expected"),
    [
        # 12.5 per mille takes the row of 15, which asks for 20 %: of 120 t, and of 75 t.
        ("Steam 1", "Mølle", True, "vehicle 5 (Coach). They give 27.0 t, and 24.0 t is needed"),
        ("Goods", "Mølle", False, "on 12.5 ‰: they give 14.0 t, and 15.0 t is needed"),
        ("Steam 1", "Top", False, "on 25 ‰: that is steeper than every row"),
    ],
)
def test_it_says_which_hand_brakes_hold(
    both_forms, cli_json, train, destination, suffices, expected
):
    arguments = run(train, destination=destination)
    assert cli_json(*arguments)["holding"]["suffices"] == suffices
    for text in both_forms(*arguments):
        assert expected in text
        assert ("do not suffice" in text) != suffices


def test_a_g_vehicle_in_a_p_train_is_explained(cli_json):
    assert cli_json(*run("Goods"))["vehicles"][1]["why"].endswith("75 % of it in a P train")


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("da", ("Bremseseddel", "Bremsevægt", "højst 25 km/h med ubremset bageste køretøj")),
        ("de", ("Bremszettel", "Bremsgewicht", "höchstens 25 km/h mit ungebremstem")),
    ],
)
def test_the_railway_or_the_option_picks_the_language(both_forms, tmp_path, language, expected):
    own = edited_copy(tmp_path, STEAM, "railway.csv", "language,en", f"language,{language}")
    for arguments in (run("Goods", rulebook=own), (*run("Goods"), "--language", language)):
        for text in both_forms(*arguments):
            assert [each for each in expected if each not in text] == []
            assert re.findall(r"\b(?:the|brake|weight|vehicle|speed|train)\b", text.lower()) == []
    assert "Brake sheet" in both_forms(*run(rulebook=own), "--language", "en")[1]


def test_keys_codes_and_figures_are_the_same_in_every_language(cli_json):
    def without_words(value):
        if isinstance(value, dict):
            worded = ("text", "why", "language")
            return {key: key in worded or without_words(each) for key, each in value.items()}
        return list(map(without_words, value)) if isinstance(value, list) else value

    english, german = (cli_json(*run("Goods"), "--language", each) for each in ("en", "de"))
    assert english != german
    assert without_words(english) == without_words(german)


def test_the_tables_are_called_historical_only_when_they_are(both_forms, cli, tmp_path):
    old = ("sheet", EXAMPLES / "mixed-1944.csv", "--rulebook")
    cli("build", "rohj-1944", "-o", tmp_path / "old.bin")
    for rulebook in ("rohj-1944", tmp_path / "old.bin"):
        assert all("historical" in text for text in both_forms(*old, rulebook))
    assert all("historisch" in text for text in both_forms(*old, "rohj-1944", "--language", "de"))
    own = both_forms("sheet", EXAMPLES / "quarry-train.csv", "--rulebook", QUARRY)
    assert not any("historical" in text for text in own)


def test_stations_are_found_without_their_accents(cli_json):
    letters = (FIXTURES / "letters-train.csv", "--rulebook", FIXTURES / "letters-table.csv")
    result = cli_json("sheet", *letters, "--from", "weissenstein", "--to", "PREROV")
    assert [each["to"] for each in result["sections"]] == ["Żywiec Wąska", "Přerov"]
    assert cli_json("sheet", *letters, "--from", "Zary", "--to", "Prerov")["allowed_kmh"] == 20
