"""The headings and words that people write, and the columns that may not be skipped."""

import pytest

from brakemon.consist.columns import FORM
from tests.host.workbooks import FIGURES, HEADINGS, ROWS, csv


def headed(headings):
    return csv([headings.split("|"), *ROWS[1:]])


def with_column(heading, *cells):
    """The cells are those of the two wagons."""
    wagons = [[*row, cell] for row, cell in zip(ROWS[2:], cells, strict=True)]
    return csv([[*HEADINGS, heading], ROWS[1], *wagons])


@pytest.mark.parametrize(
    "headings",
    [
        "Class|Vehicle no.|Brake mode|Length over buffers [m]|Empty weight, tonnes|Payload (t)"
        "|Brake weight in t|Top speed (kph)",
        "Type|Wagon|Brakes|Length|Tare|Net weight|Braked mass|Speed limit",
        "Litra|Vogn nr.|Bremsestilling|Længde over puffer|Egenvægt i tons|Læs"
        "|Bremset vægt|Maks. fart",
        "Gattung|Wagen-Nr.|Bremsstellung|LüP (m)|Eigengewicht (t)|Gewicht der Ladung"
        "|Bremsgewicht [t]|Höchstgeschwindigkeit km/h",
        "BAUREIHE|FAHRZEUGNUMMER|BREMSART|LÄNGE|LEERGEWICHT|LADUNG|BREMSMASSE|V MAX",
    ],
)
def test_ordinary_headings_are_read(reader, headings):
    listed = reader.read(headed(headings))
    assert (listed.vehicles[0].litra, listed.vehicles[2].number, listed.warnings) == (
        "MY",
        "W2",
        [],
    )
    assert reader.figures(headed(headings)) == FIGURES


def test_the_surest_heading_names_a_column(reader):
    for header in ("Vogn;Nr", "Nr;Vognnummer"):
        assert reader.read(f"Litra;Bremse;{header}\nMY;P;x;1135").vehicles[0].number == "1135"


def test_no_heading_belongs_to_two_columns():
    for headings in (FORM.columns, FORM.loose):
        for column, others in headings.items():
            assert {FORM.known(each).column for each in (column, *others)} == {column}


@pytest.mark.parametrize(
    "header",
    [
        "Brake;Length (mm);Tare (kg);Load in kg;brake_kg;Speed (mph)",
        "Brake;Length (mm);Tare;Load;Brake weight;Speed\n;[mm];[kg];[kg];[kg];[mph]",
    ],
)
@pytest.mark.parametrize("row", ["P;12500;11000;19000;21000;60", "P;12.500;11 000;19,000;21000;60"])
def test_units_in_headings_are_converted(reader, header, row):
    assert reader.figures(f"{header}\n{row}") == [
        (11_000, 19_000, 21_000, 12_500, 96)
    ]  # 96.56 km/h


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("load_t", "Load (kg)", "19 must be in kilograms"),
        ("length_m", "Length (cm)", "is the heading's unit right?"),
        ("load_t", "Load (lb)", "may bear on weight"),
        ("length_m", "Length (ft)", "may bear on the vehicles' size"),
        ("brake_t", "Brake weight (kN)", "may bear on brakes"),
        ("max_kmh", "Speed (m/s)", "may bear on speed"),
    ],
)
def test_a_unit_is_never_ignored(reader, old, new, cause):
    assert cause in reader.refusal(csv(ROWS).replace(old, new))


@pytest.mark.parametrize(
    "heading",
    [
        "Brake OK",
        "Handbremse",
        "Bremsefejl",
        "Defective",
        "Skade",
        "Mängel",
        "Störung",
        "Out of use",
        "Weight",
        "Vægt",
        "Gewicht",
        "Lastgrenze",
        "Axle load",
        "Restriction",
        "Langsamfahrt",
        "Speed when loaded",
        "Fartgrænse",
        "Hazard class",
        "Fareseddel",
        "Gefahrzettel",
        "UN-Nr.",
        "BrakeStatus",
        "Motors",
        "Container count",
        "Bremsevægt G",
    ],
)
def test_a_column_that_may_bear_on_safety_is_never_skipped(reader, heading):
    refusal = reader.refusal(with_column(heading, None, 4))
    assert f"column {heading}: unknown" in refusal
    assert "did you mean" not in refusal
    assert reader.figures(with_column(heading, None, None)) == FIGURES


