"""A list's own totals, held against the rows."""

import re
from collections.abc import Iterator
from decimal import Decimal

from brakecore.rules.catalogue import Catalogue
from brakecore.rules.figures import Figures
from brakecore.vocabulary import TRACTION
from brakemon.consist.entry import Entry
from brakemon.consist.words import WORD_COLUMNS
from brakemon.files.cells import Row, spelt, words_of
from brakemon.files.sheets import NO_RESULT
from brakemon.language import say

_LABEL = re.compile(
    r"\b(i ?alt|(sub)?total[st]?|sum|sums|samlet|tilsammen|(zwischen|gesamt)?summen?|(ins)?gesamt"
    r"|zusammen)\b"
)
_SUMMED = {
    "count": "",
    "axles": "",
    "length_m": "m",
    "tare_t": "t",
    "load_t": "t",
    "gross_t": "t",
    "brake_t": "t",
    "brake_p_t": "t",
    "brake_loaded_t": "t",
}


def _label_columns(row: Row) -> list[str]:
    return [name for name, text in row.cells.items() if _LABEL.search(words_of(text[:80]))]


def is_total(row: Row) -> bool:
    """A row with a brake position is a vehicle, whatever else it says."""
    if spelt(row.text("brake"), WORD_COLUMNS["brake"]):
        return False
    if set(_label_columns(row)) - {"note"}:
        return True
    beside = [row.text("note"), *row.remarks]
    return not row.text("class") and any(_LABEL.match(words_of(text[:80])) for text in beside)


def _counted(figures: Figures, column: str) -> Decimal | None:
    """What a vehicle counts with, which may be its class's figure."""
    if column == "axles":
        return Decimal(figures.axles or 0)
    tenths = {
        "length_m": figures.length_dm,
        "tare_t": None if figures.vehicle.tare_kg else figures.weight_dt,
        "gross_t": figures.weight_dt,
        "brake_t": figures.brake_dt,
    }.get(column)
    return None if tenths is None else Decimal(tenths) / 10


def _sums(catalogue: Catalogue, entries: list[Entry], column: str) -> Iterator[Decimal]:
    """Each honest way to add a column up: by vehicle, by cell, and as the vehicles count."""
    if column == "count":
        yield Decimal(sum(each.alike for each in entries))
        yield Decimal(sum(each.alike for each in entries if each.row.text("count")))
        return
    by_vehicle = by_cell = filled_in = as_counted = Decimal(0)
    for row, vehicle, alike, _ in entries:
        cell = row.decimal(column, _SUMMED[column]) or Decimal(0)
        counted = _counted(Figures(catalogue, vehicle), column) or Decimal(0)
        by_vehicle += alike * cell
        by_cell += cell
        filled_in += alike * (cell or counted)
        as_counted += alike * counted
    yield from (by_vehicle, by_cell, filled_in)
    if column == "brake_t":
        yield as_counted


def _check_total(catalogue: Catalogue, total: Row, scopes: list[list[Entry]]) -> None:
    scopes = scopes + [[each for each in scope if each.kind not in TRACTION] for scope in scopes]
    for column, unit in _SUMMED.items():
        if total.text(column) == NO_RESULT:
            text = say("a total has not been calculated, and is not checked")
            total.problems.warn(total.where, text)
            continue
        stated = None if column in _label_columns(total) else total.decimal(column, unit)
        if stated is None:
            continue
        sums = [each for scope in scopes for each in _sums(catalogue, scope, column)]
        if all(abs(stated - each) >= 1 for each in sums):  # a total may be rounded to a whole
            total.error(
                column,
                f"the total is {stated:f}, but the rows add up to {sums[0]:f}; "
                "is a vehicle missing, or the total out of date?",
            )


def check_totals(catalogue: Catalogue, entries: list[Entry], totals: list[tuple[int, Row]]) -> None:
    """A total covers the rows above it, or those since the last total; at the top, all."""
    start = 0
    for end, total in totals:
        scopes = [scope for scope in (entries[:end], entries[start:end]) if scope]
        _check_total(catalogue, total, scopes or [entries])
        start = end
