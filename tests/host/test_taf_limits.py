"""The elements of a TAF-TSI message that bear on speed, brakes, weight or danger."""

import re

import pytest

from tests.support import EXAMPLES

MESSAGE = (EXAMPLES / "composition.xml").read_text()
MY = {"locomotives": ["MY:P"]}
# The example's first WagonData is the second wagon: empty, 24.5 t, with 24 t of brake weight in P.
WAGON, TRAIN, LOCO = "</WagonOperationalData>", "</TrainRunningTechData>", "</LocoIdent>"
BARE = re.sub(r"<(BrakeWeight>184|NumberOfVehicles>4)</\w+>", "", MESSAGE)


def adding(before, message=BARE, **elements):
    """A list gives an element for each of its values."""
    added = "".join(
        f"<{name}>{value}</{name}>"
        for name, values in elements.items()
        for value in (values if isinstance(values, list) else [values])
    )
    return message.replace(before, added + before, 1)


def with_value(name, value, message=BARE):
    return re.sub(f"<{name}>[^<]*", f"<{name}>{value}", message, count=1)


@pytest.fixture
def run(cli, reader):
    def sheet(message, *options, rulebook="dsb-1987"):
        path = reader.save(message)
        return cli("sheet", path, "--locomotive", "MY:P", "--rulebook", rulebook, *options)

    return sheet


def test_the_trains_speed_binds_it_without_wagons(reader):
    light = re.sub("<WagonData>.*</WagonData>", "", BARE, flags=re.DOTALL)
    assert reader.read(with_value("TrainMaxSpeed", 35, light), **MY).max_kmh == 35


@pytest.mark.parametrize(
    "elements",
    [
        {"AirBrakeType": 0},
        {"AirBrakeType": 8},
        {"RestrictionsDueToLoadOrDamage": 18},
        {"RestrictionsDueToLoadOrDamage": [70, 31]},
        {"TechnicalRestrictions": 31},
    ],
)
def test_a_wagon_without_a_working_brake_counts_none(reader, elements):
    train = reader.sheet(adding(WAGON, **elements), "--locomotive", "MY:P")["train"]
    assert train["brake_weight_t"] == 82 + 52 + 26


def test_a_continuous_changeover_counts_no_more_than_the_weight(reader):
    message = with_value("BrakeWeight", 72, adding(WAGON, BrakingPowerVariationDevice=8))
    assert reader.sheet(message, "--locomotive", "MY:P")["train"]["brake_weight_t"] == 160 + 24.5


