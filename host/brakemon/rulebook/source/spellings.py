"""Lets a sheet be written with the headings and words of any of the three languages."""

import re
from dataclasses import replace

from brakemon.files.cells import Row, spelt
from brakemon.files.form import Form
from brakemon.rulebook.source.headings import COLUMNS, SHEETS, WORDS

_UNIT = re.compile(r"_(t|m|kmt|kmh)$")
_FALL = ("gradient", "faldtal", "fald", "fall", "stigning", "Gefälle", "Neigung", "Steigung")
_GRADIENT = (
    "promille",
    *(f"{word} {unit}" for word in _FALL for unit in ("", "promille", "per mille", "o/oo")),
)
_LINE = ("linje", "bane", "Linie")
_NOTE = ("notes", "remarks", "comment", "help", "kommentar", "hjælp", "Anmerkung", "Hilfe")
# What people write besides the headings that the manual gives.
_OTHER_HEADINGS: dict[str, dict[str, tuple[str, ...]]] = {
    "table": {
        "gradient": _GRADIENT,
        "percent": ("procent", "Prozent", "brake percent", "brake percentage", "percentage"),
    },
    "line": {
        "km": ("kilometer", "kilometre"),
        "station": ("Betriebsstelle", "Haltestelle"),
        "gradient": _GRADIENT,
        "line_kmh": ("line speed", "hastighed", "Geschwindigkeit"),
        "line": _LINE,
        "latitude": ("lat", "bredde", "Breite"),
        "longitude": ("lon", "længde", "Länge"),
    },
    "limits": {
        "from_km": ("from", "fra", "von"),
        "to_km": ("to", "til", "bis"),
        "kmh": ("speed", "max_kmh", "km/t"),
        "line": _LINE,
        "towards": ("direction", "retning", "nach"),
        "reason": ("grund", "Ursache"),
    },
    "fleet": {
        "class": ("klasse", "Gattung"),
        "weight_t": ("tare", "tara", "egenvægt", "Eigengewicht"),
        "max_kmh": ("største hastighed", "Geschwindigkeit"),
        "hand_brake_t": ("håndbremse", "skruebremse", "Handbremse"),
    },
    "holding": {"gradient": _GRADIENT, "percent": ("bremseprocent", "Bremshundertstel")},
}
_OTHER_SHEETS = {
    "railway": ("bane", "banen", "Eisenbahn"),
    "table": ("tabel", "Tabelle", "Tafel", "brake table"),
    "line": ("linje", "Linie"),
    "limits": ("hastighedsnedsættelser", "begrænsninger", "Beschränkungen", "restrictions"),
    "fleet": ("køretøjer", "Fuhrpark"),
    "holding": ("parkering", "Abstellen"),
}
SHEET_SPELLINGS = {role: (*names, *_OTHER_SHEETS.get(role, ())) for role, names in SHEETS.items()}


def translated(form: Form, role: str) -> Form:
    """The form as it is, for a role that is no sheet of a workbook."""
    if role not in COLUMNS:
        return form
    columns, others = dict(form.columns), {"note": _NOTE, **_OTHER_HEADINGS.get(role, {})}
    for column, names in COLUMNS[role].items():
        if column in columns:
            # A form adds the units itself. Without one, brake_t would be spelt like brake.
            stems = [_UNIT.sub("", heading) for heading in (names.da, names.de)]
            columns[column] = (*columns[column], *stems, *others.get(column, ()))
    return replace(form, columns=columns, helped=True)


def heading_form(role: str, *required: str) -> Form:
    """For a sheet that has just the columns of the manual."""
    return Form(dict.fromkeys(COLUMNS[role], ()), required)


def in_english(row: Row, role: str) -> None:
    """A word that is not known is left for its reader to refuse."""
    for column in row.cells.keys() & WORDS.keys() if role in COLUMNS else ():
        row.cells[column] = spelt(row.text(column), WORDS[column]) or row.text(column)
