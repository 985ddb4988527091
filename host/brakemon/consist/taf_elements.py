"""Reading the elements of a TAF-TSI message, so that none that matters is overlooked."""

from xml.etree.ElementTree import Element

from brakemon.errors import Problems
from brakemon.files.cells import parse_decimal
from brakemon.files.form import topic_of

# The elements whose names speak of brakes, faults, weight, speed or danger, and that we either
# read or know to be harmless, by the part of a journey section that they belong in.
_DANGER = "DangerousGoodsIndication DangerousGoodsWeight DangerousGoodsVolume DangerLabel \
HazardIdentificationNumber UN_Number RID_Class LimitedQuantityIndicator"
_KNOWN = {
    "TrainRunningData": "TrainWeight TrainLength TrainMaxSpeed MaxAxleWeight BrakeType \
BrakingRatio BrakeWeight NumberOfAxles DangerousGoodsIndicator",
    "LocoIdent": "RegenerativeBrake RegenerativeBrakeFitted PossibilityToPreventRegenerativeBrake \
PossibilityToPreventUseOfRegenerativeBrake RegenerativeBrakePreventionInUse",
    "WagonData": f"{_DANGER} BrakeType BrakeWeight WagonMaxSpeed InfoOnGoodsShapeTypeDanger \
RestrictionsDueToLoadOrDamage TotalLoadWeight LengthOverBuffers WagonNumberOfAxles AirBrakeType \
BrakingPowerVariationDevice AirBrakeSpecialCharacteristic HandBrakeType HandBrakeBrakedWeight \
ParkingBrakeForce WagonWeightEmpty TechnicalRestrictions TypeOfLoadUnit LoadUnitNumber",
}
POSITION_OF_BRAKE_TYPE = {"0": "G", "1": "P", "2": "off", "3": "R", "G": "G", "P": "P", "X": "off"}
# The same positions with an electrodynamic, hydrodynamic, magnetic or eddy-current brake.
WITH_EXTRA_BRAKE = {
    str(code): brake
    for brake, codes in (("G", (4, 5)), ("P", (6, 7, 8)), ("R", range(9, 15)))
    for code in codes
}


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


class Part:
    """A part of a message. An element is found at any depth within it."""

    def __init__(self, where: str, element: Element, problems: Problems) -> None:
        self.where, self.problems = where, problems
        self._texts: dict[str, list[str]] = {}
        for each in element.iter():
            self._texts.setdefault(name_of(each), []).append((each.text or "").strip())

    def error(self, name: str, text: str) -> None:
        self.problems.error(f"{self.where}, {name}", text)

    def has(self, name: str) -> bool:
        return name in self._texts

    def texts(self, name: str) -> list[str]:
        return [text for text in self._texts.get(name, []) if text]

    def text(self, name: str) -> str:
        texts = self.texts(name)
        if len(set(texts)) > 1:
            self.error(name, "it is given twice, with different values")
        return texts[0] if texts else ""

    def codes(self, name: str) -> list[str]:
        """Without leading zeros."""
        return [text[:20].lstrip("0") or "0" for text in self.texts(name)]

    def code(self, name: str) -> str:
        return self.codes(name)[0] if self.text(name) else ""

    def whole(self, name: str, lowest: int = 0) -> int | None:
        text = self.text(name)
        value = parse_decimal(text)
        if text and (value is None or value < lowest):
            self.error(name, f"'{text[:20]}' is not a figure of {lowest} or above")
            return None
        return None if value is None else int(value)

    def flag(self, name: str) -> bool:
        text = self.text(name).lower()
        if text not in ("", "true", "false", "1", "0"):
            self.error(name, f"'{text[:20]}' is not true or false")
        return text in ("true", "1")


def check_unknown(where: str, section: Element, problems: Problems) -> None:
    """Another version of the schema, or a sender's own addition, may hold a limit."""
    for part in section:
        known = _KNOWN.get(name_of(part), "").split()
        for name in dict.fromkeys(map(name_of, part.iter())):
            topic = None if name in known else topic_of(name)
            if topic:
                text = f"the element is unknown here, and may bear on {topic}"
                problems.error(f"{where}: {name_of(part)[:40]}, {name[:40]}", text)
