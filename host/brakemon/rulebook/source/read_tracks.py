"""Reads which trains keep off which of two lines that run side by side."""

from brakecore.text import fold
from brakemon.rulebook.geography import section_hops, stretch
from brakemon.rulebook.model import Rulebook, TrackRule
from brakemon.rulebook.source.source_file import SourceFile, source_form

_TRACKS = source_form(
    dict.fromkeys(("line", "from", "to", "closed_to_trains_via"), ()),
    "line from to closed_to_trains_via",
)


def read_tracks(file: SourceFile, rulebook: Rulebook) -> None:
    known = {
        station
        for section in rulebook.sections.values()
        for _, *ends in section_hops(rulebook, section)
        for station in ends
    }
    for row in file.read(_TRACKS).rows:
        line, ends = row.text("line"), (row.text("from"), row.text("to"))
        hops = stretch(rulebook, line, *ends) | stretch(rulebook, line, *ends[::-1])
        if not hops:
            row.error("from", f"line {line} does not join {' and '.join(ends)}")
        stations = tuple(each.strip() for each in row.text("closed_to_trains_via").split("+"))
        for station in stations:
            if fold(station) not in known:
                row.error("closed_to_trains_via", f"the rulebook has no station '{station}'")
        rulebook.tracks.append(TrackRule(hops, stations, file.evidence(row).source))
