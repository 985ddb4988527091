"""The firmware's reader refuses an image that is damaged, cut short or of a newer format."""

import io
import struct
from binascii import crc32

import pytest

from brakecore.errors import ImageError
from brakecore.image.file import ImageFile
from brakecore.image.reader import Image
from brakecore.image.records import Band, Section
from brakemon.rulebook.image.build import build
from brakemon.rulebook.source.load import load
from tests.support import FIXTURES, HILL, OWN, QUARRY, STEAM_RAILWAY, image_of, tables

NAME_AT, RULES_AT, SOURCES_AT, FIRST_EXTRAS_AT = 15, 19, 21, 45


def resealed(data, at, replacement):
    """Wrong in itself, but with the right checksum."""
    body = data[:at] + replacement + data[at + len(replacement) : -4]
    return body + struct.pack("<I", crc32(body))


def pool_of(*records, shift=0):
    """Written by hand from docs/image.md."""
    pool = b"".join(bytes([len(record)]) + record for record in records)
    body = b"BRKM" + struct.pack("<HIIB", 1, 15 + len(pool) + 4, 15, shift) + pool
    return ImageFile(io.BytesIO(body + struct.pack("<I", crc32(body))))


def test_every_flipped_bit_is_refused():
    data = tables(QUARRY).data
    for bit in range(8 * len(data)):
        damaged = bytearray(data)
        damaged[bit // 8] ^= 1 << bit % 8
        with pytest.raises(ImageError):
            image_of(bytes(damaged))


def test_every_cut_is_refused():
    data = tables(QUARRY).data
    for length in range(len(data)):
        with pytest.raises(
            ImageError, match="cut short" if length >= 4 else "not a brakemon image"
        ):
            image_of(data[:length])
    with pytest.raises(ImageError, match="too long"):
        image_of(data + b"\0")


def test_another_kind_of_file_is_refused():
    with pytest.raises(ImageError, match="not a brakemon image"):
        image_of(resealed(tables(QUARRY).data, 0, b"PK"))


def test_length_limits():
    limits = tables("hillerod").image.length_limits()
    assert limits == [("R", 4000, None), ("P", 4000, None), ("P", 6000, 120), ("P", 8350, 100)]


def test_a_newer_format_is_refused():
    with pytest.raises(ImageError, match="has format 3; this release reads 1 to 2"):
        image_of(resealed(tables(QUARRY).data, 4, b"\3\0"))


def test_damage_after_opening_is_found_half_a_kibibyte_at_a_time():
    file = io.BytesIO(tables("dsb-1987").data)
    pool = Image(file).file
    assert len(list(pool.checking())) == -(-(pool.length - 4) // 512)
    file.getbuffer()[5000] ^= 1
    with pytest.raises(ImageError, match="checksum"):
        pool.check()


def test_records():
    assert pool_of(b"", b"\x01\x07\xff").numbers(1) == (7, 255)
    assert pool_of(b"", b"\x02\xe7\x03").numbers(1) == (999,)
    assert pool_of(b"", b"\x04\x00\x00\x01\x00").numbers(1) == (65_536,)
    assert pool_of(b"abc", "Ø".encode(), shift=2).text(1) == "Ø"
    assert pool_of(b"", b"\x01\x02\x03\x04").rows(1, "<BB") == [(1, 2), (3, 4)]


@pytest.mark.parametrize(
    "read",
    [
        lambda: pool_of(b"").record(60_000),
        lambda: pool_of(b"", b"\xff").record(2),
        lambda: pool_of(b"").read(60_000, 1),
        lambda: pool_of(b"", shift=200).record(1),
        lambda: pool_of(b"", b"\xff").text(1),
        lambda: pool_of(b"", b"\x03\x00\x00\x00").numbers(1),
        lambda: pool_of(b"", b"\x02\x00").numbers(1),
        lambda: pool_of(b"", b"\x00\x00\x00").rows(1, "<H"),
        lambda: image_of(resealed(tables(QUARRY).data, RULES_AT, b"\0\0")),
        lambda: image_of(resealed(tables(QUARRY).data, SOURCES_AT, b"\0\0")).rule_source("lever"),
    ],
)
def test_a_malformed_record_is_refused_despite_a_right_checksum(read):
    with pytest.raises(ImageError, match="damaged"):
        read()


def test_malformed_rows_and_classes_are_refused():
    image = image_of(tables(QUARRY).data)
    image.file = pool_of(b"", b"\x01\x28", b"\x01\x00", b"\x01\x09\x09", b"\x05" + bytes(9))
    for cells_ref in (4, 7):
        with pytest.raises(ImageError, match="does not match"):
            image.cells(Band("P", "printed", 1, 1, cells_ref, 0, 0))
    with pytest.raises(ImageError, match="unknown code"):
        image.bands(Section("", "", "", 1, 11, 0, 0, 0, 0, 0, 0, 0))
    data = tables(OWN).data
    first_class = image_of(data)._classes_at
    for at, ref in ((first_class + 4, b"\0\0"), (first_class + 2, data[RULES_AT : RULES_AT + 2])):
        with pytest.raises(ImageError, match="class is malformed"):
            image_of(resealed(data, at, ref)).class_entry(0)


def test_an_unknown_pipe_is_refused():
    data = tables(STEAM_RAILWAY).data
    image = image_of(data)
    record = image.file.record(image.file.unpack("<3H", image._classes_at)[2])
    pipe_at = data.index(record) + len(record) - 2
    with pytest.raises(ImageError, match="unknown code"):
        image_of(resealed(data, pipe_at, b"\4\0")).class_entry(0)


def test_a_sections_extras_must_be_four():
    data = tables(HILL).data
    damaged = resealed(data, FIRST_EXTRAS_AT, data[RULES_AT : RULES_AT + 2])
    with pytest.raises(ImageError, match="section is malformed"):
        image_of(damaged).section(0)


def test_a_full_index_ends_the_search():
    data = tables(QUARRY).data
    full = resealed(data, image_of(data)._section_slots_at, b"\1\0" * 5)
    for ends in (("Nowhere", "Quarry"), ("Quarry", "Nowhere"), ("Nowhere", "Junction")):
        assert image_of(full).sections_between(*ends) == []


def test_the_index_finds_every_section_and_class_under_any_spelling():
    image = tables("dsb-1985").image
    for section in map(image.section, range(image.section_count)):
        assert section in image.sections_between(
            section.origin.upper(), section.destination.lower()
        )
    assert [each.line for each in image.sections_between("Vigerslev", "Flintholm")] == [
        "7.1",
        "7.2",
    ]
    assert image.sections_between("Ringsted", "Roedby Faerge")[0].line_kmh == 120
    assert image.sections_between("Aarhus H", "Randers")[0].origin == "Århus H"
    assert image.sections_between("1.1", "0") == []
    assert [series for _, series, _ in image.class_entries("mh")][:3] == [
        (),
        (349, 390),
        (401, 420),
    ]
    assert image.class_entries("M") == []


def test_the_rows_of_gradient_tables_follow_the_sections():
    rows = tables("dsb-1985").image.gradient_rows()
    expected = [
        (table, str(each), None)
        for table in ("1.1", "1.2", "2", "3.1", "3.2")
        for each in range(15)
    ]
    assert [row[1:4] for row in rows] == expected


def test_stations_inside_a_section_are_in_the_direction_of_travel():
    image = tables(OWN).image
    assert image.stations(image.section(0)) == ["Havn", "Eng", "Mose", "Skov"]


def test_the_stored_format_1_image_opens_and_is_what_its_source_still_gives():
    stored = (FIXTURES / "format-1" / "own-railway.bin").read_bytes()
    image = image_of(stored)
    assert (image.name, image.edition, image.checksum) == (
        "own-railway",
        "2026",
        stored[:-5:-1].hex().upper(),
    )
    section = image.sections_between("Skov", "Sønder Omme Teglværk Nord")[0]
    assert image.cells(image.bands(section)[0]) == [(40, 20), (80, 60), (300, 999)]
    assert image.class_entries("Quick")[0][2].brake_g_dt == 400
    assert image.rule_source("unmarked") == "Own rules, 2"
    assert build(load(FIXTURES / "own-railway")) == stored


def test_the_stored_format_2_image_opens_and_is_what_its_source_still_gives():
    stored = (FIXTURES / "format-2" / "hill-railway.bin").read_bytes()
    image = image_of(stored)
    mule = image.class_entries("Mule")[0][2]
    assert (image.file.format, image.letters, mule.one_driver_kmh) == (2, "AB", 45)
    assert [row[2:] for row in image.haulage_rows(mule)] == [(20, (20, 40)), (10, (50, 90))]
    goat = image.haulage_rows(image.class_entries("Goat")[0][2])[0]
    assert goat.max_kmh is None
    assert image.file.text(goat.source_ref) == tables(HILL).source.haulage.rows[b"goat"][0].source
    low = image.sections_between("Dal", "Top")[0]
    assert [each[:5] for each in image.haulage_exceptions(low)] == [
        ("Goat", 0, 1, 300, "runs_through")
    ]
    assert build(load(FIXTURES / "format-2" / "hill-railway")) == stored


def test_a_haulage_row_must_match_the_letters():
    image = image_of(tables(HILL).data)
    image.letters = "ABC"
    with pytest.raises(ImageError, match="does not match its letters"):
        image.haulage_rows(image.class_entries("Mule")[0][2])
