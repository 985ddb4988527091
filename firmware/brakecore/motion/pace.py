"""The velocity that the places alone give, in cm/s along the route, and how far it may be out."""

FIRST_NOISE_DM = 30
KEPT = 20
SLACK_CM_S = 85  # what the train may have gained unseen, with no noise at all
WANDER_DM = 22  # so much of the noise may be an error that wanders, and averages out slowly
_SETTLED = 5  # steps, before which the noise is not known
_LONGEST = 9  # steps in an average
_SLOW_MS = 1_500  # longer steps are averaged over fewer
_ROOTS = (10, 14, 17, 20, 22, 24, 26, 28, 30)  # of 1 to 9, in tenths


class Pace:
    """It takes steps of about a second, or more."""

    def __init__(self, noise_dm: int) -> None:
        self._noise = noise_dm * 16  # the mean scatter from step to step, in sixteenths
        self._change = 0
        self.steps: list[tuple[int, int]] = []  # ms, and dm moved
        self.velocity = self.last_velocity = 0
        self.velocities: tuple[int, int] | None = None  # the least and most that it can be

    def noise_dm(self) -> int:
        return self._noise // 16

    def add(self, ms: int, moved_dm: int) -> int:
        """Gives the number of steps that it has averaged."""
        steps, velocity = self.steps, moved_dm * 10_000 // ms
        change = velocity - self.last_velocity
        # What no train can do is a leap of the fixes, and says nothing of the speed.
        surprise = min(abs(change), abs(velocity - self.velocity))
        if len(steps) >= _SETTLED and surprise > 100 + ms // 5 + 50 * self.noise_dm():
            moved_dm = self.velocity * ms // 10_000
        if steps:
            self._scatter(change)
        self.last_velocity = velocity
        steps.append((ms, moved_dm))
        del steps[:-KEPT]
        count = self._count(ms)
        self._estimate(count, ms)
        return count

    def _scatter(self, change: int) -> None:
        """A steady gain is no noise. More noise is learnt twice as fast as less."""
        more = min(abs(change), abs(change - self._change)) * 16 // 10 - self._noise
        self._noise += more // min(8 if more > 0 else 16, len(self.steps) + 1)
        self._change = change

    def _count(self, ms: int) -> int:
        """The more noise, the longer the average, unless its last half shows a change of speed."""
        steps, noise_dm = self.steps, self.noise_dm()
        count = min(_LONGEST, (17 + noise_dm) // 9)
        count = min(len(steps), max(1, count * 2 // 3) if ms > _SLOW_MS else count)
        half = count // 2
        if half < 2:
            return count
        change = abs(_fit(steps[-half:]) - _fit(steps[-count:]))
        return half + 1 if change > 30 + 25 * noise_dm // half else count

    def _estimate(self, count: int, ms: int) -> None:
        """What an average lags by is made up for by the trend."""
        noise_dm, earlier = self.noise_dm(), self.steps[-2 * count : -count]
        mean, trend = _fit(self.steps[-count:]), 0
        slack = SLACK_CM_S + 140 * min(noise_dm, WANDER_DM) // _ROOTS[count - 1]
        slack += 10 * noise_dm // count
        if 2 * len(earlier) >= count:
            trend = (mean - _fit(earlier)) * count // (count + len(earlier))
        else:
            slack += count * ms // 70
        self.velocity = mean + trend // 3
        self.velocities = (mean + min(0, trend) - slack, mean + max(0, trend) + slack)


def _fit(steps: list[tuple[int, int]]) -> int:
    """The straight line that fits the places best: the middle steps weigh most."""
    ms = dm = 0
    for index, step in enumerate(steps):
        weight = (index + 1) * (len(steps) - index)
        ms, dm = ms + weight * step[0], dm + weight * step[1]
    return dm * 100 // (ms // 100)
