"""What the template says of each column.

Workbooks made from it hold these sentences, and are read on the strength of them: one that is
reworded here would be taken for a remark on the train.
"""

GUIDE = {
    "class": "The class in the rulebook's list. Leave it empty for a vehicle with its own figures.",
    "number": "Picks the series of a class. Twelve digits are checked as a European number.",
    "kind": "For a vehicle without a class. Empty means wagon.",
    "count": "That many alike. Empty means 1.",
    "working": "no for traction that is hauled dead.",
    "brake": "Always needed: the position that the brake is set in, or off.",
    "cut_out": "Parts of a locomotive whose brake is cut out: A, B, A disc.",
    "length_m": "Length over buffers in metres.",
    "tare_t": "Tare in tonnes.",
    "load_t": "Load in tonnes. A wagon needs it: 0 when empty.",
    "cargo": "In place of a load, where the rulebook has a standard weight.",
    "axles": "Needed for vacuum and screw brakes.",
    "max_kmh": "The vehicle's top speed in km/h.",
    "brake_t": "Painted brake weight in tonnes: with a lever the empty one, with auto the maximum.",
    "brake_p_t": "The P brake weight of a vehicle that is set to R.",
    "brake_loaded_t": "The loaded brake weight in tonnes.",
    "changeover_t": "The gross weight in tonnes from which the lever must be at loaded.",
    "lever": "Where the lever stands. Empty means where the rules require it.",
    "drive_off": "yes for dead traction with its rods or chains off.",
    "dangerous_goods": "yes for a vehicle with danger labels.",
    "reversed": "yes for traction that runs backwards.",
    "pipe": "The pipes that run through it. Empty means those of its class, or of its own brake.",
    "note": "Free text. It is no substitute for the other columns.",
}


def is_guide(text: str) -> bool:
    return text.partition(": ")[2] in GUIDE.values()
