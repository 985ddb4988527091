"""A rulebook, read in place from its image."""

from binascii import crc32

from brakecore.errors import ImageError
from brakecore.pool import ENVELOPE_BYTES, Pool
from brakecore.records import (
    RULE_NAMES,
    Band,
    LengthLimit,
    Part,
    Rules,
    Section,
    VehicleClass,
    WeightBehind,
)
from brakecore.terms import KINDS, MODES, PROVENANCES, ROUNDINGS
from brakecore.text import fold

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any, BinaryIO

ABSENT = 0xFFFF
_CONTENTS = "<8H"
_SECTIONS_AT = ENVELOPE_BYTES + 16
_SECTION, _SECTION_BYTES = "<7H", 14
_CLASS, _CLASS_BYTES = "<3H", 6
_FIGURES = "<3B16H"
_BAND = "<2B4H"
_PART = "<5H"
_BEHIND = "<2IH2BH"
_LENGTH_LIMIT = "<B2H"


def slot_count(entries: int) -> int:
    """The size of a hash index. It is never more than half full, so a search ends soon."""
    return 2 * entries + 1


def first_slot(key: bytes, entries: int) -> int:
    slot: int = crc32(key) % slot_count(entries)
    return slot


def section_key(origin: str, destination: str) -> bytes:
    return fold(origin + "|" + destination)


def _word(words: tuple[str, ...], index: int) -> str:
    if index >= len(words):
        raise ImageError("the image is damaged: it holds an unknown code")
    return words[index]


def _given(figures: tuple[int, ...]) -> "list[Any]":
    return [None if figure == ABSENT else figure for figure in figures]


class Image:
    def __init__(self, file: "BinaryIO") -> None:
        self.pool = pool = Pool(file)
        (
            name_ref,
            edition_ref,
            rules_ref,
            self._sources_ref,
            self._lengths_ref,
            self.section_count,
            self._row_count,
            self.class_count,
        ) = pool.unpack(_CONTENTS, ENVELOPE_BYTES)
        self.name = pool.text(name_ref)
        self.edition = pool.text(edition_ref)
        self.checksum = f"{pool.checksum:08X}"
        try:
            self.rules = Rules(*pool.numbers(rules_ref))
        except TypeError:
            raise ImageError("the image is damaged: its rules are incomplete")
        self.rounding = _word(ROUNDINGS, self.rules.weights_rounding)
        self._section_slots_at = _SECTIONS_AT + self._row_count * _SECTION_BYTES
        self._classes_at = self._section_slots_at + 2 * slot_count(self._row_count)
        self._class_slots_at = self._classes_at + self.class_count * _CLASS_BYTES

    def _candidates(self, slots_at: int, entries: int, key: bytes) -> "Iterator[int]":
        """The entries that may have this key, in the order in which they were stored."""
        first = first_slot(key, entries)
        slots = slot_count(entries)
        for step in range(slots):
            entry = self.pool.unpack("<H", slots_at + 2 * ((first + step) % slots))[0]
            if not entry:
                return
            yield entry - 1

    def section(self, index: int) -> Section:
        text = self.pool.text
        line, origin, destination, line_kmh, bands, inside, remark = self.pool.unpack(
            _SECTION, _SECTIONS_AT + index * _SECTION_BYTES
        )
        return Section(
            text(line), text(origin), text(destination), line_kmh or None, bands, inside, remark
        )

    def gradient_rows(self) -> list[Section]:
        """The rows of gradient tables. They follow the sections, and have no line speed."""
        return [self.section(index) for index in range(self.section_count, self._row_count)]

    def sections_between(self, origin: str, destination: str) -> list[Section]:
        """The sections with these two ends, one for each line that has such a section."""
        key = section_key(origin, destination)
        found = []
        for index in self._candidates(self._section_slots_at, self._row_count, key):
            section = self.section(index)
            if (
                index < self.section_count
                and section_key(section.origin, section.destination) == key
            ):
                found.append(section)
        return found

    def stations(self, section: Section) -> list[str]:
        """A section's ends and the stations between them, in the direction of travel."""
        inside = [self.pool.text(ref) for ref in self.pool.numbers(section.inside_ref)]
        return [section.origin] + inside + [section.destination]

    def bands(self, section: Section) -> list[Band]:
        """A section's table rows. Those of one mode come shortest train first."""
        return [
            Band(_word(MODES, mode), _word(PROVENANCES, provenance), length or None, *refs)
            for mode, provenance, length, *refs in self.pool.rows(section.bands_ref, _BAND)
        ]

    def cells(self, band: Band) -> list[tuple[int, int]]:
        """A row as pairs of speed and requirement, slowest first."""
        speeds = self.pool.numbers(band.speeds_ref)
        cells = self.pool.numbers(band.cells_ref)
        if len(speeds) != len(cells) or 0 in cells:
            raise ImageError("the image is damaged: a row does not match its columns")
        return list(zip(speeds, cells))

    def class_entry(self, index: int) -> tuple[str, tuple[int, ...], VehicleClass]:
        """A name, the first and last number of a series (or nothing), and its figures."""
        name, series, ref = self.pool.unpack(_CLASS, self._classes_at + index * _CLASS_BYTES)
        rows = self.pool.rows(ref, _FIGURES)
        numbers = self.pool.numbers(series)
        if len(rows) != 1 or len(numbers) not in (0, 2):
            raise ImageError("the image is damaged: a vehicle class is malformed")
        kind, provenance, no_table = rows[0][:3]
        words = [_word(KINDS, kind), _word(PROVENANCES, provenance), no_table]
        fields = words + _given(rows[0][3:-4]) + list(rows[0][-4:])
        return self.pool.text(name), numbers, VehicleClass(*fields)

    def class_entries(self, name: str) -> list[tuple[str, tuple[int, ...], VehicleClass]]:
        """A class's entries: first the least favourable figures, then any numbered series."""
        key = fold(name)
        indexes = self._candidates(self._class_slots_at, self.class_count, key)
        entries = [self.class_entry(index) for index in indexes]
        return [entry for entry in entries if fold(entry[0]) == key]

    def parts(self, spec: VehicleClass) -> list[Part]:
        rows = self.pool.rows(spec.parts_ref, _PART)
        return [Part(*([self.pool.text(row[0])] + _given(row[1:]))) for row in rows]

    def weights_behind(self, spec: VehicleClass) -> list[WeightBehind]:
        return [
            WeightBehind(first, last, None if max_dt == ABSENT else max_dt, *rest)
            for first, last, max_dt, *rest in self.pool.rows(spec.behind_ref, _BEHIND)
        ]

    def length_limits(self) -> list[LengthLimit]:
        """Shortest train first."""
        return [
            LengthLimit(_word(MODES, mode), max_dm, max_kmh or None)
            for mode, max_dm, max_kmh in self.pool.rows(self._lengths_ref, _LENGTH_LIMIT)
        ]

    def rule_source(self, rule: str) -> str:
        refs = self.pool.numbers(self._sources_ref)
        if len(refs) != len(RULE_NAMES):
            raise ImageError("the image is damaged: its sources are incomplete")
        return self.pool.text(refs[RULE_NAMES.index(rule)])
