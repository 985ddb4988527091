"""Files as people really have them."""

import io
import json
import zipfile

import openpyxl
import pytest

from brakemon.consist.rows import check_digit
from tests.support import EXAMPLES, GOODS_WAGON, QUARRY, edited_copy, tables

GOODS = (EXAMPLES / "goods.csv").read_text()
SEMICOLONS = GOODS.replace(",", ";").replace(".", ",")
DANISH = SEMICOLONS.replace(
    GOODS.splitlines()[0].replace(",", ";"),
    "Litra;Antal;Bremse;Længde (m);Tara [t];Last, t;"
    "Bremsevægt;Bremsevægt læsset;Omstillingsvægt;Hastighed km/t",
)
HEADER = "class,number,brake,length_m,tare_t,load_t,brake_t,max_kmh\n"


def workbook(*sheets, merge=None, percent=()):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    if merge:
        sheet.merge_cells(merge)
    for cell in percent:
        sheet[cell].number_format = "0%"
    book.save(data := io.BytesIO())
    return data.getvalue()


ROWS = [
    ["class", "count", "brake", *GOODS_WAGON],
    ["MY", None, "P"],
    [None, 12, "P", *GOODS_WAGON.values()],
]


@pytest.fixture
def sheet(cli, tmp_path):
    def run(data, *options, rulebook="dsb-1987"):
        path = tmp_path / "train.csv"
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
        return cli("sheet", path, "--rulebook", rulebook, *options)

    return run


