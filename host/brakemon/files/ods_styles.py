"""The styles of an OpenDocument spreadsheet that hide something or strike it through."""

import re
from xml.etree.ElementTree import Element

from brakemon.files.sheets import MIN_VISIBLE_PT, Doubt

_POINTS = {"pt": 1, "pc": 12, "in": 72, "cm": 28.35, "mm": 2.835, "px": 0.75}
_LINES = ("text-line-through-style", "text-line-through-type", "diagonal-bl-tr", "diagonal-tl-br")


def local(name: str) -> str:
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    """Without namespaces. Where LibreOffice adds its own of the same name, the standard's holds."""
    ordered = sorted(element.items(), key=lambda item: "urn:oasis" in item[0])
    return {local(name): value for name, value in ordered}


def _is_tiny(size: str) -> bool:
    match = re.fullmatch(r"([0-9.]+)([a-z]*)", size)
    return bool(match and float(match[1]) * _POINTS.get(match[2], 1) < MIN_VISIBLE_PT)


class Styles:
    def __init__(self) -> None:
        self._properties: dict[tuple[str, str], dict[str, str]] = {}  # by family and name
        self._conditional: dict[tuple[str, str], list[str]] = {}
        self._doubts: dict[tuple[str, str], Doubt | None] = {}

    def add(self, style: Element) -> None:
        own = attributes(style)
        properties = dict(own)
        applied = []
        for child in style:
            if local(child.tag) == "map":
                applied.append(attributes(child).get("apply-style-name", ""))
            else:
                properties |= attributes(child)
        for name in filter(None, (own.get("name"), own.get("display-name"))):
            self._properties[own.get("family", ""), name] = properties
            self._conditional[own.get("family", ""), name] = applied

    def _inherited(self, family: str, name: str) -> dict[str, str]:
        found: dict[str, str] = {}
        seen = set()
        while (family, name) in self._properties and name not in seen:
            seen.add(name)
            own = self._properties[family, name]
            found = own | found
            name = own.get("parent-style-name", "")
        return found

    def _strikes(self, family: str, name: str) -> bool:
        properties = self._inherited(family, name)
        return any(properties.get(line, "none") != "none" for line in _LINES)

    def _look_up(self, family: str, name: str) -> Doubt | None:
        properties = self._inherited(family, name)
        if self._strikes(family, name):
            return Doubt.STRUCK
        if any(self._strikes(family, each) for each in self._conditional.get((family, name), ())):
            return Doubt.STRUCK_BY_RULE
        sizes = (properties.get("row-height", ""), properties.get("column-width", ""))
        if properties.get("display") in ("false", "none") or any(map(_is_tiny, sizes)):
            return Doubt.HIDDEN
        return None

    def doubt(self, family: str, name: str | None) -> Doubt | None:
        style = family, name or ""
        if style not in self._doubts:
            self._doubts[style] = self._look_up(*style)
        return self._doubts[style]
