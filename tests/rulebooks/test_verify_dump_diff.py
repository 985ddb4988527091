import pytest

from brakecore.rules import speed
from tests.core.test_image_reader import resealed
from tests.support import HILL, OWN, QUARRY, SHIPPED, edited_copy, tables

KALUNDBORG = "Roskilde,Kalundborg,P,835,13,17,21,25"


def image_file(tmp_path, data):
    (tmp_path / "image.bin").write_bytes(data)
    return tmp_path / "image.bin"


@pytest.mark.parametrize(
    "name", [*(pytest.param(name, marks=pytest.mark.long) for name in SHIPPED), QUARRY, OWN, HILL]
)
def test_an_image_equals_its_source(cli, tmp_path, name):
    assert cli("build", name, "-o", tmp_path / "image.bin").code == 0
    result = cli("verify", tmp_path / "image.bin", "--source", name)
    assert (result.code, "answers agree" in result.out) == (0, True)


def test_verify_reports_what_is_withheld_or_missing(cli, tmp_path):
    out = cli("verify", image_file(tmp_path, tables("dsb-1987").data)).out
    assert "withheld: Struer - Holstebro (line 31), R up to 500.0 m" in out
    assert "missing: the 1987 R table for the east" in out


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda data: data[:-1], "cut short"),
        (lambda data: b"", "not a brakemon image"),
        (lambda data: data[:50] + b"\xff" + data[51:], "checksum"),
        (lambda data: resealed(data, data.index(bytes([12, 20, 35, 60])), b"\x40"), "falls"),
        (lambda data: resealed(data, 31 + 2 * 14, bytes(10)), "the index does not find"),
    ],
)
def test_a_bad_image_exits_with_1(cli, tmp_path, damage, cause):
    result = cli("verify", image_file(tmp_path, damage(tables(QUARRY).data)))
    assert (result.code, cause in result.err) == (1, True)


@pytest.mark.parametrize(
    ("file", "old", "new", "cause"),
    [
        (
            "table-p-east.csv",
            KALUNDBORG,
            KALUNDBORG[:-2] + "26",
            "P, 0.1 m, 25 %: the image gives 55, the source 50",
        ),
        (
            "vehicles.csv",
            "ME,,locomotive,21.0,122",
            "ME,,locomotive,21.0,123",
            "class ME weight_dt",
        ),
        ("rulebook.toml", "max_kmh = 90", "max_kmh = 80", "rule g_wagons_max_kmh"),
    ],
)
def test_an_image_of_another_source_exits_with_1(cli, tmp_path, file, old, new, cause):
    source = edited_copy(tmp_path, "dsb-1987", file, old, new)
    result = cli("verify", image_file(tmp_path, tables("dsb-1987").data), "--source", source)
    assert (result.code, cause in result.out) == (1, True)


def test_verify_would_catch_a_fault_in_the_firmware(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(speed, "_meets", lambda train, cell: train.percent + 1 >= cell)
    assert cli("verify", image_file(tmp_path, tables(QUARRY).data), "--source", QUARRY).code == 1


def test_dump_prints_an_image_as_tables(cli, tmp_path):
    lines = [
        " ".join(line.split())
        for line in cli("dump", image_file(tmp_path, tables("dsb-1987").data)).out.splitlines()
    ]
    assert (
        "Odense - Svendborg (line 21) 75 km/h R up to 285.0 m 102 103 112 125 "
        "printed DSB TIB 1987, table 3" in lines
    )
    assert "ME locomotive 21.0 m 122.0 t 140 km/h 120.0 t 85.0 t - 85.0 t - printed" in lines
    assert "direct_max_kmh 60 km/h" in lines


def test_diff_puts_every_raised_speed_first(cli, tmp_path):
    new = edited_copy(
        tmp_path,
        "dsb-1987",
        "table-p-east.csv",
        KALUNDBORG,
        "Roskilde,Kalundborg,P,835,14,17,21,23",
    )
    assert cli("diff", "dsb-1987", new).out.splitlines()[:5] == [
        "RAISED SPEEDS, to sign off before flashing: 1",
        "  Roskilde - Kalundborg (line 5), P, 0-835 m, 23-24 %: 50 km/h -> 55 km/h",
        "Vehicles and rules, which can raise a train's speed too: none",
        "Lowered speeds: 1",
        "  Roskilde - Kalundborg (line 5), P, 0-835 m, 13 %: 40 km/h -> no speed",
    ]


@pytest.mark.parametrize(
    ("rulebook", "file", "old", "new", "expected"),
    [
        (
            "dsb-1987",
            "table-p-east.csv",
            "Kalundborg,P,835",
            "Kalundborg,P,900",
            "P, 835-900 m, 91 % and up: no speed -> 100 km/h",
        ),
        (
            "rohj-1944",
            "sections.csv",
            "No,Lervang,45",
            "No,Lervang,50",
            "G, any length, 18 % and up: 45 km/h -> 50 km/h",
        ),
        (
            "rohj-1944",
            "braked-axles.csv",
            "1/7,1/6",
            "1/7,1/7",
            "from 1/7 of the axles: 40 km/h -> 45 km/h",
        ),
    ],
)
def test_other_ways_to_raise_a_speed(cli, tmp_path, rulebook, file, old, new, expected):
    out = cli("diff", rulebook, edited_copy(tmp_path, rulebook, file, old, new)).out
    assert expected in out.partition("Vehicles and rules")[0]


def test_no_change(cli):
    assert [
        line.endswith(": none") for line in cli("diff", "hillerod", "hillerod").out.splitlines()
    ] == [True] * 4


def test_the_listings_say_what_each_lacks(cli):
    assert "lacks brake tables 1.1, 1.2, 2 and 3.1" in cli("rulebooks").out
    assert "R withheld, P missing" in cli("sections", "--rulebook", "dsb-1987").out
    assert "S-train class" in cli("vehicles", "--rulebook", "hillerod").out
