"""The words that images, frames and files share. Images store positions: only append."""

# From the fastest-acting brake to the slowest.
MODES = ("R", "P", "G", "vacuum", "screw")
BRAKES = ("R", "P", "G", "vacuum", "screw", "direct", "off")
AXLE_MODES = ("vacuum", "screw")
# The brakes that are worked through a pipe, and which pipe.
SYSTEMS = {"R": "air", "P": "air", "G": "air", "vacuum": "vacuum"}
PIPES = ("none", "air", "vacuum", "both")

KINDS = (
    "wagon",
    "locomotive",
    "tractor",
    "railcar",
    "coach",
    "van",
    "service",
    "foreign_coach",
    "foreign_diner",
    "snowplough",
    "work_vehicle",
    "tender",
)
ENGINES = ("locomotive", "tractor")
TRACTION = ("locomotive", "tractor", "railcar", "work_vehicle")
PASSENGER_KINDS = ("railcar", "coach", "foreign_coach", "foreign_diner")

CARGOES = ("general", "large_animals", "small_animals")
LEVERS = ("empty", "loaded", "auto")
MOVEMENTS = ("train", "shunting", "on_sight")
# What a permission can depend on that no vehicle's data shows. Someone has to declare it.
CONDITIONS = (
    "two_drivers",
    "nearest_station",
    "short_haul",
    "runs_through",
    "approved_wagons",
    "load_permitted",
)
ROUNDINGS = ("up-each", "up-sum", "nearest-tonne")

# "missing" marks a band whose table is not among the documents.
PROVENANCES = ("printed", "restored", "stand-in", "withheld", "missing")

MAX_VEHICLES = 200
MAX_SECTIONS = 40
MAX_LIMITS = 40  # temporary ones
