"""The benchmark's rulebooks, baseline and trains."""

import json
from dataclasses import replace

from brakecore.image.reader import Image
from brakecore.rules.train import ORDINARY
from brakecore.rules.vehicle import Vehicle
from brakemon.consist.rows import check_digit
from brakemon.link.sender import Contents, train_contents
from brakemon.rulebook.image import contents
from brakemon.rulebook.model import Rulebook
from brakemon.sheet.routes import Network


def enlarged(source: Rulebook, times: int) -> Rulebook:
    """The network again and again under other names, each time with other figures."""
    larger = replace(source, sections=dict(source.sections), rows=dict(source.rows))
    for offset in range(1, times):
        for key, section in source.sections.items():
            renamed = replace(
                section,
                origin=f"{section.origin} {offset}",
                destination=f"{section.destination} {offset}",
            )
            larger.sections[renamed.key] = renamed
            larger.rows[renamed.key] = [
                replace(row, cells=tuple((kmh, cell + offset) for kmh, cell in row.cells))
                for row in source.rows[key]
            ]
    return larger


def compact_json(image: Image) -> bytes:
    """The image's contents with no spaces, no figures that are not given, and no speed columns:
    DSB's rise in steps of 5 km/h.
    """

    def given(fields: dict[str, object]) -> dict[str, object]:
        return {name: value for name, value in fields.items() if value not in (None, "", [], False)}

    sections = {
        f"{each.section.origin}|{each.section.destination}": given(
            {
                "line": each.section.line,
                "line_kmh": each.section.line_kmh,
                "inside": list(each.stations[1:-1]),
                "remark": each.remark,
                "rows": [
                    given(
                        {
                            "mode": row.mode,
                            "max_length_dm": row.max_length_dm,
                            "provenance": row.provenance,
                            "source": row.source,
                            "first_kmh": row.cells[0][0] if row.cells else None,
                            "cells": [cell for _, cell in row.cells],
                        }
                    )
                    for row in each.rows
                ],
            }
        )
        for each in contents.sections(image)
    }
    whole = {
        "name": image.name,
        "edition": image.edition,
        "rules": contents.rules(image),
        "classes": {name: given(fields) for name, fields in contents.classes(image).items()},
        "sections": sections,
    }
    return json.dumps(whole, ensure_ascii=False, separators=(",", ":")).encode()


def goods_wagons(count: int) -> list[Vehicle]:
    """No two alike, each with every figure, and short enough for 200 to fit the tables."""
    wagons = []
    for index in range(count):
        wagon = Vehicle()
        digits = f"21861230{index:03}"
        wagon.number, wagon.brake, wagon.lever = digits + str(check_digit(digits)), "P", "loaded"
        wagon.length_mm, wagon.axles, wagon.max_kmh = 4_000 + index, 2, 100
        wagon.tare_kg, wagon.load_kg = 12_000 + 7 * index, 20_000 + 13 * index
        wagon.brake_kg, wagon.brake_loaded_kg, wagon.changeover_kg = 13_000, 24_000, 22_000
        wagons.append(wagon)
    return wagons


def numbered_coaches(count: int) -> list[Vehicle]:
    """Short frames that all differ, which leave the least time on the wire."""
    vehicles = [Vehicle() for _ in range(count)]
    for number, coach in enumerate(vehicles, 700):
        coach.litra, coach.brake, coach.number = "Bn", "P", str(number)
    return vehicles


def to_gedser(image: Image, vehicles: list[Vehicle]) -> Contents:
    legs = Network(image).route("København H", "Gedser").legs
    return train_contents(image.name, vehicles, legs, ORDINARY)
