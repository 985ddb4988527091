"""Packs a rulebook into an image. The same source always gives the same bytes."""

from brakecore.image.reader import first_slot, section_key, slot_count
from brakecore.image.records import FORMAT_1_RULE_NAMES, FORMAT_1_RULES, RULE_NAMES, Rules
from brakecore.text import fold
from brakemon.errors import UserError
from brakemon.rulebook.bands import gradient_tables, section_rows
from brakemon.rulebook.image import layout
from brakemon.rulebook.image.class_entries import class_entries, class_entry
from brakemon.rulebook.image.pool_writer import PoolFull, PoolWriter
from brakemon.rulebook.image.railway_entry import railway_entry
from brakemon.rulebook.image.section_entries import section_entry
from brakemon.rulebook.image.track_entries import track_entries
from brakemon.rulebook.model import Rulebook, SourceSection

MAX_SHIFT = 4  # a pool of 1 MiB, which is about what a Pico's flash has room for
MAX_ENTRIES = 30_000
_FIGURES_SINCE_FORMAT_2 = ("cars", "one_driver_kmh", "brake_r_most_dt", *layout.HERITAGE_FIGURES)


def _slots(keys: list[bytes]) -> list[int]:
    """An index with linear probing. A slot holds an entry's number from 1, or 0."""
    slots = [0] * slot_count(len(keys))
    for number, key in enumerate(keys, 1):
        slot = first_slot(key, len(keys))
        while slots[slot]:
            slot = (slot + 1) % len(slots)
        slots[slot] = number
    return slots


def _rules(pool: PoolWriter, rulebook: Rulebook) -> list[int]:
    haulage = rulebook.haulage
    figures = rulebook.rules | {
        "haulage_letters_ref": pool.text(haulage.letters),
        "haulage_loss_percent": haulage.unconnected_loss_percent,
        "haulage_max_sets": haulage.max_sets,
        "railway_ref": railway_entry(pool, rulebook) if pool.format > 1 else 0,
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
        or rulebook.language
        or rulebook.holding
        or rulebook.trains
        or any(each.from_m is not None for each in rulebook.sections.values())
        or any(each.kind == "tender" for each in classes)
        or any(rulebook.rules.get(field) for field in Rules._fields[FORMAT_1_RULES:])
        or any(
            each.figures[name] is not None for each in classes for name in _FIGURES_SINCE_FORMAT_2
        )
        or any(each.rescued_dt is not None for of in rulebook.behind.values() for each in of)
    )
    return 2 if needs_format_2 else 1


def _contents(pool: PoolWriter, rulebook: Rulebook) -> dict[str, object]:
    sections = [(each, section_rows(rulebook, each)) for each in rulebook.sections.values()]
    for (table, gradient), rows in gradient_tables(rulebook).items():
        sections.append((SourceSection("", table, str(gradient), line_kmh=0), rows))
    classes = [entry for series in rulebook.classes.values() for entry in class_entries(series)]
    if max(len(sections), len(classes)) > MAX_ENTRIES:
        raise UserError(f"{rulebook.name} does not fit: over {MAX_ENTRIES} sections or classes")
    limits = [
        {**limit._asdict(), "max_kmh": limit.max_kmh or 0} for limit in rulebook.length_limits
    ]
    tracks = track_entries(pool, rulebook)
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
        "sections": [
            section_entry(pool, rulebook, section, rows, tracks.get(section.line, 0))
            for section, rows in sections
        ],
        "section_slots": _slots(
            [section_key(each.origin, each.destination) for each, _ in sections]
        ),
        "classes": [class_entry(pool, rulebook, entry) for entry in classes],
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
