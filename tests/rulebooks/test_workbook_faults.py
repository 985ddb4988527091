"""A faulty workbook: each fault is told once, with its sheet, row and column."""

import pytest

from brakemon.errors import suggestion
from tests.rulebooks.books import FLEET, book, changed
from tests.support import edited_copy

LIMITS = "from_km,to_km,kmh,towards\n"
RULES = "rule,value\n"
TRAINS = "train,class,brake\n"
BY_LENGTH = "mode,percent,200 m\nP,20,30\n"
TWO_LINES = "line,km,station,gradient,line_kmh\na,0,A,0,50\n,2,B,,\nb,0,B,0,50\n,3,C,,"


def errors(result):
    assert result.code == 2
    return [line for line in result.err.splitlines() if "also:" not in line]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (changed("table", "30,44", "30,29"), "table: row 3, column 50: the row falls"),
        (changed("table", "P,10", "P/X,10"), "table: row 3, column mode: 'X' is not one of"),
        (changed("table", "P,10", ",10"), "table: row 3, column mode: a value is missing"),
        (changed("table", "P,10", "P,"), "table: row 3, column gradient: a value is missing"),
        (changed("table", "P,10", "P,-10"), "table: row 3, column gradient: write a table's"),
        (changed("table", "P,10", "P,0"), "table: row 3, column gradient: duplicate"),
        (changed("table", "P,10,14", "R/P,10,#REF!"), "table: row 3, column 20: #REF! is"),
        ({"table": "mode,20\nP,5\nG,6"}, "table: row 1: the column gradient is missing"),
        ({"table": "mode,200 m\nP,5\nG,6"}, "table: row 1: the column percent is missing"),
        ({"table": BY_LENGTH + "P,30,20"}, "table: row 3, column 200 m"),
        ({"table": BY_LENGTH + "P,30,"}, "a lower percentage is allowed 30 km/h"),
        ({"table": BY_LENGTH + "P,20,30"}, "table: row 3, column percent: duplicate"),
        ({"table": BY_LENGTH + "P,0,10"}, "table: row 3, column percent: a train with no brake"),
        (changed("line", "1.2", "3.2"), "line: row 4, column km: it must rise"),
        (changed("line", "1.2", "0"), "line: row 3, column km: duplicate"),
        (changed("line", "\n0,", "\nnil,"), "line: row 2, column km: 'nil' is not a figure"),
        (
            changed("line", "12.5", "1:80"),
            "line: row 3, column gradient: '1:80' is not a figure in ‰",
        ),
        (changed("line", "Havn,0", "Havn,"), "line: row 2, column gradient: a line needs"),
        (changed("line", "0,50", "0,"), "line: row 2, column line_kmh: a value is missing"),
        (changed("line", "12.5,", "12.5,30"), "line: row 3, column line_kmh: it stands on station"),
        (changed("line", "Skov", "havn"), "line: row 5, column station: havn is on this line"),
        ({"line": "km,station,gradient,line_kmh\n0,A,0,50"}, "at least two stations"),
        ({"line": "km,station,line_kmh\n0,A,50\n1,B,"}, "row 1: the column gradient is missing"),
        ({"limits": LIMITS + "6,7,20,"}, "limits: row 2, column from_km: the restriction lies out"),
        ({"limits": LIMITS + "1,2,0,"}, "limits: row 2, column kmh: 0 does not fit"),
        ({"limits": LIMITS + "1,2,20,Skovv"}, "column towards: this line has no station 'Skovv'"),
        ({"limits": LIMITS + "2,4,20,Mølle"}, "column towards: Mølle lies within"),
        ({"limits": LIMITS + "1,2,20,", "line": TWO_LINES}, "column line: say which line"),
        ({"holding": "gradient,percent\n5,9\n10,8"}, "holding: row 3, column percent: a steeper"),
        ({"holding": "gradient,percent\n5,9\n5,9"}, "holding: row 3, column gradient: duplicate"),
        (changed("railway", "edition", "editon"), "railway: row 3, column key: 'editon'"),
        (changed("railway", "edition,1", "language,sv"), "row 3, column value: language: must be"),
        (changed("railway", "edition,1", "name,x"), "row 3, column key: name is given twice"),
        (
            {"rules": RULES + "minimun.percent,9"},
            "row 2, column rule: minimun: unknown key; did you",
        ),
        ({"rules": RULES + "minimum.percnt,9"}, "row 2, column rule: minimum.percnt: unknown key"),
        ({"rules": RULES + "minimum.percent,ten"}, "rules: row 2, column value: minimum.percent"),
        ({"rules": RULES + "minimum.percent,0"}, "column value: minimum.percent: does not fit"),
        ({"rules": RULES + "minimum,9"}, "rules: row 2, column rule: minimum needs a key"),
        ({"rules": RULES + "heavy.max_kmh,9"}, "row 2, column rule: heavy.above_t: is missing"),
        (
            {"rules": RULES + "minimum.percent,9\n" * 2},
            "rules: row 3, column rule: minimum.percent",
        ),
        ({"fleet": "class,weight_t\nA,10\nB,10"}, "fleet: row 1: the column kind is missing"),
        ({"fleet": FLEET, "trains": TRAINS + "1,Tram,P"}, "trains: row 2, column class"),
        ({"fleet": FLEET, "trains": TRAINS + "1,Coach,G"}, "trains: row 2, column brake"),
        ({"fleet": FLEET, "trains": TRAINS + ",Coach,P"}, "trains: row 2, column train"),
        ({"fleet": FLEET, "trains": "train,class\n1,Diesel\n1,Coach"}, "column brake is missing"),
        (
            {"fleet": FLEET + "\nFlat,wagon,9,9,45,9", "trains": TRAINS + "1,Flat,P\n2,Flat,P"},
            "trains: row 2, column load_t",
        ),
        (changed("line", "station", ""), "line: row 1: the column station is missing"),
        ({"line": None}, "the sheet line is missing"),
        ({"railway": None}, "the sheet railway is missing"),
        ({"limts": "from_km,to_km\n1,2"}, "sheet limts: no part of a rulebook has this name; did"),
        ({"slow": LIMITS + "1,2,20,"}, "sheet slow: it has the columns of limits"),
    ],
)
def test_one_fault_is_one_error(build, tmp_path, changes, expected):
    found = errors(build(book(tmp_path, **changes)))
    assert len(found) == 1, found
    assert expected in found[0]
    assert not (tmp_path / "book.bin").exists()


