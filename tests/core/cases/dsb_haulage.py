"""What DSB's traction may haul: 1985, 2.1, 2.2 and 2.6; undated, 2.7.1 and 2.7.3."""

from tests.core.cases.terms import MY, behind, dsb, dsb85
from tests.support import car, wagon

ARDELT, KOEF, MX = car("Ardelt", "direct"), car("Köf", "P"), car("MX", "P")
HALF_SET = car("MRD", "R", working="no") + car("MR", "R")
WEST = "Roskilde > Kalundborg"

# A tractor's speed goes by its load. At H, Ardelt takes 13, 45, 100, 200 and 315 t.
for load_t, speed in ((13, 60), (13.1, 30), (45, 30), (100, 18), (200, 9), (315, 5), (315.1, None)):
    dsb(f"Ardelt with {load_t} t at H", ARDELT + behind(load_t), gradient_letter="H", max_kmh=speed)
dsb(
    "with no letter the best column bounds a tractor",
    KOEF + behind(200),
    WEST,
    allowed_kmh=10,
    reason="rule",
    findings=["haulage_speed=10", "letter_unknown=L"],
)
dsb("a light tractor needs no column", KOEF, gradient_letter="A", max_kmh=45)
dsb(
    "nor has it any load there",
    KOEF + behind(5),
    gradient_letter="C",
    broken="haulage_exceeded=0.0",
)
# Two Köf at M take 2 x 100 t at 25 km/h, less 10 %.
dsb("two tractors", KOEF * 2 + behind(180), gradient_letter="M", max_kmh=25)
dsb("two tractors with more", KOEF * 2 + behind(180.1), gradient_letter="M", max_kmh=15)
dsb("a tractor that need not help", MX + KOEF + behind(900), gradient_letter="M", max_kmh=45)
dsb("a tractor that must help", MX + KOEF + behind(990), gradient_letter="M", max_kmh=25)

# The ceiling
for edition in (dsb, dsb85):
    edition("MX at its best", MX + behind(1000), findings=["letter_unknown=J"])
    edition("MX over every letter", MX + behind(1000.1), broken="haulage_exceeded=1000.0")
dsb("MX within every letter", MX + behind(250), findings=[])
dsb("MX within all but A", MX + behind(300), findings=["letter_assumed=B"])
dsb("MX within F", MX + behind(650), findings=["letter_assumed=F"])
dsb("MX within G", MX + behind(650.1), findings=["letter_unknown=G"])
dsb("MX at its letter", MX + behind(550), WEST, gradient_letter="E", forbidden=False)
dsb("MX over its letter", MX + behind(550.1), WEST, gradient_letter="E", reason="forbidden")
dsb(
    "two, unconnected", MX * 2 + behind(450.1), gradient_letter="A", broken="haulage_exceeded=450.0"
)
dsb("two in multiple", MX * 2 + behind(500), gradient_letter="A", multiple=True, forbidden=False)
dsb("EA has no table", car("EA", "P") + behind(3000), findings=[])
WITH_EA = MX + car("EA", "P")
dsb("beside an MX it is no help", WITH_EA + behind(1000.1), broken="haulage_exceeded=1000.0")
dsb("nor any loss", WITH_EA + behind(250), findings=["unrated"])
dsb(
    "unless traffic control says so",
    WITH_EA + behind(3000),
    declared=("load_permitted",),
    findings=[],
)

# Railcar sets
dsb("one motor at its best", HALF_SET + behind(119), forbidden=False)
dsb("one motor with more", HALF_SET + behind(119.1), broken="haulage_exceeded=160.0")
dsb(
    "two half sets are no sound set",
    HALF_SET * 2,
    gradient_letter="C",
    broken="haulage_exceeded=0.0",
)
dsb("two half sets at G", HALF_SET * 2 + behind(26), gradient_letter="G", forbidden=False)
dsb("two half sets with more", HALF_SET * 2 + behind(26.1), gradient_letter="G", forbidden=True)
dsb(
    "cars with a wagon between them are no set",
    car("MR", "R") + wagon("R") + car("MRD", "R"),
    gradient_letter="E",
    forbidden=True,
)
dsb(
    "three sets count as their two strongest",
    HALF_SET + car("MR-togsæt", "R", 2) + behind(359.1),
    multiple=True,
    broken="haulage_exceeded=400.0",
)

# Fixed exceptions, each for its direction and stretch only
dsb("MY's 1400 t", MY + behind(1400), "København H > Korsør", broken="haulage_exceeded=1200.0")
dsb("MY's 1400 t from København G", MY + behind(1400), "København G > Korsør", findings=[])
dsb("MY's exception ends at Vordingborg", MY + behind(1201), "Ringsted > Gedser", forbidden=True)
dsb("a lower exception", MY + behind(950.1), "Næstved > Roskilde", broken="haulage_exceeded=950.0")
dsb("not for another class", MX + behind(1001), "Roskilde > Ringsted", forbidden=True)
MH_THROUGH = car("MH", "P") + behind(1000), "Slagelse > Korsør"
dsb("MH's 1000 t has a condition", *MH_THROUGH, broken="haulage_exceeded=800.0")
dsb("MH running through", *MH_THROUGH, declared=("runs_through",), findings=[])

dsb(
    "MH's 300 t on the goods link",
    car("MH", "P") + behind(300),
    "Buddinge > Østerport",
    gradient_letter="B",
    forbidden=False,
)
dsb("and no more", car("MH", "P") + behind(300.1), "Østerport > Buddinge", forbidden=True)

# The timetable's load, 2.1
dsb("at the timetable's load", MY + behind(300), timetable_t=300, findings=[])
dsb("with none that it may take", MY + wagon(), timetable_t=0, broken="needs_load_permitted")
dsb("over it", MY + behind(300.1), timetable_t=300, broken="needs_load_permitted=300")
dsb("with leave", MY + behind(301), timetable_t=300, declared=("load_permitted",), findings=[])
