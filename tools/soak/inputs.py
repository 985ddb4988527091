"""Seeded names, tables and trains, as unlike each other as real ones are and more."""

from pathlib import Path
from random import Random

from brakecore.image.reader import Image
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.speed import whole_section
from brakecore.rules.train import ORDINARY
from brakecore.rules.vehicle import Vehicle
from brakecore.rules.vehicle_faults import faults
from brakecore.vocabulary import MAX_SECTIONS, MAX_VEHICLES
from brakemon.link.sender import Contents, train_contents
from tools.bench.inputs import goods_wagons

_ALPHABETS = (
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789",
    "abcdefghijklmnopqrstuvwxyz.'()/&_!?",
    "æøåÆØÅéaeknrst",
    "äöüßÄÖÜẞcghnz",
    "ąćęłńóśźżĄĆĘŁŃÓŚŹŻ",
    "".join(map(chr, range(0x410, 0x450))),  # Cyrillic
    "".join(map(chr, range(0x1F680, 0x1F6C0))),  # emoji
)
_TABLE_SECTIONS = 120
_WAYS_OF_RUNNING = (
    *(("gradient_letter", letter) for letter in "ACEH"),
    ("movement", "shunting"),
    ("snow_clearing", "yes"),
    ("passengers", "yes"),
    ("multiple", "yes"),
    ("timetable_t", 400),
)


def name(chance: Random, most_bytes: int) -> str:
    letters = chance.choices(chance.choice(_ALPHABETS), k=chance.randint(2, most_bytes))
    if len(letters) > 6:
        letters[chance.randrange(2, 5)] = " "
    return "".join(letters).encode()[:most_bytes].decode(errors="ignore").strip()


def write_table(chance: Random, path: Path) -> None:
    """A railway's own table of one long line."""
    stations = [f"{name(chance, 26)} {number}" for number in range(_TABLE_SECTIONS + 1)]
    rows = ["line,from,to,mode,max_length_m,line_kmh,20,30,40,50,60,80"]
    for at in range(_TABLE_SECTIONS):
        for mode in ("G", "P"):
            cells = ",".join(map(str, sorted(chance.sample(range(6, 90), 6))))
            rows.append(f"{1 + at // 25},{stations[at]},{stations[at + 1]},{mode},900,80,{cells}")
    path.write_text("\n".join(rows) + "\n", encoding="utf-8")


def locomotive(brake: str) -> Vehicle:
    vehicle = Vehicle()
    vehicle.kind, vehicle.brake, vehicle.axles, vehicle.max_kmh = "locomotive", brake, 4, 100
    vehicle.length_mm, vehicle.tare_kg, vehicle.brake_kg = 14_000, 64_000, 60_000
    return vehicle


def _of_a_class(chance: Random, image: Image, brake: str) -> Vehicle:
    vehicle = Vehicle()
    vehicle.litra = image.class_entry(chance.randrange(image.class_count))[0]
    vehicle.brake, vehicle.dead = brake, chance.random() < 0.1
    is_faulty = faults(image, vehicle, Catalogue(image).find(vehicle))
    return locomotive(brake) if is_faulty else vehicle


def _vehicles(chance: Random, image: Image, count: int, mixed: bool) -> list[Vehicle]:
    brake = chance.choice(("P", "G", "R") if mixed else ("P",))
    vehicles = [locomotive(brake), *goods_wagons(count - 1)]
    for at, vehicle in enumerate(vehicles):
        if mixed and image.class_count and chance.random() < 0.3:
            vehicles[at] = vehicle = _of_a_class(chance, image, brake)
        if chance.random() < 0.5:
            vehicle.number = name(chance, 24)
    return vehicles


def train(chance: Random, image: Image, largest: bool = False) -> Contents:
    """Some are refused, as a sender's mistakes would be. The largest is at the unit's limits."""
    count = MAX_VEHICLES if largest else chance.choice((1, 2, 4, 9, 30))
    sections = MAX_SECTIONS if largest else chance.choice((1, 2, 5, 12))
    legs = [
        whole_section(image.section(chance.randrange(image.section_count))) for _ in range(sections)
    ]
    mixed = bool(image.class_count or not largest) and chance.random() < 0.5
    vehicles = _vehicles(chance, image, count, mixed)
    contents = train_contents(image.name, vehicles, legs, ORDINARY)
    begin = [field for field in contents[0][1] if field[0] != "time"]
    if image.class_count and chance.random() < 0.4:
        begin.append(chance.choice(_WAYS_OF_RUNNING))
    contents[0] = ("BEGIN", [*begin, ("time", name(chance, 25))])
    if not largest and chance.random() < 0.25:
        field = chance.choice(("litra", "from", "brake", name(chance, 60)))
        chance.choice(contents)[1].append((field, name(chance, 90)))
    return contents


def longest(image: Image) -> Contents:
    """Different wagons on different sections, each of which has a temporary limit."""
    legs = [whole_section(image.section(index)) for index in range(MAX_SECTIONS)]
    limited = [leg._replace(temporary_kmh=30) for leg in legs]
    vehicles = _vehicles(Random(1), image, MAX_VEHICLES, mixed=False)
    return train_contents(image.name, vehicles, limited, ORDINARY)


def noise(chance: Random) -> bytes:
    """What a bad line or another device might send."""
    return chance.choice((chance.randbytes(300), b"\r\n" * 400, b"$" + name(chance, 500).encode()))
