"""The texts as files on a unit's flash, from which brakeunit/cab/texts.py reads them."""

from functools import cache

from brakemon.language import translations
from brakeunit.screens import font

_BANNERS = {"da": font.NO_SPEED_DA, "de": font.NO_SPEED_DE}


def _lines(language: str, *catalogues: str) -> bytes:
    texts = translations(language, *catalogues)
    return ("\n" + "".join(f"{key}|{text}\n" for key, text in texts.items())).encode()


@cache
def unit_files() -> dict[str, bytes]:
    """By name. The English of the screens is in the firmware's code, and needs no file."""
    files = {"codes.en": _lines("en", "findings", "reasons")}
    for language, banner in _BANNERS.items():
        files[f"held.{language}"] = banner + _lines(language, "speed_page")
        files[f"texts.{language}"] = _lines(language, "screens", "phrases")
        files[f"codes.{language}"] = _lines(language, "findings", "reasons", "faults")
    return files
