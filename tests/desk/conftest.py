"""A real desk and a real browser.

    server, start_server(*options)   `brakemon desk` with an empty state folder
    page                             at both widths; a phone's has a touch screen
    open_page(width, **context)      one more, or at one width only; takes locale, color_scheme...

A page fails its test by a script error, a breach of the content security policy, or a request to
anything but a desk that the test has started. browsing.py has the accessibility check.
"""

import os
import shutil

import pytest

from tests.desk.browsing import HEIGHTS, LAPTOP, PHONE, Server

_PATIENCE_MS = 20_000


def _without_browser(reason):
    if os.environ.get("BRAKEMON_NEEDS_BROWSER") == "1":
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture(scope="package")
def browser():
    try:
        from playwright.sync_api import expect, sync_playwright
    except ImportError:
        _without_browser("Playwright is not installed")
    names = ("chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    expect.set_options(timeout=_PATIENCE_MS)
    with sync_playwright() as playwright:
        path = path or shutil.which(playwright.chromium.executable_path)
        if not path:
            _without_browser("there is no Chromium; install it to test the desk in a browser")
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def servers():
    started = []
    yield started
    for server in started:
        server.stop()


@pytest.fixture
def start_server(servers, tmp_path):
    def start(*options):
        servers.append(Server(tmp_path / f"desk-{len(servers)}", *options))
        return servers[-1]

    return start


@pytest.fixture
def server(start_server):
    return start_server()


@pytest.fixture
def open_page(browser, servers):
    contexts, requested, faults = [], [], []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_(width=LAPTOP, **options):
        usual = {"locale": "en-GB", "has_touch": width == PHONE}
        viewport = {"width": width, "height": HEIGHTS[width]}
        context = browser.new_context(viewport=viewport, **usual | options)
        contexts.append(context)
        context.set_default_timeout(_PATIENCE_MS)
        context.on("request", lambda request: requested.append(request.url))
        context.on("weberror", lambda error: faults.append(str(error.error)))
        context.on("console", note_breach)
        return context.new_page()

    yield open_
    for context in contexts:
        context.close()
    ours = ("data:", "blob:", *(server.url for server in servers))
    assert [url for url in requested if not url.startswith(ours)] == []
    assert faults == []


@pytest.fixture(params=[PHONE, LAPTOP], ids=["phone", "laptop"])
def page(request, open_page):
    return open_page(request.param)
