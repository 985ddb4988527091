"""The rows of one file as vehicles, with the checks that need the whole list."""

from dataclasses import dataclass, field

from brakecore.rules.catalogue import Catalogue
from brakecore.rules.vehicle import FIGURES
from brakecore.rules.vehicle_faults import kind_of
from brakemon.consist.dashes import check_dashes
from brakemon.consist.derived import derive
from brakemon.consist.entry import Entry
from brakemon.consist.guide import is_guide
from brakemon.consist.numbers import are_running, check_positions, doubt_series
from brakemon.consist.rows import read_vehicle
from brakemon.consist.totals import check_totals
from brakemon.consist.words import WORD_COLUMNS
from brakemon.errors import Problems
from brakemon.files.cells import Row, spelt
from brakemon.files.sheets import NO_RESULT
from brakemon.files.table import Table

Remark = tuple[str, str, Entry | None]  # its place, its text, and its row unless it is on the train


@dataclass
class Listing:
    entries: list[Entry]
    running_numbers: bool = False  # the numbers count the rows, and identify no vehicle
    remarks: list[Remark] = field(default_factory=list)
    limits_kmh: list[int | None] = field(default_factory=list)


def read_entry(catalogue: Catalogue, row: Row, unlisted: bool) -> Entry:
    derive(catalogue, row)
    vehicle = read_vehicle(catalogue, row, unlisted)
    alike = row.whole("count", 1, 10**6) or 1
    return Entry(row, vehicle, alike, kind_of(vehicle, catalogue.find(vehicle)))


def _check_brake_positions(entries: list[Entry]) -> None:
    """A column headed Position may hold the brake's."""
    for row, vehicle, _, _ in entries:
        other = spelt(row.text("position"), WORD_COLUMNS["brake"])
        if other and vehicle.brake not in (other, "off"):
            row.error("position", f"is this the brake's position? Its brake says {vehicle.brake}")


def read_listing(catalogue: Catalogue, table: Table, unlisted: bool, problems: Problems) -> Listing:
    entries = [read_entry(catalogue, row, unlisted) for row in table.rows]
    numbers, counts = [each.vehicle.number for each in entries], [each.alike for each in entries]
    listing = Listing(entries, are_running(numbers, counts))
    for entry in entries:
        row = entry.row
        doubt_series(catalogue, row, entry.vehicle, listing.running_numbers)
        texts = [row.text("note"), *row.remarks]
        texts += [row.text(column) for column in ("number", "position", "type")]
        listing.remarks += [
            (row.where, text, entry) for text in texts if text.strip(" .-0123456789")
        ]
    beside = [each for each in table.remarks if not is_guide(each[1])]
    # A sum that is dragged across a totals row adds the speeds up too.
    summed_speeds = str(sum(each.vehicle.max_kmh or 0 for each in entries))
    for _, total in table.totals:
        beside += [(total.where, text) for text in (total.text("note"), *total.remarks) if text]
        if total.text("max_kmh") not in (NO_RESULT, summed_speeds):
            listing.limits_kmh.append(total.whole("max_kmh", *FIGURES["max_kmh"][1:], unit="kmh"))
    listing.remarks += [(where, text, None) for where, text in beside]
    check_positions(table.rows)
    _check_brake_positions(entries)
    check_dashes(entries)
    if not problems.errors:  # a faulty row would make every total wrong
        check_totals(catalogue, entries, table.totals)
    return listing
