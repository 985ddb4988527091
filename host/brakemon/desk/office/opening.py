"""Opening a rulebook: a railway's own files, a shipped one, or an earlier edition."""

import io

from flask import Blueprint, abort, redirect, render_template, request, send_file, url_for
from werkzeug.exceptions import RequestEntityTooLarge
from werkzeug.wrappers import Response

from brakecore.errors import Refusal
from brakemon.desk.access import MAX_REQUEST_BYTES
from brakemon.desk.office.state import office
from brakemon.desk.state import STARTER
from brakemon.desk.texts import language, t
from brakemon.errors import UserError
from brakemon.jobs import new
from brakemon.jobs.editions import Edition
from brakemon.jobs.rulebooks import shipped_titles
from brakemon.jobs.uploads import Upload
from brakemon.language import LANGUAGES, speaking

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_WORKBOOK_NAMES = {"en": "our-railway.xlsx", "da": "vores-bane.xlsx", "de": "unsere-bahn.xlsx"}


def uploaded() -> Edition:
    """The request's files, kept as an edition."""
    try:
        files = request.files.getlist("files")
    except RequestEntityTooLarge as error:
        limit = MAX_REQUEST_BYTES // 2**20
        raise UserError(t("Together, the files may be {} MiB at most.", limit)) from error
    uploads = [Upload(each.filename, each.read()) for each in files if each.filename]
    with speaking(language()):
        return office().editions.add(uploads)


def choose(error: str | None = None) -> str:
    return render_template(
        "office/open.html", shipped=shipped_titles(), kept=office().editions.listed(), error=error
    )


def _picked() -> str:
    editions = office().editions
    if "edition" in request.form:
        with speaking(language()):
            return editions.location(editions.numbered(request.form.get("edition", type=int)))
    if "starter" in request.form:
        return STARTER
    if request.form.get("shipped") not in shipped_titles():
        abort(400)
    return request.form["shipped"]


def use() -> Response | tuple[str, int]:
    try:
        has_files = request.mimetype == "multipart/form-data"
        office().use(office().editions.location(uploaded()) if has_files else _picked())
    except (UserError, Refusal) as error:
        return choose(str(error)), 422
    return redirect(url_for(".index"), 303)


def starter(code: str) -> Response:
    if code not in LANGUAGES:
        abort(404)
    data = io.BytesIO(new.starter(code))
    return send_file(data, _XLSX, as_attachment=True, download_name=_WORKBOOK_NAMES[code])


def add_to(pages: Blueprint) -> None:
    pages.get("/open")(choose)
    pages.post("/open")(use)
    pages.get("/starter/<code>")(starter)
