"""The command line as scripts depend on it."""

import pytest

from brakemon.cli import brakemon
from tests.support import EXAMPLES, QUARRY

INTERCITY = EXAMPLES / "intercity.csv"
RUNS = {
    "intercity.csv": ("dsb-1987", "Odense", "Århus H", 140),
    "goods.csv": ("dsb-1985", "Bramming", "Tønder", 55),
    "vognliste.csv": ("dsb-1987", "København H", "Gedser", 80),
    "composition.xml": ("dsb-1987", "Ringsted", "Næstved", 90, "--locomotive", "MY:P"),
    "snowplough.csv": ("hillerod", "Hillerød", "Snekkersten", 60),
    "mixed-1944.csv": ("rohj-1944", "Holstebro S", "Ringkøbing", 45),
    "steam-1944.csv": ("rohj-1944", "Ringkøbing", "Spjald", 40),
    "quarry-train.csv": (QUARRY, "Quarry", "Junction", 30),
}


@pytest.mark.parametrize(
    "name", sorted({path.name for path in EXAMPLES.iterdir()} - {"quarry-table.csv"})
)
def test_every_example_runs(cli, cli_json, tmp_path, name):
    rulebook, origin, destination, expected, *options = RUNS[name]
    arguments = (
        "sheet",
        EXAMPLES / name,
        "--rulebook",
        rulebook,
        "--from",
        origin,
        "--to",
        destination,
        *options,
    )
    assert cli_json(*arguments)["allowed_kmh"] == expected
    assert f"{expected} km/h" in cli(*arguments, "--html", tmp_path / "sheet.html").out
    assert f"{expected} km/h" in (tmp_path / "sheet.html").read_text(encoding="utf-8")


def test_the_json_keeps_its_released_fields(cli_json):
    answer = cli_json(
        "sheet", INTERCITY, "--rulebook", "dsb-1987", "--from", "Odense", "--to", "Svendborg"
    )
    train = {
        "weight_t": 442.0,
        "length_m": 217.0,
        "hauled_t": 320.0,
        "brake_weight_t": 536.0,
        "brake_mode": "R",
        "brake_percent": 121,
        "max_kmh": 140,
    }
    section = {
        "line": "21",
        "from": "Odense",
        "to": "Svendborg",
        "allowed_kmh": 70,
        "reason": "brakes",
        "provenance": "printed",
    }
    assert (
        answer.items()
        >= {
            "format": 1,
            "rulebook": "dsb-1987",
            "may_run": True,
            "allowed_kmh": 70,
            "findings": [],
        }.items()
    )
    assert answer["train"].items() >= train.items()
    assert answer["sections"][0].items() >= section.items()


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (
            "dsb-1987 --from Lersøen --to Østerport --mode P --length 300 --percent 43",
            (None, "below_table"),
        ),
        (
            "dsb-1987 --from Lersøen --to Østerport --mode P --length 300 --percent 43.9",
            (None, "below_table"),
        ),
        (
            "dsb-1987 --from Roskilde --to Næstved --mode R --length 200 --percent 130",
            (None, "no_table"),
        ),
        (
            "dsb-1987 --from Roskilde --to Næstved --mode P --length 835.01 --percent 130",
            (None, "too_long"),
        ),
        (
            "dsb-1985 --from Odense --to Svendborg --mode P --length 400 --percent 72",
            (55, "brakes"),
        ),
        ("dsb-1985 --table 3.2 --gradient 7 --mode P --length 400 --percent 62", (50, "brakes")),
        (
            "dsb-1985 --table 3.2 --gradient 0 --mode R --length 285 --percent 109",
            (75, "table_end"),
        ),
        (
            "dsb-1985 --table 3.1 --gradient 7 --mode P --length 361 --percent 62",
            (None, "too_long"),
        ),
        ("dsb-1985 --table 2 --gradient 7 --mode P --length 400 --percent 62", (None, "no_table")),
        ("rohj-1944 --from Vind --to Sørvad --mode G --percent 12", (35, "brakes")),
        (
            "rohj-1944 --from Vind --to Sørvad --mode screw --axles 12.5 --braked-axles 2",
            (40, "brakes"),
        ),
        (
            "hillerod --from Holte --to Hillerød --mode P --length 100 --percent 99 "
            "--movement on-sight",
            (40, "rule"),
        ),
    ],
)
def test_speed(cli_json, arguments, expected):
    (section,) = cli_json("speed", "--rulebook", *arguments.split())["sections"]
    assert (section["allowed_kmh"], section["reason"]) == expected


