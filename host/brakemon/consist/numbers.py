"""Vehicle numbers: European ones, repeated ones, and those that only count the rows."""

import re
from itertools import pairwise

from brakecore.rules.catalogue import Catalogue, serial_number
from brakecore.rules.vehicle import Vehicle
from brakecore.vocabulary import MAX_VEHICLES
from brakemon.files.cells import Row
from brakemon.language import say

_MAX_GAP = 10  # between running numbers, where wagons have been set out


def _digits(number: str | None) -> str:
    digits = re.sub(r"[ .\-\u2010-\u2015\u2212]", "", number or "")
    return digits if re.fullmatch(r"[0-9]+", digits) else ""


def european_number(number: str | None) -> str | None:
    digits = _digits(number)
    return digits if len(digits) == 12 else None


def check_digit(digits: str) -> int:
    """Of a European vehicle number's first eleven digits, weighted 2, 1, 2, ..."""
    products = [int(digit) * (2 - index % 2) for index, digit in enumerate(digits[:11])]
    return -sum(product // 10 + product % 10 for product in products) % 10


def check_number(row: Row, vehicle: Vehicle) -> None:
    digits = _digits(vehicle.number)
    if len(digits) == 12 and check_digit(digits) != int(digits[11]):
        row.error("number", f"wrong check digit: {digits[:11]} ends in {check_digit(digits)}")
    elif re.fullmatch(r"[0-9][.,][0-9]+E\+?1[01]", vehicle.number or "", re.IGNORECASE):
        row.error("number", "a spreadsheet has rounded the number; format the column as text")
    elif len(digits) in (10, 11, 13):
        text = say(
            "number {} has {} digits, where a European one has 12", vehicle.number, len(digits)
        )
        if len(digits) < 12 and check_digit(digits.zfill(12)) == int(digits[-1]):
            text += "; " + say(
                "its check digit fits {}, so it may have lost a leading 0", digits.zfill(12)
            )
        else:
            text += "; " + say("no check digit confirms it")
        row.problems.warn(row.where, text)


def are_running(numbers: list[str | None], counts: list[int]) -> bool:
    """Whether a file's numbers count its rows or vehicles, from either end."""
    serials = [serial for serial in map(serial_number, numbers) if serial is not None]
    steps = {after - before for before, after in pairwise(serials)}
    if not steps or 0 in steps or min(steps) < 0 < max(steps):
        return False
    if len(serials) > 2 and {abs(step) for step in steps} == {min(serials)}:
        return True  # 10, 20, 30
    widest = _MAX_GAP + max(counts)
    return min(serials) <= _MAX_GAP and all(abs(step) <= widest for step in steps)


def doubt_series(catalogue: Catalogue, row: Row, vehicle: Vehicle, running: bool) -> None:
    """A number that may be a place in the train must not pick a more favourable series."""
    serial, spec = serial_number(vehicle.number), catalogue.find(vehicle)
    if serial is None or spec is None or vehicle.litra is None:
        return
    # The series for all other numbers starts at 0, and says nothing of how the class is numbered.
    entries = catalogue.image.class_entries(vehicle.litra)
    firsts = [series[0] for _, series, _ in entries if series and series[0]]
    if not running and not serial <= MAX_VEHICLES < min(firsts, default=0):
        return
    unnumbered = Vehicle()
    unnumbered.litra = vehicle.litra
    picks = catalogue.find(unnumbered) != spec or (
        spec.behind_ref
        and catalogue.weight_behind(vehicle, spec) != catalogue.weight_behind(unnumbered, spec)
    )
    if picks:
        text = say(
            "number {} may be a place in the train, so the least favourable series of {} counts",
            vehicle.number,
            vehicle.litra,
        )
        row.problems.warn(row.where, text)
        vehicle.number = f"pos {vehicle.number}"


def check_positions(rows: list[Row]) -> None:
    """The rules on a train's order rely on the rows running from the front."""
    places = [(serial_number(row.text("position")), row) for row in rows]
    numbered = [(place, row) for place, row in places if place is not None]
    for (before, _), (place, row) in pairwise(numbered):
        if place < before:
            row.error("position", f"{place} comes after {before}; list the train from its front")
            return
