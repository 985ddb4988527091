"""--train and --run-round, on the sheet and on the unit; and a railway's image in dump and diff."""

from contextlib import nullcontext

import pytest

from brakecore.rules.catalogue import Catalogue
from brakemon.consist.turning import turn_back
from tests.rulebooks.books import book
from tests.support import STEAM_RAILWAY, car, edited_copy, tables, vehicles
from tests.unit.bench import Bench

IMAGE = STEAM_RAILWAY + ".bin"
OUT, BACK = ("--from", "Havn", "--to", "Skov"), ("--from", "Skov", "--to", "Havn")
# The manual's worked example. Forty brakes 40 t of 100 t, and Twenty 20 t.
EXAMPLE = {
    "fleet": "class,kind,length_m,weight_t,max_kmh,reverse_kmh,brake_p_t\n"
    "Engine,locomotive,10,40,60,35,20\nCoach,coach,20,30,60,,10",
    "trains": "train,class,count,brake\nForty,Engine,1,P\nForty,Coach,2,P\n"
    "Twenty,Engine,1,P\nTwenty,Coach,2,off",
    "rules": "rule,value\nuphill.kmh,20",
}
JOURNEYS = [
    (("--train", "Forty", *OUT), [50, 40]),
    (("--train", "Forty", *BACK), [50, 30]),
    (("--train", "Twenty", *OUT), [None, 30]),
    (("--train", "Forty", *BACK, "--run-round"), [35, 30]),
]


def speeds(answer):
    return [each["allowed_kmh"] for each in answer["sections"]]


def classes(answer):
    return [each["class"] for each in answer["vehicles"]]


@pytest.mark.parametrize(("options", "expected"), JOURNEYS)
def test_the_worked_example_on_the_sheet_and_the_unit(
    cli, cli_json, tmp_path, monkeypatch, options, expected
):
    rulebook = str(book(tmp_path, **EXAMPLE))
    assert speeds(cli_json("sheet", "--rulebook", rulebook, *options)) == expected
    assert cli("build", rulebook, "-o", tmp_path / "book.bin").code == 0
    unit = Bench(tmp_path, str(tmp_path / "book.bin"))
    monkeypatch.setattr("brakemon.link.port.open_port", lambda _: nullcontext(unit.consist_port))
    cli_json("send", "--rulebook", rulebook, "--port", "line", *options)
    unit.run(500)
    assert unit.speed() == expected[0]
    unit.reset()
    unit.press("OK")
    assert unit.speed() == expected[0]


@pytest.mark.parametrize("rulebook", [STEAM_RAILWAY, IMAGE])
def test_a_stored_train_runs_round_with_its_tender(cli_json, rulebook):
    answer = cli_json("sheet", "--rulebook", rulebook, "--train", "steam 1", *BACK, "--run-round")
    assert classes(answer) == ["Tender", "Steam", "Coach", "Coach", "Coach"]
    assert (speeds(answer), answer["train"]["hauled_t"]) == ([35, 35], 60)


def test_files_go_behind_a_stored_train_unless_it_has_no_traction(cli_json, tmp_path):
    extra = tmp_path / "extra.csv"
    extra.write_text("class,brake\nTank,vacuum\n")
    for name, expected in (("Steam 1", 5), ("Rake", 0)):
        answer = cli_json("sheet", extra, "--rulebook", IMAGE, "--train", name)
        assert classes(answer).index("Tank") == expected


def turned(rows, times=1):
    train = vehicles(STEAM_RAILWAY, rows)
    for _ in range(times):
        train = turn_back(Catalogue(tables(STEAM_RAILWAY).image), train, "run_round")
    return [each.litra + "<" * each.reversed for each in train]


def test_running_round_reverses_the_order_and_all_traction():
    engines = car("Tank", "vacuum") + car("Steam", "direct") + car("Tender", "direct")
    rows = engines + car("Coach", "vacuum") + car("Diesel", "vacuum", working="no")
    assert turned(rows) == ["Tender<", "Steam<", "Tank<", "Diesel<", "Coach"]
    assert turned(rows, 2) == ["Tank", "Steam", "Tender", "Coach", "Diesel"]


def test_an_engine_that_came_tender_first_goes_back_forwards():
    rows = car("Steam", "direct", reversed="yes") + car("Tender", "direct") + car("Coach", "vacuum")
    assert turned(rows) == ["Steam", "Tender", "Coach"]


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ((), "give a CONSIST file, or --train NAME; steam-railway has Steam 1, Goods, Rake"),
        (("--train", "Godos"), "did you mean Goods?"),
        (("--train", "Rake", "--run-round"), "no working traction at its front"),
    ],
)
def test_a_train_that_cannot_be_had(cli, options, text):
    result = cli("sheet", "--rulebook", IMAGE, *options)
    assert (result.code, text in result.err) == (2, True), result.err


