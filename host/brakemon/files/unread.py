"""What stands beside a list, as a title or on other sheets, must not be a part of it."""

from collections.abc import Iterator

from brakemon.errors import Problems
from brakemon.files.cells import parse_decimal
from brakemon.files.form import Form
from brakemon.files.header import known_headings
from brakemon.files.sheets import Grid

_LONGEST_NAME = 8  # a longer text before a single value is its label, not a vehicle's class


def _shape(cells: list[str]) -> tuple[tuple[int, bool], ...]:
    """The columns that a row fills, and which of them hold figures."""
    return tuple((at, parse_decimal(cell) is not None) for at, cell in enumerate(cells) if cell)


class Listed:
    """The look of a list's rows."""

    def __init__(self, body: Grid, form: Form) -> None:
        self._body, self._form = body, form
        self._cells: set[tuple[int, str]] = set()
        self._shapes: set[tuple[tuple[int, bool], ...]] = set()

    def _is_like(self, cells: list[str]) -> bool:
        filled = [cell for cell in cells if cell]
        if len(filled) < 2:
            return False
        if not self._cells:
            self._cells = {each for _, row in self._body for each in enumerate(row) if each[1]}
            self._shapes = {_shape(row) for _, row in self._body}
        shared = [cell for _, cell in self._cells.intersection(enumerate(cells))]
        label = filled[0]
        labelled = len(label) > _LONGEST_NAME or label.endswith(":") or self._form.known(label)
        if labelled and len(filled) == 2 and label not in shared:
            return False
        figures = sum(figure for _, figure in _shape(cells))
        return (
            any(parse_decimal(cell) is None for cell in shared)
            or 2 * len(shared) > len(filled)
            or (figures > 2 and _shape(cells) in self._shapes)
        )

    def remarks(self, where: str, unread: Grid, problems: Problems) -> Iterator[tuple[str, str]]:
        """Each row's place and text. A row that belongs in the list is reported."""
        for number, cells in unread:
            known = known_headings(cells, self._form) - set(self._form.labels)
            if len(known) > 1 and (known & set(self._form.required) or _mostly(known, cells)):
                problems.error(f"{where} {number}", "a second header; keep one list in each file")
                return
            if self._is_like(cells):
                problems.error(f"{where} {number}", "a row of data that is not under the header")
                return
            yield f"{where} {number}", " ".join(filter(None, cells))


def _mostly(known: set[str], cells: list[str]) -> bool:
    return 2 * len(known) > sum(map(bool, cells))
