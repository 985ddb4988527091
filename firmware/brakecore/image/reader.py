"""A rulebook, read in place from its image."""

import struct
from binascii import crc32

from brakecore.errors import ImageError
from brakecore.image.file import ENVELOPE_BYTES, ImageFile
from brakecore.image.records import (
    FORMAT_1_RULE_NAMES,
    FORMAT_1_RULES,
    RAILWAY_COUNT,
    RULE_COUNT,
    RULE_NAMES,
    Band,
    HaulageException,
    HaulageRow,
    LengthLimit,
    Part,
    Railway,
    Rules,
    Section,
    VehicleClass,
    WeightBehind,
)
from brakecore.text import fold, fold_bytes
from brakecore.vocabulary import CONDITIONS, KINDS, MODES, PIPES, PROVENANCES, ROUNDINGS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any, BinaryIO

ABSENT = 0xFFFF
_CONTENTS = "<8H"
_SECTIONS_AT = ENVELOPE_BYTES + 16
_CLASS, _CLASS_BYTES = "<3H", 6
_BAND = "<2B4H"
_PART = "<5H"
_EXCEPTION = "<H2BHBH"
_LENGTH_LIMIT = "<B2H"

# By format: a record's layout, and what stands in for the fields that the format lacks.
_SECTION = {1: ("<7H", (0,)), 2: ("<8H", ())}
_BEHIND = {1: ("<2IH2BH", (ABSENT,)), 2: ("<2IH2B2H", ())}
# The same by a record's length: format 1, then format 2 without and with the heritage figures.
_FIGURES = {
    35: ("<3B16H", (ABSENT,) * 4 + (0,) + (ABSENT,) * 4),
    45: ("<3B21H", (ABSENT,) * 4),
    53: ("<3B25H", ()),
}
_NO_EXTRAS = (0, 0, 0, 0)


def slot_count(entries: int) -> int:
    """The size of a hash index. It is never more than half full, so a search ends soon."""
    return 2 * entries + 1


def first_slot(key: bytes, entries: int) -> int:
    slot: int = crc32(key) % slot_count(entries)
    return slot


def section_key(origin: str, destination: str) -> bytes:
    return fold(origin) + b"|" + fold(destination)


def _word(words: tuple[str, ...], index: int) -> str:
    if index >= len(words):
        raise ImageError("the image is damaged: it holds an unknown code")
    return words[index]


def _given(figures: tuple[int, ...]) -> "list[Any]":
    return [None if figure == ABSENT else figure for figure in figures]


