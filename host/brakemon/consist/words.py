"""The words that people write in a consist's cells, in Danish, English and German."""

from brakecore.vocabulary import BRAKES, CARGOES, KINDS, LEVERS, PIPES
from brakemon.files.cells import YES_NO

_SPELLINGS = {
    "wagon": "godsvogn, vogn, freight wagon, goods wagon, freight car, güterwagen, wagen, waggon",
    "locomotive": "lokomotiv, loko, loco, engine, lok, lokomotive",
    "tractor": "traktor, rangertraktor, kleinlok, kleinlokomotive",
    "railcar": "motorvogn, motor coach, triebwagen",
    "coach": "personvogn, carriage, passenger coach, reisezugwagen, personenwagen",
    "van": "postvogn, bagagevogn, rejsegodsvogn, luggage van, mail van, gepäckwagen, postwagen",
    "service": "tjenestevogn, service vehicle, dienstwagen, bahndienstwagen",
    "foreign_coach": "udenlandsk personvogn, ausländischer reisezugwagen",
    "foreign_diner": "udenlandsk spisevogn, ausländischer speisewagen",
    "snowplough": "sneplov, snowplow, schneepflug",
    "work_vehicle": "arbejdskøretøj, trolje, arbeitsfahrzeug, nebenfahrzeug",
    "tender": "schlepptender",
    "R": "rapid, r-bremse, r brake",
    "P": "passenger, person, persontog, personenzug, p-bremse, p brake",
    "G": "goods, gods, godstog, güterzug, g-bremse, g brake",
    "vacuum": "vakuum, vakuumbremse, vacuum brake, saugluft, saugluftbremse",
    "screw": "skrue, skruebremse, screw brake, spindelbremse",
    "direct": "dir, direkte, hjælpebremse, direct brake, direkt, zusatzbremse, steam, "
    "steam brake, damp, dampbremse, dampf, dampfbremse",
    "off": "udkoblet, fra, ingen, afspærret, ubremset, frakoblet, slået fra, ledningsvogn, defekt, "
    "isolated, cut out, cut off, none, unbraked, unfitted, not fitted, no brake, through pipe, "
    "piped, defective, aus, ausgeschaltet, abgeschaltet, abgesperrt, keine, ohne, ungebremst, "
    "leitungswagen",
    "general": "stykgods, general cargo, stückgut",
    "large_animals": "store dyr, großvieh",
    "small_animals": "små dyr, kleinvieh",
    "empty": "tom, leer",
    "loaded": "læsset, lastet, beladen",
    "auto": "automatisk, automatic, automatisch",
}
WORD_COLUMNS = {
    column: {
        word: tuple(_SPELLINGS[word].split(", ")) if word in _SPELLINGS else () for word in words
    }
    for column, words in (("kind", KINDS), ("brake", BRAKES), ("cargo", CARGOES), ("lever", LEVERS))
}
WORD_COLUMNS["pipe"] = dict(
    zip(
        PIPES,
        (
            ("ingen", "nej", "no", "unpiped", "unfitted", "keine", "nein", "ohne"),
            ("trykluft", "luft", "compressed air", "druckluft"),
            ("vakuum", "vac", "saugluft"),
            ("begge", "dual", "dual fitted", "air and vacuum", "beide"),
        ),
        strict=True,
    )
)
REVERSED = {
    "yes": (*YES_NO["yes"], "reversed", "backwards", "tender first", "baglæns", "rückwärts"),
    "no": (*YES_NO["no"], "forwards", "forlæns", "vorwärts"),
}
WORKING = {
    "yes": (*YES_NO["yes"], "working", "arbejdende", "arbeitend"),
    "no": (*YES_NO["no"], "dead", "død", "dødt", "kold", "kalt"),
}
ISOLATED = {
    "yes": (*YES_NO["yes"], "isolated", "cut out", "afspærret", "udkoblet", "ausgeschaltet"),
    "no": YES_NO["no"],
}
NO_LOAD = ("empty", "tom", "leer")
PART_WORDS = {
    "bogie": "",
    "drehgestell": "",
    "skive": "disc",
    "skivebremse": "disc",
    "scheibe": "disc",
    "scheibenbremse": "disc",
    "klods": "block",
    "klodsbremse": "block",
    "klotz": "block",
    "klotzbremse": "block",
}
