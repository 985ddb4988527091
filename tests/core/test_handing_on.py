"""What the rules keep of a train and a ride for the console, a change, and after one."""

from brakecore.changes.turning import marked
from brakecore.link.transaction import figures_of
from brakecore.rules import findings
from tests.core.straight import Trip
from tests.core.test_changes import STEAM, rake_of
from tests.core.test_transaction import BEGIN, ME, SECTION, refusal, taken
from tests.support import FIXTURES, car, tables


def test_a_pair_that_runs_backwards_is_marked_so():
    rake = marked(*rake_of(STEAM[::-1] + car("Coach", "vacuum") + STEAM))
    assert [rake.at(index).reversed for index in range(5)] == [True, True, False, False, False]


def test_a_small_rulebook_takes_names_without_their_accents():
    rulebook = str(FIXTURES / "letters-table.csv")
    image = tables(rulebook).image
    begin, totals = f"BEGIN|rulebook={image.name}", "TOTALS|mode=P|length_dm=100|percent=90"
    section = f"SECTION|from=Weissenstein|to={image.section(0).destination}"
    assert taken(begin, section, totals, rulebook=rulebook).legs[0].origin == "Weißenstein"
    assert "has no section" in refusal(begin, section + "x", totals, rulebook=rulebook)
    assert "has no section" in refusal(BEGIN, "SECTION|from=Nybórg|to=Fredericia", ME)


def test_a_trains_vehicles_are_worked_out_again_from_its_frames():
    journey = taken(BEGIN, SECTION, ME, "VEHICLE|litra=Bn|brake=off")
    figures = figures_of(tables("dsb-1987").image, journey)
    assert [(each.weight_dt, each.brake) for each in figures] == [(1220, "R"), (400, "off")]


def test_the_gravest_finding_comes_first():
    found = [findings.Finding(code, 0, "", 0) for code in ("reversed", "too_long", "override")]
    assert [each.code for each in findings.gravest_first(found)] == [
        "too_long",
        "override",
        "reversed",
    ]


def test_a_ride_is_taken_up_coasting_and_still_against_its_route():
    before, after = Trip(3100).run(80, speed=-5), Trip(0).wait(1)
    assert after.memory() == ()
    after.recall(before.memory())
    after.update()
    assert (after.position, after.heading) == ("coasting", "against_route")
    assert after.low_m <= 2700 <= after.high_m
