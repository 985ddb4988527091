"""What makes a vehicle's data unusable. Each fault is a field and a text."""

from brakecore.image.reader import Image
from brakecore.image.records import WITHHELD_DT, VehicleClass
from brakecore.rules.catalogue import brake_of, names_part, sets_brake_weights
from brakecore.rules.vehicle import FIGURES, Vehicle
from brakecore.vocabulary import AXLE_MODES, BRAKES, SYSTEMS, TRACTION

MAX_AXLE_LOAD_KG = 45_000
MAX_BRAKE_TIMES_WEIGHT = 3
MAX_WAGON_BRAKE_TIMES_WEIGHT = 2
MAX_AUTO_BRAKE_TIMES_TARE = 8
_MAX_VAN_LOAD_KG = 20_000
_BROADER_KINDS = {"tractor": "locomotive", "van": "coach"}


def kind_of(vehicle: Vehicle, spec: VehicleClass | None) -> str:
    return spec.kind if spec else vehicle.kind or "wagon"


def is_uncounted(vehicle: Vehicle, spec: VehicleClass | None) -> bool:
    """Working traction that the rulebook gives no weight: the steam locomotive of RØHJ 6 b."""
    return spec is not None and spec.weight_dt == 0 and not vehicle.dead


def is_working(vehicle: Vehicle, kind: str) -> bool:
    """Traction under power, or its tender: what is not hauled load."""
    return (kind in TRACTION or kind == "tender") and not vehicle.dead


def brakes_by_direct(image: Image, vehicle: Vehicle, spec: VehicleClass | None) -> bool:
    """A steam locomotive that works a piped train may have no brake but its own."""
    return bool(
        image.rules.direct_with_train_brake
        and vehicle.brake in SYSTEMS
        and vehicle.brake_kg is None
        and not vehicle.cut_out
        and not counts_axles(image, vehicle.brake)
        and spec
        and spec.brake_direct_dt
        and brake_of(spec, vehicle.brake) is None
        and is_working(vehicle, spec.kind)
    )


def allows_brake(image: Image, brake: str) -> bool:
    return bool(image.rules.brakes_allowed >> BRAKES.index(brake) & 1)


def counts_axles(image: Image, brake: str | None) -> bool:
    return brake in AXLE_MODES and bool(image.rules.axles_own_times)


def standard_load_kg(image: Image, cargo: str) -> int:
    """Zero where the rulebook has no standard weight for the cargo."""
    rules = image.rules
    load_t = {
        "general": rules.cargo_general_t,
        "large_animals": rules.cargo_large_animals_t,
        "small_animals": rules.cargo_small_animals_t,
    }[cargo]
    return load_t * 1000


def faults(image: Image, vehicle: Vehicle, spec: VehicleClass | None) -> list[tuple[str, str]]:
    found: list[tuple[str, str]] = []
    _check_limits(vehicle, found)
    if vehicle.litra is not None and spec is None:
        found.append(("litra", f"class {vehicle.litra} is not in {image.name}"))
    elif spec and spec.provenance == "withheld":
        reason = image.file.text(spec.remark_ref)
        found.append(("litra", f"class {vehicle.litra} is refused: {reason}"))
    elif spec and not found and _is_too_small(vehicle, spec):
        found.append(("litra", f"far too short or light for class {vehicle.litra} of {image.name}"))
    elif spec and not found and _is_too_large(image, vehicle, spec):
        found.append(("litra", f"far too long or heavy for class {vehicle.litra} of {image.name}"))
    else:
        if not found:
            _check_proportions(vehicle, spec, found)
        _check_kind(vehicle, spec, found)
        _check_figures(image, vehicle, spec, found)
        _check_brake(image, vehicle, spec, found)
    return found


def _is_too_small(vehicle: Vehicle, spec: VehicleClass) -> bool:
    """Railways reuse class names: a goods wagon P must not borrow the postal van P's brakes."""
    if vehicle.length_mm and spec.length_dm and 3 * vehicle.length_mm < 200 * spec.length_dm:
        return True
    return bool(vehicle.tare_kg and spec.weight_dt and vehicle.tare_kg < 50 * spec.weight_dt)


