"""When each sentence of a log was sent. Only times of day count, since dates can be decades out.

A time is believed unless those after it contradict it. A sentence whose time is not believed is
still played, where it stands in the log.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from brakecore.motion.clock import DAY_MS
from brakecore.motion.nmea import Fix, Parser

_PLAIN_GAP_MS = 30 * 60_000  # a longer one needs more proof than one time
_LOOK_AHEAD = 60  # times
_PROOF = 3  # times that agree


class Moment(NamedTuple):
    """What is played at one time, and the sound fix of that time, if it has one."""

    at_ms: int  # from the start of the log's first second
    data: bytes
    fix: Fix | None


@dataclass
class _Burst:
    """Sentences in a row that give one time."""

    time_ms: int
    data: bytearray = field(default_factory=bytearray)
    fix: Fix | None = None


def _hand_out(fixes: list[Fix], bursts: list[_Burst]) -> None:
    """A fix that has waited for its speed in vain comes only with the next burst."""
    for fix in fixes:
        bursts[-1 if fix.time_ms == bursts[-1].time_ms else -2].fix = fix


def _bursts(sentences: list[bytes]) -> list[_Burst]:
    parser, untimed = Parser(), bytearray()
    bursts: list[_Burst] = []
    for sentence in sentences:
        fixes = parser.feed(sentence)
        untimed += sentence
        if parser.time_ms is None:
            continue
        if not bursts or bursts[-1].time_ms != parser.time_ms:
            bursts.append(_Burst(parser.time_ms))
        bursts[-1].data += untimed
        untimed.clear()
        _hand_out(fixes, bursts)
    _hand_out(parser.flush(), bursts)
    return bursts


def _step_ms(before: _Burst, after: _Burst) -> int:
    return (after.time_ms - before.time_ms) % DAY_MS


def _followers(burst: _Burst, later: list[_Burst]) -> list[_Burst]:
    return [each for each in later if 0 < _step_ms(burst, each) <= _PLAIN_GAP_MS]


def _first(bursts: list[_Burst]) -> int:
    """The first time that one of the next two follows."""
    followed = (at for at, each in enumerate(bursts) if _followers(each, bursts[at + 1 : at + 3]))
    return next(followed, 0)


def _is_believed(last: _Burst, burst: _Burst, later: list[_Burst]) -> bool:
    step_ms = _step_ms(last, burst)
    between = [0 < _step_ms(last, each) < min(step_ms, DAY_MS // 2) for each in later]
    if any(between[:1]) or sum(between) >= (1 if step_ms > DAY_MS // 2 else _PROOF):
        return False
    return step_ms <= _PLAIN_GAP_MS or len(_followers(burst, later[:_PROOF])) >= _PROOF - 1


def _is_clock_set(step_ms: int, had_fix: bool, coming: list[_Burst]) -> bool:
    """Until its first fix, a receiver's clock may show anything. Nor does time run backwards."""
    has_fix = any(each.fix for each in coming)
    return step_ms > DAY_MS // 2 or (step_ms > _PLAIN_GAP_MS and not (had_fix and has_fix))


def timeline(sentences: list[bytes]) -> list[Moment]:
    """In the log's order, and never back in time. Empty if it has no times."""
    bursts = _bursts(sentences)
    if not bursts:
        return []
    first = _first(bursts)
    last, had_fix = bursts[first], False
    at_ms = last.time_ms % 1000
    moments = []
    for index, burst in enumerate(bursts):
        later = bursts[index + 1 : index + 1 + _LOOK_AHEAD]
        is_believed = index >= first and _is_believed(last, burst, later)
        if is_believed:
            step_ms = _step_ms(last, burst)
            if _is_clock_set(step_ms, had_fix, [burst, *later]):
                step_ms, had_fix = 1000 - at_ms % 1000 + burst.time_ms % 1000, False
            at_ms, last, had_fix = at_ms + step_ms, burst, had_fix or bool(burst.fix)
        moments.append(Moment(at_ms, bytes(burst.data), burst.fix if is_believed else None))
    return moments
