"""Errors that are the user's to mend, as opposed to faults in the program."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from brakecore.errors import Refusal
from brakecore.text import fold

MAX_REPORTED = 100
_LIKELY = 0.75  # one wrong letter in four
_SHORTEST_START = 4


class UserError(Exception):
    """Unusable input or no contact with a unit. The command line exits with 2."""


class Unreadable(UserError):
    """A path that cannot be opened at all, as opposed to a file whose contents are at fault."""


class Problems:
    """Gathers everything that is wrong with some input, to report it together."""

    def __init__(self) -> None:
        self.errors: list[str] = []
        self.warnings: list[str] = []

    def error(self, where: str, text: str) -> None:
        self.errors.append(f"{where}: {text}")

    def warn(self, where: str, text: str) -> None:
        self.warnings.append(f"{where}: {text}")

    def raise_errors(self) -> None:
        errors = list(dict.fromkeys(self.errors))
        if len(errors) > MAX_REPORTED:
            errors[MAX_REPORTED:] = [f"and {len(errors) - MAX_REPORTED} more errors"]
        if errors:
            notes = [f" also: {warning}" for warning in self.warnings[:MAX_REPORTED]]
            raise UserError("\n".join(errors + notes))


@contextmanager
def adding_to_errors(consequence: str) -> Iterator[None]:
    """Says what an error means for something that is left as it was."""
    try:
        yield
    except (UserError, Refusal) as error:
        raise UserError(f"{error}\n {consequence}".rstrip()) from error


def closest(word: str, choices: Iterable[str], cutoff: float = 0.6) -> str | None:
    from difflib import get_close_matches

    by_key = {fold(choice).decode(): choice for choice in choices}
    matches = get_close_matches(fold(word[:80]).decode(), by_key, n=1, cutoff=cutoff)
    return by_key[matches[0]] if matches else None


def suggestion(word: str, choices: Iterable[str]) -> str:
    """Only a choice that is much like the word, or begins with it, and has no equal rival."""
    from difflib import SequenceMatcher

    typed = fold(word[:80])
    by_key = {fold(choice): choice for choice in choices}
    likeness = {known: SequenceMatcher(None, known, typed).ratio() for known in by_key}
    best = max([_LIKELY, *likeness.values()])
    meant = [known for known in by_key if likeness[known] == best]
    meant = [known for known in meant if sorted(known) == sorted(typed)] or meant  # letters swapped
    if not meant and len(typed) >= _SHORTEST_START:
        meant = [known for known in by_key if known.startswith(typed)]
    meant = meant or [known for known in by_key if fold(by_key[known].partition(" ")[0]) == typed]
    return f"; did you mean {by_key[meant[0]]}?" if len(meant) == 1 else ""
