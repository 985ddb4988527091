"""What the rules have to say about a train. An error means that it may not run."""

from collections import namedtuple

from brakecore.image.reader import Image

# position counts vehicles from 1 at the front; 0 is the whole train.
Finding = namedtuple("Finding", ("code", "position", "detail", "source_ref"))

SEVERITIES = ("error", "warning", "note")  # the gravest first

# Code, severity, the rule whose source applies, and text. As a dictionary of tuples this would
# take three times the heap.
_TABLE = """
lever_assumed|note|lever|lever taken to be at {}
lever_wrong|warning|lever|lever must be at {}; the lower figure counts
override|warning||its {} is more favourable than the class's
prescribed|warning|prescribed|its {} is more favourable than the class's, which counts
high_brake|warning||its brake weight is high for its weight; is a lever left out?
no_lever|warning||braked far above its weight: a lever is left out, so its weight counts
load_in_class_weight|note|weights|the class's weight already covers its load
p_withheld|note||P brake weight withheld; counts 0 t outside an R train
remark|warning||{}
stand_in_vehicle|note||vehicle figures stand in from another rulebook
no_table|warning||the tables do not apply behind this vehicle
no_traction|warning||no working traction: the figures are for the rake alone
unbraked_last|warning||the last vehicle has no working automatic brake
not_piped|warning||air and vacuum brakes are mixed: only {} brakes joined to the traction count
pipe_broken|warning||the {} pipe is broken here: the brakes beyond do not count
last_vehicle|note|last_vehicle|at most {} km/h with an unbraked last vehicle
last_unbraked|error|last_vehicle|the last vehicle must have a working brake
g_in_p|note|g_in_p|vehicles in G count with {} % of their brake weight
direct_beside|note|direct|the direct or steam brake counts beside the train's brake
reversed|note||at most {} km/h running backwards
no_reverse_speed|warning||it runs tender first, and the fleet gives no speed for that
stray_tender|error||a tender with no working locomotive must be marked as not working
screws_off|note||a {} train: its screw brakes are not counted
direct_unmanned|note|direct|worked in multiple, only the leading direct brake counts
stated_max|note||the train's own data allows {} km/h at most
one_driver|note||at most {} km/h unless two-drivers is declared
drive_on|warning||hauled with its drive on: by exception and 10 km at most
needs_short_haul|error||its drive is on; take it off, or declare short-haul
light_engine|note||at most {} km/h without wagons, braked in R
hauled_set|note||at most {} km/h behind a locomotive
direct_brake|note|direct|the direct brake counts up to {} km/h
dead_not_in_p|error|dead_locomotive|a dead locomotive must be braked in P
weight_behind|error||at most {} t may follow it
nearest_station|warning||dead before wagons: run only to where they can be set out
needs_nearest_station|error||dead before wagons; set them out, or declare nearest-station
haulage_exceeded|error||the load is over the {} t that the traction may haul
unrated|warning||traction with no haulage table is no help unless load-permitted is declared
haulage_speed|note||at most {} km/h with this load
letter_unknown|warning||the gradient letter is unknown: this holds only at {} or easier
letter_assumed|note||the gradient letter is unknown: this holds at {} or easier
needs_load_permitted|error||over the timetable's {} t; reduce it, or declare load-permitted
too_many_p|note|r_train|a P train: more than 1 in {} vehicles is set to P
slow_r|note|r_train|a P train: it runs at {} km/h or less
not_r|error|r_train|at {} km/h or less it is a P train; work it out in P
g_share|error|g_wagons|more than {} % of the wagons' brake weight is in G
g_wagons|note|g_wagons|at most {} km/h with wagons in G
traction_not_in_g|error|traction_in_g|working traction must be in G above {}
too_long|error|length|a train in this mode may be {} m at most
long|note|length|at most {} km/h at this length
overloaded|error|hauled|the hauled load may be {} t at most
heavy|note|heavy|at most {} km/h at this weight
below_minimum|error|minimum|a train needs at least {} %
no_brakes|error|minimum|every train must be able to brake
snowplough|note|snowplough|a snowplough train: at most {} km/h
snowplough_passengers|error|snowplough|a snowplough train takes no passengers
dangerous_passengers|error|dangerous_goods|no dangerous goods with passengers
work_vehicles|error|work_vehicles|only {} work vehicle may be working
work_end_unbraked|error|work_vehicles|the far end needs an automatic brake
work_with_wagons|warning|work_vehicles|wagons only if it is approved for them
needs_approved_wagons|error|work_vehicles|a work vehicle with wagons; declare approved-wagons
shunting|note|shunting|shunting: at most {} km/h
on_sight|note|on_sight|running on sight: at most {} km/h
air_not_counted|warning|axles|its air brake does not count as braked axles
own_axles|note|axles|the traction's own axles are counted
unchecked|warning||not checked from totals alone: {}
"""


_severities: dict[str, str] = {}  # searching the table takes a Pico some milliseconds


def _row(finding: Finding) -> list[str]:
    start = _TABLE.index("\n" + finding.code + "|") + 1
    return _TABLE[start : _TABLE.index("\n", start)].split("|")


def severity(finding: Finding) -> str:
    if finding.code not in _severities:
        _severities[finding.code] = _row(finding)[1]
    return _severities[finding.code]


def gravest_first(found: list[Finding]) -> list[Finding]:
    return [each for level in SEVERITIES for each in found if severity(each) == level]


def wording(finding: Finding) -> str:
    text = _row(finding)[3].format(finding.detail)
    return f"vehicle {finding.position}: {text}" if finding.position else text


def source(image: Image, finding: Finding) -> str:
    rule = _row(finding)[2]
    return image.rule_source(rule) if rule else image.file.text(finding.source_ref)
