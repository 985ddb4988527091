"""Works out, for the image, which rows each section has: its own, chosen or standing in."""

from dataclasses import replace

from brakecore.vocabulary import MODES
from brakemon.rulebook.model import Evidence, Rulebook, SourceSection, TableChoice, TableRow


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


def _chosen(rulebook: Rulebook, choice: TableChoice, gradient: int) -> TableRow:
    row = rulebook.gradient_rows.get((choice.table, gradient, choice.mode))
    substitute = rulebook.gradient_rows.get((choice.stand_in, gradient, choice.mode))
    if row is None and substitute:
        row = _standing_in(substitute, f"table {choice.table}")
    if row is None:
        return _missing(choice.mode, choice.max_length_dm, f"table {choice.table}")
    return replace(row, max_length_dm=choice.max_length_dm)


def section_rows(rulebook: Rulebook, section: SourceSection) -> list[TableRow]:
    by_mode = rows_by_mode(rulebook.rows.get(section.key, []) + rulebook.axle_rows)
    choices = [choice for choice in rulebook.choices if choice.line_table == section.table]
    chosen = [_chosen(rulebook, choice, section.gradient or 0) for choice in choices]
    by_mode = rows_by_mode(chosen) | by_mode
    rows = []
    for mode in MODES:
        substitutes = by_mode.get(rulebook.stand_in_modes.get(mode, ""), [])
        if mode in by_mode:
            rows += by_mode[mode]
        elif substitutes:
            rows += [
                _standing_in(replace(row, mode=mode), f"a {mode} table") for row in substitutes
            ]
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
