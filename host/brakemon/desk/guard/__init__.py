"""The guard's pages: prepare a train, print its sheet and send it.

Each request that acts names the revision that its page showed, and is refused if that is past.
"""

import io
from dataclasses import replace
from datetime import datetime

from flask import Blueprint, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup
from werkzeug.utils import secure_filename

from brakecore.errors import Refusal
from brakemon.desk.access import with_own_styles
from brakemon.desk.guard import store, wording
from brakemon.desk.guard.actions import WAYS_BACK, edited
from brakemon.desk.guard.page import page
from brakemon.desk.state import desk, tables
from brakemon.desk.texts import language, t
from brakemon.errors import UserError
from brakemon.jobs.drafts import review
from brakemon.jobs.drafts.model import Draft
from brakemon.language import speaking
from brakemon.link.sender import Sender
from brakemon.sheet.page import sheet_page

pages = Blueprint("guard", __name__)
pages.after_request(store.remember_browser)


class _Stale(UserError):
    pass


def _check_revision(kept: store.Kept) -> None:
    if request.values.get("revision") != store.revision(kept.draft):
        raise _Stale(t("The train or the rulebook has changed. Check the train, and try again."))


def _answer(kept: store.Kept) -> ResponseReturnValue:
    """The script gets the very train that it made, and not one that another tab made since."""
    if request.headers.get("X-Desk") == "script":
        return page(kept)
    return redirect(url_for(".index"), 303)


@pages.errorhandler(UserError)
@pages.errorhandler(Refusal)
def _refused(error: Exception) -> ResponseReturnValue:
    return page(store.load(), str(error)), 409 if isinstance(error, _Stale) else 400


@pages.get("/")
def index() -> str:
    return page(store.load())


@pages.get("/revision")
def revision() -> ResponseReturnValue:
    units = [unit.name for unit in desk().units.listed()]
    return {"revision": store.revision(store.load().draft), "units": "|".join(units)}


@pages.post("/")
def change() -> ResponseReturnValue:
    action = request.form.get("action", "")
    with store.held() as kept, speaking(language()):
        _check_revision(kept)
        if action == "undo":
            kept = kept.undone()
        elif action in ("open", "close"):
            kept = replace(kept, opened=request.form.get("key", "")[:8] if action == "open" else "")
        else:
            kept = kept.changed(edited(tables().image, kept.draft, action))
        if action in WAYS_BACK:
            kept = replace(kept, ran_round=store.fingerprint(kept.draft))
        if action == "set":
            kept = kept.with_written(
                request.form["key"], wording.FIELDS.keys() & request.form.keys()
            )
        store.keep(kept)
    return _answer(kept)


def _current() -> Draft:
    kept = store.load()
    _check_revision(kept)
    return kept.draft


@pages.get("/sheet")
def sheet() -> ResponseReturnValue:
    draft = _current()
    report = review.review(tables(), draft, language()).report
    if report is None:
        raise UserError(t("There is no sheet until the faults are put right."))
    verdict = ""
    if report["may_run"] and not report["sections"]:
        verdict = t("No rule forbids the train. Its speed depends on the route.")
    toolbar = Markup(render_template("guard/toolbar.html", revision=store.revision(draft)))
    return with_own_styles(sheet_page(wording.plain_report(report), draft.files, verdict, toolbar))


@pages.get("/train.xlsx")
def save() -> ResponseReturnValue:
    draft = _current()
    with speaking(language()):
        data = review.saved(tables().image, draft)
    name = secure_filename(f"train {draft.options.number}")
    return send_file(io.BytesIO(data), as_attachment=True, download_name=f"{name}.xlsx")


def _deliver(draft: Draft, name: str) -> store.Delivery:
    label = next((unit.label for unit in desk().units.listed() if unit.name == name), "")
    tried = store.Delivery(
        store.fingerprint(draft), name, label, f"{datetime.now():%Y-%m-%d %H:%M}"
    )
    try:
        with desk().units.open(name) as port:
            report, shown = review.send(tables(), draft, Sender(port, label), language())
    except (UserError, Refusal) as error:
        if not label:  # it is not on the list, so there is no unit to note this of
            raise
        return replace(tried, error=str(error))
    section = report["sections"][shown.section - 1]
    withheld = [each["text"] for each in report["findings"] if each["code"] == "unit_withholds"]
    reason = withheld[0] if withheld else section["text"]
    return replace(tried, allowed_kmh=shown.allowed_kmh, section=section["name"], reason=reason)


@pages.post("/send")
def send() -> ResponseReturnValue:
    with speaking(language()):
        delivery = _deliver(_current(), request.form.get("unit", ""))
    with store.held() as kept:
        kept = replace(kept, delivery=delivery)
        store.keep(kept)
    return _answer(kept)
