"""The technical officer's pages. They are for the computer that runs the desk alone."""

from flask import Blueprint, render_template

from brakemon.desk import access
from brakemon.desk.office import comparing, opening, phones, review, workshop
from brakemon.desk.office.state import office, set_up
from brakemon.desk.texts import t

pages = Blueprint("office", __name__)
pages.record_once(set_up)
pages.before_request(access.require_local)

for _module in (review, opening, comparing, workshop, phones):
    _module.add_to(pages)


@pages.app_template_filter()
def without_paths(text: str) -> str:
    return office().editions.without_paths(text)


@pages.app_template_test()
def continuation(line: str) -> bool:
    """The jobs indent a line that belongs to the one before it."""
    return line.startswith(" ")


@pages.errorhandler(access.NotLocal)
def _refused(error: access.NotLocal) -> tuple[str, int]:
    text = t("The office is open only on the computer that runs the desk.")
    return render_template("error.html", text=text), 403
