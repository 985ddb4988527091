"""Keeps a tender with its locomotive: when that is hauled dead, and when it runs round."""

import copy
from collections.abc import Sequence
from typing import NamedTuple

from brakecore.rules.catalogue import Catalogue
from brakecore.rules.vehicle import Vehicle
from brakecore.rules.vehicle_faults import brakes_by_direct, is_working, kind_of
from brakecore.vocabulary import TRACTION
from brakemon.errors import UserError


class _Unit(NamedTuple):
    """A vehicle, with its tender if it has one."""

    vehicle: Vehicle
    kind: str
    tender: Vehicle | None = None
    tender_leads: bool = False

    def vehicles(self) -> list[Vehicle]:
        if self.tender is None:
            return [self.vehicle]
        return [self.tender, self.vehicle] if self.tender_leads else [self.vehicle, self.tender]


def _with(vehicle: Vehicle, **fields: object) -> Vehicle:
    changed = copy.copy(vehicle)
    vars(changed).update(fields)
    return changed


def _units(catalogue: Catalogue, vehicles: Sequence[Vehicle]) -> list[_Unit]:
    """Paired as brakecore's Tenders pairs them."""
    units: list[_Unit] = []
    for vehicle in vehicles:
        kind = kind_of(vehicle, catalogue.find(vehicle))
        ahead = units[-1].kind if units and units[-1].tender is None else None
        if (ahead, kind) == ("locomotive", "tender"):
            units[-1] = units[-1]._replace(tender=vehicle)
        elif (ahead, kind) == ("tender", "locomotive"):
            units[-1] = _Unit(vehicle, kind, units[-1].vehicle, tender_leads=True)
        else:
            units.append(_Unit(vehicle, kind))
    return units


def _hauled(catalogue: Catalogue, tender: Vehicle) -> Vehicle:
    """Without steam, its steam brake is off."""
    by_direct = brakes_by_direct(catalogue.image, tender, catalogue.find(tender))
    brake = "off" if by_direct or tender.brake == "direct" else tender.brake
    return _with(tender, dead=True, brake=brake)


def with_hauled_tenders(catalogue: Catalogue, vehicles: Sequence[Vehicle]) -> list[Vehicle]:
    """A tender with no working locomotive is hauled load, so it is marked as not working."""
    marked = []
    for unit in _units(catalogue, vehicles):
        if unit.kind == "tender":
            marked.append(_hauled(catalogue, unit.vehicle))
        elif unit.tender and unit.vehicle.dead:
            marked += unit._replace(tender=_hauled(catalogue, unit.tender)).vehicles()
        else:
            marked += unit.vehicles()
    return marked


def _the_other_way(catalogue: Catalogue, unit: _Unit) -> list[Vehicle]:
    vehicle, tender, spec = unit.vehicle, unit.tender, catalogue.find(unit.vehicle)
    if tender:
        backwards = not (unit.tender_leads or vehicle.reversed or tender.reversed)
        vehicle, tender = (_with(each, reversed=backwards) for each in (vehicle, tender))
        return _Unit(vehicle, unit.kind, tender, backwards).vehicles()
    has_a_front = unit.kind in TRACTION or vehicle.reversed or (spec and spec.reverse_kmh)
    return [_with(vehicle, reversed=not vehicle.reversed) if has_a_front else vehicle]


def run_round(catalogue: Catalogue, vehicles: Sequence[Vehicle]) -> list[Vehicle]:
    """The train from its new front, with its leading traction moved there but not turned."""
    units = _units(catalogue, with_hauled_tenders(catalogue, vehicles))
    leading = next(
        (at for at, unit in enumerate(units) if not is_working(unit.vehicle, unit.kind)), len(units)
    )
    if not leading:
        raise UserError("--run-round: the train has no working traction at its front")
    moved = [*reversed(units[:leading]), *reversed(units[leading:])]
    return [vehicle for unit in moved for vehicle in _the_other_way(catalogue, unit)]
