"""The columns that a kind of file may have, and what a heading means."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from brakemon.errors import closest
from brakemon.files.cells import CONVERSIONS, UNITS, is_typo, key, words_of

_MISSPELT_CUTOFF = 0.8
# In English, Danish and German, as words_of spells them.
_TOPICS = {
    "brakes": r"brak|brems|\b(brk|brh|bw|bg|br)\b|isol|cut ?(out|off)|spaerr|sperr|(ud|fra|af)kobl"
    r"|geschalt|ausschalt|lever|veksel|wechsel|omstil|umstell|\bpiped?\b|\b(off|aus|percent)\b",
    "faults": r"fault|defe[ck]t|damag|broken|fail|inoperat|disabl|out of|unserv|cripple|fejl|skade"
    r"|i stykker|ude af|virker|mangel|maengel|schad|schaed|stoer(ung|t)|fehler|kaputt|ausser"
    r"|ausfall|\b(dead|doed|kalt|cold)\b|working|arbejd(end|er)|motor",
    "weight": r"weigh|vaegt|gewicht|\bmasse?\b|masse\b|tonn|\b(tar[ae]|wt|wgt|gew|vgt|laes)\b"
    r"|brutto|gross|netto|load(s|ed)?\b|last(et)?\b|\blast[gv]|laden\b|laesset|\bmax"
    r"|\b(t|tons?|kg|lbs?|kn|empty|tom|leer)\b",
    "speed": r"speed|veloc|hastig|\bfart|(maks|max|top)fart|geschw|tempo|\bv ?(max|zul)|slow"
    r"|langsam|\bkm ?[ht]\b|\b(mph|kph|hg)\b|restri|limit|begraens|skraenk|schraenk|\bmaks",
    "danger": r"danger|hazard|hazmat|farlig|\bfare|gefahr|gefaehr|explosi|eksplos|flammab|toxic"
    r"|\b(rid|adr|imdg|dg|un|unnr|unno|unnummer|unnumber)\b",
    "the vehicles' size or number": r"length|laengde|laenge\b|axle|aksl|aksel|achs|\bcount\b|antal"
    r"|anzahl|quantity|\b(qty|litra|class)\b",
}
# Everyday headings that happen to be spelt much like one of ours.
_EVERYDAY = ("country", "county", "land", "fra", "til", "von", "bis", "ende", "level", "stand")
UNIT_KEYS = tuple(key(spelling) for spellings in UNITS.values() for spelling in spellings)


class Heading(NamedTuple):
    column: str
    unit: str = ""  # where it is not the column's own
    loose: int = 0  # from 1, the higher the less sure


def topic_of(heading: str) -> str | None:
    """What a heading has a word on, of the things that a speed may depend on."""
    words = words_of(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200]))
    return next((topic for topic, stems in _TOPICS.items() if re.search(stems, words)), None)


@dataclass(frozen=True)
class Form:
    columns: Mapping[str, tuple[str, ...]]  # each with its other headings
    required: tuple[str, ...]
    series: str = ""  # a pattern for headings that are data, such as speeds; group 1 names it
    max_bytes: int = 8 * 2**20
    max_rows: int = 100_000
    # Headings that name a column only where no other heading in the file does; surest first.
    loose: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    labels: tuple[str, ...] = ()  # columns that no figure depends on
    converts: bool = False  # whether a heading may name kg, cm, mm or mph
    series_are: str = "a whole speed in km/h"
    helped: bool = False  # whether sentences above the header are help, and say nothing of the list

    def _units(self, column: str) -> dict[str, str]:
        """What may follow a column's heading, and the unit that it is converted from."""
        own = column.rpartition("_")[2]
        if own not in CONVERSIONS:
            return {}
        units = (own, *(CONVERSIONS[own] if self.converts else ()))
        return {
            word + key(spelling): "" if unit == own else unit
            for unit in units
            for spelling in UNITS[unit]
            for word in ("", "i", "in")
        }

    @cached_property
    def _plain(self) -> dict[str, Heading]:
        """Every heading's key, without a unit."""
        found = {}
        for column, others in self.columns.items():
            stem, _, unit = column.rpartition("_")
            for heading in (stem if stem and unit in CONVERSIONS else column, *others):
                found[key(heading)] = Heading(column)
        for column, others in self.loose.items():
            found |= {key(text): Heading(column, loose=rank) for rank, text in enumerate(others, 1)}
        return found | {key(column): Heading(column) for column in self.columns}

    @cached_property
    def _by_key(self) -> dict[str, Heading]:
        units = {column: self._units(column) for column in self.columns}
        found = {}
        for stem, heading in self._plain.items():
            for suffix, unit in units[heading.column].items():
                found[stem + suffix] = Heading(heading.column, unit)
        for column in self.columns:  # brake_t has the stem of brake
            stem = key(column.rpartition("_")[0])
            found |= {stem + end: Heading(column, unit) for end, unit in units[column].items()}
        return found | self._plain

    def known(self, text: str) -> Heading | None:
        """Most cells need no look at the many headings with units, which are slow to list."""
        if text in self.columns:
            return Heading(text)
        typed = key(text[:80])
        return self._by_key.get(typed) if typed.endswith(UNIT_KEYS) else self._plain.get(typed)

    def heading(self, text: str) -> Heading | None:
        in_series = self.series and re.fullmatch(self.series, text, re.IGNORECASE)
        return Heading(in_series[1].upper()) if in_series else self.known(text)

    def meant_by(self, text: str) -> str | None:
        """The column of which an unknown heading is a mere slip of the pen."""
        words = words_of(text[:80]).split()
        if any(len(word) == 1 and word not in "tm" for word in words):
            return None  # the letter of a brake position is no slip
        typed = key(text[:80])
        meant = {
            each.column
            for known, each in self._by_key.items()
            if not each.unit and is_typo(typed, known)
        }
        meant |= {name for name in self.columns if name.startswith(typed + "_")}
        return meant.pop() if len(meant) == 1 and typed not in _EVERYDAY else None

    def resembles(self, text: str) -> bool:
        """Whether an unknown heading may be an attempt at a column that matters."""
        typed = key(text[:80])
        known = [name for name, each in self._plain.items() if each.column not in self.labels]
        if len(typed) < 3 or typed in _EVERYDAY:
            return False
        shortened = any(each.startswith(typed) for each in known)
        return shortened or closest(typed, known, _MISSPELT_CUTOFF) is not None
