"""The decision's test cases, with every value worked out from the documents.

They run on CPython here, and on both MicroPython builds in tests/system. In findings, a code
may be followed by @ and the vehicle's position, and by = and its detail.
"""

from collections import namedtuple

from tests.support import GOODS, GOODS_WAGON, INTERCITY, ODD, OWN, QUARRY, car, wagon

Case = namedtuple("Case", "name rulebook rows journey running expected")
CASES = []
RUNNING = ("movement", "passengers", "snow_clearing", "r_elsewhere")


def cases_for(rulebook):
    def add(name, rows, journey=None, **expected):
        running = {key: expected.pop(key) for key in RUNNING if key in expected}
        label = rulebook.rpartition("/")[2].rpartition("\\")[2]
        CASES.append(Case(f"{label}: {name}", rulebook, rows, journey, running, expected))

    return add


dsb, dsb85, hillerod, rohj, quarry, own, odd = map(
    cases_for, ("dsb-1987", "dsb-1985", "hillerod", "rohj-1944", QUARRY, OWN, ODD)
)
MY = car("MY", "P")  # 18.9 m, 110 t, 82 t in P

# The worked examples
dsb(
    "intercity",
    INTERCITY,
    "Nyborg > Fredericia",
    weight_t=442.0,
    length_m=217.0,
    hauled_t=320.0,
    brake_weight_t=536.0,
    brake_percent=121,
    brake_mode="R",
    max_kmh=140,
    allowed_kmh=140,
    reason="line",
    findings=[],
)
dsb("intercity on a branch line", INTERCITY, "Odense > Svendborg", allowed_kmh=70, reason="brakes")
dsb(
    "109.5 % rounds down",
    car("ME", "R") + car("Bn", "off") + car("Bn", "R", 7),
    "Fredericia > Nyborg",
    brake_weight_t=484.0,
    brake_percent=109,
    allowed_kmh=130,
)
dsb(
    "goods",
    GOODS,
    "Ringsted > Rødby Færge",
    weight_t=500.0,
    length_m=146.1,
    brake_weight_t=370.0,
    brake_percent=74,
    brake_mode="P",
    allowed_kmh=90,
    reason="brakes",
)

# Weights and lengths, DSB 2.4 and 2.5.2
dsb(
    "whole hundreds of kg stay",
    wagon(tare_t=12.3, load_t=20),
    weight_t=32.3,
    findings=["no_traction"],
)
dsb("tare and load round up each", wagon(tare_t=12.301, load_t=20.001), weight_t=32.5)
dsb("10.5 m stays", wagon(length_m=10.5), length_m=10.5)
dsb("10.501 m rounds up", wagon(length_m=10.501), length_m=10.6)
dsb("brake weight rounds down", wagon(brake_t=13.199), brake_weight_t=13.1)
dsb("general cargo is 4 t", wagon(tare_t=11.91, load_t=None, cargo="general"), weight_t=16.0)
dsb("a weighed load above the standard counts", wagon(load_t=4.1, cargo="general"), weight_t=24.1)
dsb(
    "a coach weighs the same with a load",
    MY + car("Dm", "P", load_t=5),
    weight_t=157.0,
    findings=["load_in_class_weight@2"],
)
dsb(
    "a service vehicle counts as painted",
    wagon(kind="service", tare_t=30, load_t=None),
    weight_t=30.0,
)
dsb(
    "a foreign coach gets 5 t",
    wagon(kind="foreign_coach", tare_t=42, load_t=None, brake_t=62),
    weight_t=47.0,
    brake_weight_t=62.0,
)
dsb(
    "a foreign diner brakes its tare",
    wagon(kind="foreign_diner", tare_t=51.25, brake_t=None),
    weight_t=51.3,
    brake_weight_t=51.2,
)
dsb(
    "a diner in R counts its tare in a P train",
    MY + wagon("R", kind="foreign_diner", tare_t=50.09, brake_t=70),
    brake_mode="P",
    brake_weight_t=132.0,
)
dsb(
    "dead traction is hauled load",
    MY + car("MX", "P", working="no") + wagon(),
    hauled_t=120.0,
    weight_t=230.0,
)
dsb("a second working locomotive is not", MY + car("MX", "P") + wagon(), hauled_t=20.0)

