"""The decision: a train's speed on one section, or none, always with the reason."""

from collections import namedtuple

from brakecore.image.reader import Image
from brakecore.image.records import TOO_STEEP, Band, Section
from brakecore.rules import findings
from brakecore.rules.train import Train
from brakecore.text import fold

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakecore.rules.findings import Words

# The part of a section that the train runs over, with any temporary limit (La) on it.
Leg = namedtuple("Leg", ("section", "origin", "destination", "temporary_kmh"))

# band is the table row that was used, or None where the mode has none that is long enough.
Decision = namedtuple("Decision", ("allowed_kmh", "reason", "band"))

# The reasons for a speed. The texts of those for none are looked up, as findings are.
REASONS = {
    "brakes": "the train's brakes",
    "line": "the line speed",
    "vehicle": "a vehicle's top speed",
    "rule": "a rule for this train",
    "table_end": "the end of the table",
    "temporary": "a temporary limit",
    "restriction": "a fixed restriction",
}


def whole_section(section: Section) -> Leg:
    return Leg(section, section.origin, section.destination, None)


def missing_leg(line: str, origin: str, destination: str, temporary_kmh: int | None = None) -> Leg:
    """A return over a stretch that the rulebook has in one direction only. Its line speed is 0."""
    section = Section(line, origin, destination, 0, 0, 0, 0, 0, 0, 0, 0, 0)
    return Leg(section, origin, destination, temporary_kmh)


def stations_on(image: Image, leg: Leg) -> list[str]:
    stations = image.stations(leg.section)
    keys = [fold(station) for station in stations]
    return stations[keys.index(fold(leg.origin)) : keys.index(fold(leg.destination)) + 1]


def axles_needed(half_axles: int, one_in: int) -> int:
    """The braked axles that a fraction asks for; any part of an axle counts as a whole."""
    return (half_axles + 2 * one_in - 1) // (2 * one_in)


def required(train: Train, cell: int) -> int:
    """What a cell asks of this train: a percentage, or a number of braked axles."""
    return axles_needed(train.axles.halves, cell) if train.axles else cell


def _meets(train: Train, cell: int) -> bool:
    if train.axles:
        return bool(train.axles.braked_halves // 2 >= required(train, cell))
    if train.percent is None:  # RØHJ 6 a: a light steam engine has no weight to be braked
        return train.weight_dt == 0
    return train.percent >= cell


def _band_for(bands: list[Band], length_dm: int | None) -> Band | None:
    """A band includes its upper end."""
    for band in bands:
        if band.max_length_dm is None:
            return band
        if length_dm is not None and length_dm <= band.max_length_dm:
            return band
    return None


def by_table(image: Image, train: Train, band: Band) -> tuple[int | None, str]:
    speed_kmh = None
    for column_kmh, cell in image.cells(band):
        if not _meets(train, cell):
            return speed_kmh, "brakes"
        speed_kmh = column_kmh
    return speed_kmh, "table_end"


def decide(image: Image, train: Train, leg: Leg) -> Decision:
    if train.broken_rule:
        return Decision(None, "forbidden", None)
    if leg.section.line_kmh == 0:
        return Decision(None, "no_section", None)
    if train.needs_no_table and train.rule_kmh and not train.no_table:
        return _under_ceilings(train, leg, Decision(train.rule_kmh, "rule", None))
    bands = [band for band in image.bands(leg.section) if band.mode == train.mode]
    if train.no_table or not bands:
        return Decision(None, "no_table", None)
    band = _band_for(bands, train.length_dm)
    if band is None:
        return Decision(None, "too_long", None)
    if band.provenance == "missing":
        return Decision(None, "too_steep" if band.slope_percent else "no_table", band)
    if band.provenance == "withheld":
        return Decision(None, "withheld", band)
    allowed_kmh, reason = by_table(image, train, band)
    if allowed_kmh is None:
        return Decision(None, "below_table" if band.cells_ref else "blank_row", band)
    slope = band.slope_percent
    if slope and (slope == TOO_STEEP or not _meets(train, slope)):
        return Decision(None, "uphill", band)
    return _under_ceilings(train, leg, Decision(allowed_kmh, reason, band))


def _under_ceilings(train: Train, leg: Leg, decision: Decision) -> Decision:
    """Of equal limits the last is named: more brake would not lift it."""
    allowed_kmh, reason, band = decision
    for ceiling_kmh, cause in (
        (leg.temporary_kmh, "temporary"),
        (train.rule_kmh, "rule"),
        (train.vehicle_kmh, "vehicle"),
        (leg.section.line_kmh, "line"),
    ):
        if ceiling_kmh is not None and ceiling_kmh <= allowed_kmh:
            allowed_kmh, reason = ceiling_kmh, cause
    return Decision(allowed_kmh, reason, band)


def rank(speed_kmh: int | None) -> int:
    """For comparing speeds: none is lower than any."""
    return 0 if speed_kmh is None else speed_kmh


def lowest(decisions: list[Decision]) -> int | None:
    """The lowest speed of them all; None if there are none, or if any has no speed."""
    speeds = [decision.allowed_kmh for decision in decisions]
    return min(speeds) if speeds and None not in speeds else None


def rests_on_stand_in(train: Train, decision: Decision) -> bool:
    return train.stand_in or (decision.band is not None and decision.band.provenance == "stand-in")


def cause(image: Image, train: Train, decision: Decision, words: "Words") -> str:
    """A decision's reason, with the rule or the missing table where there is one."""
    if train.broken_rule:
        return findings.wording(train.broken_rule, words)
    if decision.reason == "rule" and train.limiting_rule:
        return findings.wording(train.limiting_rule, words)
    if decision.reason == "no_table" and decision.band:
        return words.say("no table: {}").format(image.file.text(decision.band.source_ref))
    if decision.reason == "no_table" and not train.no_table:
        return words.say("no table for {} trains").format(words.say(train.mode))
    if decision.reason == "uphill" and decision.band.slope_percent == TOO_STEEP:
        return words.of_code("why_steep_rise")
    return reason_text(decision.reason, words)


def reason_text(reason: str, words: "Words") -> str:
    return words.say(REASONS[reason]) if reason in REASONS else words.of_code("why_" + reason)
