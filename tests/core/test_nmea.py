"""Fixes from a receiver's output, held against pynmeagps and against what receivers really send."""

import random

import pytest

from brakecore.motion.nmea import Fix, Parser
from tests.core.sentences import PLACE, gga, others, place_fields, rmc, sealed, time_field

NOON_MS = 12 * 3_600_000
FIX = Fix(NOON_MS, 55_500_000, 10_250_000, 1_852)  # 36 knots are a nautical mile in 100 s
NO_SPEED = FIX._replace(speed_cm_s=None)
OLD = ",84.4,211226,3.1,E"  # the end of an RMC before NMEA 2.3
BINARY = b"\xb5b\x01\x07$*\x00\xffRMC,GGA,\n*"


def damaged(sentence):
    return sentence.replace(b"5530", b"5531")


def padded(length):
    """An RMC of so many bytes, with no line end."""
    return rmc(knots="36." + "0" * (length - len(rmc(knots="36.")) + 2)).rstrip()


def test_the_figures_are_those_of_another_parser():
    from pynmeagps import NMEAReader  # it is slow to import, and most mutants never get here

    chance = random.Random(1)
    for _ in range(200):
        latitude, longitude = chance.uniform(-90, 90), chance.uniform(-180, 180)
        place = place_fields(latitude, longitude, chance.randint(1, 9))
        time_ms, knots = chance.randrange(86_400_000), f"{chance.uniform(0, 270):.2f}"
        for line in (rmc(time_field(time_ms), place, knots), gga(time_field(time_ms), place)):
            (fix,), theirs = Parser().feed(line), NMEAReader.parse(line)
            assert fix.time_ms == time_ms
            assert fix[1:3] == pytest.approx((theirs.lat * 1e6, theirs.lon * 1e6), abs=0.67)
            if theirs.msgID == "RMC":
                assert fix.speed_cm_s == pytest.approx(theirs.spd * 185_200 / 3_600, abs=0.5001)


@pytest.mark.parametrize(
    ("line", "fix"),
    [
        *[(rmc(talker=talker), FIX) for talker in ("GP", "GN", "GL", "GA", "GB", "BD")],
        *[(rmc(tail=f",,010180,,,{mode},V"), FIX) for mode in "ADFRP"],
        *[(gga(quality=quality), NO_SPEED) for quality in "123459"],
        *[(rmc(knots=knots), NO_SPEED) for knots in ("", "-1", "1e2", ".5", "1.2.3", "270.01")],
        (rmc(knots="270"), FIX._replace(speed_cm_s=13_890)),
        (rmc(knots="0.019"), FIX._replace(speed_cm_s=1)),
        (rmc(tail=OLD), FIX),
        (rmc(tail=""), FIX),
        (rmc(tail=",,2208-1,,,A"), FIX),
        (sealed(f"GPRMC,120000,A,{PLACE}"), NO_SPEED),
        (rmc(knots="36.0").replace(b"*7C", b"*7c"), FIX),
        (padded(256), FIX),
        (rmc(place="5530,N,01015.,E"), FIX),
        (rmc(place="9000.0,S,18000.0,W"), Fix(NOON_MS, -90_000_000, -180_000_000, 1_852)),
        (rmc(place="0000.00003,N,00000.00002,E"), Fix(NOON_MS, 1, 0, 1_852)),
        (rmc(place="0000.0,N,00059.99999,E"), Fix(NOON_MS, 0, 1_000_000, 1_852)),
        (rmc("235959.9999"), FIX._replace(time_ms=86_399_999)),
        (rmc("000000"), FIX._replace(time_ms=0)),
    ],
)
def test_a_sound_sentence_gives_its_fix_with_its_last_byte(line, fix):
    parser, line = Parser(), line.rstrip()
    assert parser.feed(line[:-1]) == []
    assert parser.feed(line[-1:]) == [fix]
    assert parser.feed(b"\r\n") + parser.flush() == []


BAD_PLACES = [
    ",,,",
    ",N,01015.0,E",
    "5530.0,N,,E",
    "5530.0,,01015.0,E",
    "5530.0,N,01015.0,",
    "5530.0,E,01015.0,N",
    "553.0,N,01015.0,E",
    "55301.0,N,01015.0,E",
    "5530.0,N,1015.0,E",
    "5560.0,N,01015.0,E",
    "5530.0,N,01060.0,E",
    "9000.0001,N,01015.0,E",
    "5530.0,N,18000.0001,E",
    "-530.0,N,01015.0,E",
    "5530.00000x,N,01015.0,E",
    "553_.0,N,01015.0,E",
    "0000.0,N,00000.0,E",
]
BAD_TIMES = ("", "12000", "0120000", "240000", "126000", "120060", "12000x", "120000.x")


@pytest.mark.parametrize(
    "line",
    [
        *[rmc(tail=f",,211226,,,{mode}") for mode in "EMSNX"],
        *[gga(quality=quality) for quality in ("", "0", "6", "7", "8", "11")],
        *[kind(place=place) for kind in (rmc, gga) for place in BAD_PLACES],
        *[kind(time) for kind in (rmc, gga) for time in BAD_TIMES],
        rmc(status="V"),
        rmc(status=""),
        rmc(tail=",,211226,,,E").replace(b",,,E", b",E"),
        rmc(talker="PG"),
        rmc()[1:],
        rmc()[3:] + b"$GP",
        others(),
    ],
)
def test_void_estimated_simulated_and_senseless_sentences_give_none(line):
    parser = Parser()
    assert (parser.feed(line) + parser.flush(), parser.damaged) == ([], 0)