def test_the_faults_of_several_sheets_come_together(build, tmp_path):
    changes = changed("table", "30,44", "30,29") | changed("line", "0,50", "0,")
    assert len(errors(build(book(tmp_path, holding="a,b\n1,2", **changes)))) == 3


@pytest.mark.parametrize(
    ("file", "column"), [("sections.csv", "to"), ("table-g.csv", "mode"), ("vehicles.csv", "class")]
)
def test_a_missing_column_is_one_error_in_a_folder_too(build, tmp_path, file, column):
    edited_copy(tmp_path, "rohj-1944")
    path = tmp_path / "copy" / file
    header, rows = path.read_text(encoding="utf-8").split("\n", 1)
    header = ",".join("other" if each == column else each for each in header.split(","))
    path.write_text(f"{header}\n{rows}", encoding="utf-8")
    (error,) = errors(build(tmp_path / "copy"))
    assert error.endswith(f"{file}: row 1: the column {column} is missing")


def test_the_uphill_rule_needs_a_profile(build, tmp_path):
    rule = '[rules.uphill]\nkmh = 20\nsource = "4"\n[files]'
    (error,) = errors(build(edited_copy(tmp_path, "rohj-1944", "rulebook.toml", "[files]", rule)))
    assert "rules.uphill: it needs every section's rise" in error


def test_a_steeper_row_that_needs_less_gives_a_warning(build, tmp_path):
    result = build(book(tmp_path, **changed("table", "24,32", "12,32")))
    assert (result.code, "table: row 4: a steeper fall needs less" in result.err) == (0, True)


@pytest.mark.parametrize(
    ("typed", "choices", "meant"),
    [
        ("Odence", ("Odense", "Nyborg"), "Odense"),
        ("Rødby", ("Rødby Færge", "Nyborg"), "Rødby Færge"),
        ("Aalborg", ("Nyborg", "Viborg", "Odense"), None),
        ("maximum", ("minimum", "heavy"), None),
        ("dsb-1986", ("dsb-1985", "dsb-1987"), None),
    ],
)
def test_a_hint_is_given_only_when_it_is_likely(typed, choices, meant):
    assert suggestion(typed, choices) == (f"; did you mean {meant}?" if meant else "")
