"""How far an air-braked train runs before it stands.

This is the conversion model of ETCS (SUBSET-026, 3.13 and A.3.7 to A.3.9), without its safety
factors. It judges tables and never gives a speed, so floats will do.
"""

import math

MODES = ("R", "P", "G")
MIN_PERCENT, MAX_PERCENT = 30, 250
MAX_KMH = 200

# Each band's top speed in km/h, and its deceleration as a cubic in the percentage.
_BANDS = (
    (100, (-6.30e-7, 6.10e-5, 4.72e-3, 0.0663)),
    (120, (2.73e-7, -4.54e-6, 5.14e-3, 0.1300)),
    (150, (5.58e-8, -6.76e-6, 5.81e-3, 0.0479)),
    (180, (3.00e-8, -3.85e-6, 5.52e-3, 0.0480)),
    (math.inf, (3.23e-9, 1.66e-6, 5.06e-3, 0.0559)),
)
_GRAVITY = 9.81
_ROTATING_PERCENT = 2  # of the train's mass, on a fall
_KMH_PER_M_S = 3.6


def build_up_s(mode: str, length_m: float) -> float:
    """The time for which the train runs on as if unbraked."""
    hundreds = length_m / 100
    return 12 + 0.05 * hundreds**2 if mode == "G" else 2.30 + 0.17 * max(hundreds, 4) ** 2


def decelerations(percent: int) -> list[tuple[float, float]]:
    """Up to each speed in km/h, the deceleration in m/s² on the level."""
    full_to_kmh = 16.85 * percent**0.428
    return [(full_to_kmh, 0.0075 * percent + 0.076)] + [
        (top_kmh, a3 * percent**3 + a2 * percent**2 + a1 * percent + a0)
        for top_kmh, (a3, a2, a1, a0) in _BANDS
        if top_kmh > full_to_kmh
    ]


def stopping_m(speed_kmh: float, percent: int, fall_per_mille: float, delay_s: float) -> float:
    """Infinite where the fall pulls as hard as the brakes hold."""
    pull = _GRAVITY * fall_per_mille / (1000 + 10 * _ROTATING_PERCENT)
    speed = speed_kmh / _KMH_PER_M_S
    distance_m, slower = speed * delay_s, 0.0
    for top_kmh, deceleration in decelerations(percent):
        if slower >= speed:
            break
        if deceleration <= pull:
            return math.inf
        faster = min(speed, top_kmh / _KMH_PER_M_S)
        distance_m += (faster**2 - slower**2) / (2 * (deceleration - pull))
        slower = faster
    return distance_m
