"""A day in the cab. tests/scenarios has the usual changes, with their counts of presses."""

import shutil

import pytest

from brakecore.link import frames
from brakemon.jobs.unit_sheet import UnitSheetRequest, unit_sheet
from brakeunit.questions.kinds import Choice
from tests.rulebooks.books import book
from tests.support import FIXTURES, GOODS, INTERCITY, STARTER, car, frames_of, wagon
from tests.unit.bench import Bench

STEAM = car("Steam", "vacuum") + car("Tender", "vacuum")
TRAIN_101 = STEAM + car("Coach", "vacuum", 3) + car("Buffet", "vacuum")


def pick(unit, *texts):
    for text in texts:
        for _ in range(110):
            if "→" + text in unit.text():
                break
            unit.press("NEXT")
        assert "→" + text in unit.text()
        unit.press("OK")


def change(unit, *texts):
    unit.press("INFO")
    if "CHANGE" not in unit.text():
        unit.press("OK")
    pick(unit, *texts)


def jobs(unit):
    return unit.supervisor.unit.monitor.view().jobs


def reason(unit):
    return unit.console.status()["reason"]


@pytest.fixture
def steam(tmp_path):
    """Train 101 at Harbour, with 50 km/h."""
    unit = Bench(tmp_path, STARTER)
    change(unit, "Pick a stored", "101", "Harbour", "Lakeside")
    unit.press("OK")
    assert unit.speed() == 50
    return unit


def test_the_return_is_never_the_outbound_section(steam):
    change(steam, "Pick a stored", "201", "Harbour", "Summit")
    steam.press("OK", "NEXT")
    assert steam.speed() == 50
    steam.press("NEXT", "OK")
    # 201 has 104 t on 136 t, 76 %. The bank needs 74 % for 50 km/h, which one coach less lacks.
    assert steam.text().startswith("Summit →Mill Lane") and steam.speed() == 50
    change(steam, "Brake", "2 Buffet")
    steam.press("OK")
    assert steam.speed() == 40
    assert "the return, run round: Summit - Harbour" in steam.journal()


@pytest.mark.parametrize("job", ["Pick a", "Temporary", "Brake", "Detach", "Attach", "Key in"])
def test_the_speed_is_withdrawn_during_a_change_and_leaving_changes_nothing(steam, job):
    saved = (steam.data / "train").read_bytes()
    change(steam, job)
    steam.press("NEXT", "OK")
    steam.skip(3_600_000)
    assert (steam.speed(), steam.console.status()["allowed_kmh"]) == (None, None)
    steam.press("INFO", "INFO")
    assert (steam.speed(), "Nothing has changed" in steam.text()) == (50, True)
    assert (steam.data / "train").read_bytes() == saved
    assert "change   left; nothing has changed" in steam.journal()
    steam.run(3_000)
    assert "Ahead 40 km/h" in steam.text()


def test_going_back_finds_the_answer_that_was_given(steam):
    change(steam, "Pick a stored", "201", "Summit")
    steam.press("INFO")
    assert "→Summit" in steam.text()
    steam.press("INFO")
    assert "→201" in steam.text()


def test_an_untested_brake_stays_out(steam):
    change(steam, "Brake", "3 Coach")
    steam.press("OK")
    change(steam, "Brake", "3 Coach: off", "No")
    steam.press("OK", "NEXT", "OK")
    assert "A brake counts only when it has been tested" in steam.text()
    steam.press("INFO", "INFO", "INFO")
    assert steam.speed() == 40


def test_a_change_keeps_the_section_through_a_power_cut(steam):
    steam.press("NEXT")
    change(steam, "Detach", "6 Buffet")
    steam.press("OK")
    steam.reset()
    steam.press("OK")
    assert steam.text().startswith("Mill Lane →Summit")
    assert steam.console.status()["train"]["weight_t"] == 150
    assert "change   train 2: detached 6 Buffet" in steam.journal()


def test_only_a_new_journey_confirms_a_train_after_a_restart(steam):
    steam.reset()
    change(steam, "Brake", "3 Coach")
    steam.press("OK")
    assert reason(steam) == "restarted"
    steam.press("NEXT", "NEXT", "NEXT", "OK")
    # The coach that was next to the engine is now last, and unbraked.
    assert steam.text().startswith("Lakeside →Summit") and steam.speed() == 20


def test_an_engine_is_detached_with_its_tender_and_something_is_left(steam):
    change(steam, "Detach", "1 Steam")
    assert "6 Buffet" not in steam.text()
    pick(steam, "2 Tender")
    assert "DETACHED 1 Steam - 2 Tender Vehicles 4" in steam.text()
    steam.send(STEAM, "Harbour > Summit")
    change(steam, "Detach")
    assert "Nothing would be left" in steam.text()


