"""A draft of a changed train: what it keeps, what it forgets, and what it comes to."""

import pytest

from brakecore.changes import fleet
from brakecore.changes.draft import Draft
from brakecore.changes.stored import stored_rake, stored_trains
from brakecore.changes.turning import Rake, altered, arranged, couplings, ways_back
from brakecore.errors import ImageError, Refusal
from brakecore.link.frame_store import FrameStore
from brakecore.link.transaction import compose, replay
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.train import ORDINARY, Running
from brakecore.vocabulary import CONDITIONS
from brakemon.link.sender import train_contents
from tests.support import (
    QUARRY,
    STARTER,
    STEAM_RAILWAY,
    car,
    image_of,
    route,
    tables,
    vehicles,
    wagon,
)

# 114 t of vacuum brake weight on 178 t.
STEAM = car("Steam", "vacuum") + car("Tender", "vacuum")
TRAIN_101 = STEAM + car("Coach", "vacuum", 3) + car("Buffet", "vacuum")
OUT = "Harbour > Lakeside"


def draft_of(rows, journey=OUT, rulebook=STARTER, running=ORDINARY, heartbeat_s=None, more=()):
    image = tables(rulebook).image
    legs = route(rulebook, journey).legs
    contents = train_contents(image.name, vehicles(rulebook, rows), legs, running, heartbeat_s)
    return Draft(
        image, replay(image, compose(1, [*contents, *more]), FrameStore()), 0, lambda: None
    )


def taken(draft):
    """The next draft, once this one is in force."""
    journey = replay(draft.image, draft.lines(2), FrameStore())
    return Draft(draft.image, journey, 0, lambda: None)


def speeds(draft):
    return [decision.allowed_kmh for decision in draft.tried(replay).decisions]


def classes(draft):
    return [draft.rake.at(index).litra for index in range(draft.rake.size)]


def rake_of(rows, rulebook=STARTER):
    listed = vehicles(rulebook, rows)
    return Catalogue(tables(rulebook).image), Rake(len(listed), listed.__getitem__)


def test_an_unchanged_draft_is_the_train_in_force():
    running = Running("on_sight", True, False, False, ("two_drivers",), None, True, 35, 400)
    draft = draft_of(car("ME", "P"), "Holte > Hillerød", "hillerod", running)
    journey = draft.tried(replay)
    assert (journey.running, journey.heartbeat_s, journey.train.vehicles) == (running, None, 1)
    assert speeds(draft_of(TRAIN_101)) == [50, 50, 40]


@pytest.mark.parametrize(
    ("way", "order", "kmh"),
    [
        ("", "Steam Tender Coach Buffet", [40, 40, 50]),
        ("run_round", "Tender< Steam< Buffet Coach", [30, 30, 30]),
        ("turned", "Steam Tender Buffet Coach", [40, 40, 50]),
        ("propelled", "Buffet Coach Tender< Steam<", [30, 30, 30]),
    ],
)
def test_the_ways_back(way, order, kmh):
    """82 t on 130 t is 63 %: 40 km/h down the bank of 20 in 1,000, and 50 on the fall of 4."""
    rows = STEAM + car("Coach", "vacuum") + car("Buffet", "vacuum")
    marked = [each.litra + "<" * each.reversed for each in arranged(*rake_of(rows), way)]
    assert " ".join(marked) == order
    draft = draft_of(rows)
    draft.turn_back()
    draft.way = way
    assert speeds(draft) == kmh


def test_two_engines_run_round_as_one_and_are_turned_each_in_its_place():
    rows = car("Tank", "direct") + STEAM + car("Coach", "vacuum") + car("Van", "vacuum")
    orders = [
        " ".join(each.litra for each in arranged(*rake_of(rows), way))
        for way in ("run_round", "turned")
    ]
    assert orders == ["Tender Steam Tank Van Coach", "Tank Steam Tender Van Coach"]
    assert list(couplings(*rake_of(rows))) == [0, 1, 3, 4, 5]


@pytest.mark.parametrize(
    ("rows", "ways"),
    [
        (TRAIN_101, "run_round turned propelled"),
        (TRAIN_101 + car("Tank", "direct"), "run_round turned ends_changed"),
        (TRAIN_101 + car("Tank", "off", working="no"), "run_round turned propelled"),
        (STEAM, "ends_changed turned"),
        (car("Coach", "vacuum") + STEAM, "ends_changed"),
        (car("Coach", "vacuum"), "propelled"),
    ],
)
def test_which_ways_back_a_train_has(rows, ways):
    assert ways_back(*rake_of(rows)) == ways.split()


