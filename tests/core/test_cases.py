import pytest

from brakecore.link.frame_store import FrameStore
from brakecore.link.transaction import compose, replay
from brakecore.rules.speed import whole_section
from brakemon.link.sender import train_contents
from brakemon.sheet.assessment import assess
from brakemon.sheet.report import report
from brakemon.sheet.routes import Route
from tests.core.cases import CASES
from tests.support import assessed


def brief(finding):
    position = f"@{finding.position}" if finding.position else ""
    return finding.code + position + (f"={finding.detail}" if finding.detail else "")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case(case):
    assessment = assessed(case.rulebook, case.rows, case.journey, **case.running)
    result, train = report(assessment), assessment.train
    found = {
        **(result["sections"][0] if result["sections"] else {}),
        **result["train"],
        "allowed_kmh": result["allowed_kmh"],
        "forbidden": train.broken_rule is not None,
        "findings": [brief(finding) for finding in train.findings],
        "codes": [finding.code for finding in train.findings],
        "broken": train.broken_rule and brief(train.broken_rule),
    }
    assert {key: found[key] for key in case.expected} == case.expected


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case_through_the_link(case):
    host = assessed(case.rulebook, case.rows, case.journey, **case.running)
    image, vehicles = host.image, [figures.vehicle for figures in host.figures]
    legs = host.route.legs or [whole_section(image.section(0))]
    host = assess(image, vehicles, Route(legs, []), host.running)
    unit = replay(
        image, compose(1, train_contents(image.name, vehicles, legs, host.running)), FrameStore()
    )
    assert unit.decisions == host.decisions
    assert {each.code for each in unit.train.findings} == {
        each.code for each in host.train.findings
    }
    assert (unit.train.percent, unit.train.hauled_dt) == (host.train.percent, host.train.hauled_dt)
