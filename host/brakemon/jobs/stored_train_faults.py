"""Words a consist reader's errors for the author of a rulebook, who can mend the fleet too."""

from brakecore.text import meant
from brakemon.consist.columns import FORM
from brakemon.files.cells import Row
from brakemon.rulebook.model import Rulebook

_FLEET_COLUMNS = {"tare_t": "weight_t", "length_m": "length_m", "max_kmh": "max_kmh"}
_FLEET_FIGURES = {"weight_t": "weight_dt", "length_m": "length_dm", "max_kmh": "max_kmh"}
# A rulebook that does not open cannot be listed, and its own trains take no options.
_REMEDIES = {
    "'brakemon vehicles' lists the classes": "add it to the fleet",
    "to count it by its own figures add --unlisted, and give its kind unless a wagon": (
        "add it to the fleet, or leave its class empty and give its kind"
    ),
    "does not count a direct brake": (
        "does not count a direct brake; the rule direct.with_train_brake would"
    ),
}


def _fleet_fault(source: Rulebook, row: Row, column: str) -> str | None:
    """The same for every row that it troubles."""
    by_name = {series[0].name: series for series in source.classes.values()}
    name, figure = meant(row.text("class"), by_name), _FLEET_FIGURES[column]
    lacking = [each for each in by_name.get(name or "", []) if not each.figures[figure]]
    if not lacking:
        return None
    where = lacking[0].evidence.where
    if any(each.figures[figure] for series in by_name.values() for each in series):
        return f"{where}, column {column}: a value is missing, and a stored train needs it"
    sheet = where.rpartition(": ")[0]
    return f"{sheet}: the column {column} is missing or empty, and the stored trains need it"


def _reworded(source: Rulebook, rows: list[Row], errors: list[str]) -> list[str]:
    in_fleet = {
        f"{row.where}, column {own}": _fleet_fault(source, row, column)
        for row in rows
        for own, column in _FLEET_COLUMNS.items()
        if own in row.faulty_columns and not row.has_column(own)
    }
    errors = [in_fleet.get(error.rpartition(": ")[0]) or error for error in errors]
    for general, remedy in _REMEDIES.items():
        errors = [error.replace(general, remedy) for error in errors]
    return errors


def for_the_author(source: Rulebook, rows: list[Row], errors: list[str]) -> list[str]:
    """Of the rows that need a column which the sheet does not have, the first speaks for all."""
    errors = _reworded(source, rows, errors)
    for column in FORM.columns:
        places = tuple(
            f"{row.where}, column {column}: " for row in rows if not row.has_column(column)
        )
        repeats = [error for error in errors if error.startswith(places)][1:]
        errors = [error for error in errors if error not in repeats]
    return errors
