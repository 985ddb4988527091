"""A made-up steam railway: pipes, tenders, running backwards and the common rules.

Its figures are in tests/fixtures/format-2/steam-railway/.
"""

from tests.core.cases.terms import cases_for
from tests.support import STEAM_RAILWAY, car, wagon

steam = cases_for(STEAM_RAILWAY)

LEVEL = "Skov > Eng"
ENGINE, TENDER = car("Steam", "direct"), car("Tender", "direct")  # 40 t and 20 t; 20 t and 10 t
COACH = car("Coach", "vacuum")  # 20 t, braking 16 t
DIESEL = car("Diesel", "P")  # 40 t, braking 30 t
VAN = car("Air", "P")  # 10 t, braking 9 t
OPEN = car("Open", "off", load_t=0)  # 10 t, with no pipe

steam(
    "a steam brake counts beside the vacuum brake, and a tender is no load",
    ENGINE + TENDER + COACH * 3,
    LEVEL,
    weight_t=120,
    hauled_t=60,
    brake_weight_t=78,
    brake_mode="vacuum",
    brake_percent=65,
    max_kmh=60,
    findings=["direct_beside"],
)
steam(
    "an engine with only a steam brake may be written with the train's",
    car("Steam", "vacuum") + car("Tender", "vacuum") + COACH,
    brake_weight_t=48,
    brake_mode="vacuum",
)
steam("a vacuum and a steam figure never add up", car("Tank", "vacuum"), brake_weight_t=15)
steam("a light engine", ENGINE + TENDER, LEVEL, brake_mode="vacuum", allowed_kmh=50, hauled_t=0)
steam("a direct brake alone is slow-acting", wagon("direct", kind="locomotive"), brake_mode="G")
steam("a tender alone is load", car("Tender", "vacuum") + COACH, hauled_t=40)
steam(
    "a dead engine's tender is load, and has no steam",
    car("Tank", "vacuum") + car("Coach", "vacuum") + car("Steam", "off", working="no") + TENDER,
    hauled_t=80,
    brake_weight_t=31,
)
steam("a second tender is load", ENGINE + TENDER + car("Tender", "vacuum"), hauled_t=20)
steam("two engines, each with its tender", (ENGINE + TENDER) * 2, hauled_t=0, max_kmh=60)

steam("backwards", car("Diesel", "P", reversed="yes") + VAN, max_kmh=40, findings=["reversed=40"])
steam("backwards with no speed for it", car("Tank", "vacuum", reversed="yes"), max_kmh=50)
steam("a tender turns with its engine", car("Steam", "direct", reversed="yes") + TENDER, max_kmh=35)
steam(
    "and the engine with its tender",
    ENGINE + car("Tender", "off", reversed="yes"),
    codes=["reversed", "unbraked_last", "last_vehicle", "direct_beside"],
)
steam("a tender that leads runs backwards", TENDER + ENGINE + COACH, max_kmh=35, hauled_t=20)
steam(
    "tender first with no speed for it",
    wagon("vacuum", kind="tender") + car("Tank", "vacuum"),
    findings=["no_reverse_speed@2"],
)

steam("dual fitted, on air", DIESEL + car("Dual", "P"), brake_weight_t=48, brake_mode="P")
steam(
    "dual fitted, on vacuum",
    car("Diesel", "vacuum") + car("Dual", "vacuum") + COACH,
    brake_weight_t=60,
    brake_mode="vacuum",
    findings=[],
)
steam(
    "the other system's brake does not count, but its through pipe serves",
    DIESEL + car("Dual", "vacuum") + VAN,
    brake_weight_t=39,
    findings=["not_piped@2=air"],
)
steam("the other system ends the pipe", DIESEL + COACH + VAN, brake_weight_t=30)
steam(
    "a row may give it a through pipe",
    DIESEL + car("Coach", "vacuum", pipe="both") + VAN,
    brake_weight_t=39,
)
steam(
    "a vehicle that is off passes the pipe", DIESEL + car("Coach", "off") + VAN, brake_weight_t=39
)
steam(
    "unless it has none",
    DIESEL + VAN + OPEN + VAN,
    brake_weight_t=39,
    findings=["pipe_broken@3=air", "unbraked_last@4", "last_vehicle=25"],
)
steam("or only the other", DIESEL + car("Coach", "off", pipe="vacuum") + VAN, brake_weight_t=30)
steam(
    "a row cannot add a pipe to its class",
    DIESEL + car("Open", "off", load_t=0, pipe="air") + VAN,
    brake_weight_t=30,
    codes=["prescribed", "pipe_broken", "unbraked_last", "last_vehicle"],
)
steam("a brake with no pipe", DIESEL + car("Air", "P", pipe="none"), brake_weight_t=30)
steam("propelled beyond a break", VAN + OPEN + VAN + DIESEL, brake_weight_t=39)
steam("traction with no pipe", VAN + car("Diesel", "P", pipe="none") + VAN, brake_weight_t=0)
steam("a vacuum engine cannot work air brakes", ENGINE + TENDER + VAN, brake_weight_t=30)
steam("nor can one that is written as direct", car("Tank", "direct") + VAN, brake_weight_t=14)
steam("it works its own system", car("Tank", "direct") + COACH, brake_weight_t=30)
steam("unless its row has both", car("Tank", "direct", pipe="both") + VAN, brake_weight_t=23)
steam(
    "a rake's pipe starts at its front",
    VAN + OPEN + VAN * 2,
    brake_weight_t=9,
    max_kmh=25,
    findings=["pipe_broken@2=air", "no_traction", "unbraked_last@4", "last_vehicle=25"],
)
steam("an unpiped wagon behind a rake", VAN * 2 + OPEN, brake_weight_t=18, brake_mode="P")
steam("a rake's system is its first brake's", COACH + VAN * 2, brake_weight_t=16)

steam("an unbraked last vehicle", DIESEL + OPEN, LEVEL, allowed_kmh=25, reason="rule")
steam("a last vehicle that brakes nothing", DIESEL + wagon(brake_t=0), max_kmh=25)
steam("an unbraked vehicle further in", DIESEL + car("Air", "off") + VAN, max_kmh=60)
steam("a manned hand brake", DIESEL + car("Open", "screw", load_t=0), brake_weight_t=34)

steam(
    "G in a P train: 75 % of 7.5 t is 5.6 t",
    DIESEL + car("Air", "G", 2),
    brake_mode="P",
    brake_weight_t=41.2,
    findings=["g_in_p=75"],
)
steam("all in G", car("Diesel", "G") + car("Air", "G", 2), brake_mode="G", brake_weight_t=39)

# 100 t in all. The rise of 12.5 per mille takes the row for 20, which asks 24 % at 20 km/h.
LIGHT = wagon(kind="locomotive", tare_t=100, brake_t=24)
steam("enough for the rise", LIGHT, "Havn > Mølle", allowed_kmh=40)
steam(
    "too little for the rise",
    wagon(kind="locomotive", tare_t=100, brake_t=23.9),
    "Havn > Mølle",
    allowed_kmh=None,
    reason="uphill",
    required_percent=24,
)
steam("a rise steeper than every row", DIESEL, "Eng > Top", allowed_kmh=None, required_percent=None)
steam("a fall steeper than every row", DIESEL, "Top > Eng", allowed_kmh=None, reason="too_steep")
