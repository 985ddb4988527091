"""Tenders and their locomotives, and what runs backwards."""

import re
from copy import copy

from brakemon.rulebook.model import Rulebook
from brakemon.rulebook.proof.naive.vehicle import NaiveVehicle, naive_vehicle


def _pairs(vehicles: list[NaiveVehicle]) -> list[tuple[int, int]]:
    """Each locomotive's place, and its tender's."""
    letters = "".join({"locomotive": "L", "tender": "T"}.get(each.kind, "-") for each in vehicles)
    return [
        (found.start() + found[0].index("L"), found.start() + found[0].index("T"))
        for found in re.finditer("LT|TL", letters)
    ]


def _hauled(rulebook: Rulebook, tender: NaiveVehicle) -> NaiveVehicle:
    raw = copy(tender.raw)
    raw.dead, raw.brake = True, "off" if tender.brake == "direct" else raw.brake
    return naive_vehicle(rulebook, raw)


def with_tenders(rulebook: Rulebook, vehicles: list[NaiveVehicle]) -> list[NaiveVehicle]:
    """A tender is hauled load unless its locomotive works."""
    served = {tender for engine, tender in _pairs(vehicles) if vehicles[engine].working}
    return [
        _hauled(rulebook, each) if each.kind == "tender" and at not in served else each
        for at, each in enumerate(vehicles)
    ]


def reverse_ceilings(vehicles: list[NaiveVehicle]) -> list[int | None]:
    backwards = {at for at, each in enumerate(vehicles) if each.raw.reversed}
    for engine, tender in _pairs(vehicles):
        if tender < engine or {engine, tender} & backwards:
            backwards |= {engine, tender}
    return [vehicles[at].listed.get("reverse_kmh") for at in backwards]
