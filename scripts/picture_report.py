"""Makes docs/report.png from the example. Needs lotpack, Playwright and Pillow, and Chromium on PATH."""

import io
import shutil
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

import lotpack

ROOT = Path(__file__).parent.parent


def main() -> None:
    result = lotpack.solve(ROOT / "examples/orders.csv", config=ROOT / "examples/mill.toml")
    shared = next(batch for batch in result.plan if len(batch.pieces) > 1)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--disable-lcd-text"])
        page = browser.new_page(viewport={"width": 1120, "height": 820})
        page.set_content(result.plan.to_bytes("html").decode())
        page.locator("#list .name", has_text=next(iter(shared.pieces))).first.dispatch_event("click")
        picture = Image.open(io.BytesIO(page.screenshot()))
    picture.quantize(256, Image.Quantize.MAXCOVERAGE).save(ROOT / "docs/report.png", optimize=True)


if __name__ == "__main__":
    main()
