from binascii import crc32

import pytest

from brakecore.errors import Refusal
from brakecore.link import frames
from brakecore.text import clipped, fold, printable, tenths, whole


def sealed(body):
    """Written from docs/protocol.md, not with the code under test."""
    return b"$%s*%08X" % (body, crc32(body))


def test_a_frame_is_readable_text():
    fields = [
        ("litra", "Köf"),
        ("dead", True),
        ("lever", None),
        ("drive_off", False),
        ("load_kg", 0),
    ]
    line = sealed("VEHICLE|7|3|litra=Köf|dead=yes|load_kg=0".encode())
    assert frames.encode("VEHICLE", 7, 3, fields) == line
    assert frames.decode(line)[:3] == ("VEHICLE", 7, 3)
    assert frames.named(frames.decode(line)) == {"litra": "Köf", "dead": "yes", "load_kg": "0"}
    assert frames.decode(sealed(b"HELLO|0|0"))[3:5] == ([], [])


def test_a_label_cannot_break_out_of_its_field():
    assert frames.encode("V", 1, 2, [("number", "a|b$c*d=\r\n")]) == sealed(
        b"V|1|2|number=a_b_c_d___"
    )


def test_every_flipped_bit_is_caught():
    line = sealed(b"VEHICLE|7|3|litra=ME|brake=R")
    for bit in range(8 * len(line)):
        damaged = bytearray(line)
        damaged[bit // 8] ^= 1 << bit % 8
        assert frames.decode(bytes(damaged)) is None


@pytest.mark.parametrize(
    "body", [b"", b"HELLO|1", b"V|x|1", b"V|1|-1", b"V|1_0|1", b"V|1|1|a=\xff", b"V|1|1|a", b"V"]
)
def test_a_right_checksum_does_not_make_a_frame(body):
    assert frames.decode(sealed(body)) is None


def test_a_frame_has_400_bytes_at_most():
    longest, too_long = (sealed(b"V|1|1|a=" + b"x" * count) for count in (382, 383))
    assert len(longest) == 400
    assert frames.decode(longest)
    assert frames.decode(too_long) is None
    assert frames.Splitter().feed(longest + b"\n" + too_long + b"\n") == [longest]
    assert frames.Splitter().feed(b"noise" + longest + b"\n") == [longest]


@pytest.mark.parametrize("fields", [b"a=", b"a=1|a=2"])
def test_an_empty_or_repeated_field_is_refused(fields):
    with pytest.raises(Refusal, match="a field is empty or given twice"):
        frames.named(frames.decode(sealed(b"V|1|1|" + fields)))


def test_lines_are_found_among_noise_and_across_reads():
    splitter = frames.Splitter()
    assert splitter.feed(b"noise\n\xff$half$one\r\n$tw") == [b"$one"]
    assert splitter.feed(b"o\r$three") == [b"$two"]
    assert splitter.feed(b"\n") == [b"$three"]
    assert splitter.dropped_bytes == len(b"noise\xff$half")


def test_an_endless_line_uses_no_memory():
    splitter = frames.Splitter()
    for data in [b"$"] + [b"x" * 100] * 100:
        assert splitter.feed(data) == []
        assert len(splitter._pending) <= 400
    assert splitter.feed(b"$next\n") == [b"$next"]


def test_text():
    assert fold("ÅRHUS H") == fold("aarhus h") == b"aarhush"
    assert fold("Rødby Færge") == fold("ROEDBY FAERGE")
    assert (fold("Köf"), fold("Éü"), fold("")) == (b"koef", b"eue", b"")
    assert [
        whole(text.encode()) for text in ("0", "999999999", "1000000000", "", "²", " 1", "+1")
    ] == [
        0,
        999_999_999,
        *[None] * 5,
    ]
    assert [tenths(value) for value in (0, 9, 4420, 1461)] == ["0.0", "0.9", "442.0", "146.1"]
    assert printable("\x1f \x7e\x7f\x9f\xa0Ø") == "? ~??\xa0Ø"


def test_a_frame_of_nothing_but_fields_needs_no_long_list():
    frame = frames.decode(sealed(b"V|1|1" + b"|a=1" * 90))
    assert (len(frame.names), frame.values[:-1]) == (30, [b"1"] * 29)
    assert frame.values[-1] == b"1" + b"|a|1" * 60


def test_line_ends_between_frames_are_not_noise():
    splitter, line = frames.Splitter(), sealed(b"V|1|1")
    assert splitter.feed(b"\n" * 200 + line + b"\r\nx\n$") == [line]
    assert splitter.dropped_bytes == 1


def test_every_control_character_is_replaced_and_no_other():
    for code in [*range(0x300), 0x20AC, 0x1F682]:
        is_control = code < 32 or 127 <= code < 160
        assert printable(f"ł{chr(code)}x") == ("ł?x" if is_control else f"ł{chr(code)}x")
    assert (printable(""), printable("a\udce6")) == ("", "a?")


def test_text_is_clipped_between_characters():
    cuts = [clipped("aø🚂", most_bytes) for most_bytes in range(9)]
    assert cuts == ["", "a", "a", "aø", "aø", "aø", "aø", "aø🚂", "aø🚂"]