@pytest.mark.parametrize(
    "heading",
    [
        "Destination",
        "Owner",
        "Country",
        "Loading station",
        "Consignee",
        "Date",
        "Ejer",
        "Fra",
        "Til",
        "Afsender",
        "Modtager",
        "Bestemmelsesstation",
        "Halter",
        "Von",
        "Nach",
        "Empfänger",
        "Abfahrt",
        "Gleis",
        "Nr",
        "Status",
    ],
)
def test_a_harmless_column_is_skipped_with_a_warning(reader, heading):
    listed = reader.read(with_column(heading, "Køge", "Næstved"))
    assert [each.partition("row 1, ")[2] for each in listed.warnings] == [
        f"column {heading}: unknown column, not used"
    ]


@pytest.mark.parametrize("heading", ["Axle count", "No. of axles", "Achszahl", "Antal aksler"])
def test_a_count_of_axles_is_no_count_of_wagons(reader, heading):
    assert [each.axles for each in reader.read(with_column(heading, 2, 4)).vehicles] == [None, 2, 4]


@pytest.mark.parametrize("heading", ["Afspærret", "Brake isolated", "Bremse aus"])
def test_a_column_of_isolated_brakes_is_applied(reader, heading):
    assert [each.brake for each in reader.read(with_column(heading, "nej", "x")).vehicles] == [
        "P",
        "P",
        "off",
    ]


def test_a_gross_weight_gives_or_checks_the_load(reader):
    assert reader.figures(with_column("Gesamtgewicht", 30, 46)) == FIGURES
    assert reader.figures(
        with_column("Gross weight (kg)", 30_000, 46_000).replace(";19;", ";;")
    ) == (FIGURES)
    assert "56 t is not tare and load" in reader.refusal(with_column("Bruttovægt", 30, 56))


def test_a_type_is_a_class_where_the_rulebook_has_it(reader):
    data = csv(ROWS).replace("class", "Wagon type").replace(";W1", "Habbins;W1")
    assert [each.litra for each in reader.read(data).vehicles] == ["MY", None, None]


def test_a_p_figure_counts_for_a_vehicle_set_to_p(reader):
    assert reader.read("class;brake;brake_p_t\nB;P;25").vehicles[0].brake_kg == 25_000
    assert "above its P" in reader.refusal("class;brake;brake_t;brake_p_t\nB;P;40;25")


def test_english_and_german_words(reader):
    header = "kind;brake;working;lever;length_m;tare_t;load_t;brake_t;max_kmh;Gefahrgut\n"
    rows = "Lok;ausgeschaltet;kalt;;9;40;;;60;nein\nfreight car;Goods;;leer;9;9;empty;9;60;UN 1202"
    engine, wagon = reader.read(header + rows).vehicles
    assert (engine.kind, engine.brake, engine.dead) == ("locomotive", "off", True)
    assert (wagon.brake, wagon.lever, wagon.load_kg, wagon.dangerous) == ("G", "empty", 0, True)


@pytest.mark.parametrize(("column", "word"), [("brake", "P?"), ("lever", "unloaded")])
def test_a_doubtful_word_is_refused_without_a_wrong_hint(reader, column, word):
    rows = [["class", "brake", "lever"], ["B", word if column == "brake" else "P", word]]
    refusal = reader.refusal(csv(rows))
    assert (f"column {column}: '{word}'" in refusal, "did you mean" in refusal) == (True, False)


def build(cli, reader, rows, header="from;to;mode;max_length_m;line_kmh;20"):
    path = reader.path.with_suffix(".csv")
    path.write_text("\n".join([header, *rows]), encoding="utf-8")
    return cli("build", path, "-o", path.with_suffix(".bin"))


@pytest.mark.parametrize(
    ("one", "other", "distinct"),
    [
        ("km 31,4", "km 3,14", True),
        ("km 3+14", "km 31+4", True),
        ("km -2", "km 2", True),
        ("Spor 1-2", "Spor 12", True),
        ("km 31,4", "km 31.4", False),
        ("St. Anna", "St Anna", False),
    ],
)
def test_figures_in_station_names(cli, reader, one, other, distinct):
    result = build(cli, reader, [f"{one};Mill;P;300;20;10", f"Mill;{other};P;300;20;10"])
    assert (result.code, "is written" in result.err) == ((0, False) if distinct else (2, True))


@pytest.mark.parametrize("heading", ["Max weight", "Speed in the tunnel", "line_mph"])
def test_a_tables_column_that_may_set_a_limit_is_never_skipped(cli, reader, heading):
    header = f"Von;Nach;mode;max_length_m;line_kmh;20;{heading}"
    assert f"{heading}: unknown" in build(cli, reader, ["A;B;P;300;20;10;15"], header).err
