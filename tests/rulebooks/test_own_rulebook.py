"""A railway's own tables: what builds, and what is refused with file, row and cause."""

import pytest

from brakemon.rulebook.image.build import build
from tests.support import OWN, SHIPPED, edited_copy, image_of, tables
from tools.bench.inputs import enlarged

HEADER = "from,to,mode,max_length_m,line_kmh,20,30,40\n"
GOOD = "A,B,P,400,40,10,20,30\n"


def table(tmp_path, text):
    path = tmp_path / "line.csv"
    path.write_text(text, encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("B,A,P,400,40,10,30,20", "column 40: the row falls"),
        ("B,A,P,400,40,0,20,30", "column 20: a cell of 0 is ambiguous"),
        ("B,A,P,400,40,10,,30", "column 30: empty (not allowed), yet a higher speed is allowed"),
        ("B,A,P,400,40,10,20,1000", "column 40: 1000 does not fit"),
        ("B,A,P,400,40,10,20.5,30", "column 30: '20.5' is not a plain whole number"),
        ("B,A,P,400,40,1.000,20,30", "column 20: '1.000' is not a plain whole number"),
        ("B,A,P,400,40,-10,20,30", "column 20: '-10' is not a figure"),
        ("B,A,P,70000,40,10,20,30", "column max_length_m: 70000 does not fit"),
        ("B,A,P,,40,10,20,30", "column max_length_m: a value is missing"),
        ("B,A,P,400,,10,20,30", "column line_kmh: a value is missing"),
        ("B,A,X,400,40,10,20,30", "column mode: 'X' is not one of"),
        ("A.,B,G,400,40,10,20,30", "column from: 'A.' is written 'A' in an earlier row"),
        ("B,B,P,400,40,10,20,30", "column to: a section needs two different ends"),
        ("B,A|C,P,400,40,10,20,30", "column to: a name cannot hold"),
        (f"B,{'Å' * 25},P,400,40,10,20,30", "column to: the text does not fit"),
        ("a,b,p,400,40,11,21,31", "column max_length_m: duplicate"),
        (
            "A,B,P,300-600,40,11,21,31",
            "column max_length_m: overlaps the length band up to 400.0 m",
        ),
        ("A,B,P,500-600,40,11,21,31", "column max_length_m: no length band starts at 400.0 m"),
        ("A,B,G,400,50,10,20,30", "column line_kmh: an earlier row gives this section 40 km/h"),
    ],
)
def test_a_bad_row_is_refused_and_the_earlier_image_stays(cli, tmp_path, row, cause):
    image = tmp_path / "line.bin"
    assert cli("build", table(tmp_path, HEADER + GOOD), "-o", image).code == 0
    before = image.read_bytes()
    result = cli("build", table(tmp_path, HEADER + GOOD + row), "-o", image)
    assert (result.code, image.read_bytes()) == (2, before)
    assert f"line.csv: row 3, {cause}" in result.err


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("30,20,40", "must rise"),
        ("20,20,40", "given twice"),
        ("20,30,4O", "not a whole speed"),
        ("20,30,1000", "does not fit"),
    ],
)
def test_bad_speed_columns(cli, tmp_path, header, cause):
    result = cli("dump", table(tmp_path, HEADER.replace("20,30,40", header) + GOOD))
    assert (result.code, cause in result.err) == (2, True)


def test_any_rising_speeds_and_percentages_to_999(cli_json, tmp_path):
    path = table(
        tmp_path,
        "fra;til;bremseart;toglængde;strækningshastighed;7 km/t;33;310\n"
        "A;B;vakuum;99,5;310;1;256;999\n",
    )
    speeds = [
        cli_json(
            "speed",
            "--rulebook",
            path,
            "--from",
            "a",
            "--to",
            "b",
            "--mode",
            "vacuum",
            "--length",
            "99,5",
            "--percent",
            percent,
        )["allowed_kmh"]
        for percent in (0, 255, 256, 998, 999)
    ]
    assert speeds == [None, 7, 33, 33, 310]


def test_a_longer_train_that_needs_less_gives_a_warning(cli, tmp_path):
    result = cli("sections", "--rulebook", table(tmp_path, HEADER + GOOD + "A,B,P,600,40,9,20,30"))
    assert (result.code, "row 3: a longer train needs less" in result.err) == (0, True)


@pytest.mark.parametrize("name", SHIPPED)
def test_a_copied_folder_builds_the_same_bytes(cli, tmp_path, name):
    assert cli("copy", name, tmp_path / "ours").code == 0
    assert cli("build", tmp_path / "ours", "-o", tmp_path / "ours.bin").code == 0
    assert (tmp_path / "ours.bin").read_bytes() == tables(name).data
    assert cli("copy", name, tmp_path / "ours").code == 2


def test_a_copy_with_its_own_rule(cli_json, tmp_path):
    folder = edited_copy(tmp_path, "hillerod", "rulebook.toml", "percent = 50", "percent = 60")
    paper = ("speed", "--mode", "P", "--length", 100, "--percent", 55, "--rulebook")
    assert [cli_json(*paper, each)["may_run"] for each in ("hillerod", folder)] == [True, False]


