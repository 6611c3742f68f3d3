"""Times a move by hand on the page, in Chromium, from the click until the new plan is drawn.

    python bench/move_speed.py [ORDERS]

Needs lotpack[web] and Playwright installed, and Chromium on PATH. Exits with 1 if the median move, or the median
search for the batches that can take a piece, is above 0.2 s.
"""

import random
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

import instances

MOVES = 11
MOST_SECONDS = 0.2
SETTINGS = """
capacity = 250
orders-per-batch = "unlimited"
same = ["grade"]
within = ["width=100", "due=7d"]
work-limit = "1e7"
"""
# Clicks, and waits for the frame after the page has its answer.
TIMED_CLICK = """async (target) => {
    const start = performance.now();
    target.click();
    while (document.body.ariaBusy === "true" || byId("order").textContent.includes("Looking for room")) {
        await new Promise((resolve) => setTimeout(resolve));
    }
    await new Promise(requestAnimationFrame);
    return (performance.now() - start) / 1000;
}"""


def time_moves(page: Page, files: list[Path]) -> dict[str, list[float]]:
    for file in files:
        page.wait_for_selector("body[aria-busy=false]")
        page.set_input_files("#file", file)
    page.get_by_role("button", name="Solve").click()
    print(page.locator("#view h1").inner_text())
    seconds: dict[str, list[float]] = {"choosing a piece": [], "moving it": []}
    for move in range(MOVES):
        page.get_by_label("Search").fill(f"#{1 + 7 * move}")
        seconds["choosing a piece"].append(page.locator("#list .name").first.evaluate(TIMED_CLICK))
        seconds["moving it"].append(page.get_by_role("button", name="New batch").evaluate(TIMED_CLICK))
        if "is moved" not in page.locator("#news").inner_text():
            sys.exit("The piece was not moved.")
    return seconds


def main(orders: int) -> int:
    words = [str(Path(sys.executable).with_name("lotpack-web")), "--no-browser", "--port", "0"]
    with (
        tempfile.TemporaryDirectory() as folder,
        sync_playwright() as playwright,
        subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as server,
    ):
        try:
            assert server.stdout
            instances.mill(orders, 2, random.Random(1)).write(Path(folder))
            Path(folder, "mill.toml").write_text(SETTINGS)
            page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
            page.goto(next(word for word in server.stdout.readline().split() if word.startswith("http://")))
            seconds = time_moves(page, [Path(folder, "orders.csv"), Path(folder, "mill.toml")])
        finally:
            server.terminate()
    for step, times in seconds.items():
        print(f"{step:18}median {statistics.median(times):.3f} s, slowest {max(times):.3f} s, of {MOVES}")
    return int(max(map(statistics.median, seconds.values())) > MOST_SECONDS)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 5000))
