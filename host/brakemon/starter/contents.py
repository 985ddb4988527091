"""The made-up railway's sheets, in a language. The Danish and German texts are model-made."""

import csv
from pathlib import Path
from typing import NamedTuple

from brakemon.rulebook.source.headings import COLUMNS, RAILWAY_KEYS, SHEETS, WORDS, Names
from brakemon.starter import SOURCE, TRACK

_WORDS = WORDS | {"key": RAILWAY_KEYS, "value": WORDS["working"]}  # a rule's value may be yes


class Column(NamedTuple):
    name: str  # in English
    heading: str
    help: str
    cells: list[str]


class Sheet(NamedTuple):
    title: str
    help: str
    columns: list[Column]


def _read(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _said(names: dict[str, Names], english: str, language: str) -> str:
    return getattr(names[english], language) if english in names else english


def sheets(language: str, track: str) -> dict[str, Sheet]:
    """By their English names. The track is the name of its file, or empty."""
    texts = {row["en"]: Names(**row) for row in _read(SOURCE.parent / "translations.csv")}
    texts[TRACK.name] = Names(track, track, track)
    helps = {
        (row["sheet"], row["column"]): row[language] for row in _read(SOURCE.parent / "help.csv")
    }
    found = {}
    for sheet in SHEETS:
        rows = _read(SOURCE / f"{sheet}.csv")
        columns = [
            Column(
                name,
                _said(COLUMNS[sheet], name, language),
                helps.get((sheet, name), ""),
                [_said(texts | _WORDS.get(name, {}), row[name], language) for row in rows],
            )
            for name in rows[0]
        ]
        found[sheet] = Sheet(_said(SHEETS, sheet, language), helps[sheet, ""], columns)
    return found
