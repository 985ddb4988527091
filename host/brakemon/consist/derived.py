"""Columns that only say something about other columns: type, gross weight, an isolated brake."""

import re
from decimal import Decimal

from brakecore.rules.catalogue import Catalogue
from brakemon.consist.words import ISOLATED, NO_LOAD, WORD_COLUMNS
from brakemon.files.cells import Row, key, spelt

_ROUNDING_T = 1  # a gross weight is often given in whole tonnes
_UN_NUMBER = re.compile(r"UN ?[0-9]{4}\b.*|[0-9]{4}", re.IGNORECASE)


def _type(catalogue: Catalogue, row: Row) -> None:
    """A kind, a class, or for a vehicle with figures of its own a mere name."""
    text = row.text("type")
    if not text or row.text("class"):
        return
    if catalogue.image.class_entries(text):
        row.cells["class"] = text
    elif spelt(text, WORD_COLUMNS["kind"]):
        row.cells["kind"] = row.text("kind") or text
    elif not row.text("tare_t"):
        row.cells["class"] = text


def _gross(row: Row) -> None:
    gross = row.decimal("gross_t", "t")
    if gross is None:
        return
    tare, load = row.decimal("tare_t", "t"), row.decimal("load_t", "t")
    if tare is None:
        if not row.text("class"):
            return  # the tare is reported as missing
        row.put("tare_t", max(gross - (load or 0), Decimal(0)))
    elif load is None and gross >= tare:
        row.put("load_t", gross - tare)
    elif abs(gross - tare - (load or 0)) >= _ROUNDING_T:
        row.error("gross_t", f"{gross:f} t is not tare and load, which make {tare + (load or 0):f}")


def _p_figure(row: Row) -> None:
    """For a vehicle set to P, its P figure is its brake weight."""
    if spelt(row.text("brake"), WORD_COLUMNS["brake"]) != "P":
        return
    figure, p_figure = row.decimal("brake_t", "t"), row.decimal("brake_p_t", "t")
    if p_figure is None:
        return
    if not row.text("brake_t"):
        row.put("brake_t", p_figure)
    elif figure and figure > p_figure:
        row.error("brake_t", "the brake is set to P, but this is above its P brake weight")


def derive(catalogue: Catalogue, row: Row) -> None:
    if key(row.text("load_t")) in NO_LOAD:
        row.cells["load_t"] = "0"
    if _UN_NUMBER.fullmatch(row.text("dangerous_goods")):
        row.cells["dangerous_goods"] = "yes"
    if row.word("isolated", ISOLATED) == "yes":
        row.cells["brake"] = "off"
    _type(catalogue, row)
    _gross(row)
    _p_figure(row)
