"""Seeded rides with a known truth. Riding holds each to the rule; here they are counted."""

from collections import Counter

import pytest

from tests.rides.receiver import FAULTS
from tests.rides.riding import Riding

_CHUNK = 500
_SEEN = (
    *FAULTS,
    *("line", "restriction", "temporary"),
    *("tracking", "coasting", "setting_back"),
    *("approach", "overspeed", "warning", "careful"),
)


def ride_all(seeds):
    met = Counter()
    for seed in seeds:
        met += Riding(seed).ride()
    assert met["clean_looks_tracking"] >= 0.99 * met["clean_looks"] > 0
    return met


def test_a_few_dozen_rides_keep_the_rule_through_every_fault():
    met = ride_all(range(4 * len(FAULTS)))
    assert [each for each in _SEEN if not met[each]] == []


@pytest.mark.long
@pytest.mark.parametrize("first", range(0, 10_000, _CHUNK))
def test_ten_thousand_rides_keep_the_rule(first):
    met = ride_all(range(first, first + _CHUNK))
    assert [each for each in _SEEN if met[each] < 10] == []
    assert all(met["braked_in_time", mode] for mode in ("P", "G", "vacuum"))
