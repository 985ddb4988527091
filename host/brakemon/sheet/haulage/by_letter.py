"""Puts the core's allowance by gradient letter (DSB 2.6 and 2.7) into words."""

from brakecore.rules.haulage import Traction, exception_for, exceptions_on
from brakecore.rules.train import Share
from brakemon.language import say
from brakemon.sheet.assessment import Assessment, Note
from brakemon.sheet.haulage.question import Answer, load_text, unchecked


def _doubt(assessment: Assessment) -> str | None:
    """Why the allowance is a bound at best."""
    image, running = assessment.image, assessment.running
    traction = Traction(image)
    for figures in assessment.figures:
        traction.add(figures)
    groups = traction.groups()
    by_table = [
        group
        for exceptions in exceptions_on(image, assessment.route.legs, running.declared)
        for group in groups
        if not exception_for(group, exceptions)
    ]
    for group in by_table:
        if not group.rows:
            return say("there is no haulage table for {}", group.name)
    if by_table and not running.gradient_letter:
        return say("give the line's letter with --gradient-letter")
    return None


def _share_text(assessment: Assessment, share: Share) -> str:
    letter = assessment.running.gradient_letter
    where = say("at letter {}", letter) if letter else say("at the best letter")
    if share.by_exception:
        where = say("by {}", assessment.image.file.text(share.source_ref))
    return f"{f'{share.units} x ' if share.units > 1 else ''}{share.name} {share.max_t} t {where}"


def answer(assessment: Assessment) -> Answer:
    train, doubt = assessment.train, _doubt(assessment)
    allowance, hauled_dt = train.allowance, train.hauled_dt or 0
    within = allowance is None or hauled_dt <= allowance.max_dt
    if allowance is None or (within and doubt):
        return unchecked(doubt or say("the train has no working traction"))
    basis = " + ".join(_share_text(assessment, share) for share in allowance.shares)
    basis += " " + say("at up to {} km/h", allowance.max_kmh) if allowance.max_kmh else ""
    if allowance.max_dt < 10 * sum(share.units * share.max_t for share in allowance.shares):
        basis += ", " + say(
            "less {} % as not connected", assessment.image.rules.haulage_loss_percent
        )
    code, severity = ("haulage", "note") if within else ("haulage_exceeded", "error")
    text = load_text(hauled_dt, allowance.max_dt, basis)
    source = assessment.image.file.text(allowance.shares[0].source_ref)
    return Answer(allowance.max_dt / 10, within, [Note(code, severity, text, source)])