def _is_too_large(image: Image, vehicle: Vehicle, spec: VehicleClass) -> bool:
    """Nor may the coach Bm borrow the railcar trailer BM's, or the flat wagon S the coach S's."""
    prescribed = image.rules.prescribed_figures
    if not prescribed and (vehicle.brake_kg is not None or vehicle.brake == "off"):
        return False  # it borrows no brake
    if vehicle.length_mm and spec.length_dm and vehicle.length_mm > 120 * spec.length_dm:
        return True
    if not spec.weight_dt:
        return False
    if vehicle.load_kg and spec.kind != "wagon" and vehicle.load_kg > _MAX_VAN_LOAD_KG:
        return True
    return bool(prescribed and vehicle.tare_kg and vehicle.tare_kg > 140 * spec.weight_dt)


def _check_limits(vehicle: Vehicle, found: list[tuple[str, str]]) -> None:
    for field, value in vehicle.__dict__.items():
        if field in FIGURES and value is not None:
            name, lowest, highest = FIGURES[field]
            if not lowest <= value <= highest:
                found.append((field, f"no real vehicle has such a {name}"))


def _check_proportions(
    vehicle: Vehicle, spec: VehicleClass | None, found: list[tuple[str, str]]
) -> None:
    tare_kg = vehicle.tare_kg or (spec and spec.weight_dt and spec.weight_dt * 100)
    if not tare_kg:
        return
    gross_kg = tare_kg + vehicle.load_kg if vehicle.load_kg else tare_kg
    if vehicle.axles and gross_kg > vehicle.axles * MAX_AXLE_LOAD_KG:
        found.append(("axles", "tare and load come to more than any real axle carries"))
    times = (
        MAX_WAGON_BRAKE_TIMES_WEIGHT
        if kind_of(vehicle, spec) == "wagon"
        else MAX_BRAKE_TIMES_WEIGHT
    )
    # An automatic changeover is painted with the figure for a full load.
    most_kg = MAX_AUTO_BRAKE_TIMES_TARE * tare_kg if vehicle.lever == "auto" else times * gross_kg
    for field, brake_kg, limit_kg in (
        ("brake_kg", vehicle.brake_kg, most_kg),
        ("brake_p_kg", vehicle.brake_p_kg, most_kg),
        ("brake_loaded_kg", vehicle.brake_loaded_kg, times * (vehicle.changeover_kg or gross_kg)),
    ):
        if brake_kg and brake_kg > limit_kg:
            found.append((field, "no real vehicle of this weight has such a brake weight"))


def _check_kind(vehicle: Vehicle, spec: VehicleClass | None, found: list[tuple[str, str]]) -> None:
    given = vehicle.kind
    if (
        spec
        and given
        and _BROADER_KINDS.get(given, given) != _BROADER_KINDS.get(spec.kind, spec.kind)
    ):
        found.append(("kind", f"class {vehicle.litra} is a {spec.kind}, not a {given}"))
    if vehicle.drive_off and not vehicle.dead:
        found.append(("drive_off", "only traction that is not working has its drive taken off"))
    elif vehicle.drive_off and spec and spec.drive_off_kmh is None:
        found.append(("drive_off", f"class {vehicle.litra} has no speed with its drive off"))


def _check_figures(
    image: Image, vehicle: Vehicle, spec: VehicleClass | None, found: list[tuple[str, str]]
) -> None:
    rules = image.rules
    if is_uncounted(vehicle, spec):
        return
    if vehicle.tare_kg is None and not (spec and spec.weight_dt):
        found.append(("tare_kg", "the tare is missing"))
    if rules.figures_needs_length and vehicle.length_mm is None and not (spec and spec.length_dm):
        found.append(("length_mm", "the length is missing"))
    if rules.figures_needs_speed and vehicle.max_kmh is None and not (spec and spec.max_kmh):
        found.append(("max_kmh", "the top speed is missing"))
    if rules.prescribed_figures and spec and spec.axles and vehicle.axles not in (None, spec.axles):
        found.append(("axles", f"class {vehicle.litra} has {spec.axles} axles"))
    if vehicle.cargo:
        if not standard_load_kg(image, vehicle.cargo):
            found.append(("cargo", f"{image.name} has no standard weight for {vehicle.cargo}"))
    elif vehicle.load_kg is None and kind_of(vehicle, spec) == "wagon":
        found.append(("load_kg", "the load is missing; write 0 for an empty wagon"))


