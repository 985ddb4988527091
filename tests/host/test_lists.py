"""Dashes, running numbers, totals and remarks in a list of vehicles."""

import pytest

from tests.host.workbooks import FIGURES, HEADINGS, ROWS, csv, xlsx

DASHES = ["-", "--", "–", "—", "\N{MINUS SIGN}", "\N{HYPHEN}", "/", "./.", "n/a", "k. A.", "÷"]


@pytest.mark.parametrize("dash", DASHES)
def test_a_dash_is_an_empty_cell(reader, dash):
    rows = [HEADINGS, ["MY", dash, "P", *[dash] * 5], [dash] * 8]
    assert reader.figures(csv(rows + [[dash, *row[1:]] for row in ROWS[2:]])) == FIGURES


@pytest.mark.parametrize("dash", DASHES)
@pytest.mark.parametrize(
    ("rows", "column"),
    [
        ("class;brake;brake_t\nMY;P;\nBn;P;{}", "brake_t"),
        ("class;brake;brake_t\nMY;P;82\nBn;P;{}", "brake_t"),
        ("class;count;brake;brake_t\nMY;;P;{0}\nBn;3;P;{0}", "brake_t"),
        ("class;brake;working\nMY;P;x\nMX;P;{}", "working"),
        ("class;brake;count\nMY;P;\nBn;P;{}", "count"),
    ],
)
def test_a_dash_that_may_mean_cut_out_is_refused(reader, dash, rows, column):
    assert f"row 3, column {column}: a dash may mean" in reader.refusal(rows.format(dash))


def test_a_brake_that_is_off_may_have_a_dash(reader):
    assert reader.read("class;brake;brake_t\nMY;P;\nBn;off;—").vehicles[1].brake == "off"


def shunter_and_coaches(heading, numbers, count=1):
    classes = [("MH", 1), *[("Bn", count)] * (len(numbers) - 1)]
    rows = [[number, *row, "P"] for number, row in zip(numbers, classes, strict=True)]
    return csv([[heading, "class", "count", "brake"], *rows])


@pytest.mark.parametrize("heading", ["Nr", "No.", "number", "Wagen", "Vognnummer"])
@pytest.mark.parametrize(
    ("numbers", "count"),
    [
        (["1"], 1),
        (["1", "2", "3"], 1),
        (["1", "2", "5"], 3),
        (["01", "04", "05"], 1),
        (["3.", "2.", "1."], 1),
        (["17", "18"], 1),
        (["300", "200", "100"], 1),
        (["1", "50862084701"], 1),
    ],
)
def test_a_running_number_picks_no_series(reader, heading, numbers, count):
    engine = reader.sheet(shunter_and_coaches(heading, numbers, count))["vehicles"][0]
    assert engine["weight_t"] == 45.0  # the heavier series of MH


def test_a_real_number_still_picks_its_series(reader):
    assert reader.sheet(shunter_and_coaches("Nr", [322, 701]))["vehicles"][0]["weight_t"] == 40.0


def test_positions_must_run_from_the_front(reader):
    assert reader.refusal(shunter_and_coaches("Pos", [1, 2, 4])) == ""
    assert "list the train from its front" in reader.refusal(shunter_and_coaches("Pos", [3, 2, 1]))
    assert "the brake's position?" in reader.refusal(shunter_and_coaches("Position", ["P", "G"]))


@pytest.mark.parametrize(
    ("number", "warning"),
    [("10000000009", "lost a leading 0"), ("10000000008", "no check digit confirms it")],
)
def test_a_number_that_lost_a_digit(reader, number, warning):
    # 01000000000 has the weighted sum 1, so its check digit is 9.
    (found,) = reader.read(csv(ROWS).replace("W1", number)).warnings
    assert warning in found


def test_a_european_number_is_checked_whatever_its_dash(reader):
    assert "wrong check digit" in reader.refusal(csv(ROWS).replace("W1", "21 81 247 1 217–4"))


TOTAL = [None, None, None, 27.5, 27, 49, 54]


@pytest.mark.parametrize("label", ["I alt", "Total:", "TOTALS", "Summe", "Gesamt", "Sum 2 wagons"])
@pytest.mark.parametrize("at", [0, 1, 2])
def test_a_totals_row_is_no_vehicle(reader, label, at):
    assert reader.figures(csv([*ROWS, [*TOTAL[:at], label, *TOTAL[at + 1 :]]])) == FIGURES


