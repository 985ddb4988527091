"""What a transaction's frames may say."""

import pytest

from brakecore.errors import Refusal
from brakecore.link import frames, messages
from brakecore.link.frame_store import FrameStore
from brakecore.link.transaction import compose, replay
from brakecore.rules.train import ORDINARY, Running
from tests.support import GOODS, OWN, frames_of, route, tables

BEGIN = "BEGIN|rulebook=dsb-1987"
SECTION = "SECTION|from=Nyborg|to=Fredericia"
ME = "VEHICLE|litra=ME|brake=R"
TOTALS = "TOTALS|mode=R|length_dm=2000|percent=102"


def lines_of(*texts):
    split = [text.split("|") for text in texts]
    return compose(5, [(kind, [field.split("=") for field in fields]) for kind, *fields in split])


def taken(*texts, rulebook="dsb-1987"):
    return replay(tables(rulebook).image, lines_of(*texts), FrameStore())


def refusal(*texts, **keywords):
    with pytest.raises(Refusal) as refused:
        taken(*texts, **keywords)
    return f"{refused.value.code}: {refused.value.text}"


def test_a_consist_and_a_paper_sheet():
    consist, sheet = taken(BEGIN, ME, SECTION), taken(BEGIN, SECTION, TOTALS)
    assert (consist.train_id, consist.paper, consist.decisions[0].allowed_kmh) == (5, None, 110)
    assert (sheet.paper, sheet.decisions[0].allowed_kmh) == (
        ("R", {"length_dm": 2000, "percent": 102}),
        130,
    )


def test_begin():
    image = tables("dsb-1987").image
    assert messages.read_begin(image, {"rulebook": "dsb-1987"}) == (
        ORDINARY,
        None,
        "",
    )
    fields = {
        "movement": "on_sight",
        "passengers": "no",
        "snow_clearing": "yes",
        "r_elsewhere": "yes",
        "heartbeat_s": "600",
        "time": "noon",
        "declared": "short_haul+two_drivers",
        "gradient_letter": "H",
        "multiple": "yes",
        "max_kmh": "360",
        "timetable_t": "50000",
    }
    assert messages.read_begin(image, {"rulebook": "dsb-1987"} | fields) == (
        Running(
            "on_sight", False, True, True, ("two_drivers", "short_haul"), "H", True, 360, 50_000
        ),
        600,
        "noon",
    )
    assert (
        messages.read_begin(image, {"rulebook": "dsb-1987", "passengers": "yes"})[0].passengers
        is True
    )


def test_part_of_a_section_with_a_temporary_limit():
    leg = taken(
        BEGIN, "SECTION|from=NYBORG|to=fredericia|line=22|enter=hjulby|leave=Odense|la_kmh=1", ME
    ).legs[0]
    assert leg[1:] == ("Hjulby", "Odense", 1)
    assert [value for _, value in messages.leg_fields(leg)] == [
        "Nyborg",
        "Fredericia",
        "22",
        "Hjulby",
        "Odense",
        1,
        False,
    ]
    whole = route("rohj-1944", "No > Lervang").legs[0]
    assert [value for _, value in messages.leg_fields(whole)] == [
        "No",
        "Lervang",
        None,
        None,
        None,
        None,
        False,
    ]


