"""A workbook's sheets, columns and words in English, Danish and German.

The English name is the one that the code goes by. Any of the three is read in any workbook.
"""

from typing import NamedTuple


class Names(NamedTuple):
    en: str
    da: str
    de: str


LANGUAGES = Names._fields


def _names(*entries: str) -> dict[str, Names]:
    return {each.en: each for each in (Names(*entry.split(", ")) for entry in entries)}


SHEETS = _names(
    "railway, jernbane, Bahn",
    "table, bremsetabel, Bremstafel",
    "line, strækning, Strecke",
    "limits, nedsættelser, Langsamfahrstellen",
    "fleet, materiel, Fahrzeuge",
    "trains, tog, Züge",
    "holding, fastholdelse, Festhalten",
    "rules, regler, Regeln",
)

RAILWAY_KEYS = _names(
    "name, navn, Name",
    "edition, udgave, Ausgabe",
    "title, titel, Titel",
    "language, sprog, Sprache",
    "braking_distance_m, bremsevej_m, Bremsweg_m",
    "track, spor, Gleis",
    "historical, historisk, historisch",
)

_LINE = "line, strækning, Strecke"
_CLASS = "class, litra, Baureihe"
_KIND = "kind, art, Fahrzeugart"
_LENGTH = "length_m, længde_m, Länge_m"
_AXLES = "axles, aksler, Achsen"
_TOP_SPEED = "max_kmh, hastighed_kmt, Höchstgeschwindigkeit_kmh"
_PIPE = "pipe, ledning, Leitung"
_NOTE = "note, bemærkning, Bemerkung"
_EVIDENCE = (
    "provenance, oprindelse, Herkunft",
    "document, dokument, Dokument",
    "section, afsnit, Abschnitt",
    _NOTE,
)

# By sheet. The table has besides a column for each speed, or for each longest train.
COLUMNS = {
    "railway": _names("key, nøgle, Schlüssel", "value, værdi, Wert", _NOTE),
    "table": _names(
        "mode, bremseart, Bremsstellung",
        "gradient, fald, Gefälle",
        "max_length_m, toglængde_m, Zuglänge_m",
        "percent, bremseprocent, Bremshundertstel",
        *_EVIDENCE,
    ),
    "line": _names(
        "km, km, km",
        "station, station, Bahnhof",
        "gradient, stigning, Neigung",
        "line_kmh, strækningshastighed_kmt, Streckengeschwindigkeit_kmh",
        _LINE,
        "latitude, breddegrad, Breitengrad",
        "longitude, længdegrad, Längengrad",
        _NOTE,
    ),
    "limits": _names(
        "from_km, fra_km, von_km",
        "to_km, til_km, bis_km",
        "kmh, hastighed_kmt, Geschwindigkeit_kmh",
        _LINE,
        "towards, mod, Richtung",
        "reason, årsag, Grund",
        _NOTE,
    ),
    "fleet": _names(
        _CLASS,
        "numbers, numre, Nummern",
        _KIND,
        _LENGTH,
        "weight_t, vægt_t, Gewicht_t",
        _AXLES,
        "braked_axles, bremsede_aksler, Bremsachsen",
        "cars, vogne, Wagenteile",
        "brake_r_t, bremsevægt_R_t, Bremsgewicht_R_t",
        "brake_r_most_t, største_bremsevægt_R_t, größtes_Bremsgewicht_R_t",
        "brake_p_t, bremsevægt_P_t, Bremsgewicht_P_t",
        "brake_g_t, bremsevægt_G_t, Bremsgewicht_G_t",
        "brake_vacuum_t, bremsevægt_vakuum_t, Bremsgewicht_Saugluft_t",
        "brake_direct_t, bremsevægt_direkte_t, Bremsgewicht_direkt_t",
        "hand_brake_t, håndbremsevægt_t, Handbremsgewicht_t",
        _PIPE,
        _TOP_SPEED,
        "reverse_kmh, baglæns_kmt, rückwärts_kmh",
        "light_kmh, uden_vogne_kmt, ohne_Wagen_kmh",
        "drive_off_kmh, afkoblet_kmt, Antrieb_abgebaut_kmh",
        "hauled_kmh, slæbt_kmt, geschleppt_kmh",
        "one_driver_kmh, enmandsbetjent_kmt, einmännig_kmh",
        "no_table, ingen_tabel, ohne_Bremstafel",
        "remark, anmærkning, Hinweis",
        *_EVIDENCE,
    ),
    "trains": _names(
        "train, tog, Zug",
        _CLASS,
        "number, nummer, Fahrzeugnummer",
        _KIND,
        "count, antal, Anzahl",
        "working, arbejdende, arbeitend",
        "reversed, baglæns, rückwärts",
        "brake, bremse, Bremsstellung",
        _PIPE,
        "cut_out, udkoblet, ausgeschaltete_Teile",
        _LENGTH,
        "tare_t, tara_t, Eigengewicht_t",
        "load_t, last_t, Ladungsgewicht_t",
        "cargo, gods, Ladungsart",
        _AXLES,
        _TOP_SPEED,
        "brake_t, bremsevægt_t, Bremsgewicht_t",
        "brake_p_t, bremsevægt_P_t, Bremsgewicht_P_t",
        "brake_loaded_t, bremsevægt_læsset_t, Bremsgewicht_beladen_t",
        "changeover_t, omstillingsvægt_t, Umstellgewicht_t",
        "lever, lastveksel, Lastwechsel",
        "drive_off, afkoblet, Antrieb_abgebaut",
        "dangerous_goods, farligt_gods, Gefahrgut",
        _NOTE,
    ),
    "holding": _names("gradient, fald, Neigung", "percent, procent, Prozent", _NOTE),
    "rules": _names("rule, regel, Regel", "value, værdi, Wert", "source, kilde, Quelle", _NOTE),
}