FORMS = {
    "utf-8 with a mark": DANISH.encode("utf-8-sig"),
    "utf-16": DANISH.replace(";", "\t").encode("utf-16"),
    "utf-16 without a mark": DANISH.encode("utf-16-be"),
    "windows-1252": DANISH.replace("\n", "\r\n").encode("cp1252"),
    "old mac line ends": GOODS.replace("\n", "\r"),
    "a sep line": "sep=|\n" + GOODS.replace(",", "|"),
    "quoted decimal commas": "\n".join(
        '"' + line.replace(";", '","') + '"' for line in SEMICOLONS.splitlines()
    ),
    "a title and empty rows": "Godstog 7412, 20. december;;\n\n;;;\n"
    + SEMICOLONS.replace("\n", "\n;;\n"),
    "spaces and case": GOODS.upper().replace(",", " ,\u00a0"),
    "exponents": GOODS.replace("10.52", "1.052E+01"),
    "units": GOODS.replace("12.31", "12.31 t").replace(",100", ",100 km/h"),
    "xlsx": workbook([["Wagon list"], [], *ROWS]),
    "xlsx with binary noise": workbook(
        [ROWS[0], ROWS[1], [None, 12.0, "P", 10.6, 12.4 + 2e-15, 20.1, 13, 24, 22, 100]]
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_sheet(sheet, form):
    assert sheet(FORMS[form], "--json") == sheet(GOODS, "--json")


def test_tables_come_in_the_same_way(cli, tmp_path):
    rows = [line.split(",") for line in (EXAMPLES / "quarry-table.csv").read_text().splitlines()]
    path = tmp_path / "quarry-table.xlsx"
    path.write_bytes(
        workbook([[int(cell) if cell.isdigit() else cell for cell in row] for row in rows])
    )
    cli("build", path, "-o", tmp_path / "image.bin")
    assert (tmp_path / "image.bin").read_bytes() == tables(QUARRY).data


def test_a_table_cell_shown_as_a_percentage(cli, tmp_path):
    rows = [
        ["from", "to", "mode", "max_length_m", "line_kmh", 20, 40],
        ["A", "B", "P", 400, 40, 0.29, 1],
    ]
    (tmp_path / "line.xlsx").write_bytes(workbook(rows, percent=("F2", "G2")))
    assert "29 100 printed" in " ".join(cli("dump", tmp_path / "line.xlsx").out.split())


def test_danish_words(sheet):
    result = sheet(
        "litra;bremse;arbejdende;udkoblet\nMX;P;ja;A skive\nMY;p;nej;\nBn;udkoblet;;\n", "--json"
    )
    assert '"hauled_t": 150.0' in result.out
    assert '"brake_weight_t": 149.0' in result.out


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (GOODS.replace("load_t", "laod_t"), "column laod_t: unknown; did you mean load_t?"),
        (GOODS.replace("load_t", "load_kg"), "20.02 must be in kilograms, but looks like tonnes"),
        ("class,brake,wokring\nMY,P,no", "did you mean working?"),
        ("class,brake,cut\nMY,P,A", "did you mean cut_out?"),
        (GOODS.replace("count", "tara"), "tare_t is given twice"),
        (
            GOODS.replace("10.52", "10,52"),
            "row 3: more cells than headings; is a decimal comma",
        ),
        (SEMICOLONS.replace("20,02", "1.020,5"), "row 3, column load_t: '1.020,5' is not a figure"),
        (GOODS.replace("20.02", "20020 kg"), "is not a figure in t"),
        (GOODS.replace("20.02", "nan"), "is not a figure"),
        (GOODS.replace("MY,1", "MY,0"), "column count: 0 does not fit"),
        ("MY,P\nclass,brake\nBn,P\n", "row 1: a row of data that is not under the header"),
        ('class,brake\n"MY,P\nBn,P\n', "broken quoting"),
        ("class,count\nMY,1\n", "the column brake is missing"),
        ("class,brake\n", "no vehicles"),
        ("", "no header row"),
        (DANISH.encode("cp850"), "character encoding"),
        (DANISH.encode().decode("cp1252"), "character encoding"),
        (b"\xd0\xcf\x11\xe0 old", "save it as plain xlsx"),
        (b"PK\x03\x04 damaged", "not a readable xlsx"),
        (b"\x7fELF" + bytes(range(256)), "not"),
        (workbook(ROWS, ROWS), "sheet 3, row 1: a second header"),
        (workbook(ROWS, ROWS[2:]), "sheet 3, row 1: a row of data that is not under the header"),
        (workbook(ROWS, merge="C2:C3"), "row 3: a cell is merged with the one above"),
        (
            workbook([["class", "brake", "count"], ["Bn", "P", '=IF(A2="","",8)']]),
            "no saved result",
        ),
        ("class,brake\nBn,off\n\n" + GOODS, "row 1: a second header"),
        ("brake,tare_t,load_t,note\nP,12,3,30,\n", "is a decimal comma splitting a figure?"),
        ("class;brake\nMY;P;x", "'x' stands under no heading"),
        ("class;brake;Bremsevægt %\nMY;P;75", "column Bremsevægt %: unknown"),
        (
            workbook([["class", "brake", "count"], ["Bn", "P", "=4+4"]]),
            "cell C2: a formula has no saved result",
        ),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_cause(sheet, data, cause):
    result = sheet(data)
    assert (result.code, result.out) == (2, "")
    assert cause in result.err


def test_an_unknown_column_is_never_passed_over_in_silence(sheet):
    result = sheet("class,brake,destination\nMY,P,Gedser\n")
    assert (result.code, "column destination: unknown column, not used" in result.out) == (0, True)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Bn,,R,,,,520,", "column brake_t: no real vehicle has such a brake weight (520 t)"),
        (
            ",,P,10.5,12.4,20,130,100",
            "column brake_t: no real vehicle of this weight has such a brake weight",
        ),
        (",,P,105,12.4,20,13,100", "column length_m: no real vehicle has such a length"),
        (",,P,1052,12.4,20,13,100", "(1052 m); is it in metres"),
        (
            ",,P,10.5,12400,20,13,100",
            "column tare_t: no real vehicle has such a tare (12400 t); is it in tonnes",
        ),
        (",,P,10.5,12.4,20000,13,100", "column load_t: no real vehicle"),
        (",,P,10.5,12.4,20,13,1000", "column max_kmh: 1000 does not fit"),
    ],
)
def test_a_lost_decimal_point_or_wrong_unit(sheet, row, cause):
    assert cause in sheet(HEADER + row).err