def test_two_lines_between_the_same_stations_need_the_line():
    start, loco = "BEGIN|rulebook=own-railway", "VEHICLE|litra=Quick|brake=P|dead=no"
    assert "several sections" in refusal(start, "SECTION|from=Havn|to=Skov", loco, rulebook=OWN)
    assert (
        taken(start, "SECTION|from=Havn|to=Skov|line=hill", loco, rulebook=OWN)
        .decisions[0]
        .allowed_kmh
        == 40
    )


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        ([ME], "lost: the first frame was lost"),
        (["BEGIN|rulebook=hillerod"], "rulebook: the train is for hillerod; the unit has dsb-1987"),
        (["BEGIN"], "rulebook: the train is for no rulebook"),
        ([BEGIN + "|colour=red"], "field: colour=red is not understood"),
        ([BEGIN + "|movement=fast"], "field: movement=fast"),
        ([BEGIN + "|heartbeat_s=0"], "field: heartbeat_s=0"),
        ([BEGIN + "|heartbeat_s=601"], "field: heartbeat_s=601"),
        ([BEGIN, SECTION + "|la_kmh=361"], "field: la_kmh=361"),
        ([BEGIN, SECTION + "|la=40"], "field: la=40"),
        ([BEGIN, SECTION + "|line=21"], "section: dsb-1987 has no section Nyborg - Fredericia"),
        ([BEGIN, SECTION + "|enter=Korsør"], "section: that is not a part"),
        ([BEGIN, SECTION + "|enter=Odense|leave=Hjulby"], "section: that is not a part"),
        ([BEGIN, SECTION + "|enter=Odense|leave=Odense"], "section: that is not a part"),
        ([BEGIN, ME, ME + "|load_t=5"], "field: vehicle 2: load_t=5 is not understood"),
        ([BEGIN, ME + "|load_kg=5.0"], "field: vehicle 1: load_kg=5.0"),
        ([BEGIN, ME + "|brake=P"], "field: vehicle 1: a field is empty or given twice"),
        ([BEGIN, SECTION + "|la_kmh=x"], "field: la_kmh=x"),
        ([BEGIN, ME + "|lever=up"], "field: vehicle 1: lever=up"),
        ([BEGIN, ME + "|dead=maybe"], "field: vehicle 1: dead=maybe"),
        ([BEGIN, ME + "|colour=yes"], "field: vehicle 1: colour=yes"),
        ([BEGIN, ME + "|number=" + "9" * 33], "field: vehicle 1: number="),
        ([BEGIN, "VEHICLE|litra=XY|brake=R"], "vehicle: vehicle 1: class XY is not in dsb-1987"),
        ([BEGIN, TOTALS + "|speed=9"], "field: speed=9"),
        ([BEGIN, ME, TOTALS], "frame: TOTALS is out of place"),
        ([BEGIN, TOTALS, ME], "frame: VEHICLE is out of place"),
        ([BEGIN, TOTALS, TOTALS], "frame: TOTALS is out of place"),
        ([BEGIN, BEGIN], "frame: BEGIN is out of place"),
        ([BEGIN, ME], "section: the train has no route"),
        ([BEGIN, SECTION], "no_vehicles"),
        ([BEGIN, SECTION, *[ME] * 201], "too_many_vehicles: a train may have 200 vehicles at most"),
        ([BEGIN, *[SECTION] * 41], "too_many_sections"),
    ],
)
def test_refusals(texts, expected):
    assert refusal(*texts).startswith(expected)


def test_the_longest_train_and_route_with_every_figure_fit():
    wagon = (
        "VEHICLE|number=21 86 123 0 041-0|kind=wagon|brake=P|lever=loaded|dangerous=yes"
        "|axles=4|length_mm=19900"
        "|tare_kg=24500|load_kg=65500|max_kmh=100|brake_kg=26000|brake_loaded_kg=58000|changeover_kg=48000"
    )
    section = "SECTION|from=Hvidovre Fjern|to=København H|line=1|la_kmh=360"
    whole = taken(BEGIN, *[section] * 40, *[wagon] * 200)
    assert (whole.train.vehicles, len(whole.decisions)) == (200, 40)
    assert taken(BEGIN, SECTION, ME + "|number=" + "9" * 32).train.vehicles == 1


def test_the_unit_keeps_three_findings_of_a_kind():
    lines = frames_of(1, GOODS, "Ringsted > Rødby Færge")
    findings = replay(tables("dsb-1987").image, lines, FrameStore()).train.findings
    assert [each.code for each in findings].count("lever_assumed") == 3


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("declared=two_drivers+luck", "declared=luck is not understood"),
        ("gradient_letter=I", "no gradient letter I"),
        ("gradient_letter=AB", "no gradient letter AB"),
        ("max_kmh=0", "max_kmh=0 is not understood"),
    ],
)
def test_a_way_of_running_that_is_not_understood(field, text):
    with pytest.raises(Refusal, match=text):
        taken(f"{BEGIN}|{field}", SECTION, ME)