def _check_brake(
    image: Image, vehicle: Vehicle, spec: VehicleClass | None, found: list[tuple[str, str]]
) -> None:
    brake = vehicle.brake
    if brake is None:
        found.append(("brake", "the brake position is missing; write off if it has none"))
    elif brake == "off" or is_uncounted(vehicle, spec) or brakes_by_direct(image, vehicle, spec):
        return
    elif not allows_brake(image, brake):
        found.append(("brake", f"{image.name} does not count a {brake} brake"))
    elif brake == "direct" and not is_working(vehicle, kind_of(vehicle, spec)):
        found.append(("brake", "the direct brake counts on working traction only"))
    elif vehicle.cut_out:
        _check_cut_out(image, vehicle, spec, found)
    elif counts_axles(image, brake):
        if spec and spec.braked_axles == 0:
            found.append(("brake", f"class {vehicle.litra} has no braked axles"))
    else:
        _check_brake_weight(image, vehicle, spec, found)
        _check_lever(vehicle, found)


def _check_cut_out(
    image: Image, vehicle: Vehicle, spec: VehicleClass | None, found: list[tuple[str, str]]
) -> None:
    parts = image.parts(spec) if spec else []
    if not parts or any(brake_of(part, vehicle.brake) is None for part in parts):
        text = f"the rulebook has no {vehicle.brake} figures for this vehicle's parts"
        found.append(("cut_out", text + "; give the brake weight that is left instead"))
        return
    if vehicle.brake_kg is not None:
        found.append(("cut_out", "give the parts cut out or the brake weight left, not both"))
    for token in (vehicle.cut_out or "").split("+"):
        if not any(names_part(token, part) for part in parts):
            known = ", ".join(part.name for part in parts)
            found.append(("cut_out", f"class {vehicle.litra} has no part {token}, only {known}"))


def _check_brake_weight(
    image: Image, vehicle: Vehicle, spec: VehicleClass | None, found: list[tuple[str, str]]
) -> None:
    rules = image.rules
    kind = kind_of(vehicle, spec)
    listed_dt = brake_of(spec, vehicle.brake) if spec else None
    # DSB 2.5.1 and 2.5.2, RØHJ table I: a position exists only where the list has a figure.
    has_p = spec is not None and spec.brake_p_dt is not None
    as_painted = vehicle.brake == "G" and has_p and rules.prescribed_painted_g
    if (
        rules.prescribed_figures
        and not as_painted
        and spec
        and listed_dt is None
        and (spec.weight_dt or sets_brake_weights(image, spec))
    ):
        found.append(("brake", f"class {vehicle.litra} has no {vehicle.brake} brake"))
    elif vehicle.brake_kg is not None:
        return
    elif listed_dt == WITHHELD_DT:
        text = f"the {vehicle.brake} brake weight of class {vehicle.litra} is withheld"
        found.append(("brake_kg", text + "; give the painted figure"))
    elif listed_dt is not None:
        return
    elif spec and spec.weight_dt:
        text = f"class {vehicle.litra} has no {vehicle.brake} brake"
        found.append(("brake", text + "; if this one has, give its brake weight"))
    elif kind == "foreign_diner" and vehicle.brake == "P" and rules.foreign_diner_brakes_tare:
        return
    elif kind != "wagon" or not rules.unmarked_brakes_tare or vehicle.lever == "auto":
        found.append(("brake_kg", "the brake weight is missing"))


def _check_lever(vehicle: Vehicle, found: list[tuple[str, str]]) -> None:
    empty_kg, loaded_kg = vehicle.brake_kg, vehicle.brake_loaded_kg
    if loaded_kg is None:
        has_lever = vehicle.lever == "loaded" or vehicle.changeover_kg is not None
        if has_lever and empty_kg is not None and vehicle.lever != "auto":
            found.append(("brake_loaded_kg", "the loaded brake weight is missing"))
    elif vehicle.lever == "auto":
        found.append(("lever", "an automatic changeover has one brake weight, its maximum"))
    elif vehicle.changeover_kg is None:
        found.append(("changeover_kg", "the changeover weight is missing"))
    elif empty_kg is None:
        found.append(("brake_kg", "the empty brake weight is missing"))
    elif loaded_kg < empty_kg:
        found.append(("brake_loaded_kg", "the loaded brake weight is below the empty one"))
