"""What the cases are written with."""

from collections import namedtuple

from brakecore.rules.train import Running
from tests.support import HILL, ODD, OWN, QUARRY, car, wagon

Case = namedtuple("Case", "name rulebook rows journey running expected")
CASES = []
# max_kmh is an expected value; the one that is stated for the train is given as stated_kmh.
RUNNING = {name: name for name in Running._fields if name != "max_kmh"} | {"stated_kmh": "max_kmh"}


def cases_for(rulebook):
    def add(name, rows, journey=None, **expected):
        running = {field: expected.pop(key) for key, field in RUNNING.items() if key in expected}
        label = rulebook.rpartition("/")[2].rpartition("\\")[2]
        CASES.append(Case(f"{label}: {name}", rulebook, rows, journey, running, expected))

    return add


dsb, dsb85, hillerod, rohj, quarry, own, odd, hill = map(
    cases_for, ("dsb-1987", "dsb-1985", "hillerod", "rohj-1944", QUARRY, OWN, ODD, HILL)
)


MY = car("MY", "P")  # 18.9 m, 110 t, 82 t in P


LEVER = {"tare_t": 12, "brake_t": 13, "brake_loaded_t": 24, "changeover_t": 22}


def behind(tonnes):
    """Wagons that weigh exactly this much."""
    return wagon(count=int(tonnes // 100), tare_t=100, brake_t=90) + (
        wagon(tare_t=round(tonnes % 100, 1), brake_t=0) if tonnes % 100 else []
    )


def old(brake="G", count=1, **cells):
    """A two-axled wagon of 1944, with no length, top speed or painted brake weight."""
    return [{"brake": brake, "axles": 2, "tare_t": 8, "load_t": 10, **cells}] * count


STEAM = car("steam", "off")
