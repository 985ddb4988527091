"""DSB's rules for whole trains, and its tables' edges."""

from tests.core.cases.terms import (
    MY,
    behind,
    dsb,
    dsb85,
    hillerod,
)
from tests.support import GOODS, INTERCITY, car, wagon

# R and P trains, and wagons in G: Hillerød 1.3.11.2.4 and 1.3.11.2.5, borrowed
dsb(
    "one third in P",
    car("ME", "R") + car("Bn", "R", 3) + car("Bn", "P", 2),
    brake_mode="R",
    brake_weight_t=336.0,
)
dsb(
    "over one third in P",
    car("ME", "R") + car("Bn", "R", 2) + car("Bn", "P", 2),
    brake_mode="P",
    brake_weight_t=205.0,
    findings=["too_many_p=3"],
)
dsb(
    "a set is two vehicles",
    car("MR-togsæt", "R") + car("B", "P"),
    "Nyborg > Fredericia",
    brake_mode="R",
    vehicles=3,
    allowed_kmh=120,
)
dsb("a set with two in P", car("MR-togsæt", "R") + car("B", "P", 2), brake_mode="P")
dsb(
    "a cut-out vehicle is not among the P-braked",
    car("ME", "R") + car("Bn", "off", 3) + car("Bn", "P", 2),
    brake_mode="R",
)
dsb(
    "with no P figure the R figure counts",
    MY + car("Bfm", "R"),
    brake_mode="P",
    brake_weight_t=151.0,
)
dsb("a P figure from the row", MY + wagon("R", brake_t=30, brake_p_t=22.09), brake_weight_t=104.0)
dsb(
    "WLABm's withheld P figure counts nothing",
    MY + car("WLABm", "R"),
    brake_weight_t=82.0,
    findings=["p_withheld@2", "too_many_p=3"],
)
dsb("WLABm in an R train", car("MY", "R") + car("WLABm", "R"), brake_weight_t=198.0)
dsb(
    "one G vehicle makes a P train",
    car("ME", "R") + car("Bn", "R", 8) + wagon("G"),
    brake_mode="P",
    brake_weight_t=345.0,
    max_kmh=90,
)
dsb(
    "10 % in G",
    MY + wagon(count=9) + wagon("G"),
    "Roskilde > Kalundborg",
    max_kmh=90,
    allowed_kmh=90,
    reason="rule",
    findings=["g_wagons=90"],
)
dsb(
    "over 10 % in G",
    MY + wagon(count=9) + wagon("G", brake_t=20.1),
    "Roskilde > Kalundborg",
    max_kmh=None,
    allowed_kmh=None,
    reason="forbidden",
    findings=["g_wagons=90", "g_share=10"],
)
dsb("just over 10 % in G", MY + wagon(count=8) + wagon(brake_t=19.9) + wagon("G"), max_kmh=None)
dsb("the G share is of the P figures", MY + car("Bn", "R", 5) + wagon("G"), max_kmh=None)
dsb(
    "traction in G is no G wagon", car("MY", "G", brake_t=60) + wagon(), brake_mode="P", max_kmh=120
)
dsb(
    "no brakes at all",
    wagon("off"),
    "Roskilde > Kalundborg",
    brake_mode="P",
    brake_percent=0,
    reason="below_table",
    findings=["no_traction"],
)

# Dead locomotives, DSB 2.5.5
dsb("dead in P", MY + car("MZ", "P", working="no"), max_kmh=110, findings=["light_engine=110"])
dsb(
    "dead in R",
    MY + car("MZ", "R", working="no") + wagon(),
    max_kmh=None,
    findings=["dead_not_in_p@2", "too_many_p=3"],
)
dsb("dead and cut out", MY + car("MZ", "off", working="no") + wagon(), max_kmh=None)
hillerod("dead in R is DSB's rule only", MY + car("MZ", "R", working="no") + wagon(), max_kmh=120)

# Vehicle speeds, DSB 5
for litra, speed in {
    "EA": 140,
    "ME": 140,
    "MV": 120,
    "MX": 120,
    "MY": 120,
    "MZ": 120,
    "MT": 90,
    "MH": 60,
    "ML": 80,
}.items():
    dsb(f"{litra} with a coach", car(litra, "P") + car("Bn", "P"), max_kmh=speed, findings=[])
