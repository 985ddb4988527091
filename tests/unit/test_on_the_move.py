"""The cab with a receiver, on the starter railway.

Train 101 is 82 m long, and has 50, 50 and 40 km/h. The stations are at km 0, 3.2, 6.8 and 9.5.
There is 15 km/h from km 0.6 to 0.8, and 25 km/h from km 8.1 to 8.3.
"""

from itertools import groupby

import pytest

from brakecore.errors import Refusal
from brakemon.emulator.driving.on_rig import RigRide
from brakemon.emulator.rig import RigParts
from brakemon.jobs import sending
from brakemon.jobs.choices import ConsistChoice, RouteChoice, TrainRequest
from tests.support import STARTER, starter_without_track
from tests.unit.bench import Bench
from tests.unit.test_changes import TRAIN_101, change, jobs, reason
from tools.scenarios import drive, set_back

OUT = "Harbour > Lakeside"
BRIDGE_M = 700


class Cab(Bench):
    """It notes each speed that it has shown, and the train moves on in every pass."""

    ride = None

    def __init__(self, folder, rulebook=STARTER):
        self.shown = []
        super().__init__(folder, rulebook)
        self.press("INFO", *["OK"] * 5)

    def step(self):
        if self.ride:
            self.ride.keep_up()
        super().step()
        if self.ride and (view := self.view()):
            self.shown.append(view.allowed_kmh)

    def found_at(self, at_m, speed_kmh=0, driver="coast"):
        self.ride = RigRide(self, at_m=at_m, speed_kmh=speed_kmh)
        drive(self.ride, driver)
        self.ride.run(8)
        assert self.view().ride.position == "tracking"
        self.shown, self.buzzes = [], 0
        return self.ride

    def lose_signal(self, seconds=3):
        self.ride.drive.has_signal = False
        self.ride.run(seconds)

    def speeds(self):
        return [speed for speed, _ in groupby(self.shown)]

    def highest(self):
        return max(speed or 0 for speed in self.shown)


@pytest.fixture
def cab(tmp_path):
    return Cab(tmp_path)


def test_a_careful_driver_hears_nothing_and_the_sections_change_by_themselves(cab):
    ride = cab.found_at(0, driver="careful")
    for at_m, section in ((3_100, "Harbour →"), (3_300, "Mill Lane →"), (6_900, "Summit →")):
        ride.run_to(at_m)
        assert cab.text().startswith(section) and "Tracking" in cab.text()
    ride.run_to(9_500)
    assert (cab.speeds(), cab.buzzes) == ([50, 15, 50, 40, 25, 40], 0)


def test_a_limit_by_kilometre_holds_until_the_rear_has_passed(cab):
    change(cab, "Temporary", "A kilometre", "km 4.0", "km 4.0", "km 4.1", "km 4.2", "20")
    cab.press("OK")
    ride = cab.found_at(3_900, 18)
    for at_m, expected in ((3_940, 50), (4_000, 20), (4_282, 20), (4_342, 50)):
        ride.run_to(at_m)
        assert cab.speed() == expected, at_m
    cab.press("NEXT", "OK")
    assert (cab.speed(), "La limit" in cab.text()) == (20, True)


def test_the_three_alerts_differ_in_sight_and_sound(cab):
    ride, heard = cab.found_at(0, driver="late"), {}

    def listen(alert, seconds):
        ride.run_until(lambda: cab.view().alert == alert)
        text, cab.buzzes = cab.text(), 0
        drive(ride, "coast")
        ride.run(seconds)
        heard[alert] = cab.buzzes
        return text

    assert "Prepare to brake" in listen("approach", 3)
    listen("warning", 3)
    assert cab.board.oled.picture()[6 * 128 : 7 * 128].count(0xFF) > 30  # a lit band
    drive(ride, "careful")
    ride.run_to(1_200)
    ride.train.speed_m_s = 49 / 3.6
    drive(ride, "coast")
    ride.run(10)
    ride.train.speed_m_s = 52.5 / 3.6
    assert "TOO FAST" in listen("overspeed", 10)
    assert (heard["approach"], heard["overspeed"], heard["warning"] >= 6) == (0, 1, True)


