"""TAF-TSI TrainCompositionMessage."""

import re

import pytest

from tests.support import EXAMPLES

MESSAGE = (EXAMPLES / "composition.xml").read_text()
SECTION = re.search(
    r"<TrainCompositionJourneySection>.*</TrainCompositionJourneySection>", MESSAGE, re.S
)[0]
MY = ("--locomotive", "MY:P")


@pytest.fixture
def path(tmp_path):
    def write(old="", new=""):
        assert old in MESSAGE
        (tmp_path / "message.xml").write_text(MESSAGE.replace(old, new, 1))
        return tmp_path / "message.xml"

    return write


def test_units_and_order(cli_json, path):
    answer = cli_json("sheet", path(), *MY, "--rulebook", "dsb-1987")
    assert [each["weight_t"] for each in answer["vehicles"]] == [110.0, 66.2, 24.5, 38.6]
    assert (answer["train"]["length_m"], answer["train"]["brake_weight_t"], answer["findings"]) == (
        72.8,
        184.0,
        [],
    )


def test_locomotives_from_a_second_file(cli_json, path, tmp_path):
    (tmp_path / "loco.csv").write_text("class,brake\nMY,P\n")
    answer = cli_json("sheet", tmp_path / "loco.csv", path(), "--rulebook", "dsb-1987")
    assert answer == cli_json("sheet", path(), *MY, "--rulebook", "dsb-1987")


@pytest.mark.parametrize(
    ("old", "new", "options", "cause"),
    [
        ("", "", (), "lists 1 locomotive(s) but has no figures"),
        (
            "<TotalLoadWeight>0</TotalLoadWeight>",
            "",
            MY,
            "position 2, TotalLoadWeight: no load figure",
        ),
        (
            "<BrakeWeight>52<",
            "<BrakeWeight>52000<",
            MY,
            "BrakeWeight: 52000 must be in tonnes, but looks like kilograms",
        ),
        ("<BrakeType>1</BrakeType>", "", MY, "BrakeType: the brake position is missing"),
        ("<BrakeType>1<", "<BrakeType>15<", MY, "not a brake type"),
        (
            "<LengthOverBuffers>1990<",
            "<LengthOverBuffers>19900<",
            MY,
            "LengthOverBuffers: no real vehicle",
        ),
        ("<WagonTrainPosition>2<", "<WagonTrainPosition>1<", MY, "missing or repeated"),
        ("<MessageStatus>1<", "<MessageStatus>3<", MY, "deletes"),
        (SECTION, SECTION * 2, MY, "choose one with --journey-section"),
        (
            "</TrainRunningTechData>",
            "</TrainRunningTechData><DangerousGoodsIndicator>true</DangerousGoodsIndicator>",
            MY,
            "marks no wagon",
        ),
        ("</TrainCompositionMessage>", "", MY, "not well-formed"),
        (MESSAGE, "<Other/>", MY, "not a TAF-TSI"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals(cli, path, old, new, options, cause):
    result = cli("sheet", path(old, new), *options, "--rulebook", "dsb-1987")
    assert (result.code, cause in result.err) == (2, True)


@pytest.mark.parametrize(
    ("code", "brake"),
    [
        ("0", "G"),
        ("2", "off"),
        ("3", "R"),
        ("X", "off"),
        ("G", "G"),
    ],
)
def test_brake_types(cli_json, path, code, brake):
    answer = cli_json(
        "sheet", path("<BrakeType>1<", f"<BrakeType>{code}<"), *MY, "--rulebook", "dsb-1987"
    )
    assert answer["vehicles"][2]["brake"] == brake


@pytest.mark.parametrize(
    ("old", "new", "options", "finding"),
    [
        ("<TotalLoadWeight>0</TotalLoadWeight>", "", ("--assume-empty",), "taken as empty"),
        (
            "<TrainWeight>240<",
            "<TrainWeight>220<",
            (),
            "TrainWeight 220 t; the vehicles give 239.3 t",
        ),
        ("<BrakeWeight>184<", "<BrakeWeight>102<", (), "BrakeWeight 102 t"),
        ("<NumberOfVehicles>4<", "<NumberOfVehicles>3<", (), "NumberOfVehicles 3; there are 4"),
        ("<WagonMaxSpeed>100</WagonMaxSpeed>", "", (), "TrainMaxSpeed is used"),
        (
            SECTION,
            SECTION + SECTION.replace(">73<", ">60<"),
            ("--journey-section", 2),
            "TrainLength 60 m",
        ),
    ],
    ids=lambda value: str(value)[:30],
)
def test_findings(cli_json, path, old, new, options, finding):
    (found,) = cli_json("sheet", path(old, new), *MY, *options, "--rulebook", "dsb-1987")[
        "findings"
    ]
    assert finding in found["text"]


def test_the_messages_own_limits_hold(cli, cli_json, path):
    sheet = ("sheet", *MY, "--rulebook", "dsb-1987")
    assert (
        cli_json(*sheet, path("<TrainMaxSpeed>100<", "<TrainMaxSpeed>40<"))["train"]["max_kmh"]
        == 40
    )
    fault = "<RestrictionsDueToLoadOrDamage>31</RestrictionsDueToLoadOrDamage><TotalLoadWeight>"
    assert cli_json(*sheet, path("<TotalLoadWeight>", fault))["train"]["brake_weight_t"] == 160.0
    assert "has no figures" in cli(*sheet, path(), path()).err
