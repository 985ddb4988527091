"""A route as metres, and the limits that the outlook keeps of it."""

from types import SimpleNamespace

from brakecore.motion.course import ENDLESS_M, course_of
from brakecore.motion.outlook import Outlook
from brakecore.rules.speed import missing_leg
from tests.core.straight import Trip, fix_at, north, shape, usual
from tests.rides.railway import Line, image_with, journey_over, train_of


def course(stations="ABC", image=None, km_limits=()):
    image = image or usual()
    return course_of(image, journey_over(image, stations, train_of(), km_limits))


def limits(route, *stretch):
    return [(each.start_m, each.end_m, *each.decision[:2]) for each in route.limits(*stretch)]


def two_lines():
    """The branch leaves B to the east, and its kilometres fall from 13 towards D."""
    main = north({"A": 0, "B": 2000}, [(80, 80)], name="main")
    points = shape((9500, 3500, 2000), (13_000, 0, 2000))
    branch = Line({"D": 10_000, "B": 13_000}, [(50, 45)], points, name="branch", origin=(0, 0))
    branch.limits, branch.gradients = [(12_000, 12_500, 30, "down")], [(-(10**6), 8)]
    return image_with(main, branch)


def test_there_is_no_course_without_a_track_or_over_a_break():
    assert course("AB", image_with(Line({"A": 0, "B": 900}, [(40, 40)], []))) is None
    journey = journey_over(usual(), "ABC", train_of())
    journey.legs.reverse()
    assert course_of(usual(), journey) is None


def test_a_section_starts_at_its_station():
    route = course()
    assert route.length_m == 30_000
    assert [route.section_at(at_m) for at_m in (-9, 4999, 5000, 30_009)] == [0, 0, 1, 1]
    holds = [route.section_holds(0, at_m, 30) for at_m in (-31, -30, 5030, 5031)]
    assert holds == [False, True, True, False]


def test_the_way_back_counts_from_its_own_start_and_has_its_own_limits():
    route = course("BA")
    assert route.on_line(1000) == ("", 4000)
    assert route.locate(fix_at(4000, 20), 0, 5000) == (200, 10_000)
    assert limits(route, 0, 5000, False) == [
        (-ENDLESS_M, ENDLESS_M, 50, "line"),
        (1900, 2000, 20, "restriction"),
        (2800, 3000, 40, "restriction"),
    ]
    assert list(route.gradients(3200, 4500)) == [(3200, -50), (3500, 100), (4000, 0)]


def test_both_ways_adds_the_other_direction_which_may_have_no_speed():
    assert limits(course(), 3050, 5000, True) == [
        (-ENDLESS_M, 5000, 80, "line"),
        (-ENDLESS_M, 5000, 50, "line"),
        (5000, ENDLESS_M, 60, "line"),
        (5000, ENDLESS_M, None, "no_section"),
        (3050, 3100, 20, "restriction"),
    ]


def test_the_other_direction_is_never_that_of_another_line():
    main = north({"A": 0, "B": 2000}, [(80, 0)], name="main")
    loop = Line({"B": 0, "A": 2500}, [(30, 0)], [], name="loop")
    assert limits(course("AB", image_with(main, loop)), 0, 9, True)[1][2:] == (None, "no_section")


def test_a_route_over_two_lines():
    route = course("ABD", two_lines(), [("branch", 10_500, 10_600, 10), ("main", 9000, 9100, 10)])
    assert [route.on_line(at_m) for at_m in (-5, 1999, 2000, 5010)] == [
        ("main", -5),
        ("main", 1999),
        ("branch", 13_000),
        ("branch", 9990),
    ]
    assert route.locate(fix_at(2010, 700), 2500, 3000) == (100, 27_000)
    assert limits(route, 0, 5000, False)[2:] == [
        (2500, 3000, 30, "restriction"),
        (4400, 4500, 10, "temporary"),
    ]
    assert list(route.gradients(1900, 2100)) == [(1900, 0), (2000, -80)]


def test_the_train_is_followed_from_one_line_to_the_next():
    trip = Trip(1900, two_lines(), "ABD")
    ride = trip.run(10)
    for second in range(1, 11):
        ride.tick(1000)
        ride.take(fix_at(2000, 10 * second, 10 + second), 0)
        ride.update()
        assert (ride.position, ride.at_m) == ("tracking", 2000 + 10 * second)
    assert (ride.index, ride.decision.allowed_kmh) == (1, 45)