_MODES = ("R, R, R", "P, P, P", "G, G, G", "vacuum, vakuum, Saugluft")
_YES_NO = _names("yes, ja, ja", "no, nej, nein")

# By column: what its cells may hold, for the columns that take one of a few words.
WORDS = {
    "mode": _names(*_MODES, "screw, skrue, Handbremse"),
    "brake": _names(
        *_MODES, "screw, skrue, Spindelbremse", "direct, direkte, direkt", "off, udkoblet, aus"
    ),
    "kind": _names(
        "wagon, godsvogn, Güterwagen",
        "locomotive, lokomotiv, Lokomotive",
        "tender, tender, Tender",
        "tractor, traktor, Kleinlok",
        "railcar, motorvogn, Triebwagen",
        "coach, personvogn, Personenwagen",
        "van, rejsegodsvogn, Gepäckwagen",
        "service, tjenestevogn, Dienstwagen",
        "foreign_coach, udenlandsk personvogn, ausländischer Reisezugwagen",
        "foreign_diner, udenlandsk spisevogn, ausländischer Speisewagen",
        "snowplough, sneplov, Schneepflug",
        "work_vehicle, arbejdskøretøj, Nebenfahrzeug",
    ),
    "pipe": _names(
        "air, trykluft, Druckluft",
        "vacuum, vakuum, Saugluft",
        "both, begge, beide",
        "none, ingen, keine",
    ),
    "cargo": _names(
        "general, stykgods, Stückgut",
        "large_animals, store dyr, Großvieh",
        "small_animals, små dyr, Kleinvieh",
    ),
    "lever": _names("empty, tom, leer", "loaded, læsset, beladen", "auto, automatisk, automatisch"),
    "provenance": _names(
        "printed, trykt, gedruckt",
        "restored, genskabt, wiederhergestellt",
        "stand-in, erstatning, Ersatz",
        "withheld, tilbageholdt, zurückgehalten",
    ),
    **dict.fromkeys(("working", "reversed", "drive_off", "dangerous_goods", "no_table"), _YES_NO),
}
