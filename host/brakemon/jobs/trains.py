"""The jobs that start from a list of vehicles."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.rules.catalogue import Catalogue
from brakemon.consist.read import ReadOptions, VehicleList, read_consist
from brakemon.consist.turning import turn_back
from brakemon.errors import Unreadable, UserError
from brakemon.jobs.choices import HaulageChoice, TrainRequest
from brakemon.jobs.journey import route_for, running_for, stored_train
from brakemon.language import speaking
from brakemon.rulebook.tables import Tables
from brakemon.sheet.advice import advise
from brakemon.sheet.assessment import Assessment, Note, assess
from brakemon.sheet.haulage.judge import judge
from brakemon.sheet.haulage.question import Question
from brakemon.sheet.input_notes import input_notes
from brakemon.sheet.report import Heading, report
from brakemon.sheet.report_types import Report


class TrainFault(UserError):
    """The train's own data is unusable, as opposed to a name or a choice in the request."""


class Load(NamedTuple):
    hauled_t: float
    max_t: float | None  # None if it could not be judged
    within: bool | None
    notes: list[Note]


@contextmanager
def _about_the_train() -> Iterator[None]:
    try:
        yield
    except (UserError, Refusal) as error:
        if isinstance(error, Unreadable) or (
            isinstance(error, Refusal) and error.code == "running"
        ):
            raise
        raise TrainFault(str(error)) from error


def _read_and_assess(image: Image, request: TrainRequest) -> Assessment:
    consist = request.consist
    stored = stored_train(image, consist)
    reading = ReadOptions(
        consist.locomotives, consist.assume_empty, consist.journey_section, consist.unlisted, stored
    )
    with _about_the_train():
        listed = read_consist(image, consist.files, reading)
        if consist.run_round:
            listed.vehicles = turn_back(Catalogue(image), listed.vehicles, "run_round")
    assessment = assess_listed(image, listed, request)
    assessment.train_name = stored[0] if stored else None
    return assessment


def assess_listed(image: Image, listed: VehicleList, request: TrainRequest) -> Assessment:
    """For vehicles that have been read already."""
    route = route_for(image, request.route)
    running = running_for(image, request.running, request.haulage, request.consist.declared)
    with _about_the_train():
        assessment = assess(image, listed.vehicles, route, running._replace(max_kmh=listed.max_kmh))
        assessment.notes += input_notes(listed, assessment)
    return assessment


def _question(choice: HaulageChoice) -> Question:
    return Question((choice.category or "G").upper(), choice.timetable)


def assess_train(tables: Tables, request: TrainRequest) -> Assessment:
    return with_load_judged(tables, _read_and_assess(tables.image, request), request.haulage)


def with_load_judged(tables: Tables, assessment: Assessment, choice: HaulageChoice) -> Assessment:
    """If that is asked for, or the rulebook always limits the load."""
    if (
        choice.gradient_letter
        or choice.category
        or choice.timetable
        or (choice.multiple and tables.image.letters)
        or (tables.source and tables.source.haulage.loads)
    ):
        assessment, _ = judge(tables, assessment, _question(choice))
    return assessment


def heading_for(tables: Tables, language: str | None, train_number: str | None) -> Heading:
    """The source knows the title and the tables' age, which an image of format 1 cannot hold."""
    source = tables.source
    return Heading(
        language or tables.image.language or None,
        train_number,
        source.title if source else None,
        bool(source and source.historical),
    )


def sheet(
    tables: Tables,
    request: TrainRequest,
    language: str | None = None,
    train_number: str | None = None,
) -> Report:
    heading = heading_for(tables, language, train_number)
    with speaking(heading.language):
        assessment = assess_train(tables, request)
        return report(assessment, advise(assessment), heading)


def haulage(tables: Tables, request: TrainRequest) -> Load:
    assessment = _read_and_assess(tables.image, request)
    assessment, answer = judge(tables, assessment, _question(request.haulage))
    notes = answer.notes + [note for note in assessment.notes if note not in answer.notes]
    return Load((assessment.train.hauled_dt or 0) / 10, answer.max_t, answer.within, notes)


def template(tables: Tables | None, danish: bool = False) -> bytes:
    """An .xlsx workbook to list a train's vehicles in."""
    from brakemon.consist.template import template as workbook  # openpyxl is slow to import

    return workbook(tables.image if tables else None, danish)
