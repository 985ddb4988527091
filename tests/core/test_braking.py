"""The unit's braking model, in integers, against the same formulas in floats."""

import math
from itertools import product

import pytest

from brakecore.motion import braking
from brakecore.motion.braking import NEVER_M, Braking, slowing_m
from brakecore.rules.train import Train
from brakemon.rulebook.proof import stopping

PERCENTS = range(30, 251)


def brakes(mode="P", percent=100, length_dm=4_000, table_m=0):
    train = Train(1)
    train.mode, train.percent, train.length_dm = mode, percent, length_dm
    return Braking(train, table_m)


def warning_m(mode, percent, length_m, speed_kmh, limit_kmh, per_mille, weaker=0.0):
    """As the model is written, with brakes that may be weaker by so many m/s²."""
    hundreds = length_m / 100
    build_up_s = 12 + 0.05 * hundreds**2 if mode == "G" else 2.3 + 0.17 * max(hundreds, 4) ** 2
    if limit_kmh:
        build_up_s *= 1.16 if mode == "G" else 1.2
    gradient = 9.81 * per_mille / (1000 + 10 * (15 if per_mille > 0 else 2))
    distance_m, slower = speed_kmh / 3.6 * (1.1 * build_up_s + 2), limit_kmh and limit_kmh + 7.5
    for top_kmh, deceleration in stopping.decelerations(percent):
        faster, left = min(speed_kmh, top_kmh), deceleration * 0.7 * 0.9 + gradient - weaker
        if faster > slower:
            distance_m += (faster**2 - slower**2) / 3.6**2 / (2 * left) if left > 0 else math.inf
            slower = faster
    return distance_m


def test_speeds_are_converted_downwards_and_back_to_the_nearest():
    for speed in range(1_000):
        assert braking.cm_s(speed) == math.floor(speed / 0.036 + 1e-9)
        assert braking.kmh(speed) == math.floor(speed * 0.036 + 0.5 + 1e-9)


def test_the_decelerations_are_those_by_which_the_host_judges_tables():
    for percent in PERCENTS:
        ours, theirs = braking.decelerations(percent), stopping.decelerations(percent)
        full_to_cm_s = theirs[0][0] / 0.036
        assert 0 <= full_to_cm_s - ours[0][0] < (7 if percent % 10 else 1)
        for (top, mm_s2), (top_kmh, m_s2) in zip(ours[1:], theirs[1:], strict=True):
            assert top == round(min(top_kmh, 504) / 0.036)
            assert -1e-6 < m_s2 * 1000 - mm_s2 < 1.07
        assert ours[0][1] == math.floor(theirs[0][1] * 1000 + 1e-9)


@pytest.mark.parametrize(("mode", "factor"), [("R", 1.2), ("P", 1.2), ("G", 1.16)])
def test_the_build_up_times_are_the_hosts(mode, factor):
    for length_m in range(1, 901):
        exact_ms = stopping.build_up_s(mode, length_m) * 1000 + 1e-6
        assert braking.build_up_ms(mode, length_m, True) == math.floor(exact_ms)
        assert 0 <= exact_ms * factor - braking.build_up_ms(mode, length_m, False) < 2.2


def test_a_gradient_is_rounded_towards_the_longer_distance():
    for tenths in range(-1_000, 1_001):
        exact = 981 * tenths / (1000 + 10 * (15 if tenths > 0 else 2))
        assert braking.gradient_mm_s2(tenths) == math.floor(exact)


def test_the_stopping_distances_are_the_hosts():
    for percent, speed_kmh, fall in product(PERCENTS[::11], range(18, 200, 18), (0, 5, 12.5)):
        gradient = braking.gradient_mm_s2(round(-10 * fall))
        ours_m = slowing_m(braking.decelerations(percent), 0, braking.cm_s(speed_kmh), gradient)
        least_m = stopping.stopping_m(speed_kmh, percent, fall, 0)
        assert (
            least_m - 0.25 <= ours_m <= stopping.stopping_m(speed_kmh, percent, fall + 0.25, 0) + 1
        )


def test_each_band_slows_the_train_by_its_own_rate():
    bands = [(1_000, 500), (2_000, 250), (3_000, 100)]
    assert slowing_m(bands, 0, 3_000, 0) == 100 + 600 + 2_500 + 1  # always rounded up
    assert slowing_m(bands, 1_000, 2_000, -100) == 1_000 + 1
    assert slowing_m(bands, 2_000, 2_000, -500) == 1
    assert slowing_m(bands, 0, 2_001, -100) == slowing_m(bands, 0, 2_001, -101) == NEVER_M
    assert slowing_m([(100, 1)], 0, 100, 0) == 500 + 1
    assert slowing_m([(14_000, 1)], 0, 14_000, 0) == NEVER_M


@pytest.mark.parametrize(("mode", "length_m"), [("R", 60), ("P", 900), ("G", 20), ("G", 835)])
def test_the_warning_comes_where_the_model_has_it_or_a_little_earlier(mode, length_m):
    for percent in (30, 47, 99, 165, 250):
        model = brakes(mode, percent, length_m * 10)
        for case in product((9, 45, 90, 135, 198), (0, 15, 40, 120), (-25, -6.5, 0, 20)):
            speed_kmh, limit_kmh, per_mille = case
            ours_m = model.warning_m(braking.cm_s(speed_kmh), limit_kmh, round(per_mille * 10))
            least_m = warning_m(mode, percent, length_m, *case)
            most_m = warning_m(mode, percent, length_m, *case, weaker=0.003)
            assert min(NEVER_M, least_m - 0.25) <= ours_m <= most_m * 1.001 + 2, case


def test_until_7_5_km_h_above_the_limit_only_the_time_counts():
    """1.1 × 1.2 × 5.02 s and 2 s. Any faster, and on this fall the train could never slow down."""
    for speed_cm_s in range(2_500, 2_709):
        assert brakes().warning_m(speed_cm_s, 90, -600) == 2 + math.floor(speed_cm_s * 0.08626)
    assert brakes().warning_m(2_709, 90, -600) // 1_000 == 1_000


def test_a_worked_example():
    """At 72 km/h with 100 % in P: 0.520 m/s², after 2 s and 1.1 times 5.02 s, or 1.2 times that."""
    assert brakes().warning_m(2_000, 0, 0) == math.ceil(20**2 / 1.04) + math.ceil(20 * 7.522)
    curve_m = math.ceil((20**2 - (37.5 / 3.6) ** 2) / 1.04)
    assert brakes().warning_m(2_000, 30, 0) == curve_m + math.ceil(20 * 8.626)


@pytest.mark.parametrize(("length_dm", "length_m"), [(None, 900), (8_991, 900), (8_990, 899)])
def test_a_length_is_rounded_up_and_an_unknown_one_is_the_longest(length_dm, length_m):
    """Just above the limit, only the time counts."""
    delay_s = 2 + 1.1 * 1.2 * (2.3 + 0.17 * (length_m / 100) ** 2)
    ours_m = brakes(length_dm=length_dm).warning_m(10_000, 359, 0)
    assert ours_m == 1 + math.ceil(100 * delay_s)


@pytest.mark.parametrize(
    "train",
    [
        *[{"percent": percent} for percent in (None, 0, 29, 251)],
        *[{"mode": mode} for mode in ("vacuum", "screw")],
        {"length_dm": 9_001},
    ],
)
def test_outside_the_model_it_warns_at_the_tables_distance_or_the_warning_board(train):
    assert brakes(**train, table_m=400).warning_m(1_000, 15, 0) == 400
    assert brakes(**train).warning_m(3_000, 40, -100) == 800
