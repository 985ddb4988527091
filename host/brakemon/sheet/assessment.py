"""A train on a route, worked out by the unit's own logic."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from brakecore.image.reader import Image
from brakecore.rules import findings
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.consist import Consist
from brakecore.rules.figures import Figures
from brakecore.rules.speed import Decision, Leg, cause, decide, lowest
from brakecore.rules.temporary import apply_by_km, by_hand
from brakecore.rules.train import Running, Train
from brakecore.rules.vehicle import Vehicle
from brakemon.consist.turning import with_hauled_tenders
from brakemon.language import SPOKEN, say
from brakemon.sheet.holding import Holding, holding
from brakemon.sheet.km_limits import has_track, touching
from brakemon.sheet.routes import Route


@dataclass(frozen=True)
class Note:
    """A finding in words."""

    code: str
    severity: str
    text: str
    source: str = "brakemon"


@dataclass
class Assessment:
    image: Image
    train: Train
    running: Running
    route: Route
    figures: Sequence[Figures] = ()
    notes: list[Note] = field(default_factory=list)  # beyond those of the train and the route
    train_name: str | None = None  # a stored train's

    def __post_init__(self) -> None:
        self._legs = list(self.route.legs)
        for limit in self.route.km_limits:
            apply_by_km(self.image, self._legs, limit)
        self.decisions: list[Decision] = [decide(self.image, self.train, leg) for leg in self._legs]

    @property
    def allowed_kmh(self) -> int | None:
        return lowest(self.decisions)

    @property
    def max_kmh(self) -> int | None:
        return self.train.max_kmh()

    @property
    def may_run(self) -> bool:
        return not self.train.broken_rule and all(each.allowed_kmh for each in self.decisions)

    @property
    def holding(self) -> Holding | None:
        return holding(self.image, self.figures, self.route.legs)

    def sections(self) -> list[tuple[Leg, Decision]]:
        return list(zip(self._legs, self.decisions, strict=True))

    def findings(self) -> list[Note]:
        """The gravest first."""
        notes = [*self._train_notes(), *self._route_notes(), *self.notes]
        return sorted(notes, key=lambda note: findings.SEVERITIES.index(note.severity))

    def _train_notes(self) -> list[Note]:
        """A finding that holds for several vehicles is given once, unless notes says more."""
        told = {note.code for note in self.notes}
        positions: dict[findings.Finding, list[int]] = {}
        for finding in self.train.findings:
            positions.setdefault(finding._replace(position=0), []).append(finding.position)
        return [
            Note(
                finding.code,
                findings.severity(finding),
                _about(places, findings.wording(finding, SPOKEN)),
                findings.source(self.image, finding) or "brakemon",
            )
            for finding, places in positions.items()
            if finding.code not in told
        ]

    def _km_limit_notes(self, leg: Leg) -> list[Note]:
        limits = touching(self.image, leg, self.route.km_limits)
        if not limits:
            return []
        [held] = by_hand(self.image, self.train, [leg], limits)
        if held.reason != "temporary" or held.allowed_kmh != min(each.speed_kmh for each in limits):
            return []
        text = "{}: a unit that is stepped by hand holds {} km/h for the whole section"
        if not has_track(self.image, leg):
            text = "{}: the rulebook has no track here, so {} km/h holds for the whole section"
        return [Note("km_limit", "note", say(text, leg_name(leg), held.allowed_kmh))]

    def _route_notes(self) -> list[Note]:
        notes = []
        stand_ins: dict[str, list[str]] = {}
        for leg, decision in self.sections():
            name, band = leg_name(leg), decision.band
            source = self.image.file.text(band.source_ref) if band else self.image.name
            if decision.allowed_kmh is None and decision.reason != "forbidden":
                text = f"{name}: {cause(self.image, self.train, decision, SPOKEN)}"
                if band and decision.reason == "no_table":
                    text = say("{} is missing", text)
                notes.append(Note(decision.reason, "error", text, source))
            if band and band.provenance == "stand-in":
                stand_ins.setdefault(source, []).append(name)
            notes += self._km_limit_notes(leg)
            if leg.section.remark_ref:
                text = f"{name}: {self.image.file.text(leg.section.remark_ref)}"
                notes.append(Note("section_remark", "note", text, source))
        for source, names in stand_ins.items():
            everywhere = 1 < len(names) == len(self.decisions)
            where = say("every section") if everywhere else ", ".join(names)
            notes.append(
                Note("stand_in", "warning", say("{}: the row is a stand-in", where), source)
            )
        for line in self.route.other_lines:
            text = say("line {0} also joins these stations; choose it with --line {0}", line)
            notes.append(Note("other_line", "warning", text, self.image.name))
        for line, source in self.route.closed:
            text = say("this train uses line {} only if its announcement says so", line)
            notes.append(Note("closed_tracks", "warning", text, source))
        return notes


def _about(positions: list[int], text: str) -> str:
    if not positions[0]:
        return text
    runs: list[list[int]] = []
    for position in positions:
        if runs and position == runs[-1][-1] + 1:
            runs[-1].append(position)
        else:
            runs.append([position])
    listed = ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return say("vehicles {}: {}" if len(positions) > 1 else "vehicle {}: {}", listed, text)


def leg_name(leg: Leg) -> str:
    if leg.section.line_kmh is None:
        return say("Table {}, gradient {}", leg.origin, leg.destination)
    return f"{leg.origin} - {leg.destination}"


def assess_figures(
    image: Image, figures: Sequence[Figures], route: Route, running: Running
) -> Assessment:
    consist = Consist(image)
    for each in figures:
        consist.add(each)
    return Assessment(image, consist.finish(running, route.legs), running, route, figures)


def assess(image: Image, vehicles: Sequence[Vehicle], route: Route, running: Running) -> Assessment:
    """Raises Refusal for a train that cannot be worked out."""
    catalogue = Catalogue(image)
    vehicles = with_hauled_tenders(catalogue, vehicles)
    figures = {each: Figures(catalogue, each) for each in dict.fromkeys(vehicles)}
    return assess_figures(image, [figures[each] for each in vehicles], route, running)