# Series of a class
for number, weight_t in (
    (348, 40),
    (349, 45),
    (390, 45),
    (391, 40),
    (400, 40),
    (401, 45),
    (420, 45),
    (421, 40),
    (None, 45),
    ("Old Faithful", 45),
):
    dsb(f"MH number {number}", car("MH", "P", number=number), weight_t=weight_t, max_kmh=60)
dsb("an early A", car("A", "R", number="80 007"), brake_weight_t=55.0)
dsb("an A of no known series", car("A", "R", number=80008), brake_weight_t=52.0)
dsb("Ag has its own 45 t, not Afm's 69", car("ag", "R"), weight_t=37.0, brake_weight_t=45.0)

# Figures that override the class's
dsb(
    "the painted 53 t of some Bg",
    MY + car("Bg", "R", brake_t=53) + car("Bn", "R"),
    brake_weight_t=187.0,
    findings=["override@2=brake weight"],
)
dsb(
    "the class's own figures again",
    MY + car("Bn", "R", 2, length_m=24.5, tare_t=40, max_kmh=140, brake_t=52, brake_p_t=30.09),
    findings=[],
)
dsb(
    "less favourable figures",
    MY + car("Bn", "P", length_m=25, tare_t=41, max_kmh=90, brake_t=20),
    length_m=43.9,
    weight_t=151.0,
    max_kmh=90,
    brake_weight_t=102.0,
    findings=[],
)
dsb(
    "more favourable figures",
    car("Bn", "R", length_m=24.4, tare_t=39.9, max_kmh=141, brake_p_t=30.1),
    max_kmh=141,
    findings=[
        "override@1=length",
        "override@1=top speed",
        "override@1=weight",
        "override@1=P brake weight",
        "no_traction",
    ],
)
dsb(
    "a position that the class lacks, with its figure",
    car("MY", "G", brake_t=0.1) + wagon(),
    brake_weight_t=20.1,
    findings=["override@1=brake weight"],
)
dsb(
    "a P figure for a class without one",
    MY + car("Bfm", "R", brake_p_t=40),
    brake_weight_t=122.0,
    findings=["too_many_p=3"],
)

# Load changeover, DSB 2.5.4
LEVER = {"tare_t": 12, "brake_t": 13, "brake_loaded_t": 24, "changeover_t": 22}
dsb(
    "below the changeover weight",
    MY + wagon(**LEVER, load_t=9.9),
    brake_weight_t=95.0,
    findings=["lever_assumed@2=empty"],
)
dsb(
    "at the changeover weight",
    MY + wagon(**LEVER, load_t=10),
    brake_weight_t=106.0,
    findings=["lever_assumed@2=loaded"],
)
dsb("rounded up to the changeover weight", wagon(**LEVER, load_t=9.901), brake_weight_t=24.0)
dsb(
    "a changeover weight just above",
    wagon(**LEVER | {"changeover_t": 22.001}, load_t=10),
    brake_weight_t=13.0,
)
dsb(
    "lever right", MY + wagon(**LEVER, load_t=10, lever="loaded"), brake_weight_t=106.0, findings=[]
)
dsb(
    "lever left at empty",
    MY + wagon(**LEVER, load_t=10, lever="empty"),
    brake_weight_t=95.0,
    findings=["lever_wrong@2=loaded"],
)
dsb(
    "lever left at loaded",
    MY + wagon(**LEVER, lever="loaded"),
    brake_weight_t=95.0,
    findings=["lever_wrong@2=empty"],
)
for load_t, brake_t in ((0, 12.0), (13.9, 25.9), (14, 26.0), (14.1, 26.0)):
    dsb(
        f"automatic changeover with {load_t} t",
        wagon(tare_t=12, load_t=load_t, brake_t=26, lever="auto"),
        brake_weight_t=brake_t,
    )

