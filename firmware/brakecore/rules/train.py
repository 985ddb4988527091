"""A train's totals and ceilings: all that the speed decision needs to know about it."""

from collections import namedtuple

from brakecore.rules.findings import Finding, severity
from brakecore.vocabulary import SYSTEMS

# How the train is run. passengers is None where nobody has said.
Running = namedtuple(
    "Running",
    (
        "movement",
        "passengers",
        "snow_clearing",
        "r_elsewhere",
        "declared",  # those of CONDITIONS that someone vouches for
        "gradient_letter",
        "multiple",  # the traction units are connected by control lines
        "max_kmh",  # set for the train as a whole
        "timetable_t",  # the load that its timetable is made for
    ),
)
ORDINARY = Running("train", None, False, False, (), None, False, None, None)

# A train that is braked by its axles, which count in halves.
Axles = namedtuple("Axles", ("halves", "braked_halves"))

# What the traction may haul where that is least, up to max_kmh if it depends on the speed.
# Each share is a class, how many of it, the load of one, its source, and whether by exception.
Allowance = namedtuple("Allowance", ("max_dt", "max_kmh", "shares"))
Share = namedtuple("Share", ("name", "units", "max_t", "source_ref", "by_exception"))


class Train:
    """None stands for a figure that is unknown or does not apply."""

    def __init__(self, findings_per_code: int) -> None:
        self.vehicles: int | None = None
        self.mode = "P"
        self.weight_dt: int | None = None
        self.hauled_dt: int | None = None
        self.length_dm: int | None = None
        self.brake_dt: int | None = None
        self.percent: int | None = None
        self.axles: Axles | None = None
        self.vehicle_kmh: int | None = None
        self.rule_kmh: int | None = None
        self.limiting_rule: Finding | None = None
        self.broken_rule: Finding | None = None
        self.no_table = False
        self.needs_no_table = False
        self.allowance: Allowance | None = None
        self.g_percent = 100  # how much of its brake weight a vehicle in G counts with
        self.system = ""  # air or vacuum
        self.piped = (1, 0)  # the first and last position that the train's pipe reaches
        self.direct_at: int | None = None  # if only one direct brake has a driver: its position
        self.is_led = False  # by working traction, so that the unit is known to be at its front
        self.stand_in = False
        self.findings: list[Finding] = []
        self._findings_per_code = findings_per_code
        self._counts: dict[str, int] = {}

    def note(self, code: str, detail: object = "", position: int = 0, source: int = 0) -> Finding:
        """Record a finding. Only the first few of a kind are kept, to bound a unit's memory."""
        finding = Finding(code, position, detail, source)
        count = self._counts.get(code, 0)
        if count < self._findings_per_code:
            self._counts[code] = count + 1
            self.findings.append(finding)
        if not count and self.broken_rule is None and severity(finding) == "error":
            self.broken_rule = finding
        return finding

    def limit_by_vehicle(self, speed_kmh: int | None) -> None:
        if speed_kmh is not None and (self.vehicle_kmh is None or speed_kmh < self.vehicle_kmh):
            self.vehicle_kmh = speed_kmh

    def limit_by_class(self, code: str, speed_kmh: int, source: int = 0) -> None:
        """A top speed that holds only in some trains, so a finding says why."""
        self.limit_by_vehicle(speed_kmh)
        self.note(code, speed_kmh, 0, source)

    def limit_by_rule(self, code: str, speed_kmh: int, source: int = 0) -> None:
        finding = self.note(code, speed_kmh, 0, source)
        if self.rule_kmh is None or speed_kmh < self.rule_kmh:
            self.rule_kmh = speed_kmh
            self.limiting_rule = finding

    def hauls_over(self, limit_t: int) -> bool:
        """Where the hauled load is unknown, the train's weight bounds it."""
        return (
            self.weighs_over(limit_t) if self.hauled_dt is None else self.hauled_dt > limit_t * 10
        )

    def weighs_over(self, limit_t: int) -> bool:
        """A paper sheet may leave the weight out, and is then told that it was not checked."""
        return self.weight_dt is not None and self.weight_dt > limit_t * 10

    def counts_brake(self, brake: str, position: int) -> bool:
        """Whether a brake that is cut in at this position helps to stop this train."""
        if brake in SYSTEMS:
            return SYSTEMS[brake] == self.system and self.piped[0] <= position <= self.piped[1]
        if brake == "direct":
            return self.direct_at in (None, position)
        return brake == self.mode

    def ceiling_kmh(self) -> int | None:
        """The top speed by vehicles and rules, before any table."""
        speeds = [kmh for kmh in (self.vehicle_kmh, self.rule_kmh) if kmh is not None]
        return min(speeds) if speeds else None

    def max_kmh(self) -> int | None:
        """The ceiling as it may be shown: a forbidden train has none."""
        return None if self.broken_rule else self.ceiling_kmh()