@pytest.mark.parametrize(
    "line",
    [
        damaged(rmc()),
        damaged(gga()),
        rmc()[:-5] + b"\r\n",
        rmc()[:-4],
        rmc()[:30],
        padded(257),
        rmc()[:20] + bytes(300),
        sealed("GPGGA,120000,5530.0,N,01015.0,E"),
        rmc(tail=",8$GPVTG,"),
        rmc(tail=",8\r\n,,"),
    ],
)
def test_a_damaged_sentence_is_counted_and_does_not_cost_the_next(line):
    parser = Parser()
    assert parser.feed(line + rmc("120001")) == [FIX._replace(time_ms=NOON_MS + 1_000)]
    assert (parser.sentences, parser.damaged) == (1, 1)


SENTENCES = {
    "R": rmc,
    "G": gga,
    "r": lambda time: damaged(rmc(time)),
    "g": lambda time: damaged(gga(time)),
    "x": lambda time: rmc(time, place=",,,"),
    "V": lambda time: rmc(time, status="V"),
    "E": lambda time: gga(time, quality="6"),
    "O": lambda time: rmc(time, tail=OLD),
    "q": lambda time: gga(time, quality=""),
}


@pytest.mark.parametrize(
    ("rounds", "expected"),
    [
        # A word is a second. What each gives: a fix's second, with + if it has a speed.
        ("R R R", "0+ 1+ 2+"),
        ("G G G", "0 1 2"),
        ("RG RG RG", "0+ 1+ 2+"),
        ("GR GR GR", "0 1+ 2+"),
        ("RG G rG Rg RG", "0+ 1 2 3+ 4+"),
        ("GR Gr GR Gx gR R GR", "0 1 2+ 3 4+ 5+ 6+"),
        ("GR G G G GR GR", "0 - 12 3 4 5+"),
        ("GR G R", "0 - 12+"),
        ("GR G V", "0 - 1"),
        ("RR GG", "0+ 1"),
        ("GR GV ER GE R", "0 - - - 4+"),
        ("VG RG", "- 1+"),
        ("EO EO GO", "- - 2+"),
        ("E O O", "- - 2+"),
        ("E OG OG", "- 1 2+"),
        ("E R", "- 1+"),
        ("qO qO", "0+ 1+"),
    ],
)
def test_each_round_with_a_sound_fix_gives_one(rounds, expected):
    parser, given = Parser(), []
    for second, kinds in enumerate(rounds.split()):
        fixes = parser.feed(b"".join(SENTENCES[kind](f"00000{second}") for kind in kinds))
        given.append("".join(f"{fix.time_ms // 1000}{'+' * bool(fix[3])}" for fix in fixes) or "-")
    assert (given, parser.flush()) == (expected.split(), [])


def test_a_speed_is_rounded_to_the_nearest():
    for hundredths in range(900):
        (fix,) = Parser().feed(rmc(knots=f"{hundredths / 100:.2f}"))
        assert abs(fix.speed_cm_s * 3_600 - hundredths * 1_852) <= 1_800


def test_listening_may_begin_anywhere_in_a_sentence():
    for at in range(1, 8):
        fixes = Parser().feed(rmc("115959")[at:] + rmc() + gga() + gga("120001"))
        assert fixes == [FIX, NO_SPEED._replace(time_ms=NOON_MS + 1_000)]


def test_the_end_of_a_log_gives_the_fix_that_waited_for_its_speed():
    parser = Parser()
    assert len(parser.feed(gga("115959") + rmc("115959") + gga())) == 1
    assert parser.flush() == [NO_SPEED]
    assert parser.flush() + parser.feed(rmc()) == []


def test_it_keeps_what_the_console_shows():
    def shown():
        return parser.time_ms, parser.date, parser.satellites, parser.sentences, parser.damaged

    parser = Parser()
    assert shown() == (None, 0, 0, 0, 0)
    parser.feed(rmc(status="V") + gga(quality="0") + damaged(gga("130000")) + others("140000"))
    assert shown() == (NOON_MS, 211226, 8, 2, 1)
    parser.feed(sealed("GPRMC,,V,,,,,,,,,,N") + sealed("GPGGA,,,,,,0,,,,,,,,"))
    assert shown() == (NOON_MS, 0, 0, 4, 1)
    parser.sentences = parser.damaged = 999_999
    parser.feed(rmc() + damaged(rmc()))
    assert shown()[3:] == (0, 0)


def test_the_fixes_do_not_depend_on_how_the_bytes_are_cut():
    chance, data = random.Random(2), b""
    for second in range(60):
        time = f"1200{second:02}"
        junk = (BINARY, others(time), rmc(time)[: chance.randrange(45)], b"$GPGGA," + bytes(260))
        lines = [kind(time).rstrip() for kind in chance.sample((rmc, gga), chance.randint(1, 2))]
        data += b"".join(chance.choice(junk) + line for line in lines)
    results = []
    for size in (len(data), 1, 2, 7, 64, 255, 512):
        parser = Parser()
        chunks = [data[at : at + size] for at in range(0, len(data), size)]
        fixes = [fix for chunk in chunks for fix in parser.feed(chunk)] + parser.flush()
        results.append((fixes, parser.sentences, parser.damaged))
    assert [fix.time_ms for fix in results[0][0]] == list(range(NOON_MS, NOON_MS + 60_000, 1_000))
    assert all(result == results[0] for result in results)


@pytest.mark.parametrize("endless", [b"0", b"$", b"$GPRMC,", b"$GPGGA,*", BINARY])
def test_it_holds_less_than_a_sentence_whatever_comes(endless):
    parser = Parser()
    for data in (b"$GPRMC,", *[endless] * 300):
        assert parser.feed(data) == []
        assert sum(len(each) for each in vars(parser).values() if isinstance(each, bytes)) < 256
    assert parser.feed(rmc()) == [FIX]
