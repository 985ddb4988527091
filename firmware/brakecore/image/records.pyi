"""The types of the records in records.py, which MicroPython has no way to state."""

from typing import NamedTuple

WITHHELD_DT: int
RULE_NAMES: tuple[str, ...]
FORMAT_1_RULE_NAMES: int
FORMAT_1_RULES: int
RULE_COUNT: int
RAILWAY_COUNT: int
TOO_STEEP: int

class Section(NamedTuple):
    line: str
    origin: str
    destination: str
    line_kmh: int | None
    bands_ref: int
    inside_ref: int
    remark_ref: int
    exceptions_ref: int
    tracks_ref: int
    slopes_ref: int
    place_ref: int
    row: int

class Band(NamedTuple):
    mode: str
    provenance: str
    max_length_dm: int | None
    speeds_ref: int
    cells_ref: int
    source_ref: int
    slope_percent: int

class VehicleClass(NamedTuple):
    kind: str
    provenance: str
    no_table: int
    length_dm: int | None
    weight_dt: int | None
    max_kmh: int | None
    brake_r_dt: int | None
    brake_p_dt: int | None
    brake_g_dt: int | None
    brake_direct_dt: int | None
    axles: int | None
    braked_axles: int | None
    light_kmh: int | None
    drive_off_kmh: int | None
    hauled_kmh: int | None
    parts_ref: int
    behind_ref: int
    remark_ref: int
    source_ref: int
    cars: int | None
    one_driver_kmh: int | None
    brake_r_most_dt: int | None
    motors: int | None
    haulage_ref: int
    brake_vacuum_dt: int | None
    hand_brake_dt: int | None
    reverse_kmh: int | None
    pipe: int | None

class Part(NamedTuple):
    name: str
    brake_r_dt: int | None
    brake_p_dt: int | None
    brake_g_dt: int | None
    brake_direct_dt: int | None

class WeightBehind(NamedTuple):
    first: int
    last: int
    max_dt: int | None
    nearest_station: int
    rescue_exempt: int
    source_ref: int
    rescued_dt: int | None

class HaulageRow(NamedTuple):
    source_ref: int
    motors: int
    max_kmh: int | None
    loads_t: tuple[int, ...]

class HaulageException(NamedTuple):
    name: str
    first: int
    last: int
    max_t: int
    condition: str | None
    source_ref: int

class LengthLimit(NamedTuple):
    mode: str
    max_dm: int
    max_kmh: int | None

class Railway(NamedTuple):
    title_ref: int
    language_ref: int
    historical: int
    braking_distance_m: int
    has_loads: int
    holding_ref: int
    trains_ref: int

class Rules(NamedTuple):
    weights_rounding: int
    figures_needs_length: int
    figures_needs_speed: int
    brakes_allowed: int
    cargo_general_t: int
    cargo_large_animals_t: int
    cargo_small_animals_t: int
    foreign_coach_extra_t: int
    foreign_diner_brakes_tare: int
    unmarked_brakes_tare: int
    unmarked_loaded_extra_t: int
    direct_max_kmh: int
    dead_locomotive_in_p: int
    r_train_p_one_in: int
    r_train_above_kmh: int
    g_wagons_max_percent: int
    g_wagons_max_kmh: int
    traction_in_g_above_m: int
    traction_in_g_above_t: int
    hauled_max_t: int
    heavy_above_t: int
    heavy_max_kmh: int
    minimum_percent: int
    snowplough_max_kmh: int
    dangerous_goods_without_passengers: int
    work_vehicles_max_working: int
    shunting_max_kmh: int
    on_sight_max_kmh: int
    axles_own_times: int
    axles_own_braked_times: int
    prescribed_figures: int
    prescribed_painted_g: int
    prescribed_dead_by_tare: int
    shunting_without_table: int
    haulage_letters_ref: int
    haulage_loss_percent: int
    haulage_max_sets: int
    direct_with_train_brake: int
    uphill_kmh: int
    last_vehicle_applies: int
    last_vehicle_max_kmh: int
    g_in_p_applies: int
    g_in_p_percent: int
    coach_load_added: int
    railway_ref: int
