"""What build tells an author, and the rulebooks that it refuses for giving no speed."""

import pytest

from brakemon.rulebook.image.build import build as pack
from brakemon.rulebook.source.load import load
from tests.rulebooks.books import FLEET, book, changed


def gaps(result):
    assert result.code == 0, result.err
    return [line for line in result.out.splitlines() if line.startswith("no speed")]


def gradient_folder(tmp_path, folder_format, gradient):
    files = {
        "sections": f"from,to,line_kmh,gradient,table\nA,B,50,{gradient},1",
        "table_choice": "line_table,mode,max_length_m,table\n1,P,400,1",
        "gradient_tables": "table,gradient,mode,20,30\n1,0,P,5,10\n1,10,P,10,20\n1,20,P,20,40",
    }
    folder = tmp_path / "old"
    folder.mkdir()
    toml = f'format = {folder_format}\nname = "old"\nedition = "1"\n[files]\n'
    for role, text in files.items():
        (folder / f"{role}.csv").write_text(text)
        toml += f'{role} = ["{role}.csv"]\n'
    (folder / "rulebook.toml").write_text(toml)
    return folder


def test_the_sections_are_listed(build, tmp_path):
    result = build(book(tmp_path, limits="from_km,to_km,kmh,towards\n1,2,15,Havn"))
    lines = [" ".join(line.split()) for line in result.out.splitlines()]
    assert lines[2:7] == [
        "From To km Line speed Fall ‰ Rise ‰ Modes Restrictions",
        "Havn Mølle 0 to 3 50 km/h 0 12.5 P",
        "Mølle Havn 3 to 0 50 km/h 12.5 0 P 15 km/h, km 2 to 1",
        "Mølle Skov 3 to 5.5 50 km/h 4 0 P",
        "Skov Mølle 5.5 to 3 50 km/h 0 4 P",
    ]
    assert gaps(result) == [
        "no speed for R, G, vacuum, screw trains on any section: there is no table for them"
    ]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (changed("line", "12.5", "25"), "P trains on Mølle - Havn: the fall of 25 ‰ is steeper"),
        (
            changed("table", "24,32,44,62", ",,,"),
            "P trains on Mølle - Havn: the row allows no speed",
        ),
        (
            {"table": "mode,gradient,max_length_m,20\nP,20,100,9\nP,10,300,9"},
            "P trains over 100 m up to 300 m on Mølle - Havn: the fall of 12.5 ‰",
        ),
        (
            changed("table", "32,44,62", ",,") | {"rules": "rule,value\nuphill.kmh,30"},
            "P trains on Havn - Mølle: no row allows 30 km/h on 12.5 ‰",
        ),
        (
            {"fleet": FLEET, "trains": "train,class,brake\n7,Diesel,P\n7,Coach,off\n7,Coach,off"},
            "train 7 (P, 20 %) on Mølle - Havn: too little brake",
        ),
    ],
)
def test_what_gets_no_speed_is_named_with_its_cause(build, tmp_path, changes, expected):
    _, gap = gaps(build(book(tmp_path, **changes)))
    assert expected in gap


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"table": "mode,gradient,20"}, "there is no table for them"),
        ({"table": "mode,gradient,20\nP,20,"}, "the row allows no speed"),
        ({"line": "km,station,gradient,line_kmh\n0,A,25,50\n1,,-25,\n2,B,,"}, "steeper than every"),
    ],
)
def test_a_book_that_can_give_no_speed_is_refused(cli, build, tmp_path, changes, cause):
    path = book(tmp_path, **changes)
    result = build(path)
    assert (result.code, (tmp_path / "book.bin").exists()) == (2, False)
    assert "can give no speed at all" in result.err
    assert cause in result.err
    (tmp_path / "book.bin").write_bytes(pack(load(path)))
    assert cli("verify", tmp_path / "book.bin", "--source", path).code == 1


def test_a_blank_row_is_still_answered(build, speeds, tmp_path):
    path = tmp_path / "line.csv"
    path.write_text("from,to,mode,max_length_m,line_kmh,20\nA,B,P,400,40,\n")
    assert (speeds(path, "A", "B", 99), build(path).code) == (["blank_row"], 2)


def test_a_gradient_between_two_rows_takes_the_steeper(cli, speeds, tmp_path):
    folder = gradient_folder(tmp_path, 2, 7)
    assert [speeds(folder, "A", "B", percent) for percent in (19, 20)] == [[20], [30]]
    assert cli("verify", folder).code == 0


def test_format_1_keeps_its_answer_and_is_told_the_remedy(build, speeds, tmp_path):
    folder = gradient_folder(tmp_path, 1, 7)
    assert speeds(folder, "A", "B", 99) == ["no_table"]
    assert "table 1 has no row for 7 ‰; with format = 2" in gaps(build(folder))[1]


def test_a_gradient_steeper_than_every_row(build, tmp_path):
    assert (
        "21 ‰ is steeper than every row of table 1" in build(gradient_folder(tmp_path, 2, 21)).err
    )
