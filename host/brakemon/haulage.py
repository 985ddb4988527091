"""What a train's traction may haul. It gives warnings only, and never changes a speed."""

from dataclasses import dataclass
from itertools import pairwise

from brakecore.figures import Figures
from brakecore.image import Image
from brakecore.speed import Leg
from brakecore.text import fold, tenths
from brakemon.errors import UserError
from brakemon.routes import Network, stations_on
from brakemon.rulebook.model import Haulage, HaulageException, HaulageRow, LoadRow
from brakemon.rulebook.tables import Tables
from brakemon.sheet.assessment import Assessment, Note

Hop = tuple[str, bytes, bytes]  # a line and two neighbouring stations, in the direction of travel


@dataclass(frozen=True)
class Question:
    gradient_letter: str | None = None
    category: str = "G"
    multiple: bool = False  # the units are connected by control lines
    timetable: tuple[str, int] | None = None  # the class and load that the timetable is made for


@dataclass(frozen=True)
class Answer:
    max_t: float | None  # None if it could not be judged
    within: bool | None
    notes: list[Note]


@dataclass(frozen=True)
class _Allowance:
    max_t: int
    text: str
    source: str


class _Unknown(Exception):
    """Why the tables have no figure for some traction."""


def _hops(image: Image, legs: list[Leg]) -> set[Hop]:
    return {
        (leg.section.line, fold(start), fold(end))
        for leg in legs
        for start, end in pairwise(stations_on(image, leg))
    }


def _exceptions(
    assessment: Assessment, exceptions: list[HaulageException]
) -> list[tuple[HaulageException, bool]]:
    """Those that the route touches, and whether all of the route lies within them (DSB 2.7.1)."""
    image, legs = assessment.image, assessment.route.legs
    if not exceptions or not legs:
        return []
    network, route, found = Network(image), _hops(image, legs), []
    for exception in exceptions:
        lines = {line for line in network.lines if exception.line in (line, line.partition(".")[0])}
        ways = network.ways(exception.origin, exception.destination, only=lines)
        stretch = {hop for way in ways for hop in _hops(image, way)}
        if route & stretch:
            found.append((exception, route <= stretch))
    return found


def _by_letter(name: str, rows: list[HaulageRow], letter: str | None, hauled_dt: int) -> _Allowance:
    """DSB 2.6. A tractor has a row for each speed: the fastest that takes the load is used."""
    if not rows:
        raise _Unknown(f"there is no haulage table for {name}")
    if letter is None:
        raise _Unknown("give the line's letter with --gradient-letter")
    by_load = sorted(rows, key=lambda row: row.max_t[letter])
    row = next((row for row in by_load if 0 < row.max_t[letter] * 10 >= hauled_dt), by_load[-1])
    speed = f" at up to {row.max_kmh} km/h" if row.max_kmh else ""
    return _Allowance(
        row.max_t[letter], f"{name} {row.max_t[letter]} t at letter {letter}{speed}", row.source
    )


def _unit(haulage: Haulage, assessment: Assessment, question: Question, name: str) -> _Allowance:
    touched = _exceptions(assessment, haulage.exceptions.get(fold(name), []))
    options = [
        _Allowance(
            each.max_t,
            f"{name} {each.max_t} t on {each.origin} - {each.destination}"
            + (f" ({each.remark})" if each.remark else ""),
            each.source,
        )
        for each, _ in touched
    ]
    if not any(covers for _, covers in touched):
        rows = haulage.rows.get(fold(name), [])
        options.append(
            _by_letter(name, rows, question.gradient_letter, assessment.train.hauled_dt or 0)
        )
    return min(options, key=lambda option: option.max_t)


