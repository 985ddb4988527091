"""A journey as it is ridden: the speed that holds where the train may be, and when to warn."""

from brakecore.image.reader import Image
from brakecore.link.journey import Journey
from brakecore.motion.alerts import Alerts
from brakecore.motion.braking import Braking, cm_s, kmh
from brakecore.motion.chain import MARGIN_DM
from brakecore.motion.course import Course, Limit
from brakecore.motion.locator import Locator
from brakecore.motion.nmea import Fix
from brakecore.motion.outlook import Outlook
from brakecore.rules.speed import Decision, rank

_UNKNOWN_LENGTH_M = 900
_MOVING_CM_S = 140  # 5 km/h; at a stand, a receiver's speed wanders below it
_DIRECTION_MS = 4_000  # fewer fixes may seem to go either way
# Back from where it last ran forwards: however slowly, and too far.
_SETTING_BACK_M, _AGAINST_ROUTE_M = 50, 300
_HEADINGS = ("", "setting_back", "against_route")


class Ride:
    """Call update after take and tick. Its attributes then hold until the next update."""

    def __init__(self, image: Image, journey: Journey, course: Course) -> None:
        train = journey.train
        self.course = course
        # How fast the train could go unseen: well over the route's highest line speed.
        top_kmh = max(leg.section.line_kmh for leg in journey.legs) * 5 // 4 + 10
        self.locator = Locator(course, cm_s(top_kmh))
        self._outlook = Outlook(course)
        self._alerts = Alerts(Braking(train, image.railway.braking_distance_m))
        self._speeds = (0, 0, 0)
        self._behind_m = ((train.length_dm or _UNKNOWN_LENGTH_M * 10) + 9) // 10
        self._before_m = 0 if train.is_led else self._behind_m
        self._furthest_m: int | None = None
        self.position = "none"
        self.index = -1  # of the section; -1 until the train is found
        self.decision: Decision | None = None  # None while nothing is known of the place
        self.at_m = self.low_m = self.high_m = 0  # from the start of the route
        self.speed_kmh: int | None = None
        self.is_moving = False
        self.heading = ""  # or "setting_back" or "against_route"
        self.next_kmh: int | None = None  # 0 for a section with no speed
        self.next_m: int | None = None
        self.alert = "none"

    def memory(self) -> tuple[int, ...]:
        """Plain figures, from which recall takes up coasting, and knows that it has run back."""
        place = self.locator.memory()
        furthest_m = self.at_m if self._furthest_m is None else self._furthest_m
        return place + (furthest_m, _HEADINGS.index(self.heading)) if place else ()

    def recall(self, memory: tuple[int, ...]) -> None:
        self.locator.recall(memory[:-2])
        self._furthest_m, self.heading = memory[-2], _HEADINGS[memory[-1]]

    def take(self, fix: Fix, age_ms: int) -> None:
        self.locator.take(fix, age_ms)

    def tick(self, elapsed_ms: int) -> None:
        self.locator.tick(elapsed_ms)

    def update(self) -> None:
        locator = self.locator
        interval_dm, chain = locator.interval_dm(), locator.chain
        self.position, self.decision = locator.position(), None
        if interval_dm is None:
            return
        self.low_m, self.high_m = interval_dm[0] // 10, (interval_dm[1] + 9) // 10
        if chain:
            least, best, most = chain.speedometer.speeds()
            self.at_m = (locator.estimate_dm() + 5) // 10
            self.speed_kmh = kmh(best) if locator.has_fix() else None
            self.is_moving = locator.has_fix() and least + best > 2 * _MOVING_CM_S
            speeds = (least, best, most) if chain.speedometer.is_known() else (least,) * 3
            self._speeds = speeds if self.is_moving else (0, 0, 0)
            has_direction = self.is_moving and chain.lasted_ms >= _DIRECTION_MS
            self._follow(chain.velocities if has_direction else (0, 0), best > _MOVING_CM_S)
        front_m = self.high_m + self._before_m
        self._outlook.move(self.low_m - self._behind_m, front_m, bool(self.heading))
        limit = self._outlook.in_force()
        self.decision = limit.decision
        if self.heading == "against_route":
            self.decision = Decision(None, self.heading, None)
        if chain:
            self._look_ahead(limit, front_m, chain.age_ms)

    def _follow(self, velocities: tuple[int, int], may_move: bool) -> None:
        """A train that stands at a station stays on the section that brought it."""
        course = self.course
        if self.index < 0 or not course.section_holds(self.index, self.at_m, MARGIN_DM // 10):
            self.index = course.section_at(self.at_m)
        if self.position != "tracking":
            return
        if self._furthest_m is None or velocities[0] > 0:
            self._furthest_m = self.at_m
        self._furthest_m = max(self._furthest_m, self.at_m - _SETTING_BACK_M)
        back_m = self._furthest_m - self.at_m
        goes_on = self.heading and may_move and velocities[0] <= 0
        is_backing = back_m > _SETTING_BACK_M or velocities[1] < 0 or goes_on
        self.heading = "setting_back" if is_backing else ""
        if back_m > _AGAINST_ROUTE_M:
            self.heading = "against_route"

    def _look_ahead(self, limit: Limit, front_m: int, age_ms: int) -> None:
        allowed_kmh = rank(limit.decision.allowed_kmh)
        ahead = [] if self.heading else self._outlook.ahead(allowed_kmh)
        self.next_kmh, self.next_m = None, None
        if ahead:
            self.next_kmh, self.next_m = ahead[0][1], ahead[0][0] - self.at_m - self._before_m
        limits = [(start_m - front_m, limit_kmh, fall) for start_m, limit_kmh, fall in ahead]
        if self.position == "tracking" and limit.start_m > self.low_m:  # it may still lie ahead
            limits.append((0, allowed_kmh, 0))
        if self.heading == "against_route":
            self._alerts.clear()
        elif self.locator.has_fix():
            self._alerts.judge(self._speeds, allowed_kmh, limits)
        else:
            self._alerts.coast(age_ms, limits)
        self.alert = self._alerts.alert
