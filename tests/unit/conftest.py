import pytest

from tests.unit.bench import Bench


@pytest.fixture
def unit(tmp_path):
    """A unit with the 1987 tables and no train."""
    return Bench(tmp_path)


@pytest.fixture
def running(unit):
    """The same, showing 140 km/h for the intercity."""
    unit.send()
    unit.run(1_000)
    assert unit.speed() == 140
    return unit
