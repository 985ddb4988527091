"""A vehicle whose data is missing, implausible or contradictory is refused, never guessed at."""

import pytest

from brakecore.errors import Refusal
from brakecore.rules.catalogue import Catalogue, serial_number
from brakecore.rules.consist import Consist
from brakecore.rules.figures import Figures
from brakecore.rules.train import ORDINARY
from brakecore.rules.vehicle import Vehicle
from brakecore.rules.vehicle_faults import faults
from brakemon.errors import UserError
from tests.support import ODD, OWN, QUARRY, assessed, car, tables, wagon

WAGON = {
    "brake": "P",
    "length_mm": 10_000,
    "tare_kg": 20_000,
    "load_kg": 0,
    "brake_kg": 100,
    "max_kmh": 100,
}
LEVER = WAGON | {"brake_kg": 13_000, "brake_loaded_kg": 24_000, "changeover_kg": 22_000}
OLD_WAGON = {"brake": "G", "tare_kg": 8_000, "load_kg": 0}


def vehicle_of(fields):
    vehicle = Vehicle()
    vars(vehicle).update(fields)
    return vehicle


def faults_of(fields, rulebook="dsb-1987"):
    image, vehicle = tables(rulebook).image, vehicle_of(fields)
    return faults(image, vehicle, Catalogue(image).find(vehicle))


def faulty(fields, rulebook="dsb-1987"):
    return [field for field, _ in faults_of(fields, rulebook)]


