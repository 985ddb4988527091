"""Asks a running unit over USB."""

from typing import NamedTuple

from brakemon.errors import UserError
from brakemon.link.console import Console


class Answer(NamedTuple):
    lines: list[str]
    failed: bool  # a self-test found a fault


def ask(unit: Console, command: str) -> Answer:
    """Raises UserError for a command that the unit refuses."""
    lines = unit.ask(command)
    if lines and lines[0].startswith("error: "):
        raise UserError(lines[0].removeprefix("error: "))
    return Answer(lines, command == "selftest" and any(line.endswith("FAILED") for line in lines))
