"""What a newcomer or a spreadsheet does to a rulebook: it is read rightly, or told once."""

import shutil

import pytest

from brakemon.errors import suggestion
from brakemon.jobs.rulebooks import open_rulebook, open_tables
from brakemon.starter import SOURCE
from tests.rulebooks.books import EXAMPLE, FLEET, book, changed, csv_folder

TRAINS = "train,class,brake\n1,Diesel,P\n1,Coach,P\n1,Coach,P"
LIMITS = "from_km,to_km,kmh,towards\n1,2,15,Havn"
NO_WEIGHTS = "class,kind,length_m,max_kmh,brake_p_t\nDiesel,locomotive,10,60,20\nCoach,coach,9,60,9"


def stock(fleet=FLEET, trains=TRAINS):
    return {"fleet": fleet, "trains": trains}


@pytest.mark.parametrize("write", [book, csv_folder])
@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (changed("table", "20,30", "20,"), "row 1, cell D1: a filled column has no heading"),
        (changed("table", "40,50", "40,"), "row 1, cell F1: a filled column has no heading"),
        ({"limits": LIMITS.replace(",towards", ",,reason")}, "cell D1: a filled column has no"),
        (
            changed("line", "gradient", ""),
            "gradient is missing; is it the one with no heading, at C1",
        ),
        (stock(FLEET.replace("weight_t", "")), "row 1, cell D1: a filled column has no heading"),
        (stock(trains=TRAINS.replace("class", "")), "cell B1: a filled column has no heading"),
        (stock(trains="train,brake\n1,P\n2,P"), "row 1: the column class is missing"),
        (stock(trains=TRAINS.replace("Diesel", "")), "row 2, column class: a value is missing"),
        (stock(NO_WEIGHTS), "the column weight_t is missing or empty"),
        (stock(FLEET.replace("20,30", "20,")), "row 3, column weight_t: a value is missing"),
        (stock(trains=TRAINS + "\n1,Tram,P"), "is not in havnebanen; add it to the fleet"),
        (stock(trains="train,class,brake,tare_t\n1,Tram,P,9"), "or leave its class empty"),
        (stock(trains=TRAINS + "\n1,Coach,vaccum"), "did you mean vacuum?"),
        (changed("line", "12.5", "1 in 80"), "1 in 80 is 12.5 ‰"),
        (changed("line", "12.5", "-1:60"), "1 in 60 is 16.7 ‰"),
    ],
)
def test_one_slip_is_one_error(build, tmp_path, write, changes, expected):
    result = build(write(tmp_path, **changes))
    (error,) = result.err.splitlines()
    assert (result.code, expected in error) == (2, True), error


def test_a_steam_brake_without_its_rule_is_told_the_rule(build, tmp_path):
    fleet = FLEET.replace("brake_p_t", "brake_direct_t")
    result = build(book(tmp_path, **stock(fleet, "train,class,brake\n1,Diesel,direct")))
    assert "the rule direct.with_train_brake would" in result.err


def test_a_file_is_read_whatever_the_case_of_its_ending(tmp_path):
    folder = csv_folder(tmp_path, limits=LIMITS, **stock())
    expected = open_tables(str(folder)).data
    for name in ("railway", "limits", "trains"):
        (folder / f"{name}.csv").rename(folder / f"{name}.CSV")
    assert open_tables(str(folder)).data == expected


@pytest.mark.parametrize("written", ["1.0", '"1,0"', "\N{FULLWIDTH DIGIT ONE}"])
def test_a_train_number_that_is_written_as_a_figure_is_the_same_train(tmp_path, written):
    folder = csv_folder(tmp_path, **stock(trains=TRAINS.replace("1", written, 1)))
    trains = open_tables(str(folder)).source.trains
    assert {name: len(vehicles) for name, vehicles in trains.items()} == {"1": 3}


@pytest.mark.parametrize("name", ["1E05", "10.00", "1.5", "007"])
def test_a_headcode_or_a_departure_time_keeps_its_name(tmp_path, name):
    folder = csv_folder(tmp_path, **stock(trains=TRAINS.replace("1", name)))
    assert list(open_tables(str(folder)).source.trains) == [name]


def test_a_name_that_became_an_exponent_is_refused(build, tmp_path):
    result = build(csv_folder(tmp_path, **stock(trains=TRAINS + "\n1.00E+05,Coach,P")))
    assert (result.code, "row 5, column train: a spreadsheet" in result.err) == (2, True)


def test_a_train_whose_rows_are_parted_gives_a_warning(tmp_path):
    path = book(tmp_path, **stock(trains=TRAINS.replace("1,Coach", "11,Coach", 1)))
    (warning,) = open_rulebook(str(path)).warnings
    assert "trains: row 4: train 1 goes on here, after a row of train 11" in warning


def test_a_stray_byte_does_not_garble_the_other_letters(build, tmp_path):
    folder = csv_folder(tmp_path)
    line = EXAMPLE["line"].replace("Mølle", "Mühle").encode().replace(b"Skov", b"Sk\xf6v")
    (folder / "line.csv").write_bytes(line)
    assert "mixed-up character encoding" in build(folder).err


def test_a_first_word_is_a_hint_if_only_one_name_has_it():
    assert suggestion("ely", ("Ely Road", "Elyton")) == "; did you mean Ely Road?"
    assert suggestion("ely", ("Ely Road", "Ely North")) == ""


def test_build_lists_the_stored_trains(build, tmp_path):
    lines = [" ".join(line.split()) for line in build(book(tmp_path, **stock())).out.splitlines()]
    assert "1 3 100.0 t 50.0 m P, 40 %" in lines


def test_made_up_figures_beside_a_line_of_ones_own_are_named(build, tmp_path):
    assert "made-up" not in build(SOURCE).out
    folder = shutil.copytree(SOURCE, tmp_path / "ours")
    (folder / "limits.csv").unlink()
    for role in ("line", "table"):
        (folder / f"{role}.csv").write_text(EXAMPLE[role], encoding="utf-8")
    assert "clear the value of track" in build(folder).err
    keys = folder / "railway.csv"
    keys.write_text(keys.read_text(encoding="utf-8").replace("track.geojson", ""), encoding="utf-8")
    named = [line for line in build(folder).out.splitlines() if "made-up" in line]
    assert [line.split(" have")[0] for line in named] == [
        "warning: the rows of holding",
        "warning: the rules",
    ]