@pytest.mark.parametrize(
    ("rulebook", "file", "old", "new", "cause"),
    [
        (
            "hillerod",
            "rulebook.toml",
            "[rules.minimum]",
            "[rules.minimun]",
            "rules.minimun: unknown key; did you mean minimum?",
        ),
        ("hillerod", "rulebook.toml", "above_t = 1200\n", "", "rules.heavy.above_t: is missing"),
        (
            "hillerod",
            "rulebook.toml",
            "percent = 50",
            "percent = 0",
            "rules.minimum.percent: does not fit",
        ),
        ("hillerod", "rulebook.toml", "percent = 50", 'percent = "50"', "must be a whole number"),
        ("hillerod", "rulebook.toml", '"up-sum"', '"down"', "must be one of up-each"),
        ("hillerod", "rulebook.toml", '"P", "G"]', '"P", "direct"]', "rules.direct: is missing"),
        (
            "hillerod",
            "rulebook.toml",
            "needs_length = true",
            "needs_length = false",
            "must be true",
        ),
        ("hillerod", "rulebook.toml", "format = 2", "format = 3", "a newer format"),
        ("hillerod", "rulebook.toml", "format = 2", "format =", "not valid TOML"),
        (
            "hillerod",
            "rulebook.toml",
            "dsb-1987:sections",
            "dsb-1999:sections",
            "not a shipped rulebook",
        ),
        ("rohj-1944", "rulebook.toml", 'P = "G"', 'G = "P"', "stand_in.G: unknown key"),
        ("rohj-1944", "rulebook.toml", '"table-g.csv"', '"table.csv"', "table.csv: cannot be read"),
        ("rohj-1944", "braked-axles.csv", "1/9", "1/11", "row 2, column 30: the row falls"),
        (
            "rohj-1944",
            "table-g.csv",
            "No,Lervang",
            "No,Spjald",
            "row 3, column from: the list of sections has no such",
        ),
        ("rohj-1944", "vehicles.csv", "M 2,", "M1,", "row 3, column class: duplicate"),
        (
            "dsb-1987",
            "vehicles.csv",
            "24.5,40,140,30,52",
            "24.5,40,140,30,520",
            "column brake_r_t: no real brake weight",
        ),
        ("dsb-1987", "brake-parts.csv", "ME,A,42", "ME,A,52", "the parts add up to more"),
        ("dsb-1985", "sections.csv", "60,3,1,", "60,3,4,", "row 2, column table"),
        (OWN, "weight-behind.csv", "10-19", "9-19", "row 3, column numbers: duplicate"),
    ],
)
def test_a_bad_folder(cli, tmp_path, rulebook, file, old, new, cause):
    result = cli("build", edited_copy(tmp_path, rulebook, file, old, new), "-o", tmp_path / "x.bin")
    assert (result.code, (tmp_path / "x.bin").exists()) == (2, False)
    assert cause in result.err


@pytest.mark.parametrize(
    ("file", "old", "new", "column"),
    [
        ("vehicles.csv", "7,9,80,,12,9,2", "7,,80,,12,9,2", "weight_t"),
        ("vehicles.csv", "7,9,80,,12,9,2", "7,9,,,12,9,2", "max_kmh"),
        ("vehicles.csv", "7,9,80,,12,9,2", "7,9,80,,,9,2", "brake_p_t"),
        ("vehicles.csv", "7,9,80,,12,9,2", "7,9,80,,12,9,4", "axles"),
        ("weight-behind.csv", "10-19,40,,", "10-19,40,,yes", "rescue_exempt"),
    ],
)
def test_series_of_which_none_is_the_worst_are_refused(cli, tmp_path, file, old, new, column):
    result = cli("build", edited_copy(tmp_path, OWN, file, old, new), "-o", tmp_path / "x.bin")
    assert result.code == 2
    assert f"column {column}: is unlike the class's first series" in result.err


def test_a_file_that_is_not_listed_is_not_passed_over_in_silence(cli, tmp_path):
    folder = edited_copy(tmp_path, "hillerod")
    (tmp_path / "copy" / "vehicles.csv").write_text("class,kind\n")
    assert "vehicles.csv: not listed under [files]" in cli("vehicles", "--rulebook", folder).err


def test_build_does_not_overwrite_its_source(cli, tmp_path):
    path = table(tmp_path, HEADER + GOOD)
    assert (cli("build", path, "-o", path).code, path.read_text()) == (2, HEADER + GOOD)


def test_equal_rows_are_stored_once(tmp_path):
    row = bytes([37, 38, 39, 43, 47, 52, 57, 62, 67, 74, 80, 87, 95, 96, 103, 111, 120])
    assert tables("dsb-1987").data.count(row) == 1  # three sections have it


def test_a_network_beyond_64_kb():
    image = image_of(build(enlarged(tables("dsb-1987").source, 30)))
    section = image.sections_between("Roskilde 29", "Kalundborg 29")[0]
    assert image.file.length > 2 * 65_536
    assert image.cells(image.bands(section)[1])[0] == (40, 13 + 29)
