"""Routes as the crew picks them, held against the host's own search."""

import pytest

from brakecore.changes import lines
from brakecore.changes.draft import Draft
from brakecore.changes.lines import Line, line_names, station_key, way_back
from brakecore.link.transaction import replay
from brakecore.rules.speed import decide, stations_on
from tests.support import SHIPPED, STARTER, assessed, network, route, tables, wagon


def nothing():
    pass


def book(folder, *sections):
    """Each is a line and its two ends."""
    rows = [f"{','.join(section.split())},P,400,50,10,20" for section in sections]
    path = folder / "table.csv"
    path.write_text("\n".join(["line,from,to,mode,max_length_m,line_kmh,20,40", *rows]))
    return str(path)


def reached(rulebook, origin, name="1"):
    line = Line(tables(rulebook).image, name, nothing)
    return "".join(map(line.name_of, line.destinations(station_key(origin))))


def back(rulebook, journey):
    legs = way_back(tables(rulebook).image, route(rulebook, journey).legs[::-1], nothing)
    return [(leg.origin, leg.destination, leg.section.line_kmh) for leg in legs]


@pytest.mark.parametrize("rulebook", [*SHIPPED, STARTER])
def test_each_way_along_a_line_is_one_that_the_host_finds(rulebook):
    image, ways = tables(rulebook).image, 0
    for name in line_names(image, nothing):
        line = Line(image, name, nothing)
        for origin in line.stations():
            for destination in line.destinations(origin):
                ends = line.name_of(origin), line.name_of(destination)
                hosts = network(rulebook)._ways.best(*ends, only={name})
                assert [list(way.legs) for way in hosts] == [line.legs(origin, destination)]
                ways += 1
    assert ways >= image.section_count


def test_a_station_with_two_equal_ways_is_not_offered_nor_what_lies_beyond(tmp_path):
    rulebook = book(tmp_path, "1 A B", "1 A C", "1 B D", "1 C D", "1 D E", "2 A E")
    assert [reached(rulebook, origin) for origin in "ABE"] == ["BC", "DE", ""]
    image = tables(rulebook).image
    assert line_names(image, nothing) == line_names(image, nothing, station_key("a")) == ["1", "2"]
    assert [line_names(image, nothing, station_key(each)) for each in "BE"] == [["1"], []]


def test_a_route_ends_after_40_sections(tmp_path):
    rulebook = book(tmp_path, *(f"1 S{at} S{at + 1}" for at in range(45)))
    assert reached(rulebook, "S0").endswith("S39S40")


def test_the_lists_are_bounded(tmp_path, monkeypatch):
    rulebook = book(tmp_path, "1 A B", "1 B C", "1 C D", "2 A E", "3 A F")
    monkeypatch.setattr(lines, "MAX_LISTED", 2)
    assert (reached(rulebook, "A"), line_names(tables(rulebook).image, nothing)) == (
        "BC",
        ["1", "2"],
    )


def test_the_way_back_passes_the_same_stations_on_the_same_lines():
    out = route("dsb-1987", "København H > Rødby Færge").legs
    image = tables("dsb-1987").image
    legs = list(way_back(image, out[::-1], nothing))
    assert [leg.section.line for leg in legs] == ["2", "1", "1"]
    passed = [[name for leg in way for name in stations_on(image, leg)[1:]] for way in (out, legs)]
    assert passed[0][:-1] == passed[1][:-1][::-1]


def test_a_one_way_section_has_no_way_back_even_round_a_loop_or_by_another_line(tmp_path):
    rulebook = book(tmp_path, "1 A B", "1 B C", "1 C A", "1 C B", "2 B A")
    assert back(rulebook, "A > C") == [("C", "B", 50), ("B", "A", 0)]
    image = tables(rulebook).image
    draft = Draft(image, None, 0, nothing)
    draft.set_route(route(rulebook, "A > B").legs)
    draft.add_limit(0, 10)
    draft.paper = ("P", {"percent": 90, "length_dm": 500})
    draft.turn_back()
    train = assessed(rulebook, wagon()).train
    assert decide(image, train, draft.leg(0))[:2] == (None, "no_section")
    draft.turn_back()
    assert draft.tried(replay).decisions[0][:2] == (10, "temporary")
