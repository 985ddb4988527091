"""Preparing a train. The speeds are read off the starter railway's table by hand."""

import ast
import re

import pytest

from brakemon.desk.guard import wording
from brakemon.desk.state import STARTER
from brakemon.desk.texts import CATALOGUES
from brakemon.language import translations
from tests.desk.guarding import Guard, words
from tests.support import ROOT


@pytest.fixture
def guard(tmp_path):
    guard = Guard.at(tmp_path)
    yield guard
    guard.desk.practice.close()


def test_a_stored_train_gets_the_whole_line_and_its_speed(guard):
    guard.do("stored", name="101")
    assert guard.names == ["Steam", "Tender", "Coach", "Coach", "Coach", "Buffet"]
    assert "Harbour → Lakeside" in guard.text
    assert "64 % vacuum" in guard.text  # 114 t of 178 t
    assert guard.speed == 40
    assert "15 km/h at the lowest fixed restriction" in guard.text


def test_the_speed_follows_a_brake_the_direction_and_an_undo(guard):
    guard.do("stored", name="101").do("set", 1, brake="off")
    assert "Train 101" not in guard.text
    assert guard.speed == 40  # 47 %, where a fall of 10 asks 42
    assert guard.do("reverse").speed == 30  # and a fall of 20 asks 55
    assert guard.do("undo").do("undo").speed == 40
    assert "Train 101" in guard.text


def test_running_round_puts_the_tender_first(guard):
    guard.do("stored", name="101").do("run_round")
    assert guard.names == ["Tender", "Steam", "Buffet", "Coach", "Coach", "Coach"]
    assert guard.speed == 30
    assert "reversed" in guard.beside(2)
    assert guard.do("run_round").speed == 40


@pytest.mark.parametrize(
    ("way", "names", "speed"),
    [
        ("turned", "Steam Tender Buffet Coach Coach Coach", 40),
        ("propelled", "Buffet Coach Coach Coach Tender Steam", 30),
    ],
)
def test_the_cabs_other_ways_back(guard, way, names, speed):
    guard.do("stored", name="101").do("add_km_limit", from_km="1", to_km="2", kmh="45")
    assert f'value="{way}"' in guard.page
    assert (guard.do(way).names, guard.speed) == (names.split(), speed)
    assert "Lakeside → Harbour. Temporary limits still hold" in " ".join(guard.text.split())
    assert (guard.do(way).names[:3], guard.speed) == (["Steam", "Tender", "Coach"], 40)


def test_running_round_gives_the_return_with_its_limits_unless_the_route_is_kept(guard):
    guard.do("stored", name="101").do("add_limit", one="Summit", other="Lakeside", kmh="10")
    guard.do("run_round")
    assert "The route is now the return: Lakeside → Harbour" in guard.text
    assert "Practice unit answered: 10 km/h" in guard.send().text  # its first section
    assert "Keep Harbour → Lakeside" in guard.text
    assert "Towards Lakeside" in guard.do("reverse").text and "the return" not in guard.text
    assert guard.names[0] == "Tender"
    assert "Towards Lakeside" in guard.do("undo").do("undo").text and guard.names[0] == "Steam"


@pytest.mark.parametrize(
    ("action", "form", "left"),
    [
        ("run_round", {}, {"two_drivers", "approved_wagons"}),
        ("propelled", {}, {"two_drivers", "approved_wagons"}),
        ("reverse", {}, {"two_drivers", "approved_wagons"}),
        ("journey", {"destination": "Summit"}, {"two_drivers", "approved_wagons"}),
        ("attach", {"name": "Coach"}, {"two_drivers", "short_haul", "r_elsewhere"}),
    ],
)
def test_a_declaration_lapses_with_what_it_was_made_for(guard, action, form, left):
    said = ("two_drivers", "approved_wagons", "short_haul", "load_permitted", "r_elsewhere")
    guard.do("stored", name="201").do("options", **dict.fromkeys(said, "yes"))
    assert (
        set(re.findall(r'name="(\w+)" value="yes" checked', guard.do(action, **form).page)) == left
    )