class Image:
    def __init__(self, stream: "BinaryIO") -> None:
        self.file = file = ImageFile(stream)
        (
            name_ref,
            edition_ref,
            rules_ref,
            self._sources_ref,
            self._lengths_ref,
            self.section_count,
            self._row_count,
            self.class_count,
        ) = file.unpack(_CONTENTS, ENVELOPE_BYTES)
        self.name = file.text(name_ref)
        self.edition = file.text(edition_ref)
        self.checksum = f"{file.checksum:08X}"
        self.rules = Rules(*self._complete(rules_ref, FORMAT_1_RULES, RULE_COUNT, "rules"))
        railway = Railway(*self._complete(self.rules.railway_ref, 0, RAILWAY_COUNT, "titles"))
        self.railway = railway
        self.title = file.text(railway.title_ref)
        self.language = file.text(railway.language_ref)
        self.historical = bool(railway.historical)
        self.letters = file.text(self.rules.haulage_letters_ref)
        self._numbered_limits: list[tuple[str, WeightBehind]] | None = None
        self._section_bytes = struct.calcsize(_SECTION[file.format][0])
        self.rounding = _word(ROUNDINGS, self.rules.weights_rounding)
        self._section_slots_at = _SECTIONS_AT + self._row_count * self._section_bytes
        self._classes_at = self._section_slots_at + 2 * slot_count(self._row_count)
        self._class_slots_at = self._classes_at + self.class_count * _CLASS_BYTES

    def _complete(self, ref: int, in_format_1: int, count: int, what: str) -> tuple[int, ...]:
        """A list of figures, with 0 for those that came after the image's format."""
        figures = self.file.numbers(ref)
        if len(figures) != (in_format_1 if self.file.format == 1 else count):
            raise ImageError(f"the image is damaged: its {what} are incomplete")
        return figures + (0,) * (count - len(figures))

    def _candidates(self, slots_at: int, entries: int, key: bytes) -> "Iterator[int]":
        """The entries that may have this key, in the order in which they were stored."""
        first = first_slot(key, entries)
        slots = slot_count(entries)
        for step in range(slots):
            entry = self.file.unpack("<H", slots_at + 2 * ((first + step) % slots))[0]
            if not entry:
                return
            yield entry - 1

    def section(self, index: int) -> Section:
        text = self.file.text
        layout, lacking = _SECTION[self.file.format]
        line, origin, destination, line_kmh, *refs = (
            self.file.unpack(layout, _SECTIONS_AT + index * self._section_bytes) + lacking
        )
        extras = self.file.numbers(refs.pop()) or _NO_EXTRAS
        if len(extras) != len(_NO_EXTRAS):
            raise ImageError("the image is damaged: a section is malformed")
        refs += extras + (index,)
        return Section(text(line), text(origin), text(destination), line_kmh or None, *refs)

    def gradient_rows(self) -> list[Section]:
        """The rows of gradient tables. They follow the sections, and have no line speed."""
        return [self.section(index) for index in range(self.section_count, self._row_count)]

    def sections_between(self, origin: str, destination: str) -> list[Section]:
        """The sections with these two ends, one for each line that has such a section."""
        key = section_key(origin, destination)
        found = []
        for index in self._candidates(self._section_slots_at, self._row_count, key):
            if index < self.section_count and self._has_ends(index, key):
                found.append(self.section(index))
        return found

    def _has_ends(self, index: int, key: bytes) -> bool:
        _, origin, destination = self.file.unpack("<3H", _SECTIONS_AT + index * self._section_bytes)
        start = fold_bytes(self.file.record(origin)) + b"|"
        return key.startswith(start) and key == start + fold_bytes(self.file.record(destination))

    def stations(self, section: Section) -> list[str]:
        """A section's ends and the stations between them, in the direction of travel."""
        inside = [self.file.text(ref) for ref in self.file.numbers(section.inside_ref)]
        return [section.origin] + inside + [section.destination]

    def bands(self, section: Section) -> list[Band]:
        """A section's table rows. Those of one mode come shortest train first."""
        rows = self.file.rows(section.bands_ref, _BAND)
        slopes = self.file.numbers(section.slopes_ref) or (0,) * len(rows)
        if len(slopes) != len(rows):
            raise ImageError("the image is damaged: a row does not match its gradient")
        return [
            Band(
                _word(MODES, mode),
                _word(PROVENANCES, provenance),
                length or None,
                speeds,
                cells,
                source,
                slope,
            )
            for (mode, provenance, length, speeds, cells, source), slope in zip(rows, slopes)
        ]

    def cells(self, band: Band) -> list[tuple[int, int]]:
        """A row as pairs of speed and requirement, slowest first."""
        speeds = self.file.numbers(band.speeds_ref)
        cells = self.file.numbers(band.cells_ref)
        if len(speeds) != len(cells) or 0 in cells:
            raise ImageError("the image is damaged: a row does not match its columns")
        return list(zip(speeds, cells))

    def class_entry(self, index: int) -> tuple[str, tuple[int, ...], VehicleClass]:
        """A name, the first and last number of a series (or nothing), and its figures."""
        name, series, ref = self.file.unpack(_CLASS, self._classes_at + index * _CLASS_BYTES)
        data = self.file.record(ref)
        numbers = self.file.numbers(series)
        if len(data) not in _FIGURES or len(numbers) not in (0, 2):
            raise ImageError("the image is damaged: a vehicle class is malformed")
        layout, lacking = _FIGURES[len(data)]
        row = struct.unpack(layout, data) + lacking
        kind, provenance, no_table = row[:3]
        words: list[Any] = [_word(KINDS, kind), _word(PROVENANCES, provenance), no_table]
        fields: list[Any] = (
            words
            + _given(row[3:15])
            + list(row[15:19])
            + _given(row[19:23])
            + [row[23]]
            + _given(row[24:])
        )
        if row[27] != ABSENT:
            _word(PIPES, row[27])
        return self.file.text(name), numbers, VehicleClass(*fields)

    def class_entries(self, name: str) -> list[tuple[str, tuple[int, ...], VehicleClass]]:
        """A class's entries: first the least favourable figures, then any numbered series."""
        key = fold(name)
        found = []
        for index in self._candidates(self._class_slots_at, self.class_count, key):
            name_ref = self.file.unpack("<H", self._classes_at + index * _CLASS_BYTES)[0]
            if fold_bytes(self.file.record(name_ref)) == key:
                found.append(self.class_entry(index))
        return found

    def parts(self, spec: VehicleClass) -> list[Part]:
        rows = self.file.rows(spec.parts_ref, _PART)
        return [Part(self.file.text(row[0]), *_given(row[1:])) for row in rows]

    def weights_behind(self, spec: VehicleClass) -> list[WeightBehind]:
        layout, lacking = _BEHIND[self.file.format]
        return [
            WeightBehind(*(list(row[:2]) + _given(row[2:] + lacking)))
            for row in self.file.rows(spec.behind_ref, layout)
        ]

    def numbered_limits(self) -> list[tuple[str, WeightBehind]]:
        """Every class's limits on the weight behind it, with its kind. Read once."""
        if self._numbered_limits is None:
            specs = (self.class_entry(index)[2] for index in range(self.class_count))
            self._numbered_limits = [
                (spec.kind, limit) for spec in specs for limit in self.weights_behind(spec)
            ]
        return self._numbered_limits

    def haulage_rows(self, spec: VehicleClass) -> list[HaulageRow]:
        rows = [self.file.numbers(ref) for ref in self.file.numbers(spec.haulage_ref)]
        if any(len(row) != 3 + len(self.letters) or not self.letters for row in rows):
            raise ImageError("the image is damaged: a haulage row does not match its letters")
        return [HaulageRow(row[0], row[1], row[2] or None, row[3:]) for row in rows]

    def haulage_exceptions(self, section: Section) -> list[HaulageException]:
        return [
            HaulageException(
                self.file.text(name),
                first,
                last,
                max_t,
                _word(CONDITIONS, condition - 1) if condition else None,
                source,
            )
            for name, first, last, max_t, condition, source in self.file.rows(
                section.exceptions_ref, _EXCEPTION
            )
        ]

    def length_limits(self) -> list[LengthLimit]:
        """Shortest train first."""
        return [
            LengthLimit(_word(MODES, mode), max_dm, max_kmh or None)
            for mode, max_dm, max_kmh in self.file.rows(self._lengths_ref, _LENGTH_LIMIT)
        ]

    def rule_source(self, rule: str) -> str:
        refs = self._complete(self._sources_ref, FORMAT_1_RULE_NAMES, len(RULE_NAMES), "sources")
        return self.file.text(refs[RULE_NAMES.index(rule)])
