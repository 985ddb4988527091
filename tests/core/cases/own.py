"""Railways' own rulebooks."""

from tests.core.cases.terms import (
    behind,
    dsb,
    hill,
    odd,
    own,
    quarry,
)
from tests.support import GOODS_WAGON, car, wagon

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
quarry("weights round up", wagon(tare_t=8.01, length_m=7.01, brake_t=8), weight_t=8.1, length_m=7.1)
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
VACUUM_ENGINE = wagon("vacuum", kind="locomotive", tare_t=40, brake_t=25)
own(
    "a vacuum engine works no air brakes",
    VACUUM_ENGINE + wagon("P", 4, tare_t=14, brake_t=11),
    brake_mode="vacuum",
    brake_percent=26,
)
own(
    "an air-braked engine works no vacuum brakes",
    car("Quick", "P") + wagon("vacuum", 2),
    brake_mode="P",
    brake_weight_t=50.0,
)
own(
    "the other system ends the pipe",
    car("Quick", "P") + wagon() + wagon("vacuum") + wagon(),
    brake_weight_t=70.0,
    findings=["not_piped@3=air", "unbraked_last@4"],
)
own(
    "a brake that is off passes it",
    VACUUM_ENGINE + wagon("off") + wagon("vacuum"),
    brake_weight_t=45.0,
)
own(
    "propelled, with the other system in front",
    wagon("vacuum") + wagon() + wagon("vacuum") + VACUUM_ENGINE,
    brake_weight_t=45.0,
    findings=["not_piped@2=vacuum"],
)
own(
    "a format 1 rulebook lets a row override its class",
    car("Quick", "R", length_m=9.9, tare_t=49, max_kmh=101, brake_t=61, brake_p_t=51, axles=6)
    + wagon("R"),
    weight_t=69.0,
    length_m=19.9,
    brake_weight_t=81.0,
    max_kmh=101,
    findings=[
        "override@1=weight",
        "override@1=length",
        "override@1=number of axles",
        "override@1=top speed",
        "override@1=brake weight",
        "override@1=P brake weight",
    ],
)
own("far heavier than its class", car("Slow", "P", tare_t=90), weight_t=90.0)
own(
    "far longer, with its own brake weight",
    car("Slow", "P", length_m=20, brake_t=40),
    length_m=20.0,
)
quarry(
    "screw brakes with no row of their own are left off",
    wagon(count=3) + wagon("screw"),
    "Quarry > Junction",
    brake_mode="P",
    brake_percent=75,
    allowed_kmh=50,
)
quarry(
    "with no route the slowest brake gives the mode",
    wagon() + wagon("screw"),
    brake_mode="screw",
    brake_percent=100,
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
    declared=("nearest_station",),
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
odd("a diner with a class has the class's figures", car("Diner", "P"), brake_weight_t=40.0)

# A format 2 folder
GOAT = car("Goat", "P")
hill("a wagon class's tare is prescribed", car("Tub", "P", tare_t=9, load_t=5), weight_t=15.0)
hill("the lowest speed for one driver", GOAT + car("Mule", "P") + GOAT, findings=["one_driver=45"])
hill("a conditional load", GOAT + behind(300), "Dal > Bro", declared=("runs_through",), max_kmh=50)
hill("20 % less, unconnected", GOAT * 2 + behind(320.1), broken="haulage_exceeded=320.0")
hill("one set counts", car("Twin", "P", 2) + behind(60.1), broken="haulage_exceeded=60.0")
hill(
    "a set with no row for its motors", car("Single", "P") + behind(500), "Mine > Dal", findings=[]
)
hill("shunting keeps the line's limits", GOAT, "Mine > Dal", movement="shunting", allowed_kmh=15)
odd(
    "a vehicle with no axles given beside the axle rule",
    wagon(length_m=5) + wagon(length_m=5, axles=2),
    brake_percent=100,
)
odd(
    "a class's remark is given once",
    car("Relic", "P", 2),
    findings=["remark@1=Mind the doors", "no_traction"],
)
