"""The image's bytes, declared with construct. docs/image.md describes them."""

from binascii import crc32
from typing import Any

from construct import (
    Array,
    Checksum,
    Const,
    Enum,
    FixedSized,
    Flag,
    GreedyBytes,
    GreedyRange,
    If,
    Int8ul,
    Int16sl,
    Int16ul,
    Int32sl,
    Int32ul,
    OneOf,
    RawCopy,
    Struct,
    Switch,
    Terminated,
    this,
)

from brakecore.image.file import FORMAT, MAGIC
from brakecore.image.records import Part, VehicleClass
from brakecore.vocabulary import CONDITIONS, KINDS, MODES, PROVENANCES


def _word(words: tuple[str, ...]) -> Enum:
    return Enum(Int8ul, **{word: index for index, word in enumerate(words)})


def _since_format_2(field: Any) -> Any:
    """Whoever builds or parses a record passes the image's format."""
    return If(this._params.format >= 2, field)


Ref = Int16ul
_FIRST_OF_FORMAT_2 = VehicleClass._fields.index("cars")
_FIRST_OF_HERITAGE = VehicleClass._fields.index("brake_vacuum_dt")
HERITAGE_FIGURES = VehicleClass._fields[_FIRST_OF_HERITAGE:]

# The records of the pool. Each is stored behind one byte that gives its length.
NUMBERS = Struct(
    "width" / Int8ul,
    "figures"
    / Switch(
        this.width, {1: GreedyRange(Int8ul), 2: GreedyRange(Int16ul), 4: GreedyRange(Int32ul)}
    ),
)
BAND = Struct(
    "mode" / _word(MODES),
    "provenance" / _word(PROVENANCES),
    "max_length_dm" / Int16ul,
    "speeds" / Ref,
    "cells" / Ref,
    "source" / Ref,
)
CLASS_FIGURES = Struct(
    "kind" / _word(KINDS),
    "provenance" / _word(PROVENANCES),
    "no_table" / Flag,
    *(field / Int16ul for field in VehicleClass._fields[3:_FIRST_OF_FORMAT_2]),
    *(
        field / _since_format_2(Int16ul)
        for field in VehicleClass._fields[_FIRST_OF_FORMAT_2:_FIRST_OF_HERITAGE]
    ),
    *(field / If(this._params.heritage, Int16ul) for field in HERITAGE_FIGURES),
)
PART = Struct("name" / Ref, *(field / Int16ul for field in Part._fields[1:]))
WEIGHT_BEHIND = Struct(
    "first" / Int32ul,
    "last" / Int32ul,
    "max_dt" / Int16ul,
    "nearest_station" / Flag,
    "rescue_exempt" / Flag,
    "source" / Ref,
    "rescued_dt" / _since_format_2(Int16ul),
)
HAULAGE_EXCEPTION = Struct(
    "name" / Ref,
    "first" / Int8ul,
    "last" / Int8ul,
    "max_t" / Int16ul,
    "condition" / _word(("none", *CONDITIONS)),
    "source" / Ref,
)
TRACK_RULE = Struct("first" / Int8ul, "last" / Int8ul, "stations" / Ref, "source" / Ref)
LENGTH_LIMIT = Struct("mode" / _word(MODES), "max_dm" / Int16ul, "max_kmh" / Int16ul)
PLACE = Struct(
    "from_m" / Int32sl,
    "to_m" / Int32sl,
    "fall_tenths" / Int16ul,
    "rise_tenths" / Int16ul,
    "limits" / Ref,
    "profile" / Ref,
    "track" / Ref,
)
# Tables of these are stored bare, so that the unit can search them in place.
TRACK_POINT = Struct("at_m" / Int32sl, "latitude" / Int32sl, "longitude" / Int32sl)
TRACK_STEP = Struct(
    "from_m" / Int32sl, "up_kmh" / Int16ul, "down_kmh" / Int16ul, "tenths" / Int16sl
)
# Lists of these may be long, so they are stored as a list of references to their pieces.
FIXED_LIMIT = Struct("from_m" / Int32sl, "to_m" / Int32sl, "kmh" / Int16ul, "reason" / Ref)
PROFILE_POINT = Struct("from_m" / Int32sl, "tenths" / Int16sl)
HOLDING_ROW = Struct("tenths" / Int16ul, "percent" / Int16ul)
STORED_TRAIN = Struct("name" / Ref, "vehicles" / Ref)
STORED_VEHICLES = Struct("alike" / Int8ul, "fields" / Ref)

ENVELOPE = Struct(
    "magic" / Const(MAGIC),
    "format" / OneOf(Int16ul, range(1, FORMAT + 1)),
    "length" / Int32ul,
    "pool_at" / Int32ul,
    "shift" / Int8ul,
)
_SECTION = Struct(
    "line" / Ref,
    "origin" / Ref,
    "destination" / Ref,
    "line_kmh" / Int16ul,
    "bands" / Ref,
    "inside" / Ref,
    "remark" / Ref,
    "extras" / _since_format_2(Ref),
)
_CLASS = Struct("name" / Ref, "series" / Ref, "figures" / Ref)
CONTENTS = Struct(
    "name" / Ref,
    "edition" / Ref,
    "rules" / Ref,
    "rule_sources" / Ref,
    "length_limits" / Ref,
    "section_count" / Int16ul,
    "row_count" / Int16ul,
    "class_count" / Int16ul,
    "sections" / Array(this.row_count, _SECTION),
    "section_slots" / Array(2 * this.row_count + 1, Int16ul),
    "classes" / Array(this.class_count, _CLASS),
    "class_slots" / Array(2 * this.class_count + 1, Int16ul),
)
CHECKSUM_BYTES = Int32ul.sizeof()

_BODY = Struct(
    "envelope" / ENVELOPE,
    "contents" / CONTENTS,
    "pool" / FixedSized(this.envelope.length - this.envelope.pool_at - CHECKSUM_BYTES, GreedyBytes),
)
IMAGE = Struct(
    "body" / RawCopy(_BODY),
    "checksum" / Checksum(Int32ul, crc32, this.body.data),
    Terminated,
)
