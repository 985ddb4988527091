"""Reads files into a draft. They pass all of the reader's checks before they become its train."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakemon.consist.columns import FORM
from brakemon.consist.read import ReadOptions, read_consist
from brakemon.consist.writing import Cells
from brakemon.errors import UserError
from brakemon.files.cells import Row
from brakemon.files.disk import limited
from brakemon.jobs.choices import RouteChoice
from brakemon.jobs.drafts.edits import car_of, cleared, typed, with_cars
from brakemon.jobs.drafts.model import Draft, Dropped
from brakemon.jobs.drafts.reading import Fault, faults_of, read
from brakemon.jobs.trains import assess_listed
from brakemon.language import LANGUAGES, say, speaking

MAX_FILES = 8
MAX_FILE_BYTES = FORM.max_bytes


class FaultyRow(NamedTuple):
    where: str
    cells: dict[str, str | None]
    faults: list[Fault]


class Obstacles(NamedTuple):
    rows: list[FaultyRow]
    others: list[str]


def _taken_in(image: Image, draft: Draft, rows: list[Row]) -> tuple[Draft, list[str]]:
    """The draft with its files' vehicles, and their warnings. rows gains each row that is seen."""
    dropped = draft.dropped
    assert dropped

    def amend(row: Row) -> None:
        rows.append(row)
        for column, text in dropped.mends.get(row.where, {}).items():
            row.write(column, text)

    base = replace(draft, dropped=None) if dropped.couples else cleared(draft)
    own = read(image, base).sound().vehicles if base.cars else []
    contents = {Path(name): data for name, data in dropped.files.items()}
    options = ReadOptions(
        dropped.locomotives,
        dropped.assume_empty,
        dropped.journey_section,
        dropped.unlisted,
        (base.stored_name or "-", own) if own else None,
        contents,
        amend,
    )
    listed = read_consist(image, list(contents), options)
    said = replace(base.options, unlisted=base.options.unlisted or dropped.unlisted)
    if any(message.people for message in listed.messages):
        said, base = replace(said, passengers=True), replace(base, has_people=True)
    base = replace(base, options=said)
    notes = assess_listed(image, listed, base.request()._replace(route=RouteChoice())).notes
    kept = dict(zip(own, base.cars, strict=True))
    cars = tuple(kept.get(vehicle) or car_of(vehicle) for vehicle in listed.vehicles)
    taken = replace(
        with_cars(image, base, cars),
        files=(*base.files, *dropped.files),
        max_kmh=min(filter(None, (base.max_kmh, listed.max_kmh)), default=None),
    )
    return taken, [note.text for note in notes]


def retry(image: Image, draft: Draft, dropped: Dropped) -> Draft:
    """The files become the train if they can be read so, and otherwise go on waiting."""
    waiting = replace(draft, dropped=dropped)
    warnings = {}
    for language in LANGUAGES:
        try:
            with speaking(language):
                taken, said = _taken_in(image, waiting, [])
        except (UserError, Refusal):
            return waiting
        if not said:
            return taken
        warnings[language] = [*taken.warnings.get(language, ()), *said]
    return replace(taken, warnings=warnings)


def drop(image: Image, draft: Draft, files: Sequence[tuple[str, bytes]], couples: bool) -> Draft:
    """Files that couple on join any that are waiting. A name is only ever a label."""
    dropped = draft.dropped if couples and draft.dropped else Dropped({}, couples)
    named = dict(dropped.files)
    if not files or len(named) + len(files) > MAX_FILES:
        raise UserError(say("choose from 1 to {} files", MAX_FILES))
    for given, data in files:
        name = PureWindowsPath(typed(given)).name or "file"
        while name.casefold() in map(str.casefold, named):
            name = f"+{name}"
        named[name] = limited(Path(name), data, MAX_FILE_BYTES)
    return retry(image, draft, replace(dropped, files=named))


def mended(dropped: Dropped, where: str, changes: Cells) -> Dropped:
    cells = {column: typed(text) for column, text in changes.items() if column in FORM.columns}
    return replace(dropped, mends=dropped.mends | {where: dropped.mends.get(where, {}) | cells})


def obstacles(image: Image, draft: Draft) -> Obstacles:
    """What keeps the waiting files from being read."""
    rows: list[Row] = []
    try:
        _taken_in(image, draft, rows)
    except (UserError, Refusal) as error:
        errors = str(error).splitlines()
    else:  # another edition has been opened since
        errors = []
    faulty = []
    for row in rows:
        if faults := faults_of(row, errors):
            # A figure in a heading's other unit must not be offered as tonnes or metres.
            cells = {name: None if row.unit(name) else text for name, text in row.cells.items()}
            faulty.append(FaultyRow(row.where, cells, faults))
    placed = tuple(row.where + end for row in faulty for end in ":,")
    return Obstacles(faulty, [each.strip() for each in errors if not each.startswith(placed)])
