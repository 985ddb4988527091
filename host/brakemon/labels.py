"""Finds room for a drawing's labels. One with no room is left out."""

from typing import NamedTuple

_LETTER = 7.2  # a generous width for one, at the labels' size


class Label(NamedTuple):
    x: float
    y: float
    text: str


def placed(labels: list[Label], width: int, rows: tuple[int, ...] = (0,)) -> list[Label]:
    """Each inside the drawing, in the first row with room. The earlier ones go first."""
    kept: list[Label] = []
    for label in labels:
        half = len(label.text) * _LETTER / 2
        x = round(min(max(label.x, half), width - half), 1)
        for y in (label.y + row for row in rows):
            near = [each for each in kept if abs(each.y - y) < 13]
            if all(abs(each.x - x) > half + len(each.text) * _LETTER / 2 + 4 for each in near):
                kept.append(Label(x, y, label.text))
                break
    return kept
