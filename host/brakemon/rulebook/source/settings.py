"""Checked access to a rulebook's keys, in TOML or on a sheet. One never asked for is an error."""

import re
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple, TypeVar

from brakemon.errors import Problems, UserError, suggestion
from brakemon.files.cells import YES_NO, Row, parse_decimal, spelt
from brakemon.files.disk import read_limited
from brakemon.files.grids import decode_text

Value = TypeVar("Value")


def read_toml(path: Path) -> dict[str, object]:
    try:
        return tomllib.loads(decode_text(path, read_limited(path, 2**20)))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise UserError(f"{path}: not valid TOML: {error}") from error


class Cell(NamedTuple):
    """A value on a sheet. It is text until someone asks for a kind."""

    row: Row
    key_column: str
    value_column: str = "value"

    def as_kind(self, kind: type, unit: str) -> object:
        text = self.row.text(self.value_column)
        if kind is bool and (word := spelt(text, YES_NO)):
            return word == "yes"
        if kind is int and (figure := parse_decimal(text, unit)) is not None:
            plain = figure == int(figure) and figure.as_tuple().exponent != -3
            return int(figure) if plain else text
        if kind is list and text.startswith("["):
            try:
                return tomllib.loads(f"value = {text}")["value"]
            except (tomllib.TOMLDecodeError, RecursionError):
                return text
        return re.split(r" ?[,;/+] ?", text) if kind is list else text


def cell_of(value: object) -> Cell | None:
    """The value's cell, or the first cell of a table."""
    if isinstance(value, dict):
        return next(filter(None, map(cell_of, value.values())), None)
    return value if isinstance(value, Cell) else None


class Settings:
    def __init__(
        self, where: str, values: object, problems: Problems, cell: Cell | None = None
    ) -> None:
        self._where = where
        self._cell = cell  # where all of these values were written, if in one cell
        self._problems = problems
        self._asked: list[str] = []
        self._missing: dict[str, str] = {}  # by key: its error
        self.values: dict[str, object] = values if isinstance(values, dict) else {}
        if isinstance(values, Cell):
            values.row.error(values.key_column, f"{self._dotted('')} needs a key after a dot")
        elif not isinstance(values, dict):
            problems.error(where.rstrip("."), "must be a table")
        self._unusable = not isinstance(values, dict)

    def _dotted(self, key: str) -> str:
        return (self._where.rpartition(": ")[2] + key).removeprefix("rules.").rstrip(".")

    def error(self, key: str, text: str) -> None:
        value = self.values.get(key)
        cell = self._cell or cell_of(value)
        if not cell and value is None and "." in self._where.rpartition(": ")[2]:
            cell = cell_of(self.values)
        if cell is None:
            self._problems.error(self._where + key, text)
            return
        in_value = self._cell or (isinstance(value, Cell) and key in self._asked)
        column = cell.value_column if in_value else cell.key_column
        if not in_value or column not in cell.row.faulty_columns:
            cell.row.error(column, f"{self._dotted(key)}: {text}")

    def require(self, *keys: str) -> None:
        for key in keys:
            if key not in self.values and not self._unusable:
                self.error(key, "is missing")
                self._missing[key] = self._problems.errors[-1]

    def _get(self, key: str, kind: type[Value], wanted: str) -> Value:
        self._asked.append(key)
        value = self.values.get(key, kind())
        if isinstance(value, Cell):
            unit = key.rpartition("_")[2].replace("percent", "%")
            value = value.as_kind(kind, unit)
            wanted = "yes or no" if kind is bool else wanted
        if not isinstance(value, kind) or type(value) is not kind:  # a bool is an int too
            self.error(key, f"must be {wanted}")
            return kind()
        return value

    def text(self, key: str, max_bytes: int = 255) -> str:
        value: str = self._get(key, str, "text in quotes")
        if len(value.encode()) > max_bytes:
            self.error(key, f"does not fit: it may take {max_bytes} bytes")
        return value

    def word(self, key: str, words: Iterable[str]) -> str:
        value, choices = self.text(key), list(words)
        if key in self.values and value not in choices:
            self.error(key, f"must be one of {', '.join(choices)}")
        return value if value in choices else choices[0]

    def texts(self, key: str) -> list[str]:
        values = self._get(key, list, "a list")
        if not all(isinstance(value, str) for value in values):
            self.error(key, "must be a list of texts in quotes")
            return []
        return list(values)

    def flag(self, key: str) -> bool:
        return bool(self._get(key, bool, "true or false"))

    def whole(self, key: str, lowest: int = 1, highest: int = 6_500) -> int:
        """Zero if the key is left out."""
        value: int = self._get(key, int, "a whole number")
        if type(self.values.get(key)) in (int, Cell) and not lowest <= value <= highest:
            self.error(key, f"does not fit: it must be from {lowest} to {highest}")
        return value

    def table(self, key: str) -> "Settings":
        self._asked.append(key)
        return Settings(f"{self._where}{key}.", self.values.get(key, {}), self._problems)

    def tables(self, key: str) -> list["Settings"]:
        """On a sheet, a list in one cell as TOML has it, or numbered keys: limits.1.mode."""
        value, where = self.values.get(key), f"{self._where}{key}."
        if isinstance(value, dict) and cell_of(value):
            numbered = self.table(key)
            return [numbered.table(number) for number in value]
        items = self._get(key, list, "a list")
        if isinstance(value, Cell) and not all(isinstance(item, dict) for item in items):
            self.error(key, f"give each figure a row, with keys that begin {self._dotted(key)}.1.")
            return []
        return [Settings(where, item, self._problems, cell_of(value)) for item in items]

    def refuse_the_rest(self) -> None:
        for key in self.values:
            if key not in self._asked:
                unused = [each for each in self._asked if each not in self.values]
                self.error(key, f"unknown key{suggestion(key, unused)}")
                for meant in [each for each in self._missing if suggestion(key, [each])]:
                    self._problems.errors.remove(self._missing.pop(meant))  # one slip, one error
