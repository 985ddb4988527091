"""One row of a file, and its cells as figures and words. A bad cell is reported and reads None."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal

from brakecore.text import fold
from brakemon.errors import Problems, suggestion

_DIGITS = r"(?:[0-9]{1,12}(?:[.,][0-9]{0,20})?|[.,][0-9]{1,20})(?:e[+-]?0?[0-9])?"
_FIGURE = re.compile(rf"\+?({_DIGITS})\s*([a-z%/]*)\.?")
_UNITS = {
    "t": ("t", "ton", "tons", "tonnes"),
    "m": ("m", "meter", "metres"),
    "kmh": ("km/h", "km/t", "kmh", "kmt"),
    "%": ("%",),
}
YES_NO = {
    "yes": ("y", "ja", "j", "true", "sand", "1", "x"),
    "no": ("n", "nej", "false", "falsk", "0"),
}


def key(text: str) -> str:
    """A heading or word with its case, spacing, punctuation and Danish letters evened out."""
    return re.sub(r"[\W_]", "", fold(text).decode().replace("%", "percent"))


def parse_decimal(text: str, unit: str = "") -> Decimal | None:
    """A figure with a decimal point or comma. No figure here is large enough to be grouped."""
    match = _FIGURE.fullmatch(text.strip().lower())
    if not match or (match[2] and match[2] not in _UNITS.get(unit, ())):
        return None
    return Decimal(match[1].replace(",", "."))


def scaled(value: Decimal, factor: int, *, up: bool) -> int:
    return math.ceil(value * factor) if up else math.floor(value * factor)


class Row:
    def __init__(
        self,
        where: str,
        cells: dict[str, str],
        problems: Problems,
        headings: Mapping[str, str] | None = None,
    ) -> None:
        self._headings = headings or {}
        self.where = where
        self.cells = cells
        self.faulty_columns: set[str] = set()
        self.problems = problems

    def error(self, column: str, text: str) -> None:
        self.faulty_columns.add(column)
        heading = self._headings.get(column, column)
        name = column if key(heading) == key(column) else f"{heading} ({column})"
        self.problems.error(f"{self.where}, column {name}", text)

    def text(self, column: str) -> str:
        return self.cells.get(column, "")

    def require(self, *columns: str) -> None:
        for column in columns:
            if not self.text(column):
                self.error(column, "a value is missing")

    def decimal(self, column: str, unit: str = "") -> Decimal | None:
        text = self.text(column)
        if not text:
            return None
        value = parse_decimal(text, unit)
        if value is None:
            wanted = f" in {_UNITS[unit][0]}" if unit else ""
            self.error(column, f"'{text[:40]}' is not a figure{wanted}, zero or above")
        return value

    def whole(self, column: str, lowest: int, highest: int, unit: str = "") -> int | None:
        value = self.decimal(column, unit)
        if value is None:
            return None
        # "1.000" could as well be a thousand.
        if value != int(value) or value.as_tuple().exponent == -3:
            self.error(column, f"'{self.text(column)}' is not a plain whole number")
        elif not lowest <= value <= highest:
            self.error(column, f"{value} does not fit: it must be from {lowest} to {highest}")
        else:
            return int(value)
        return None

    def word(self, column: str, words: Mapping[str, tuple[str, ...]]) -> str | None:
        """The word that the cell spells, given each word's other spellings."""
        text = self.text(column)
        if not text:
            return None
        for word, others in words.items():
            if key(text) in map(key, (word, *others)):
                return word
        self.error(
            column, f"'{text[:40]}' is not one of {', '.join(words)}{suggestion(text, words)}"
        )
        return None

    def flag(self, column: str) -> bool | None:
        word = self.word(column, YES_NO)
        return None if word is None else word == "yes"
