"""What the driver sees, presses and hears."""

import pytest

from tests.support import GOODS, INTERCITY, car, wagon

ROUTE = "Svendborg > Grenå"  # 70, 140, 140, 40 and 75 km/h


def test_a_new_train_shows_at_once_with_its_totals(unit):
    assert "NO SPEED No train" in unit.text()
    unit.send(GOODS, "Ringsted > Rødby Færge")
    assert unit.speed() == 90
    assert unit.text().startswith(
        "Ringsted →Rødby Færge km/h 500.0 t 146.1 m P 74% Check: 13 vehicles OK if all is right"
    )
    unit.press("OK")
    assert "km/h brakes P 74% Last section 1/1 dsb-1987 1987-04-24" in unit.text()


def test_stepping_to_a_higher_speed_takes_a_confirmation(unit):
    unit.send(INTERCITY, ROUTE)
    unit.press("OK")
    assert "Ahead 40 km/h 1/5" in unit.text()
    unit.press("NEXT")
    assert (unit.speed(), unit.console.status()["section"]["number"]) == (70, 1)
    speeds = []
    for button in ("OK", "NEXT", "NEXT", "NEXT", "OK"):
        unit.press(button)
        speeds.append(unit.speed())
    assert speeds == [140, 140, 40, 40, 75]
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
    assert buzzes(lambda: unit.press("NEXT", "OK")) == 2  # the return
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