def test_a_warning_takes_the_place_of_any_page_or_offer(cab):
    ride = cab.found_at(1_200, 48, "power")
    ride.train.speed_m_s = 48 / 3.6
    drive(ride, "coast")
    ride.run_until(lambda: cab.view().alert == "none")
    cab.press("NEXT")
    drive(ride, "power")
    ride.run_until(lambda: cab.view().alert == "warning")
    assert cab.view().offered is None and "by hand" not in cab.text()


def test_coasting_is_said_and_the_speed_only_falls_with_a_sound(cab):
    ride = cab.found_at(7_200, 30)
    cab.lose_signal()
    assert "Coasting" in cab.text() and "Now --" in cab.text() and "km~7." in cab.text()
    ride.run(400)
    assert (cab.speeds(), cab.buzzes) == ([40, 25, 15], 2)


@pytest.mark.parametrize("presses", [("INFO",), ("OK", "OK", "INFO", "INFO", "INFO")])
def test_a_change_that_is_left_does_not_forget_the_restriction(cab, presses):
    cab.found_at(BRIDGE_M)
    cab.lose_signal()
    change(cab, "Temporary")
    cab.press(*presses)
    assert (cab.highest(), cab.speed(), "Coasting" in cab.text()) == (15, 15, True)


def test_a_change_that_is_taken_does_not_forget_it_either(cab):
    cab.found_at(BRIDGE_M)
    change(cab, "Detach", "6 Buffet")
    cab.lose_signal()
    while reason(cab) == "changing":
        cab.press("OK")
    assert (cab.view().journey.train.vehicles, cab.highest(), cab.speed()) == (5, 15, 15)


def test_the_time_in_a_change_counts_as_time_without_fixes(cab):
    cab.found_at(1_500)
    change(cab, "Temporary")
    cab.lose_signal(120)
    cab.press("INFO")
    assert cab.speed() == 15


def test_a_damaged_part_gives_no_speed_until_the_driver_names_the_section(cab, monkeypatch):
    def damaged(self, name):
        raise Refusal("firmware", f"the part {name} is damaged")

    cab.found_at(BRIDGE_M)
    change(cab, "Temporary")
    monkeypatch.setattr(RigParts, "load", damaged)
    cab.press("INFO")
    cab.ride.run(70)
    assert (cab.highest(), cab.speed(), "Place lost" in cab.text()) == (15, None, True)
    cab.press("OK")
    assert cab.speed() == 50 and "Stepped by hand" in cab.text() and "Limit 15" in cab.text()


def test_after_a_restart_there_is_no_speed_until_ok_and_then_that_of_the_place(cab):
    ride = cab.found_at(8_100, 10)
    cab.reset()
    ride.run(8)
    assert (cab.speed(), cab.text().startswith("Summit")) == (None, True)
    cab.press("OK")
    assert (cab.highest(), cab.speed()) == (25, 25)


@pytest.mark.parametrize(("at_m", "speed_kmh", "limit_kmh"), [(7_200, 30, 40), (BRIDGE_M, 0, 15)])
def test_a_train_that_is_sent_on_the_way_has_no_speed_until_it_is_found(
    cab, at_m, speed_kmh, limit_kmh
):
    ride = cab.found_at(at_m, speed_kmh)
    cab.lose_signal(0)
    for _ in range(2):
        assert cab.send(TRAIN_101, OUT).reason == "place_lost"
    ride.run(5)
    assert cab.speed() is None
    ride.drive.has_signal = True
    ride.run(8)
    assert cab.highest() == cab.speed() == limit_kmh


def test_send_waits_until_the_train_is_found(cab, monkeypatch):
    monkeypatch.setattr(cab.sender, "wait", cab.found_at(7_200, 30).run)
    train = TrainRequest(ConsistChoice([], train="101"), RouteChoice("Harbour", "Lakeside"))
    sent = sending.send(sending.contact(cab.sender, STARTER), sending.SendRequest(train))
    assert (sent.shown.allowed_kmh, sent.shown.section, sent.report["may_run"]) == (40, 3, True)


def test_a_train_that_is_sent_at_its_station_shows_at_once(cab):
    cab.found_at(9_495)
    assert cab.send(TRAIN_101, "Lakeside > Harbour").allowed_kmh == 40