@pytest.mark.parametrize(
    "text",
    [
        "class,brake,reversed,pipe\nDiesel,P,yes,\nAir,P,,none\n",
        "litra;bremse;baglæns;ledning\nDiesel;P;ja;begge\nAir;P;nej;ingen\n",
        "class;Bremsstellung;rückwärts;Leitung\nDiesel;P;ja;Druckluft\nAir;P;;keine\n",
    ],
)
def test_the_new_columns_in_three_languages(cli_json, tmp_path, text):
    (tmp_path / "train.csv").write_text(text, encoding="utf-8")
    train = cli_json("sheet", tmp_path / "train.csv", "--rulebook", IMAGE)["train"]
    assert (train["stock_kmh"], train["brake_weight_t"]) == (40, 30)


def test_the_image_equals_its_source_and_dumps_all_of_it(cli):
    assert cli("verify", IMAGE, "--source", STEAM_RAILWAY).code == 0
    dumped = " ".join(cli("dump", IMAGE).out.split())
    for text in (
        "title: A made-up steam railway",
        "Havn - Mølle steepest rise 12.5 per mille",
        "Havn - Mølle uphill, P up to 200.0 m 24 %",
        "15 km/h at km 0.900-0.400 (Bridge)",
        "up to 15 per mille 20 %",
        "Steam 1 Steam direct, Tender direct, 3 x Coach vacuum",
        "last_vehicle_max_kmh 25 km/h",
    ):
        assert text in dumped


@pytest.mark.parametrize(
    ("file", "old", "new", "group", "text"),
    [
        ("limits.csv", "0.4,0.9,15,,Bridge\n", "", 0, "km 0.400-0.900: 15 km/h -> no limit"),
        ("limits.csv", "0.4,0.9", "0.4,0.8", 0, "km 0.800-0.900: 15 km/h -> no limit"),
        ("limits.csv", "0.9,15", "0.9,20", 0, "Mølle - Havn, km 0.400-0.900: 15 km/h -> 20 km/h"),
        ("limits.csv", "0.4,0.9", "0.3,0.9", 2, "km 0.300-0.400: no limit -> 15 km/h"),
        ("rules.csv", "uphill.kmh,20,Rule 1\n", "", 0, "P, 0-200 m, 18-23 %: no speed -> 40 km/h"),
        ("line.csv", "12.5", "10", 0, "Mølle - Havn, P, 0-200 m, 30-31 %: 20 km/h -> 40 km/h"),
        ("rules.csv", "max_kmh,25", "max_kmh,0", 1, "last_vehicle_max_kmh: 25 km/h -> 0 km/h"),
        ("fleet.csv", "60,35", "60,40", 1, "class Tender reverse_kmh: 35 km/h -> 40 km/h"),
        ("holding.csv", "15,20", "15,18", 1, "holding up to 15 per mille: 20 % -> 18 %"),
        ("trains.csv", "Coach,3", "Coach,2", 1, "2 x Coach vacuum"),
        ("railway.csv", "language,en", "language,da", 3, "language: en -> da"),
    ],
)
def test_diff_and_verify_see_each_change(cli, tmp_path, file, old, new, group, text):
    """The groups are raised speeds, vehicles and rules, lowered speeds, and the rest."""
    edition = edited_copy(tmp_path, STEAM_RAILWAY, file, old, new)
    groups = cli("diff", IMAGE, edition).out.replace("\n  ", " | ").splitlines()[-4:]
    assert text in groups[group]
    assert cli("verify", IMAGE, "--source", edition).code == 1


def test_the_sheet_says_what_the_rise_needs_and_what_a_g_brake_counts(cli, tmp_path):
    weak = cli("sheet", "--rulebook", book(tmp_path, **EXAMPLE), "--train", "Twenty", *OUT).out
    assert "40 km/h needs 24 %, which is 4.0 t more brake weight" in weak
    assert "75 % of it in a P train" in cli("sheet", "--rulebook", IMAGE, "--train", "Goods").out


@pytest.mark.parametrize(
    ("journey", "text"), [("Havn > Mølle", "The rise needs 24 %"), ("Eng > Top", "No row allows")]
)
def test_the_console_says_what_the_rise_needs(tmp_path, journey, text):
    unit = Bench(tmp_path, IMAGE)
    unit.send(car("Diesel", "P"), journey)
    assert text in " ".join(unit.console.ask("why"))
