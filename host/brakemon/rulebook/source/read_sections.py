"""Reads a rulebook's sections, and the stations that lie inside them."""

import re
import unicodedata

from brakecore.text import fold
from brakemon.files.cells import Row, key
from brakemon.rulebook.model import Rulebook, SourceSection
from brakemon.rulebook.source.source_file import (
    MAX_GRADIENT,
    MAX_KMH,
    SourceFile,
    fits,
    name,
    source_form,
)

MAX_BRAKING_M = 6_500
END_COLUMNS = {
    "line": ("linje", "strækning", "bane", "strecke"),
    "from": ("fra", "von", "from station", "fra station"),
    "to": ("til", "nach", "bis", "to station", "til station"),
}
LINE_SPEED_COLUMN = {
    "line_kmh": ("strækningshastighed", "line_speed", "hastighed", "streckengeschwindigkeit")
}
REMARK_COLUMN = {"remark": ("bemærkning", "anmærkning")}

_SECTIONS = source_form(
    {
        **END_COLUMNS,
        **LINE_SPEED_COLUMN,
        **REMARK_COLUMN,
        "gradient": ("faldtal",),
        "table": ("bremsetabel",),
        "braking_distance_m": ("bremsevej", "bremsweg"),
    },
    "from to line_kmh",
)
_JUNCTIONS = source_form({"line": (), "stations": (), "origin": ()}, "stations origin")


def section_of(row: Row) -> SourceSection:
    section = SourceSection(
        name(row, "line", 12),
        name(row, "from"),
        name(row, "to"),
        row.whole("line_kmh", 1, MAX_KMH, "kmh") or 0,
        fits(row, "remark", row.text("remark"), 255),
        row.whole("gradient", 0, MAX_GRADIENT),
        row.text("table"),
        row.whole("braking_distance_m", 1, MAX_BRAKING_M, "m"),
    )
    if section.origin and section.key[1] == section.key[2]:
        row.error("to", "a section needs two different ends")
    return section


def _spelling(station: str) -> tuple[str, ...]:
    """Punctuation counts only where it makes a figure: km 15,2 is not km 1,52 or km -15,2."""
    station = unicodedata.normalize("NFKC", station).replace("\N{MINUS SIGN}", "-")
    return key(station), *re.findall(r"(?:(?<!\S)-)?[0-9]+", station.replace("–", "-"))


def check_spellings(rows: list[Row], columns: tuple[str, ...] = ("from", "to")) -> None:
    """A stray full stop would make one station two, and part a section from some of its rows."""
    first: dict[tuple[str, ...], str] = {}
    for row in rows:
        for column in columns:
            station = row.text(column)
            earlier = first.setdefault(_spelling(station), station)
            if fold(earlier) != fold(station):
                row.error(column, f"'{station}' is written '{earlier}' in an earlier row")


def read_sections(file: SourceFile, rulebook: Rulebook) -> None:
    rows = file.read(_SECTIONS).rows
    check_spellings(rows)
    for row in rows:
        section = section_of(row)
        if section.key in rulebook.sections:
            row.error("from", f"duplicate section {section.origin} - {section.destination}")
        if section.table:
            row.require("gradient")
            if all(choice.line_table != section.table for choice in rulebook.choices):
                row.error("table", f"the choice of table says nothing of table {section.table}")
        rulebook.sections[section.key] = section


def read_junctions(file: SourceFile, rulebook: Rulebook) -> None:
    for row in file.read(_JUNCTIONS).rows:
        stations = [station.strip() for station in row.text("stations").split(">")]
        for station in stations:
            row.cells["stations"] = station
            row.require("stations")
            name(row, "stations")
        if len(stations) > 100 or len(set(stations)) < len(stations):
            row.error("stations", "list up to 100 different stations, divided by >")
        rulebook.junctions.setdefault(row.text("line"), []).append(stations)
