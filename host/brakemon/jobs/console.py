"""Asks a running unit over USB."""

import re
from datetime import timedelta
from typing import NamedTuple

from brakemon.errors import UserError
from brakemon.link.console import Console

_ENTRY = re.compile(r" *([0-9]{1,10}) +([0-9]{1,10}) s  (?:([0-9:]{8}) UTC  )?(\S+) *(.*)")


class Answer(NamedTuple):
    lines: list[str]
    failed: bool  # a self-test found a fault


class Entry(NamedTuple):
    """A line of the journal. One that is damaged has only its text."""

    text: str
    number: int | None = None
    since_start: timedelta | None = None
    kind: str = ""
    utc: str | None = None


class Check(NamedTuple):
    """A line of the self-test."""

    name: str
    passed: bool | None  # None for what only a person can tell


def checks(lines: list[str]) -> list[Check]:
    found = []
    for line in lines:
        name, _, result = line.rpartition(" ")
        known = result in ("ok", "FAILED")
        found.append(Check(name.strip(), result == "ok") if known else Check(line, None))
    return found


def entries(lines: list[str]) -> list[Entry]:
    found = []
    for line in lines:
        if parts := _ENTRY.fullmatch(line):
            number, seconds, utc, kind, text = parts.groups()
            found.append(Entry(text, int(number), timedelta(seconds=int(seconds)), kind, utc))
        else:
            found.append(Entry(line))
    return found


def as_file(lines: list[str]) -> bytes:
    return "".join(line + "\n" for line in lines).encode()


def ask(unit: Console, command: str) -> Answer:
    """Raises UserError for a command that the unit refuses."""
    lines = unit.ask(command)
    if lines and lines[0].startswith("error: "):
        raise UserError(lines[0].removeprefix("error: "))
    return Answer(lines, command == "selftest" and any(line.endswith("FAILED") for line in lines))