@pytest.mark.parametrize(
    ("field", "lowest", "highest"),
    [
        ("length_mm", 1_000, 100_000),
        ("tare_kg", 100, 250_000),
        ("load_kg", 0, 300_000),
        ("axles", 1, 40),
        ("max_kmh", 1, 360),
        ("brake_kg", 0, 350_000),
        ("brake_p_kg", 0, 350_000),
        ("brake_loaded_kg", 0, 350_000),
        ("changeover_kg", 100, 350_000),
    ],
)
def test_figures_that_no_real_vehicle_has(field, lowest, highest):
    tare_kg = 40_000 if field == "axles" else 200_000
    base = WAGON | {"brake": "off", "tare_kg": tare_kg}
    found = [faulty(base | {field: value}) for value in (lowest - 1, lowest, highest, highest + 1)]
    assert found == [[field], [], [], [field]]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        (WAGON | {"brake_kg": 40_000}, []),
        (WAGON | {"brake_kg": 40_001}, ["brake_kg"]),
        (WAGON | {"brake_kg": 60_000, "load_kg": 10_000}, []),
        (WAGON | {"brake_p_kg": 40_001}, ["brake_p_kg"]),
        (WAGON | {"brake_kg": 160_000, "lever": "auto"}, []),
        (WAGON | {"brake_kg": 160_001, "lever": "auto"}, ["brake_kg"]),
        (LEVER | {"brake_loaded_kg": 44_000}, []),
        (LEVER | {"brake_loaded_kg": 44_001}, ["brake_loaded_kg"]),
        ({"litra": "Bn", "brake": "R", "brake_kg": 120_000}, []),
        ({"litra": "Bn", "brake": "R", "brake_kg": 120_001}, ["brake_kg"]),
        ({"litra": "Bn", "brake": "R", "brake_kg": 520_000}, ["brake_kg"]),
        (WAGON | {"axles": 2, "load_kg": 70_000}, []),
        (WAGON | {"axles": 2, "load_kg": 70_001}, ["axles"]),
        # What is missing is named, all of it.
        ({}, ["tare_kg", "length_mm", "max_kmh", "load_kg", "brake"]),
        (WAGON | {"tare_kg": None}, ["tare_kg"]),
        (WAGON | {"brake_kg": None}, ["brake_kg"]),
        (WAGON | {"brake_kg": None, "brake": "off"}, []),
        (WAGON | {"kind": "coach", "load_kg": None}, []),
        ({"litra": "Hjælpevogn", "brake": "P"}, ["tare_kg", "length_mm", "max_kmh", "brake_kg"]),
        (WAGON | {"litra": "Hjælpevogn", "brake_kg": 20_000}, []),
        (WAGON | {"kind": "foreign_diner", "brake": "R", "brake_kg": None}, ["brake_kg"]),
        (WAGON | {"kind": "foreign_coach", "brake_kg": None}, ["brake_kg"]),
        (WAGON | {"cargo": "large_animals"}, ["cargo"]),
        # Classes and kinds
        ({"litra": "ME", "brake": "P", "length_mm": 14_000, "tare_kg": 61_000}, []),
        ({"litra": "ME", "brake": "P", "length_mm": 13_999}, ["litra"]),
        ({"litra": "ME", "brake": "P", "tare_kg": 60_999}, ["litra"]),
        ({"litra": "ME", "brake": "P", "tare_kg": 61}, ["tare_kg"]),
        ({"litra": "Bx", "brake": "R"}, ["litra"]),
        ({"litra": "MY", "kind": "snowplough", "brake": "P"}, ["kind"]),
        ({"litra": "MY", "kind": "coach", "brake": "P"}, ["kind"]),
        ({"litra": "MY", "kind": "locomotive", "brake": "P"}, []),
        ({"litra": "MR", "kind": "railcar", "brake": "R"}, []),
        ({"litra": "Köf", "kind": "locomotive", "brake": "P"}, []),
        ({"litra": "Dm", "kind": "coach", "brake": "P"}, []),
        ({"litra": "MH", "brake": "P", "drive_off": True}, ["drive_off"]),
        ({"litra": "MY", "brake": "P", "drive_off": True, "dead": True}, ["drive_off"]),
        # Brakes that the vehicle or the rulebook does not have
        ({"litra": "MH", "brake": "R"}, ["brake"]),
        ({"litra": "MR", "brake": "P"}, ["brake"]),
        ({"litra": "WLABm", "brake": "P"}, ["brake_kg"]),
        (WAGON | {"brake": "vacuum"}, ["brake"]),
        (WAGON | {"brake": "direct"}, ["brake"]),
        ({"litra": "MY", "brake": "direct", "dead": True}, ["brake"]),
        ({"litra": "MH", "brake": "P", "cut_out": "A"}, ["cut_out"]),
        ({"litra": "MT", "brake": "R", "cut_out": "A"}, ["cut_out"]),
        ({"litra": "MY", "brake": "P", "cut_out": "A+C"}, ["cut_out"]),
        ({"litra": "MY", "brake": "P", "cut_out": "A disc"}, ["cut_out"]),
        ({"litra": "MY", "brake": "P", "cut_out": "A", "brake_kg": 82_000}, ["cut_out"]),
        (WAGON | {"cut_out": "A"}, ["cut_out"]),
        # Levers
        (LEVER | {"brake_loaded_kg": None}, ["brake_loaded_kg"]),
        (WAGON | {"lever": "loaded"}, ["brake_loaded_kg"]),
        (WAGON | {"lever": "empty"}, []),
        (WAGON | {"lever": "auto", "changeover_kg": 22_000}, []),
        (LEVER | {"lever": "auto"}, ["lever"]),
        (LEVER | {"changeover_kg": None}, ["changeover_kg"]),
        (LEVER | {"brake_loaded_kg": 13_000}, []),
        (LEVER | {"brake_loaded_kg": 12_999}, ["brake_loaded_kg"]),
    ],
)
def test_dsb_vehicles(fields, expected):
    assert faulty(fields) == expected


@pytest.mark.parametrize(
    ("rulebook", "fields", "expected"),
    [
        ("hillerod", {"litra": "MY", "brake": "direct"}, ["brake"]),
        ("hillerod", WAGON | {"cargo": "general"}, ["cargo"]),
        ("rohj-1944", OLD_WAGON, []),
        ("rohj-1944", OLD_WAGON | {"brake": "R"}, ["brake"]),
        ("rohj-1944", OLD_WAGON | {"lever": "auto"}, ["brake_kg"]),
        ("rohj-1944", OLD_WAGON | {"kind": "coach"}, ["brake_kg"]),
        ("rohj-1944", LEVER | {"brake_kg": None}, ["brake_kg"]),
        ("rohj-1944", {"litra": "M 4", "brake": "G"}, ["brake"]),
        ("rohj-1944", {"litra": "C 400", "brake": "screw"}, ["brake"]),
        ("rohj-1944", {"litra": "steam", "brake": "off", "dead": True}, ["tare_kg"]),
        (QUARRY, WAGON | {"brake": "vacuum", "brake_kg": None}, ["brake_kg"]),
        (QUARRY, WAGON | {"kind": "foreign_diner", "brake_kg": None}, ["brake_kg"]),
        (ODD, {"litra": "Half", "brake": "G", "cut_out": "Front"}, ["cut_out"]),
        (OWN, {"litra": "Q", "brake": "P"}, ["load_kg"]),
        (OWN, {"litra": "Q", "brake": "G", "load_kg": 0}, ["brake"]),
    ],
)
def test_other_rulebooks(rulebook, fields, expected):
    assert faulty(fields, rulebook) == expected


