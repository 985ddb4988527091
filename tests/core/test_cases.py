import pytest

from brakemon.sheet.report import report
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
