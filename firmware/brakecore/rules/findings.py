"""What the rules have to say about a train. An error means that it may not run.

The texts would take a Pico's heap, so they are in brakemon/language/findings.txt.
"""

from collections import namedtuple

from brakecore.image.reader import Image

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol

    class Words(Protocol):
        """The texts of one language."""

        def say(self, english: str) -> str: ...
        def of_code(self, code: str) -> str: ...


# position counts vehicles from 1 at the front; 0 is the whole train.
Finding = namedtuple("Finding", ("code", "position", "detail", "source_ref"))

SEVERITIES = ("error", "warning", "note")  # the gravest first

# The codes, each between spaces. Any other is an error, so that a forgotten one gives no speed.
_WARNINGS = (
    " lever_wrong override prescribed high_brake no_lever remark no_table no_traction"
    " unbraked_last not_piped pipe_broken no_reverse_speed drive_on nearest_station unrated"
    " letter_unknown work_with_wagons air_not_counted unchecked "
)
_NOTES = (
    " lever_assumed load_in_class_weight p_withheld stand_in_vehicle last_vehicle g_in_p"
    " direct_beside reversed screws_off direct_unmanned stated_max one_driver light_engine"
    " hauled_set direct_brake haulage_speed letter_assumed too_many_p slow_r g_wagons long heavy"
    " snowplough shunting on_sight own_axles "
)
# Code and rule, where it is a rule's source that applies and not the finding's own.
_RULES = (
    " lever_assumed:lever lever_wrong:lever prescribed:prescribed load_in_class_weight:weights"
    " last_vehicle:last_vehicle last_unbraked:last_vehicle g_in_p:g_in_p direct_beside:direct"
    " direct_unmanned:direct direct_brake:direct dead_not_in_p:dead_locomotive too_many_p:r_train"
    " slow_r:r_train not_r:r_train g_share:g_wagons g_wagons:g_wagons"
    " traction_not_in_g:traction_in_g too_long:length long:length overloaded:hauled heavy:heavy"
    " below_minimum:minimum no_brakes:minimum snowplough:snowplough"
    " snowplough_passengers:snowplough dangerous_passengers:dangerous_goods"
    " work_vehicles:work_vehicles work_end_unbraked:work_vehicles work_with_wagons:work_vehicles"
    " needs_approved_wagons:work_vehicles shunting:shunting on_sight:on_sight"
    " air_not_counted:axles own_axles:axles "
)

_severities: dict[str, str] = {}  # searching takes a Pico some milliseconds


def severity(finding: Finding) -> str:
    if finding.code not in _severities:
        word = " " + finding.code + " "
        level = "note" if word in _NOTES else "warning" if word in _WARNINGS else "error"
        _severities[finding.code] = level
    return _severities[finding.code]


def gravest_first(found: list[Finding]) -> list[Finding]:
    return [each for level in SEVERITIES for each in found if severity(each) == level]


def _detail(finding: Finding, words: "Words") -> object:
    """A figure, the rulebook's own remark, or English phrases that are joined by commas or "or"."""
    detail = finding.detail
    if not detail or not isinstance(detail, str) or finding.code == "remark":
        return detail
    if " or " in detail:
        return detail.replace(" or ", " " + words.say("or") + " ")
    return ", ".join([words.say(phrase) for phrase in detail.split(", ")])


def wording(finding: Finding, words: "Words") -> str:
    text = words.of_code(finding.code).format(_detail(finding, words))
    return words.say("vehicle {}: {}").format(finding.position, text) if finding.position else text


def source(image: Image, finding: Finding) -> str:
    at = _RULES.find(" " + finding.code + ":")
    if at < 0:
        return image.file.text(finding.source_ref)
    return image.rule_source(_RULES[at + len(finding.code) + 2 : _RULES.index(" ", at + 1)])
