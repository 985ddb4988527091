"""brakemon new, and the made-up railway that it writes."""

import csv
import re

import openpyxl
import pytest

from brakemon.jobs.new import new
from brakemon.rulebook.proof.physics import check
from brakemon.rulebook.source.headings import LANGUAGES
from brakemon.starter import SOURCE, TRACK
from tests.support import tables

ENDS = {"en": ("Harbour", "Lakeside"), "da": ("Havnen", "Søbred"), "de": ("Hafen", "Seeblick")}


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    folder = tmp_path_factory.mktemp("starter")
    for language in LANGUAGES:
        new(folder / f"{language}.xlsx", language)
    return {language: folder / f"{language}.xlsx" for language in LANGUAGES}


def offered(book, sheet, cell):
    (formula,) = (
        each.formula1
        for each in book[sheet].data_validations.dataValidation
        if each.type == "list" and cell in each.sqref
    )
    assert len(formula) <= 255
    if formula.startswith('"'):
        return formula.strip('"').split(",")
    title, _, cells = formula.partition("!")
    return [each.value for (each,) in book[title.strip("'")][cells] if each.value]


@pytest.mark.parametrize("language", LANGUAGES)
def test_it_builds_with_no_warning_and_the_steam_train_runs(cli, cli_json, books, language):
    result = cli("build", books[language], "-o", books[language].with_suffix(".bin"))
    assert (result.code, result.err) == (0, "")
    assert re.findall("no speed for (.*?) on", result.out) == ["R, screw trains"]
    assert tables(str(books[language])).source.language == language
    end, start = ENDS[language]
    answer = cli_json(
        "sheet", "--rulebook", books[language], "--train", 101, "--from", start, "--to", end
    )
    # 114 t of 178 t is 64 %: the line's 40, then 55 % for 40 on the bank, then 63 % for 50.
    assert answer["train"]["brake_percent"] == 64
    assert [each["allowed_kmh"] for each in answer["sections"]] == [40, 40, 50]


@pytest.mark.parametrize(
    ("train", "mode", "percent", "speeds"),
    [
        (["101", "--run-round"], "vacuum", 64, [30, 30, 30]),  # tender first
        (["103"], "vacuum", 64, [40, 40, 40]),  # 22 t of steam brake and 41 t, of 98 t
        (["201"], "P", 76, [40, 50, 50]),  # 104 t of 136 t
        (["301"], "P", 53, [40, 40, 40]),  # 46 t, and 80 % of 22 t in G, of 119 t
    ],
)
def test_the_other_trains_come_down_the_bank(cli_json, train, mode, percent, speeds):
    route = ("--from", "Lakeside", "--to", "Harbour")
    answer = cli_json("sheet", "--rulebook", SOURCE, *route, "--train", *train)
    assert (answer["train"]["brake_mode"], answer["train"]["brake_percent"]) == (mode, percent)
    assert [each["allowed_kmh"] for each in answer["sections"]] == speeds


def test_its_table_passes_the_check_by_physics():
    found = check(tables(str(SOURCE)).source)
    assert (found.checked > 0, found.warnings) == (True, [])


def test_verify_warns_of_a_slip_and_still_exits_with_0(cli, books):
    book = openpyxl.load_workbook(books["en"])
    assert book["table"]["F5"].value == 62
    book["table"]["F5"] = 42
    book.save(books["en"].with_stem("slip"))
    result = cli("verify", books["en"].with_stem("slip"))
    assert result.code == 0
    assert re.search(
        r"sheet table.* row 5: P, 42 % at 50 km/h .* overruns .* looks low", result.out
    )


def test_only_the_first_three_sheets_are_needed(cli, books, tmp_path):
    book = openpyxl.load_workbook(books["da"])
    for sheet in book.worksheets[3:]:
        book.remove(sheet)
    book["jernbane"]["B8"] = None  # the track
    book.save(tmp_path / "bare.xlsx")
    assert cli("build", tmp_path / "bare.xlsx", "-o", tmp_path / "bare.bin").code == 0


def test_each_sheet_has_help_and_the_lists_offer_its_own_names(books):
    book = openpyxl.load_workbook(books["de"])
    for sheet in book:
        assert sheet["A1"].value.endswith(".")
        assert all(len(each.prompt or "") <= 255 for each in sheet.data_validations.dataValidation)
    assert offered(book, "Züge", "B40")[:2] == ["Dampflok", "Tender"]
    assert "Saugluft" in offered(book, "Züge", "D40")
    assert "Weißenstein" in offered(book, "Langsamfahrstellen", "D3")
    assert offered(book, "Bahn", "B6") == ["en", "da", "de"]


def test_every_text_is_translated_and_every_translation_is_used():
    def rows(path):
        return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))

    texts = {
        row[column]
        for path in SOURCE.glob("*.csv")
        for row in rows(path)
        for column in row.keys() & {"note", "station", "reason", "source", "class", "value"}
        if re.search("[a-z]", row[column])
    }
    translated = {row["en"] for row in rows(SOURCE.parent / "translations.csv")}
    assert texts - {"Tender", "Diesel", "yes", TRACK.name} == translated


def test_a_workbook_that_is_moved_without_its_track_says_what_to_do(cli, books, tmp_path):
    assert tables(str(books["de"])).source.geometry == tables(str(SOURCE)).source.geometry != {}
    (tmp_path / "de.xlsx").write_bytes(books["de"].read_bytes())
    result = cli("verify", tmp_path / "de.xlsx")
    assert result.code == 2
    assert re.search(
        r"sheet Bahn: row 8, column Wert.*de\.geojson: cannot be read.*beside.*clear", result.err
    )


@pytest.mark.parametrize("name", ["ours.xlsx", "ours.geojson"])
def test_it_never_writes_over_a_file(cli, tmp_path, name):
    path = tmp_path / name
    path.write_text("a winter's work")
    result = cli("new", tmp_path / "ours.xlsx")
    assert list(tmp_path.iterdir()) == [path]
    assert (result.code, "exists already" in result.err) == (2, True)
    assert path.read_text() == "a winter's work"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["ours.csv"], "end the name in .xlsx"),
        (["nowhere/ours.xlsx"], "cannot be written"),
        (["ours.xlsx", "--language", "sv"], "'en', 'da', 'de'"),
    ],
)
def test_bad_arguments_write_nothing(cli, tmp_path, arguments, cause):
    result = cli("new", tmp_path / arguments[0], *arguments[1:])
    assert (result.code, cause in result.err, list(tmp_path.iterdir())) == (2, True, [])


def test_the_template_offers_more_classes_than_an_inline_list_holds(cli, tmp_path):
    source = tmp_path / "source"
    source.mkdir()
    for name in ("railway.csv", "table.csv", "line.csv", TRACK.name):
        (source / name).write_bytes((SOURCE / name).read_bytes())
    names = [f"Coach, series {number}" for number in range(10, 40)]
    (source / "fleet.csv").write_text("class;kind\n" + "".join(f"{n};coach\n" for n in names))
    assert cli("template", tmp_path / "train.xlsx", "--rulebook", source).code == 0
    assert (
        sorted(offered(openpyxl.load_workbook(tmp_path / "train.xlsx"), "Consist", "A2")) == names
    )


def test_a_unit_with_the_workbook_holds_the_desks_railway_whatever_the_files_are_called(books):
    assert tables(str(books["en"])).data == tables(str(SOURCE)).data
