"""Names and figures as text, handled alike on both interpreters.

Text is taken apart as bytes or by slices. MicroPython interns for ever each character that comes
from iterating over a str, indexing one or chr(), in a pool that doubles when it is full.
"""

_SPELLINGS = tuple(
    (letters[at : at + 1].encode(), plain.encode())
    for letters, plain in (("æÆäÄ", "ae"), ("øØöÖ", "oe"), ("åÅ", "aa"), ("üÜ", "ue"), ("éÉ", "e"))
    for at in range(len(letters))
)


def fold(name: str) -> bytes:
    """The key under which "Århus H" and "aarhus h" are the same name."""
    return fold_bytes(name.encode())


def fold_bytes(name: bytes) -> bytes:
    """It works on UTF-8 because MicroPython changes the case of ASCII letters only."""
    key = name.lower().replace(b" ", b"")
    if b"\xc3" in key:  # with which each of these letters starts
        for letter, plain in _SPELLINGS:
            key = key.replace(letter, plain)
    return key


def whole(digits: bytes) -> int | None:
    """The value of one to nine plain digits. int() alone would take "1_0", "-1" and " 1"."""
    return int(digits) if len(digits) <= 9 and digits.isdigit() else None


def tenths(value: int) -> str:
    """A figure held in tenths, such as decitonnes or decimetres, with its decimal point."""
    return f"{value // 10}.{value % 10}"


def printable(text: str) -> str:
    """Users' text without the control characters that would steer a terminal."""
    data = text.encode("utf-8", "replace")  # a file name on the host may hold lone surrogates
    if min(data or b" ") < 32 or b"\xc2" in data:
        for code in range(32):
            data = data.replace(bytes((code,)), b"?").replace(bytes((0xC2, 128 + code)), b"?")
    return data.replace(b"\x7f", b"?").decode()


def clipped(text: str, most_bytes: int) -> str:
    """As many whole characters as fit into so many bytes of UTF-8."""
    data = text.encode()
    if len(data) <= most_bytes:
        return text
    while continues_character(data[most_bytes]):
        most_bytes -= 1
    return data[:most_bytes].decode()


def continues_character(byte: int) -> bool:
    return byte & 0xC0 == 0x80
