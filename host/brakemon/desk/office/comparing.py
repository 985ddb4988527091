"""What the rulebook in use changes, against another edition."""

from flask import Blueprint, redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from brakemon.desk.office.opening import uploaded
from brakemon.desk.office.state import office
from brakemon.desk.office.task import Task
from brakemon.desk.state import tables
from brakemon.errors import UserError
from brakemon.jobs import images
from brakemon.jobs.editions import Edition
from brakemon.rulebook.proof.diff import Changes


def changes_from(old: Edition) -> Task[Changes]:
    editions, new = office().editions, tables().reopened()
    return office().report(("diff", old, new.data), lambda: images.diff(editions.tables(old), new))


def compare(error: str | None = None) -> str:
    editions = office().editions
    kept = editions.listed()
    asked = request.args.get("with", type=int)
    old = next((each for each in kept if each.number == asked), editions.before(tables()))
    return render_template(
        "office/compare.html",
        old=old,
        others=[each for each in kept if each.checksum != tables().image.checksum or each == old],
        changes=changes_from(old) if old else None,
        error=error,
    )


def compare_with_upload() -> Response | tuple[str, int]:
    try:
        edition = uploaded()
    except UserError as error:
        return compare(str(error)), 422
    return redirect(f"{url_for('.compare')}?with={edition.number}", 303)


def add_to(pages: Blueprint) -> None:
    pages.get("/compare")(compare)
    pages.post("/compare")(compare_with_upload)
