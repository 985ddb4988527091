"""Packs a rulebook into an image. The same source always gives the same bytes."""

from dataclasses import replace
from typing import Any

from brakecore.image import ABSENT, first_slot, section_key, slot_count
from brakecore.records import RULE_NAMES, Rules
from brakecore.text import fold
from brakemon.errors import UserError
from brakemon.rulebook import layout
from brakemon.rulebook.bands import gradient_tables, section_rows
from brakemon.rulebook.model import Rulebook, SourceClass, SourceSection, TableRow

MAX_SHIFT = 4  # a pool of 1 MiB, which is about what a Pico's flash has room for
MAX_ENTRIES = 30_000
_MAX_RECORD_BYTES = 255
_ANY_NUMBER = (0, 999_999_999)


class _PoolFull(Exception):
    pass


class _Pool:
    """Stores equal records once. A reference counts units of 2**shift bytes."""

    def __init__(self, shift: int) -> None:
        self.shift = shift
        self.data = bytearray()
        self._refs: dict[bytes, int] = {}
        self._number_refs: dict[tuple[int, ...], int] = {(): self.add(b"")}

    def add(self, record: bytes, what: str = "a text") -> int:
        if record not in self._refs:
            if len(record) > _MAX_RECORD_BYTES:
                raise UserError(f"{what} does not fit: it takes over {_MAX_RECORD_BYTES} bytes")
            self.data += bytes(-len(self.data) % (1 << self.shift))
            if len(self.data) >> self.shift >= ABSENT:
                raise _PoolFull
            self._refs[record] = len(self.data) >> self.shift
            self.data += bytes([len(record)]) + record
        return self._refs[record]

    def text(self, text: str) -> int:
        return self.add(text.encode(), f"the text '{text[:30]}…'")

    def numbers(self, figures: list[int]) -> int:
        key = tuple(figures)
        if key not in self._number_refs:
            width = next(width for width in (1, 2, 4) if max(figures) < 256**width)
            record = layout.NUMBERS.build({"width": width, "figures": figures})
            self._number_refs[key] = self.add(record, "a list of figures")
        return self._number_refs[key]

    def rows(self, form: Any, rows: list[dict[str, Any]], what: str) -> int:
        return self.add(b"".join(form.build(row) for row in rows), what)


def _or_absent(figures: dict[str, int | None]) -> dict[str, int]:
    return {name: ABSENT if value is None else value for name, value in figures.items()}


def _slots(keys: list[bytes]) -> list[int]:
    """An index with linear probing. A slot holds an entry's number from 1, or 0."""
    slots = [0] * slot_count(len(keys))
    for number, key in enumerate(keys, 1):
        slot = first_slot(key, len(keys))
        while slots[slot]:
            slot = (slot + 1) % len(slots)
        slots[slot] = number
    return slots


def _stations_inside(rulebook: Rulebook, section: SourceSection) -> list[str]:
    for stations in rulebook.junctions.get(section.line, []):
        for ordered in (stations, stations[::-1]):
            keys = [fold(station) for station in ordered]
            _, origin, destination = section.key
            if origin in keys and destination in keys[keys.index(origin) :]:
                return ordered[keys.index(origin) + 1 : keys.index(destination)]
    return []


def _section_entry(
    pool: _Pool, section: SourceSection, rows: list[TableRow], inside: list[str]
) -> dict[str, int]:
    bands = [
        {
            "mode": row.mode,
            "provenance": row.evidence.provenance,
            "max_length_dm": row.max_length_dm or 0,
            "speeds": pool.numbers([speed for speed, _ in row.cells]),
            "cells": pool.numbers([cell for _, cell in row.cells]),
            "source": pool.text(row.evidence.source),
        }
        for row in rows
    ]
    title = f"the list of rows for {section.origin} - {section.destination}"
    return {
        "line": pool.text(section.line),
        "origin": pool.text(section.origin),
        "destination": pool.text(section.destination),
        "line_kmh": section.line_kmh,
        "bands": pool.rows(layout.BAND, bands, title),
        "inside": pool.numbers([pool.text(station) for station in inside]),
        "remark": pool.text(section.remark),
    }


def _least_favourable(series: list[SourceClass]) -> SourceClass:
    """The worst of each figure. A limit holds if any series has it; a figure only if all do."""
    figures: dict[str, int | None] = {}
    for name in series[0].figures:
        given = [value for each in series if (value := each.figures[name]) is not None]
        is_limit = name in ("light_kmh", "hauled_kmh", "braked_axles")
        worst = max if name in ("length_dm", "weight_dt", "axles") else min
        figures[name] = worst(given) if given and (is_limit or len(given) == len(series)) else None
    doubtful = ("printed", "restored", "stand-in", "withheld")
    weakest = max(series, key=lambda each: doubtful.index(each.evidence.provenance))
    no_table = any(each.no_table for each in series)
    return replace(weakest, name=series[0].name, numbers=None, figures=figures, no_table=no_table)