dsb(
    "Köf with a coach",
    car("Köf", "P") + car("Bn", "P"),
    gradient_letter="M",
    max_kmh=45,
    findings=[],
)
dsb(
    "light engine",
    car("EA", "R"),
    "Nyborg > Fredericia",
    max_kmh=110,
    allowed_kmh=110,
    reason="vehicle",
)
dsb("MH with its rods on", MY + car("MH", "P", working="no") + wagon(), max_kmh=60, findings=[])
dsb("MH with its rods off", MY + car("MH", "P", working="no", drive_off="yes"), max_kmh=35)
dsb(
    "rods off and a lower label",
    MY + car("MH", "P", working="no", drive_off="yes", max_kmh=30),
    max_kmh=30,
)
dsb(
    "Ardelt with its rods off",
    MY + car("Ardelt", "off", working="no", drive_off="yes") + wagon(),
    max_kmh=35,
    findings=[],
)
dsb(
    "Köf with its chains on",
    MY + car("Köf", "P", 2, working="no") + wagon(),
    broken="needs_short_haul@2",
)
dsb(
    "Köf with its chains on, for 10 km",
    MY + car("Köf", "P", working="no") + wagon(),
    declared=("short_haul",),
    max_kmh=45,
    findings=["drive_on@2"],
)
dsb(
    "Köf with its chains off",
    MY + car("Koef", "P", working="no", drive_off="yes") + wagon(),
    max_kmh=60,
    findings=[],
)
dsb(
    "MA with one driver",
    car("MA", "R") + car("AM", "R") + car("MA", "R"),
    "Nyborg > Fredericia",
    allowed_kmh=120,
    reason="rule",
    findings=["one_driver=120"],
)
dsb(
    "MA with two drivers",
    car("MA", "R") + car("AM", "R") + car("MA", "R"),
    declared=("two_drivers",),
    max_kmh=140,
    brake_weight_t=189.0,
    codes=[],
)
dsb(
    "MA behind a rescue locomotive",
    car("ME", "R") + car("MA", "R", working="no") + car("BS", "R"),
    max_kmh=100,
    codes=["hauled_set", "one_driver"],
)
dsb(
    "MR",
    car("MR", "R") + car("MRD", "R"),
    "Nyborg > Fredericia",
    weight_t=82.0,
    brake_percent=119,
    allowed_kmh=120,
    reason="vehicle",
    findings=[],
)


# Weight behind certain vehicles, DSB 4
SERVICE = {"length_m": 10, "tare_t": 20, "brake_t": 20, "max_kmh": 80}
for edition, litra, number, max_t in (
    (dsb, "Ardelt", 101, 470),
    (dsb, "Ardelt", 112, 470),
    (dsb, "Ardelt", 113, 470),
    (dsb85, "Ardelt", 113, 770),
    (dsb, "Ardelt", 114, 770),
    (dsb, "Ardelt", 146, 770),
    (dsb, "Ardelt", None, 470),
    (dsb, "Köf", 251, 200),
    (dsb85, "Undervisningsvogn", "095 0 961", 320),
    (dsb, "Hjælpevogn", 104, 300),
):
    vehicle = car(litra, "off", number=number, working="no", **(SERVICE if "vogn" in litra else {}))
    edition(
        f"{max_t} t behind {litra} {number}",
        MY + vehicle + behind(max_t),
        declared=("short_haul",),
        forbidden=False,
    )
    edition(
        f"more behind {litra} {number}",
        MY + vehicle + behind(max_t + 0.1),
        forbidden=True,
        broken=f"weight_behind@2={max_t}.0",
    )
for number, forbidden in ((100, False), (101, True), ("40 86 095 0 996-8", True), (None, False)):
    van = wagon(kind="service", number=number)
    dsb(
        f"service vehicle {number} without its class",
        MY + van * 2 + behind(320),
        forbidden=forbidden,
    )
for name, cells, forbidden in (
    ("a number alone", {"number": "095 0 970"}, True),
    ("a long number, whatever the kind", {"number": 950961, "kind": "wagon", "load_t": 5}, True),
    ("with its check digit", {"number": "095 0 970-3"}, True),
    ("with its owner", {"number": "DSB 095 0 970"}, True),
    ("with its country", {"number": "40 86 095 0 970"}, True),
    ("the next long number", {"number": 950997}, False),
    ("a short number alone", {"number": 101}, True),
    ("a van's short number", {"number": 104, "kind": "van"}, True),
    ("a wagon with a van's number", {"number": 101, "kind": "wagon"}, False),
    ("a load with a van's number", {"number": 101, "load_t": 1}, False),
    ("a dead tractor by its number", {"number": 260, "kind": "tractor", "working": "no"}, True),
    ("a wagon with a tractor's number", {"number": 260}, False),
):
    dsb(name, MY + wagon(**cells) + behind(321), forbidden=forbidden)
