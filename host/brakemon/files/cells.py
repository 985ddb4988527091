"""One row of a file, and its cells as figures and words. A bad cell is reported and reads None."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache
from itertools import zip_longest

from brakecore.text import fold
from brakemon.errors import Problems

_DIGITS = r"(?:[0-9]{1,12}(?:[.,][0-9]{0,20})?|[.,][0-9]{1,20})(?:e[+-]?0?[0-9])?"
_FIGURE = re.compile(rf"\+?({_DIGITS})\s*([a-z%/]*)\.?")
_GROUPED = r"[1-9][0-9]{0,2}[ .,'][0-9]{3}(?![0-9.,])"
_DATE = r"(?i)\d+[-./]\d+[-./]\d+|\d+:\d\d|\d+[-./ ]+[a-z]{3}\b\.?$"
_PLACEHOLDER = re.compile(
    r"[-_/.\u2010-\u2015\u2212\u2500\ufe58\ufe63\uff0d÷…· ]+|n/a|n\.a\.?|k\. ?a\.?", re.IGNORECASE
)
UNITS = {
    "t": ("t", "ton", "tons", "tonne", "tonnes", "tonnen"),
    "m": ("m", "meter", "meters", "metre", "metres"),
    "kmh": ("km/h", "km/t", "kmh", "kmt", "kph"),
    "%": ("%",),
    "kg": ("kg", "kilo", "kilogram", "kilograms", "kilogramm"),
    "cm": ("cm",),
    "mm": ("mm",),
    "mph": ("mph",),
}
# The units that a heading may name in place of ours, and what one of them is in ours.
CONVERSIONS = {
    "t": {"kg": Decimal("0.001")},
    "m": {"cm": Decimal("0.01"), "mm": Decimal("0.001")},
    "kmh": {"mph": Decimal("1.609344")},
}
# A weight below this many kilograms is far more likely to be in tonnes.
MIN_KILOGRAMS = 200
YES_NO = {
    "yes": ("y", "ja", "j", "true", "sand", "wahr", "1", "x"),
    "no": ("n", "nej", "nein", "false", "falsk", "falsch", "0"),
}


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """A heading or word with its case, spacing, punctuation and national letters evened out."""
    plain = fold(text).decode().replace("%", "percent").replace("ß", "ss")
    return re.sub(r"[\W_]", "", plain)


def words_of(text: str) -> str:
    """The keys of a text's words, with single spaces between them."""
    return " ".join(map(key, re.findall(r"[^\W_]+|%", text)))


def is_placeholder(text: str) -> bool:
    """A dash, or another way to write that a cell is empty."""
    return _PLACEHOLDER.fullmatch(text) is not None


def spelt(text: str, words: Mapping[str, tuple[str, ...]]) -> str | None:
    """The word that a text spells, given each word's other spellings."""
    for word, others in words.items():
        if "?" not in text and key(text) in map(key, (word, *others)):
            return word
    return None


def is_typo(typed: str, word: str) -> bool:
    """Two letters swapped, one doubled or one lost: slips that seldom make another word."""
    if len(typed) < 4 or abs(len(typed) - len(word)) > 1:
        return False
    for at, letter in enumerate(word):
        before, after = word[:at], word[at + 1 :]
        slips = [before + after[:1] + letter + after[1:], before + 2 * letter + after]
        if typed in slips or (before and typed == before + after):
            return True
    return False


def _is_misspelt(typed: str, word: str) -> bool:
    """A typo, or one wrong letter in a long word."""
    wrong = sum(one != other for one, other in zip_longest(typed, word))
    return is_typo(typed, word) or (len(typed) == len(word) > 5 and wrong == 1)


@lru_cache(maxsize=4096)
def parse_decimal(text: str, unit: str = "") -> Decimal | None:
    """A figure with a decimal point or comma. No figure here is large enough to be grouped."""
    match = _FIGURE.fullmatch(text.strip().lower())
    if not match or (match[2] and match[2] not in UNITS.get(unit, ())):
        return None
    return Decimal(match[1].replace(",", "."))


def scaled(value: Decimal, factor: int, *, up: bool) -> int:
    return math.ceil(value * factor) if up else math.floor(value * factor)


def missing_column(column: str) -> str:
    return f"the column {column} is missing"


class Row:
    def __init__(
        self,
        where: str,
        cells: dict[str, str],
        problems: Problems,
        headings: Mapping[str, str] | None = None,
        units: Mapping[str, str] | None = None,
        header: str = "",  # where the headings stand
    ) -> None:
        self._header = header
        self._headings = headings or {}
        self._units = dict(units or {})
        self.dashed: set[str] = set()  # the columns that have a dash or the like for a value
        self.blank: set[str] = set()  # the columns that the file has, and this row leaves empty
        self.remarks: list[str] = []  # comments, and the cells of columns that are not used
        self.where = where
        self.cells = cells
        self.faulty_columns: set[str] = set()
        self.problems = problems

    def error(self, column: str, text: str) -> None:
        self.faulty_columns.add(column)
        heading = self._headings.get(column, column)
        name = column if key(heading) == key(column) else f"{heading} ({column})"
        self.problems.error(f"{self.where}, column {name}", text)

    def has_column(self, column: str) -> bool:
        return column in self._headings

    def text(self, column: str) -> str:
        return self.cells.get(column, "")

    def unit(self, column: str) -> str:
        """The unit that the column's heading names, if it is not the column's own."""
        return self._units.get(column, "")

    def put(self, column: str, value: Decimal) -> None:
        """Sets a figure, in the column's own unit."""
        self.write(column, f"{value:f}")

    def write(self, column: str, text: str) -> None:
        """Replaces a cell. A figure is then in the column's own unit, whatever its heading says."""
        self.cells[column] = text
        self._units.pop(column, None)
        self.dashed.discard(column)

    def require(self, *columns: str) -> None:
        for column in columns:
            if self.text(column) or column in self.faulty_columns:
                continue
            if self._header and not self.has_column(column):
                self.faulty_columns.add(column)
                self.problems.error(self._header, missing_column(column))  # the same for each row
            else:
                self.error(column, "a value is missing")

    def decimal(self, column: str, unit: str = "") -> Decimal | None:
        text = self.text(column)
        if not text:
            return None
        given = self.unit(column) or unit
        if given in ("kg", "cm", "mm") and re.match(_GROUPED, text):
            text = re.sub(r"[ .,']", "", text, count=1)
        value = parse_decimal(text, given)
        if value is None:
            wanted = f" in {UNITS[given][0]}" if given else ""
            hint = "; has a spreadsheet made a date of it?" if re.match(_DATE, text) else ""
            self.error(column, f"'{text[:40]}' is not a figure{wanted}, zero or above{hint}")
        elif given == "kg" and 0 < value < MIN_KILOGRAMS:
            self.error(column, f"{value} must be in kilograms, but looks like tonnes")
            return None
        elif given != unit:
            value *= CONVERSIONS[unit][given]
            return Decimal(math.floor(value)) if unit == "kmh" else value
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
        text = self.text(column)
        if not text:
            return None
        found = spelt(text, words)
        if found:
            return found
        meant = [word for word in words if _is_misspelt(key(text), key(word))]
        hint = f"; did you mean {meant[0]}?" if meant else ""
        self.error(column, f"'{text[:40]}' is not one of {', '.join(words)}{hint}")
        return None

    def flag(self, column: str) -> bool | None:
        word = self.word(column, YES_NO)
        return None if word is None else word == "yes"
