"""A railway's own workbook: what follows from its sheets."""

import pytest

from brakemon.jobs.rulebooks import open_rulebook
from brakemon.rulebook.source.headings import COLUMNS, LANGUAGES, RAILWAY_KEYS, SHEETS, WORDS
from brakemon.rulebook.source.load import load
from tests.rulebooks import tracks
from tests.rulebooks.books import EXAMPLE, FLEET, book, changed, csv_folder

EVERY_SHEET = EXAMPLE | {
    "railway": EXAMPLE["railway"] + "\ntitle,Havnebanen\nlanguage,da\nbraking_distance_m,400",
    "limits": "from_km,to_km,kmh,towards,reason\n2,4,20,Havn,Bridge",
    "fleet": FLEET,
    "trains": "train,class,count,brake,working\n1,Diesel,,P,yes\n1,Coach,2,off,",
    "holding": "gradient,percent\n20,12\n2.5,3\n0,0",
    "rules": "rule,value,source\nminimum.percent,10,Order 4",
}
BY_LENGTH = "mode,percent,200 m,400 m\nP,20,30,\nP,30,40,30\nP,35,40,30\nP,50,50,40"


def image(path):
    return open_rulebook(str(path)).tables.data


def section(rulebook, origin, destination):
    ends = (origin, destination)
    return next(
        each for each in rulebook.sections.values() if (each.origin, each.destination) == ends
    )


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_the_worked_example(speeds, tmp_path, kind):
    path = book(tmp_path, kind)
    assert speeds(path, "Havn", "Skov", 40) == [50, 40]
    assert speeds(path, "Skov", "Havn", 40) == [50, 30]


def test_the_worked_example_uphill(speeds, tmp_path):
    path = book(tmp_path, rules="rule,value\nuphill.kmh,20")
    assert [speeds(path, "Havn", "Mølle", percent) for percent in (20, 24)] == [["uphill"], [40]]
    assert speeds(path, "Mølle", "Skov", 20) == [30]


@pytest.mark.parametrize(
    ("kmh", "percent", "expected"), [(25, 31, "uphill"), (25, 32, 50), (60, 999, "uphill")]
)
def test_uphill_at_a_speed_that_is_no_column(speeds, tmp_path, kmh, percent, expected):
    path = book(tmp_path, rules=f"rule,value\nuphill.kmh,{kmh}")
    assert speeds(path, "Havn", "Mølle", percent) == [expected]


def test_a_workbook_and_its_sheets_in_a_folder_are_one_rulebook(tmp_path):
    expected = image(book(tmp_path, **EVERY_SHEET))
    assert image(book(tmp_path, "ods", **EVERY_SHEET)) == expected
    folder = csv_folder(tmp_path, "", **EVERY_SHEET)
    assert image(folder) == expected
    (folder / "~$line.xlsx").write_bytes(b"\0")
    (folder / "rulebook.toml").unlink()
    assert image(folder) == expected


@pytest.mark.parametrize(
    "table",
    [BY_LENGTH, "mode,gradient,max_length_m,20,30\nP,5,100,9,20\nP,20,100,15,\nP/G,10,300,12,25"],
)
def test_the_naive_model_agrees(cli, tmp_path, table):
    rules = "rule,value\nuphill.kmh,25\nstand_in.R,P"
    assert cli("verify", book(tmp_path, **EVERY_SHEET | {"table": table, "rules": rules})).code == 0


@pytest.mark.parametrize("language", LANGUAGES)
def test_any_language_with_a_line_of_help(tmp_path, language):
    def said(names, text):
        return getattr(names[text], language) if text in names else text

    sheets = dict.fromkeys(EXAMPLE)
    for role, text in EVERY_SHEET.items():
        header, *rows = (line.split(",") for line in text.splitlines())
        words = [RAILWAY_KEYS if column == "key" else WORDS.get(column, {}) for column in header]
        lines = [["Write here: mode", " gradient", " km", " class. Brake off? Only 5 km/h"]]
        lines.append([said(COLUMNS[role], column) for column in header])
        lines += [list(map(said, words, row)) for row in rows]
        sheets[said(SHEETS, role)] = "\n".join(map(",".join, lines))
    expected = image(book(tmp_path, **EVERY_SHEET))
    opened = open_rulebook(str(book(tmp_path, **sheets)))
    assert (opened.tables.data, opened.warnings) == (expected, [])


def test_the_keys_holding_and_trains(tmp_path):
    source = open_rulebook(str(book(tmp_path, **EVERY_SHEET))).tables.source
    keys = (source.name, source.edition, source.title, source.language, source.braking_distance_m)
    assert keys == ("havnebanen", "1", "Havnebanen", "da", 400)
    assert source.holding == [(0, 0), (25, 3), (200, 12)]
    assert [each.litra for each in source.trains["1"]] == ["Diesel", "Coach", "Coach"]
    assert (source.rules["minimum_percent"], source.rule_sources["minimum"]) == (10, "Order 4")


