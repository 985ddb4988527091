"""Packs a rulebook into an image. The same source always gives the same bytes."""

from dataclasses import replace
from typing import Any

from brakecore.image.reader import ABSENT, first_slot, section_key, slot_count
from brakecore.image.records import FORMAT_1_RULE_NAMES, FORMAT_1_RULES, RULE_NAMES, Rules
from brakecore.text import fold
from brakemon.errors import UserError
from brakemon.rulebook.bands import gradient_tables, section_rows
from brakemon.rulebook.geography import section_hops, stations_inside
from brakemon.rulebook.image import layout
from brakemon.rulebook.image.pool_writer import PoolFull, PoolWriter
from brakemon.rulebook.model import Hop, Rulebook, SourceClass, SourceSection, TableRow

MAX_SHIFT = 4  # a pool of 1 MiB, which is about what a Pico's flash has room for
MAX_ENTRIES = 30_000
_FIGURES_SINCE_FORMAT_2 = ("cars", "one_driver_kmh", "brake_r_most_dt")
_LIMITS = ("light_kmh", "hauled_kmh", "one_driver_kmh", "braked_axles")
_ANY_NUMBER = (0, 999_999_999)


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


def _span(hops: list[Hop], stretch: frozenset[Hop]) -> dict[str, int]:
    """Between which of a section's stations a stretch lies; empty if it lies elsewhere."""
    inside = [index for index, hop in enumerate(hops) if hop in stretch]
    return {"first": inside[0], "last": inside[-1] + 1} if inside else {}


def _stretches(pool: PoolWriter, rulebook: Rulebook, section: SourceSection) -> dict[str, int]:
    hops = section_hops(rulebook, section)
    exceptions = [
        span
        | {
            "name": pool.text(each.name),
            "max_t": each.max_t,
            "condition": each.condition or "none",
            "source": pool.text(each.source),
        }
        for of_class in rulebook.haulage.exceptions.values()
        for each in of_class
        if (span := _span(hops, each.hops))
    ]
    tracks = [
        span
        | {
            "stations": pool.numbers([pool.text(station) for station in each.stations]),
            "source": pool.text(each.source),
        }
        for each in rulebook.tracks
        if (span := _span(hops, each.hops))
    ]
    name = f"{section.origin} - {section.destination}"
    return {
        "exceptions": pool.rows(layout.HAULAGE_EXCEPTION, exceptions, f"the loads on {name}"),
        "tracks": pool.rows(layout.TRACK_RULE, tracks, f"the rules on tracks for {name}"),
    }


def _section_entry(
    pool: PoolWriter, rulebook: Rulebook, section: SourceSection, rows: list[TableRow]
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
    inside = stations_inside(rulebook, section)
    return {
        "line": pool.text(section.line),
        "origin": pool.text(section.origin),
        "destination": pool.text(section.destination),
        "line_kmh": section.line_kmh,
        "bands": pool.rows(layout.BAND, bands, title),
        "inside": pool.numbers([pool.text(station) for station in inside]),
        "remark": pool.text(section.remark),
        **_stretches(pool, rulebook, section),
    }


def _least_favourable(series: list[SourceClass]) -> SourceClass:
    """The worst of each figure. A limit holds if any series has it; a figure only if all do."""
    figures: dict[str, int | None] = {}
    for name in series[0].figures:
        given = [value for each in series if (value := each.figures[name]) is not None]
        is_limit = name in _LIMITS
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


def _haulage_rows(pool: PoolWriter, rulebook: Rulebook, key: bytes) -> int:
    """The cars of a set share the set's rows."""
    haulage = rulebook.haulage
    rows = haulage.rows.get(fold(haulage.set_class) if key in haulage.set_motors else key, [])
    return pool.numbers(
        [
            pool.numbers(
                [pool.text(row.source), row.motors or 0, int(row.max_kmh or 0)]
                + [row.max_t.get(letter, 0) for letter in haulage.letters]
            )
            for row in (rows if haulage.letters else [])
        ]
    )


def _class_entry(pool: PoolWriter, rulebook: Rulebook, entry: SourceClass) -> dict[str, int]:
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
            "rescued_dt": ABSENT if limit.rescued_dt is None else limit.rescued_dt,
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
        "motors": rulebook.haulage.set_motors.get(key, ABSENT),
        "haulage_ref": _haulage_rows(pool, rulebook, key),
    }
    return {
        "name": pool.text(entry.name),
        "series": pool.numbers(list(entry.numbers or ())),
        "figures": pool.add(layout.CLASS_FIGURES.build(figures, format=pool.format)),
    }


