"""Draws the README's picture of the desk, with a real desk and Chromium."""

import io
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

PICTURE = Path(__file__).resolve().parent.parent / "docs" / "desk.png"
_WIDTH = 1000
_MARGIN = 16


def _opened(png: bytes) -> Image.Image:
    return Image.open(io.BytesIO(png)).convert("RGB")


def screenshots(address: str) -> tuple[Image.Image, Image.Image]:
    """The top of a stored train's page, and the practice unit on that route's slowest section."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": _WIDTH, "height": 900}, locale="en-GB")
        page.goto(address)
        page.get_by_role("button", name="101").click()
        card = page.locator("#train").bounding_box()
        assert card
        page.mouse.move(0, 0)
        top = _opened(page.screenshot()).crop((0, 0, _WIDTH, card["y"] + card["height"] + _MARGIN))

        page.get_by_role("button", name="Send").click()
        page.locator("#delivery").wait_for()
        page.goto(address + "practice/")
        page.get_by_role("img", name="Harbour").wait_for()
        page.keyboard.type("onn")
        page.get_by_role("img", name="Last section").wait_for()
        page.wait_for_timeout(1500)  # for the buzzer to end
        page.locator(".practice-bench").evaluate("card => card.style.background = 'var(--page)'")
        return top, _opened(page.locator(".unit-case").screenshot())


def side_by_side(top: Image.Image, unit: Image.Image) -> Image.Image:
    size = (top.width + unit.width + _MARGIN, max(top.height, unit.height))
    picture = Image.new("RGB", size, top.getpixel((0, top.height - 1)))
    picture.paste(top)
    picture.paste(unit, (top.width, (picture.height - unit.height) // 2))
    return picture


def main() -> None:
    with tempfile.TemporaryDirectory() as state:
        options = ["--no-browser", "--port", "0", "--state", state]
        command = [sys.executable, "-m", "brakemon", "desk", *options]
        with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as desk:
            try:
                assert desk.stdout
                picture = side_by_side(*screenshots(desk.stdout.readline().strip()))
            finally:
                desk.terminate()
    picture.quantize(method=Image.Quantize.MAXCOVERAGE).save(PICTURE, optimize=True)


if __name__ == "__main__":
    main()
