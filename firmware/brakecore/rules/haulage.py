"""What the working traction may haul, and how fast (DSB 2.1, 2.2, 2.6, 2.7.1 and 2.7.3)."""

from collections import namedtuple

from brakecore.image.reader import Image
from brakecore.image.records import HaulageException, HaulageRow
from brakecore.rules.figures import Figures
from brakecore.rules.train import Allowance, Running, Share, Train
from brakecore.text import fold, tenths

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from brakecore.rules.legs import Route

    Pairs = list[tuple["Group", HaulageException | None]]

# Like units of traction. rows is empty where the rulebook has no table for them.
Group = namedtuple("Group", ("name", "units", "rows"))

_ANY_KMH = 1_000


class Traction:
    """Sees the vehicles from the front. Railcars that follow one another make up sets."""

    def __init__(self, image: Image) -> None:
        self._image = image
        self._engines: dict[bytes, Group] = {}
        self._set_rows: list[HaulageRow] = []
        self._set_name = ""
        self._sets: list[int] = []  # the working motors of the strongest few
        self._fitted = self._working = 0  # motors in the set that is being made up

    def add(self, figures: Figures) -> None:
        spec, name = figures.spec, figures.vehicle.litra or ""
        if spec and spec.motors:
            self._set_rows = self._set_rows or self._image.haulage_rows(spec)
            self._set_name = self._set_name or name
            if self._fitted + spec.motors > max([1] + [row.motors for row in self._set_rows]):
                self._end_set()
            self._fitted += spec.motors
            self._working += spec.motors if figures.working else 0
            return
        if self._fitted:
            self._end_set()
        if figures.drives:
            key = fold(name)
            _, units, rows = self._engines.get(key) or (
                name,
                0,
                self._image.haulage_rows(spec) if spec else [],
            )
            self._engines[key] = Group(name or figures.kind, units + 1, rows)

    def _end_set(self) -> None:
        """DSB 2.2: three sets count as two."""
        if self._working:
            strongest_first = sorted(self._sets + [self._working], reverse=True)
            self._sets = strongest_first[: self._image.rules.haulage_max_sets]
        self._fitted = self._working = 0

    def groups(self) -> list[Group]:
        """DSB 2.6.2: a set's row goes by its own working motors."""
        self._end_set()
        sets = [
            Group(
                f"{self._set_name} with {motors} motor(s)",
                1,
                [row for row in self._set_rows if row.motors == motors],
            )
            for motors in self._sets
        ]
        return [self._engines[key] for key in sorted(self._engines)] + sets


def exceptions_on(
    image: Image, legs: "Route", declared: tuple[str, ...]
) -> "Iterator[list[HaulageException]]":
    """Those that hold between each two neighbouring stations. An empty list is given once."""
    plain = not legs
    for leg in legs:
        exceptions = image.haulage_exceptions(leg.section)
        if not exceptions:
            plain = True
            continue
        keys = [fold(station) for station in image.stations(leg.section)]
        for hop in range(keys.index(fold(leg.origin)), keys.index(fold(leg.destination))):
            yield [
                each
                for each in exceptions
                if each.first <= hop < each.last
                and (each.condition is None or each.condition in declared)
            ]
    if plain:
        yield []


def exception_for(group: Group, exceptions: list[HaulageException]) -> HaulageException | None:
    own = [each for each in exceptions if fold(each.name) == fold(group.name)]
    return min(own, key=lambda each: each.max_t) if own else None


def _share(
    group: Group, exception: HaulageException | None, column: int | None, speed_kmh: int
) -> Share:
    """Without a column, each row's best counts."""
    if exception:
        return Share(group.name, group.units, exception.max_t, exception.source_ref, True)
    max_t = 0
    for row in group.rows:
        if (row.max_kmh or _ANY_KMH) >= speed_kmh:
            max_t = max(max_t, max(row.loads_t) if column is None else row.loads_t[column])
    return Share(group.name, group.units, max_t, group.rows[0].source_ref, False)


def _allowance(pairs: "Pairs", column: int | None, percent: int, hauled_dt: int) -> Allowance:
    """At the highest speed that takes the load, or else at the lowest.

    Several units together have percent of their loads (DSB 2.2).
    """
    if sum(group.units for group, _ in pairs) == 1:
        percent = 100
    speeds = {row.max_kmh or _ANY_KMH for group, _ in pairs for row in group.rows}
    for speed_kmh in sorted(speeds | {_ANY_KMH}, reverse=True):
        shares = [_share(group, exception, column, speed_kmh) for group, exception in pairs]
        max_dt = sum(share.units * share.max_t for share in shares) * percent // 10
        if max_dt and hauled_dt <= max_dt:
            break
    return Allowance(max_dt, speed_kmh if hauled_dt and speed_kmh < _ANY_KMH else None, shares)


def _standing(allowance: Allowance, hauled_dt: int) -> tuple[bool, int]:
    """Less is worse."""
    return hauled_dt <= allowance.max_dt, allowance.max_kmh or _ANY_KMH


def _note_letter(
    image: Image,
    train: Train,
    stretches: "list[Pairs]",
    percent: int,
    hauled_dt: int,
    best: Allowance,
) -> None:
    """Names the steepest letter that gives what the best column does.

    It is a warning if half of the letters give less, or more.
    """
    letters, column = image.letters, 0
    for pairs in stretches:
        while column + 1 < len(letters) and _standing(
            _allowance(pairs, column, percent, hauled_dt), hauled_dt
        ) < _standing(best, hauled_dt):
            column += 1
    if column:
        code = "letter_unknown" if 2 * column >= len(letters) else "letter_assumed"
        train.note(code, letters[column : column + 1], 0, best.shares[0].source_ref)


def limit_haulage(
    image: Image,
    train: Train,
    groups: list[Group],
    hauled_dt: int,
    running: Running,
    legs: "Route",
) -> None:
    """The route's hardest stretch binds the train. Without a letter, the best column does.

    Traffic control sets the load of a unit that has no table (DSB 2.1). Alone it is not checked;
    beside others it counts for nothing, unless that permission is declared.
    """
    stretches: list[Pairs] = []
    unrated = False
    for exceptions in exceptions_on(image, legs, running.declared) if groups else ():
        pairs = [(group, exception_for(group, exceptions)) for group in groups]
        rated = [(group, exception) for group, exception in pairs if group.rows or exception]
        if not rated or (rated != pairs and "load_permitted" in running.declared):
            continue
        if rated not in stretches:
            stretches.append(rated)
            unrated = unrated or rated != pairs
    if not stretches:
        return
    letter = running.gradient_letter
    column = image.letters.find(letter) if letter else None
    percent = 100 if running.multiple else 100 - image.rules.haulage_loss_percent
    if unrated:
        train.note("unrated")
    train.allowance = least = min(
        [_allowance(pairs, column, percent, hauled_dt) for pairs in stretches],
        key=lambda each: (_standing(each, hauled_dt), each.max_dt),
    )
    source = least.shares[0].source_ref
    if hauled_dt > least.max_dt:
        train.note("haulage_exceeded", tenths(least.max_dt), 0, source)
        return
    if least.max_kmh and least.max_kmh < (train.vehicle_kmh or _ANY_KMH):
        train.limit_by_rule("haulage_speed", least.max_kmh, source)
    if not letter:
        _note_letter(image, train, stretches, percent, hauled_dt, least)