def test_no_passengers_is_not_taken_to_hold_for_an_added_coach(guard):
    assert '"no" selected' in guard.do("stored", name="301").do("options", passengers="no").page
    assert '"no" selected' not in guard.do("attach", name="Coach").page


def test_moving_an_unbraked_wagon_to_the_rear_limits_the_train(guard):
    guard.do("stored", name="301")
    for position in (2, 3, 4):
        guard.do("back", position)
    assert guard.names == ["Diesel", "Hopper", "Hopper", "Van", "Flat"]
    assert guard.speed == 20
    assert "20 km/h with an unbraked last vehicle" in guard.text
    assert guard.do("remove", 5).speed > 20


def test_a_wagon_from_the_fleet_gives_no_speed_until_its_load_is_given(guard):
    guard.do("attach", name="Diesel").do("attach", name="Hopper")
    assert guard.speed is None
    assert "load is missing" in guard.beside(2) and "missing" not in guard.beside(1)
    assert guard.get("/sheet").status_code == guard.get("/train.xlsx").status_code == 400
    guard.do("set", 2, load_t="1o").do("run_round").do("reverse")
    assert "'1o' is not a figure" in guard.beside(2)
    assert guard.do("set", 2, load_t="12,5").speed == 40  # G, 41 t of 67.5 t, where 59 % is asked


def test_a_vehicle_from_the_fleet_takes_the_trains_brake(guard):
    guard.do("attach", name="Tank").do("attach", name="Van")
    assert "vacuum" in guard.text.partition("Brakes")[2][:20]


def test_a_painted_brake_weight_does_not_pass_to_another_position_unasked(guard):
    guard.do("stored", name="201").do("set", 4, brake_t="19").do("set", 4, brake="off")
    assert guard.do("set", 4, brake="P").speed == 40
    assert guard.do("set", 4, brake="vacuum").speed is None
    assert "given for P" in guard.beside(4)
    assert guard.do("confirm", 4).speed


def test_a_temporary_limit_holds_and_is_never_dropped_silently(guard):
    limit = {"one": "Summit", "other": "Lakeside", "kmh": "10"}
    assert guard.do("stored", name="201").do("add_limit", **limit).speed == 10
    assert guard.do("clear").do("stored", name="101").speed == 10
    assert guard.do("journey", destination="Mill Lane").speed is None
    assert "is not on the route" in guard.text
    assert guard.do("remove_limit", **limit).speed == 50


def test_a_limit_by_kilometre_is_listed_and_never_dropped_silently(guard):
    guard.do("stored", name="201").do("add_km_limit", from_km="7+900", to_km="7,4", kmh="10")
    assert "km 7.4–7.9: at most 10 km/h · a temporary limit" in guard.text
    assert "stepped by hand holds 10 km/h for the whole section" in guard.text
    assert "10 km/h at the lowest temporary limit" in guard.do("reverse").do("reverse").text
    assert guard.do("journey", destination="Mill Lane").speed is None
    assert "km 7.4 - 7.9 is not on the route" in guard.text and "--la" not in guard.text
    assert guard.do("remove_km_limit", from_km="7.4", to_km="7.9", kmh="10").speed == 50


@pytest.mark.parametrize("km", ["", "x", "1e3", "7+9", "10000", "²"])
def test_a_limit_needs_real_kilometres(guard, km):
    guard.do("stored", name="201").do("add_km_limit", from_km="1", to_km=km, kmh="10")
    assert (guard.status, guard.speed, "is not a kilometre" in guard.text) == (400, 40, True)


@pytest.mark.parametrize("kmh", ["", "0", "361", "-5", "²", "9" * 5000])
def test_a_limit_needs_a_real_speed(guard, kmh):
    guard.do("stored", name="201").do("add_limit", one="Harbour", other="Summit", kmh=kmh)
    assert (guard.status, guard.speed) == (400, 40)