def test_an_engine_and_a_load_must_be_described(steam):
    change(steam, "Attach", "Tank")
    steam.press("OK")
    pick(steam, "Hauled, forwards", "off", "At the rear")
    assert "ATTACHED 7 Tank Vehicles 7 Weight 214.0 t" in steam.text()
    steam.press("OK")
    assert (steam.speed(), reason(steam)) == (20, "rule")
    change(steam, "Attach", "Flat")
    steam.press("OK")
    assert "LOAD, ROUND UP" in steam.text()


def test_another_route_against_the_last_offers_the_run_round_first(steam):
    change(steam, "Another route", "Summit", "Harbour")
    assert steam.text().startswith("RUN ROUND Summit → Harbour")
    steam.press("INFO")
    pick(steam, "Lakeside")
    assert steam.text().startswith("SAME END LEADING Summit → Lakeside")


def test_all_limits_are_lifted_at_once(steam):
    change(steam, "Temporary", "Harbour", "Summit", "15 km/h")
    steam.press("OK")
    assert steam.speed() == 15
    change(steam, "Temporary", "Lift them all")
    steam.press("OK")
    assert (steam.speed(), "Ahead 40" in steam.text()) == (50, True)


def test_the_sheet_from_the_unit_has_the_changes(steam):
    change(steam, "Brake", "3 Coach")
    steam.press("OK")
    change(steam, "Temporary", "Summit", "10 km/h")
    steam.press("OK", "NEXT", "NEXT", "NEXT", "OK")
    report = unit_sheet(steam.sender, UnitSheetRequest()).report
    assert [each["allowed_kmh"] for each in report["sections"]] == [10, 20, 20]
    assert [(each["class"], each["brake"]) for each in report["vehicles"]][-2:] == [
        ("Coach", "vacuum"),
        ("Coach", "off"),
    ]


def test_a_sheet_is_keyed_in_for_a_route_over_several_lines(unit):
    change(unit, "Key in", "Line 1", "Roskilde", "Ringsted", "Line 2", "Rødby Færge", "P")
    unit.key("300" + "0640" + "074" + "100")
    unit.press("OK", "NEXT")
    assert unit.text().startswith("Ringsted →Rødby Færge") and unit.speed() == 90


def test_a_sheet_with_a_figure_left_at_zero_is_refused(running):
    change(running, "Key in", "Line 3 ", "Gedser", "Nykøbing F", "The route ends", "P")
    running.key("300" + "0640" + "074" + "000")
    running.press("OK")
    assert "CANNOT BE USED No real train has such a top speed" in running.text()
    running.press(*["INFO"] * 10)
    assert running.speed() == 140


def test_keying_in_braked_axles_and_correcting_the_mode(tmp_path):
    unit = Bench(tmp_path, "rohj-1944")
    change(unit, "Key in", "Ringkøbing", "No", "vacuum")
    unit.key("0120" + "014" + "002" + "000")
    unit.press("OK")
    assert unit.speed() == 40
    change(unit, "Correct", "Mode vacuum", "G")
    unit.key("012")
    assert "Weight 120.0 t Brakes G 12%" in unit.text()


def test_a_senders_sheet_keeps_its_ceiling_when_it_is_changed(tmp_path):
    unit = Bench(tmp_path, "hillerod")
    sheet = [
        ("BEGIN", [("rulebook", "hillerod"), ("movement", "on_sight")]),
        ("SECTION", [("from", "Holte"), ("to", "Hillerød")]),
        ("TOTALS", [("mode", "P"), ("length_dm", 1001), ("percent", 80)]),
    ]
    assert unit.sender.send(sheet, unit.checksum).allowed_kmh == 40
    change(unit, "Correct")
    assert "→Length 101 m" in unit.text()
    unit.press("INFO", "NEXT", "OK")
    assert unit.text().startswith("Hillerød →Holte") and unit.speed() == 40


def test_a_sender_with_a_heartbeat_owns_its_train(tmp_path):
    unit = Bench(tmp_path, STARTER)
    train_id = unit.send(TRAIN_101, "Harbour > Mill Lane", heartbeat_s=60).train_id
    assert jobs(unit) == ["limit", "brake"]
    change(unit, "Brake", "3 Coach")
    unit.press("OK")
    assert unit.sender.beat(train_id, 2).allowed_kmh == 40
    change(unit, "Brake", "3 Coach")
    assert "can only be made slower" in unit.text()
    unit.press("INFO", "INFO")
    for speed in ("20 km/h", "30 km/h"):
        change(unit, "Temporary", "Harbour", speed)
        unit.press("OK")
    unit.press("NEXT", "NEXT")
    assert unit.text().startswith("SAME JOURNEY AGAIN")
    unit.press("OK")
    assert unit.sender.beat(train_id, 2).allowed_kmh == 20
    unit.skip(150_000)
    assert (reason(unit), jobs(unit)) == ("sender_silent", ["stored", "sheet"])


