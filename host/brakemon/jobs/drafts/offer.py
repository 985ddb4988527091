"""What a rulebook gives a draft to choose from."""

from collections import Counter
from typing import NamedTuple

from brakecore.changes.fleet import of_class
from brakecore.changes.turning import Rake, marked
from brakecore.image.reader import Image
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.vehicle import Vehicle
from brakecore.rules.vehicle_faults import allows_brake, kind_of
from brakecore.text import fold
from brakecore.vocabulary import BRAKES, KINDS, TRACTION
from brakemon.consist.rows import class_name
from brakemon.rulebook.image import contents
from brakemon.rulebook.tables import Tables
from brakemon.sheet.haulage.judge import categories
from brakemon.sheet.routes import Network


class Outline(NamedTuple):
    """What can be seen of a vehicle from the side."""

    name: str | None
    kind: str
    brake: str | None
    backwards: bool
    dead: bool
    loaded: bool
    steam: bool  # a guess, for the picture alone


class Offer(NamedTuple):
    trains: dict[str, list[Outline]]
    fleet: list[Outline]
    brakes: list[str]
    stations: list[str]
    lines: list[str]
    letters: list[str]
    categories: list[str]
    has_timetable: bool
    has_kilometres: bool

    def traction(self) -> list[str | None]:
        return [each.name for each in self.fleet if each.kind in TRACTION]


def outlines(catalogue: Catalogue, vehicles: list[Vehicle]) -> list[Outline]:
    rake = marked(catalogue, Rake(len(vehicles), vehicles.__getitem__))
    specs = [catalogue.find(vehicle) for vehicle in vehicles]
    kinds = list(map(kind_of, vehicles, specs))
    found = []
    for index, (vehicle, spec, kind) in enumerate(zip(vehicles, specs, kinds, strict=True)):
        has_no_air = spec is not None and not (spec.brake_p_dt or spec.brake_g_dt)
        has_tender = "tender" in kinds[max(0, index - 1) : index + 2]
        found.append(
            Outline(
                class_name(vehicle),
                kind,
                vehicle.brake,
                rake.at(index).reversed,
                vehicle.dead,
                bool(vehicle.load_kg or vehicle.cargo),
                kind == "locomotive" and (has_no_air or has_tender),
            )
        )
    return found


def whole_line(image: Image) -> tuple[str, str] | None:
    """Its two ends, if the railway is one line without branches."""
    sections = [image.section(index) for index in range(image.section_count)]
    stretches = dict.fromkeys(tuple(sorted((each.origin, each.destination))) for each in sections)
    met = Counter(station for stretch in stretches for station in stretch)
    ends = [station for station in Network(image).stations() if met[station] == 1]
    if len(ends) != 2 or max(met.values()) > 2 or len(met) != len(stretches) + 1:
        return None
    return ends[0], ends[1]


def offer(tables: Tables) -> Offer:
    image = tables.image
    catalogue, network = Catalogue(image), Network(image)
    entries = [image.class_entry(index) for index in range(image.class_count)]
    names = dict.fromkeys(name for name, _, spec in entries if spec.provenance != "withheld")
    fleet = [outlines(catalogue, [of_class(name)])[0] for name in names]
    order = ("locomotive", "tender", *KINDS[2:], "wagon")
    haulage = tables.source.haulage if tables.source else None
    return Offer(
        {name: outlines(catalogue, each) for name, each in contents.trains(image).items()},
        sorted(fleet, key=lambda each: order.index(each.kind)),
        [brake for brake in BRAKES if brake == "off" or allows_brake(image, brake)],
        network.stations() if whole_line(image) else sorted(network.stations(), key=fold),
        sorted(filter(None, network.lines), key=lambda line: (len(line), line)),
        list(image.letters or ""),
        sorted(categories(haulage)) if haulage else [],
        bool(haulage and haulage.timetable),
        any(image.section(index).place_ref for index in range(image.section_count)),
    )