def test_speed_without_a_route(cli_json):
    answer = cli_json(
        "speed",
        "--rulebook",
        "hillerod",
        "--mode",
        "P",
        "--length",
        601,
        "--weight",
        700,
        "--percent",
        70,
        "--max-kmh",
        120,
    )
    assert (answer["train"]["max_kmh"], answer["allowed_kmh"], answer["may_run"]) == (
        100,
        None,
        True,
    )


def test_a_missing_table_is_named(cli):
    result = cli("sheet", INTERCITY, "--rulebook", "dsb-1985", "--from", "Nyborg", "--to", "Odense")
    assert (result.code, "table 1.1 is missing" in result.out) == (1, True)


def test_a_failed_sheet_says_that_the_page_is_the_old_one(cli, tmp_path):
    sheet = ("sheet", INTERCITY, "--rulebook", "dsb-1987", "--html", tmp_path / "sheet.html")
    assert cli(*sheet).code == 0
    assert "still the earlier sheet" in cli(*sheet, "--from", "Nowhere", "--to", "Nyborg").err


def test_files_are_coupled_in_order(cli_json):
    answer = cli_json("sheet", EXAMPLES / "goods.csv", INTERCITY, "--rulebook", "dsb-1987")
    assert [answer["vehicles"][at]["class"] for at in (0, 13, 21)] == ["MY", "ME", "Bn"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("speed --rulebook dsb-1978 --mode P", "did you mean dsb-1987?"),
        ("speed --rulebook dsb-1987 --mode P --percent 60", "--length is missing"),
        ("speed --rulebook dsb-1987 --mode P --length 1x3 --percent 60", "not a figure"),
        ("speed --rulebook dsb-1987 --mode P --length 0 --percent 60", "no real train"),
        ("speed --rulebook dsb-1987 --mode P --from Odense", "both --from and --to"),
        ("speed --rulebook dsb-1985 --mode P --table 3.2", "--table and --gradient"),
        ("speed --rulebook dsb-1985 --mode P --table 3.2 --gradient 15", "no row for gradient 15"),
        ("speed --rulebook dsb-1987 --mode P --table 3.2 --gradient 1", "no gradient table"),
        ("speed --rulebook dsb-1987 --mode P --length 1.000 --percent 60", "could be thousands"),
        ("speed --rulebook dsb-1987 --mode P --from N\udce6stved --to Køge", "encode"),
        ("dump " + "x" * 300, "too long"),
        ("sheet absent.csv --rulebook dsb-1987", "absent.csv: cannot be read"),
        (
            "sheet examples/goods.csv --rulebook dsb-1987 --html examples/goods.csv",
            "end the name in .html",
        ),
        (
            "sheet examples/goods.csv --rulebook dsb-1987 --html absent/sheet.html",
            "cannot be written",
        ),
        ("sheet examples/goods.csv --rulebook hillerod --gradient-letter A", "no haulage tables"),
        ("send examples/goods.csv --port absent --from A --to B", "cannot use the port absent"),
        ("console --port absent status", "cannot use the port absent"),
        ("flash --port absent --rulebook hillerod", "cannot use the port absent"),
        ("flash --port absent", "give either --rulebook"),
        ("verify absent.bin", "cannot be read"),
    ],
)
def test_bad_input_gives_a_message_and_exit_code_2(cli, monkeypatch, arguments, cause):
    monkeypatch.chdir(EXAMPLES.parent)
    result = cli(*arguments.split())
    assert (result.code, result.out) == (2, "")
    assert cause in result.err


@pytest.mark.parametrize("name", brakemon.commands)
def test_every_command_has_help_with_an_example(cli, name):
    assert f"Example:\n    brakemon {name}" in cli(name, "--help").out
