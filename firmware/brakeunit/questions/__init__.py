"""What each change in the cab asks. This part is in memory only while it is used; see parts.py.

Each change is a generator, which yields its questions, is sent their answers, and returns what the
driver may then confirm. It leaves none of this part's functions in the draft.
"""

from brakeunit.questions import ask_journey, ask_limit, ask_sheet, ask_vehicles

__all__ = ["JOBS"]

JOBS = {
    "stored": ask_journey.stored_train,
    "route": ask_journey.another_route,
    "turn_back": ask_journey.turn_back,
    "brake": ask_vehicles.brake,
    "detach": ask_vehicles.detach,
    "attach": ask_vehicles.attach,
    "limit": ask_limit.limit,
    "sheet": ask_sheet.sheet,
    "correct": ask_sheet.correct,
}
