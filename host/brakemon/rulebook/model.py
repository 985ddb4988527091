"""A rulebook as its source files state it."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from brakecore.image.records import LengthLimit
from brakecore.rules.vehicle import Vehicle
from brakecore.text import fold
from brakemon.files.cells import Row
from brakemon.files.sheets import Sheet

SectionKey = tuple[str, bytes, bytes]
Hop = tuple[str, bytes, bytes]  # a line and two neighbouring stations, in the direction of travel

UNREACHABLE_PERCENT = 1000  # more than any table asks, and than any train counts with


class Evidence(NamedTuple):
    provenance: str
    source: str  # document and section
    note: str
    where: str  # file and row


class FixedLimit(NamedTuple):
    """A restriction from where a train meets it to its end. It may reach beyond the section."""

    from_m: int
    to_m: int
    kmh: int
    reason: str


class TrackPoint(NamedTuple):
    """A line's metre, and where that is in millionths of a degree."""

    at_m: int
    latitude: int
    longitude: int


class TiedRow(NamedTuple):
    """A row of the role line that says where its metre is, in degrees."""

    row: Row
    at_m: int
    latitude: float
    longitude: float


class EndRow(NamedTuple):
    """A line's first or last station."""

    row: Row
    at_m: int


@dataclass(frozen=True)
class SourceSection:
    line: str
    origin: str
    destination: str
    line_kmh: int
    remark: str = ""
    gradient: int | None = None
    table: str = ""
    braking_distance_m: int | None = None  # where it is not the whole rulebook's
    # The rest is known only where the line is given by kilometre. Gradients are in 0.1 per mille.
    from_m: int | None = None
    to_m: int | None = None  # below from_m on the way back
    fall_tenths: int | None = None  # the steepest in the direction of travel; 0 for none
    rise_tenths: int | None = None
    limits: tuple[FixedLimit, ...] = ()
    profile: tuple[tuple[int, int], ...] = ()  # from this metre on, this gradient; uphill positive

    @property
    def key(self) -> SectionKey:
        return section_key(self.line, self.origin, self.destination)


@dataclass(frozen=True)
class TableRow:
    mode: str
    max_length_dm: int | None
    cells: tuple[tuple[int, int], ...]  # speed, and percentage or the n of 1/n braked axles
    evidence: Evidence
    min_length_dm: int | None = None
    uphill_percent: int | None = None  # what the section's rise asks besides, under uphill.kmh


class TableChoice(NamedTuple):
    """Which gradient table a train uses on lines of one kind (DSB 3.4)."""

    line_table: str
    mode: str
    max_length_dm: int
    table: str
    stand_in: str


class SourceClass(NamedTuple):
    name: str
    numbers: tuple[int, int] | None
    kind: str
    figures: dict[str, int | None]  # named as in the image's VehicleClass
    no_table: bool
    remark: str
    evidence: Evidence


class SourcePart(NamedTuple):
    name: str
    figures: dict[str, int | None]


class SourceBehind(NamedTuple):
    numbers: tuple[int, int] | None
    max_dt: int | None
    nearest_station: bool
    rescue_exempt: bool
    rescued_dt: int | None  # what may follow it behind a rescue locomotive
    evidence: Evidence


class HaulageRow(NamedTuple):
    motors: int | None
    max_kmh: Decimal | None
    max_t: dict[str, int]  # by gradient letter
    source: str


class HaulageException(NamedTuple):
    name: str
    hops: frozenset[Hop]
    max_t: int
    condition: str | None
    source: str


class TrackRule(NamedTuple):
    """A train whose route passes any of these stations keeps off these hops (DSB 6)."""

    hops: frozenset[Hop]
    stations: tuple[str, ...]
    source: str


class TimetableRow(NamedTuple):
    categories: tuple[str, ...]
    loads_t: tuple[int, ...]
    source: str


class LoadRow(NamedTuple):
    category: str
    max_t: int
    max_axles: int | None
    special_t: int | None
    special_between: tuple[str, str] | None
    source: str


@dataclass
class Haulage:
    """Each dictionary is keyed by the folded name of a class."""

    rows: dict[bytes, list[HaulageRow]] = field(default_factory=dict)
    exceptions: dict[bytes, list[HaulageException]] = field(default_factory=dict)
    timetable: dict[bytes, list[TimetableRow]] = field(default_factory=dict)
    loads: dict[bytes, list[LoadRow]] = field(default_factory=dict)
    unconnected_loss_percent: int = 0
    set_class: str = ""
    set_motors: dict[bytes, int] = field(default_factory=dict)
    max_sets: int = 0

    @property
    def letters(self) -> str:
        rows = [row for rows in self.rows.values() for row in rows]
        return "".join(sorted({letter for row in rows for letter in row.max_t}))


@dataclass
class Rulebook:
    name: str
    edition: str = ""
    title: str = ""
    lacks: list[str] = field(default_factory=list)
    format: int = 1  # of its folder
    language: str = ""  # en, da or de; empty for a sheet in Danish and English
    historical: bool = False
    braking_distance_m: int | None = None
    track: str = ""  # the name of its file
    track_is_recorded: bool = False  # a ride, as opposed to a map's line
    ties: dict[str, list[TiedRow]] = field(default_factory=dict, compare=False)  # by line
    ends: dict[str, tuple[EndRow, EndRow]] = field(default_factory=dict, compare=False)
    tied_lengths_m: dict[str, list[int]] = field(default_factory=dict)  # from each tie to the next
    geometry: dict[str, list[TrackPoint]] = field(default_factory=dict)  # by line, and rising
    unthinned: dict[str, list[TrackPoint]] = field(default_factory=dict)  # for verify
    rules: dict[str, int] = field(default_factory=dict)  # named as in the image's Rules
    rule_sources: dict[str, str] = field(default_factory=dict)
    length_limits: list[LengthLimit] = field(default_factory=list)
    sections: dict[SectionKey, SourceSection] = field(default_factory=dict)
    junctions: dict[str, list[list[str]]] = field(default_factory=dict)  # by line
    rows: dict[SectionKey, list[TableRow]] = field(default_factory=dict)
    gradient_rows: dict[tuple[str, int, str], TableRow] = field(default_factory=dict)
    gradients: set[Decimal] = field(default_factory=set)  # the line's, as written but unsigned
    # By the fall that each is for, in 0.1 per mille; None for any.
    profile_rows: list[tuple[int | None, TableRow]] = field(default_factory=list)
    choices: list[TableChoice] = field(default_factory=list)
    axle_rows: list[TableRow] = field(default_factory=list)
    missing: dict[str, str] = field(default_factory=dict)  # by mode: the table to name
    stand_in_modes: dict[str, str] = field(default_factory=dict)
    classes: dict[bytes, list[SourceClass]] = field(default_factory=dict)
    parts: dict[bytes, list[SourcePart]] = field(default_factory=dict)
    behind: dict[bytes, list[SourceBehind]] = field(default_factory=dict)
    tracks: list[TrackRule] = field(default_factory=list)
    haulage: Haulage = field(default_factory=Haulage)
    holding: list[tuple[int, int]] = field(default_factory=list)  # 0.1 per mille, percent; rising
    trains: dict[str, list[Vehicle]] = field(default_factory=dict)
    # Each with its place. They become trains once there is an image of the fleet to read them by.
    train_sheets: list[tuple[str, Sheet]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def section_key(line: str, origin: str, destination: str) -> SectionKey:
    return line, fold(origin), fold(destination)
