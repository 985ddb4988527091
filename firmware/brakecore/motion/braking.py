"""How far before a lower limit the driver must be warned.

This is the conversion model of ETCS (SUBSET-026, 3.13 and A.3.7 to A.3.9), with its default
factors. Decelerations are in mm/s², and speeds in cm/s.
"""

from brakecore.rules.train import Train

NEVER_M = 1_000_000  # where the fall pulls as hard as the brakes hold
_MIN_PERCENT, _MAX_PERCENT, _MAX_LENGTH_M = 30, 250, 900
_WARNING_BOARD_M = 800  # Hillerød 1.3.6.1.2
_DRIVER_MS = 2_000
_CURVE_ABOVE_CM_S = 208  # 7.5 km/h
_FACTORS_PERCENT = 63  # 0.7 × 0.9
_TIME_FACTOR_PERCENT = 110

# Up to this speed the brake has its full force: 16.85 × λ^0.428 km/h, for λ = 30, 40, ... 250.
_FULL_TO_CM_S = (
    2006, 2269, 2497, 2699, 2884, 3053, 3211, 3359, 3499, 3632, 3758, 3880,
    3996, 4108, 4216, 4320, 4421, 4519, 4615, 4708, 4798, 4886, 4972,
)  # fmt: skip
# Above it: each band's top speed, and a cubic in λ whose terms are in 1e-11, 1e-11, 1e-9 and 1e-8.
_BANDS = (
    (2_778, -63_000, 6_100_000, 4_720_000, 6_630_000),
    (3_333, 27_300, -454_000, 5_140_000, 13_000_000),
    (4_167, 5_580, -676_000, 5_810_000, 4_790_000),
    (5_000, 3_000, -385_000, 5_520_000, 4_800_000),
    (14_000, 323, 166_000, 5_060_000, 5_590_000),
)


def cm_s(speed_kmh: int) -> int:
    return speed_kmh * 250 // 9


def kmh(speed_cm_s: int) -> int:
    return (speed_cm_s * 9 + 125) // 250


def decelerations(percent: int) -> list[tuple[int, int]]:
    """Up to each speed, on the level and without factors."""
    tens, rest = divmod(percent - _MIN_PERCENT, 10)
    full_to = _FULL_TO_CM_S[tens]
    full_to += (_FULL_TO_CM_S[tens + 1] - full_to) * rest // 10 if rest else 0
    return [(full_to, (75 * percent + 760) // 10)] + [
        (top, ((((a3 * percent + a2) // 100 * percent + a1) // 10 * percent) + a0) // 100_000)
        for top, a3, a2, a1, a0 in _BANDS
        if top > full_to
    ]


def build_up_ms(mode: str, length_m: int, to_a_stand: bool) -> int:
    """Without its factor."""
    if mode == "G":
        return (12_000 + length_m * length_m // 200) * (100 if to_a_stand else 116) // 100
    return (2_300 + 17 * max(length_m, 400) ** 2 // 1_000) * (100 if to_a_stand else 120) // 100


def gradient_mm_s2(tenths: int) -> int:
    """The rotating mass is taken as 15 % uphill and 2 % downhill."""
    return 981 * tenths // (1_150 if tenths > 0 else 1_020)


def slowing_m(bands: list[tuple[int, int]], slower: int, faster: int, gradient: int) -> int:
    distance_cm = 0
    for top, deceleration in bands:
        upper = min(top, faster)
        if upper > slower:
            if deceleration + gradient <= 0:
                return NEVER_M
            distance_cm += (upper * upper - slower * slower) // (deceleration + gradient) * 5
            slower = upper
    return min(NEVER_M, distance_cm // 100 + 1)


class Braking:
    """The model holds for air brakes. Any other train is warned at a fixed distance."""

    def __init__(self, train: Train, braking_distance_m: int) -> None:
        self._fixed_m = braking_distance_m or _WARNING_BOARD_M
        self._mode = train.mode
        self._length_m = ((train.length_dm or _MAX_LENGTH_M * 10) + 9) // 10
        self._bands: list[tuple[int, int]] = []
        percent, is_air = train.percent or 0, train.mode in ("R", "P", "G")
        if is_air and _MIN_PERCENT <= percent <= _MAX_PERCENT and self._length_m <= _MAX_LENGTH_M:
            self._bands = [
                (top, each * _FACTORS_PERCENT // 100) for top, each in decelerations(percent)
            ]

    def warning_m(self, speed_cm_s: int, limit_kmh: int, gradient_tenths: int) -> int:
        if not self._bands:
            return self._fixed_m
        slower = cm_s(limit_kmh) + _CURVE_ABOVE_CM_S if limit_kmh else 0
        curve_m = slowing_m(self._bands, slower, speed_cm_s, gradient_mm_s2(gradient_tenths))
        build_up = build_up_ms(self._mode, self._length_m, not limit_kmh)
        delay_ms = build_up * _TIME_FACTOR_PERCENT // 100 + _DRIVER_MS
        return curve_m + speed_cm_s * delay_ms // 100_000 + 1