REFUSED = {
    "has only G": (adding(WAGON, AirBrakeType=1), "set to P, which AirBrakeType 1"),
    "has only P": (with_value("BrakeType", 0, adding(WAGON, AirBrakeType=2)), "set to G, which"),
    "unknown air brake": (adding(WAGON, AirBrakeType=5), "not a type of air brake"),
    **{
        f"extra brake {code}": (with_value("BrakeType", code), "which BrakeWeight may include")
        for code in range(4, 15)
    },
    "loaded figure": (
        with_value("BrakeWeight", 45, adding(WAGON, BrakingPowerVariationDevice=1)),
        "looks like the loaded figure",
    ),
    "train in G": (adding(TRAIN, BrakeType=0), "BrakeType is G, but its vehicles make it P"),
    "train in G+E": (adding(TRAIN, BrakeType=4), "BrakeType is G, but its vehicles make it P"),
    "train unbraked": (adding(TRAIN, BrakeType=2), "the train's brake is out of order"),
    "gap": (with_value("WagonTrainPosition", 5), "has a gap at 2"),
    "no first wagon": (BARE.replace("Position>1<", "Position>4<"), "has a gap at 1"),
    "heavier": (with_value("TrainWeight", 265), "TrainWeight 265 t; the vehicles give 239.3 t"),
    "longer": (with_value("TrainLength", 87), "TrainLength 87 m; the vehicles give 72.8 m"),
    "more vehicles": (adding(TRAIN, NumberOfVehicles=5), "NumberOfVehicles 5; there are 4"),
    "more axles": (adding(TRAIN, NumberOfAxles=24), "NumberOfAxles 24"),
    "less brake": (adding(TRAIN, BrakeWeight=158), "BrakeWeight 158 t; the vehicles give 184.0 t"),
    "load in tonnes": (with_value("TotalLoadWeight", 58), "58 must be in kilograms"),
    "length in dm": (with_value("LengthOverBuffers", 199), "199 must be in centimetres"),
    "goods but no load": (adding(WAGON, DangerousGoodsWeight=900), "below the DangerousGoodsW"),
    "unit but no load": (adding(WAGON, LoadUnitNumber="ABCU1234560"), "is not empty"),
    "no train speed": (with_value("TrainMaxSpeed", 0), "TrainMaxSpeed: '0' is not a figure"),
    "train speed in words": (with_value("TrainMaxSpeed", "slow"), "'slow' is not a figure"),
    "two speeds": (adding(WAGON, WagonMaxSpeed=40), "WagonMaxSpeed: it is given twice"),
    "restricted to no figure": (
        with_value("WagonMaxSpeed", "", adding(WAGON, RestrictionsDueToLoadOrDamage=50)),
        "a speed restriction (50), but has no speed of its own",
    ),
    "unknown restriction": (adding(WAGON, RestrictionsDueToLoadOrDamage=55), "55 is no code"),
    "unknown element": (adding(WAGON, TemporarySpeedLimit=40), "may bear on speed"),
    "misplaced element": (adding(LOCO, BrakeType=0), "LocoIdent, BrakeType: the element is"),
    "banking": (adding(LOCO, TractionMode=41), "not coupled"),
    "pushing": (adding(LOCO, TractionMode=51), "1 locomotive(s) behind wagons"),
    "note": (adding(TRAIN, Note="brake of last wagon isolated"), "a brake is not in full use"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_message_that_contradicts_itself_is_refused(run, name):
    message, cause = REFUSED[name]
    result = run(message)
    assert (result.code, result.out) == (2, "")
    assert cause in result.err


@pytest.mark.parametrize(
    "message",
    [
        adding(WAGON, AirBrakeType=3, HandBrakeBrakedWeight=20, InfoOnGoodsShapeTypeDanger="01"),
        adding(TRAIN, BrakeType=1, BrakingRatio=60, MaxAxleWeight=22.5, NumberOfAxles=16),
        adding(LOCO, TractionMode=11, DriverIndication=1),
        MESSAGE.replace("Position>1<", "Position>4<"),  # the locomotive has taken place 1
    ],
    ids=["wagon", "train", "locomotive", "places"],
)
def test_elements_that_agree_do_no_harm(reader, message):
    answer = reader.sheet(message, "--locomotive", "MY:P")
    assert (answer["train"]["brake_weight_t"], answer["findings"]) == (184.0, [])


def test_a_pushing_locomotive_is_given_after_the_message(cli, reader, tmp_path):
    (tmp_path / "loco.csv").write_text("class,brake\nMY,P\n")
    message = reader.save(adding(LOCO, TractionMode=51))
    assert cli("sheet", message, tmp_path / "loco.csv", "--rulebook", "dsb-1987").err == ""


def test_every_restriction_is_reported(reader):
    message = adding(WAGON, RestrictionsDueToLoadOrDamage=[31, 50, 70])
    warnings = " ".join(reader.read(message, **MY).warnings)
    assert [code for code in ("(31)", "(50)", "restrictions 70") if code not in warnings] == []


@pytest.mark.parametrize(
    ("elements", "dangerous"),
    [
        *(({"InfoOnGoodsShapeTypeDanger": ["01", code]}, True) for code in (10, 61, 97)),
        *(({"InfoOnGoodsShapeTypeDanger": code}, False) for code in ("06", 98, 99)),
        *(({"RestrictionsDueToLoadOrDamage": code}, True) for code in (25, 94)),
        ({"DangerousGoodsIndication": ""}, True),
    ],
)
def test_danger_labels_mark_the_wagon(reader, elements, dangerous):
    assert reader.read(adding(WAGON, **elements), **MY).vehicles[2].dangerous is dangerous


def test_people_beside_dangerous_goods_are_not_overlooked(cli, reader, tmp_path):
    engine = tmp_path / "engine.csv"
    engine.write_text("kind,brake,length_m,tare_t,brake_t,max_kmh\nlocomotive,P,18.9,110,82,100")
    labelled = adding(WAGON, InfoOnGoodsShapeTypeDanger=30)

    def sheet(message, *options):
        return cli("sheet", engine, reader.save(message), "--rulebook", "hillerod", *options)

    assert sheet(labelled).code == 0
    assert sheet(labelled, "--passengers").code == 1
    for message in (
        with_value("TrainType", 6, labelled),
        adding(WAGON, labelled, RestrictionsDueToLoadOrDamage="09"),
        adding("<WagonData>", labelled, LivestockOrPeopleIndicator=1),
    ):
        assert "add --passengers" in sheet(message).err
