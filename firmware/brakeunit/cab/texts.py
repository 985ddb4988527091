"""The unit's texts in one language. Only the speed page's are held; the rest stay on the flash.

A file has lines of key|text. The key is the English text, or the code of a finding or a fault.
"""

from brakecore.errors import Refusal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

BANNER_BYTES = 256
MAX_LINE_BYTES = 160
_REMEMBERED = 14  # all that one screen can need, as it is drawn again twice a second


def _find(lines: bytes, key: str) -> bytes:
    wanted = b"\n" + key.encode() + b"|"
    start = lines.find(wanted)
    end = -1 if start < 0 else lines.find(b"\n", start + 1)
    return b"" if end < 0 else lines[start + len(wanted) : end]


class Texts:
    """read gives a file in blocks, and raises Refusal after the last if its hash is wrong."""

    def __init__(self, read: "Callable[[str], Iterator[bytes]]", language: str = "") -> None:
        self._read = read
        self._recent: dict[str, str] = {}
        self.language = language or "en"
        # The picture of NO SPEED, and then lines. English needs neither.
        self.held = b"" if self.language == "en" else b"".join(read("held." + language))

    def say(self, english: str) -> str:
        if not self.held:
            return english
        return _find(self.held, english).decode() or self._look_up("texts.", english)

    def of_code(self, code: str) -> str:
        return self._look_up("codes.", code)

    def forget(self) -> None:
        self._recent.clear()

    def _look_up(self, name: str, key: str) -> str:
        """No speed rests on a text, so the key stands in for one that cannot be trusted."""
        entry = name + key
        if entry not in self._recent:
            if len(self._recent) == _REMEMBERED:
                self._recent.clear()
            try:
                self._recent[entry] = self._search(name + self.language, key) or key
            except Refusal as fault:
                self._recent[entry] = key if name == "texts." else f"{key} ({fault.text})"
        return self._recent[entry]

    def _search(self, file_name: str, key: str) -> str:
        found = window = b""
        for block in self._read(file_name):  # to its end, for the hash
            if not found:
                window = window[-MAX_LINE_BYTES:] + block
                found = _find(window, key)
        return found.decode()
