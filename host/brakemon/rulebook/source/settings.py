"""Checked access to the tables of a rulebook.toml. A key that nobody asks for is an error."""

import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import TypeVar

from brakemon.errors import Problems, UserError, suggestion
from brakemon.files.disk import read_limited
from brakemon.files.grids import decode_text

Value = TypeVar("Value")


def read_toml(path: Path) -> dict[str, object]:
    try:
        return tomllib.loads(decode_text(path, read_limited(path, 2**20)))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise UserError(f"{path}: not valid TOML: {error}") from error


class Settings:
    def __init__(self, where: str, values: object, problems: Problems) -> None:
        self._where = where
        self._problems = problems
        self._asked: list[str] = []
        self.values: dict[str, object] = values if isinstance(values, dict) else {}
        if not isinstance(values, dict):
            problems.error(where.rstrip("."), "must be a table")

    def error(self, key: str, text: str) -> None:
        self._problems.error(self._where + key, text)

    def require(self, *keys: str) -> None:
        for key in keys:
            if key not in self.values:
                self.error(key, "is missing")

    def _get(self, key: str, kind: type[Value], wanted: str) -> Value:
        self._asked.append(key)
        value = self.values.get(key, kind())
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
        if type(self.values.get(key)) is int and not lowest <= value <= highest:
            self.error(key, f"does not fit: it must be from {lowest} to {highest}")
        return value

    def table(self, key: str) -> "Settings":
        self._asked.append(key)
        return Settings(f"{self._where}{key}.", self.values.get(key, {}), self._problems)

    def tables(self, key: str) -> list["Settings"]:
        items = self._get(key, list, "a list")
        return [Settings(f"{self._where}{key}.", item, self._problems) for item in items]

    def refuse_the_rest(self) -> None:
        for key in self.values:
            if key not in self._asked:
                self.error(key, f"unknown key{suggestion(key, self._asked)}")
