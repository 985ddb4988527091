"""The language of a request, and the desk's texts in it."""

from flask import g, request

from brakemon.desk.state import railway
from brakemon.language import LANGUAGES, translations

COOKIE = "language"
NAMES = {"en": "English", "da": "Dansk", "de": "Deutsch"}
CATALOGUES = ("phrases", "sheet", "desk_practice", "desk_office", "desk")


def language() -> str:
    if "language" not in g:
        g.language = _wanted()
    found: str = g.language
    return found


def _wanted() -> str:
    """The user's choice, else the railway's, else the browser's."""
    for wanted in (request.cookies.get(COOKIE), railway().tables.image.language):
        if wanted and wanted in LANGUAGES:
            return wanted
    return request.accept_languages.best_match(LANGUAGES) or "en"


def t(english: str, *values: object) -> str:
    """A text in the request's language, with its placeholders filled if values are given."""
    text = translations(language(), *CATALOGUES).get(english, english)
    return text.format(*values) if values else text
