"""Opening, reading and comparing rulebooks at the desk."""

import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from brakemon.desk.office import drawing
from brakemon.jobs.profile import Profile, Stretch, profiles
from brakemon.jobs.uploads import safe_name
from tests.desk.office import Office, text_of, workbook
from tests.support import OWN, QUARRY, STARTER, tables

MIB = 2**20
TABLE = Path(QUARRY).read_bytes()


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path / "desk")


def files_of(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def refusal(office, files):
    kept = sorted(office.desk.folder.rglob("*"))
    response = office.upload(files)
    assert (response.status_code, office.image.name) == (422, "mill-valley")
    assert sorted(office.desk.folder.rglob("*")) == kept
    assert str(office.desk.folder) not in response.text
    return text_of(response)


@pytest.mark.parametrize("language", ["en", "da", "de"])
def test_the_starter_workbook_is_downloaded_and_opens(office, language):
    download = office.client.get(f"/office/starter/{language}")
    assert ".xlsx" in download.headers["Content-Disposition"]
    assert openpyxl.load_workbook(io.BytesIO(download.data)).sheetnames
    assert office.upload({"ours.xlsx": download.data}).status_code == 303
    assert office.image.language == language and office.desk.railway.name.endswith("ours.xlsx")


def test_each_kind_of_rulebook_opens_and_outlasts_a_restart(office):
    image = tables("rohj-1944").data
    for files, expected in (
        ({"quarry-table.csv": TABLE}, tables(QUARRY).data),
        ({"fleet.bin": image}, image),
        (files_of(OWN), tables(OWN).data),
    ):
        assert office.upload(files).status_code == 303
        assert Office(office.desk.folder).client.get("/office/image").data == expected
    assert office.upload(files_of(STARTER)).status_code == 303
    assert office.image.name == "mill-valley"


def test_files_that_come_with_a_workbook_lie_beside_it(office):
    office.upload({"Spor (øst).gpx": b"<gpx/>", "../../ours.xlsx": workbook()})
    home = Path(office.desk.railway.name).parent
    assert home.is_relative_to(office.desk.folder / "editions")
    assert sorted(files_of(home)) == ["Spor (øst).gpx", "ours.xlsx"]


def test_a_files_name_is_never_a_path():
    for given, expected in {
        "/a/b/c.csv": "c.csv",
        "C:\\a\\..\\c.csv": "c.csv",
        "C:c.csv:x": "C_c.csv_x",
        "..": "file",
        ".hidden. ": "hidden",
        "NUL.csv": "_NUL.csv",
        "a\0<b>.ods": "a__b_.ods",
        "a\u030a.csv": "å.csv",
        "ø" * 300 + ".xlsx": "ø" * 50 + ".xlsx",
    }.items():
        assert safe_name(given) == expected


def test_an_upload_names_no_file_but_those_that_came_with_it(office, tmp_path):
    files = files_of(OWN)
    outside = tmp_path / "outside.csv"
    outside.write_bytes(files.pop("table.csv"))
    for name in (outside, "../../../../outside.csv", f"hillerod:{outside}", tmp_path / "absent"):
        toml = files["rulebook.toml"].replace(b'"table.csv"', f"'{name}'".encode())
        assert "only files that were opened together" in refusal(
            office, files | {"rulebook.toml": toml}
        )


def test_a_workbook_with_errors_shows_all_that_build_says(office, cli, tmp_path, monkeypatch):
    data = workbook(line={40: "fast"}, limits={15: "slow"})
    monkeypatch.chdir(tmp_path)
    Path("ours.xlsx").write_bytes(data)
    said = cli("build", "ours.xlsx", "-o", "ours.bin").err.splitlines()
    page = refusal(office, {"ours.xlsx": data})
    assert "ours.xlsx: sheet line: row 8, column line_kmh: 'fast'" in page
    assert len(said) >= 2 and all(line.removeprefix("error: ") in page for line in said)


def test_what_cannot_be_opened_is_refused_with_its_cause(office):
    bomb = io.BytesIO(workbook())
    with zipfile.ZipFile(bomb, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/filler.xml", bytes(80 * MIB))
    for files, cause in (
        ({"": b""}, "Choose a file first"),
        ({"a.xlsx": b""}, "a.xlsx: "),
        ({"a.xlsx": workbook()[:900]}, "a.xlsx: "),
        ({"a.xlsx": bomb.getvalue()}, "unpack"),
        ({"a.bin": tables(QUARRY).data[:-1]}, "cut short"),
        ({"a.csv": TABLE, "A.CSV": TABLE}, "Two of the files are called A.CSV"),
        ({"a.csv": TABLE, "b.csv": TABLE}, "could be one: a.csv, b.csv"),
        ({"a.csv": TABLE, "a.gpx": bytes(8 * MIB + 1)}, "a.gpx is larger than the limit of 8 MiB"),
        ({"a.csv": bytes(33 * MIB)}, "32 MiB at most"),
        ({f"{n}.gpx": b"" for n in range(41)}, "At most 40 files"),
    ):
        assert cause in refusal(office, files)


def test_only_a_listed_rulebook_can_be_picked(office):
    for form in ({"shipped": QUARRY}, {"edition": "../1"}, {"edition": "7"}, {}):
        assert office.client.post("/office/open", data=form).status_code in (400, 422)
        assert office.image.name == "mill-valley"


@pytest.mark.parametrize(
    "name",
    [STARTER, OWN, pytest.param("dsb-1987", marks=pytest.mark.long)],
    ids=["starter", "own", "dsb"],
)
def test_the_page_has_all_that_build_and_verify_say(tmp_path, cli, name):
    built = cli("build", name, "-o", tmp_path / "image.bin").out.splitlines()[1:]
    *verified, conclusion = cli("verify", name).out.splitlines()[1:]
    page = Office(tmp_path / "desk", name).read()
    for line in built + verified:
        last_part = line.rpartition(".csv: ")[2].removeprefix("warning: ").removeprefix("physics: ")
        assert " ".join(last_part.split()) in page
    assert conclusion.removeprefix("OK: ").removesuffix(name) in page


def test_users_text_stays_text(office):
    office.upload({"a.xlsx": workbook(limits={"Swing bridge": "<i>bridge</i>"})})
    assert "<i>bridge</i>" in office.read()
    assert "<i>bridge" not in office.client.get("/office/").text


def test_the_profile_is_that_of_the_starters_line_and_limits():
    (profile,) = profiles(tables(STARTER).image)
    assert profile.stations == [
        (0, "Harbour"),
        (3200, "Mill Lane"),
        (6800, "Summit"),
        (9500, "Lakeside"),
    ]
    assert [each.value for each in profile.gradients] == [0, 40, 0, 200, 80, 0, -65]
    assert profile.speeds == [(0, 6800, 50), (6800, 9500, 40)]
    assert profile.limits == [
        (600, 800, 15, "Swing bridge", ""),
        (8100, 8300, 25, "Level crossing", "Lakeside"),
    ]
    # 1.8 km at 4, 2.3 km at 20, 0.9 km at 8, and 2.2 km down at 6.5
    assert profile.heights()[-1] == (9500, pytest.approx(7.2 + 46 + 7.2 - 14.3))
    assert profiles(tables(QUARRY).image) == []


def test_a_crowded_level_profile_keeps_its_ends_and_no_names_collide():
    stations = [(km * 1000, f"Station {km}") for km in range(60)]
    whole = (0, 59_000)
    drawn = drawing.draw(
        Profile("", stations, [Stretch(*whole, 0)], [Stretch(*whole, 40)], []), 310
    )
    names = drawn.labels["name"]
    assert len(drawn.stations) == 60 and {"Station 0", "Station 59"} <= {n.text for n in names}
    assert all(abs(a.x - b.x) > 60 for a in names for b in names if a != b and a.y == b.y)


def test_the_edition_before_is_compared_with_raised_speeds_first(office):
    assert "No other edition" in office.read("compare")
    office.client.post("/office/open", data={"shipped": "rohj-1944"})
    office.upload({"ours.xlsx": workbook(line={50: 45, 40: 50})})
    page = Office(office.desk.folder).read("compare")
    marks = ("Raised speeds", "40 km/h → 50 km/h", "Lowered speeds", "50 km/h → 45 km/h")
    assert sorted(marks, key=page.index) == list(marks)
    assert "Speeds are raised" in office.read("unit")


def test_a_file_to_compare_with_is_not_taken_into_use(tmp_path):
    (tmp_path / "ours.xlsx").write_bytes(workbook())
    office = Office(tmp_path / "desk", str(tmp_path / "ours.xlsx"))
    checksum = office.image.checksum
    response = office.upload({"old.xlsx": workbook(line={40: 45})}, to="compare")
    page = office.read(response.location.removeprefix("/office/"))
    assert "No speed is raised" in page and "45 km/h → 40 km/h" in page
    assert office.image.checksum == checksum and "No other edition" in office.read("compare")
    assert office.upload({"old.xlsx": b"?"}, to="compare").status_code == 422


def test_an_edition_outlasts_a_change_to_its_source(tmp_path):
    source = tmp_path / "ours.xlsx"
    source.write_bytes(workbook())
    first = Office(tmp_path / "desk", str(source)).image.checksum
    source.write_bytes(workbook(line={40: 50}))
    office = Office(tmp_path / "desk")
    assert "40 km/h → 50 km/h" in office.read("compare")
    office.client.post("/office/open", data={"edition": 1})
    assert office.image.checksum == first and "This is an image alone" in office.read()
    office.client.post("/office/open", data={"edition": 2})
    assert office.desk.railway.name == str(source)


def test_a_damaged_edition_stops_nothing_else(office):
    office.upload({"ours.xlsx": workbook(line={40: 50})})
    home = office.desk.folder / "editions" / "1"
    (home / "image.bin").write_bytes(b"?")
    page = office.read("compare")
    assert "image.bin: " in page and "No speed is raised" not in page
    (home / "edition.json").write_text("[")
    assert "No other edition" in Office(office.desk.folder).read("compare")
