"""Couples consist files, in order, into one checked list of vehicles."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from brakecore.catalogue import Catalogue
from brakecore.checks import kind_of
from brakecore.image import Image
from brakecore.terms import MAX_VEHICLES, TRACTION
from brakecore.text import fold
from brakecore.vehicle import Vehicle
from brakemon.consist.columns import FORM
from brakemon.consist.rows import class_name, european_number, read_vehicle
from brakemon.errors import Problems, UserError
from brakemon.files.cells import Row
from brakemon.files.disk import read_limited
from brakemon.files.table import read_table

if TYPE_CHECKING:
    from brakemon.consist.taf import Message


@dataclass(frozen=True)
class ReadOptions:
    """What the files leave for the user to say. The first three are for TAF-TSI messages."""

    locomotives: Sequence[str] = ()  # each CLASS:BRAKE
    assume_empty: bool = False
    journey_section: int | None = None
    unlisted: bool = False


@dataclass
class VehicleList:
    vehicles: list[Vehicle] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    messages: list["Message"] = field(default_factory=list)
    max_kmh: int | None = None  # binds the whole train, whatever vehicles it has or loses


def _is_xml(data: bytes) -> bool:
    return data[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"<")


def _locomotive_row(option: str, problems: Problems) -> Row:
    name, _, brake = option.partition(":")
    return Row(f"--locomotive {option}", {"class": name.strip(), "brake": brake.strip()}, problems)


def _check_numbers(listed: list[tuple[Row, Vehicle, int]], problems: Problems) -> None:
    """A short number may recur in another class; a European one never does."""
    seen: dict[bytes, list[tuple[Row, bytes]]] = {}
    for row, vehicle, count in listed:
        if vehicle.number is None:
            continue
        european = european_number(vehicle.number)
        litra = b"" if european else fold(class_name(vehicle) or "")
        earlier = seen.setdefault(fold(european or vehicle.number), [])
        twin = next((other for other, its_litra in earlier if its_litra == litra), None)
        if count > 1:
            row.error("count", f"{count} vehicles cannot share the number {vehicle.number}")
        elif twin:
            row.error("number", f"{vehicle.number} is entered twice; see {twin.where}")
        elif earlier:
            problems.warn(row.where, f"number {vehicle.number} is also in {earlier[0][0].where}")
        earlier.append((row, litra))


def _check_messages(catalogue: Catalogue, result: VehicleList, problems: Problems) -> None:
    traction = sum(kind_of(each, catalogue.find(each)) in TRACTION for each in result.vehicles)
    for message in result.messages:
        traction -= message.locomotives
        if message.locomotives and traction < 0:
            problems.error(
                str(message.path),
                f"the message lists {message.locomotives} locomotive(s) but has no figures for "
                "them; give a consist file with them before it, or --locomotive CLASS:BRAKE",
            )
        if message.dangerous_goods and not any(each.dangerous for each in result.vehicles):
            problems.error(str(message.path), "it declares dangerous goods but marks no wagon")


def read_consist(
    image: Image, paths: Sequence[Path], options: ReadOptions | None = None
) -> VehicleList:
    options = options or ReadOptions()
    problems, result = Problems(), VehicleList()
    rows = [_locomotive_row(option, problems) for option in options.locomotives]
    for path in paths:
        data = read_limited(path, FORM.max_bytes)
        if _is_xml(data):
            from brakemon.consist.taf import read_message

            message = read_message(
                path, data, problems, options.journey_section, options.assume_empty
            )
            result.messages.append(message)
            rows += message.rows
        else:
            found = read_table(path, FORM, problems, data).rows
            if not found and not problems.errors:
                problems.error(str(path), "there are no vehicles under the header")
            rows += found
    catalogue = Catalogue(image)
    listed = [
        (row, read_vehicle(catalogue, row, options.unlisted), row.whole("count", 1, 10**6) or 1)
        for row in rows
    ]
    total = sum(count for _, _, count in listed)
    if total > MAX_VEHICLES:
        problems.errors.insert(0, f"the train has {total} vehicles; the limit is {MAX_VEHICLES}")
    else:
        _check_numbers(listed, problems)
        result.vehicles = [vehicle for _, vehicle, count in listed for _ in range(count)]
        _check_messages(catalogue, result, problems)
    problems.raise_errors()
    if not result.vehicles:
        raise UserError("the train has no vehicles")
    limits = [each.totals.get("TrainMaxSpeed") for each in result.messages]
    result.max_kmh = min(filter(None, limits), default=None)
    result.warnings = problems.warnings
    return result
