"""What a change comes to, shown for the driver to confirm."""

from collections import namedtuple

from brakecore.changes.draft import Draft
from brakecore.errors import Refusal
from brakecore.rules.speed import lowest
from brakeunit.cab import words
from brakeunit.parts import Parts
from brakeunit.screens.canvas import Canvas
from brakeunit.screens.layout import fit, footer, paragraph, turn

# The title is in the display's language, and the entry for the journal in English. subject is the
# line under the title; without one, the route stands there. way is one of turning.ways_back, or
# AGAIN for the journey in force from its start.
Offer = namedtuple("Offer", ("title", "entry", "subject", "way"))
AGAIN = "again"


def route_name(draft: Draft, separator: str) -> str:
    return str(draft.leg(0).origin + separator + draft.leg(draft.sections() - 1).destination)


def draw_problem(canvas: Canvas, refusal: Refusal, hint: str, beat: int) -> None:
    texts = canvas.texts
    text = texts.say(refusal.text)
    if text == refusal.text and texts.language != "en":
        text = texts.of_code("fault_" + refusal.code)
    canvas.text(0, texts.say("CANNOT BE USED"))
    paragraph(canvas, 2, 4, text, beat)
    canvas.text(6, hint)
    footer(canvas, texts.say("INFO: back"), beat)


class Tried:
    """An offer, worked out by the rules. Only its words are kept."""

    def __init__(self, offer: Offer, draft: Draft, parts: Parts, say: "words.Say") -> None:
        self.offer = offer
        self.draft = draft
        self.refusal: Refusal | None = None
        try:
            journey = draft.tried(parts.load("intake").replay)
        except Refusal as refusal:
            self.refusal = Refusal(refusal.code, refusal.text)
            return
        except MemoryError:
            self.refusal = Refusal("firmware", "no memory for the change")
            return
        self._subject = offer.subject or route_name(draft, " → ")
        train = journey.train
        # A top speed here could be taken for the allowed one, so only a keyed one is repeated.
        self._totals = words.totals(train, say)[: -1 if train.max_kmh() else None]
        if draft.paper and train.vehicle_kmh:
            self._totals.append(say("Stock max {} km/h").format(train.vehicle_kmh))
        if journey.decisions[draft.index].allowed_kmh is None:
            self._totals[4:] = [say("NO SPEED")]
        elif lowest(journey.decisions[draft.index :]) is None:
            self._totals[4:] = [say("Ahead NO SPEED")]

    def draw(self, canvas: Canvas, has_others: bool, beat: int) -> None:
        say = canvas.texts.say
        canvas.text(0, fit(self.offer.title, beat))
        canvas.text(1, fit(self._subject, beat))
        for offset, line in enumerate(self._totals):
            canvas.text(2 + offset, line)
        hint = say("OK: yes  INFO: back")
        footer(canvas, say("NEXT: another way") if has_others and turn(beat, 2) else hint, beat)
