"""DSB's figures for single vehicles."""

from tests.core.cases.terms import (
    LEVER,
    MY,
    dsb,
)
from tests.support import GOODS, INTERCITY, car, wagon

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

# A row's own figures for a class: DSB 2.4, 2.5 and 5 prescribe them
dsb(
    "the painted 53 t of some Bg",
    MY + car("Bg", "R", brake_t=53) + car("Bn", "R"),
    brake_weight_t=187.0,
    findings=[],
)
dsb(
    "no Bg has more than 53 t",
    car("MY", "R") + car("Bg", "R", brake_t=53.1),
    brake_weight_t=169.0,
    findings=["prescribed@2=brake weight"],
)
dsb("Bn has no such footnote", car("MY", "R") + car("Bn", "R", brake_t=53), brake_weight_t=168.0)
dsb(
    "an MY is good for 120, whatever its row says",
    car("MY", "R", max_kmh=140) + car("B", "R", 8),
    "Nyborg > Fredericia",
    allowed_kmh=120,
    findings=["prescribed@1=top speed"],
)
dsb(
    "a Bg weighs 37 t, whatever its row says",
    car("ME", "R") + car("Bg", "R", 8, tare_t=32),
    "Nyborg > Fredericia",
    brake_percent=114,
    allowed_kmh=135,
)
dsb("tare and load above the class's weight", car("Dm", "P", tare_t=40, load_t=8), weight_t=48.0)
dsb(
    "a dead locomotive has its class's weight",
    car("MY", "P", working="no", tare_t=100),
    weight_t=110.0,
)
dsb(
    "a loaded figure cannot better a class",
    car("Dm", "P", brake_t=40, brake_loaded_t=60, changeover_t=45),
    brake_weight_t=50.0,
)
dsb("G is no better than P", car("MY", "G", brake_t=90), brake_weight_t=82.0)
dsb("a painted figure for a withheld one", car("WLABm", "P", brake_t=60), brake_weight_t=60.0)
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
    length_m=24.5,
    weight_t=40.0,
    max_kmh=140,
    findings=[
        "prescribed@1=weight",
        "prescribed@1=length",
        "prescribed@1=top speed",
        "prescribed@1=P brake weight",
        "no_traction",
    ],
)
dsb(
    "a position that the class lacks, with its figure",
    car("MY", "G", brake_t=0.1) + wagon(),
    brake_weight_t=20.1,
    findings=[],
)
dsb(
    "a P figure for a class without one",
    MY + car("Bfm", "R", brake_p_t=40),
    brake_weight_t=122.0,
    findings=["too_many_p=3"],
)

# Load changeover, DSB 2.5.4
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

LIGHT_CARGO = {"tare_t": 12, "load_t": 0.5, "cargo": "general"}
dsb(
    "the standard cargo adds no brake weight to a known load",
    MY + wagon(count=20, **LIGHT_CARGO, brake_t=30, lever="auto"),
    "Ringsted > Rødby Færge",
    brake_percent=77,
    allowed_kmh=90,
)
dsb(
    "the standard cargo stands in for an unknown load",
    wagon(**LIGHT_CARGO | {"load_t": None}, brake_t=30, lever="auto"),
    brake_weight_t=16.0,
)
dsb(
    "the standard cargo moves no lever",
    wagon(**LEVER | LIGHT_CARGO | {"changeover_t": 15}),
    weight_t=16.0,
    brake_weight_t=13.0,
)
dsb(
    "a foreign coach's 5 t add no brake weight",
    wagon(kind="foreign_coach", tare_t=40, brake_t=50, lever="auto"),
    brake_weight_t=40.0,
)
for brake_t, counted_t, findings in (
    (26, 26.0, []),
    (26.1, 26.1, ["high_brake@2"]),
    (30, 30.0, ["high_brake@2"]),
    (30.1, 20.0, ["no_lever@2"]),
):
    dsb(
        f"{brake_t} t on a wagon of 20 t with no lever",
        MY + wagon(brake_t=brake_t),
        brake_weight_t=82 + counted_t,
        findings=findings,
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
dsb("two direct brakes, each with its driver", car("MY", "direct", 2), brake_weight_t=132.0)
dsb(
    "in multiple only the leading cab is manned",
    car("MX", "direct") + car("MY", "direct"),
    multiple=True,
    brake_weight_t=60.0,
    codes=["direct_unmanned", "light_engine", "unbraked_last", "direct_brake"],
)
dsb(
    "in multiple behind an automatic brake",
    MY + car("MX", "direct"),
    multiple=True,
    brake_weight_t=82.0,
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

# Where the row's figure and the rule differ, the lower counts
DINER = {"kind": "foreign_diner", "tare_t": 45}
dsb("a diner painted with more than its tare", wagon(**DINER, brake_t=45.1), brake_weight_t=45.0)
dsb("a diner painted with less", wagon(**DINER, brake_t=44.9), brake_weight_t=44.9)
dsb("a diner in an R train", wagon("R", **DINER, brake_t=70), brake_weight_t=70.0)
dsb(
    "a diner's P figure above its tare",
    MY + wagon("R", **DINER, brake_t=70, brake_p_t=50),
    brake_weight_t=127.0,
)
dsb("what R lacks, P lacks", MY + car("ME", "R", brake_t=60), brake_weight_t=107.0)
dsb("what R lacks leaves nothing of P", MY + car("ME", "R", brake_t=10), brake_weight_t=82.0)
dsb("what R has more, P has not", MY + car("Bg", "R", brake_t=53), brake_weight_t=119.0)
