"""Short ways to write a railway's workbook in tests. The base is the manual's worked example."""

import csv
import io

from tests.host import workbooks

EXAMPLE = {
    "railway": "key,value\nname,havnebanen\nedition,1",
    "table": "mode,gradient,20,30,40,50\nP,0,6,10,18,30\nP,10,14,20,30,44\nP,20,24,32,44,62",
    "line": "km,station,gradient,line_kmh\n0,Havn,0,50\n1.2,,12.5,\n3.0,Mølle,-4,\n5.5,Skov,,",
}
FLEET = (
    "class,kind,length_m,weight_t,max_kmh,brake_p_t\n"
    "Diesel,locomotive,10,40,60,20\n"
    "Coach,coach,20,30,60,10"
)


def _cell(text):
    try:
        return float(text)
    except ValueError:
        return text or None


def _sheets(changes):
    return {name: text for name, text in (EXAMPLE | changes).items() if text is not None}


def book(folder, kind="xlsx", **changes):
    """Each sheet is given as CSV. None leaves one out."""
    sheets = _sheets(changes)
    grids = [[list(map(_cell, row)) for row in csv.reader(io.StringIO(t))] for t in sheets.values()]
    if kind == "xlsx":
        data = workbooks.xlsx(*grids, change=lambda first: _name(first.parent, sheets))
    else:
        names = [(f'"Part {number}"', f'"{name}"') for number, name in enumerate(sheets, 1)]
        data = workbooks.edited(workbooks.ods(*grids), *names)
    path = folder / f"book.{kind}"
    path.write_bytes(data)
    return path


def _name(workbook, names):
    for sheet, name in zip(workbook.worksheets, names, strict=True):
        sheet.title = name


def csv_folder(folder, toml=None, **changes):
    path = folder / "book"
    path.mkdir()
    sheets = _sheets(changes)
    for name, text in sheets.items():
        (path / f"{name}.csv").write_text(text, encoding="utf-8")
    if toml is not None:
        files = "".join(f'{name} = ["{name}.csv"]\n' for name in sheets)
        (path / "rulebook.toml").write_text(f"format = 2\n{toml}\n[files]\n{files}")
    return path


def changed(sheet, old, new):
    assert old in EXAMPLE[sheet]
    return {sheet: EXAMPLE[sheet].replace(old, new, 1)}