def test_a_folder_has_the_railways_keys_in_its_toml(tmp_path):
    toml = 'name = "x"\nedition = "1"\nlanguage = "de"\nbraking_distance_m = 700\ntrack = "a.gpx"'
    line = "\n".join(["km,station,gradient,line_kmh,latitude,longitude,line", *tracks.line_rows()])
    folder = csv_folder(tmp_path, toml, railway=None, line=line)
    (folder / "a.gpx").write_text(tracks.gpx(tracks.TRUTH))
    source = load(folder)
    assert source.geometry
    assert (source.language, source.braking_distance_m, source.track) == ("de", 700, "a.gpx")


def test_a_railway_with_no_keys_is_english_and_named_after_its_file(tmp_path):
    for path in (
        book(tmp_path, railway="key,value"),
        csv_folder(tmp_path, "", railway="key,value"),
    ):
        source = load(path)
        assert (source.name, source.edition, source.language) == ("book", "", "en")


def test_only_the_shipped_tables_and_their_copies_are_historical(cli, tmp_path):
    cli("copy", "rohj-1944", tmp_path / "ours")
    names = ("dsb-1985", "hillerod", tmp_path / "ours", book(tmp_path))
    found = [open_rulebook(str(name)).tables.source.historical for name in names]
    assert found == [True, True, True, False]


def test_sections_have_their_kilometres_and_gradients_in_each_direction(tmp_path):
    source = load(book(tmp_path, **changed("line", "12.5", "12.51")))
    up, down = section(source, "Havn", "Mølle"), section(source, "Mølle", "Havn")
    assert (up.from_m, up.to_m, up.fall_tenths, up.rise_tenths) == (0, 3000, 0, 126)
    assert (down.from_m, down.to_m, down.fall_tenths, down.rise_tenths) == (3000, 0, 126, 0)
    assert (up.profile, down.profile) == (((0, 0), (1200, 126)), ((3000, -126), (1200, 0)))


def test_a_line_speed_and_a_gradient_hold_until_the_next(speeds, tmp_path):
    line = "km,station,gradient,line_kmh\n0,A,-10,50\n1,B,,30\n2,C,,\n3,D,0,45\n4,E,,"
    path = book(tmp_path, line=line)
    assert speeds(path, "A", "E", 40) == [40, 30, 30, 45]
    assert speeds(path, "E", "A", 40) == [45, 30, 30, 50]


def test_several_lines_meet_at_a_station(speeds, tmp_path):
    line = (
        "line,km,station,gradient,line_kmh\n"
        "main,0,A,0,50\n,2,B,,\n,4,C,,\nbranch,0,B,-15,50\n,1+500,D,,"
    )
    path = book(tmp_path, line=line, limits="from_km,to_km,kmh,line\n0.5,1,10,branch")
    assert speeds(path, "A", "D", 40) == [50, 30]
    limited = [each.line for each in load(path).sections.values() if each.limits]
    assert limited == ["branch", "branch"]


@pytest.mark.parametrize(
    ("fall", "expected"), [(10, 40), (10.01, 30), (20, 30), (20.1, "too_steep")]
)
def test_the_next_steeper_row_or_none(speeds, tmp_path, fall, expected):
    path = book(tmp_path, **changed("line", "-4", f"-{fall}"))
    assert speeds(path, "Mølle", "Skov", 40) == [expected]


def test_a_row_for_a_range_of_gradients(speeds, tmp_path):
    path = book(tmp_path, table="mode,gradient ‰,20,30\nP,0-4,10,20\nP,≤ 15,20,30")
    assert speeds(path, "Mølle", "Skov", 20) + speeds(path, "Mølle", "Havn", 20) == [30, 20]


def test_kilometres_below_zero(cli, speeds, tmp_path):
    line = "km,station,gradient,line_kmh\n-1.5,A,\N{MINUS SIGN}10,50\n1,B,,"
    path = book(tmp_path, line=line, limits="from_km,to_km,kmh\n-1,0,20")
    assert (speeds(path, "A", "B", 40), cli("verify", path).code) == ([40], 0)


def test_a_row_for_several_modes_and_rows_by_length(speeds, tmp_path):
    table = "mode,gradient,max_length_m,20,30\nR/P,20,200,10,20\nR/P,20,400,15,30\nG,20,,25,40"
    path = book(tmp_path, table=table)
    trains = (("R", 200), ("P", 200), ("P", 201), ("P", 401), ("G", 900), ("vacuum", 100))
    found = [speeds(path, "Havn", "Mølle", 25, *train)[0] for train in trains]
    assert found == [30, 30, 20, "too_long", 20, "no_table"]


def test_a_table_of_percentage_by_length(speeds, tmp_path):
    path = book(tmp_path, table=BY_LENGTH)
    trains = ((19, 200), (20, 200), (29, 201), (30, 400), (49, 200), (50, 200), (99, 401))
    found = [speeds(path, "Mølle", "Havn", percent, "P", length)[0] for percent, length in trains]
    assert found == ["below_table", 30, "below_table", 30, 40, 50, "too_long"]


