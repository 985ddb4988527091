"""The speed page while the unit follows the train."""

from brakecore.motion.ride import Ride
from brakecore.text import tenths
from brakeunit.cab.view import View
from brakeunit.drivers.ssd1306 import WIDTH
from brakeunit.screens.canvas import GLYPH_WIDTH, Canvas
from brakeunit.screens.layout import MARKS_X, footer
from brakeunit.screens.pages import SIDE_X, draw_limit, has_warning, reason_word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.cab.words import Say


def km_text(line_m: int) -> str:
    return ("-" if line_m < -50 else "") + tenths((abs(line_m) + 50) // 100)


def _kilometre(ride: Ride) -> str:
    """Without fixes it is a guess, and is marked as one."""
    text = km_text(ride.course.on_line(ride.at_m)[1])
    return "km" + ("~" if ride.position == "coasting" else " " * (len(text) < 7)) + text


def _invert(canvas: Canvas, page: int, from_x: int, to_x: int) -> None:
    """A pixel lower, or the letters would run into the dark above."""
    picture = canvas.picture
    for at in range(page * WIDTH + from_x, page * WIDTH + to_x):
        picture[at] = ~(picture[at] << 1) & 0xFF


def _next_limit(ride: Ride, say: "Say") -> str:
    if ride.next_m is None:
        return ""
    distance_m = max(0, ride.next_m)
    distance = (
        f"{distance_m // 10 * 10} m" if distance_m < 1_000 else km_text(distance_m - 50) + " km"
    )
    if ride.next_kmh:
        return say("{} km/h in {}").format(ride.next_kmh, distance)
    return say("Stop in {}").format(distance)


def _state(ride: Ride, alert: str, say: "Say") -> str:
    if alert == "warning":
        return " " + say("BRAKE NOW")
    if alert == "overspeed":
        return say("TOO FAST")
    if ride.position == "coasting":
        return say("Coasting: no place")
    if ride.heading == "setting_back":
        return say("SETTING BACK")
    return say("Prepare to brake" if alert == "approach" else "Tracking")


def draw_ride(canvas: Canvas, view: View, beat: int) -> None:
    """The alerts light up ever more: the next limit, the train's speed, and then both and more."""
    ride, alert, say = view.ride, view.alert, canvas.texts.say
    assert ride
    draw_limit(canvas, view, beat)
    if view.allowed_kmh is not None:
        canvas.text(3, reason_word(view, say, beat), SIDE_X)
        canvas.text(
            4, say("Now {}").format("--" if ride.speed_kmh is None else ride.speed_kmh), SIDE_X
        )
        canvas.text(5, _kilometre(ride), SIDE_X)
        if alert in ("overspeed", "warning"):
            _invert(canvas, 4, SIDE_X - 1, WIDTH)
    text = say("Nothing has changed") if view.unchanged else _next_limit(ride, say)
    is_lit = alert in ("approach", "warning") and ride.next_m is not None
    canvas.text(6, text, GLYPH_WIDTH if is_lit else 0)
    footer(canvas, _state(ride, alert, say), beat, has_warning(view))
    if is_lit:
        _invert(canvas, 6, 0, WIDTH)
    if alert == "warning" and beat % 2 == 0:
        _invert(canvas, 7, 0, MARKS_X)
