"""Trips as HTML: a page that needs no other file, or a part of one that links STYLE."""

from collections.abc import Sequence
from pathlib import Path

import jinja2

from brakemon.language import say, speaking
from brakemon.trips import plot
from brakemon.trips.model import Trip, overspeeds, unguided_kmh

STYLE = Path(__file__).with_name("trips.css")


def _render(template: str, trips: Sequence[Trip], language: str | None, **more: object) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(STYLE.parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(say=say, plot=plot, overspeeds=overspeeds, unguided_kmh=unguided_kmh)
    with speaking(language):
        return environment.get_template(template).render(
            trips=trips, language=language or "en", **more
        )


def trips_part(trips: Sequence[Trip], language: str | None = None) -> str:
    return _render("trips.html", trips, language)


def trips_page(
    trips: Sequence[Trip], language: str | None = None, notes: Sequence[str] = ()
) -> str:
    return _render("page.html", trips, language, notes=notes)
