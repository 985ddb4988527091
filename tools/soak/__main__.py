"""python -m tools.soak [ROUNDS [SEED]]: soaks each shipped rulebook and two made-up ones."""

import sys

from brakemon.paths import shipped_rulebooks
from tools.bench import made_up_line
from tools.soak.native import GENERATED, shortcomings, soak
from tools.soak.reading import summary
from tools.soak.stepped import Stopped


def main(rounds: int = 200, seed: int = 1) -> int:
    failed = False
    for rulebook in (*shipped_rulebooks(), made_up_line.NAME, GENERATED):
        try:
            shift = soak(rulebook, seed, rounds)
        except (Stopped, AssertionError) as error:
            found = [f"{type(error).__name__}: {error}"]
        else:
            print(f"{rulebook}: {shift.accepted} trains accepted; {summary(shift.readings)}")
            found = shortcomings(shift.readings)
        for text in found:
            print(f"{rulebook}: FAILED: {text}")
        failed = failed or bool(found)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