def test_a_list_with_a_class_for_every_wagon(sheet):
    wagons = (
        "Litra;Nr;Bremse;Udkoblet;Længde;Tara;Last;Bremsevægt;Tilladt fart\nMY;1;P;nej;-;-;-;-;-\n"
    )
    wagons += "Gs;1;P;;10,5;12;8;12;100\nP;2;P;;8,4;8,5;12;9;60\n"
    refusal = sheet(wagons).err
    assert "row 3, column Litra (class): class Gs is not in dsb-1987" in refusal
    assert "far too short or light for class P of dsb-1987; to count it" in refusal
    answer = json.loads(sheet(wagons, "--unlisted", "--json").out)
    assert [each["class"] for each in answer["vehicles"]] == ["MY", "Gs", "P"]
    assert (answer["train"]["brake_weight_t"], answer["train"]["max_kmh"]) == (103.0, 60)
    assert "S-train" in sheet(wagons.replace("Gs;", "FC;"), "--unlisted").err
    assert "brake weight is missing" in sheet(wagons.replace("12;9", "12;"), "--unlisted").err


def test_vehicle_numbers(sheet):
    assert check_digit("21812471217") == 3  # 21 81 247 1 217-3, the usual textbook example
    wagon = ",{},P,10,12,0,12,100\n"
    assert sheet(HEADER + wagon.format("21 81 247 1 217-3")).code == 0
    assert "wrong check digit" in sheet(HEADER + wagon.format("21 81 247 1 217-4")).err
    assert (
        "entered twice"
        in sheet(HEADER + wagon.format("21 81 247 1 217-3") + wagon.format("218124712173")).err
    )
    assert "entered twice" in sheet(HEADER + "MY,1101,P\nmy,1101,P\n").err
    assert "is also in" in sheet(HEADER + "MY,1101,P\nBn,1101,P\n").out
    assert "cannot share" in sheet("class,number,count,brake\nBn,7,2,P").err
    assert "a spreadsheet has rounded" in sheet(HEADER + wagon.format("2.18125E+11")).err


def test_all_errors_are_reported_together(sheet):
    lines = sheet(HEADER + "Bnn,,R\nMH,,R\n,,PP,10,x,,13,100\n").err.splitlines()
    assert [line.split("train.csv: ")[1].split(":")[0] for line in lines] == [
        "row 2, column class",
        "row 3, column brake",
        "row 4, column brake",
        "row 4, column tare_t",
        "row 4, column load_t",
    ]
    assert "did you mean Bn?" in lines[0]


def zip_bomb():
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(50_000_000))
    return data.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: bytes(3 * 2**20), "larger than the limit of 2 MiB"),
        (lambda: "class,brake\n" + "Bn,P\n" * 6_000, "limit of 5000 rows"),
        (lambda: "class,brake" + ",x" * 300, "limit of 200 columns"),
        (lambda: "class,count,brake\nBn,999999,P", "the limit is 200"),
        (zip_bomb, "unpacked, it is over the limit"),
        (lambda: '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "entities is refused"),
    ],
)
def test_limits(sheet, make, cause):
    assert cause in sheet(make()).err


@pytest.mark.parametrize("language", [(), ("--danish",)])
def test_the_template_filled_in_is_a_consist(cli, cli_json, tmp_path, language):
    path = tmp_path / "train.xlsx"
    folder = edited_copy(tmp_path, "rohj-1944", "vehicles.csv", "C 1251", "+SUM(A1)")
    assert cli("template", path, "--rulebook", folder, *language).code == 0
    book = openpyxl.load_workbook(path)
    assert {cell.data_type for row in book["Guide"].iter_rows() for cell in row} == {"s"}
    book["Consist"].append(["MY", None, None, None, None, "P"])
    book.save(path)
    answer = cli_json("sheet", path, "--rulebook", "dsb-1987")
    assert (answer["train"]["brake_percent"], [each["code"] for each in answer["findings"]]) == (
        74,
        ["light_engine"],
    )
    assert cli("template", path).code == 2
