"""Proves an image equal to its source."""

import io
import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import product

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.image.records import Section
from brakecore.link.messages import vehicle_fields
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.figures import Figures
from brakecore.rules.haulage import Traction, limit_haulage
from brakecore.rules.sheet_totals import TOTALS
from brakecore.rules.speed import decide, whole_section
from brakecore.rules.train import ORDINARY, Axles, Train
from brakecore.rules.vehicle import Vehicle
from brakecore.rules.vehicle_faults import counts_axles
from brakecore.text import fold
from brakecore.vocabulary import BRAKES, MODES
from brakemon.rulebook.image import contents
from brakemon.rulebook.image.build import build
from brakemon.rulebook.model import Haulage, Rulebook, SourceSection
from brakemon.rulebook.proof.diff import diff
from brakemon.rulebook.proof.naive.haulage import haulage_kmh
from brakemon.rulebook.proof.naive.speed import NaiveTrain, candidates, naive_speed
from brakemon.rulebook.proof.naive.vehicle import naive_vehicle
from brakemon.rulebook.proof.verify_track import track_answers

_HALF_AXLES_TRIED = 44


@dataclass
class Proof:
    answers: int = 0
    faults: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def _trains(
    source: Rulebook, section: SourceSection, by_axles: bool, mode: str
) -> Iterator[NaiveTrain]:
    """Both sides of every band edge, at every percentage up to one past the row's last cell."""
    rows = candidates(source, section, mode)
    edges = {int(edge) + step for edge, _ in rows if edge != math.inf for step in (0, 1)}
    highest = max((cell for _, row in rows if row for _, cell in row.cells), default=0)
    if section.rise_tenths and source.rules["uphill_kmh"]:
        highest = max([highest, *(cell for _, row in source.profile_rows for _, cell in row.cells)])
    for length_dm in sorted({1} | edges):
        length_m = Fraction(length_dm, 10)
        if by_axles:
            for half_axles in range(1, _HALF_AXLES_TRIED + 1):
                for braked in range(half_axles // 2 + 2):
                    yield NaiveTrain(
                        mode, length_m, None, Fraction(half_axles, 2), Fraction(braked, 2)
                    )
        else:
            for percent in (*range(highest + 2), TOTALS["percent"][2]):
                yield NaiveTrain(mode, length_m, percent)


def _firmware_speed(image: Image, section: Section, naive: NaiveTrain) -> int | str:
    train = Train(findings_per_code=0)
    train.mode, train.percent = naive.mode, naive.percent
    train.length_dm = int((naive.length_m or 0) * 10)
    if naive.axles is not None:
        train.axles = Axles(int(naive.axles * 2), int((naive.braked_axles or 0) * 2))
    decision = decide(image, train, whole_section(section))
    answer: int | str = decision.allowed_kmh or decision.reason
    return answer


def _paired_sections(
    image: Image, source: Rulebook
) -> Iterator[tuple[SourceSection, list[Section]]]:
    for section in source.sections.values():
        found = image.sections_between(section.origin, section.destination)
        yield section, [each for each in found if each.line == section.line]
    for row in image.gradient_rows():
        gradient = int(row.destination) if row.destination.isdigit() else None
        yield SourceSection("", row.origin, row.destination, 0, "", gradient, row.origin), [row]


def _compare_speeds(image: Image, source: Rulebook, proof: Proof) -> None:
    for section, found in _paired_sections(image, source):
        name = f"{section.origin} - {section.destination}"
        if len(found) != 1:
            proof.faults.append(f"{name}: the image has it {len(found)} times")
            continue
        for mode in MODES:
            for train in _trains(source, section, counts_axles(image, mode), mode):
                proof.answers += 1
                ours, naive = (
                    _firmware_speed(image, found[0], train),
                    naive_speed(source, section, train),
                )
                if ours != naive:
                    case = f"{mode}, {float(train.length_m or 0)} m, {train.percent} %"
                    proof.faults.append(
                        f"{name}, {case}: the image gives {ours}, the source {naive}"
                    )
                    break


def _compare_classes(image: Image, source: Rulebook, proof: Proof) -> None:
    catalogue = Catalogue(image)
    for series in source.classes.values():
        numbers = [None, "1", *(str(end) for each in series for end in each.numbers or ())]
        cut_outs = [None, *(part.name for part in source.parts.get(fold(series[0].name), []))]
        for brake, number, cut_out in product(BRAKES, numbers, cut_outs):
            vehicle = Vehicle()
            vehicle.litra, vehicle.brake, vehicle.number, vehicle.cut_out = (
                series[0].name,
                brake,
                number,
                cut_out,
            )
            vehicle.load_kg = 0
            try:
                ours = Figures(catalogue, vehicle)
            except Refusal:
                continue
            proof.answers += 1
            naive = naive_vehicle(source, vehicle)
            tenths = (naive.weight_t, naive.length_m or 0, naive.brake_t, naive.p_brake_t)
            expected = (*(value * 10 for value in tenths), naive.max_kmh)
            listed = {name: getattr(ours.spec, name) for name in naive.listed}
            if (
                ours.weight_dt,
                ours.length_dm or 0,
                ours.brake_dt,
                ours.slow_brake_dt,
                ours.max_kmh,
            ) != expected or listed != naive.listed:
                proof.faults.append(f"class {vehicle.litra} in {brake}: image and source differ")


def _compare_haulage(image: Image, source: Rulebook, proof: Proof) -> None:
    """Each class alone, at each letter and with none, on both sides of each of its loads."""
    for key, rows in source.haulage.rows.items():
        vehicle = Vehicle()
        vehicle.litra, vehicle.brake = source.classes[key][0].name, "off"
        traction = Traction(image)
        try:
            traction.add(Figures(Catalogue(image), vehicle))
        except Refusal:
            continue
        engine = naive_vehicle(source, vehicle)
        loads_dt = {10 * t + step for row in rows for t in row.max_t.values() for step in (0, 1)}
        for letter, load_dt in product((None, *image.letters), sorted(loads_dt)):
            proof.answers += 1
            running, train = ORDINARY._replace(gradient_letter=letter), Train(findings_per_code=0)
            limit_haulage(image, train, traction.groups(), load_dt, running, [])
            load = replace(engine, raw=Vehicle(), working=False, weight_t=Fraction(load_dt, 10))
            ours = 0 if train.broken_rule else train.rule_kmh or math.inf
            if ours != haulage_kmh(source.haulage, [engine, load], running, []):
                case = f"{load_dt / 10} t at letter {letter}"
                proof.faults.append(f"class {vehicle.litra}, {case}: image and source differ")


def _compare_railway(image: Image, source: Rulebook, proof: Proof) -> None:
    """What no speed depends on is read back, and held against the source itself."""
    for section, found in _paired_sections(image, source):
        stated = tuple(getattr(section, name) for name in contents.Place._fields)
        if found and section.from_m is not None and contents.place(image, found[0]) != stated:
            name = f"{section.origin} - {section.destination}"
            proof.faults.append(f"{name}: its gradients or limits differ from the source's")
    if contents.holding(image) != source.holding:
        proof.faults.append("the holding table differs from the source's")
    for name, vehicles in contents.trains(image).items():
        if list(map(vehicle_fields, vehicles)) != list(map(vehicle_fields, source.trains[name])):
            proof.faults.append(f"train {name}: image and source differ")


def _compare_tracks(image: Image, source: Rulebook, proof: Proof) -> None:
    for name, answers in track_answers(image, source):
        proof.answers += len(answers)
        proof.faults += [f"{name}: {fault}" for fault in answers if fault][:1]


def compare(image: Image, source: Rulebook) -> Proof:
    """Holds the firmware's reading of the image against the naive model's of the source."""
    proof = Proof()
    if source.format == image.file.format == 1 and source.haulage.rows:
        source = replace(source, haulage=Haulage())
        proof.warnings.append("a format 1 image cannot hold the haulage limits: build it again")
    _compare_speeds(image, source, proof)
    rebuilt = Image(io.BytesIO(build(source)))
    differences = diff(rebuilt, image).all()
    proof.faults += [f"source -> image: {text}" for text in differences]
    if not differences:
        _compare_classes(image, source, proof)
        _compare_haulage(image, source, proof)
        _compare_railway(image, source, proof)
        _compare_tracks(image, source, proof)
    return proof
