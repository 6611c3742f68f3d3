"""Makes docs/pictures from the examples. Needs lotpack[web], Playwright and Pillow, and Chromium on PATH."""

import io
import shutil
import subprocess
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, Page, sync_playwright

import lotpack

ROOT = Path(__file__).parent.parent
WIDTH = 1180
RUSH_ORDER = ["80113", "Hazel Tools", "Zwolle", "dry", "2", "300", "1,2", ""]


def save(name: str, screenshot: bytes) -> None:
    picture = Image.open(io.BytesIO(screenshot)).quantize(256, Image.Quantize.MAXCOVERAGE)
    picture.save(ROOT / f"docs/pictures/{name}.png", optimize=True)


def press(page: Page, name: str) -> None:
    page.get_by_role("button", name=name, exact=True).click()
    page.wait_for_selector("body[aria-busy=false]")


def picture_the_report(browser: Browser) -> None:
    result = lotpack.solve(ROOT / "examples/orders.csv", config=ROOT / "examples/mill.toml")
    page = browser.new_page(viewport={"width": WIDTH, "height": 720})
    page.set_content(result.plan.to_bytes("html").decode())
    page.locator("#list .name").nth(1).click()
    save("report", page.screenshot())


def picture_the_page(browser: Browser, address: str) -> None:
    page = browser.new_page(viewport={"width": WIDTH, "height": 500})
    page.goto(address)
    page.wait_for_selector("body[aria-busy=false]")
    save("start", page.screenshot())

    page.set_viewport_size({"width": WIDTH, "height": 860})
    page.get_by_label("Trucks").check()
    press(page, "Take the example")
    save("settings", page.locator("#settings").screenshot())
    press(page, "Solve")
    press(page, "Load sheets")
    save("sheet", page.locator(".sheet").first.screenshot())
    press(page, "Back to the plan")

    press(page, "Add an order")
    for cell, text in zip(page.locator("#cells input").all(), RUSH_ORDER, strict=True):
        cell.fill(text)
    press(page, "Save the order")
    page.locator("#waiting button").click()
    page.wait_for_selector("#list .takes")
    page.evaluate("scrollTo(0, 0)")
    save("move", page.screenshot())


def main() -> None:
    words = [str(Path(sys.executable).with_name("lotpack-web")), "--no-browser", "--port", "0"]
    with sync_playwright() as playwright, subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--disable-lcd-text"])
            picture_the_report(browser)
            picture_the_page(browser, next(word for word in server.stdout.readline().split() if "://" in word))
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
