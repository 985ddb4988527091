"""The columns of a consist file, with the headings that people write for them."""

from brakemon.files.form import Form


def _headings(*languages: str) -> tuple[str, ...]:
    """From lists in Danish, English and German. The template uses the first."""
    return tuple(heading for listed in languages for heading in listed.split(", "))


_COLUMNS = {
    "class": _headings("litra, klasse", "vehicle class, wagon class, loco class"),
    "number": _headings(
        "nummer, vognnummer, vogn nr, køretøjsnummer, køretøjs nr",
        "evn, uic number, uic no, wagon number, wagon no, wagon nr, wagon id, vehicle number",
        "vehicle no, vehicle id, car number, car no, coach number, european vehicle number",
        "wagennummer, wagen nr, waggonnummer, waggon nr, fahrzeugnummer, fahrzeug nr, fz nr",
    ),
    "kind": _headings("art, vognart, køretøj, køretøjstype", "vehicle kind", "fahrzeugart"),
    "count": _headings(
        "antal, stk, antal vogne",
        "quantity, qty, wagon count, vehicle count, number of wagons, number of vehicles",
        "no of wagons, no of vehicles",
        "anzahl, stück, stückzahl, anzahl wagen, wagenzahl, wagenanzahl",
    ),
    "working": _headings("arbejdende, arbejder", "under power", "arbeitend"),
    "reversed": _headings(
        "baglæns, kører baglæns, tenderen forrest",
        "backwards, running backwards, reverse, tender first, bunker first",
        "rückwärts, rückwärtsfahrt, tender voraus",
    ),
    "pipe": _headings(
        "ledning, bremseledning, hovedledning",
        "pipes, brake pipe, train pipe",
        "leitung, bremsleitung, hauptleitung",
    ),
    "brake": _headings(
        "bremse, bremseart, bremsestilling, bremsetype, bremser",
        "brakes, brake position, brake pos, brake mode, brake type, brake setting, brake regime",
        "braking mode, braking regime",
        "bremsstellung, bremsart",
    ),
    "cut_out": _headings("udkoblet, udkoblede dele", "parts cut out"),
    "length_m": _headings(
        "længde, længde over puffer, længde over puffere, længde over pufferne, lop, vognlængde",
        "længde over buffer, længde over buffere",
        "length over buffers, length over buffer, lob, wagon length, vehicle length",
        "overall length, len",
        "länge, länge über puffer, länge über puffern, länge ü p, lüp, wagenlänge, fahrzeuglänge",
    ),
    "tare_t": _headings(
        "tara, taravægt, egenvægt, tomvægt, vægt tom",
        "tare weight, tare mass, tare wt, empty weight, weight empty, unladen weight",
        "eigengewicht, eigenmasse, leergewicht, leermasse, taragewicht, gewicht leer",
    ),
    "load_t": _headings(
        "last, læs, lastvægt, godsvægt, godsets vægt, lastens vægt, læssets vægt, nettovægt, netto",
        "load weight, load mass, load wt, weight of load, cargo weight, net weight, net, payload",
        "ladungsgewicht, gewicht der ladung, gewicht ladung, ladegewicht, ladungsmasse, zuladung",
        "nettogewicht, gods t, gods kg, cargo t, cargo kg",
    ),
    "cargo": _headings("gods, godsart"),
    "axles": _headings(
        "aksler, antal aksler, akseltal, akselantal",
        "axle count, axles count, number of axles, no of axles, no axles, num axles",
        "achsen, achszahl, achsenzahl, achsanzahl, anzahl achsen, anzahl der achsen, radsätze",
    ),
    "max_kmh": _headings(
        "hastighed, største hastighed, tilladt hastighed, maks hastighed, max hastighed, fart",
        "maksimal hastighed, maksimalhastighed, største tilladte hastighed, højeste hastighed",
        "højst tilladte hastighed, tophastighed, tilladt fart, maks fart, max fart, maks, højst",
        "sth, km/t",
        "speed, max speed, maximum speed, top speed, speed limit, permitted speed, speed max",
        "maximum permitted speed, max permitted speed, wagon max speed, vmax, km/h",
        "geschwindigkeit, höchstgeschwindigkeit, max geschwindigkeit, maximale geschwindigkeit",
        "zulässige geschwindigkeit, zul geschwindigkeit, zulässige höchstgeschwindigkeit, hg, vzul",
    ),
    "brake_t": _headings(
        "bremsevægt, bremsevægt tom, bremset vægt",
        "brake weight, braked weight, braking weight, brake mass, braked mass, brake wt",
        "brake weight empty, braked weight empty, empty brake weight, empty braked weight",
        "bremsgewicht, bremsmasse, bremsgewicht leer",
    ),
    "brake_p_t": _headings(
        "bremsevægt p, p bremsevægt",
        "brake weight p, braked weight p, p brake weight",
        "bremsgewicht p, p bremsgewicht",
    ),
    "brake_loaded_t": _headings(
        "bremsevægt læsset, bremsevægt lastet",
        "brake weight loaded, braked weight loaded, loaded brake weight, loaded braked weight",
        "bremsgewicht beladen",
    ),
    "changeover_t": _headings(
        "omstillingsvægt, omstilningsvægt",
        "changeover weight, changeover mass",
        "umstellgewicht, umstellungsgewicht, umstellmasse",
    ),
    "lever": _headings(
        "lastveksel, lastvekslen",
        "load lever, lever position, changeover lever, empty/loaded",
        "lastwechsel",
    ),
    "drive_off": _headings("afkoblet", "rods off, chains off"),
    "dangerous_goods": _headings(
        "farligt gods", "rid, dangerous, hazardous goods, hazmat", "gefahrgut, gefährliche güter"
    ),
    "note": _headings("bemærkning"),
    "position": _headings("plads"),
    "type": _headings("vogntype"),
    "gross_t": _headings(
        "bruttovægt, brutto, totalvægt, samlet vægt, vægt i alt",
        "gross weight, gross mass, gross wt, total weight, total mass",
        "gesamtgewicht, gesamtmasse, bruttogewicht, bruttomasse",
    ),
    "isolated": _headings(
        "afspærret, bremse afspærret, bremse udkoblet, ubremset",
        "brake isolated, brakes isolated, brake cut out, brakes cut out, brake off, unbraked",
        "bremse aus, bremse ausgeschaltet, bremse abgesperrt, ausgeschaltet, abgesperrt",
    ),
}
_LOOSE = {
    "number": _headings("nr, no", "vogn, wagon, vehicle, wagen, waggon, fahrzeug"),
    "note": _headings(
        "bemærkninger, kommentar, anmærkning, anmærkninger, noter",
        "notes, comment, comments, remark, remarks",
        "bemerkung, bemerkungen, anmerkung, anmerkungen, hinweis, hinweise",
    ),
    "position": _headings(
        "pos, pos nr, løbenummer, løbe nr, lb nr, rækkefølge",
        "seq, sequence, position in train",
        "lfd nr, laufende nummer, reihung, reihenfolge, ordnungsnummer",
    ),
    "type": _headings(
        "baureihe, gattung, wagengattung, gattungszeichen, wagentyp, fahrzeugtyp, bauart",
        "wagon type, vehicle type, type, typ",
    ),
    "load_t": _headings("ladung"),
}
FORM = Form(
    _COLUMNS,
    required=("brake",),
    max_bytes=2 * 2**20,
    max_rows=5_000,
    loose=_LOOSE,
    labels=("number", "note", "position", "type"),
    converts=True,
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
