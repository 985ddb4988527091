import pytest

from brakemon.errors import UserError
from brakemon.sheet.routes import describe
from tests.support import EXAMPLES, HILL, OWN, network


@pytest.mark.parametrize(
    ("rulebook", "origin", "destination", "expected"),
    [
        (
            "dsb-1987",
            "København H",
            "Gedser",
            "København H > Ringsted (line 1) > Nykøbing F (line 2) > Gedser (line 3)",
        ),
        (
            "dsb-1987",
            "gedser",
            "KOEBENHAVN H",
            "Gedser > Nykøbing F (line 3) > Ringsted (line 2) > "
            "Hvidovre Fjern (line 1) > København H (line 1)",
        ),
        ("dsb-1987", "Odense", "Aarhus H", "Odense > Fredericia (line 22) > Århus H (line 23)"),
        (
            "dsb-1985",
            "Århus H/Rbg",
            "Nyborg",
            "Århus H > Fredericia (line 23) > Hjulby (line 22) > Nyborg (line 22)",
        ),
        ("dsb-1987", "Ringsted", "Roedby Faerge", "Ringsted > Rødby Færge (line 2)"),
        (
            "dsb-1987",
            "København H",
            "Hillerød",
            "København H > Østerport (line 8.2) > Holte (line 8.2) > Hillerød (line 8.2)",
        ),
        (
            "dsb-1987",
            "Fredericia",
            "Tønder",
            "Fredericia > Kolding (line 26) > Lunderskov (line 26) > "
            "Bramming (line 29) > Tønder (line 30)",
        ),
        (
            "rohj-1944",
            "Holstebro S",
            "Ringkøbing",
            "Holstebro S > Nr. Felding > Sørvad > Vind > Ørnhøj > "
            "Grønbjerg > Muldbjerg > Spjald > Lervang > No > Ringkøbing",
        ),
    ],
)
def test_journeys_that_people_make(rulebook, origin, destination, expected):
    assert describe(network(rulebook).route(origin, destination).legs) == expected


@pytest.mark.parametrize("rulebook", ["dsb-1987", "dsb-1985", "hillerod", "rohj-1944"])
def test_a_section_that_joins_two_stations_is_the_route(rulebook):
    image = network(rulebook)._image
    for section in map(image.section, range(image.section_count)):
        (leg,) = network(rulebook).route(section.origin, section.destination).legs
        assert leg.section[1:5] == section[1:5]


def test_another_line_gives_a_finding_and_can_be_chosen(cli_json):
    paper = (
        "speed",
        "--rulebook",
        "dsb-1987",
        "--mode",
        "P",
        "--length",
        200,
        "--percent",
        70,
        "--from",
        "Frederiksberg",
        "--to",
        "Hellerup",
    )
    direct, other = cli_json(*paper), cli_json(*paper, "--line", "7.1")
    assert [each["line"] for each in direct["sections"] + other["sections"]] == [
        "8.7",
        "7.1",
        "7.1",
    ]
    assert "line 7.1 also joins" in str(direct["findings"])


def test_equal_ways_are_never_guessed_between():
    with pytest.raises(UserError, match="several ways"):
        network("dsb-1987").route("København H", "Næstved")
    with pytest.raises(UserError, match="several ways"):
        network(OWN).route("Havn", "Skov")
    for choice in ({"via": ["Køge"]}, {"lines": ["4"]}):
        assert (
            network("dsb-1987").route("København H", "Næstved", **choice).legs[1].section.line
            == "4"
        )


@pytest.mark.parametrize(
    ("origin", "destination", "options", "cause"),
    [
        ("Odnese", "Nyborg", {}, "no station 'Odnese'; did you mean Odense"),
        ("Korsør", "Nyborg", {}, "no sections from Korsør to Nyborg"),
        ("Nyborg", "nyborg", {}, "the same station"),
        ("Nyborg", "Odense", {"lines": ["99"]}, "no line '99'"),
        ("Nyborg", "Odense", {"via": ["Ribe"]}, "that way"),
    ],
)
def test_no_route(origin, destination, options, cause):
    with pytest.raises(UserError, match=cause):
        network("dsb-1987").route(origin, destination, **options)


def test_a_temporary_limit_holds_for_the_sections_it_touches(cli, cli_json):
    sheet = (
        "sheet",
        EXAMPLES / "goods.csv",
        "--rulebook",
        "dsb-1987",
        "--from",
        "København H",
        "--to",
        "Gedser",
    )
    answer = cli_json(*sheet, "--la", "Næstved", "Roskilde", 40, "--la", "Ringsted", "Gedser", 100)
    assert [(each["allowed_kmh"], each["reason"]) for each in answer["sections"]] == [
        (40, "temporary"),
        (40, "temporary"),
        (90, "brakes"),
    ]
    assert cli(*sheet, "--la", "Roskilde", "Køge", 40).code == 2


@pytest.mark.parametrize("rulebook", ["dsb-1987", "dsb-1985"])
@pytest.mark.parametrize(
    ("journey", "lines"),
    [
        ("Ballerup > Klampenborg", "8.3 8.1 8.2 8.6"),
        ("Klampenborg > Frederikssund", "8.6 8.2 8.1 8.3 11"),
        ("Veksø > Helsingør", "11 8.3 8.1 8.2 8.6 10"),
        ("Ballerup > Snekkersten", "8.3 8.1 8.2 8.6 10"),
        ("København H > Klampenborg", "10"),
        ("Farum > Østerport", "8.4 7"),
        ("Østerport > Buddinge", "7 8.4"),
        ("Farum > Holte", "8.4 8.2"),
    ],
)
def test_section_6_says_which_tracks_a_train_uses(rulebook, journey, lines):
    legs = network(rulebook).route(*journey.split(" > ")).legs
    used = dict.fromkeys(leg.section.line for leg in legs)
    assert " ".join("7" if line[0] == "7" else line for line in used) == lines


def test_an_announcement_can_choose_other_tracks(cli_json):
    paper = ("speed", "--rulebook", "dsb-1987", "--mode", "P", "--length", 200, "--percent", 52)
    journey = (*paper, "--from", "Farum", "--to", "Østerport")
    by_rule, announced = cli_json(*journey), cli_json(*journey, "--line", "8.2")
    assert [each["sections"][-1]["allowed_kmh"] for each in (by_rule, announced)] == [40, 65]
    assert "closed_tracks" in [finding["code"] for finding in announced["findings"]]


def test_closed_tracks_with_none_beside_them_are_refused():
    with pytest.raises(UserError, match="keep off line Low"):
        network(HILL).route("Mine", "Top")
    assert describe(network(HILL).route("Mine", "Top", lines=["High"]).legs).endswith("(line High)")


def test_a_line_that_chooses_between_open_ways_opens_no_closed_one():
    route = network("dsb-1987").route("Farum", "København H", lines=["8.2"])
    assert ([leg.section.line for leg in route.legs], route.closed) == (
        ["8.4", "8.4", "7.2", "8.2"],
        [],
    )


@pytest.mark.parametrize(
    ("journey", "line"),
    [(("Hillerød", "Roskilde"), "1"), (("Farum", "København H", ["Hellerup"]), "10")],
)
def test_main_tracks_that_the_rules_close_must_be_asked_for(journey, line):
    with pytest.raises(UserError, match=f"add --line {line}$"):
        network("dsb-1987").route(*journey)
    assert network("dsb-1987").route(*journey, lines=[line]).closed[0][0] == line
