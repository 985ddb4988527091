"""Names and figures as text, handled alike on both interpreters."""

_SPELLINGS = tuple(
    (letter.encode(), plain.encode())
    for letters, plain in (("æÆäÄ", "ae"), ("øØöÖ", "oe"), ("åÅ", "aa"), ("üÜ", "ue"), ("éÉ", "e"))
    for letter in letters
)


def fold(name: str) -> bytes:
    """The key under which "Århus H" and "aarhus h" are the same name.

    It works on bytes because MicroPython changes the case of ASCII letters only.
    """
    key = name.encode().lower().replace(b" ", b"")
    if max(key or b" ") > 127:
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
    return "".join("?" if ord(char) < 32 or 127 <= ord(char) < 160 else char for char in text)
