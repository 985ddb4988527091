"""Files that are dropped on the desk, and the one that it saves."""

import io

import openpyxl
import pytest

from brakemon.jobs import trains
from brakemon.jobs.choices import ConsistChoice, RouteChoice, TrainRequest
from brakemon.jobs.rulebooks import open_tables
from brakemon.sheet import wording
from tests.desk.guarding import Guard
from tests.support import EXAMPLES

ROUTE = {"origin": "Ringsted", "destination": "Næstved"}
MESSAGE = (EXAMPLES / "composition.xml").read_bytes()


@pytest.fixture
def guard(tmp_path):
    return Guard.at(tmp_path, "dsb-1987").do("journey", **ROUTE)


def by_command(*paths, **choices):
    request = TrainRequest(ConsistChoice(paths, **choices), RouteChoice(**ROUTE))
    return trains.sheet(open_tables("dsb-1987"), request)


def saved(guard, folder):
    path = folder / "saved.xlsx"
    path.write_bytes(guard.get("/train.xlsx").data)
    return path


@pytest.mark.parametrize("name", ["goods.csv", "intercity.csv", "vognliste.csv", "snowplough.csv"])
def test_a_file_gives_what_sheet_gives_and_is_saved_as_the_same_train(guard, tmp_path, name):
    expected = by_command(EXAMPLES / name)
    assert guard.drop(name).speed == expected["allowed_kmh"]
    for each in expected["findings"] + expected["advice"]:
        assert each["text"] in guard.text or "--" in each["text"]
    assert wording.available(expected["train"]) in guard.text
    again = by_command(saved(guard, tmp_path))
    assert (again["vehicles"], again["train"]) == (expected["vehicles"], expected["train"])


def test_a_messages_top_speed_outlasts_edits_and_saving(guard, tmp_path):
    guard.drop("m.xml", MESSAGE.replace(b"<TrainMaxSpeed>100", b"<TrainMaxSpeed>45"))
    assert guard.speed is None and "choose them below" in guard.text
    assert guard.do("locomotive", **{"class": "MY", "brake": "P"}).speed == 45
    assert guard.do("remove", 2).do("run_round").speed == 45
    assert by_command(saved(guard, tmp_path))["allowed_kmh"] == 45


def test_a_message_couples_on_to_a_locomotive_from_the_fleet(guard):
    guard.do("attach", name="MY").do("set", 1, brake="P").drop("composition.xml", action="couple")
    assert (guard.names[0], len(guard.names), guard.speed) == ("MY", 4, 90)


def test_a_message_that_contradicts_itself_is_refused(guard):
    guard.drop("m.xml", MESSAGE.replace(b"<TrainWeight>240", b"<TrainWeight>400"))
    guard.do("locomotive", **{"class": "MY", "brake": "P"})
    assert guard.speed is None and "A vehicle is missing" in guard.text


def test_wagons_with_no_load_are_empty_only_on_the_users_word(guard):
    guard.drop("m.xml", MESSAGE.replace(b"<TotalLoadWeight>0</TotalLoadWeight>", b""))
    assert guard.do("locomotive", **{"class": "MY", "brake": "P"}).speed is None
    assert guard.do("reading", assume_empty="yes").speed == 90
    assert "taken as empty" in guard.text
    guard.client.set_cookie("language", "da")
    assert "taken as empty" not in guard.reload().text and "Advarsel" in guard.text


def test_an_unlisted_class_counts_when_asked_and_keeps_its_name(guard):
    rows = b"class,brake,length_m,tare_t,load_t,brake_t,max_kmh,reversed\nMY,P,,,,,,\n"
    assert guard.drop("t.csv", rows + b"Zz,P,10,12,0,12,70,yes\n").speed is None
    assert guard.do("reading", unlisted="yes").speed == 70
    assert guard.do("run_round").names == ["MY", "Zz"]


def test_a_faulty_row_is_mended_on_the_page_and_the_total_is_still_checked(guard):
    rows = "class,brake,length_m,tare_t,load (kg),brake_t,max_kmh\nMY,P,,,,,\n"
    guard.drop("t.csv", f"{rows},P,10,12,lots,12,70\ntotal,,,,8000,,\n".encode())
    assert "t.csv: row 3" in guard.text and "'lots' is not a figure" in guard.text
    assert guard.do("mend", where="t.csv: row 3", load_t="5").speed is None
    assert "the total is 8" in guard.text
    assert guard.do("mend", where="t.csv: row 3", load_t="8").speed == 70


@pytest.mark.parametrize(
    "data", [b"", b"PK\3\4 broken", b"<a>", b"\0\1\2", b"x" * (2**21 + 1)], ids=len
)
def test_a_file_that_cannot_be_read_loses_no_train(guard, data):
    names = guard.drop("goods.csv").names
    guard.drop("../../bad.xlsx", data)
    assert "bad.xlsx" in guard.text and "../" not in guard.text
    assert guard.status == 400 or guard.speed is None
    assert guard.do("discard").names == names


def test_a_files_name_is_never_opened(guard):
    assert guard.drop(str(EXAMPLES / "goods.csv"), b"").names == []


def test_users_text_is_text_in_the_saved_file(guard, tmp_path):
    path = saved(guard.drop("goods.csv").do("set", 1, number="=A1&B1"), tmp_path)
    cell = openpyxl.load_workbook(io.BytesIO(path.read_bytes())).active["B2"]
    assert (cell.value, cell.data_type) == ("=A1&B1", "s")
    assert by_command(path)["vehicles"][0]["number"] == "=A1&B1"
