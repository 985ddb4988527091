"""The changes that a crew may make to a train at a stand."""

from brakecore.image.reader import Image
from brakecore.link.journey import Journey


def changes_to(image: Image, journey: Journey | None) -> list[str]:
    """A sender with a heartbeat owns its train."""
    stored = ["stored"] if image.railway.trains_ref else []
    if journey is None:
        return stored + ["sheet"]
    if journey.heartbeat_s:
        return ["limit"] if journey.paper else ["limit", "brake"]
    if journey.paper:
        return stored + ["correct", "limit", "route", "sheet"]
    attach = ["attach"] if image.class_count else []
    return stored + ["limit", "brake", "detach"] + attach + ["route", "sheet"]