dsb("a coach with a van's number", MY + car("B", "P", number=101) + behind(321), forbidden=False)
dsb("a coach with a long number", MY + car("B", "P", number=950970) + behind(321), forbidden=True)
dsb(
    "a service vehicle with a tractor's number",
    MY + wagon(kind="service", number=260) + behind(500),
    forbidden=False,
)
dsb("a working tractor may haul more", car("Köf", "P") + behind(250), forbidden=False)
dsb(
    "the foremost of two counts",
    MY + car("Köf", "P", 2, working="no") + behind(190),
    broken="weight_behind@2=200.0",
)
DEAD_MR = car("MR", "R") + car("MRD", "R", working="no")
dsb85("nothing behind a dead MR", DEAD_MR, forbidden=False)
dsb85("a wagon behind a dead MR", DEAD_MR + wagon(), broken="weight_behind@2=0.0")
dsb85(
    "a rescued MR with a wagon", MY + car("MR-togsæt", "R", working="no") + wagon(), forbidden=False
)
dsb("a wagon behind a dead MR", DEAD_MR + wagon(), broken="needs_nearest_station@2")
dsb(
    "a wagon behind a dead MR, to the nearest station",
    DEAD_MR + wagon(),
    declared=("nearest_station",),
    gradient_letter="M",
    findings=["nearest_station@2"],
)
dsb("a locomotive behind a dead MR", DEAD_MR + MY + wagon(), forbidden=False)
dsb("a dead one is load", DEAD_MR + car("MH", "P", working="no"), broken="needs_nearest_station@2")
dsb("another MR is dead", DEAD_MR[::-1] + wagon(), gradient_letter="M", findings=[])
for edition in (dsb, dsb85):
    for name, dead in (("a set", ["MR-togsæt"]), ("two sets", ["MR", "MRD", "MR-togsæt"])):
        rescue = car("MZ", "P") + [row for each in dead for row in car(each, "R", working="no")]
        edition(f"200 t behind {name}, rescued", rescue + behind(200), forbidden=False)
        edition(
            f"more behind {name}, rescued", rescue + behind(200.1), broken="weight_behind@2=200.0"
        )
dsb(
    "a rescued MR with a wagon",
    car("MY", "R") + car("MR-togsæt", "R", working="no") + wagon(),
    findings=[],
)

# What is stated for the train as a whole
dsb("a stated top speed", MY, "Ringsted > Gedser", stated_kmh=40, allowed_kmh=40, reason="vehicle")
dsb("a stated speed lifts nothing", MY + wagon(), stated_kmh=120, max_kmh=120, findings=[])

# The tables' edges
dsb(
    "130 m is the short band",
    car("ME", "R") + wagon("R", length_m=54.5, count=2, brake_t=21),
    "Odense > Svendborg",
    brake_percent=100,
    allowed_kmh=65,
)
dsb(
    "130.1 m is the long band",
    car("ME", "R") + wagon("R", length_m=54.5, brake_t=21) + wagon("R", length_m=54.6, brake_t=21),
    "Odense > Svendborg",
    brake_percent=100,
    reason="below_table",
)
dsb(
    "too long",
    car("ME", "R") + car("Bn", "R", 11),
    "Odense > Svendborg",
    allowed_kmh=None,
    reason="too_long",
)
dsb(
    "the P table ends at 100",
    MY + wagon(count=9),
    "København H > Korsør",
    allowed_kmh=100,
    reason="table_end",
)
dsb("no R table for the east", INTERCITY, "Roskilde > Næstved", allowed_kmh=None, reason="no_table")
dsb("no P table for line 22", GOODS, "Nyborg > Fredericia", reason="no_table")
dsb("a withheld row", INTERCITY, "Struer > Holstebro", allowed_kmh=None, reason="withheld")
dsb("the route's lowest", INTERCITY, "Nyborg > Svendborg", allowed_kmh=70)
dsb("a route with a gap", INTERCITY, "Vejle > Varde", allowed_kmh=None)
dsb85(
    "table 3.2 stands in for 3.1",
    GOODS,
    "Odense > Svendborg",
    allowed_kmh=55,
    provenance="stand-in",
)
dsb85("table 1.2 is missing", GOODS, "Ringsted > Rødby Færge", reason="no_table")
dsb(
    "a coach with a short number, padded",
    MY + car("B", "P", number="000101") + behind(321),
    forbidden=False,
)
