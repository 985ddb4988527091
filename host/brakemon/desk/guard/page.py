"""Renders the guard's page from a kept draft."""

from functools import lru_cache

from flask import render_template

from brakecore.vocabulary import CARGOES, KINDS, LEVERS, MOVEMENTS, PIPES
from brakemon.desk.guard import store, wording
from brakemon.desk.guard.actions import MAX_TRAIN_NUMBER
from brakemon.desk.state import Railway, railway, tables
from brakemon.desk.texts import language
from brakemon.jobs.drafts.offer import Offer, offer
from brakemon.jobs.drafts.review import review
from brakemon.language import speaking
from brakemon.sheet import wording as sheet
from brakemon.sheet.page import chart

_CHART_RIGHT = 376


@lru_cache(maxsize=1)
def _offer(opened: Railway) -> Offer:
    return offer(opened.tables.reopened())


def page(kept: store.Kept, refusal: str = "") -> str:
    draft, offered = kept.draft, _offer(railway())
    reviewed = review(tables(), draft, language())
    report = reviewed.report and wording.plain_report(reviewed.report)
    sections = report["sections"] if report else []
    with speaking(language()):
        return render_template(
            "guard/index.html",
            kept=kept,
            draft=draft,
            revision=store.revision(draft),
            is_delivered=kept.delivery and kept.delivery.train == store.fingerprint(draft),
            has_run_round=kept.ran_round and kept.ran_round == store.fingerprint(draft),
            refusal=refusal,
            offer=offered,
            review=reviewed,
            report=report,
            chart=chart(sections, _CHART_RIGHT) if sections else None,
            sheet=sheet,
            wording=wording,
            movements=MOVEMENTS,
            max_train_number=MAX_TRAIN_NUMBER,
            choices={
                "brake": offered.brakes,
                "kind": KINDS,
                "cargo": CARGOES,
                "lever": LEVERS,
                "pipe": PIPES,
            },
        )
