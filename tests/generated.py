"""Seeded random trains that are well-formed, and lean towards the rules' edges."""

import random

from brakecore.rules.catalogue import Catalogue
from brakecore.rules.speed import whole_section
from brakecore.rules.train import Running
from brakecore.rules.vehicle import Vehicle
from brakecore.rules.vehicle_faults import faults, kind_of
from brakecore.vocabulary import BRAKES, CARGOES, CONDITIONS, KINDS, PIPES


def _vehicle(chance, image, brake):
    vehicle = Vehicle()
    vehicle.brake = brake if chance.random() < 0.85 else chance.choice(BRAKES)
    vehicle.dead = chance.random() < 0.15
    vehicle.drive_off = vehicle.dead and chance.random() < 0.3
    vehicle.dangerous = chance.random() < 0.02
    vehicle.reversed = chance.random() < 0.1
    vehicle.pipe = chance.choice((None,) * 30 + PIPES)
    if image.class_count and chance.random() < 0.5:
        vehicle.litra = image.class_entry(chance.randrange(image.class_count))[0]
        vehicle.number = chance.choice([None, "5", "112", "113", "349", "400", "80001", "x"])
        vehicle.cut_out = chance.choice([None] * 5 + ["A", "B disc", "A+B", "Front"])
        vehicle.load_kg = chance.choice([None, 0, 3000])
        if chance.random() < 0.8:
            return vehicle
    else:
        vehicle.number = chance.choice([None, None, None, "102", "260", "095 0 970"])
        vehicle.kind = chance.choice(KINDS + ("wagon",) * 25)
    vehicle.tare_kg = chance.randrange(600, 4000) * 10
    vehicle.load_kg = chance.choice([0, chance.randrange(60_000), chance.randrange(100) * 500])
    vehicle.cargo = chance.choice((None,) * 12 + CARGOES)
    vehicle.length_mm = chance.randrange(6_000, 28_000)
    vehicle.axles = chance.choice([2, 2, 3, 4])
    vehicle.max_kmh = chance.choice([75, 80, 100, 100, 120, 120, 140, 160])
    vehicle.brake_kg = chance.choice(
        [None, *[vehicle.tare_kg * chance.randrange(70, 170) // 100] * 5]
    )
    vehicle.brake_p_kg = chance.choice([None, vehicle.tare_kg])
    vehicle.lever = chance.choice([None, None, None, "empty", "loaded", "auto"])
    if chance.random() < 0.4:
        vehicle.changeover_kg = chance.randrange(20, 50) * 1000
        vehicle.brake_loaded_kg = vehicle.brake_kg and vehicle.brake_kg + chance.randrange(20_000)
    return vehicle


def random_vehicle(chance, image, brake, kind=None):
    catalogue = Catalogue(image)
    while True:
        vehicle = _vehicle(chance, image, brake)
        spec = catalogue.find(vehicle)
        if kind not in (None, kind_of(vehicle, spec)):
            continue
        has_axles = vehicle.axles or (spec and spec.axles) or not image.rules.axles_own_times
        if not faults(image, vehicle, spec) and (has_axles or not vehicle.dead):
            return vehicle


def random_journey(seed, image):
    """Vehicles, legs, and how the train is run."""
    chance = random.Random(seed)
    brakes = [brake for at, brake in enumerate(BRAKES[:5]) if image.rules.brakes_allowed >> at & 1]
    brake = chance.choice([*brakes, "P", "P"])
    vehicles = []
    for _ in range(chance.choice([1, 2, 3, 4, 6])):
        vehicles += [random_vehicle(chance, image, brake)] * chance.choice([1, 1, 1, 2, 3, 6, 14])
    if chance.random() < 0.15:
        pair = [random_vehicle(chance, image, brake, kind) for kind in ("locomotive", "tender")]
        at = chance.choice([0, 0, len(vehicles)])
        vehicles[at:at] = chance.sample(pair, 2)
    legs = [whole_section(image.section(chance.randrange(image.section_count))) for _ in range(5)]
    movements = [
        each for each in ("shunting", "on_sight") if getattr(image.rules, each + "_max_kmh")
    ]
    running = Running(
        chance.choice(["train"] * 8 + movements),
        chance.choice([None, None, True, False]),
        bool(image.rules.snowplough_max_kmh) and chance.random() < 0.05,
        chance.random() < 0.2,
        tuple(condition for condition in CONDITIONS if chance.random() < 0.5),
        chance.choice([None, *image.letters[-6:], *image.letters[3::4]]),
        chance.random() < 0.3,
        chance.choice([None] * 6 + [40, 110]),
        chance.choice([None] * 9 + [300]),
    )
    return vehicles, legs, running
