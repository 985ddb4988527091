"""Reads the [rules] and [haulage] tables of a rulebook.toml."""

from brakecore.image.records import RULE_NAMES, LengthLimit, Rules
from brakecore.text import fold
from brakecore.vocabulary import BRAKES, MODES, ROUNDINGS
from brakemon.rulebook.model import Haulage, Rulebook
from brakemon.rulebook.source.settings import Settings

_DEFAULT_SOURCE = "brakemon's default"
DEFAULT_RULES = {
    "weights": {"rounding": "up-each", "source": _DEFAULT_SOURCE},
    "figures": {"needs_length": True, "needs_speed": True, "source": _DEFAULT_SOURCE},
    "brakes": {"allowed": list(MODES), "source": _DEFAULT_SOURCE},
    "lever": {"source": _DEFAULT_SOURCE},
}
_FLAGS = (
    "needs_length",
    "needs_speed",
    "diner_brakes_tare",
    "brakes_tare",
    "in_p",
    "without_passengers",
    "figures",
    "painted_g",
    "dead_by_tare",
    "without_table",
    "with_train_brake",
    "added",
)
_OPTIONAL = (
    "cargo_",
    "foreign_",
    "r_train_above_kmh",
    "unmarked_loaded_extra_t",
    "prescribed_painted_g",
    "prescribed_dead_by_tare",
    "shunting_without_table",
    "direct_",
)
_RANGES = {"uphill_kmh": (1, 360), "last_vehicle_max_kmh": (0, 360), "g_in_p_percent": (0, 100)}


def _figure(rule: Settings, key: str) -> int:
    if key == "rounding":
        return ROUNDINGS.index(rule.word(key, ROUNDINGS))
    if key == "allowed":
        brakes = set(rule.texts(key))
        if not brakes <= set(BRAKES):
            rule.error(key, f"may hold {', '.join(BRAKES)}")
        return sum(1 << index for index, brake in enumerate(BRAKES) if brake in brakes)
    if key in _FLAGS:
        return int(rule.flag(key))
    if key == "max_percent":
        return rule.whole(key, 0, 100)
    return rule.whole(key)


def _length_limits(rule: Settings) -> list[LengthLimit]:
    limits = []
    for entry in rule.tables("limits"):
        entry.require("mode", "max_m")
        max_dm = entry.whole("max_m") * 10
        limits.append(
            LengthLimit(entry.word("mode", MODES), max_dm, entry.whole("max_kmh") or None)
        )
        entry.refuse_the_rest()
    if len({(limit.mode, limit.max_dm) for limit in limits}) < len(limits):
        rule.error("limits", "duplicate: two limits have the same mode and length")
    return sorted(limits, key=lambda limit: limit.max_dm)


def read_rules(rules: Settings, rulebook: Rulebook) -> None:
    for name in RULE_NAMES:
        rule = rules.table(name)
        present = name in rules.values
        if present:
            rule.require("source")
        rulebook.rule_sources[name] = rule.text("source")
        for field in Rules._fields:
            if field.startswith(name + "_"):
                key = field.removeprefix(name + "_")
                if key == "applies":  # for a rule in which 0 is a figure
                    rulebook.rules[field] = int(present)
                    continue
                if present and not field.startswith(_OPTIONAL):
                    rule.require(key)
                rulebook.rules[field] = (
                    rule.whole(key, *_RANGES[field]) if field in _RANGES else _figure(rule, key)
                )
        if name == "length":
            rulebook.length_limits = _length_limits(rule)
        rule.refuse_the_rest()
    rules.refuse_the_rest()
    figures = rulebook.rules
    direct = 1 << BRAKES.index("direct")
    if figures["direct_with_train_brake"]:
        figures["brakes_allowed"] |= direct
    elif figures["brakes_allowed"] & direct and not figures["direct_max_kmh"]:
        rules.error("direct", "is missing, though the direct brake is allowed")
    by_length = rulebook.length_limits or figures["traction_in_g_above_m"]
    if by_length and not figures["figures_needs_length"]:
        rules.error("figures.needs_length", "must be true, since a rule depends on length")


def as_of_format_1(rules: dict[str, object]) -> dict[str, object]:
    """A shipped rulebook's rules for a format 1 folder to inherit: later ones would change it."""
    earlier = {name: rule for name, rule in rules.items() if name != "prescribed"}
    if isinstance(shunting := earlier.get("shunting"), dict):
        earlier["shunting"] = {key: shunting[key] for key in shunting if key != "without_table"}
    return earlier


def read_haulage_settings(settings: Settings, haulage: Haulage) -> None:
    settings.text("source")
    haulage.unconnected_loss_percent = settings.whole("unconnected_loss_percent", 0, 99)
    sets = settings.table("sets")
    if sets.values:
        sets.require("class", "motors", "max_counted")
    haulage.set_class = sets.text("class")
    haulage.max_sets = sets.whole("max_counted")
    motors = sets.table("motors")
    haulage.set_motors = {fold(name): motors.whole(name) for name in motors.values}
    sets.refuse_the_rest()
    settings.refuse_the_rest()