def _class_entries(series: list[SourceClass]) -> list[SourceClass]:
    """The entry for an unknown number, then numbered series, then that of all other numbers."""
    if len(series) == 1:
        return [replace(series[0], numbers=None)]
    numbered = [each for each in series if each.numbers]
    others = [replace(each, numbers=_ANY_NUMBER) for each in series if not each.numbers]
    return [_least_favourable(series), *numbered, *others]


def _class_entry(pool: _Pool, rulebook: Rulebook, entry: SourceClass) -> dict[str, int]:
    key = fold(entry.name)
    parts = [
        {"name": pool.text(part.name), **_or_absent(part.figures)}
        for part in rulebook.parts.get(key, [])
    ]
    behind = [
        {
            "first": (limit.numbers or _ANY_NUMBER)[0],
            "last": (limit.numbers or _ANY_NUMBER)[1],
            "max_dt": ABSENT if limit.max_dt is None else limit.max_dt,
            "nearest_station": limit.nearest_station,
            "rescue_exempt": limit.rescue_exempt,
            "source": pool.text(limit.evidence.source),
        }
        for limit in rulebook.behind.get(key, [])
    ]
    behind.sort(key=lambda limit: limit["max_dt"])  # the strictest serves an unknown number
    figures = {
        "kind": entry.kind,
        "provenance": entry.evidence.provenance,
        "no_table": entry.no_table,
        **_or_absent(entry.figures),
        "parts_ref": pool.rows(layout.PART, parts, f"the list of parts of {entry.name}"),
        "behind_ref": pool.rows(layout.WEIGHT_BEHIND, behind, f"the limits behind {entry.name}"),
        "remark_ref": pool.text(entry.remark),
        "source_ref": pool.text(entry.evidence.source),
    }
    return {
        "name": pool.text(entry.name),
        "series": pool.numbers(list(entry.numbers or ())),
        "figures": pool.add(layout.CLASS_FIGURES.build(figures)),
    }


def _contents(pool: _Pool, rulebook: Rulebook) -> dict[str, Any]:
    sections = [
        (section, section_rows(rulebook, section), _stations_inside(rulebook, section))
        for section in rulebook.sections.values()
    ]
    for (table, gradient), rows in gradient_tables(rulebook).items():
        sections.append((SourceSection("", table, str(gradient), line_kmh=0), rows, []))
    classes = [entry for series in rulebook.classes.values() for entry in _class_entries(series)]
    if max(len(sections), len(classes)) > MAX_ENTRIES:
        raise UserError(f"{rulebook.name} does not fit: over {MAX_ENTRIES} sections or classes")
    limits = [
        {**limit._asdict(), "max_kmh": limit.max_kmh or 0} for limit in rulebook.length_limits
    ]
    return {
        "name": pool.text(rulebook.name),
        "edition": pool.text(rulebook.edition),
        "rules": pool.numbers([rulebook.rules[field] for field in Rules._fields]),
        "rule_sources": pool.numbers(
            [pool.text(rulebook.rule_sources[each]) for each in RULE_NAMES]
        ),
        "length_limits": pool.rows(layout.LENGTH_LIMIT, limits, "the list of length limits"),
        "section_count": len(rulebook.sections),
        "row_count": len(sections),
        "class_count": len(classes),
        "sections": [_section_entry(pool, *section) for section in sections],
        "section_slots": _slots(
            [section_key(each.origin, each.destination) for each, _, _ in sections]
        ),
        "classes": [_class_entry(pool, rulebook, entry) for entry in classes],
        "class_slots": _slots([fold(entry.name) for entry in classes]),
    }


def build(rulebook: Rulebook) -> bytes:
    for shift in range(MAX_SHIFT + 1):
        pool = _Pool(shift)
        try:
            contents = layout.CONTENTS.build(_contents(pool, rulebook))
        except _PoolFull:
            continue
        pool_at = layout.ENVELOPE.sizeof() + len(contents)
        length = pool_at + len(pool.data) + layout.CHECKSUM_BYTES
        envelope = layout.ENVELOPE.build({"length": length, "pool_at": pool_at, "shift": shift})
        return layout.IMAGE.build({"body": {"data": envelope + contents + pool.data}})
    raise UserError(f"{rulebook.name} does not fit in an image")