def test_a_brake_is_cut_out_and_in_again():
    draft = draft_of(TRAIN_101)
    draft.cut_out(2)
    assert (draft.tried(replay).train.percent, speeds(draft)) == (55, [40, 40, 40])
    draft = taken(draft)
    assert fleet.brake_positions(draft.catalogue, draft.rake.at(2)) == ["vacuum"]
    draft.cut_in(2, "vacuum")
    assert (draft.tried(replay).train.percent, taken(draft).rake.at(2).was) == (64, None)


def test_cutting_out_a_brake_does_not_mend_a_broken_pipe():
    """The air-braked wagon ends the vacuum pipe: 28 t on 90 t, with its brake in or out."""
    rows = car("Diesel", "vacuum") + wagon("P", tare_t=30) + car("Coach", "vacuum")
    draft = draft_of(rows, "Havn > Mølle", STEAM_RAILWAY)
    draft.cut_out(1)
    assert draft.tried(replay).train.percent == 31


@pytest.mark.parametrize(
    ("name", "positions"),
    [("Van", "G P vacuum screw"), ("Flat", "screw"), ("Steam", "vacuum direct")],
)
def test_a_brake_that_came_cut_out_has_the_positions_of_its_class(name, positions):
    vehicle = altered(fleet.of_class(name), load_kg=0)
    assert fleet.brake_positions(Catalogue(tables(STARTER).image), vehicle) == positions.split()


def test_an_engine_with_only_a_steam_brake_gets_back_the_position_that_it_had():
    catalogue, tank = Catalogue(tables(STARTER).image), fleet.of_class("Tank")
    assert fleet.brake_positions(catalogue, tank) == ["direct", "screw"]
    assert fleet.brake_positions(catalogue, altered(tank, was="vacuum")) == ["vacuum"]


def test_vehicles_are_detached_and_attached():
    draft = draft_of(TRAIN_101)
    draft.detach(2, 4)
    assert classes(draft) == ["Steam", "Tender", "Coach", "Buffet"]
    draft.attach(3, altered(fleet.of_class("Flat"), load_kg=6_000))
    assert classes(taken(draft)) == ["Steam", "Tender", "Coach", "Flat", "Buffet"]
    assert draft.tried(replay).train.weight_dt == 1450


def test_a_tender_that_is_attached_alone_is_hauled():
    draft = draft_of(TRAIN_101)
    draft.attach(6, fleet.of_class("Tender"))
    assert draft.tried(replay).train.hauled_dt == 1300


def test_what_was_vouched_for_does_not_outlast_the_journey_or_the_wagons():
    running = Running("train", False, True, True, CONDITIONS, "C", True, 80, 400)
    draft = draft_of(car("MY", "P"), "Nyborg > Odense", "dsb-1987")
    draft.running = running
    draft.turn_back()
    kept = ("two_drivers", "approved_wagons")
    assert draft.running == running._replace(declared=kept, r_elsewhere=False)
    draft.running = running
    draft.attach(1, fleet.of_class("Bn"))
    kept = ("two_drivers", "nearest_station", "short_haul", "runs_through")
    assert draft.running == running._replace(declared=kept, passengers=None)
    draft.running = running._replace(passengers=True)
    draft.attach(1, fleet.of_class("Bn"))
    assert draft.running.passengers is True
    draft.start_afresh()
    assert (draft.running, draft.rake.size) == (ORDINARY, 0)


def test_limits_hold_both_ways_and_each_is_lifted_by_itself():
    draft = draft_of(TRAIN_101)
    for index, speed_kmh in ((0, 35), (0, 10), (0, 10), (2, 45)):
        draft.add_limit(index, speed_kmh)
    assert (draft.limits(), speeds(draft)) == (3, [10, 50, 40])
    draft = taken(draft)
    draft.turn_back()
    assert speeds(draft) == [40, 40, 10]
    assert draft.limit(1)[1:] == ("Harbour", "Mill Lane", 10)
    draft.lift_limit(1)
    assert speeds(draft) == [40, 40, 35]


def test_a_limit_waits_for_a_route_that_passes_it():
    draft = draft_of(TRAIN_101)
    draft.add_limit(2, 15)
    draft.index = 2
    draft.set_route(route(STARTER, "Harbour > Summit").legs)
    assert (draft.index, speeds(draft)) == (0, [50, 50])
    draft = taken(draft)
    draft.set_route(route(STARTER, OUT).legs)
    assert speeds(draft) == [50, 50, 15]


