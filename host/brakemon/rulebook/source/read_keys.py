"""Reads the sheets railway and rules as the keys that a rulebook.toml has."""

import re

from brakemon.errors import suggestion
from brakemon.files.cells import Row, spelt
from brakemon.rulebook.source.headings import RAILWAY_KEYS
from brakemon.rulebook.source.settings import Cell
from brakemon.rulebook.source.source_file import SourceFile
from brakemon.rulebook.source.spellings import heading_form

RAILWAY = heading_form("railway", "key", "value")
RULES = heading_form("rules", "rule", "value")
_KEYS = {
    key: (*names, *(name.removesuffix("_m") for name in names))
    for key, names in RAILWAY_KEYS.items()
}
_LANGUAGES = {
    "en": ("english", "engelsk", "englisch"),
    "da": ("danish", "dansk", "dänisch"),
    "de": ("german", "tysk", "deutsch"),
}
_BESIDE_RULES = ("rules", "rules_from", "lacks", "missing", "stand_in", "haulage")
_MAX_DOTS = 5


def read_railway(file: SourceFile, values: dict[str, object]) -> None:
    for row in file.read(RAILWAY, may_be_empty=("value",)).rows:
        written, text = row.text("key"), row.text("value")
        key = spelt(written, _KEYS)
        if written and key is None:
            hint = suggestion(written, [name for names in RAILWAY_KEYS.values() for name in names])
            row.error("key", f"'{written[:40]}' is not one of {', '.join(_KEYS)}{hint}")
        elif key in values and text:
            row.error("key", f"{key} is given twice")
        elif key and text:
            if key == "language":
                row.cells["value"] = spelt(text, _LANGUAGES) or text
            elif key == "edition":  # a spreadsheet gives a date its midnight
                row.cells["value"] = re.sub(r"[ T]00:00:00$", "", text)
            values[key] = Cell(row, "key")


def _path(row: Row) -> list[str]:
    """A mode or a class keeps its letter case."""
    parts = [part.strip() for part in row.text("rule").split(".", _MAX_DOTS)]
    if parts[0].lower() in _BESIDE_RULES[1:]:
        return [parts[0].lower(), *parts[1:]]
    parts = [part.lower() for part in parts]
    return parts if parts[0] == "rules" and parts[1:] else ["rules", *parts]


def _table_at(values: dict[str, object], path: list[str]) -> dict[str, object] | None:
    """None if a value stands in the way."""
    for part in path:
        inner = values.setdefault(part, {})
        if not isinstance(inner, dict):
            return None
        values = inner
    return values


def read_rule_rows(file: SourceFile, values: dict[str, object]) -> None:
    uncited = []
    for row in file.read(RULES).rows:
        if row.faulty_columns:
            continue
        *path, key = _path(row)
        table = _table_at(values, path)
        if table is None or key in table:
            row.error("rule", f"{row.text('rule')[:60]} is given twice")
            continue
        table[key] = Cell(row, "rule")
        rule = _table_at(values, path[:2]) if path[:1] == ["rules"] and path[1:] else None
        if rule is not None:
            uncited.append((rule, row))
    for rule, row in sorted(uncited, key=lambda each: not each[1].text("source")):
        source = Cell(row, "rule", "source") if row.text("source") else file.document
        rule.setdefault("source", source)