def test_a_change_that_cannot_be_used_can_drop_the_train(unit):
    unit.send(car("MY", "P") + wagon(count=199), "Nyborg > Odense")
    change(unit, "Attach", "Bn", "off", "At the rear")
    assert "200 vehicles at most OK: drop the train" in unit.text()
    unit.press("OK")
    assert "The train has changed" in unit.text()
    unit.reset()
    assert reason(unit) == "refused"


def test_a_change_that_finds_no_memory_says_so_and_leaves_the_train(steam, monkeypatch):
    def run_out(draft, replay):
        raise MemoryError

    monkeypatch.setattr("brakecore.changes.draft.Draft.tried", run_out)
    change(steam, "Brake", "3 Coach")
    assert "o memory for the change" in steam.text()
    steam.press("INFO", "INFO")
    assert steam.speed() == 50


def test_a_long_change_shows_no_speed_and_feeds_the_watchdog(unit, monkeypatch):
    unit.send(car("MY", "P") + wagon(count=30), "Ringsted > Rødby Færge")
    seen = []
    monkeypatch.setattr(unit.board, "feed_watchdog", lambda: seen.append(unit.text()[:11]))
    unit.press("NEXT")
    assert seen.count("PLEASE WAIT") > 31


def test_a_list_works_out_each_label_once_while_it_is_on_show(unit):
    asked, canvas = [], unit.supervisor.unit.canvas
    choice = Choice("TITLE", 200, lambda index: asked.append(index) or str(index))
    for beat in range(3):
        choice.draw(canvas, beat)
    assert asked == [0, 1, 2, 3]
    for _ in range(2):
        choice.change()
        choice.draw(canvas, 0)
    assert asked == [0, 1, 2, 3, 4]


def test_a_change_holds_with_a_full_flash_but_neither_train_comes_back(steam):
    steam.board.storage.full = True
    change(steam, "Brake", "3 Coach")
    steam.press("OK")
    assert (steam.speed(), "the flash is full" in steam.journal()) == (40, True)
    steam.reset()
    assert reason(steam) == "no_train"


def test_a_train_from_the_link_ends_a_change(running):
    change(running, "Detach")
    assert running.send(car("ME", "R")).allowed_kmh == running.speed() == 110


def test_holding_next_runs_through_a_list_but_not_through_the_ways_back(steam):
    steam.press("NEXT", "NEXT")
    steam.hold_next(4)
    assert steam.text().startswith("RETURN, RUN ROUND")


@pytest.mark.parametrize("frames_sent", [1, 3])
def test_a_power_cut_while_a_train_arrives_does_not_bring_back_the_one_before(running, frames_sent):
    running.write(frames_of(running.sender.hello().next_id, GOODS)[:frames_sent])
    running.run(50)
    running.reset()
    running.press("OK")
    assert (running.speed(), reason(running)) == (None, "refused")
    assert running.send(INTERCITY).train_id == 2


@pytest.mark.parametrize(("fields", "wait_ms"), [([], 5_200), ([("asking", True)], 50)])
def test_a_hello_with_no_train_after_it_loses_nothing(running, fields, wait_ms):
    running.write([frames.encode("HELLO", 7, 0, fields)])
    running.run(wait_ms)
    running.reset()
    running.press("OK")
    assert running.speed() == 140


def test_a_saved_train_of_format_2_opens(tmp_path):
    """Train 101 on its way back, at the bank, with a coach cut out and 25 km/h on the level."""
    shutil.copytree(FIXTURES / "format-2" / "data", tmp_path / "data")
    unit = Bench(tmp_path, STARTER)
    unit.press("OK")
    assert unit.text().startswith("Summit →Mill Lane km/h rule vac 55% Ahead 20 km/h")
    change(unit, "Brake", "6 Coach: off", "Yes")
    unit.press("OK")
    assert "vehicle vac 64% Ahead 25 km/h" in unit.text()


def test_a_limit_by_kilometre_lies_on_the_line_that_is_picked(tmp_path):
    lines = "line,km,station,gradient,line_kmh\nMain,0,Havn,0,50\nMain,5,Mose,,\n"
    lines += "Branch,-0.45,Mose,0,50\nBranch,3,Skov,,"
    unit = Bench(tmp_path, str(book(tmp_path, "xlsx", line=lines)))
    unit.send(wagon(kind="locomotive"), "Havn > Skov")
    change(unit, "Temporary", "A kilometre", "Branch")
    pick(unit, "km -0.5", "km -0.2", "km 1.0", "km 1.5", "20")
    assert "km -0.2 - 1.5 Branch" in unit.text()
    unit.press("OK")
    assert unit.speed() == 50
    unit.press("NEXT")
    assert unit.speed() == 20
