"""What the driver sees, presses and hears."""

import pytest

from tests.support import GOODS, INTERCITY, car, wagon
from tests.unit.bench import Bench

ROUTE = "Svendborg > Grenå"  # 70, 140, 140, 40 and 75 km/h


def key(unit, *digits):
    for digit in "".join(digits):
        unit.press(*["NEXT"] * int(digit), "OK")


def test_a_new_train_shows_at_once_with_its_totals(unit):
    assert "NO SPEED No train" in unit.text()
    unit.send(GOODS, "Ringsted > Rødby Færge")
    assert unit.speed() == 90
    assert unit.text().startswith(
        "Ringsted →Rødby Færge km/h brakes P 74% 13veh 500.0t 146.1m? dsb-1987 1987-04-24"
    )
    unit.press("OK")
    assert "Last section 1/1" in unit.text()


def test_stepping_to_a_higher_speed_takes_a_confirmation(unit):
    unit.send(INTERCITY, ROUTE)
    unit.press("OK")
    assert "Ahead 40 km/h 1/5" in unit.text()
    unit.press("NEXT")
    assert (unit.speed(), unit.console.status()["section"]["number"]) == (70, 1)
    speeds = []
    for button in ("OK", "NEXT", "NEXT", "NEXT", "OK", "NEXT"):
        unit.press(button)
        speeds.append(unit.speed())
    assert speeds == [140, 140, 40, 40, 75, 70]
    assert "confirm  the step to Odense - Fredericia" in unit.journal()


@pytest.mark.parametrize(
    "interrupt", [lambda unit: unit.skip(15_000), lambda unit: unit.press("INFO", "NEXT")]
)
def test_an_offer_lapses(unit, interrupt):
    unit.send(INTERCITY, ROUTE)
    unit.press("NEXT")
    interrupt(unit)
    unit.press("OK")
    assert unit.speed() == 70


def test_leaving_a_section_without_speed_takes_a_confirmation(unit):
    unit.send(INTERCITY, "Struer > Vejle")
    unit.press("NEXT")
    assert (unit.speed(), "withheld" in unit.text()) == (None, True)
    unit.press("OK")
    assert unit.speed() == 120


def test_the_buzzer_sounds_for_a_new_train_and_a_lowered_or_withdrawn_speed(unit):
    def buzzes(action):
        before = unit.buzzes
        action()
        unit.run(1_500)
        return unit.buzzes - before

    assert buzzes(lambda: unit.send(INTERCITY, "Nyborg > Svendborg")) == 2
    assert buzzes(lambda: unit.press("NEXT")) == 1
    assert buzzes(lambda: unit.press("NEXT", "OK")) == 0
    assert buzzes(lambda: unit.skip(86_400_001)) == 3
    assert not unit.board.buzzing


def test_the_pages_show_totals_and_findings_under_the_speed(unit):
    unit.send(car("MY", "P") + wagon("off"), "Roskilde > Kalundborg")
    unit.press("INFO")
    assert (
        "TRAIN 80 km/h Vehicles 2 Weight 130.0 t Length 28.9 m Brake wt 82.0 t Brakes P 63%"
        in unit.text()
    )
    unit.press("INFO")
    assert (
        "WARNING 80 km/h Vehicle 2: the last vehicle has no working automatic brake" in unit.text()
    )
    unit.skip(20_000)
    assert unit.speed() == 80


def test_a_forbidden_train_says_why(unit):
    unit.send(car("MY", "P") + wagon("G"), "Roskilde > Kalundborg")
    assert "NO SPEED More than 10 % of" in unit.text()


def test_the_mark_moves_while_the_program_runs(running):
    pictures = set()
    for _ in range(4):
        running.run(500)
        pictures.add(running.board.oled.picture())
    assert len(pictures) == 4


def test_keying_in_a_paper_sheet(running):
    running.press("INFO", "INFO", "OK")
    assert running.console.status()["allowed_kmh"] is None
    running.press("NEXT", "OK", "OK", "OK")
    key(running, "300", "0640", "074", "080")
    running.press("OK")
    assert (running.speed(), running.console.status()["reason"]) == (80, "vehicle")
    # Another section keeps the figures: København G - Hvidovre Fjern is a 60 km/h line.
    running.press("INFO", "INFO", "INFO", "OK", "OK", "OK", "OK")
    assert running.speed() == 60
    running.reset()
    running.press("OK")
    assert running.speed() == 60


def test_a_sheet_with_a_figure_left_at_zero_is_refused(running):
    running.press("INFO", "INFO", "OK", "OK", "OK", "OK")
    key(running, "300", "0640", "074", "000")
    running.press("OK")
    assert "CANNOT BE USED No real train has such a top speed" in running.text()
    running.press(*["INFO"] * 8)
    assert running.speed() == 140


def test_keying_in_braked_axles(tmp_path):
    unit = Bench(tmp_path, "rohj-1944")
    unit.press("INFO", "OK", "OK", "NEXT", "NEXT", "OK")
    key(unit, "0120", "014", "002", "000")
    unit.press("OK")
    assert unit.speed() == 40


def test_holding_next_runs_through_the_sections(unit):
    unit.press("INFO", "OK", "OK")
    unit.board.pressed.add("NEXT")
    unit.run(1_150)
    assert "Hvidovre Fjern →København G" in unit.text()


def test_a_train_from_the_link_ends_the_keying_in(unit):
    unit.press("INFO", "OK")
    unit.send()
    assert unit.speed() == 140


def test_a_bouncing_or_stuck_button_confirms_nothing(running):
    running.board.pressed.add("OK")
    running.reset()
    running.run(2_000)
    for _ in range(20):
        running.board.pressed ^= {"OK"}
        running.run(10)
    assert running.speed() is None


def test_nothing_is_confirmed_while_the_display_is_lost(running):
    running.board.display_plugged = False
    running.reset()
    running.press("OK")
    running.board.display_plugged = True
    running.run(1_000)
    assert "NO SPEED Restarted" in running.text()


@pytest.mark.parametrize("begin", [[], [("movement", "on_sight")], [("heartbeat_s", 600)]])
def test_a_senders_sheet_keeps_its_ceiling_and_heartbeat(tmp_path, begin):
    unit = Bench(tmp_path, "hillerod")
    sheet = [
        ("BEGIN", [("rulebook", "hillerod"), *begin]),
        ("SECTION", [("from", "Holte"), ("to", "Hillerød")]),
        ("TOTALS", [("mode", "P"), ("length_dm", 1000), ("percent", 80)]),
    ]
    unit.sender.send(sheet, unit.checksum)
    pages = [unit.press("INFO") or unit.text() for _ in range(5)]
    assert any("another section" in page for page in pages) == (not begin)
