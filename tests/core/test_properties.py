"""What must hold for every train. The examples are seeded, so a run repeats."""

import copy

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from brakecore.link import frames, messages
from brakecore.link.frame_store import FrameStore
from brakecore.link.transaction import compose, replay
from brakecore.rules.vehicle import FIGURES, FLAGS, TEXTS, WORDS, Vehicle
from brakecore.vocabulary import TRACTION
from brakemon.link.sender import train_contents
from brakemon.sheet.assessment import assess
from brakemon.sheet.routes import Route
from tests.generated import random_journey
from tests.support import QUARRY, SHIPPED, STEAM_RAILWAY, short_and_long, tables

rulebooks = st.sampled_from([*SHIPPED, QUARRY, STEAM_RAILWAY])
seeds = st.integers(0, 2**32)


def for_all(*strategies):
    """Makes a property into a test of 40 examples, and a long one of 300."""

    def as_test(check):
        @short_and_long("examples", 40, 300)
        def test(examples):
            seeded = settings(derandomize=True, deadline=None, max_examples=examples, database=None)
            seeded(given(*strategies)(check))()

        return test

    return as_test


def journey(rulebook, seed):
    image = tables(rulebook).image
    vehicles, legs, running = random_journey(seed, image)
    return vehicles, lambda train: assess(image, train, Route(legs, []), running)


def assert_no_faster(before, after):
    assume(before.train.mode == after.train.mode)
    for old, new in zip(before.decisions, after.decisions, strict=True):
        assert (new.allowed_kmh or 0) <= (old.allowed_kmh or 0)


@for_all(rulebooks, seeds, st.integers(0, 199))
def test_cutting_out_a_brake_never_raises_the_speed(rulebook, seed, index):
    vehicles, run = journey(rulebook, seed)
    index %= len(vehicles)
    # The rules put a limit on these two brakes themselves, which goes when they are cut out.
    limited = ("direct", "G") if tables(rulebook).image.rules.g_wagons_max_kmh else ()
    assume(vehicles[index].brake not in limited)
    assume(
        all(each.code not in ("not_piped", "pipe_broken") for each in run(vehicles).train.findings)
    )
    cut_out = copy.copy(vehicles[index])
    cut_out.brake = "off"
    assert_no_faster(run(vehicles), run([*vehicles[:index], cut_out, *vehicles[index + 1 :]]))


@for_all(rulebooks, seeds, st.integers(1_000, 80_000), st.integers(1, 199))
def test_adding_unbraked_weight_never_raises_the_speed(rulebook, seed, tare_kg, index):
    vehicles, run = journey(rulebook, seed)
    before = run(vehicles)
    # A light engine has a limit of its own, and what is at the ends can decide a rule.
    assume(len(vehicles) > 1 and any(each.kind not in TRACTION for each in before.figures))
    index = 1 + index % (len(vehicles) - 1)
    wagon = Vehicle()
    vars(wagon).update(
        brake="off", tare_kg=tare_kg, load_kg=0, length_mm=9_000, axles=2, max_kmh=160
    )
    assert_no_faster(before, run([*vehicles[:index], wagon, *vehicles[index:]]))


@for_all(rulebooks, seeds)
def test_no_speed_exceeds_the_line_or_a_vehicle(rulebook, seed):
    vehicles, run = journey(rulebook, seed)
    assessment = run(vehicles)
    for leg, decision in assessment.sections():
        limits = [
            leg.section.line_kmh,
            *(each.max_kmh for each in assessment.figures if each.max_kmh),
        ]
        assert (decision.allowed_kmh or 0) <= min(limits)


@for_all(rulebooks, seeds)
def test_the_unit_works_out_what_the_host_does(rulebook, seed):
    image = tables(rulebook).image
    vehicles, legs, running = random_journey(seed, image)
    host = assess(image, vehicles, Route(legs, []), running)
    vehicles = [figures.vehicle for figures in host.figures]
    unit = replay(
        image, compose(7, train_contents(image.name, vehicles, legs, running)), FrameStore()
    )
    restored = replay(image, list(unit.frame_store.lines(7)), FrameStore())
    assert host.decisions == unit.decisions == restored.decisions
    assert legs == list(unit.legs) == list(restored.legs)
    assert host.train.weight_dt == unit.train.weight_dt == restored.train.weight_dt


labels = st.text(
    st.characters(codec="utf-8", exclude_characters="$|=*\r\n"), min_size=1, max_size=8
)


@for_all(
    st.fixed_dictionaries(
        {},
        optional={name: st.integers(low, high) for name, (_, low, high) in FIGURES.items()}
        | {name: st.sampled_from(words) for name, words in WORDS.items()}
        | dict.fromkeys(FLAGS, st.just(True))
        | dict.fromkeys(TEXTS, labels),
    )
)
def test_whatever_vehicle_the_host_encodes_the_unit_decodes(fields):
    vehicle = Vehicle()
    vars(vehicle).update(fields)
    line = frames.encode("VEHICLE", 999_999, 240, messages.vehicle_fields(vehicle))
    assert vars(messages.read_vehicle(frames.decode(line))) == fields