def test_a_transaction_with_nothing_in_it_withdraws_the_train():
    with pytest.raises(Refusal, match="the train has changed"):
        taken(BEGIN)


def test_stored_lines_must_be_whole_and_in_order():
    lines = lines_of(BEGIN, SECTION, ME)
    other_begin = frames.encode("BEGIN", 5, 1, [("rulebook", "dsb-1987")])
    for damaged, text in (
        ([], "cut short"),
        (lines[:-1], "cut short"),
        ([lines[0], lines[1][1:]], "damaged"),
        ([other_begin], "first frame was lost"),
        ([lines[0], lines[2]], "frame 1 was lost"),
        ([*lines[:2], lines[1]], "mixed"),
        ([lines[0], frames_of(6)[1]], "mixed"),
        ([*lines, frames.encode("VEHICLE", 5, 3, [])], "mixed"),
        (
            [*lines[:2], lines_of(BEGIN, SECTION, "VEHICLE|litra=EA|brake=R")[2], lines[3]],
            "do not add up",
        ),
    ):
        with pytest.raises(Refusal, match=text):
            replay(tables("dsb-1987").image, damaged, FrameStore())


def test_the_spool_gives_back_the_frames():
    lines = lines_of(BEGIN, SECTION, ME, "VEHICLE|number={0}|litra=Bn|brake=R", ME)
    assert list(replay(tables("dsb-1987").image, lines, FrameStore()).frame_store.lines(5)) == lines


def test_a_full_spool_refuses():
    frame = frames.decode(frames.encode("V", 1, 0, [("a", 1)]))
    frame_store = FrameStore(24)
    for _ in range(2):
        frame_store.add(frame)  # a checksum, a value and a line end: 12 bytes
    with pytest.raises(Refusal, match="more than the unit can hold"):
        frame_store.add(frame)
    frame_store = FrameStore()
    frame_store.add(frame._replace(names=[b"a" * 5_998]))  # a form of 6000 bytes
    with pytest.raises(Refusal, match="more than the unit can hold"):
        frame_store.add(frame._replace(names=[]))


def test_a_limit_holds_both_ways_on_the_sections_that_share_two_stations_with_it():
    onward = "SECTION|from=Fredericia|to=Århus H"
    limit = "LIMIT|from=Fredericia|to=Nyborg|enter=Odense|leave=Hjulby|la_kmh="
    legs = taken(BEGIN, SECTION, onward, limit + "30", limit + "50", ME).legs
    assert [leg.temporary_kmh for leg in legs] == [30, None]
    assert taken(BEGIN, SECTION + "|enter=Odense", limit + "30", ME).legs[0].temporary_kmh is None


def test_limits_that_cannot_be_applied_are_refused():
    limit = "LIMIT|from=Nyborg|to=Fredericia"
    assert refusal(BEGIN, SECTION, limit, ME) == "field: a limit has no speed"
    assert refusal(BEGIN, limit + "|la_kmh=9", SECTION, ME) == "frame: SECTION is out of place"
    assert taken(BEGIN, *[SECTION] * 40, *[limit + "|la_kmh=9"] * 40, *[ME] * 200).train.vehicles
    assert refusal(BEGIN, SECTION, *[limit + "|la_kmh=9"] * 41, ME).startswith("too_many_limits")


def test_only_a_brake_position_can_be_what_a_brake_was():
    assert refusal(BEGIN, SECTION, ME + "|was=yes") == "field: vehicle 1: was=yes is not understood"
    assert refusal(BEGIN, SECTION, ME + "|wax=P") == "field: vehicle 1: wax=P is not understood"


def test_a_store_that_keeps_nothing_still_knows_what_would_not_fit():
    image, lines = tables("dsb-1987").image, lines_of(BEGIN, SECTION, ME)
    assert replay(image, lines, FrameStore(63, keeps=False)).decisions[0].allowed_kmh == 110
    with pytest.raises(Refusal, match="more than the unit can hold"):
        replay(image, lines, FrameStore(60, keeps=False))
