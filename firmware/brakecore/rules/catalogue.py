"""Finds a vehicle's class, series and brake parts in the rulebook."""

from brakecore.image.reader import Image
from brakecore.image.records import Part, VehicleClass, WeightBehind
from brakecore.rules.vehicle import Vehicle
from brakecore.text import fold, whole
from brakecore.vocabulary import BRAKES

_REMEMBERED_CLASSES = 8
_EUROPEAN_DIGITS = 12
# No other vehicle has so long a number by chance.
_UNMISTAKABLE_DIGITS = 6
_UNMISTAKABLE_FROM = 100_000


def serial_number(number: str | None) -> int | None:
    """The figure that picks a series: all of a short number, digits 5-11 of a European one."""
    digits = (number or "").encode().replace(b" ", b"").replace(b"-", b"").replace(b".", b"")
    return whole(digits[4:11] if len(digits) == _EUROPEAN_DIGITS else digits)


def _possible_serial(number: str) -> int | None:
    """Also with an owner's mark before it, a check digit after it, or a European one's missing."""
    digits = number.encode()
    if not digits.isdigit():
        digits = bytes([byte for byte in digits if 48 <= byte <= 57])
    return whole(digits[4:11] if len(digits) in (11, _EUROPEAN_DIGITS) else digits[:7])


def brake_of(record: VehicleClass | Part, brake: str | None) -> int | None:
    """The rulebook's brake weight for a position, in decitonnes."""
    if brake == "R":
        return record.brake_r_dt
    if brake == "P":
        return record.brake_p_dt
    if brake == "G":
        return record.brake_g_dt
    if brake == "direct":
        return record.brake_direct_dt
    if brake == "vacuum":  # a part has neither of these
        return getattr(record, "brake_vacuum_dt", None)
    return getattr(record, "hand_brake_dt", None) if brake == "screw" else None


def sets_brake_weights(image: Image, spec: VehicleClass) -> bool:
    """A class that leaves its weight to each row still prescribes the brake weights that it has."""
    listed = any(brake_of(spec, brake) for brake in BRAKES)
    return bool(image.rules.prescribed_figures and listed)


def names_part(token: str, part: Part) -> bool:
    """ "A disc" names one part, and "A" every part of bogie A."""
    return fold(token) in (fold(part.name), fold(part.name.split(" ")[0]))


def _for_number(limits: list[WeightBehind], vehicle: Vehicle) -> WeightBehind | None:
    serial = serial_number(vehicle.number)
    for limit in limits:
        if serial is not None and limit.first <= serial <= limit.last:
            return limit
    return None


class Catalogue:
    """Remembers the last few classes, because a train repeats them."""

    def __init__(self, image: Image) -> None:
        self.image = image
        self._seen: dict[str, list[tuple[str, tuple[int, ...], VehicleClass]]] = {}

    def find(self, vehicle: Vehicle) -> VehicleClass | None:
        name = vehicle.litra
        if name is None:
            return None
        if name not in self._seen:
            if len(self._seen) == _REMEMBERED_CLASSES:
                self._seen.clear()
            self._seen[name] = self.image.class_entries(name)
        entries = self._seen[name]
        if not entries:
            return None
        if len(entries) > 1:
            serial = serial_number(vehicle.number)
            for _, series, spec in entries:
                if series and serial is not None and series[0] <= serial <= series[1]:
                    return spec
        return entries[0][2]

    def working_parts(self, vehicle: Vehicle, spec: VehicleClass) -> list[Part]:
        """The parts whose brake is not cut out (DSB 2.5.1)."""
        tokens = (vehicle.cut_out or "").split("+")
        parts = self.image.parts(spec)
        return [part for part in parts if not any(names_part(token, part) for token in tokens)]

    def weight_behind(self, vehicle: Vehicle, spec: VehicleClass | None) -> WeightBehind | None:
        """The limit for the vehicle's series, or the class's strictest where that is unknown."""
        if spec is None or not spec.behind_ref:
            return self._weight_behind_by_number(vehicle)
        limits = self.image.weights_behind(spec)
        return _for_number(limits, vehicle) or limits[0]

    def _weight_behind_by_number(self, vehicle: Vehicle) -> WeightBehind | None:
        """DSB 4 lists vehicles by number, so one that is given without its class is still known.

        A short number may be another vehicle's too: a class, a kind or a load then tells.
        """
        number = vehicle.number
        if not number or (vehicle.litra and len(number) < _UNMISTAKABLE_DIGITS):
            return None
        serial = _possible_serial(number)
        if serial is None or (vehicle.litra and serial < _UNMISTAKABLE_FROM):
            return None
        like_a_van = vehicle.kind in (None, "van", "coach") and not (
            vehicle.load_kg or vehicle.cargo
        )
        for kind, limit in self.image.numbered_limits():
            if not limit.first <= serial <= limit.last:
                continue
            if kind == "service" and vehicle.kind == kind:
                return limit
            could_be = vehicle.kind == kind or (kind == "service" and like_a_van)
            if limit.first and (could_be or serial >= _UNMISTAKABLE_FROM):
                return limit
        return None
