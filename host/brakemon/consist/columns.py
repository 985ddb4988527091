"""The columns of a consist file, with their Danish headings and words."""

from brakecore.terms import BRAKES, CARGOES, KINDS, LEVERS
from brakemon.files.table import Form

FORM = Form(
    {
        "class": ("litra", "klasse"),
        "number": ("nummer", "nr", "vognnummer", "vogn nr", "no", "evn"),
        "kind": ("art", "vognart", "køretøj", "køretøjstype"),
        "count": ("antal", "stk"),
        "working": ("arbejdende", "arbejder"),
        "brake": ("bremse", "bremseart", "bremsestilling"),
        "cut_out": ("udkoblet", "udkoblede dele"),
        "length_m": ("længde", "længde over puffer", "lop"),
        "tare_t": ("tara", "taravægt", "egenvægt"),
        "load_t": ("last", "læs", "lastvægt", "godsvægt", "godsets vægt"),
        "cargo": ("gods", "godsart"),
        "axles": ("aksler", "antal aksler", "akseltal"),
        "max_kmh": (
            "hastighed",
            "største hastighed",
            "tilladt hastighed",
            "maks hastighed",
            "max hastighed",
            "fart",
            "tilladt fart",
            "maks fart",
            "maks",
            "højst",
            "sth",
            "vmax",
            "km/t",
            "km/h",
            "speed",
        ),
        "brake_t": ("bremsevægt", "bremsevægt tom", "brake weight"),
        "brake_p_t": ("bremsevægt p", "p bremsevægt"),
        "brake_loaded_t": ("bremsevægt læsset",),
        "changeover_t": ("omstillingsvægt",),
        "lever": ("lastveksel",),
        "drive_off": ("afkoblet", "rods off", "chains off"),
        "dangerous_goods": ("farligt gods", "rid"),
        "note": ("notes", "comment", "bemærkning", "bemærkninger", "kommentar"),
    },
    required=("brake",),
    max_bytes=2 * 2**20,
    max_rows=5_000,
)

# The vehicle's field for each column that holds a figure; its factor; and whether it rounds up.
FIGURE_COLUMNS = {
    "length_m": ("length_mm", 1000, True),
    "tare_t": ("tare_kg", 1000, True),
    "load_t": ("load_kg", 1000, True),
    "brake_t": ("brake_kg", 1000, False),
    "brake_p_t": ("brake_p_kg", 1000, False),
    "brake_loaded_t": ("brake_loaded_kg", 1000, False),
    "changeover_t": ("changeover_kg", 1000, True),
}
COLUMN_OF_FIELD = {"litra": "class"} | {
    field: name for name, (field, _, _) in FIGURE_COLUMNS.items()
}

_DANISH = {
    "wagon": ("godsvogn", "vogn"),
    "locomotive": ("lokomotiv", "loko"),
    "tractor": ("traktor",),
    "railcar": ("motorvogn",),
    "coach": ("personvogn",),
    "van": ("postvogn", "bagagevogn", "rejsegodsvogn"),
    "service": ("tjenestevogn",),
    "foreign_coach": ("udenlandsk personvogn",),
    "foreign_diner": ("udenlandsk spisevogn",),
    "snowplough": ("sneplov",),
    "work_vehicle": ("arbejdskøretøj", "trolje"),
    "vacuum": ("vakuum",),
    "screw": ("skrue", "skruebremse"),
    "direct": ("dir", "direkte", "hjælpebremse"),
    "off": ("udkoblet", "fra", "ingen", "afspærret", "ubremset"),
    "general": ("stykgods",),
    "large_animals": ("store dyr",),
    "small_animals": ("små dyr",),
    "empty": ("tom",),
    "loaded": ("læsset",),
    "auto": ("automatisk", "automatic"),
}
WORD_COLUMNS = {
    column: {word: _DANISH.get(word, ()) for word in words}
    for column, words in (("kind", KINDS), ("brake", BRAKES), ("cargo", CARGOES), ("lever", LEVERS))
}
PART_WORDS = {
    "bogie": "",
    "skive": "disc",
    "skivebremse": "disc",
    "klods": "block",
    "klodsbremse": "block",
}