def test_a_senders_limit_reaches_a_return_whose_sections_part_elsewhere():
    limit = [("from", "København H"), ("to", "Korsør"), ("leave", "Roskilde"), ("la_kmh", 30)]
    draft = draft_of(car("MY", "P"), "Holte > Hillerød", "dsb-1987", more=[("SECTION", limit)])
    draft.turn_back()
    legs = [leg[1:] for leg in draft.tried(replay).legs]
    assert legs == [
        ("Roskilde", "Hvidovre Fjern", 30),
        ("Hvidovre Fjern", "København H", 30),
        ("Hillerød", "Holte", None),
    ]


def test_a_return_with_no_row_gives_no_speed():
    """The quarry's table has no G row from the junction."""
    draft = draft_of(wagon("G"), "Quarry > Junction", QUARRY)
    draft.turn_back()
    assert draft.tried(replay).decisions[0][:2] == (None, "no_table")


def test_a_senders_train_can_only_be_made_slower():
    draft = draft_of(TRAIN_101, heartbeat_s=5)
    draft.cut_out(2)
    assert (draft.tried(replay).heartbeat_s, speeds(draft)) == (5, [40, 40, 40])
    draft = taken(draft)
    draft.cut_in(2, "vacuum")
    with pytest.raises(Refusal, match="can only be made slower"):
        draft.tried(replay)
    draft.start_afresh()
    assert draft.owned is None


@pytest.mark.parametrize(
    ("rulebook", "way", "given", "top_kmh"),
    [
        (STARTER, "run_round", {"max_kmh": 50}, 30),
        (STARTER, "run_round", {"max_kmh": 25}, 25),
        (STARTER, "run_round", {}, 30),
        (STARTER, "turned", {"max_kmh": 50}, 50),
        (STEAM_RAILWAY, "run_round", {"max_kmh": 50}, 35),
        (QUARRY, "run_round", {"max_kmh": 50}, 50),
    ],
)
def test_a_sheet_that_runs_round_has_the_slowest_engine(rulebook, way, given, top_kmh):
    image = tables(rulebook).image
    draft = Draft(image, None, 0, lambda: None)
    section = image.section(0)
    draft.set_route(route(rulebook, f"{section.origin} > {section.destination}").legs)
    draft.paper, draft.way = ("P", {"percent": 90, "length_dm": 500, **given}), way
    assert taken(draft).paper == ("P", {"percent": 90, "length_dm": 500, "max_kmh": top_kmh})
    assert draft.paper[1].get("max_kmh") == given.get("max_kmh")


def test_the_stored_trains_and_the_fleet():
    image, breaths = tables(STARTER).image, []
    draft = Draft(image, None, 0, lambda: breaths.append(1))
    name, ref = stored_trains(image)[0]
    draft.set_rake(*stored_rake(image, ref))
    assert (image.file.text(name), classes(draft)) == ("101", [row["class"] for row in TRAIN_101])
    assert len(breaths) == 6
    assert fleet.attachable(draft.catalogue, draft.breathe) == list(range(10))
    assert len(breaths) == 16


def test_only_a_class_with_all_its_figures_can_be_attached():
    image = tables("dsb-1987").image
    names = [image.class_entry(at)[0] for at in fleet.attachable(Catalogue(image), lambda: None)]
    assert len(set(names)) == len(names)
    assert {"MZ", "Bn"} <= set(names)
    assert len(names) < len({image.class_entry(at)[0] for at in range(image.class_count)})


def test_which_vehicles_are_asked_for_their_load():
    kinds = ("wagon", "van", "coach")
    assert [fleet.takes_load(tables(STARTER).image, kind) for kind in kinds] == [True, True, False]
    assert not fleet.takes_load(tables("dsb-1987").image, "van")


@pytest.mark.parametrize("figures", [(0,) * 20, (0, 0, 0, 8) + (0,) * 17])
def test_a_malformed_stored_vehicle_is_damage(monkeypatch, figures):
    image = image_of(tables(STARTER).data)
    rake = stored_rake(image, stored_trains(image)[0][1])
    monkeypatch.setattr(image.file, "numbers", lambda ref: figures)
    with pytest.raises(ImageError, match="stored vehicle is malformed"):
        rake.at(0)


def test_a_draft_breathes_for_each_section_and_limit_that_it_goes_through():
    before, breaths = draft_of(TRAIN_101), []
    before.add_limit(0, 20)
    journey = replay(before.image, before.lines(2), FrameStore())
    draft = Draft(before.image, journey, 0, lambda: breaths.append(1))
    assert len(breaths) == 3 + 1
    draft.add_limit(1, 20)
    assert len(breaths) == 4 + 1
    draft.start_afresh()
    list(draft.lines(3))
    assert len(breaths) == 5 + 3 + 2


def test_the_vehicle_behind_those_detached_takes_their_place():
    draft = draft_of(TRAIN_101)
    draft.detach(2, 5)
    assert classes(draft) == ["Steam", "Tender", "Buffet"]
