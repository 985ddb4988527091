"""The pool of an image that is being built."""

from collections.abc import Mapping, Sequence

from construct import Struct

from brakecore.image.reader import ABSENT
from brakemon.errors import UserError
from brakemon.rulebook.image import layout

_MAX_RECORD_BYTES = 255


class PoolFull(Exception):
    pass


class PoolWriter:
    """Stores equal records once. A reference counts units of 2**shift bytes."""

    def __init__(self, shift: int, format: int) -> None:
        self.format = format
        self.shift = shift
        self.data = bytearray()
        self._refs: dict[bytes, int] = {}
        self._number_refs: dict[tuple[int, ...], int] = {(): self.add(b"")}

    def _append(self, data: bytes) -> int:
        self.data += bytes(-len(self.data) % (1 << self.shift))
        ref = len(self.data) >> self.shift
        if ref >= ABSENT:
            raise PoolFull
        self.data += data
        return ref

    def table(self, form: Struct, rows: Sequence[Mapping[str, object]]) -> list[int]:
        """Rows with no length before them. Returns their reference and their number."""
        return [self._append(b"".join(form.build(dict(row)) for row in rows)), len(rows)]

    def add(self, record: bytes, what: str = "a text") -> int:
        if record not in self._refs:
            if len(record) > _MAX_RECORD_BYTES:
                raise UserError(f"{what} does not fit: it takes over {_MAX_RECORD_BYTES} bytes")
            self._refs[record] = self._append(bytes([len(record)]) + record)
        return self._refs[record]

    def text(self, text: str) -> int:
        return self.add(text.encode(), f"the text '{text[:30]}…'")

    def numbers(self, figures: list[int]) -> int:
        key = tuple(figures)
        if key not in self._number_refs:
            width = next(width for width in (1, 2, 4) if max(figures) < 256**width)
            record = layout.NUMBERS.build({"width": width, "figures": figures})
            self._number_refs[key] = self.add(record, "a list of figures")
        return self._number_refs[key]

    def rows(self, form: Struct, rows: Sequence[Mapping[str, object]], what: str) -> int:
        return self.add(b"".join(form.build(dict(row), format=self.format) for row in rows), what)

    def long_rows(self, form: Struct, rows: Sequence[Mapping[str, object]], what: str) -> int:
        step = _MAX_RECORD_BYTES // form.sizeof()
        pieces = [rows[start : start + step] for start in range(0, len(rows), step)]
        return self.numbers([self.rows(form, piece, what) for piece in pieces])