# Brakes cut out, DSB 2.5.1
dsb(
    "a cut-out wagon counts no brake",
    MY + wagon("off") + wagon(),
    brake_weight_t=102.0,
    findings=[],
)
dsb("an unbraked last vehicle", MY + wagon("off"), max_kmh=120, findings=["unbraked_last@2"])
dsb("ME has 85 t whole", car("ME", "P"), brake_weight_t=85.0)
dsb(
    "ME has 42 t on one bogie",
    car("ME", "P", cut_out="A") + wagon(),
    brake_weight_t=62.0,
    findings=[],
)
dsb("MX without a disc brake", car("MX", "R", cut_out="A disc"), brake_weight_t=101.0)
dsb("MX without a bogie", car("MX", "R", cut_out="B"), brake_weight_t=55.0)
dsb("MX without both disc brakes", car("MX", "P", cut_out="A disc, B skive"), brake_weight_t=58.0)
dsb(
    "one bogie in R counts its P figure in a P train",
    car("MZ", "R", cut_out="A") + wagon(),
    brake_weight_t=65.0,
)
dsb(
    "both bogies out is no P vehicle",
    car("MY", "P", cut_out="A+B") + car("Bn", "R"),
    brake_mode="R",
    brake_weight_t=52.0,
)

# The direct brake, DSB 2.5.1
dsb(
    "the direct brake holds it to 60",
    car("MY", "direct") + wagon(count=5),
    "Roskilde > Kalundborg",
    brake_weight_t=166.0,
    max_kmh=60,
    allowed_kmh=60,
    reason="rule",
    findings=["direct_brake=60"],
)
dsb(
    "a direct brake makes no R train",
    car("MY", "direct") + car("Bn", "R", 3),
    brake_mode="P",
    brake_weight_t=156.0,
)
dsb(
    "a light tractor",
    car("Ardelt", "direct"),
    "Roskilde > Kalundborg",
    brake_percent=57,
    allowed_kmh=60,
    reason="vehicle",
    findings=["direct_brake=60"],
)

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
    "Köf": 45,
    "ML": 80,
}.items():
    dsb(f"{litra} with a coach", car(litra, "P") + car("Bn", "P"), max_kmh=speed, findings=[])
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
    MY + car("Köf", "P", working="no") + wagon(),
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
    "MA by itself",
    car("MA", "R") + car("AM", "R") + car("MA", "R"),
    max_kmh=140,
    brake_weight_t=189.0,
    codes=["remark"],
)
dsb(
    "MA behind a rescue locomotive",
    car("ME", "R") + car("MA", "R", working="no") + car("BS", "R"),
    max_kmh=100,
    codes=["remark", "hauled_set"],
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


def behind(tonnes):
    """Wagons that weigh exactly this much."""
    return wagon(count=int(tonnes // 100), tare_t=100, brake_t=90) + (
        wagon(tare_t=round(tonnes % 100, 1), brake_t=0) if tonnes % 100 else []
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
    edition(f"{max_t} t behind {litra} {number}", MY + vehicle + behind(max_t), forbidden=False)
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
dsb("a wagon with a van's number", MY + wagon(number=101) + behind(500), forbidden=False)
dsb(
    "a service vehicle with a tractor's number",
    MY + wagon(kind="service", number=260) + behind(500),
    forbidden=False,
)
dsb("a working tractor may haul more", car("Köf", "P") + behind(300), forbidden=False)
dsb(
    "the foremost of two counts",
    MY + car("Köf", "P", 2, working="no") + behind(190),
    broken="weight_behind@2=200.0",
)
DEAD_MR = car("MR", "R") + car("MRD", "R", working="no")
dsb85("nothing behind a dead MR", DEAD_MR, forbidden=False)
dsb85(
    "a wagon behind a dead MR", DEAD_MR + wagon(), forbidden=True, findings=["weight_behind@2=0.0"]
)
dsb85(
    "a rescued MR with a wagon", MY + car("MR-togsæt", "R", working="no") + wagon(), forbidden=False
)
dsb("a wagon behind a dead MR", DEAD_MR + wagon(), forbidden=False, findings=["nearest_station@2"])
dsb("a locomotive behind a dead MR", DEAD_MR + MY, findings=[])
dsb("another MR is dead", DEAD_MR[::-1] + wagon(), findings=[])
dsb(
    "a rescued MR with a wagon",
    car("MY", "R") + car("MR-togsæt", "R", working="no") + wagon(),
    findings=[],
)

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

# Hillerød 1.3.11.1: length and weight
LOCO = {"kind": "locomotive", "length_m": 20, "tare_t": 100, "brake_t": 100, "max_kmh": 140}
IN_G = wagon("G", **LOCO)


def long(metres, brake="P"):
    """140 km/h wagons of 10 t that make the train this long behind a 20 m locomotive."""
    count, rest = divmod(round((metres - 20) * 10) - 10, 500)
    light = {"tare_t": 10, "brake_t": 10, "max_kmh": 140}
    return wagon(brake, count, length_m=50, **light) + wagon(
        brake, length_m=(rest + 10) / 10, **light
    )


for metres, max_kmh in (
    (400, 140),
    (400.1, 120),
    (600, 120),
    (600.1, 100),
    (835, 100),
    (835.1, None),
):
    hillerod(f"P, {metres} m", IN_G + long(metres), length_m=metres, max_kmh=max_kmh)
hillerod("too long in P", IN_G + long(836), findings=["too_long=835"])
hillerod("R, 400 m", wagon("R", **LOCO) + long(400, "R"), brake_mode="R", max_kmh=140, findings=[])
hillerod(
    "R, 400.1 m", wagon("R", **LOCO) + long(400.1, "R"), max_kmh=None, findings=["too_long=400"]
)
hillerod(
    "R over 400 m at any speed", wagon("R", **LOCO | {"max_kmh": 70}) + long(401, "R"), max_kmh=None
)
hillerod("1200 t", IN_G + behind(1100), max_kmh=120, findings=[])
hillerod("1200.1 t", IN_G + behind(1100.1), max_kmh=100, findings=["heavy=100"])
hillerod("2500 t hauled", IN_G + behind(2500), hauled_t=2500.0, max_kmh=100)
hillerod("2500.1 t hauled", IN_G + behind(2500.1), max_kmh=None, broken="overloaded=2500")
hillerod("the sum is rounded", wagon(tare_t=12.31, load_t=20.02), weight_t=32.4)
hillerod("a sum of whole hundreds stays", wagon(tare_t=12.35, load_t=20.05), weight_t=32.4)
dsb("DSB has none of these limits", wagon(**LOCO) + behind(2600), max_kmh=120, findings=[])

# Hillerød 1.3.11.2: brakes
hillerod("traction in P at 600 m", wagon(**LOCO) + long(600), max_kmh=120)
hillerod(
    "traction in P over 600 m",
    wagon(**LOCO) + long(600.1),
    broken="traction_not_in_g@1=600 m or 800 t",
)
hillerod("traction in P at 800 t", wagon(**LOCO) + behind(700), max_kmh=120)
hillerod(
    "traction in P over 800 t",
    IN_G + wagon(count=2, **LOCO) + behind(500.1),
    broken="traction_not_in_g@2=600 m or 800 t",
)
hillerod(
    "50 %",
    wagon(**LOCO | {"brake_t": 50}),
    "Hillerød > Snekkersten",
    allowed_kmh=65,
    provenance="stand-in",
    findings=[],
)
hillerod(
    "49.9 %",
    wagon(**LOCO | {"brake_t": 49.9}),
    "Hillerød > Snekkersten",
    reason="forbidden",
    findings=["below_minimum=50"],
)
hillerod(
    "R at 76 km/h",
    car("ME", "R", max_kmh=76) + car("Bn", "R"),
    brake_mode="R",
    findings=["stand_in_vehicle"],
)
hillerod(
    "P at 75 km/h",
    car("ME", "R", max_kmh=75) + car("Bn", "R"),
    brake_mode="P",
    brake_weight_t=115.0,
    findings=["stand_in_vehicle", "slow_r=75"],
)
hillerod(
    "R at 75 km/h for another section", car("ME", "R", max_kmh=75), r_elsewhere=True, brake_mode="R"
)
hillerod("a slow P train is no special case", wagon(**LOCO | {"max_kmh": 60}), findings=[])
dsb("DSB runs R trains at 75 km/h", car("ME", "R", max_kmh=75), brake_mode="R")
hillerod("no R table", INTERCITY, "Hillerød > Holte", reason="no_table")

# Hillerød 1.3.9.4.5.2: snowplough trains
PLOUGH = wagon("off", kind="snowplough", tare_t=60)
hillerod(
    "a plough in front",
    PLOUGH + wagon(**LOCO | {"brake_t": 64}),
    "Hillerød > Snekkersten",
    brake_percent=40,
    max_kmh=70,
    allowed_kmh=60,
    findings=["snowplough=70"],
)
hillerod(
    "a plough at the rear",
    wagon(**LOCO | {"brake_t": 64}) + PLOUGH,
    max_kmh=70,
    findings=["snowplough=70"],
)
hillerod("a plough in the middle is a wagon", wagon(**LOCO) + PLOUGH + wagon(), max_kmh=120)
hillerod(
    "only a plough is excused at the rear",
    wagon(**LOCO) + wagon("off"),
    findings=["unbraked_last@2"],
)
hillerod("a fixed plough", wagon(**LOCO | {"brake_t": 1}), snow_clearing=True, max_kmh=70)
hillerod("a plough train must brake", PLOUGH + wagon("off", **LOCO), broken="no_brakes")
hillerod("a plough with passengers", PLOUGH + MY + car("Bn", "P"), broken="snowplough_passengers")
hillerod("a plough with an empty coach", PLOUGH + MY + car("Bn", "P"), passengers=False, max_kmh=70)
dsb("DSB knows no snowplough trains", MY + PLOUGH, max_kmh=120, findings=["unbraked_last@2"])

# Hillerød 1.3.12.2.2: dangerous goods
DANGEROUS = wagon(count=2, dangerous_goods="yes")
hillerod("dangerous goods and a van", MY + car("Dm", "P") + DANGEROUS, forbidden=False)
hillerod(
    "dangerous goods and a coach", MY + car("Bn", "P") + DANGEROUS, broken="dangerous_passengers@3"
)
hillerod(
    "dangerous goods and an empty coach",
    MY + car("Bn", "P") + DANGEROUS,
    passengers=False,
    forbidden=False,
)
hillerod("dangerous goods and people in wagons", MY + DANGEROUS, passengers=True, forbidden=True)
dsb("dangerous goods are Hillerød's rule", MY + car("Bn", "P") + DANGEROUS, forbidden=False)

# Hillerød 1.3.13.3: work vehicles
WORKER = wagon(kind="work_vehicle", brake_t=40)
DEAD_WORKER = wagon(kind="work_vehicle", working="no")
hillerod("one working work vehicle", WORKER + DEAD_WORKER, findings=[])
hillerod("two working work vehicles", WORKER * 2, findings=["work_vehicles=1"])
hillerod(
    "unbraked next to the work vehicle",
    WORKER + wagon("off") + wagon(),
    findings=["work_with_wagons"],
)
hillerod("unbraked at the far end", WORKER + wagon() + wagon("off"), broken="work_end_unbraked@3")
hillerod(
    "unbraked at the propelled end",
    wagon("off", kind="work_vehicle", working="no") + WORKER,
    findings=["work_end_unbraked@1"],
)
hillerod(
    "its own brake may be cut out", wagon("off", kind="work_vehicle") + DEAD_WORKER, findings=[]
)
hillerod(
    "a dead work vehicle is a wagon",
    MY + wagon("off", kind="work_vehicle", working="no"),
    forbidden=False,
)
dsb("work vehicles are Hillerød's rule", WORKER * 2, findings=[])
hillerod(
    "an unbraked locomotive at the far end",
    wagon("off", **LOCO | {"tare_t": 40}) + WORKER,
    broken="work_end_unbraked@1",
)

# Hillerød 1.3.8.1 and 1.3.3.6.8
hillerod(
    "shunting", GOODS, "Hillerød > Snekkersten", movement="shunting", allowed_kmh=20, reason="rule"
)
hillerod("on sight", GOODS, movement="on_sight", max_kmh=40)
hillerod("the lowest rule holds", PLOUGH + MY + wagon(count=9) + wagon("G"), max_kmh=70)
hillerod(
    "shunting leaves an R train in R", INTERCITY, movement="shunting", brake_mode="R", max_kmh=20
)


def old(brake="G", count=1, **cells):
    """A two-axled wagon of 1944, with no length, top speed or painted brake weight."""
    return [{"brake": brake, "axles": 2, "tare_t": 8, "load_t": 10, **cells}] * count


# RØHJ 5 e: weights and brake weights
STEAM = car("steam", "off")
rohj(
    "under half a tonne goes down",
    old(tare_t=8.499, load_t=10.499),
    weight_t=18.0,
    brake_weight_t=8.0,
    length_m=None,
    max_kmh=None,
)
rohj("half a tonne goes up", old(tare_t=8.5, load_t=10.5), weight_t=20.0, brake_weight_t=9.0)
for cargo, weight_t in (("general", 10.0), ("large_animals", 14.0), ("small_animals", 12.0)):
    rohj(cargo, old(load_t=None, cargo=cargo), weight_t=weight_t)
rohj("a painted brake weight", old(brake_t=12), brake_weight_t=12.0)
rohj("unmarked, lever at loaded", STEAM + old(lever="loaded"), brake_weight_t=12.0, findings=[])
rohj("unmarked, lever at empty", STEAM + old(lever="empty"), brake_weight_t=8.0, findings=[])
rohj(
    "unmarked and empty, lever at loaded",
    STEAM + old(load_t=0, lever="loaded"),
    brake_weight_t=8.0,
    findings=["lever_wrong@2=empty"],
)
rohj("unmarked, with a changeover weight", old(changeover_t=18), brake_weight_t=12.0)
rohj(
    "another railway's coach is not rounded down",
    old("P", kind="coach", tare_t=12.4, load_t=None, brake_t=10),
    weight_t=12.4,
)
rohj(
    "a railcar and coaches",
    car("M 3", "P") + car("C 1", "P") + car("C 5", "P") + car("C 1251", "off") + car("H 22", "off"),
    "Ringkøbing > No",
    weight_t=96.0,
    brake_weight_t=56.0,
    brake_mode="P",
    allowed_kmh=45,
    reason="line",
    provenance="stand-in",
)
rohj(
    "an unused railcar counts its tare",
    STEAM + car("M 4", "P", working="no", tare_t=13),
    weight_t=13.0,
    hauled_t=13.0,
)
rohj(
    "steam counts no weight",
    car("steam", "vacuum", tare_t=40) + old() + old("off", 2, load_t=16),
    "Vind > Sørvad",
    weight_t=66.0,
    brake_percent=12,
    brake_mode="G",
    allowed_kmh=35,
)
rohj(
    "dead steam counts its tare",
    STEAM + car("steam", "off", working="no", tare_t=40) + old(),
    weight_t=58.0,
    findings=[],
)
rohj("steam by itself", STEAM, "Vind > Sørvad", brake_percent=0, reason="below_table")
rohj(
    "one-man steam",
    car("steam one-man", "off") + old(),
    "Vind > Sørvad",
    reason="no_table",
    findings=["no_table@1"],
)
rohj("the slowest brake gives the mode", car("M 1", "P") + old(), brake_mode="G")
rohj(
    "another number of axles",
    car("M 1", "P", axles=3) + car("C 1", "P", axles=2),
    findings=["override@1=number of axles"],
)

# RØHJ 6 b: braked axles. Two of them serve 12 axles at 45 km/h, 14 at 40, 18 at 30 and 20 at 25.
for axles, speed in ((12, 45), (14, 40), (16, 30), (18, 30), (20, 25), (22, None)):
    rohj(
        f"2 of {axles} axles",
        STEAM + old("off", axles // 2 - 1) + old("screw"),
        "No > Lervang",
        axles=axles,
        braked_axles=2,
        allowed_kmh=speed,
        brake_percent=None,
        brake_weight_t=None,
        findings=[],
    )
rohj(
    "empty wagons count half",
    STEAM + old("off", 10, load_t=0) + old("vacuum"),
    "No > Lervang",
    axles=12,
    brake_mode="vacuum",
    allowed_kmh=45,
)
rohj(
    "half an axle over is a whole one",
    STEAM + old("off", 9, load_t=0) + old("off", axles=3, load_t=0) + old("vacuum"),
    "No > Lervang",
    axles=12.5,
    allowed_kmh=40,
)
rohj(
    "an empty wagon's brake counts half",
    STEAM + old("off", 3) + old("screw", load_t=0),
    "No > Lervang",
    axles=7,
    braked_axles=1,
    allowed_kmh=40,
)
rohj(
    "one and a half braked axles are one",
    STEAM + old("off", 3) + old("screw", axles=3, load_t=0),
    "No > Lervang",
    axles=7.5,
    allowed_kmh=30,
)
rohj("animals make a wagon loaded", STEAM + old("screw", load_t=0, cargo="small_animals"), axles=2)
rohj("vans count whole", STEAM + car("D 11", "off") + car("C 4", "vacuum"), axles=4, braked_axles=2)
rohj(
    "screw is slower than vacuum",
    STEAM + old("vacuum") + old("screw"),
    brake_mode="screw",
    braked_axles=4,
)
rohj(
    "twice the railcar's axles",
    car("M 1", "P") + old("off", 3) + old("screw"),
    axles=12,
    braked_axles=6,
    findings=["own_axles"],
)
rohj(
    "over twice the railcar's axles",
    car("M 1", "P") + old("off", 2) + old("off", axles=3) + old("screw"),
    axles=9,
    braked_axles=2,
    findings=[],
)
rohj(
    "empty wagons count whole against the railcar",
    car("M 4", "P") + old("screw", 3, load_t=0),
    axles=3,
)
rohj(
    "three times its braked axles",
    car("M 4", "P") + car("M 1", "off") + old("screw", 3),
    axles=12,
    braked_axles=8,
)
rohj(
    "over three times its braked axles",
    car("M 4", "P") + car("M 1", "off") + old("screw", 2) + old("screw", axles=3),
    axles=7,
)
rohj("a railcar by itself", car("M 5", "vacuum"), "No > Lervang", axles=2, allowed_kmh=45)
rohj(
    "air brakes are not braked axles",
    STEAM + old("G", 2) + old("screw"),
    braked_axles=2,
    findings=["air_not_counted@2"],
)
rohj("a coach by its axles", STEAM + car("C 4", "vacuum"), findings=[])
rohj(
    "dead steam by its axles",
    STEAM + car("steam", "screw", working="no", tare_t=40, axles=3),
    braked_axles=3,
)

# A single table file, and a railway's own folder
quarry(
    "the slowest brake gives the mode",
    wagon("R", brake_t=30, brake_p_t=25) + wagon("G", brake_t=0),
    "Quarry > Junction",
    brake_mode="G",
    brake_percent=62,
    allowed_kmh=50,
    reason="line",
)
quarry("one P makes a P train", wagon("R", 5) + wagon("P"), brake_mode="P")
quarry("weights round up", wagon(tare_t=8.01, length_m=7.01), weight_t=8.1, length_m=7.1)
quarry(
    "a diner's P figure is DSB's rule",
    wagon("R", kind="foreign_diner", brake_t=30) + wagon(),
    brake_weight_t=50.0,
)
quarry("110 % for 40 km/h", wagon(brake_t=22), "Junction > Quarry", allowed_kmh=40)
quarry("109 %", wagon(brake_t=21.9), "Junction > Quarry", allowed_kmh=30)
quarry("no G row", wagon("G"), "Junction > Quarry", reason="no_table")
own(
    "vacuum by percentage",
    wagon("vacuum", brake_t=10),
    "Mose > Skov",
    brake_percent=50,
    allowed_kmh=40,
    reason="table_end",
)
own(
    "a wagon class takes its load",
    car("Q", "P", number=10, load_t=5),
    weight_t=14.0,
    brake_weight_t=12.0,
    max_kmh=80,
)
own(
    "the worst of each figure",
    car("Q", "P", load_t=0),
    weight_t=10.0,
    length_m=8.0,
    brake_weight_t=10.0,
    max_kmh=60,
)
own(
    "the strictest limit for an unknown number",
    car("Q", "P", load_t=0) + behind(41),
    broken="weight_behind@1=40.0",
)
own("an unmarked wagon's tare rounds down", wagon(tare_t=8.19, brake_t=None), brake_weight_t=8.1)
own(
    "a class with only a brake weight",
    car("Crane", "P", length_m=9, tare_t=30, max_kmh=40),
    brake_weight_t=15.0,
    findings=["no_traction"],
)
own("parts in G", car("Quick", "G", cut_out="rear"), brake_weight_t=25.0)
own("the slower light engine first", car("Slow", "P") + car("Quick", "P"), max_kmh=70)
own("the slower light engine last", car("Quick", "P") + car("Slow", "P"), max_kmh=70)
own(
    "the slower hauled set first",
    car("Quick", "P") + car("Set B", "P") + car("Set A", "P"),
    max_kmh=60,
)
own(
    "the slower hauled set last",
    car("Quick", "P") + car("Set A", "P") + car("Set B", "P"),
    findings=["hauled_set=60"],
)
own(
    "no exemption for a rescue",
    car("Quick", "P") + car("Set A", "P", working="no") + wagon(),
    findings=["nearest_station@2", "hauled_set=80"],
)
own(
    "no faster with its drive off",
    car("Slow", "P") + car("Quick", "P", working="no") + wagon(),
    findings=[],
)
dsb(
    "200 heavy vehicles",
    wagon(
        count=200,
        **GOODS_WAGON | {"tare_t": 250, "load_t": 300, "brake_loaded_t": 350, "changeover_t": 350},
    ),
    weight_t=110000.0,
    brake_percent=63,
)
odd("a slow R train must keep P's length", wagon("R", 2, max_kmh=75), broken="too_long=15")
odd(
    "vacuum beside the one-third rule and a minimum",
    wagon("vacuum", axles=2),
    brake_mode="vacuum",
    forbidden=False,
)
odd(
    "a part with no P figure counts nothing in P",
    car("Half", "R", cut_out="Front") + wagon(length_m=5),
    brake_weight_t=20.0,
)
odd(
    "a class with no top speed of its own",
    car("Unrated", "P", working="no", max_kmh=30),
    findings=["no_traction"],
)
odd("a length that is unknown", car("Steam", "off") + wagon(), length_m=None, forbidden=False)
