"""Free text that says what the columns do not: a brake out of use, a speed, dangerous goods.

A speed is applied to the whole train. Anything else is refused unless the rows say it too.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from brakecore.vocabulary import TRACTION
from brakemon.consist.entry import Entry
from brakemon.errors import Problems
from brakemon.files.cells import CONVERSIONS, key
from brakemon.language import say

_MAX_TEXT = 4_000
_MAX_WORD = 60
_NO = r"(?:no|not|none|nil|ingen|intet|ikke|nej|kein\w*|nicht|nein|0)"
_BRAKE = r"\w*(?:brak|brems|distributor|styreventil|steuerventil)\w*"
_OUT_OF_USE = (
    r"\w*(?:isolat|isolier|cut ?out|unbraked|unfitted|through ?pipe|piped|pipe only|afspaerr|udkobl"
    r"|ubremse|ledningsvogn|abgesperrt|ausgeschalt|abgeschalt|ungebremst|leitungswagen)\w*"
)
_FAULT = (
    r"(?:off|out|no|not|non|none|(?:is|are|does|do|wo|ca)nt|without|only|half|bad|u/s|dead|red|fra|ude?|ikke|ej|ingen"
    r"|uden|kun|itu|stykker|aus|ausser|ohne|kein\w*|nicht|nur|g|\w*(?:fault|defe[ck]t|broke|fail"
    r"|damag|inop|disabl|unserv|unus|leak|stuck|drag|weak|poor|reduc|closed|shut|missing|problem"
    r"|remov|isol|fejl|skade|lukke|nedsat|svag|mangl|utaet|frakobl|ubrug|uvirk|stoer|schad|schaed"
    r"|mangel|fehl|kaputt|unbrauch|untaug|undicht|ausfall|ausgefall|vermind|reduz)\w*)"
)
_UNMARKED = r"\bno (?:painted|marked) brake weight|ingen (?:paamalet|paaskrevet) bremsevaegt"
_DANGER = (
    r"(?:dangerous(?: goods)?|danger\w*|hazard\w*(?: goods)?|hazmat|farlig\w*(?: gods)?|faresed\w*"
    r"|fareklasse|gefahr\w*|gefaehrlich\w*|rid|adr|un ?(?:nr|no)?\W{0,2}[0-9]{4}|\w*flammable"
    r"|e(?:x|ks)plosiv\w*|toxic|giftig\w*|radioa[ck]tiv\w*|brandfarlig\w*)"
)
_DEAD = (
    r"(?:dead(?! ?weight| ?man| end)|not under power|doedt?|ikke arbejdende|kalt|abgeruestet"
    r"|(?:engine|motor\w*) (?:\w+ )?(?:off|fail\w*|defe[ck]t\w*|stop\w*|aus)|motors[ck]h?ade\w*)"
)
_GONE = r"(?:cancell?ed|not in (?:the )?train|left behind|udgaar|udgaaet|entfaellt|gestrichen)"
_LONE = r"\W*(?:off|aus|defe[ck]t\w*|fault\w?|out of order|removed|set out|udsat|ausgesetzt)\W*"

_SPEED_WORD = r"(?:\w*(?:speed|hastighed|geschwindigkeit)\w*|v ?max|fart|tempo|sth)"
_SPEED_UNIT = r"(?:km ?/? ?[ht]|km/std|km i timen|kph|mph)\b"
_FIGURES = r"(?<![0-9])([0-9]{1,3})(?:[.,][0-9]+)?(?: ?[-/] ?([0-9]{1,3}))?"
_NOT_A_SPEED = r"(?![0-9.,]*(?:[0-9:%]| ?(?:t|tons?|tonne\w*|kg|m|cm|mm|min|%|pe\w+|pass\w+)\b))"
_SPEEDS = (
    rf"{_FIGURES}[ -]?{_SPEED_UNIT}",
    rf"(?:\b{_SPEED_WORD}(?:\W+(?:limit\w*|restri\w+|max|maks|to|til|auf|is|er))*|\b{_SPEED_UNIT})"
    rf"\W*(?:{_SPEED_UNIT}\W*)?{_FIGURES}{_NOT_A_SPEED}",
    rf"\b(?:max|maks|maximum|maksimalt?|maximal|hoejst|hoechstens)\W*"
    rf"{_FIGURES} ?(?:$|[.,;!)](?!\d))",
)
_SLOWER = (
    rf"{_SPEED_WORD}.*[0-9]|(?:reduc|restri|limit|\blow|nedsat|begraens|reduz|vermind|schraenk)"
    r".*(?:speed|hastighed|fart|geschwindigkeit)|(?:speed|hastighed|fart|geschwindigkeit)"
    r".*(?:reduc|restri|limit|neds|begraens|reduz|begrenz|schraenk)"
    r"|\b(?:slow(?:ly)?|langsomt?|langsam\w*|walking pace|skridtgang|schrittgeschw\w+)\b"
)


def _plain(text: str) -> str:
    """In lower case and plain letters, with its punctuation."""
    text = re.sub(r"['\u2019]", "", text)
    return re.sub(r"[^\W_]+", lambda word: key(word[0][:_MAX_WORD]), text).replace("_", " ")


def _affirmed(subject: str, text: str) -> bool:
    """Whether the text speaks of the subject other than to deny it."""
    denied = rf"\b{_NO} (?:{_BRAKE} )?{subject}\b|\b{subject}(?: {_BRAKE})?\W+{_NO}\W*$"
    return bool(re.search(rf"\b{subject}\b", re.sub(denied, " ", text)))


def _brake_is_in_doubt(text: str) -> bool:
    text = re.sub(_UNMARKED, " ", re.sub(r"\bcut-", "cut ", text))
    if re.search(rf"\b{_OUT_OF_USE}\b", text):
        return _affirmed(_OUT_OF_USE, text)
    faulty = re.search(rf"\b{_FAULT}\b", text)
    return bool(re.fullmatch(_LONE, text) or (faulty and re.search(rf"\b{_BRAKE}", text)))


class _Claim(NamedTuple):
    made: Callable[[str], bool]
    borne_out: Callable[[Entry], bool]
    meaning: str
    remedy: str
    by_any: bool = False  # whether one vehicle bears it out, if the remark names none


_CLAIMS = (
    _Claim(
        _brake_is_in_doubt,
        lambda entry: entry.vehicle.brake == "off" or bool(entry.vehicle.cut_out),
        "a brake is not in full use",
        "write off as that vehicle's brake",
    ),
    _Claim(
        lambda text: _affirmed(_DANGER, text),
        lambda entry: entry.vehicle.dangerous,
        "there are dangerous goods",
        "write yes under dangerous_goods",
        by_any=True,
    ),
    _Claim(
        lambda text: _affirmed(_DEAD, text),
        lambda entry: entry.vehicle.dead or entry.kind not in TRACTION,
        "traction is not working",
        "write no under working",
    ),
    _Claim(
        lambda text: _affirmed(_GONE, text),
        lambda _: False,
        "a vehicle is not in the train",
        "delete its row",
    ),
)


def _speeds(text: str) -> list[int]:
    """In km/h."""
    found = [match for pattern in _SPEEDS for match in re.finditer(pattern, text)]
    factor = CONVERSIONS["kmh"]["mph"] if "mph" in text and "km" not in text else 1
    return [int(int(figure) * factor) for match in found for figure in match.groups() if figure]


def _named(text: str, entries: Sequence[Entry]) -> list[Entry]:
    """The vehicles that a remark names by number or place."""
    figures = set(re.findall(r"[0-9]+", text))
    return [
        entry
        for entry in entries
        if figures & {entry.row.text("number"), entry.row.text("position")}
    ]


def heed(where: str, written: str, about: Sequence[Entry], problems: Problems) -> int | None:
    """Reports what a remark on these vehicles says and their rows do not. Gives its speed."""
    if len(written) > _MAX_TEXT:
        problems.error(where, f"a remark is over the limit of {_MAX_TEXT} characters")
        return None
    text, quoted = _plain(written), f"'{written[:80]}'"
    named = _named(text, about) if len(about) > 1 else []
    for claim in _CLAIMS:
        enough = any if claim.by_any and not named else all
        if claim.made(text) and not enough(map(claim.borne_out, named or about)):
            remedy = f"{claim.remedy}, or else reword or delete the remark"
            problems.error(where, f"{quoted} may mean that {claim.meaning}; {remedy}")
    speed = min(_speeds(text), default=None)
    if speed:
        problems.warn(where, say("{} is taken to hold the train to {} km/h", quoted, speed))
        return speed
    if speed == 0 or re.search(_SLOWER, text):
        problems.error(where, f"{quoted} may limit the speed; write the limit as a figure in km/h")
    return None
