"""Which locomotive a tender belongs to, and the speed of what runs backwards."""

from brakecore.rules.figures import Figures
from brakecore.rules.train import Train

PAIRED_KINDS = ("locomotive", "tender")


class Tenders:
    """Sees the locomotives, the tenders and whatever is reversed, from the front.

    A tender belongs to the locomotive just ahead of it, unless that has one already, and otherwise
    to the one just behind it. The two run backwards if either is reversed, or the tender leads.
    """

    def __init__(self, train: Train) -> None:
        self._train = train
        self._single: tuple[Figures, int] | None = None  # it may yet get a partner
        self._slowest: tuple[int, int] | None = None  # a speed backwards, and its source

    def add(self, figures: Figures, position: int) -> None:
        if figures.vehicle.reversed:
            self._reverse(figures)
        if figures.kind not in PAIRED_KINDS:
            return
        single = self._single
        if single and single[1] == position - 1 and single[0].kind != figures.kind:
            self._pair(single[0], figures, position)
            self._single = None
        else:
            self._leave_single()
            self._single = (figures, position)

    def _reverse(self, figures: Figures) -> bool:
        """Whether its class has a speed for that."""
        spec = figures.spec
        if spec is None or spec.reverse_kmh is None:
            return False
        if self._slowest is None or spec.reverse_kmh < self._slowest[0]:
            self._slowest = (spec.reverse_kmh, spec.source_ref)
        return True

    def _pair(self, first: Figures, second: Figures, position: int) -> None:
        tender_leads = first.kind == "tender"
        engine, tender = (second, first) if tender_leads else (first, second)
        if tender.working and not engine.working:
            self._train.note("stray_tender", position=position - tender_leads)
        backwards = tender_leads or engine.vehicle.reversed or tender.vehicle.reversed
        if backwards and not any([self._reverse(engine), self._reverse(tender)]):
            self._train.note("no_reverse_speed", position=position - 1 + tender_leads)

    def _leave_single(self) -> None:
        single = self._single
        if single and single[0].kind == "tender" and single[0].working:
            self._train.note("stray_tender", position=single[1])

    def finish(self) -> None:
        self._leave_single()
        if self._slowest:
            self._train.limit_by_class("reversed", *self._slowest)
