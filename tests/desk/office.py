"""A desk without a server, and the files that a technical officer brings to it."""

import io
import re
from html import unescape

import openpyxl

from brakemon.desk.app import create_app
from brakemon.desk.state import Desk
from brakemon.jobs.new import starter
from tests.system.boards import eventually


class Office:
    def __init__(self, folder, *arguments, **options):
        self.desk = Desk(folder, *arguments, **options)
        self.app = create_app(self.desk)
        self.client = self.app.test_client()

    @property
    def image(self):
        return self.desk.railway.tables.image

    def upload(self, files, to="open"):
        parts = [(io.BytesIO(data), name) for name, data in files.items()]
        return self.client.post(f"/office/{to}", data={"files": parts})

    def visit(self, unit, action, **form):
        form = {"unit": unit, "action": action, "checksum": self.image.checksum} | form
        return self.client.post("/office/unit", data=form)

    def read(self, path=""):
        """The page's text, once nothing on it is under way."""
        eventually(lambda: "data-busy" not in self.client.get(f"/office/{path}").text, 90)
        return text_of(self.client.get(f"/office/{path}"))


def text_of(response):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def workbook(**changes):
    """The starter's, with cells replaced: sheet={old value: new value}."""
    book, saved = openpyxl.load_workbook(io.BytesIO(starter("en"))), io.BytesIO()
    for sheet, values in changes.items():
        for row in book[sheet].iter_rows():
            for cell in row:
                if cell.value in values:
                    cell.value = values[cell.value]
    book.save(saved)
    return saved.getvalue()
