"""Names and figures as text, handled alike on both interpreters.

Text is taken apart as bytes or by slices. MicroPython interns for ever each character that comes
from iterating over a str, indexing one or chr(), in a pool that doubles when it is full.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

_SPELLINGS = tuple(
    (letters[at : at + 1].encode(), plain.encode())
    for letters, plain in (("æÆäÄ", "ae"), ("øØöÖ", "oe"), ("åÅ", "aa"), ("üÜ", "ue"), ("éÉ", "e"))
    for at in range(len(letters))
)
# The letter under the accent, from U+00C0 to U+017F and then for Romanian's U+0218 to U+021B.
_BARE = (
    b"AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnooooo:ouuuuyty"
    b"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"
    b"lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"
    b"SsTt"
)
_LIGATURES = (("ßẞ", b"ss"), ("œŒ", b"oe"), ("ĳĲ", b"ij"), ("þÞ", b"th"))


def fold(name: str) -> bytes:
    """The key under which "Århus H" and "aarhus h" are the same name.

    The images' hash indexes are built on it, so it can never change. See loose_key.
    """
    return fold_bytes(name.encode())


def fold_bytes(name: bytes) -> bytes:
    """It works on UTF-8 because MicroPython changes the case of ASCII letters only."""
    key = name.lower().replace(b" ", b"")
    if b"\xc3" in key:  # with which each of these letters starts
        for letter, plain in _SPELLINGS:
            key = key.replace(letter, plain)
    return key


def bare_letter(first: int, second: int) -> int:
    """The ASCII letter under the accented one that starts with these bytes of UTF-8, or 0."""
    if 0xC3 <= first <= 0xC5:
        return _BARE[(first - 0xC3) * 64 + second - 0x80]
    return _BARE[second - 0x9C] if first == 0xC8 and 0x98 <= second <= 0x9B else 0


def loose_key(name: str) -> bytes:
    """The key under which "Weißenstein" is "Weissenstein" too, and "Żywiec" is "Zywiec"."""
    key = fold(name)
    if max(key or b" ") < 128:
        return key
    for letters, plain in _LIGATURES:
        key = key.replace(letters[:1].encode(), plain).replace(letters[1:].encode(), plain)
    bare, at = bytearray(), 0
    while at < len(key):
        letter = bare_letter(key[at], key[at + 1]) if key[at] > 0xC2 else 0
        bare.append(letter or key[at])
        at += 2 if letter else 1
    return bytes(bare).lower()


def meant(typed: str, names: "Iterable[str]") -> str | None:
    """The name that is spelt so; failing that, the only one that differs just by its accents."""
    key, loose, alike = fold(typed), loose_key(typed), {}
    for name in names:
        if fold(name) == key:
            return name
        if loose_key(name) == loose:
            alike[fold(name)] = name
    return alike.popitem()[1] if len(alike) == 1 else None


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
