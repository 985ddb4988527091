"""The records that an image holds. None stands for a figure that the rulebook does not give.

Fields ending in _ref point into the image and are read only when needed.
"""

from collections import namedtuple

Section = namedtuple(
    "Section",
    (
        "line",
        "origin",
        "destination",
        "line_kmh",
        "bands_ref",
        "inside_ref",
        "remark_ref",
        "exceptions_ref",
        "tracks_ref",
        "slopes_ref",
        "place_ref",
        "row",  # its index in the image
    ),
)

# One row of a brake table: a mode and the longest train that the row is for. slope_percent is
# what the section's gradient asks besides the cells: 0 for nothing, or TOO_STEEP.
Band = namedtuple(
    "Band",
    (
        "mode",
        "provenance",
        "max_length_dm",
        "speeds_ref",
        "cells_ref",
        "source_ref",
        "slope_percent",
    ),
)
TOO_STEEP = 1000

VehicleClass = namedtuple(
    "VehicleClass",
    (
        "kind",
        "provenance",
        "no_table",
        "length_dm",
        "weight_dt",
        "max_kmh",
        "brake_r_dt",
        "brake_p_dt",
        "brake_g_dt",
        "brake_direct_dt",
        "axles",
        "braked_axles",
        "light_kmh",
        "drive_off_kmh",
        "hauled_kmh",
        "parts_ref",
        "behind_ref",
        "remark_ref",
        "source_ref",
        "cars",
        "one_driver_kmh",
        "brake_r_most_dt",
        "motors",
        "haulage_ref",
        "brake_vacuum_dt",
        "hand_brake_dt",
        "reverse_kmh",
        "pipe",  # a position in PIPES
    ),
)

# A P brake weight that the class has, but whose printed figure cannot be trusted.
WITHHELD_DT = 0

Part = namedtuple("Part", ("name", "brake_r_dt", "brake_p_dt", "brake_g_dt", "brake_direct_dt"))

WeightBehind = namedtuple(
    "WeightBehind",
    ("first", "last", "max_dt", "nearest_station", "rescue_exempt", "source_ref", "rescued_dt"),
)

# What a class may haul at each gradient letter: at any speed, or up to max_kmh.
HaulageRow = namedtuple("HaulageRow", ("source_ref", "motors", "max_kmh", "loads_t"))

# Another load for a class between two stations of a section, which are counted from 0.
HaulageException = namedtuple(
    "HaulageException", ("name", "first", "last", "max_t", "condition", "source_ref")
)

LengthLimit = namedtuple("LengthLimit", ("mode", "max_dm", "max_kmh"))

# What a railway says of itself. Format 1 has none of it.
Railway = namedtuple(
    "Railway",
    (
        "title_ref",
        "language_ref",
        "historical",
        "braking_distance_m",
        "has_loads",
        "holding_ref",
        "trains_ref",
    ),
)
RAILWAY_COUNT = 7

# Each rule has a source in the image, in this order.
RULE_NAMES = (
    "weights",
    "figures",
    "brakes",
    "lever",
    "cargo",
    "foreign",
    "unmarked",
    "direct",
    "dead_locomotive",
    "r_train",
    "g_wagons",
    "traction_in_g",
    "length",
    "hauled",
    "heavy",
    "minimum",
    "snowplough",
    "dangerous_goods",
    "work_vehicles",
    "shunting",
    "on_sight",
    "axles",
    "prescribed",
    "uphill",
    "last_vehicle",
    "g_in_p",
    "coach_load",
)

# The rules' figures, in the image's order. Zero means that the rulebook has no such rule.
Rules = namedtuple(
    "Rules",
    (
        "weights_rounding",
        "figures_needs_length",
        "figures_needs_speed",
        "brakes_allowed",
        "cargo_general_t",
        "cargo_large_animals_t",
        "cargo_small_animals_t",
        "foreign_coach_extra_t",
        "foreign_diner_brakes_tare",
        "unmarked_brakes_tare",
        "unmarked_loaded_extra_t",
        "direct_max_kmh",
        "dead_locomotive_in_p",
        "r_train_p_one_in",
        "r_train_above_kmh",
        "g_wagons_max_percent",
        "g_wagons_max_kmh",
        "traction_in_g_above_m",
        "traction_in_g_above_t",
        "hauled_max_t",
        "heavy_above_t",
        "heavy_max_kmh",
        "minimum_percent",
        "snowplough_max_kmh",
        "dangerous_goods_without_passengers",
        "work_vehicles_max_working",
        "shunting_max_kmh",
        "on_sight_max_kmh",
        "axles_own_times",
        "axles_own_braked_times",
        "prescribed_figures",
        "prescribed_painted_g",
        "prescribed_dead_by_tare",
        "shunting_without_table",
        "haulage_letters_ref",
        "haulage_loss_percent",
        "haulage_max_sets",
        "direct_with_train_brake",
        "uphill_kmh",
        "last_vehicle_applies",
        "last_vehicle_max_kmh",
        "g_in_p_applies",
        "g_in_p_percent",
        "coach_load_added",
        "railway_ref",
    ),
)

# Format 1 ends these two lists early, as it does the records of sections and classes.
FORMAT_1_RULE_NAMES = 22
FORMAT_1_RULES, RULE_COUNT = 30, 45
