"""Puts the desk's pages together."""

import mimetypes

from flask import Flask, redirect, render_template, request, url_for
from werkzeug.exceptions import HTTPException
from werkzeug.wrappers import Response

from brakecore.errors import Refusal
from brakemon.desk import access, guard, office, practice, texts
from brakemon.desk.state import Desk, desk, tables
from brakemon.errors import UserError

_YEAR_S = 365 * 24 * 3600
# Python asks the Windows registry, where these are often wrong, and browsers then refuse the files.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def _choose_language() -> Response:
    back = request.form.get("back", "")
    pages = {"practice": "practice.index", "office": "office.index"}
    response = redirect(url_for(pages.get(back, "guard.index")), 303)
    if (chosen := request.form.get("language", "")) in texts.NAMES:
        response.set_cookie(texts.COOKIE, chosen, _YEAR_S, httponly=True, samesite="Lax")
    return response


def _error_page(error: Exception) -> tuple[str, int]:
    if isinstance(error, HTTPException):
        text = texts.t("There is no such page.") if error.code == 404 else error.description
        return render_template("error.html", text=text), error.code or 500
    return render_template("error.html", text=str(error)), 400


def create_app(state: Desk) -> Flask:
    for suffix, media_type in _TYPES.items():
        mimetypes.add_type(media_type, suffix)
    app = Flask(__name__)
    app.extensions["desk"] = state
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(
        t=texts.t, language=texts.language, languages=texts.NAMES, desk=desk, tables=tables
    )
    access.install(app, state.lan)
    app.add_url_rule("/language", "language", _choose_language, methods=["POST"])
    app.register_blueprint(guard.pages)
    app.register_blueprint(practice.pages, url_prefix="/practice")
    app.register_blueprint(office.pages, url_prefix="/office")
    for kind in (404, UserError, Refusal):
        app.register_error_handler(kind, _error_page)
    return app
