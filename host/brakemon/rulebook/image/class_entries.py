"""Packs a vehicle class: its series, figures, parts and haulage rows."""

from brakecore.image.reader import ABSENT
from brakecore.text import fold
from brakemon.rulebook.image import layout
from brakemon.rulebook.image.pool_writer import PoolWriter
from brakemon.rulebook.model import Rulebook, SourceClass

_LIMITS = ("light_kmh", "hauled_kmh", "one_driver_kmh", "reverse_kmh", "braked_axles")
_ANY_NUMBER = (0, 999_999_999)


def _or_absent(figures: dict[str, int | None]) -> dict[str, int]:
    return {name: ABSENT if value is None else value for name, value in figures.items()}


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
    return weakest._replace(name=series[0].name, numbers=None, figures=figures, no_table=no_table)


def class_entries(series: list[SourceClass]) -> list[SourceClass]:
    """The entry for an unknown number, then numbered series, then that of all other numbers."""
    if len(series) == 1:
        return [series[0]._replace(numbers=None)]
    numbered = [each for each in series if each.numbers]
    others = [each._replace(numbers=_ANY_NUMBER) for each in series if not each.numbers]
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


def class_entry(pool: PoolWriter, rulebook: Rulebook, entry: SourceClass) -> dict[str, int]:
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
    heritage = any(figures[name] != ABSENT for name in layout.HERITAGE_FIGURES)
    record = layout.CLASS_FIGURES.build(figures, format=pool.format, heritage=heritage)
    return {
        "name": pool.text(entry.name),
        "series": pool.numbers(list(entry.numbers or ())),
        "figures": pool.add(record),
    }