def test_ok_on_the_move_does_not_confirm_totals_that_are_not_shown(cab):
    ride = cab.found_at(1_200, 20)
    cab.send(TRAIN_101, OUT)
    ride.run(8)
    cab.press("OK")
    drive(ride, "brake")
    ride.run(20)
    assert "Check: 6 vehicles" in cab.text()


@pytest.mark.parametrize("has_signal", [True, False])
def test_the_driver_takes_over_with_ok_and_gives_it_back(cab, has_signal):
    ride = cab.found_at(BRIDGE_M - 50, 10)
    ride.drive.has_signal = has_signal
    ride.run(3)
    cab.press("NEXT")
    assert (cab.highest(), "OK: by hand, 50 km/h" in cab.text()) == (15, True)
    cab.press("OK")
    assert cab.speed() == 50 and "Stepped by hand" in cab.text() and "Limit 15" in cab.text()
    change(cab, "Follow")
    assert (cab.speed(), ("Tracking" if has_signal else "Coasting") in cab.text()) == (15, True)


def test_an_offer_lapses_when_the_section_changes(cab):
    ride = cab.found_at(6_700, 30)
    cab.press("NEXT")
    ride.run_until(lambda: cab.view().index == 2)
    cab.press("OK")
    assert (cab.speed(), "Tracking" in cab.text()) == (40, True)


def test_any_section_can_be_taken_by_hand_from_the_last(cab):
    cab.found_at(9_495)
    change(cab, "Step by hand")
    cab.press("NEXT", "OK")
    assert cab.text().startswith("Harbour") and "Stepped by hand" in cab.text()


@pytest.mark.parametrize("has_signal", [True, False])
def test_turning_back_at_the_terminus_takes_two_presses(cab, has_signal):
    ride = cab.found_at(9_495)
    ride.drive.has_signal = has_signal
    ride.run(20)
    cab.press("NEXT", "OK")
    assert cab.text().startswith("Lakeside →Summit") and cab.speed() == 30  # tender first


def test_the_train_cannot_be_changed_while_it_moves_even_by_hand(cab):
    ride = cab.found_at(7_200, 20)
    assert jobs(cab) == ["hand"]
    cab.press("NEXT", "OK", "NEXT")
    assert (jobs(cab), cab.speed(), cab.view().offered) == (["follow"], 40, 0)
    drive(ride, "brake")
    ride.run(20)
    assert "detach" in jobs(cab)


def test_setting_back_and_running_against_the_route_are_said(cab):
    ride = cab.found_at(2_500)
    set_back(ride, 30)
    assert (cab.speed(), "SETTING BACK" in cab.text()) == (50, True)
    set_back(ride, 90)
    ride.run(10)
    assert (cab.speed(), "against the route" in cab.text()) == (None, True)
    cab.shown = []
    change(cab, "Temporary")
    cab.press("INFO")
    ride.run(10)
    assert cab.speeds() == [None]


@pytest.mark.parametrize("has_track", [True, False])
def test_with_no_receiver_or_no_track_it_is_stepped_as_before(tmp_path, has_track):
    (tmp_path / "other").mkdir()
    cab = Cab(tmp_path, STARTER if has_track else starter_without_track(tmp_path))
    if not has_track:
        cab.ride = RigRide(Cab(tmp_path / "other"), at_m=BRIDGE_M)
        cab.ride._rig = cab
        cab.ride.run(10)
        assert "a receiver at" in cab.journal()
    cab.run(1_000)
    assert cab.speed() == 50 and "Limit 15" in cab.text() and "mill-valley" in cab.text()
    cab.buzzes = 0
    cab.press("NEXT", "NEXT")
    assert (cab.speed(), "Limit 25" in cab.text(), cab.buzzes) == (40, True, 1)


def test_a_receiver_with_no_fix_leaves_it_by_hand_and_says_so(cab):
    cab.ride = RigRide(cab)
    cab.lose_signal()
    cab.buzzes = 0
    cab.press("NEXT", "NEXT")
    assert (cab.speed(), "Stepped by hand" in cab.text(), cab.buzzes) == (40, True, 1)


def test_the_console_leaves_the_rules_unloaded_while_it_follows(cab):
    cab.found_at(1_200, 20)
    lines = cab.console.ask("train")
    assert "sheet --port" in lines[0] and lines[1] == "Vehicles  6"
