"""When the outlook is read afresh, and which limits it may leave out."""

from types import SimpleNamespace

import pytest

from brakecore.motion.course import Limit
from brakecore.motion.outlook import Outlook
from brakecore.rules.speed import Decision


def outlook_of(*limits, gradients=((-9999, 0),), reads=None):
    """Over a route of 5 km with 80 km/h."""

    def read(low_m, high_m, _):
        if reads is not None:
            reads.append((low_m, high_m))
        every = [(-9999, 9999, 80), *limits]
        return [Limit(*each[:2], Decision(each[2], "line", None)) for each in every]

    return Outlook(SimpleNamespace(length_m=5000, limits=read, gradients=lambda *_: gradients))


@pytest.mark.parametrize(
    ("rear_m", "front_m", "is_read"),
    [(1099, 1599, 0), (901, 1401, 0), (1100, 1500, 1), (900, 1500, 1), (1000, 1600, 1)],
)
def test_it_reads_10_km_ahead_when_either_end_has_moved_100_m(rear_m, front_m, is_read):
    reads = []
    outlook = outlook_of(reads=reads)
    outlook.move(1000, 1500, False)
    outlook.move(rear_m, front_m, False)
    assert reads == [(900, 11_500)] + [(rear_m - 100, front_m + 10_000)] * is_read


@pytest.mark.parametrize(
    ("first", "is_kept"),
    [
        ((900, 1000, 50), False),  # it holds, whichever way the train moves 100 m
        ((901, 1000, 50), True),
        ((900, 999, 50), True),
        ((900, 1000, 51), True),
        ((1101, 1200, 50), False),  # it stays ahead, and comes first
        ((1100, 1200, 50), True),
        ((2000, 2200, 49), False),
        ((2001, 2200, 49), True),
    ],
)
def test_a_limit_is_left_out_only_behind_one_that_is_no_faster(first, is_kept):
    outlook = outlook_of(first, (2000, 2100, 50))
    outlook.move(900, 1000, False)
    assert ((2000, 50, 0) in outlook.ahead(80)) == is_kept


@pytest.mark.parametrize(("start_m", "count"), [(1000, 0), (1001, 1), (5000, 1), (5001, 0)])
def test_ahead_is_from_beyond_the_front_to_the_route_s_last_metre(start_m, count):
    outlook = outlook_of((start_m, 6000, 40))
    outlook.move(900, 1000, False)
    assert len(outlook.ahead(80)) == count


def test_a_fall_counts_if_it_starts_at_the_limit():
    outlook = outlook_of((2000, 2100, 40), gradients=[(0, 0), (2000, -50), (2001, -90)])
    outlook.move(900, 1000, False)
    assert outlook.ahead(80) == [(2000, 40, -50)]