@pytest.mark.parametrize(
    "rows",
    [
        [*ROWS, ["Total", None, None, 46.4, 137, 49, 136]],  # with the MY's 18.9 m, 110 t and 82 t
        [*ROWS, ["Total", None, None, 28]],
        [*ROWS, ["Total", *TOTAL[1:], 190]],
        [ROWS[0], ["Total", *TOTAL[1:]], *ROWS[1:]],
        [*ROWS[:3], ["Subtotal", None, None, 12.5], ROWS[3], ["Subtotal", None, None, 15]],
        [*ROWS, ["Total", None, None, "=SUM(D2:D4)"]],
    ],
)
def test_totals_as_people_add_them_up(reader, rows):
    assert reader.figures(xlsx(rows)) == FIGURES


@pytest.mark.parametrize("at", [3, 4, 5, 6])
@pytest.mark.parametrize("error", [-9, 9])
def test_totals_are_held_against_the_rows(reader, at, error):
    total = ["Total", *TOTAL[1:at], TOTAL[at] + error, *TOTAL[at + 1 :]]
    assert f"row 5, column {HEADINGS[at]}: the total is" in reader.refusal(csv([*ROWS, total]))


def test_a_total_of_vehicles_and_a_speed_for_the_train(reader):
    rows = "class;count;brake;max_kmh\nMY;;P;\nBn;4;P;\nI alt;{};;70"
    assert reader.read(rows.format(5)).max_kmh == 70
    assert "the total is 6" in reader.refusal(rows.format(6))


def test_summed_speeds_are_no_speed(reader):
    assert reader.read("class;brake;max_kmh\n" + "Bn;P;120\n" * 4 + "Sum;;480").max_kmh is None


def noted(text, heading="note", **cells):
    row = {"class": "MX", "brake": "P", **cells, heading: text}
    return csv([list(row), list(row.values())])


@pytest.mark.parametrize("heading", ["note", "Bemerkung", "Status"])
@pytest.mark.parametrize(
    ("text", "column"),
    [
        *(
            (text, {"brake": "off"})
            for text in (
                "Brake isolated",
                "brakes don't work",
                "cut-out",
                "no air brake",
                "through pipe only",
                "brake in G",
                "bremsen er afspærret",
                "bremse ude af drift",
                "Bremsefejl",
                "Bremse aus",
                "Bremse unbrauchbar",
                "defekt",
            )
        ),
        *((text, {"dangerous_goods": "yes"}) for text in ("UN 1203", "farligt gods", "Gefahrgut")),
        *((text, {"working": "no"}) for text in ("hauled dead", "kører død", "kalt")),
    ],
)
def test_a_remark_must_be_borne_out_by_its_row(reader, heading, text, column):
    assert f"row 2: '{text}' may mean" in reader.refusal(noted(text, heading))
    assert reader.refusal(noted(text, heading, **column)) == ""


@pytest.mark.parametrize(
    ("text", "kmh"),
    [
        ("flat wheel, max 40 km/h", 40),
        ("højst 45 km/t", 45),
        ("Vmax 60", 60),
        ("Höchstgeschwindigkeit: 50", 50),
        ("80/60km/h", 60),
        ("25 mph", 40),
        ("maks. 30", 30),
    ],
)
def test_a_speed_in_a_remark_holds_the_train(reader, text, kmh):
    assert reader.read(noted(text)).max_kmh == kmh
    assert reader.read(f"{text}\n{noted('')}").max_kmh == kmh


@pytest.mark.parametrize("text", ["reduced speed", "nedsat hastighed", "langsam fahren", "udgår"])
def test_a_remark_that_cannot_be_applied_is_refused(reader, text):
    assert f"'{text}' may " in reader.refusal(noted(text))


@pytest.mark.parametrize(
    "text",
    [
        "for Køge",
        "brake tested 06:10",
        "Bremsprobe durchgeführt",
        "new brake blocks",
        "door defective",
        "no dangerous goods",
        "Farligt gods: nej",
        "max 20 t",
        "udsættes i Næstved",
    ],
)
def test_other_remarks_do_no_harm(reader, text):
    listed = reader.read(noted(text))
    assert (listed.max_kmh, listed.warnings) == (None, [])


def test_a_title_is_held_against_the_vehicle_that_it_names(reader):
    rows = "Brake isolated on 702\nclass;number;brake\nMY;1101;P\nBn;702;{}"
    assert "row 1: 'Brake isolated on 702'" in reader.refusal(rows.format("P"))
    assert reader.refusal(rows.format("off")) == ""
