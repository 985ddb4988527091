"""Tenders and their locomotives, and what runs backwards."""

import re
from dataclasses import replace

from brakemon.rulebook.proof.naive.vehicle import NaiveVehicle


def _pairs(vehicles: list[NaiveVehicle]) -> list[tuple[int, int]]:
    """Each locomotive's place, and its tender's."""
    letters = "".join({"locomotive": "L", "tender": "T"}.get(each.kind, "-") for each in vehicles)
    return [
        (found.start() + found[0].index("L"), found.start() + found[0].index("T"))
        for found in re.finditer("LT|TL", letters)
    ]


def with_tenders(vehicles: list[NaiveVehicle]) -> list[NaiveVehicle]:
    """A tender is hauled load unless its locomotive works."""
    served = {tender for engine, tender in _pairs(vehicles) if vehicles[engine].working}
    return [
        replace(each, working=False) if each.kind == "tender" and at not in served else each
        for at, each in enumerate(vehicles)
    ]


def reverse_ceilings(vehicles: list[NaiveVehicle]) -> list[int | None]:
    backwards = {at for at, each in enumerate(vehicles) if each.raw.reversed}
    for engine, tender in _pairs(vehicles):
        if tender < engine or {engine, tender} & backwards:
            backwards |= {engine, tender}
    return [vehicles[at].listed.get("reverse_kmh") for at in backwards]
