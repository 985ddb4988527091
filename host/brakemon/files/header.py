"""Finds a sheet's header and names its columns."""

import re
from collections import Counter
from itertools import pairwise, zip_longest

from brakemon.errors import Problems
from brakemon.files.cells import is_placeholder, key, missing_column, words_of
from brakemon.files.form import UNIT_KEYS, Form, Heading, topic_of
from brakemon.files.sheets import Grid, cell_name
from brakemon.language import say

_HEADER_WITHIN_ROWS = 30


def known_headings(cells: list[str], form: Form) -> set[str]:
    return {heading.column for heading in map(form.known, cells) if heading}


def find_header(grid: Grid, form: Form) -> tuple[int, int]:
    """How many known headings the likeliest header has, and its index."""
    rows = [cells for _, cells in grid[:_HEADER_WITHIN_ROWS]]
    # A table repeats its cells, so each text is looked up once.
    known = {text: each.column for text in set().union(*rows) if (each := form.known(text))}
    counts = [len({known[text] for text in cells if text in known}) for cells in rows]
    return (max(counts), counts.index(max(counts))) if counts else (0, 0)


def with_units(headings: list[str], below: list[str]) -> list[str] | None:
    """The headings joined with the row below, if that holds nothing but their units."""
    units = ["" if is_placeholder(cell) else cell for cell in below]
    if not any(units) or not all(key(unit) in UNIT_KEYS for unit in units if unit):
        return None
    return [
        text if f" {words_of(text)}".endswith(f" {words_of(unit)}") else f"{text} {unit}".strip()
        for text, unit in zip_longest(headings, units, fillvalue="")
    ]


def _unknown_fault(text: str, form: Form, filled: bool) -> str | None:
    meant, topic = form.meant_by(text), topic_of(text)
    remedy = f"Give it one of the headings {', '.join(form.columns)}, or delete it"
    if meant:
        units = " Weights are in tonnes, lengths in metres" if meant.endswith(("_t", "_m")) else ""
        return f"unknown; did you mean {meant}?{units}"
    if form.series and re.search(r"\d", text):
        return f"not {form.series_are}"
    if filled and topic:
        return f"unknown, and not skipped because it may bear on {topic}. {remedy}"
    if filled and form.resembles(text):
        return f"unknown, and too like a known heading to be skipped. {remedy}"
    return None


def _chosen(texts: list[str], form: Form) -> list[Heading | None]:
    """A loose heading gives way to a surer one for the same column."""
    headings = [form.heading(text) for text in texts]
    taken = set()
    for _, at, heading in sorted(
        (each.loose, at, each) for at, each in enumerate(headings) if each
    ):
        if heading.loose and heading.column in taken:
            headings[at] = None
        taken.add(heading.column)
    return headings


def may_be_split(cells: list[str], separator: str) -> bool:
    """Whether a decimal comma could have made two cells of one."""
    pairs = pairwise(cells)
    return separator == "," and any(one.isdigit() and other.isdigit() for one, other in pairs)


def blank_headings(texts: list[str], body: Grid, separator: str) -> list[int]:
    """The filled columns with no heading. One cell beside the list is its own row's fault."""
    width = max((at for at, text in enumerate(texts) if text), default=0)
    filled = Counter(
        at
        for _, cells in body
        if not all(map(is_placeholder, filter(None, cells)))
        and not (len(cells) > len(texts) and may_be_split(cells, separator))
        for at, cell in enumerate(cells)
        if cell and not any(texts[at : at + 1])
    )
    return sorted(at for at, count in filled.items() if at < width or count > 1)


def report_absent(
    place: str, row: int, absent: list[str], blank: list[int], problems: Problems
) -> None:
    """Columns that are needed and headings that are blank: together they are one slip."""
    cells = [cell_name(row, at) for at in blank]
    hint = f"; is it the one with no heading, at {' or '.join(cells)}?" if cells else ""
    for name in absent:
        problems.error(f"{place}: row {row}", missing_column(name) + hint)
    for cell in [] if absent else cells:
        remedy = "give it one, or delete the column"
        problems.error(
            f"{place}: row {row}, cell {cell}", f"a filled column has no heading; {remedy}"
        )


def name_columns(
    where: str, texts: list[str], body: Grid, form: Form, problems: Problems
) -> list[Heading | None]:
    headings = _chosen(texts, form)
    names = [each and each.column for each in headings]
    for at, (text, name) in enumerate(zip(texts, names, strict=True)):
        place = f"{where}, column {text[:40]}"
        if name and name in names[:at]:
            problems.error(place, f"{name} is given twice; rename or remove one")
            headings[at] = None
        elif text and not name:
            below = (cell for _, cells in body for cell in cells[at : at + 1] if cell)
            filled = not all(map(is_placeholder, below))
            fault = None if form.known(text) else _unknown_fault(text, form, filled)
            if fault:
                problems.error(place, fault)
                # Read on as if it were mended, so that each row does not repeat the fault.
                meant = form.meant_by(text)
                headings[at] = Heading(meant) if meant and meant not in names else None
            else:
                problems.warn(place, say("unknown column, not used"))
    return headings
