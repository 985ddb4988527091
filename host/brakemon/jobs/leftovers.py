"""Finds the made-up figures of brakemon new that an author has left in a railway of their own."""

from brakemon.jobs.rulebooks import open_tables
from brakemon.rulebook.model import Rulebook
from brakemon.starter import SOURCE


def _kilometres(source: Rulebook) -> list[object]:
    return [(each.from_m, each.to_m) for each in source.sections.values()]


def _figures(source: Rulebook) -> dict[str, object]:
    """By the words for where they stand."""
    table: dict[str, list[object]] = {}
    for gradient, row in source.profile_rows:
        table.setdefault(f"the table's {row.mode} rows", []).append((gradient, row.cells))
    places = [ties[0][2:] for line, ties in source.ties.items() if line in source.geometry]
    return {
        **table,
        "the rows of holding": source.holding,
        "the rules": source.rules,
        "the track and its places on line": places,
    }


def leftovers(source: Rulebook) -> list[str]:
    """None while the line is the made-up one too."""
    if not source.profile_rows:
        return []
    made_up = open_tables(str(SOURCE)).source
    if made_up is None or _kilometres(source) == _kilometres(made_up):
        return []
    own = _figures(source)
    return [
        f"warning: {part} have the made-up figures of brakemon new; replace or delete them"
        for part, figures in _figures(made_up).items()
        if own.get(part) == figures
    ]
