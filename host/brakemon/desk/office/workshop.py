"""The page for a unit: flash it, test it, and read its journal and trips."""

import io

from flask import Blueprint, abort, redirect, render_template, request, send_file, url_for
from werkzeug.wrappers import Response

from brakemon.desk.office.comparing import changes_from
from brakemon.desk.office.state import office
from brakemon.desk.office.visits import ASKING, FLASHING, READING
from brakemon.desk.state import desk, tables
from brakemon.desk.texts import language, t
from brakemon.errors import UserError
from brakemon.jobs import console, trips
from brakemon.language import speaking
from brakemon.trips.page import STYLE, trips_part
from brakemon.trips.records import Recorded

_TYPES = {"html": "text/html", "gpx": "application/gpx+xml", "csv": "text/csv"}


def _plots(found: Recorded) -> tuple[list[str], str]:
    """The notes, and the markup with the newest trip first."""
    with speaking(language()):
        return trips.notes(found), trips_part(found.trips[::-1], language())


def unit(error: str | None = None) -> str:
    visits = office().visits.newest_first()
    before = office().editions.before(tables())
    if before and before.name != tables().image.name:
        before = None
    last = next((each.unit.name for each in visits.values()), None)
    with speaking(language()):
        units = desk().units.listed()
    return render_template(
        "office/unit.html",
        units=units,
        chosen=request.form.get("unit", last),
        visits=visits,
        changes=changes_from(before) if before else None,
        console=console,
        plots=_plots,
        error=error,
    )


def visit() -> Response | tuple[str, int]:
    action = request.form.get("action", "")
    if action not in (*ASKING, *READING, *FLASHING):
        abort(400)
    if action == "flash" and request.form.get("checksum") != tables().image.checksum:
        return unit(t("Another rulebook has been opened since. Look at it before you flash.")), 409
    try:
        with speaking(language()):
            office().visits.begin(request.form.get("unit", ""), action, tables().reopened())
    except UserError as error:
        return unit(str(error)), 409
    return redirect(url_for(".unit", _anchor="visits"), 303)


def journal(number: int) -> Response:
    found = office().visits.newest_first().get(number)
    if not found or found.action != "journal" or not found.task.result:
        abort(404)
    name = f"journal-{found.task.started:%Y-%m-%d-%H%M}.txt"
    text = io.BytesIO(console.as_file(found.lines))
    return send_file(text, "text/plain", as_attachment=True, download_name=name)


def trips_file(number: int, kind: str) -> Response:
    found = office().visits.newest_first().get(number)
    if not found or found.recorded is None or kind not in _TYPES:
        abort(404)
    name = f"trips-{found.task.started:%Y-%m-%d-%H%M}.{kind}"
    data = io.BytesIO(trips.as_file(found.recorded, kind, language()))
    return send_file(data, _TYPES[kind], as_attachment=True, download_name=name)


def trips_style() -> Response:
    return send_file(STYLE, "text/css")


def add_to(pages: Blueprint) -> None:
    pages.get("/unit")(unit)
    pages.post("/unit")(visit)
    pages.get("/unit/journal/<int:number>")(journal)
    pages.get("/unit/trips/<int:number>.<kind>")(trips_file)
    pages.get("/unit/trips.css")(trips_style)