def test_percentage_by_length_and_gradient(speeds, tmp_path):
    path = book(tmp_path, table="mode,gradient,percent,200 m\nP,0,20,50\nP,10,20,30\nP,10,40,40")
    assert speeds(path, "Havn", "Skov", 39) == [50, 30]
    assert speeds(path, "Mølle", "Havn", 99) == ["too_steep"]


@pytest.mark.parametrize(
    ("limit", "expected"),
    [
        ("2,4,20,", ["Havn-Mølle", "Mølle-Havn", "Mølle-Skov", "Skov-Mølle"]),
        ("3,2,20,", ["Havn-Mølle", "Mølle-Havn"]),
        ("1,2,20,Skov", ["Havn-Mølle"]),
        ("1,3,20,moelle", ["Havn-Mølle"]),
        ("4,5,20,Mølle", ["Skov-Mølle"]),
        ("3,3,20,Havn", ["Mølle-Havn", "Skov-Mølle"]),
    ],
)
def test_a_restriction_is_on_the_sections_that_it_touches(tmp_path, limit, expected):
    source = load(book(tmp_path, limits=f"from_km,to_km,kmh,towards\n{limit}"))
    found = [f"{s.origin}-{s.destination}" for s in source.sections.values() if s.limits]
    assert found == expected


def test_a_consist_cannot_better_the_fleet(cli_json, tmp_path):
    consist = tmp_path / "train.csv"
    consist.write_text("class,brake,brake_t,tare_t\nDiesel,P,40,30\n")
    train = cli_json("sheet", consist, "--rulebook", book(tmp_path, fleet=FLEET))["train"]
    assert (train["weight_t"], train["brake_weight_t"]) == (40, 20)


def test_a_remark_on_a_stored_train_holds_it_to_its_speed(tmp_path):
    trains = "train,class,brake,note\n1,Diesel,P,\n1,Coach,P,max 25 km/h"
    source = open_rulebook(str(book(tmp_path, fleet=FLEET, trains=trains))).tables.source
    assert min(each.max_kmh for each in source.trains["1"]) == 25


@pytest.mark.parametrize(
    "limits",
    [
        "length.limits.1.mode,P\nlength.limits.1.max_m,150",
        'rules.length.limits,"[{mode = ""P"", max_m = 150}]"',
    ],
)
def test_dotted_rules(speeds, tmp_path, limits):
    rules = f"rule,value\n{limits}\nstand_in.R,P\nbrakes.allowed,R/P\nfigures.needs_speed,nej"
    path = book(tmp_path, rules=rules)
    assert speeds(path, "Havn", "Mølle", 40, "R") == [50]
    assert speeds(path, "Havn", "Mølle", 40, "P", 151) == ["forbidden"]
    rules = load(path).rules
    assert (rules["figures_needs_length"], rules["figures_needs_speed"]) == (1, 0)


def test_sheets_left_empty_do_no_harm(speeds, tmp_path):
    path = book(tmp_path, limits="", fleet="class,kind", trains="Write your own trains here")
    assert speeds(path, "Havn", "Skov", 40) == [50, 40]


@pytest.mark.parametrize("name", ["tables", "railway"])
def test_a_single_table_in_a_workbook_stays_one(speeds, tmp_path, name):
    table = "from,to,mode,max_length_m,line_kmh,20,30\nA,B,P,400,40,10,20"
    path = book(tmp_path, **dict.fromkeys(EXAMPLE) | {name: table})
    assert speeds(path, "A", "B", 15) == [20]


@pytest.mark.parametrize(("fall", "expected"), [("16.67", 30), ("16.68", "too_steep")])
def test_a_gradient_in_hundredths_finds_its_own_row_and_no_gentler(
    speeds, tmp_path, fall, expected
):
    table = EXAMPLE["table"].replace("P,20,", "P,16.67,")
    path = book(tmp_path, table=table, line=EXAMPLE["line"].replace("12.5", fall))
    assert speeds(path, "Mølle", "Havn", 40) == [expected]


@pytest.mark.parametrize(
    ("rules", "tare", "weight_t"),
    [(None, "", 78), (None, "25", 78), ("rule,value\ncoach_load.added,no", "", 70)],
)
def test_a_coachs_load_is_added_to_the_fleets_weight(cli_json, tmp_path, rules, tare, weight_t):
    trains = f"train,class,brake,tare_t,load_t\n1,Diesel,P,,\n1,Coach,P,{tare},8"
    path = book(tmp_path, fleet=FLEET, trains=trains, rules=rules)
    sheet = cli_json("sheet", "--rulebook", path, "--train", 1, "--from", "Havn", "--to", "Skov")
    assert sheet["train"]["weight_t"] == weight_t
