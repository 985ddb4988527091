"""Answers a preparer's question about a train's load."""

from dataclasses import replace

from brakemon.errors import UserError
from brakemon.rulebook.model import Haulage
from brakemon.rulebook.tables import Tables
from brakemon.sheet.assessment import Assessment, assess_figures
from brakemon.sheet.haulage import by_category, by_letter
from brakemon.sheet.haulage.question import Answer, Question
from brakemon.sheet.haulage.timetable import timetable_load


def categories(haulage: Haulage) -> set[str]:
    timed = {each for rows in haulage.timetable.values() for row in rows for each in row.categories}
    return timed | {row.category for rows in haulage.loads.values() for row in rows}


def _source_tables(tables: Tables, question: Question) -> Haulage:
    """An image holds the tables by letter alone."""
    if tables.source is None:
        if question.timetable or not tables.image.letters:
            raise UserError("this image lacks those haulage tables; give the rulebook's source")
        return Haulage()
    haulage = tables.source.haulage
    if not (haulage.rows or haulage.loads):
        raise UserError(f"{tables.image.name} has no haulage tables")
    known = categories(haulage)
    if known and question.category not in known:
        raise UserError(f"--category: the rulebook has {', '.join(sorted(known))}")
    return haulage


def judge(tables: Tables, assessment: Assessment, question: Question) -> tuple[Assessment, Answer]:
    """The assessment comes back with the answer's findings, held to any timetable's load."""
    haulage, running = _source_tables(tables, question), assessment.running
    if haulage.loads:
        answer = by_category.answer(haulage, assessment, question.category, running.multiple)
    else:
        answer = by_letter.answer(assessment)
    notes = assessment.notes
    leader = next((each for each in assessment.figures if each.drives), None)
    if question.timetable and leader:
        name, hauled_dt = leader.vehicle.litra or leader.kind, assessment.train.hauled_dt or 0
        load_t, note = timetable_load(haulage, question, name, hauled_dt)
        answer = answer._replace(notes=[*answer.notes, note])
        running = running._replace(timetable_t=load_t)
        assessment = assess_figures(tables.image, assessment.figures, assessment.route, running)
    return replace(assessment, notes=notes + answer.notes), answer