def _rules(pool: PoolWriter, rulebook: Rulebook) -> list[int]:
    haulage = rulebook.haulage
    figures = rulebook.rules | {
        "haulage_letters_ref": pool.text(haulage.letters),
        "haulage_loss_percent": haulage.unconnected_loss_percent,
        "haulage_max_sets": haulage.max_sets,
    }
    return [
        figures[field] for field in Rules._fields[: FORMAT_1_RULES if pool.format == 1 else None]
    ]


def _oldest_format(rulebook: Rulebook) -> int:
    """A rulebook that format 1 can hold keeps its bytes, and so the checksum on its units."""
    classes = [each for series in rulebook.classes.values() for each in series]
    needs_format_2 = (
        rulebook.haulage.letters
        or rulebook.haulage.exceptions
        or rulebook.tracks
        or any(rulebook.rules.get(field) for field in Rules._fields[FORMAT_1_RULES:])
        or any(each.figures[name] for each in classes for name in _FIGURES_SINCE_FORMAT_2)
        or any(each.rescued_dt is not None for of in rulebook.behind.values() for each in of)
    )
    return 2 if needs_format_2 else 1


def _contents(pool: PoolWriter, rulebook: Rulebook) -> dict[str, Any]:
    sections = [(each, section_rows(rulebook, each)) for each in rulebook.sections.values()]
    for (table, gradient), rows in gradient_tables(rulebook).items():
        sections.append((SourceSection("", table, str(gradient), line_kmh=0), rows))
    classes = [entry for series in rulebook.classes.values() for entry in _class_entries(series)]
    if max(len(sections), len(classes)) > MAX_ENTRIES:
        raise UserError(f"{rulebook.name} does not fit: over {MAX_ENTRIES} sections or classes")
    limits = [
        {**limit._asdict(), "max_kmh": limit.max_kmh or 0} for limit in rulebook.length_limits
    ]
    rule_names = RULE_NAMES[: FORMAT_1_RULE_NAMES if pool.format == 1 else None]
    return {
        "name": pool.text(rulebook.name),
        "edition": pool.text(rulebook.edition),
        "rules": pool.numbers(_rules(pool, rulebook)),
        "rule_sources": pool.numbers(
            [pool.text(rulebook.rule_sources[each]) for each in rule_names]
        ),
        "length_limits": pool.rows(layout.LENGTH_LIMIT, limits, "the list of length limits"),
        "section_count": len(rulebook.sections),
        "row_count": len(sections),
        "class_count": len(classes),
        "sections": [_section_entry(pool, rulebook, *section) for section in sections],
        "section_slots": _slots(
            [section_key(each.origin, each.destination) for each, _ in sections]
        ),
        "classes": [_class_entry(pool, rulebook, entry) for entry in classes],
        "class_slots": _slots([fold(entry.name) for entry in classes]),
    }


def build(rulebook: Rulebook) -> bytes:
    for shift in range(MAX_SHIFT + 1):
        pool = PoolWriter(shift, _oldest_format(rulebook))
        try:
            contents = layout.CONTENTS.build(_contents(pool, rulebook), format=pool.format)
        except PoolFull:
            continue
        pool_at = layout.ENVELOPE.sizeof() + len(contents)
        length = pool_at + len(pool.data) + layout.CHECKSUM_BYTES
        envelope = layout.ENVELOPE.build(
            {"format": pool.format, "length": length, "pool_at": pool_at, "shift": shift}
        )
        return layout.IMAGE.build({"body": {"data": envelope + contents + pool.data}})
    raise UserError(f"{rulebook.name} does not fit in an image")
