"""Generated trains get the same answer from the firmware's logic and from the naive model."""

import ast
from pathlib import Path

import pytest

from brakemon.rulebook.model import section_key
from brakemon.rulebook.proof import naive as naive_model
from brakemon.rulebook.proof.naive.speed import naive_speed
from brakemon.rulebook.proof.naive.train import naive_train
from brakemon.sheet.assessment import assess
from brakemon.sheet.routes import Route
from tests.generated import random_journey
from tests.support import HILL, OWN, QUARRY, SHIPPED, STEAM_RAILWAY, short_and_long, tables


def scaled(value, factor):
    return None if value is None else value * factor


@short_and_long("trains", 80, 400)
@pytest.mark.parametrize("rulebook", [*SHIPPED, QUARRY, OWN, HILL, STEAM_RAILWAY])
def test_generated_trains(rulebook, trains):
    image, source = tables(rulebook).image, tables(rulebook).source
    with_speed = 0
    for seed in range(trains):
        vehicles, legs, running = random_journey(seed, image)
        sections = [
            source.sections[section_key(leg.section.line, leg.origin, leg.destination)]
            for leg in legs
        ]
        ours = assess(image, vehicles, Route(legs, []), running)
        naive = naive_train(source, vehicles, running, sections)
        train = ours.train
        assert (train.mode, train.percent, ours.max_kmh) == (
            naive.mode,
            naive.percent,
            naive.max_kmh,
        ), seed
        assert [train.weight_dt, train.hauled_dt, train.length_dm, train.brake_dt] == [
            scaled(value, 10)
            for value in (naive.weight_t, naive.hauled_t, naive.length_m, naive.brake_t)
        ], seed
        assert list(train.axles or (None, None)) == [
            scaled(naive.axles, 2),
            scaled(naive.braked_axles, 2),
        ], seed
        for section, decision in zip(sections, ours.decisions, strict=True):
            assert (decision.allowed_kmh or decision.reason) == naive_speed(
                source, section, naive
            ), seed
            with_speed += decision.allowed_kmh is not None
    assert with_speed > trains // 4, "the generator must reach the tables"


def test_it_takes_only_two_plain_records_from_the_rules():
    """make lint checks the modules that it imports, but cannot see the names."""
    taken = {
        alias.name
        for path in Path(naive_model.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Import | ast.ImportFrom) and "brakecore.rules" in ast.unparse(node)
        for alias in node.names
    }
    assert taken == {"Running", "Vehicle"}
