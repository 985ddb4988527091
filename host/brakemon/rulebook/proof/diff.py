"""What a new edition changes. Speeds are compared by running the decision on both images."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from brakecore.image.reader import Image
from brakecore.image.records import TOO_STEEP
from brakecore.rules.sheet_totals import TOTALS
from brakecore.rules.speed import decide, whole_section
from brakecore.rules.train import Axles, Train
from brakecore.rules.vehicle_faults import counts_axles
from brakecore.text import fold
from brakecore.vocabulary import MODES
from brakemon.rulebook.image import contents, railway_text
from brakemon.rulebook.image.contents import SectionContents
from brakemon.rulebook.image.dump import figure
from brakemon.rulebook.image.track_contents import TrackContents, tracks
from brakemon.rulebook.proof.diff_limits import limit_changes
from brakemon.rulebook.proof.diff_track import ground, track_changes

_Side = tuple[Image, SectionContents | None]
_Pairs = list[tuple[SectionContents, SectionContents]]  # a section before and after
# 1/n of this many axles is a whole number for every n that a table is likely to hold.
_PROBE_AXLES = 25_200


@dataclass
class Changes:
    raised: list[str] = field(default_factory=list)
    vehicles_and_rules: list[str] = field(default_factory=list)  # these can raise speeds too
    lowered: list[str] = field(default_factory=list)
    other: list[str] = field(default_factory=list)

    def all(self) -> list[str]:
        return self.raised + self.vehicles_and_rules + self.lowered + self.other

    def lines(self) -> list[str]:
        groups = (
            ("RAISED SPEEDS, to sign off before flashing", self.raised),
            ("Vehicles and rules, which can raise a train's speed too", self.vehicles_and_rules),
            ("Lowered speeds", self.lowered),
            ("Other changes", self.other),
        )
        return [
            line
            for title, entries in groups
            for line in (f"{title}: {len(entries) or 'none'}", *(f"  {each}" for each in entries))
        ]


def _speed(side: _Side, mode: str, length_dm: int, strength: int) -> int:
    image, section = side
    if section is None:
        return 0
    train = Train(findings_per_code=0)
    train.mode, train.length_dm = mode, length_dm
    if counts_axles(image, mode):
        train.axles = Axles(2 * _PROBE_AXLES, 2 * strength)
    else:
        train.percent = strength
    speed_kmh: int | None = decide(image, train, whole_section(section.section)).allowed_kmh
    return speed_kmh or 0


def _strengths(image: Image, mode: str, first: int, last: int | None) -> str:
    if counts_axles(image, mode):
        return f"from 1/{round(_PROBE_AXLES / first)} of the axles"
    if last is None:
        return f"{first} % and up"
    return f"{first} %" if first == last else f"{first}-{last} %"


def _runs(
    old: _Side, new: _Side, mode: str, length_dm: int, steps: list[int]
) -> Iterator[tuple[bool, str]]:
    """The stretches of brake strength over which the speed changes in the same way."""
    pairs = [[_speed(side, mode, length_dm, step) for side in (old, new)] for step in steps]
    index = 0
    for (before, after), run in groupby(pairs):
        first, index = steps[index], index + len(list(run))
        if before != after:
            last = steps[index] - 1 if index < len(steps) else None
            speeds = " -> ".join(f"{kmh} km/h" if kmh else "no speed" for kmh in (before, after))
            yield after > before, f"{_strengths(new[0], mode, first, last)}: {speeds}"


def _speed_changes(old: _Side, new: _Side, name: str) -> Iterator[tuple[bool, str]]:
    """Speeds change only at a band's end or a cell's figure, so those are what is tried."""
    longest = TOTALS["length_dm"][2]
    for mode in MODES:
        rows = [row for _, each in (old, new) if each for row in each.rows if row.mode == mode]
        cells = {cell for row in rows for _, cell in row.cells}
        cells |= {row.slope_percent for row in rows} - {0, TOO_STEEP}
        if counts_axles(new[0], mode):
            cells = {-(-_PROBE_AXLES // cell) for cell in cells}
        for shorter, length_dm in pairwise(
            [0, *sorted({row.max_length_dm or longest for row in rows})]
        ):
            if length_dm < longest:
                band = f"{shorter / 10:g}-{length_dm / 10:g} m"
            else:
                band = f"over {shorter / 10:g} m" if shorter else "any length"
            for raised, text in _runs(old, new, mode, length_dm, sorted(cells)):
                yield raised, f"{name}, {mode}, {band}, {text}"


def _field_changes(what: str, old: Mapping[str, object], new: Mapping[str, object]) -> list[str]:
    return [
        f"{what} {name}: {figure(name, old.get(name))} -> {figure(name, new.get(name))}"
        for name in {**old, **new}
        if old.get(name) != new.get(name)
    ]


def _section_fields(each: SectionContents) -> dict[str, object]:
    fields: dict[str, object] = {
        "line": each.section.line,
        "line_kmh": each.section.line_kmh,
        "stations": " > ".join(each.stations),
        "remark": each.remark,
    }
    for row in each.rows:
        cells = " ".join(f"{speed}:{cell}" for speed, cell in row.cells)
        length = f" {figure('_dm', row.max_length_dm)}" if row.max_length_dm else ""
        name = f"row {row.mode}{length}"
        fields[name] = f"{cells} ({row.provenance}, {row.source})".strip()
        fields[f"{name} uphill"] = railway_text.uphill(row) or None
    return fields | railway_text.place_fields(each.place)


def _by_ends(image: Image) -> dict[tuple[bytes, bytes, int], SectionContents]:
    """Editions renumber lines, so sections are paired by their ends."""
    found: dict[tuple[bytes, bytes, int], SectionContents] = {}
    for each in sorted(contents.sections(image), key=lambda each: each.section.line):
        ends = fold(each.section.origin), fold(each.section.destination)
        found[next(key for n in range(len(found) + 1) if (key := (*ends, n)) not in found)] = each
    return found


def _track_fields(held: dict[int, TrackContents]) -> dict[str, object]:
    return {
        f"{each.name}, {name}": value
        for each in held.values()
        for name, value in each.fields().items()
    }


def _add_track_changes(old: Image, new: Image, pairs: _Pairs, changes: Changes) -> None:
    held = tracks(old), tracks(new)
    changes.other += _field_changes("the", *map(_track_fields, held))
    was, now = ({ref: ground(track) for ref, track in each.items()} for each in held)
    for before, after in pairs:
        sides = before.place, was.get(before.track_ref), after.place, now.get(after.track_ref)
        for raised, text in track_changes(after.name, *sides):
            (changes.raised if raised else changes.other).append(text)


def diff(old: Image, new: Image) -> Changes:
    changes = Changes()
    titles = [
        {"name": image.name, "edition": image.edition} | railway_text.titles(image)
        for image in (old, new)
    ]
    changes.other += _field_changes("rulebook", *titles)
    old_sections, new_sections = _by_ends(old), _by_ends(new)
    for key, each in (old_sections | new_sections).items():
        before, after = old_sections.get(key), new_sections.get(key)
        if before and after:
            other = _field_changes(each.name, _section_fields(before), _section_fields(after))
        else:
            other = [f"{each.name}: {'added' if after else 'removed'}"]
        changes.other += other
        if after:
            earlier = before.stretches if before else {}
            changes.vehicles_and_rules += _field_changes(each.name, earlier, after.stretches)
        speeds = list(_speed_changes((old, before), (new, after), each.name)) if other else []
        if before and after:
            speeds += limit_changes(each.name, before.place, after.place)
        for raised, text in speeds:
            (changes.raised if raised else changes.lowered).append(text)
    pairs = [(each, new_sections[key]) for key, each in old_sections.items() if key in new_sections]
    _add_track_changes(old, new, pairs, changes)
    old_classes, new_classes = contents.classes(old), contents.classes(new)
    for name in old_classes | new_classes:
        if name in old_classes and name in new_classes:
            changes.vehicles_and_rules += _field_changes(
                f"class {name}", old_classes[name], new_classes[name]
            )
        else:
            changes.vehicles_and_rules.append(
                f"class {name}: {'added' if name in new_classes else 'removed'}"
            )
    changes.vehicles_and_rules += _field_changes("rule", contents.rules(old), contents.rules(new))
    for what, read in (("holding", railway_text.holding), ("train", railway_text.trains)):
        changes.vehicles_and_rules += _field_changes(what, read(old), read(new))
    return changes
