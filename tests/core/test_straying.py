"""How long fixes must agree after they have left the track. Each is how far off, and where."""

import pytest

from brakecore.motion.straying import Straying


def strayed(*fixes, has_leapt=False):
    straying = Straying()
    for fix in fixes:
        straying.leave(*fix, has_leapt)
    return straying


def state(straying):
    return straying.proof_ms, straying.has_ended_a_drift


def test_fixes_that_never_left_count_at_once():
    straying = Straying()
    assert (straying.come_back(300, 0), state(straying)) == (True, (2_000, False))


@pytest.mark.parametrize(("has_leapt", "proof_ms"), [(False, 20_000), (True, 120_000)])
def test_the_way_that_they_first_left_sets_the_proof_and_they_count_within_20_m(
    has_leapt, proof_ms
):
    straying = strayed((400, 0), has_leapt=has_leapt)
    straying.leave(400, 0, not has_leapt)
    assert [straying.come_back(off_dm, 0) for off_dm in (201, 200)] == [False, True]
    assert state(straying) == (proof_ms, False)


@pytest.mark.parametrize("has_leapt", [False, True])
def test_30_m_nearer_is_a_leap_back(has_leapt):
    assert not strayed((550, 0), has_leapt=has_leapt).come_back(251, 0)
    straying = strayed((550, 0), has_leapt=has_leapt)
    assert (straying.come_back(250, 0), state(straying)) == (True, (2_000, not has_leapt))
    straying.settle()
    assert state(straying) == (2_000, False)


@pytest.mark.parametrize(("more_dm", "is_leap"), [(499, 0), (500, 1), (-499, 0), (-500, 1)])
def test_so_is_a_step_that_differs_from_the_last_by_50_m(more_dm, is_leap):
    assert strayed((400, 1000), (400, 1100)).come_back(250, 1200 + more_dm) == is_leap


@pytest.mark.parametrize(("off_dm", "is_leap"), [(999, True), (1000, False)])
def test_a_step_from_nowhere_is_no_step(off_dm, is_leap):
    assert strayed((off_dm, 0), (400, 5000)).come_back(250, 5100) == is_leap
