"""Reads a draft's vehicles as a file's rows are read, and keeps each fault with its vehicle."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from brakecore.image.reader import Image
from brakecore.rules.catalogue import Catalogue
from brakemon.consist.entry import Entry
from brakemon.consist.lists import read_listing
from brakemon.consist.read import VehicleList, couple
from brakemon.errors import Problems
from brakemon.files.cells import Row
from brakemon.files.table import Table
from brakemon.jobs.drafts.model import Car, Draft
from brakemon.jobs.trains import TrainFault
from brakemon.language import say

_IN_COLUMN = re.compile(r", column (?:.*? \((\w+)\)|(\w+)): (.*)")


class Fault(NamedTuple):
    column: str | None
    text: str


class Reading(NamedTuple):
    entries: list[Entry]  # one for each car
    listed: VehicleList
    errors: list[str]

    def sound(self) -> VehicleList:
        if self.errors or not self.entries:
            raise TrainFault("\n".join(self.errors) or "the train has no vehicles")
        return self.listed


def faults_of(row: Row, errors: Sequence[str]) -> list[Fault]:
    faults = []
    for error in errors:
        if error.startswith((f"{row.where}:", f"{row.where},")):
            rest = error.removeprefix(row.where)
            found = _IN_COLUMN.match(rest)
            faults.append(Fault(found[1] or found[2], found[3]) if found else Fault(None, rest[2:]))
    return faults


def doubts_brake_weight(car: Car) -> bool:
    """A figure that is painted for one position says nothing of another."""
    is_moved = car.cells.get("brake") not in (car.weighed_in, "off")
    return bool(car.weighed_in and is_moved and "brake_t" in car.cells)


def read(image: Image, draft: Draft) -> Reading:
    problems, listed = Problems(), VehicleList()
    rows = [
        Row(say("vehicle {}", position), dict(car.cells), problems)
        for position, car in enumerate(draft.cars, 1)
    ]
    for car, row in zip(draft.cars, rows, strict=True):
        if doubts_brake_weight(car):
            text = say(
                "its brake weight was given for {}; confirm it, or give the one for {}",
                car.weighed_in,
                row.text("brake"),
            )
            row.error("brake_t", text)
    listing = read_listing(Catalogue(image), Table(rows, []), draft.options.unlisted, problems)
    listing.limits_kmh.append(draft.max_kmh)
    couple([listing], listed, problems)
    listed.warnings = list(dict.fromkeys(problems.warnings))
    return Reading(listing.entries, listed, list(dict.fromkeys(problems.errors)))
