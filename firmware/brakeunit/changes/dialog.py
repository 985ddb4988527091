"""The three buttons and the display while the train is being changed."""

from brakecore.changes.draft import Draft
from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.link.journey import Journey
from brakeunit.changes.offers import AGAIN, Offer, Tried, draw_problem, route_name
from brakeunit.parts import Parts
from brakeunit.screens.canvas import Canvas

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from brakeunit.cab.words import Say
    from brakeunit.changes.asking import Asking, Question

_OF_A_SHEET = ("sheet", "correct")


class Dialog:
    """It is at a question, at a problem that ends the questions, or at what they come to.

    Its questions and the rules for a whole train are never in memory together. It raises Refusal
    if the questions cannot be loaded.
    """

    def __init__(
        self,
        job: str,
        image: Image,
        journey: Journey | None,
        index: int,
        parts: Parts,
        say: "Say",
        breathe: "Callable[[], None]",
    ) -> None:
        self._job = job
        self._parts = parts
        self._say = say
        self._new_draft: Callable[[], Draft] = lambda: Draft(image, journey, index, breathe)
        self._answers: list[int] = []
        self.is_of_a_sheet = job in _OF_A_SHEET
        self.starts_a_journey = job in ("stored", "route", "turn_back", "sheet")
        self._start()
        self._try()

    def _start(self) -> None:
        """Going back is starting again, with one answer less."""
        self.question: Question | None = None
        self._asking: Asking[list[Offer]] | None = None
        self._problem: Refusal | None = None
        self._tried: Tried | None = None
        self._offers: list[Offer] = []
        self._at = 0
        self._draft = self._new_draft()
        self._asking = self._parts.load("questions").JOBS[self._job](self._draft, self._say)
        self._answer(None)
        for answer in self._answers:
            self._answer(answer)

    def _answer(self, answer: int | None) -> None:
        assert self._asking
        self.question = None
        try:
            self.question = next(self._asking) if answer is None else self._asking.send(answer)
        except Refusal as refusal:
            self._problem = Refusal(refusal.code, refusal.text)
        except StopIteration as end:
            self._offers, self._asking = end.value, None
            self._parts.drop("questions")

    def _try(self) -> None:
        """Not from within a press, whose variables would keep the questions in memory."""
        if self._tried or not self._offers:
            return
        offer, draft = self._offers[self._at], self._draft
        if offer.way == AGAIN:
            draft = self._new_draft()
            draft.index = 0
        else:
            draft.way = offer.way
        self._tried = Tried(offer, draft, self._parts, self._say)

    def press(self, button: str) -> str:
        """Returns "left" or "taken" at the end; or "refused" if the train is one with no speed."""
        outcome = self._press(button)
        self._try()
        return outcome

    def _press(self, button: str) -> str:
        question, tried = self.question, self._tried
        if button == "INFO":
            return self._go_back()
        if question and button == "NEXT":
            question.change()
        elif question and question.go_on():
            self._answers.append(question.value)
            self._answer(question.value)
        elif tried and button == "NEXT" and len(self._offers) > 1:
            self._at, self._tried = (self._at + 1) % len(self._offers), None
        elif tried and button == "OK" and not (tried.refusal and self.is_of_a_sheet):
            return "refused" if tried.refusal else "taken"
        return ""

    def _go_back(self) -> str:
        if self.question and not self.question.go_back():
            return ""
        if not self._answers:
            return "left"
        answer = self._answers.pop()
        self._start()
        assert self.question
        self.question.value = answer
        return ""

    def why_refused(self) -> str:
        assert self._tried and self._tried.refusal
        return self._tried.refusal.text

    def result(self) -> tuple[Draft, str]:
        """What was confirmed, and its entry for the journal."""
        assert self._tried
        draft, entry = self._tried.draft, self._tried.offer.entry
        return draft, entry + ": " + route_name(draft, " - ") if self.starts_a_journey else entry

    def draw(self, canvas: Canvas, beat: int) -> None:
        tried = self._tried
        if self.question:
            self.question.draw(canvas, beat)
        elif self._problem:
            draw_problem(canvas, self._problem, "", beat)
        elif tried and tried.refusal:
            hint = "" if self.is_of_a_sheet else self._say("OK: drop the train")
            draw_problem(canvas, tried.refusal, hint, beat)
        elif tried:
            tried.draw(canvas, len(self._offers) > 1, beat)
