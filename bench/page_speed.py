#!/usr/bin/env python3
"""Hands the same requests to lotpack.html in Chromium and to the command on one thread.

    page_speed.py dist/lotpack.html build/release/lotpack plant --work-limit 200000000
    page_speed.py dist/lotpack.html build/release/lotpack plant --stop-after 3

Gives the CPU seconds of both, their ratio, and whether plan, bound and counted work are equal. The page's
seconds are those of all Chromium's processes, and so include compiling the WebAssembly and taking the answer.
With --stop-after, it presses Solve and then Stop, and gives the seconds from Stop until the plan is drawn.
"""

import argparse
import json
import math
import shutil
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, sync_playwright

import sets
from instances import Instance
from run_suite import cpu_seconds, find_program

Json = dict[str, Any]
ASK = "async (request) => JSON.stringify(await transport('solve', request))"
IDLE = "body[aria-busy=false]"
STOP = """async () => {
    if (byId("running").hidden) return null;
    const start = performance.now();
    byId("stop").click();
    while (!byId("running").hidden) await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    return (performance.now() - start) / 1000;
}"""


@dataclass
class Pair:
    command_seconds: float
    page_seconds: float
    is_equal: bool


def request_of(instance: Instance, *limit: str) -> Json:
    with tempfile.TemporaryDirectory() as scratch:
        words = [*instance.write(Path(scratch)), *limit, "--threads", "1"]
        lists = {path.name: {"name": path.name, "text": path.read_text()} for path in Path(scratch).iterdir()}
    settings = defaultdict(list)
    for word, after in zip(words, [*words[1:], "--"], strict=True):
        if word.startswith("--"):
            settings[word[2:]].append("true" if after.startswith("--") else after)
    return {"orders": lists.pop("orders.csv"), "lists": lists, "settings": settings}


def outcome(answer: Json) -> Json:
    if "error" in answer:
        sys.exit(answer["error"]["message"])
    return {name: answer.get(name) for name in ("plan", "lower_bound", "cost_bound", "work")}


def time_stop(page: Page, instance: Instance, after: float) -> str:
    week = {"lotpack": "week", "format": 1} | request_of(instance, "--time-limit", "none")
    page.set_input_files("#file", {"name": "a.week.json", "mimeType": "", "buffer": json.dumps(week).encode()})
    page.wait_for_selector(IDLE)
    page.click("#solve")
    time.sleep(after)
    seconds = page.evaluate(STOP)
    page.wait_for_selector(IDLE)
    took = "ended by itself" if seconds is None else f"{seconds:.2f} s"
    return f"{took:>16}  {page.inner_text('#view h1')}"


def row(name: str, pairs: Sequence[Pair]) -> str:
    command, page = sum(pair.command_seconds for pair in pairs), sum(pair.page_seconds for pair in pairs)
    equal = sum(pair.is_equal for pair in pairs)
    verdict = f"{equal} of {len(pairs)} equal" if len(pairs) > 1 else "equal" if equal else "OTHER"
    return f"{name:36}{command:9.2f}{page:9.2f}{page / command if command else math.nan:7.2f}  {verdict}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("page", type=Path)
    parser.add_argument("command", type=find_program)
    sets.add_selection_flags(parser)
    limit = parser.add_mutually_exclusive_group(required=True)
    limit.add_argument("--work-limit", metavar="N")
    limit.add_argument("--stop-after", type=float, metavar="S")
    args = parser.parse_args()

    results: dict[str, list[Pair]] = defaultdict(list)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        system = browser.new_browser_cdp_session()

        def browser_seconds() -> float:
            return float(sum(each["cpuTime"] for each in system.send("SystemInfo.getProcessInfo")["processInfo"]))

        page = browser.new_page(offline=True)
        start = time.monotonic()
        page.goto(args.page.resolve().as_uri())
        page.wait_for_selector(IDLE)
        print(f"{args.page.stat().st_size / 1e6:.2f} MB, ready after {time.monotonic() - start:.2f} s")
        if args.stop_after is not None:
            for entry, instance in sets.selected(args):
                print(f"{entry.name:28}{time_stop(page, instance, args.stop_after)}", flush=True)
            return
        print(f"{'CPU seconds':36}{'command':>9}{'page':>9}{'ratio':>7}")
        for entry, instance in sets.selected(args):
            request = json.dumps(request_of(instance, "--work-limit", args.work_limit))
            before = cpu_seconds(), browser_seconds()
            in_page = page.evaluate(ASK, request)
            page_seconds = browser_seconds() - before[1]
            words = [args.command, "solve", "--request", "-"]
            native = subprocess.run(words, input=request, capture_output=True, text=True, check=False).stdout
            is_equal = outcome(json.loads(native)) == outcome(json.loads(in_page))
            results[entry.group].append(Pair(cpu_seconds() - before[0], page_seconds, is_equal))
            print(row(entry.name, results[entry.group][-1:]), flush=True)
    print()
    for group, pairs in results.items():
        print(row(f"{group}, {len(pairs)} in all", pairs))


if __name__ == "__main__":
    main()
