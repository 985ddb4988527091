"""The rules of 1944."""

from tests.core.cases.terms import (
    STEAM,
    old,
    rohj,
)
from tests.support import car

# RØHJ 5 e: weights and brake weights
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
    car("steam", "G", tare_t=40) + old() + old("off", 2, load_t=16),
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
rohj("steam by itself", STEAM, "Vind > Sørvad", brake_percent=None, allowed_kmh=45, reason="line")
rohj(
    "one-man steam",
    car("steam one-man", "off") + old(),
    "Vind > Sørvad",
    reason="no_table",
    findings=["no_table@1"],
)
rohj("the slowest brake gives the mode", car("M 1", "P") + old(), brake_mode="G")
rohj("a coach weighs what the table says", STEAM + car("C 4", "P", tare_t=13), weight_t=17.0)
rohj(
    "a lever at loaded with a standard cargo of no weight",
    old(load_t=0, cargo="general", lever="loaded"),
    brake_weight_t=8.0,
)

# Air, vacuum and screw brakes in one train
AIR_TRAIN = car("M 1", "P") + car("C 4", "P") + old(count=4, tare_t=9, load_t=5)
rohj(
    "a screw brake does not stop an air-braked train",
    AIR_TRAIN + old("screw", tare_t=9, load_t=0),
    "Vind > Sørvad",
    brake_mode="G",
    brake_percent=64,
    allowed_kmh=45,
    findings=["screws_off=G", "unbraked_last@7"],
)
rohj("nor one whose axles are not given", AIR_TRAIN + old("screw", axles=None), brake_mode="G")
rohj(
    "an air brake does not slow a screw-braked train",
    STEAM + old("G") + old("off", 3) + old("screw"),
    "Vind > Sørvad",
    brake_mode="screw",
    allowed_kmh=45,
)
rohj(
    "a vacuum engine works no air brakes",
    car("steam", "vacuum") + old(count=3),
    "Vind > Sørvad",
    brake_percent=0,
    reason="below_table",
    findings=["not_piped@2=vacuum", "unbraked_last@4"],
)
rohj(
    "an air-braked railcar works no vacuum brakes",
    car("M 1", "P") + old("vacuum", 3),
    brake_mode="P",
    brake_weight_t=29.0,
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
