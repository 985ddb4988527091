"""The brake weight that a vehicle counts with, in decitonnes (100 kg)."""

from brakecore.image.records import WITHHELD_DT, Part, VehicleClass
from brakecore.rules.catalogue import brake_of, sets_brake_weights
from brakecore.rules.checked import Checked
from brakecore.rules.vehicle_faults import counts_axles
from brakecore.rules.weight import gross_weight_dt, nearest_tonne_dt

# A wagon's brake weight in per cent of its weight. No lever position gives much over the first;
# a figure over the second is the maximum of an automatic changeover that the row leaves out.
_HIGH_BRAKE_PERCENT = 130
_NO_LEVER_PERCENT = 150


def _working_parts(checked: Checked) -> list[Part] | None:
    """None unless some are cut out."""
    if checked.vehicle.cut_out and checked.spec:
        return checked.catalogue.working_parts(checked.vehicle, checked.spec)
    return None


def _of_parts(parts: list[Part], brake: str) -> int:
    """DSB 2.5.1. A part with no figure for a position has no brake in it."""
    return sum([brake_dt for part in parts if (brake_dt := brake_of(part, brake))])


def _diners_tare_dt(checked: Checked) -> int | None:
    """A foreign diner's P brake weight is its tare, whatever more is painted (DSB 2.5.2)."""
    tare_kg = checked.vehicle.tare_kg
    applies = checked.kind == "foreign_diner" and checked.image.rules.foreign_diner_brakes_tare
    return tare_kg // 100 if applies and tare_kg else None


def _by_lever(checked: Checked, gross_dt: int, empty_dt: int, loaded_dt: int) -> tuple[int, str]:
    """DSB 2.5.4."""
    changeover_kg, lever = checked.vehicle.changeover_kg, checked.vehicle.lever
    loaded = gross_dt * 100 >= changeover_kg if changeover_kg else checked.load_kg > 0
    required = "loaded" if loaded else "empty"
    if lever is None:
        checked.notes.append(("lever_assumed", required))
    elif lever != required:
        checked.notes.append(("lever_wrong", required))
        return empty_dt, "lever_wrong"
    return (loaded_dt, "lever_loaded") if loaded else (empty_dt, "lever_empty")


def _unmarked(checked: Checked, gross_dt: int) -> tuple[int, str]:
    """RØHJ 5 e, table II."""
    image, vehicle = checked.image, checked.vehicle
    nearest = image.rounding == "nearest-tonne"
    tare_dt = nearest_tonne_dt(checked.tare_kg) if nearest else checked.tare_kg // 100
    if vehicle.lever == "loaded" or vehicle.changeover_kg:
        loaded_dt = tare_dt + image.rules.unmarked_loaded_extra_t * 10
        return _by_lever(checked, gross_dt, tare_dt, loaded_dt)
    return tare_dt, "tare"


def _by_its_figures(checked: Checked, gross_dt: int) -> tuple[int, str]:
    vehicle, brake = checked.vehicle, checked.brake
    listed_dt = brake_of(checked.spec, brake) if checked.spec else None
    tare_dt = _diners_tare_dt(checked) if brake == "P" else None
    if tare_dt is not None and (vehicle.brake_kg is None or vehicle.brake_kg // 100 > tare_dt):
        brake_dt, basis = tare_dt, "tare"
    elif vehicle.brake_kg is not None:
        brake_dt, basis = vehicle.brake_kg // 100, "painted"
    elif listed_dt is not None:
        brake_dt, basis = listed_dt, "class"
    else:
        return _unmarked(checked, gross_dt)
    if vehicle.lever == "auto":  # DSB 2.5.4
        return min(brake_dt, gross_dt), "auto"
    if vehicle.brake_loaded_kg is not None:
        return _by_lever(checked, gross_dt, brake_dt, vehicle.brake_loaded_kg // 100)
    if basis == "painted" and checked.kind == "wagon" and brake != "R":
        if brake_dt * 100 > gross_dt * _NO_LEVER_PERCENT:
            checked.notes.append(("no_lever", ""))
            return gross_dt, "auto"
        if brake_dt * 100 > gross_dt * _HIGH_BRAKE_PERCENT:
            checked.notes.append(("high_brake", ""))
    return brake_dt, basis


def _most_for_class_dt(checked: Checked, spec: VehicleClass) -> int:
    """A figure for G, or a withheld one, is no better than that of a faster position."""
    usual = (spec.brake_r_most_dt if checked.brake == "R" else None, brake_of(spec, checked.brake))
    faster = (spec.brake_p_dt, spec.brake_r_dt) if checked.image.rules.prescribed_figures else ()
    for brake_dt in usual + faster:
        if brake_dt:
            return brake_dt
    return 0


def counted_brake_weight(checked: Checked, weight_dt: int) -> tuple[int, str]:
    """In the position that it is set to, with what it is based on."""
    if checked.brake == "off":
        return 0, "off"
    if checked.uncounted:
        return 0, "uncounted"
    if counts_axles(checked.image, checked.brake):
        return 0, "axles"
    parts = _working_parts(checked)
    if parts is not None:
        brake_dt = _of_parts(parts, checked.brake)
        if not parts:
            checked.brake = "off"
        return brake_dt, "parts"
    brake_dt, basis = _by_its_figures(checked, gross_weight_dt(checked, weight_dt))
    spec = checked.spec
    if spec and (checked.class_dt or sets_brake_weights(checked.image, spec)):
        most_dt = _most_for_class_dt(checked, spec)  # DSB 2.5, with footnote 2 of 2.5.2
        if brake_dt > most_dt and checked.yields("brake weight"):
            return most_dt, "class"
    return brake_dt, basis


def p_brake_weight_dt(checked: Checked, r_brake_dt: int) -> int:
    """Of a vehicle set to R; its R figure where none is known."""
    parts = _working_parts(checked)
    if parts is not None:
        return _of_parts(parts, "P")
    spec, painted_kg, tare_dt = checked.spec, checked.vehicle.brake_p_kg, _diners_tare_dt(checked)
    listed_dt = spec.brake_p_dt if spec else None
    if painted_kg is not None:
        brake_dt = painted_kg // 100
        is_held = checked.class_dt or checked.image.rules.prescribed_figures
        if is_held and listed_dt and brake_dt > listed_dt:
            brake_dt = listed_dt if checked.yields("P brake weight") else brake_dt
        return brake_dt if tare_dt is None else min(brake_dt, tare_dt)
    if tare_dt is not None:
        return tare_dt
    if spec is None or listed_dt is None:
        return r_brake_dt
    if listed_dt == WITHHELD_DT:
        checked.notes.append(("p_withheld", ""))
    # What the row's R figure lacks of the class's may be lacking in P too.
    lacking_dt = max(0, spec.brake_r_dt - r_brake_dt) if spec.brake_r_dt else 0
    return max(0, listed_dt - lacking_dt)
