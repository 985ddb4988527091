"""A dash is an empty cell, except where it may as well mean "none"."""

from brakecore.vocabulary import TRACTION
from brakemon.consist.entry import Entry

_ALWAYS_SPARSE = ("note", "cut_out")


def check_dashes(entries: list[Entry]) -> None:
    rows = [entry.row for entry in entries]
    # A list that leaves some cells empty means something else by a dash.
    leaves_empty = any(row.blank.difference(_ALWAYS_SPARSE) for row in rows)
    gives_brake_weights = any(row.text("brake_t") for row in rows)
    marks_working = any(row.text("working") and not each.dead for row, each, *_ in entries)
    for row, vehicle, _, kind in entries:
        by_class = bool(row.dashed & {"tare_t", "length_m"})
        doubtful = leaves_empty or (gives_brake_weights and not by_class)
        if "brake_t" in row.dashed and vehicle.brake in ("R", "P", "G", "direct") and doubtful:
            row.error(
                "brake_t",
                "a dash may mean that the brake is cut out; write off as its brake, "
                "or give the brake weight, or leave the cell empty",
            )
        if "working" in row.dashed and kind in TRACTION and (leaves_empty or marks_working):
            row.error("working", "a dash may mean that it is hauled dead; write yes or no")
        if "pipe" in row.dashed and leaves_empty:
            row.error("pipe", "a dash may mean that it has no pipe; write none, or leave it empty")
        if "count" in row.dashed and leaves_empty:
            row.error("count", "a dash may mean none; give the count or delete the row")
