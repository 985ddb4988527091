"""Works out, for the image, which rows each section has: its own, chosen or standing in."""

from dataclasses import replace

from brakecore.text import tenths as with_point
from brakecore.vocabulary import MODES
from brakemon.rulebook.model import (
    UNREACHABLE_PERCENT,
    Evidence,
    Rulebook,
    SourceSection,
    TableChoice,
    TableRow,
)

# What is missing, by the rulebook's language.
_NO_ROW = {
    "en": "a row for a fall of {} per mille",
    "da": "en række for et fald på {} promille",
    "de": "eine Zeile für ein Gefälle von {} Promille",
}


def gradient_text(tenths: int) -> str:
    return with_point(tenths).removesuffix(".0")


def rows_by_mode(rows: list[TableRow]) -> dict[str, list[TableRow]]:
    """Shortest train first; a row for any length comes last."""
    grouped: dict[str, list[TableRow]] = {}
    for row in sorted(rows, key=lambda row: (row.max_length_dm is None, row.max_length_dm or 0)):
        grouped.setdefault(row.mode, []).append(row)
    return grouped


def _missing(mode: str, max_length_dm: int | None, table: str) -> TableRow:
    return TableRow(mode, max_length_dm, (), Evidence("missing", table, "", ""))


def _standing_in(row: TableRow, instead_of: str) -> TableRow:
    if row.evidence.provenance == "withheld":
        return row
    source = f"{row.evidence.source}, in place of {instead_of}"
    return replace(row, evidence=row.evidence._replace(provenance="stand-in", source=source))


def _for_mode(rulebook: Rulebook, row: TableRow, mode: str) -> TableRow:
    if row.evidence.provenance == "missing" and rulebook.format > 1:
        return replace(row, mode=mode)
    return _standing_in(replace(row, mode=mode), f"a {mode} table")


def _row_gradient(rulebook: Rulebook, choice: TableChoice, gradient: int) -> int:
    """The next steeper where there is no row. In format 1 that has always meant no speed."""
    steep_enough = [
        its_gradient
        for table, its_gradient, mode in rulebook.gradient_rows
        if table in (choice.table, choice.stand_in) and mode == choice.mode
        if its_gradient >= gradient
    ]
    return min(steep_enough) if steep_enough and rulebook.format > 1 else gradient


def _chosen(rulebook: Rulebook, choice: TableChoice, gradient: int) -> TableRow:
    if (choice.table, gradient, choice.mode) not in rulebook.gradient_rows:
        gradient = _row_gradient(rulebook, choice, gradient)
    row = rulebook.gradient_rows.get((choice.table, gradient, choice.mode))
    substitute = rulebook.gradient_rows.get((choice.stand_in, gradient, choice.mode))
    if row is None and substitute:
        row = _standing_in(substitute, f"table {choice.table}")
    if row is None:
        return _missing(choice.mode, choice.max_length_dm, f"table {choice.table}")
    return replace(row, max_length_dm=choice.max_length_dm)


def _holds(row: TableRow, length_dm: int | None) -> bool:
    return row.max_length_dm is None or (length_dm is not None and length_dm <= row.max_length_dm)


def _profile_row(
    rulebook: Rulebook, mode: str, length_dm: int | None, tenths: int
) -> TableRow | None:
    """Of the rows that hold for such a train, that of this gradient or the next steeper."""
    rows = [
        (gradient is None, gradient, row.max_length_dm is None, row.max_length_dm, at)
        for at, (gradient, row) in enumerate(rulebook.profile_rows)
        if row.mode == mode and _holds(row, length_dm) and (gradient is None or gradient >= tenths)
    ]
    return rulebook.profile_rows[min(rows)[-1]][1] if rows else None


def _by_profile(rulebook: Rulebook, fall_tenths: int) -> list[TableRow]:
    """A row for each mode and length that the table names."""
    no_row = _NO_ROW[rulebook.language or "en"].format(gradient_text(fall_tenths))
    rows = []
    for mode, length_dm in {(row.mode, row.max_length_dm) for _, row in rulebook.profile_rows}:
        row = _profile_row(rulebook, mode, length_dm, fall_tenths) or _missing(mode, None, no_row)
        rows.append(replace(row, max_length_dm=length_dm))
    return rows


def _with_uphill(rulebook: Rulebook, row: TableRow, rise_tenths: int) -> TableRow:
    """A speed between two columns asks as much as the higher one."""
    asked = _profile_row(rulebook, row.mode, row.max_length_dm, rise_tenths)
    cells = asked.cells if asked else ()
    needs = (percent for kmh, percent in cells if kmh >= rulebook.rules["uphill_kmh"])
    return replace(row, uphill_percent=next(needs, UNREACHABLE_PERCENT))


def section_rows(rulebook: Rulebook, section: SourceSection) -> list[TableRow]:
    by_mode = rows_by_mode(rulebook.rows.get(section.key, []) + rulebook.axle_rows)
    choices = [choice for choice in rulebook.choices if choice.line_table == section.table]
    chosen = [_chosen(rulebook, choice, section.gradient or 0) for choice in choices]
    if section.fall_tenths is not None:
        chosen += _by_profile(rulebook, section.fall_tenths)
    by_mode = rows_by_mode(chosen) | by_mode
    if section.rise_tenths and rulebook.rules.get("uphill_kmh"):
        for mode, its_rows in by_mode.items():
            by_mode[mode] = [_with_uphill(rulebook, row, section.rise_tenths) for row in its_rows]
    rows = []
    for mode in MODES:
        substitutes = by_mode.get(rulebook.stand_in_modes.get(mode, ""), [])
        if mode in by_mode:
            rows += by_mode[mode]
        elif substitutes:
            rows += [_for_mode(rulebook, row, mode) for row in substitutes]
        elif mode in rulebook.missing:
            rows.append(_missing(mode, None, rulebook.missing[mode]))
    return rows


def gradient_tables(rulebook: Rulebook) -> dict[tuple[str, int], list[TableRow]]:
    """Every table that the choice of table names, at every gradient that any table has."""
    gradients = sorted({gradient for _, gradient, _ in rulebook.gradient_rows})
    tables = {}
    for table in sorted({choice.table for choice in rulebook.choices}):
        choices = [choice for choice in rulebook.choices if choice.table == table]
        for gradient in gradients:
            by_mode = rows_by_mode([_chosen(rulebook, choice, gradient) for choice in choices])
            tables[table, gradient] = [row for rows in by_mode.values() for row in rows]
    return tables
