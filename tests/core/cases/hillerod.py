"""The rules of the Hillerød instruction."""

from tests.core.cases.terms import (
    MY,
    behind,
    dsb,
    hillerod,
)
from tests.support import GOODS, INTERCITY, car, wagon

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
    declared=("approved_wagons",),
    findings=["work_with_wagons"],
)
hillerod(
    "a work vehicle needs approval for wagons", WORKER + wagon(), broken="needs_approved_wagons"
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
for name, rows in (
    ("under 50 %", MY + wagon("off", 20)),
    ("in R, which has no table", INTERCITY),
    ("wagons in G", MY + wagon("G", 9)),
    ("900 m and 1800 t", MY + wagon(count=90)),
):
    hillerod(
        f"shunting {name}",
        rows,
        "Hillerød > Holte",
        movement="shunting",
        allowed_kmh=20,
        reason="rule",
    )
hillerod(
    "shunting a slow wagon",
    MY + wagon(max_kmh=15),
    "Hillerød > Holte",
    movement="shunting",
    allowed_kmh=15,
)
hillerod("shunting with no brake at all", car("MY", "off"), movement="shunting", broken="no_brakes")
hillerod(
    "on sight is a train", MY + wagon("off", 20), movement="on_sight", broken="below_minimum=50"
)

# Hillerød 1.3.11.1.3: the class's weight for working traction, the tare for dead
hillerod("working traction", car("MY", "P", tare_t=100), weight_t=110.0)
hillerod("dead traction", MY + car("MY", "P", working="no", tare_t=100), hauled_t=100.0)