def _sets(haulage: Haulage, question: Question, motors: int) -> list[_Allowance]:
    """Railcar sets, by their working motors (DSB 2.2 and 2.6.2)."""
    rows = haulage.rows.get(fold(haulage.set_class), [])
    per_set = max((row.motors or 1 for row in rows), default=1)
    counts = [per_set] * (motors // per_set) + ([motors % per_set] if motors % per_set else [])
    return [
        _by_letter(
            f"{haulage.set_class} with {count} motor(s)",
            [row for row in rows if row.motors == count],
            question.gradient_letter,
            0,
        )
        for count in counts[: haulage.max_sets]
    ]


def _load_row(haulage: Haulage, name: str, category: str) -> LoadRow | None:
    if fold(name) not in haulage.loads:
        raise _Unknown(f"there is no load table for {name}")
    return next((row for row in haulage.loads[fold(name)] if row.category == category), None)


def _load_notes(assessment: Assessment, rows: list[LoadRow]) -> list[Note]:
    """The footnotes of RØHJ 5 a: axle limits, and the larger loads for special cases."""
    notes = []
    hauled = [each for each in assessment.figures if not each.working]
    axles = sum(each.axles or 0 for each in hauled)
    max_axles = sum(row.max_axles or 0 for row in rows)
    if rows and all(row.max_axles for row in rows):
        if axles > max_axles:
            text = f"{axles} axles are hauled; the limit is {max_axles} axles"
            notes.append(Note("axle_limit", "warning", text, rows[0].source))
        elif any(each.axles is None for each in hauled):
            text = (
                f"the limit of {max_axles} axles was not checked: not every vehicle gives its axles"
            )
            notes.append(Note("axles_unchecked", "note", text, rows[0].source))
    if (assessment.train.hauled_dt or 0) > 10 * sum(row.max_t for row in rows):
        for row in rows:
            if row.special_t:
                between = row.special_between
                case = (
                    f"from {between[0]} to {between[1]}, if conditions allow"
                    if between
                    else "in special cases"
                )
                text = f"{row.special_t} t is allowed {case}"
                notes.append(Note("special_load", "note", text, row.source))
    return notes


def _timetable_note(haulage: Haulage, question: Question, name: str, hauled_dt: int) -> Note:
    """DSB 2.1: the load that keeps the timetable's running times with other traction."""
    assert question.timetable is not None
    planned_class, planned_t = question.timetable
    planned, own = (
        next(
            (
                row
                for row in haulage.timetable.get(fold(each), [])
                if question.category in row.categories
            ),
            None,
        )
        for each in (planned_class, name)
    )
    if fold(planned_class) == fold(name):
        load_t, source = planned_t, own.source if own else "the timetable"
    elif (
        planned
        and own
        and planned_t in planned.loads_t
        and own.loads_t[planned.loads_t.index(planned_t)]
    ):
        load_t, source = own.loads_t[planned.loads_t.index(planned_t)], own.source
    else:
        text = f"the table has no load for {name} that equals {planned_class} {planned_t} t; traffic control sets it"
        return Note("timetable_load", "warning", text)
    text = f"the timetable's {planned_class} {planned_t} t is {load_t} t for {name}"
    if hauled_dt > load_t * 10:
        return Note(
            "timetable_load", "warning", text + "; more needs traffic control's permission", source
        )
    return Note("timetable_load", "note", text, source)


def _check(haulage: Haulage, question: Question) -> None:
    letters = list(
        dict.fromkeys(each for rows in haulage.rows.values() for row in rows for each in row.max_t)
    )
    categories = {
        each for rows in haulage.timetable.values() for row in rows for each in row.categories
    }
    categories |= {row.category for rows in haulage.loads.values() for row in rows}
    if question.gradient_letter not in (None, *letters):
        raise UserError(f"--gradient-letter: the rulebook has {', '.join(letters) or 'no letters'}")
    if categories and question.category not in categories:
        raise UserError(f"--category: the rulebook has {', '.join(sorted(categories))}")


def _name(figures: Figures) -> str:
    return figures.vehicle.litra or f"a {figures.kind} without a class"


def haulage_tables(tables: Tables) -> Haulage:
    if tables.source is None:
        raise UserError("an image holds no haulage tables; give the rulebook's name or folder")
    if not (tables.source.haulage.rows or tables.source.haulage.loads):
        raise UserError(f"{tables.image.name} has no haulage tables")
    return tables.source.haulage


def judge(haulage: Haulage, assessment: Assessment, question: Question) -> Answer:
    _check(haulage, question)
    names = [_name(each) for each in assessment.figures if each.working]
    hauled_dt = assessment.train.hauled_dt or 0
    notes = []
    if question.timetable and names:
        notes.append(_timetable_note(haulage, question, names[0], hauled_dt))
    try:
        if not names:
            raise _Unknown("the train has no working traction")
        if haulage.loads:
            rows = [_load_row(haulage, name, question.category) for name in names]
            source = next(iter(haulage.loads.values()))[0].source
            units = [
                _Allowance(max_t, f"{name} {max_t} t in category {question.category}", source)
                for name, max_t in zip(
                    names, (row.max_t if row else 0 for row in rows), strict=True
                )
            ]
            notes += _load_notes(assessment, [row for row in rows if row])
        else:
            units = _sets(
                haulage, question, sum(haulage.set_motors.get(fold(name), 0) for name in names)
            )
            others = [name for name in names if fold(name) not in haulage.set_motors]
            units += [_unit(haulage, assessment, question, name) for name in others]
    except _Unknown as unknown:
        return Answer(
            None,
            None,
            [*notes, Note("haulage_unchecked", "warning", f"haulage not checked: {unknown}")],
        )
    loss = haulage.unconnected_loss_percent if len(units) > 1 and not question.multiple else 0
    max_dt = sum(unit.max_t for unit in units) * (100 - loss) // 10
    basis = " + ".join(unit.text for unit in units) + (
        f", less {loss} % as not connected" if loss else ""
    )
    within = hauled_dt <= max_dt
    text = f"the load of {tenths(hauled_dt)} t is {'within' if within else 'over'} {tenths(max_dt)} t: {basis}"
    verdict = Note(
        "haulage" if within else "haulage_exceeded",
        "note" if within else "warning",
        text,
        units[0].source,
    )
    within = within and all(note.code != "axle_limit" for note in notes)
    return Answer(max_dt / 10, within, [verdict, *notes])
