"""The weight that a vehicle counts with, in decitonnes (100 kg)."""

from brakecore.rules.checked import Checked
from brakecore.vocabulary import TRACTION


def tenths_up(thousandths: int) -> int:
    """Kilograms as decitonnes, or millimetres as decimetres."""
    return (thousandths + 99) // 100


def nearest_tonne_dt(weight_kg: int) -> int:
    return (weight_kg + 500) // 1000 * 10


def _rounded_dt(checked: Checked, tare_kg: int, load_kg: int) -> int:
    """DSB 2.4.1, Hillerød 1.3.11.1.3, RØHJ 5 e."""
    rounding = checked.image.rounding
    if rounding == "up-sum":
        return tenths_up(tare_kg + load_kg)
    if rounding == "nearest-tonne" and checked.kind == "wagon":
        return nearest_tonne_dt(tare_kg) + nearest_tonne_dt(load_kg)
    return tenths_up(tare_kg) + tenths_up(load_kg)


def _is_held_to_class(checked: Checked) -> bool:
    """Hillerød 1.3.11.1.3 and RØHJ 5 e let traction that is not working go by its tare."""
    if tenths_up(checked.tare_kg) >= checked.class_dt:
        return False
    is_dead_traction = checked.vehicle.dead and checked.kind in TRACTION
    if is_dead_traction and checked.image.rules.prescribed_dead_by_tare:
        return False
    return checked.yields("weight")


def counted_weight(checked: Checked) -> tuple[int, str]:
    """With what it is based on."""
    if checked.uncounted:
        return 0, "uncounted"
    tare_kg, load_kg = checked.tare_kg, max(checked.load_kg, checked.standard_kg)
    adds_load = checked.kind == "wagon" or (load_kg and checked.image.rules.coach_load_added)
    if checked.vehicle.tare_kg is None and not adds_load:  # DSB 2.4.1: with or without a load
        if load_kg:
            checked.notes.append(("load_in_class_weight", ""))
        return checked.class_dt, "class"
    if _is_held_to_class(checked):
        if adds_load:
            tare_kg = checked.class_dt * 100
        elif _rounded_dt(checked, tare_kg, load_kg) < checked.class_dt:
            return checked.class_dt, "class"
    extra_t = checked.image.rules.foreign_coach_extra_t
    if checked.kind == "foreign_coach" and extra_t:  # DSB 2.5.2
        return _rounded_dt(checked, tare_kg + extra_t * 1000, load_kg), "foreign"
    basis = (
        "tare" if not load_kg else "cargo" if load_kg == checked.standard_kg else "tare_and_load"
    )
    return _rounded_dt(checked, tare_kg, load_kg), basis


def gross_weight_dt(checked: Checked, counted_dt: int) -> int:
    """What a load changeover goes by (DSB 2.5.4): no allowance is added to a known weight."""
    return min(counted_dt, _rounded_dt(checked, checked.tare_kg, checked.load_kg))
