"""What was written or built for format 1 keeps working beside format 2."""

from pathlib import Path

import pytest

from brakemon.errors import UserError
from brakemon.jobs.rulebooks import open_tables
from tests.core.cases.terms import behind
from tests.support import EXAMPLES, FIXTURES, HILL, OWN, assessed, car, edited_copy, tables

OLD_DSB = FIXTURES / "format-1" / "dsb-1987.bin"


def test_a_format_1_image_still_answers(cli, cli_json):
    journey = ("--from", "Nyborg", "--to", "Svendborg")
    sheet = cli_json("sheet", EXAMPLES / "intercity.csv", "--rulebook", OLD_DSB, *journey)
    assert [each["allowed_kmh"] for each in sheet["sections"]] == [140, 70]
    assert [cli(command, OLD_DSB).code for command in ("verify", "dump")] == [0, 0]


def test_the_stored_workbook_opens_whole(cli):
    stored = FIXTURES / "format-2" / "steam-railway"
    assert cli("verify", f"{stored}.bin", "--source", f"{stored}.xlsx").code == 0


def test_the_dsb_1987_image_stays_within_12_kib():
    assert len(tables("dsb-1987").data) <= 12 * 1024


def test_diff_shows_what_format_2_adds(cli):
    changes = cli("diff", OLD_DSB, "dsb-1987").out
    assert "RAISED SPEEDS, to sign off before flashing: none" in changes
    for line in ("class MA one_driver_kmh: - -> 120 km/h", "class MX hauls:", "load of MY on Køge"):
        assert line in changes


def test_a_raised_haulage_load_is_a_difference(cli, tmp_path):
    raised = edited_copy(tmp_path, HILL, "haulage.csv", "100,200", "100,201")
    assert cli("verify", HILL + ".bin", "--source", HILL).code == 0
    assert cli("verify", HILL + ".bin", "--source", raised).code == 1


@pytest.mark.parametrize(("format", "max_kmh"), [(1, 101), (2, 100)])
def test_a_format_1_folder_inherits_no_later_rule(tmp_path, format, max_kmh):
    header = f'format = {format}\nrules_from = "hillerod"'
    book = edited_copy(tmp_path, OWN, "rulebook.toml", "format = 1", header)
    assert assessed(book, car("Quick", "P", max_kmh=101)).figures[0].max_kmh == max_kmh
    assert tables(book).image.file.format == format


@pytest.mark.parametrize(
    ("file", "old", "new", "text"),
    [
        ("tracks.csv", "Bro,Top", "Bro,Nowhere", "does not join Bro and Nowhere"),
        ("tracks.csv", "Mine", "Mine + Moon", "no station 'Moon'"),
        ("haulage.csv", "Mule,,10", "Mule,,0.5", "0.5 does not fit"),
        ("haulage-exceptions.csv", "runs_through", "sunshine", "not one of two_drivers"),
        ("vehicles.csv", "60,66", "60,59", "needs a brake_r_t that is no higher"),
        ("weight-behind.csv", "yes", "no", "goes with rescue_exempt"),
    ],
)
def test_a_bad_format_2_source_is_refused(tmp_path, file, old, new, text):
    with pytest.raises(UserError, match=text):
        open_tables(edited_copy(tmp_path, HILL, file, old, new))


def test_a_row_with_no_cells_allows_no_speed(cli_json, tmp_path):
    table = tmp_path / "closed.csv"
    table.write_text("from,to,mode,max_length_m,line_kmh,20,30\nHere,There,P,400,50,,\n")
    totals = ("--mode", "P", "--length", 100, "--percent", 999)
    result = cli_json("speed", "--rulebook", table, "--from", "Here", "--to", "There", *totals)
    assert [(each["reason"], each["text"]) for each in result["sections"]] == [
        ("blank_row", "the table row allows no speed")
    ]


def test_a_format_1_image_still_equals_its_folder_with_haulage(cli, tmp_path):
    book = edited_copy(
        tmp_path, OWN, "rulebook.toml", "[files]", '[files]\nhaulage = ["loads.csv"]'
    )
    (Path(book) / "loads.csv").write_text("class,A\nQuick,100\n")
    result = cli("verify", FIXTURES / "format-1" / "own-railway.bin", "--source", book)
    assert (result.code, "cannot hold the haulage limits" in result.out) == (0, True)
    assert assessed(book, car("Quick", "P") + behind(101)).max_kmh is None
