"""A train the other way round. A tender stays with its locomotive, also when that is hauled."""

from collections import namedtuple

from brakecore.rules.catalogue import Catalogue
from brakecore.rules.vehicle import Vehicle
from brakecore.rules.vehicle_faults import brakes_by_direct, is_working, kind_of
from brakecore.vocabulary import TRACTION

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

# A unit has no room for a train's vehicles, so at(index) makes each when it is wanted.
Rake = namedtuple("Rake", ("size", "at"))

# A vehicle, with its tender or None.
_Unit = namedtuple("_Unit", ("vehicle", "kind", "tender", "tender_leads"))


def altered(vehicle: Vehicle, **fields: object) -> Vehicle:
    copy = Vehicle()
    for given in (vehicle.__dict__, fields):
        for name, value in given.items():
            setattr(copy, name, value)
    return copy


def _kind(catalogue: Catalogue, vehicle: Vehicle) -> str:
    return kind_of(vehicle, catalogue.find(vehicle))


def _leads_the_next(catalogue: Catalogue, rake: Rake, index: int) -> bool:
    """Whether this tender runs backwards with the locomotive behind it, unlike the one ahead."""
    if index + 1 == rake.size or rake.at(index - 1).reversed or not rake.at(index).reversed:
        return False
    behind = rake.at(index + 1)
    return bool(behind.reversed) and _kind(catalogue, behind) == "locomotive"


def couplings(catalogue: Catalogue, rake: Rake) -> bytes:
    """How many vehicles stand before each place where the train can part, both ends included.

    Tenders are paired as rules/tenders.py pairs them, unless their directions say otherwise.
    A list would need a block that a long train and route leave no room for.
    """
    places, single = bytearray(), ""
    for index in range(rake.size):
        kind = _kind(catalogue, rake.at(index))
        if (single, kind) == ("tender", "locomotive") or (
            (single, kind) == ("locomotive", "tender")
            and not _leads_the_next(catalogue, rake, index)
        ):
            single = ""
        else:
            places.append(index)
            single = kind
    places.append(rake.size)
    return bytes(places)


def marked(catalogue: Catalogue, rake: Rake) -> Rake:
    """With both of a pair that runs backwards marked so, which a new neighbour cannot undo."""
    places, backwards = couplings(catalogue, rake), []
    for start, end in zip(places, places[1:]):
        if end - start == 2:
            first, second = rake.at(start), rake.at(start + 1)
            if _kind(catalogue, first) == "tender" or first.reversed or second.reversed:
                backwards += [start, start + 1]

    def at(index: int) -> Vehicle:
        vehicle: Vehicle = rake.at(index)
        return altered(vehicle, reversed=True) if index in backwards else vehicle

    return Rake(rake.size, at)


def _hauled(catalogue: Catalogue, tender: Vehicle) -> Vehicle:
    """Without steam, its steam brake is off."""
    by_direct = brakes_by_direct(catalogue.image, tender, catalogue.find(tender))
    brake = "off" if by_direct or tender.brake == "direct" else tender.brake
    return altered(tender, dead=True, brake=brake)


def _unit(catalogue: Catalogue, rake: Rake, start: int, end: int) -> _Unit:
    """A tender with no working locomotive is hauled load, so it is marked as not working."""
    first = rake.at(start)
    kind = _kind(catalogue, first)
    if end - start == 1:
        return _Unit(_hauled(catalogue, first) if kind == "tender" else first, kind, None, False)
    second, tender_leads = rake.at(start + 1), kind == "tender"
    engine, tender = (second, first) if tender_leads else (first, second)
    tender = _hauled(catalogue, tender) if engine.dead else tender
    return _Unit(engine, "locomotive", tender, tender_leads)


def _vehicles(unit: _Unit) -> list[Vehicle]:
    if unit.tender is None:
        return [unit.vehicle]
    return [unit.tender, unit.vehicle] if unit.tender_leads else [unit.vehicle, unit.tender]


def _the_other_way(catalogue: Catalogue, unit: _Unit) -> _Unit:
    vehicle, tender = unit.vehicle, unit.tender
    if tender:
        backwards = not (unit.tender_leads or vehicle.reversed or tender.reversed)
        vehicle, tender = [altered(each, reversed=backwards) for each in (vehicle, tender)]
        return _Unit(vehicle, unit.kind, tender, backwards)
    spec = catalogue.find(vehicle)
    if unit.kind in TRACTION or vehicle.reversed or (spec and spec.reverse_kmh):
        return _Unit(altered(vehicle, reversed=not vehicle.reversed), unit.kind, None, False)
    return unit


def _leading_units(catalogue: Catalogue, rake: Rake, places: bytes) -> int:
    """How many at the front are working traction."""
    for count in range(len(places) - 1):
        unit = _unit(catalogue, rake, places[count], places[count + 1])
        if not is_working(unit.vehicle, unit.kind):
            return count
    return len(places) - 1


def ways_back(catalogue: Catalogue, rake: Rake) -> list[str]:
    """The ways in which this train can set off in the other direction, the usual one first."""
    places = couplings(catalogue, rake)
    leading, last = _leading_units(catalogue, rake, places), _unit(catalogue, rake, *places[-2:])
    unmoved = "ends_changed" if is_working(last.vehicle, last.kind) else "propelled"
    if not leading:
        return [unmoved]
    if leading == len(places) - 1:  # there is nothing to run round
        return [unmoved, "turned"]
    return ["run_round", "turned", unmoved]


def arranged(catalogue: Catalogue, rake: Rake, way: str = "") -> "Iterator[Vehicle]":
    """The vehicles from the front: as they stand, or after one of ways_back.

    run_round moves the leading traction to the other end, and turned also turns it.
    """
    places = couplings(catalogue, rake)
    units = len(places) - 1
    moved = _leading_units(catalogue, rake, places) if way in ("run_round", "turned") else 0
    for position in range(units):
        stays = not way or (way == "turned" and position < moved)
        if stays:
            index = position
        else:
            index = moved - 1 - position if position < moved else units + moved - 1 - position
        unit = _unit(catalogue, rake, places[index], places[index + 1])
        yield from _vehicles(unit if stays else _the_other_way(catalogue, unit))
