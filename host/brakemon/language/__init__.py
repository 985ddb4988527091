"""English, Danish and German: the translations, and the language that a sheet is being made in.

The .txt files here have a text a line, in the three languages. It is found by its English, or by
the code that stands before it.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

LANGUAGES = ("en", "da", "de")
_SAID = ("trips", "desk_office", "phrases", "sheet")

_spoken = ContextVar("language", default="en")


@cache
def rows(catalogue: str) -> list[list[str]]:
    lines = Path(__file__).with_name(f"{catalogue}.txt").read_text(encoding="utf-8").splitlines()
    return [line.split(" | ") for line in lines if line and not line.startswith("#")]


@cache
def translations(language: str, *catalogues: str) -> dict[str, str]:
    column = LANGUAGES.index(language) - len(LANGUAGES)
    return {row[0]: row[column] for catalogue in catalogues for row in rows(catalogue)}


@contextmanager
def speaking(language: str | None) -> Iterator[None]:
    """It holds for this thread alone. No language means English."""
    token = _spoken.set(language or "en")
    try:
        yield
    finally:
        _spoken.reset(token)


def say(english: str, *values: object) -> str:
    """A text in the language now spoken, with its placeholders filled if values are given."""
    language = _spoken.get()
    known = {} if language == "en" else translations(language, *_SAID)
    text = known.get(english, english)
    return text.format(*values) if values else text


class _Spoken:
    """What brakecore words findings and reasons with."""

    def say(self, english: str) -> str:
        return say(english)

    def of_code(self, code: str) -> str:
        return translations(_spoken.get(), "findings", "reasons").get(code, code)


SPOKEN = _Spoken()
