"""Packs a section: its rows, its stations, and the rules for stretches of it."""

from brakecore.image.records import TOO_STEEP
from brakemon.rulebook.geography import section_hops, stations_inside
from brakemon.rulebook.image import layout
from brakemon.rulebook.image.pool_writer import PoolWriter
from brakemon.rulebook.model import Hop, Rulebook, SourceSection, TableRow


def _span(hops: list[Hop], stretch: frozenset[Hop]) -> dict[str, int]:
    """Between which of a section's stations a stretch lies; empty if it lies elsewhere."""
    inside = [index for index, hop in enumerate(hops) if hop in stretch]
    return {"first": inside[0], "last": inside[-1] + 1} if inside else {}


def _stretches(pool: PoolWriter, rulebook: Rulebook, section: SourceSection) -> list[int]:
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
    return [
        pool.rows(layout.HAULAGE_EXCEPTION, exceptions, f"the loads on {name}"),
        pool.rows(layout.TRACK_RULE, tracks, f"the rules on tracks for {name}"),
    ]


def _slope_percent(rulebook: Rulebook, section: SourceSection, row: TableRow) -> int:
    if row.evidence.provenance != "missing":
        return min(row.uphill_percent or 0, TOO_STEEP)
    by_profile = section.fall_tenths is not None and rulebook.profile_rows
    named = any(table in row.evidence.source for table in rulebook.missing.values())
    return TOO_STEEP if by_profile and not named else 0


def _place(pool: PoolWriter, section: SourceSection, track_ref: int) -> int:
    if section.from_m is None:
        return 0
    limits = [each._asdict() | {"reason": pool.text(each.reason)} for each in section.limits]
    points = [{"from_m": from_m, "tenths": tenths} for from_m, tenths in section.profile]
    place = {
        "from_m": section.from_m,
        "to_m": section.to_m,
        "fall_tenths": section.fall_tenths or 0,
        "rise_tenths": section.rise_tenths or 0,
        "limits": pool.long_rows(layout.FIXED_LIMIT, limits, "the list of limits"),
        "profile": pool.long_rows(layout.PROFILE_POINT, points, "the profile"),
        "track": track_ref,
    }
    return pool.add(layout.PLACE.build(place))


def _extras(
    pool: PoolWriter, rulebook: Rulebook, section: SourceSection, rows: list[TableRow], track: int
) -> int:
    """What most sections lack, behind one reference."""
    slopes = [_slope_percent(rulebook, section, row) for row in rows]
    refs = [
        *_stretches(pool, rulebook, section),
        pool.numbers(slopes if any(slopes) else []),
        _place(pool, section, track),
    ]
    return pool.numbers(refs if any(refs) else [])


def section_entry(
    pool: PoolWriter, rulebook: Rulebook, section: SourceSection, rows: list[TableRow], track: int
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
        "extras": _extras(pool, rulebook, section, rows, track),
    }