def test_each_browser_keeps_its_own_train_over_a_restart(guard, tmp_path):
    other = Guard(guard.app).do("stored", name="201")
    guard.do("stored", name="103").do("remove", 4)
    again = Guard.at(tmp_path)
    again.client.set_cookie("desk", guard.client.get_cookie("desk").value)
    assert again.reload().names == ["Tank", "Coach", "Coach"]
    assert again.do("undo").names[-1] == "Van"
    assert other.reload().names[0] == "Diesel"


def test_a_damaged_draft_is_set_aside(guard, tmp_path):
    guard.do("stored", name="101")
    [path] = (tmp_path / "trains").iterdir()
    path.write_bytes(path.read_bytes()[:-9])
    assert "has been set aside" in guard.reload().text
    assert guard.speed is None and path.with_suffix(".damaged").exists()


def test_nothing_is_done_for_a_page_that_is_out_of_date(guard):
    old = {"revision": guard.do("stored", name="101").revision}
    guard.do("remove", 6)
    assert guard.do("clear", **old).status == 409
    assert guard.post("/send", unit="practice", **old).status == 409
    for path in ("/sheet", "/train.xlsx"):
        assert guard.client.get(path, query_string=old).status_code == 409
    assert len(guard.reload().names) == 5 and "answered" not in guard.text


def test_a_train_stays_with_its_railway(guard):
    guard.do("stored", name="101")
    guard.desk.open("dsb-1987")
    assert guard.client.get("/revision").json["revision"] != guard.revision
    assert guard.get("/sheet").status_code == 409
    assert guard.reload().names == []
    guard.desk.open(STARTER)
    assert guard.reload().speed == 40


def test_the_sheet_has_the_train_number_as_text(guard):
    sheet = guard.do("stored", name="101").do("options", number="<i>7").get("/sheet")
    assert "<i>" not in sheet.text + guard.page
    assert "<i>7 · 101" in words(sheet.text) and "178.0 t" in sheet.text
    assert "sha256-" in sheet.headers["Content-Security-Policy"]


def test_the_units_answer_goes_when_the_train_changes_and_a_faulty_train_withdraws_it(guard):
    guard.do("stored", name="201").send()
    assert "Practice unit answered: 50 km/h" in guard.text  # the first section
    guard.do("attach", name="Hopper")
    assert "answered" not in guard.text and "<practice-unit" not in guard.page
    assert "Send it again" in guard.text
    assert "has withdrawn the earlier train's speed" in guard.send().text


def test_a_fault_in_the_route_leaves_the_unit_alone(guard):
    guard.do("stored", name="201").do("journey", destination="").send()
    assert "Nothing was sent" in guard.text


def test_a_unit_with_other_tables_is_refused(guard):
    starter = guard.desk.railway.tables.data
    guard.desk.practice._image = lambda: starter
    guard.desk.open("dsb-1987")
    guard.reload().drop("goods.csv").do("journey", origin="Ringsted", destination="Gedser").send()
    assert "holds mill-valley" in guard.text and "Nothing was sent" in guard.text


def test_a_declaration_is_asked_for_by_its_label_and_ends_with_the_train(tmp_path):
    guard = Guard.at(tmp_path, "dsb-1987").do("attach", name="MA")
    guard.do("set", 1, brake="R").do("journey", origin="Roskilde", destination="Ringsted")
    assert "unless “Two drivers in the cab” is declared" in guard.text
    assert "is declared" not in guard.do("options", two_drivers="yes").text
    assert "is declared" in guard.do("clear").do("attach", name="MA").do("set", 1, brake="R").text


def test_every_text_of_the_guards_page_is_translated():
    desk = ROOT / "host/brakemon/desk"
    paths = [*desk.glob("templates/*.html"), *desk.glob("templates/guard/*")]
    said = {*wording.FIELDS.values(), *wording.WORDS.values(), *wording.FLAGS.values()}
    for path in [*paths, *desk.glob("guard/*.py")]:
        found = re.findall(r"""\bt\(\s*("[^"]+"|'[^']+')""", path.read_text(encoding="utf-8"))
        said.update(map(ast.literal_eval, found))
    assert said - set(translations("de", *CATALOGUES)) == set()
