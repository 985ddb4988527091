"""Tells a rulebook's author what they have made, and what in it gets no speed."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from brakecore.image.reader import Image
from brakecore.rules.speed import cause, whole_section
from brakecore.rules.train import ORDINARY, Train
from brakecore.text import tenths
from brakecore.vocabulary import MODES
from brakemon.columns import aligned
from brakemon.errors import MAX_REPORTED, UserError
from brakemon.language import SPOKEN
from brakemon.rulebook.bands import gradient_tables, gradient_text, section_rows
from brakemon.rulebook.model import UNREACHABLE_PERCENT, Rulebook, SourceSection, TableRow
from brakemon.rulebook.tables import Tables
from brakemon.sheet.assessment import assess
from brakemon.sheet.routes import Route

NO_SPEED = "can give no speed at all"
_NO_ROW = "no table has a row for them there"
_NAMED_AT_MOST = 3  # more sections with one cause get a line each


class Report(NamedTuple):
    """The two tables have their headings first."""

    sections: list[list[str]]
    trains: list[list[str]]  # empty without stored trains
    no_speed: list[str]
    track: list[str]

    def lines(self) -> list[str]:
        stored = [*aligned(self.trains), ""] if self.trains else []
        track = [*self.track, ""] if self.track else []
        return ["", *aligned(self.sections), "", *track, *stored, *self.no_speed]


def _gives_speed(row: TableRow) -> bool:
    return bool(row.cells) and row.uphill_percent != UNREACHABLE_PERCENT


def gives_any_speed(source: Rulebook) -> bool:
    rows = [row for each in source.sections.values() for row in section_rows(source, each)]
    if source.format == 1:  # it may be in use for speed --table, or for shunting, alone
        rows += [row for each in gradient_tables(source).values() for row in each]
        if source.rules["shunting_without_table"]:
            return True
    return any(map(_gives_speed, rows))


def _name(section: SourceSection) -> str:
    line = f" (line {section.line})" if section.line else ""
    return f"{section.origin} - {section.destination}{line}"


def _km(from_m: int | None, to_m: int | None) -> str:
    if from_m is None or to_m is None:
        return ""
    return f"{from_m / 1000:.7g} to {to_m / 1000:.7g}"


def _per_mille(gradient_tenths: int | None) -> str:
    return "" if gradient_tenths is None else gradient_text(gradient_tenths)


def _section_table(source: Rulebook) -> list[list[str]]:
    rows = [["Line", "From", "To", "km", "Line speed", "Fall ‰", "Rise ‰", "Modes", "Restrictions"]]
    for each in source.sections.values():
        modes = dict.fromkeys(row.mode for row in section_rows(source, each) if _gives_speed(row))
        limits = [f"{limit.kmh} km/h, km {_km(limit.from_m, limit.to_m)}" for limit in each.limits]
        rows.append(
            [
                each.line,
                each.origin,
                each.destination,
                _km(each.from_m, each.to_m),
                f"{each.line_kmh} km/h",
                _per_mille(each.fall_tenths if each.gradient is None else each.gradient * 10),
                _per_mille(each.rise_tenths),
                " ".join(modes) or "none",
                "; ".join(limits),
            ]
        )
    filled = [column for column in zip(*rows, strict=True) if any(column[1:])]
    return [list(row) for row in zip(*filled, strict=True)]


def _why_missing(source: Rulebook, section: SourceSection, row: TableRow) -> str:
    if section.fall_tenths is not None and row.evidence.source not in source.missing.values():
        return f"the fall of {gradient_text(section.fall_tenths)} ‰ is steeper than every row"
    gradients = [
        gradient
        for table, gradient, mode in source.gradient_rows
        if (f"table {table}", mode) == (row.evidence.source, row.mode)
    ]
    if not gradients:
        return f"{row.evidence.source} is missing"
    if max(gradients) < (section.gradient or 0):
        return (
            f"the fall of {section.gradient} ‰ is steeper than every row of {row.evidence.source}"
        )
    remedy = "with format = 2 in rulebook.toml the next steeper row holds"
    return f"{row.evidence.source} has no row for {section.gradient} ‰; {remedy}"


def _why_none(source: Rulebook, section: SourceSection, row: TableRow) -> str:
    if row.evidence.provenance == "withheld":
        return "the row is withheld"
    if not row.evidence.where:
        return _why_missing(source, section, row)
    if not row.cells:
        return f"the row allows no speed ({row.evidence.where})"
    rise, kmh = _per_mille(section.rise_tenths), source.rules["uphill_kmh"]
    return f"no row allows {kmh} km/h on {rise} ‰, which uphill.kmh asks for on this rise"


def _section_gaps(source: Rulebook) -> Iterator[tuple[str, str, str]]:
    """Where, for which trains, and why."""
    by_section = {each: section_rows(source, each) for each in source.sections.values()}
    known = {row.mode for rows in by_section.values() for row in rows}
    if absent := [mode for mode in MODES if mode not in known]:
        yield "any section", f"{', '.join(absent)} trains", "there is no table for them"
    for section, rows in by_section.items():
        for mode in (mode for mode in MODES if mode in known):
            own = [row for row in rows if row.mode == mode]
            causes = [None if _gives_speed(row) else _why_none(source, section, row) for row in own]
            if len(set(causes)) <= 1 and None not in causes:
                yield _name(section), f"{mode} trains", next(filter(None, causes), _NO_ROW)
                continue
            for at, (row, why) in enumerate(zip(own, causes, strict=True)):
                if why:
                    over = f" over {(own[at - 1].max_length_dm or 0) / 10:g} m" if at else ""
                    up_to = f" up to {row.max_length_dm / 10:g} m" if row.max_length_dm else ""
                    yield _name(section), f"{mode} trains{over}{up_to}", why


def _brakes(train: Train) -> str:
    return train.mode if train.percent is None else f"{train.mode}, {train.percent} %"


def _train_table(source: Rulebook, image: Image) -> list[list[str]]:
    rows = [["Stored train", "Vehicles", "Weight", "Length", "Brakes"]]
    for name, vehicles in source.trains.items():
        train = assess(image, vehicles, Route([], []), ORDINARY).train
        weight = f"{tenths(train.weight_dt)} t" if train.weight_dt else ""
        length = f"{tenths(train.length_dm)} m" if train.length_dm else ""
        rows.append([name, str(len(vehicles)), weight, length, _brakes(train)])
    return rows if source.trains else []


def _train_gaps(source: Rulebook, image: Image) -> Iterator[tuple[str, str, str]]:
    for name, vehicles in source.trains.items():
        for index, section in enumerate(source.sections.values()):
            route = Route([whole_section(image.section(index))], [])
            assessment = assess(image, vehicles, route, ORDINARY)
            train, (decision,) = assessment.train, assessment.decisions
            if decision.allowed_kmh is None:
                yield (
                    _name(section),
                    f"train {name} ({_brakes(train)})",
                    cause(image, train, decision, SPOKEN),
                )


def no_speed_lines(source: Rulebook, image: Image) -> list[str]:
    places: dict[tuple[str, str], list[str]] = {}
    for where, trains, why in (*_section_gaps(source), *_train_gaps(source, image)):
        places.setdefault((trains, why), []).append(where)
    lines = []
    for (trains, why), names in places.items():
        if len(names) > _NAMED_AT_MOST and len(names) == len(source.sections):
            lines.append(f"no speed for {trains} on any section: {why}")
        elif len(names) > _NAMED_AT_MOST:
            lines.append(f"no speed for {trains} on {len(names)} sections: {why}")
            lines += [f"  {name}" for name in names]
        else:
            lines.append(f"no speed for {trains} on {', '.join(names)}: {why}")
    return lines


def refuse_if_no_speed(tables: Tables) -> None:
    """Only a source is judged: an image that was once built stays usable."""
    source = tables.source
    if source and not gives_any_speed(source):
        causes = no_speed_lines(source, tables.image)[:MAX_REPORTED]
        raise UserError("\n ".join([f"{source.name} {NO_SPEED}", *causes]))


def _track_lines(source: Rulebook) -> Iterator[str]:
    kind = "a recorded ride, cleaned" if source.track_is_recorded else "a drawn line"
    for line, points in source.geometry.items():
        name, ties = f"track of line {line}" if line else "track", source.ties[line]
        reach = f"km {_km(points[0].at_m, points[-1].at_m)}"
        yield f"{name}: {source.track}, {kind}; {len(points)} points from {reach}"
        for (a, b), length_m in zip(pairwise(ties), source.tied_lengths_m[line], strict=True):
            over_m = length_m - (b.at_m - a.at_m)
            verdict = f"{abs(over_m)} m {'more' if over_m > 0 else 'less'} than" if over_m else "as"
            yield f"  km {_km(a.at_m, b.at_m)}: {length_m} m long, {verdict} the kilometres give"


def report(source: Rulebook, image: Image) -> Report:
    no_speed = no_speed_lines(source, image)
    track = list(_track_lines(source))
    return Report(_section_table(source), _train_table(source, image), no_speed, track)
