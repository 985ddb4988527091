"""Couples consist files, in order, into one checked list of vehicles."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from brakecore.image.reader import Image
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.vehicle import Vehicle
from brakecore.rules.vehicle_faults import is_working, kind_of
from brakecore.text import fold
from brakecore.vocabulary import MAX_VEHICLES, TRACTION
from brakemon.consist.columns import FORM
from brakemon.consist.entry import Entry
from brakemon.consist.lists import Listing, Remark, read_entry, read_listing
from brakemon.consist.numbers import are_running, european_number
from brakemon.consist.rows import class_name
from brakemon.consist.totals import is_total
from brakemon.errors import Problems, UserError
from brakemon.files.cells import Row
from brakemon.files.disk import read_limited
from brakemon.files.formats import is_xml, refuse_other_formats
from brakemon.files.table import read_table
from brakemon.language import say

if TYPE_CHECKING:
    from brakemon.consist.taf import Message


@dataclass(frozen=True)
class ReadOptions:
    """What the files leave for the user to say. The first three are for TAF-TSI messages."""

    locomotives: Sequence[str] = ()  # each CLASS:BRAKE
    assume_empty: bool = False
    journey_section: int | None = None
    unlisted: bool = False
    stored: tuple[str, Sequence[Vehicle]] | None = None  # a rulebook's train, to couple with them
    contents: Mapping[Path, bytes] | None = None  # if given, the paths are only their names
    amend: Callable[[Row], None] = lambda row: None  # sees each row before it is read


@dataclass
class VehicleList:
    vehicles: list[Vehicle] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    messages: list["Message"] = field(default_factory=list)
    max_kmh: int | None = None  # binds the whole train, whatever vehicles it has or loses


def _locomotive_row(option: str, problems: Problems) -> Row:
    name, _, brake = option.partition(":")
    return Row(f"--locomotive {option}", {"class": name.strip(), "brake": brake.strip()}, problems)


def _stored_listing(
    catalogue: Catalogue, name: str, vehicles: Sequence[Vehicle], problems: Problems
) -> Listing:
    entries = [
        Entry(
            Row(f"train {name}, vehicle {position}", {}, problems),
            vehicle,
            1,
            kind_of(vehicle, catalogue.find(vehicle)),
        )
        for position, vehicle in enumerate(vehicles, 1)
    ]
    return Listing(entries, are_running([each.number for each in vehicles], [1] * len(vehicles)))


def _check_numbers(entries: list[Entry], problems: Problems) -> None:
    """A short number may recur in another class; a European one never does."""
    seen: dict[bytes, list[tuple[Row, bytes]]] = {}
    for row, vehicle, count, _ in entries:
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
            problems.warn(
                row.where, say("number {} is also in {}", vehicle.number, earlier[0][0].where)
            )
        earlier.append((row, litra))


def _check_messages(entries: list[Entry], messages: list["Message"], problems: Problems) -> None:
    traction = [each.alike if each.kind in TRACTION else 0 for each in entries]
    spare = sum(traction)
    for message in messages:
        where = str(message.path)
        spare -= message.locomotives
        last = max((at for at, each in enumerate(entries) if each.row in message.rows), default=-1)
        if message.locomotives and spare < 0:
            problems.error(
                where,
                f"the message lists {message.locomotives} locomotive(s) but has no figures for "
                "them; give a consist file with them before it, or --locomotive CLASS:BRAKE",
            )
        elif sum(traction[last + 1 :]) < message.locomotives_behind:
            problems.error(
                where,
                f"TractionMode or TractionPositionInTrain puts {message.locomotives_behind} "
                "locomotive(s) behind wagons; give them in a consist file after the message",
            )
        if message.dangerous_goods and not any(each.vehicle.dangerous for each in entries):
            problems.error(where, "it declares dangerous goods but marks no wagon")


def _read_file(
    catalogue: Catalogue, path: Path, options: ReadOptions, result: VehicleList, problems: Problems
) -> Listing:
    data = (
        read_limited(path, FORM.max_bytes) if options.contents is None else options.contents[path]
    )
    refuse_other_formats(path, data)
    if not is_xml(data):
        table = read_table(path, FORM, problems, data, is_total)
        if not table.rows and not problems.errors:
            problems.error(str(path), "there are no vehicles under the header")
        for row in table.rows:
            options.amend(row)
        return read_listing(catalogue, table, options.unlisted, problems)
    from brakemon.consist.taf import read_message

    message = read_message(path, data, problems, options.journey_section, options.assume_empty)
    result.messages.append(message)
    for row in message.rows:
        options.amend(row)
    entries = [read_entry(catalogue, row, options.unlisted) for row in message.rows]
    message.wagons.extend(each.vehicle for each in entries)
    remarks: list[Remark] = [(f"{path}: Note", text, None) for text in message.notes]
    return Listing(entries, remarks=remarks, limits_kmh=[message.totals.get("TrainMaxSpeed")])


def couple(listings: list[Listing], result: VehicleList, problems: Problems, at: str = "") -> None:
    """Fills in the result. An error about the whole train begins with at."""
    entries = [entry for each in listings for entry in each.entries]
    total = sum(entry.alike for entry in entries)
    if total > MAX_VEHICLES:
        problems.errors.insert(
            0, f"{at}the train has {total} vehicles; the limit is {MAX_VEHICLES}"
        )
    else:
        identified = [
            entry
            for each in listings
            for entry in each.entries
            if not each.running_numbers or european_number(entry.vehicle.number)
        ]
        _check_numbers(identified, problems)
        _check_messages(entries, result.messages, problems)
        result.vehicles = [entry.vehicle for entry in entries for _ in range(entry.alike)]
        limits = [limit for each in listings for limit in each.limits_kmh]
        for where, text, about in (remark for each in listings for remark in each.remarks):
            from brakemon.consist.remarks import heed

            limits.append(heed(where, text, [about] if about else entries, problems))
        result.max_kmh = min(filter(None, limits), default=None)


def read_consist(
    image: Image, paths: Sequence[Path], options: ReadOptions | None = None
) -> VehicleList:
    options = options or ReadOptions()
    problems, result, catalogue = Problems(), VehicleList(), Catalogue(image)
    rows = [_locomotive_row(option, problems) for option in options.locomotives]
    listings = [Listing([read_entry(catalogue, row, options.unlisted) for row in rows])]
    listings += [_read_file(catalogue, path, options, result, problems) for path in paths]
    if options.stored:  # it leads, unless it needs the files' traction
        stored = _stored_listing(catalogue, *options.stored, problems)
        leads = any(is_working(each.vehicle, each.kind) for each in stored.entries)
        listings.insert(1 if leads else len(listings), stored)
    couple(listings, result, problems)
    problems.raise_errors()
    if not result.vehicles:
        raise UserError("the train has no vehicles")
    result.warnings = list(dict.fromkeys(problems.warnings))
    return result