def test_a_place_that_is_passed_twice_is_known_only_from_the_way_there():
    """The line runs north, loops round, and crosses itself at km 1 and km 5."""
    corners = (
        (0, 0, 0),
        (2000, 0, 2000),
        (3000, 1000, 2000),
        (4000, 1000, 1000),
        (6000, -1000, 1000),
    )
    image = image_with(Line({"A": 0, "B": 6000}, [(60, 60)], shape(*corners), origin=(0, 0)))
    route = course("AB", image)
    assert route.locate(fix_at(1000), 0, 6000) is None
    assert route.locate(fix_at(1000), 4900, 5100) == (0, 50_000)
    assert Trip(1000, image, "AB").run(9, speed=1).position == "none"
    ride = Trip(800, image, "AB").run(20)
    assert (ride.position, ride.at_m) == ("tracking", 1000)


def test_the_train_is_followed_for_500_m_beyond_the_route():
    route = course("AB")
    assert route.locate(fix_at(5490), 0, 9000) == (0, 54_900)
    assert route.locate(fix_at(5700), 0, 9000) is None


def in_force(outlook, rear_m, front_m, both_ways=False):
    outlook.move(rear_m, front_m, both_ways)
    return outlook.in_force().decision.allowed_kmh


def test_a_limit_holds_from_the_front_s_first_metre_to_the_rear_s_last():
    outlook = Outlook(course())
    speeds = [in_force(outlook, rear_m, rear_m + 100) for rear_m in (1899, 1900, 2200, 2201)]
    assert speeds == [80, 40, 40, 80]
    assert [in_force(outlook, 2950, 3050, both) for both in (False, True)] == [80, 20]


def test_ahead_lie_the_lower_limits_with_the_worst_gradient_on_the_way():
    outlook = Outlook(course(km_limits=[("", 800, 900, 70), ("", 4000, 4100, 30)]))
    outlook.move(100, 200, False)
    assert outlook.ahead(80)[:3] == [(800, 70, 0), (2000, 40, -100), (4000, 30, -100)]
    assert outlook.ahead(40) == [(4000, 30, -100)]
    outlook.move(4200, 4300, False)
    assert outlook.ahead(80) == [(5000, 60, 50)]


def test_the_outlook_agrees_with_every_limit_read_afresh():
    kept = [("", 150 * n, 150 * n + 40 + 70 * (n % 3), 25 + 5 * (n * 7 % 9)) for n in range(1, 12)]
    outlook = Outlook(course(km_limits=kept))
    every = [each[1:] for each in kept] + [(2000, 2200, 40), (-999, 5000, 80)]
    for length_m in (10, 350):
        for rear_m in [*range(0, 2400, 11), *range(2400, 0, -11)]:
            under = [k for low, high, k in every if low <= rear_m + length_m and high >= rear_m]
            assert in_force(outlook, rear_m, rear_m + length_m) == min(under)


def test_a_stretch_with_no_kilometres_has_no_course():
    assert course_of(usual(), SimpleNamespace(legs=[missing_leg("", "A", "B")])) is None


def test_a_line_is_followed_500_m_beyond_the_route_and_100_m_beyond_a_junction():
    assert course("AB").locate(fix_at(5501), 0, 9000) == (10, 55_000)
    route = course("ABD", two_lines())
    assert [route.locate(fix_at(at_m), 0, 5000) for at_m in (2100, 2101)] == [(0, 21_000), None]


def test_two_places_250_m_apart_are_not_one_bend():
    hairpin = shape((0, 0, 0), (1000, 0, 1000), (1050, 50, 1000), (2050, 50, 0))
    route = course("AB", image_with(Line({"A": 0, "B": 2000}, [(40, 40)], hairpin, origin=(0, 0))))
    assert [route.locate(fix_at(at_m), 0, 2000) for at_m in (900, 901)] == [None, (0, 9010)]


def test_what_touches_a_stretch_by_one_metre_lies_on_it():
    route = course(km_limits=[("", 800, 800, 20)])
    assert limits(route, 800, 800, False)[1:] == [(800, 800, 20, "temporary")]
    assert limits(route, 1900, 2000, False)[1:] == [(2000, 2000, 40, "restriction")]
    assert [len(limits(route, at_m, 5100, False)) for at_m in (5000, 5001)] == [2, 1]
    assert list(route.gradients(900, 1000)) == [(900, 0), (1000, -100)]
    assert list(route.gradients(900, 998)) == [(900, 0)]


def test_a_limit_beyond_the_junction_is_not_on_the_route():
    assert limits(course("ABD", two_lines(), [("main", 2001, 2200, 10)]), 0, 2400, False)[2:] == []


def test_the_route_starts_on_its_first_line_however_short():
    stub = north({"A": 0, "B": 1}, [(40, 40)], name="stub")
    image = image_with(stub, north({"B": 0, "D": 900}, [(40, 40)], name="main"))
    assert course("ABD", image).on_line(0) == ("stub", 0)