@pytest.mark.parametrize("litra", ["MC", "MM", "MU", "FC", "FS", "FU"])
def test_s_train_classes_are_refused_by_name(litra):
    catalogue = Catalogue(tables("dsb-1987").image)
    with pytest.raises(Refusal, match=f"^class {litra} is refused: S-train"):
        Figures(catalogue, vehicle_of({"litra": litra, "brake": "off"}))


def test_the_axle_method_needs_every_vehicles_axles():
    rows = [
        {"brake": "screw", "tare_t": 8, "load_t": 0, "axles": axles} for axles in (2, None, None)
    ]
    with pytest.raises(Refusal, match="vehicle 2: the number of axles is missing"):
        assessed("rohj-1944", rows)


def test_a_train_has_1_to_200_vehicles():
    assert assessed("dsb-1987", wagon(count=200)).train.vehicles == 200
    with pytest.raises(Refusal, match="200 vehicles at most"):
        assessed("dsb-1987", wagon(count=201))
    with pytest.raises(Refusal, match="no vehicles"):
        Consist(tables("dsb-1987").image).finish(ORDINARY, [])


@pytest.mark.parametrize("running", [{"movement": "shunting"}, {"snow_clearing": True}])
def test_a_way_of_running_that_the_rulebook_lacks(running):
    with pytest.raises(Refusal, match="dsb-1987 has no"):
        assessed("dsb-1987", car("MY", "P"), **running)


def test_serial_numbers():
    assert serial_number("40 86 095 0 961-5") == 950_961
    assert serial_number("218612345678") == 1_234_567
    assert serial_number("80 007") == serial_number("80.007") == 80_007
    assert [serial_number(label) for label in (None, "MH 401", "1234567890")] == [None] * 3


def test_the_catalogue_remembers_only_a_few_classes():
    catalogue = Catalogue(tables("dsb-1987").image)
    for litra in ("EA", "ME", "MH", "MT", "MV", "MX", "MY", "MZ", "Bn", "Bk", "Bf"):
        assert catalogue.find(vehicle_of({"litra": litra}))
        assert len(catalogue._seen) <= 8


@pytest.mark.parametrize(
    ("rulebook", "rows", "text"),
    [
        ("dsb-1987", car("Bm", "R", length_m=26.4, tare_t=40), "far too long or heavy"),
        ("dsb-1987", car("BM", "R", length_m=22.1, brake_t=30), "far too long or heavy"),
        ("dsb-1987", car("BM", "off", tare_t=37.9), "far too long or heavy"),
        (OWN, car("Slow", "P", length_m=12.1), "far too long or heavy"),
        ("dsb-1987", car("S", "P", length_m=19.9, load_t=20.001), "far too long or heavy"),
        ("dsb-1987", car("MR", "G", brake_t=40), "class MR has no G brake"),
        ("dsb-1987", car("MR", "P", brake_t=40), "class MR has no P brake"),
        ("dsb-1987", car("MH", "R", brake_t=40), "class MH has no R brake"),
        ("rohj-1944", car("C 1", "G", brake_t=12), "class C 1 has no G brake"),
        ("rohj-1944", car("M 1", "P", axles=3), "class M 1 has 4 axles"),
    ],
)
def test_a_row_that_cannot_be_of_its_class(rulebook, rows, text):
    with pytest.raises(UserError, match=text):
        assessed(rulebook, rows)


def test_the_largest_vehicle_that_passes_for_its_class():
    train = assessed("dsb-1987", car("BM", "R", length_m=22.08, tare_t=37.8)).train
    assert (train.length_dm, train.weight_dt) == (221, 378)
