"""The page for a unit: flash it, test it and read its journal."""

import io

from flask import Blueprint, abort, redirect, render_template, request, send_file, url_for
from werkzeug.wrappers import Response

from brakemon.desk.office.comparing import changes_from
from brakemon.desk.office.state import office
from brakemon.desk.office.visits import ASKING, FLASHING
from brakemon.desk.state import desk, tables
from brakemon.desk.texts import language, t
from brakemon.errors import UserError
from brakemon.jobs import console
from brakemon.language import speaking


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
        error=error,
    )


def visit() -> Response | tuple[str, int]:
    action = request.form.get("action", "")
    if action not in (*ASKING, *FLASHING):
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


def add_to(pages: Blueprint) -> None:
    pages.get("/unit")(unit)
    pages.post("/unit")(visit)
    pages.get("/unit/journal/<int:number>")(journal)
