"""A browser without script at the guard's page, in the test's own process."""

import html
import io
import re

from brakemon.desk.app import create_app
from brakemon.desk.state import Desk
from tests.support import EXAMPLES


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


class Guard:
    def __init__(self, app):
        self.app, self.client = app, app.test_client()
        self.desk = app.extensions["desk"]
        self.reload()

    @classmethod
    def at(cls, folder, rulebook=None):
        return cls(create_app(Desk(folder, rulebook)))

    def _see(self, response):
        self.status, self.page = response.status_code, response.text
        assert not re.findall(r"(?<![\w-])--[a-z]+", self.text), "a flag is named"
        return self

    def reload(self):
        return self._see(self.client.get("/"))

    def post(self, path, **form):
        data = {"revision": self.revision} | form
        return self._see(self.client.post(path, data=data, follow_redirects=True))

    def do(self, action, vehicle=None, **form):
        """vehicle counts from 1."""
        key = {"key": self.keys[vehicle - 1]} if vehicle else {}
        return self.post("/", action=action, **key, **form)

    def drop(self, name, data=None, action="drop"):
        data = (EXAMPLES / name).read_bytes() if data is None else data
        return self.do(action, files=(io.BytesIO(data), name))

    def get(self, path):
        return self.client.get(path, query_string={"revision": self.revision})

    def send(self):
        return self.post("/send", unit="practice")

    def beside(self, vehicle):
        key = self.keys[vehicle - 1]
        return words(re.search(rf'<li id="car-{key}".*?</li>', self.page, re.DOTALL)[0])

    @property
    def revision(self):
        return re.search(r'data-revision="(\w+)"', self.page)[1]

    @property
    def keys(self):
        return re.findall(r'id="car-(\w+)"', self.page)

    @property
    def names(self):
        return [words(each) for each in re.findall(r'class="name">\d+ ([^<]*)', self.page)]

    @property
    def speed(self):
        found = re.search(r'id="speed">(\d+)', self.page)
        return found and int(found[1])

    @property
    def text(self):
        return words(self.page)
