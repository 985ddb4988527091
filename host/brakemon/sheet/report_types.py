"""The shape of a report. These keys are the public JSON; a figure that does not apply is None."""

from typing import NotRequired, TypedDict

# "class" and "from" cannot be the names of attributes.
_Class = TypedDict("_Class", {"class": str | None})
_Ends = TypedDict("_Ends", {"from": str | None, "to": str | None})


class Measures(TypedDict):
    length_m: float | None
    weight_t: float | None
    brake_weight_t: float | None


class VehicleReport(Measures, _Class):
    position: int
    number: str | None
    kind: str
    working: bool
    brake: str
    axles: int | None
    max_kmh: int | None
    why: str


class TotalReport(Measures):
    vehicles: int


class TrainReport(Measures):
    hauled_t: float | None
    brake_mode: str
    brake_percent: int | None
    max_kmh: int | None
    stock_kmh: int | None
    vehicles: int | None
    axles: float | None  # as the rulebook counts them, in a train that is braked by axles
    braked_axles: float | None
    axle_count: int | None  # those on the rails
    number: str | None
    name: str | None  # of a stored train


class LimitReport(TypedDict):
    from_km: float
    to_km: float
    kmh: int
    reason: str | None
    temporary: NotRequired[bool]  # given only for one that is


class SectionReport(_Ends):
    line: str | None
    allowed_kmh: int | None
    reason: str
    provenance: str | None
    name: str
    text: str
    line_kmh: int | None
    table_kmh: int | None
    temporary_kmh: int | None
    required_percent: int | None
    required_axles: int | None
    source: str | None
    limits: list[LimitReport]


class HoldingReport(TypedDict):
    gradient: float  # the route's steepest, in per mille
    percent: int | None
    needed_t: float | None
    hand_brake_t: float  # of the vehicles below
    vehicles: list[int]  # the positions of those that hold the train, or else of all that have one
    suffices: bool
    text: str


class FindingReport(TypedDict):
    code: str
    severity: str
    text: str
    source: str


class AdviceReport(TypedDict):
    code: str
    text: str
    allowed_kmh: int | None
    missing_t: float | None


class UnitReport(TypedDict):
    """What a unit's display says."""

    allowed_kmh: int | None
    reason: str
    attempts: int
    section: int  # from 1
    text: str


class Report(TypedDict):
    format: int
    rulebook: str
    edition: str | None
    checksum: str
    title: str | None
    language: str | None  # of the texts. Without one they are English, and the page has Danish too
    historical: bool
    may_run: bool
    train: TrainReport
    sections: list[SectionReport]
    allowed_kmh: int | None
    holding: HoldingReport | None
    findings: list[FindingReport]
    advice: list[AdviceReport]
    vehicles: NotRequired[list[VehicleReport]]  # a paper sheet's totals give neither of these
    totals: NotRequired[dict[str, TotalReport]]  # of "traction", "hauled" and "train"
    unit: NotRequired[UnitReport]  # if the train was read from one
