"""What only lotpack.html must do. scripts/test-page runs these."""

import base64
import http.server
import json
import random
import threading

import pytest
from page_steps import checked, download, drop, press, settle
from playwright.sync_api import expect
from support import CHECKOUT, EXAMPLE, MILL, WORKBOOKS, as_csv, command, endless_orders

STEEL = {"capacity": 250, "within": ["width=200", "gauge=30"]}


@pytest.fixture
def page(page, address):
    page.goto(address)
    settle(page)
    return page


def table(path):
    return {"name": path.name, "base64": base64.b64encode(path.read_bytes()).decode()}


def both_answers(page, ask, request):
    """The page's and the command's, less what reads the clock."""
    text = json.dumps(request)
    in_page = page.evaluate("async ([ask, text]) => JSON.stringify(await transport(ask, text))", [ask, text])
    answers = json.loads(in_page), json.loads(command(ask, "--request", "-", input=text).stdout)
    return [{name: part for name, part in each.items() if name not in ("seconds", "history")} for each in answers]


def test_the_example_gets_its_proven_plan(page, tmp_path):
    press(page, "Take the example")
    press(page, "Solve")
    expect(page.locator(".badge")).to_contain_text("optimal", ignore_case=True)
    (tmp_path / "orders.csv").write_bytes(EXAMPLE.read_bytes())
    best = json.loads(command("solve", EXAMPLE, "--config", MILL, "--json").stdout)["batches"]
    assert checked(page, "Excel", tmp_path / "orders.csv") == best


@pytest.mark.parametrize(
    "settings",
    [
        {"orders-per-batch": 2},
        {"orders-per-batch": 3},
        {"orders-per-batch": 4, "min-piece": 40},
        {"orders-per-batch": "unlimited", "whole": True, "capacity": 500},
        {"orders-per-batch": 4, "distinct": ["gauge=2"], "most-pieces": 3},
        {"orders-per-batch": 3, "most-batches": 200, "leave-rest": True},
        {"orders-per-batch": "unlimited", "whole": True, "capacity": 500, "batch-cost": 400, "leave-cost": "gauge"},
    ],
    ids=str,
)
def test_equal_work_gives_the_plan_of_the_command(page, settings):
    settings = STEEL | settings | {"work-limit": 40_000_000, "threads": 2}
    in_page, native = both_answers(page, "solve", {"orders": endless_orders()[:400], "settings": settings})
    assert native["plan"]
    assert in_page == native


@pytest.mark.parametrize("book", sorted(WORKBOOKS.glob("*.[xo][ld]s*")), ids=lambda path: path.name)
def test_workbooks_are_read_as_the_command_reads_them(page, book):
    in_page, native = both_answers(page, "solve", {"orders": table(book), "settings": {"capacity": 5000}})
    assert in_page == native


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1252", "Größe für Träger und Stäbe aus Köln"),
        ("cp1251", "Горячекатаная сталь для строительства"),
        ("cp932", "熱間圧延の鋼板をお客様に出荷する"),
        ("cp949", "열간 압연 강판을 고객에게 보냅니다"),
        ("gbk", "我们把热轧钢板发给中国的客户"),
        ("utf-16", "Größe 鋼板"),
    ],
)
def test_text_is_read_in_its_own_encoding(page, encoding, words):
    drop(page, "orders.csv", as_csv([{"order": f"{words} {n}", "quantity": 5} for n in range(20)]).encode(encoding))
    expect(page.locator("#preview td").first).to_have_text(f"{words} 0")


def test_a_book_too_large_for_the_memory_costs_no_week(launch_chromium, address, tmp_path):
    # 64 MB, in pages of 64 KB.
    page = launch_chromium("--js-flags=--wasm-max-mem-pages=1024").new_page(offline=True)
    page.goto(address)
    press(page, "Take the example")
    press(page, "Solve")
    plan = download(page, "Download CSV", tmp_path).read_bytes()

    dice = random.Random(1)
    (tmp_path / "large.csv").write_text(
        "order,quantity\n" + "".join(f"o{dice.getrandbits(40)},{1 + n % 400}\n" for n in range(1_500_000))
    )
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(100_000_001)
    for name, words in [("large.csv", "not enough memory"), ("huge.csv", "larger than the 100 MB")]:
        page.locator("#file").set_input_files(tmp_path / name)
        expect(page.locator("#error")).to_contain_text(words)
        assert download(page, "Download CSV", tmp_path).read_bytes() == plan
    page.reload()
    assert download(page, "Download CSV", tmp_path).read_bytes() == plan


def test_a_browser_that_cannot_suspend_solves_and_says_why_stop_keeps_no_plan(page):
    page.evaluate("""() => {
        delete WebAssembly.Suspending;
        byId("worker-script").prepend("delete WebAssembly.Suspending;");
        libraryWorker.abandon(new Error());
    }""")
    drop(page, "orders.csv", as_csv(endless_orders()))
    drop(page, "mill.toml", 'capacity = 250\norders-per-batch = 3\nwithin = ["width=60", "gauge=8"]\n')
    page.get_by_label("Time limit").fill("none")
    page.get_by_role("button", name="Solve").click()
    expect(page.locator("#progress")).to_contain_text("Best plan")
    press(page, "Stop and keep the best plan")
    expect(page.locator("#error")).to_contain_text("too old")
    page.get_by_label("Time limit").fill("0.2")
    press(page, "Solve")
    expect(page.locator("#news")).to_contain_text("time limit was reached")


def test_the_page_and_its_worker_cannot_reach_a_network(browser, address):
    paths = []

    class Listener(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            paths.append(self.path)
            self.send_error(404)

    attempts = """async (url) => {
        const script = `fetch("${url}/worker", {mode: "no-cors"}).finally(() => postMessage(0))`;
        const worker = new Worker(URL.createObjectURL(new Blob([script])));
        await new Promise((done) => (worker.onmessage = done));
        await fetch(`${url}/fetch`, {mode: "no-cors"}).catch(() => {});
        await new Promise((done) => Object.assign(new Image(), {onerror: done, src: `${url}/image`}));
    }"""
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Listener) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page = browser.new_page()
        # Another file, which has no such policy, does get through.
        for start, expected in [(address, []), ((CHECKOUT / "LICENSE").as_uri(), ["/worker", "/fetch", "/image"])]:
            page.goto(start)
            page.evaluate(attempts, f"http://127.0.0.1:{server.server_port}")
            assert paths == expected
        server.shutdown()


def test_it_is_small_and_carries_its_licences(page, pytestconfig):
    assert pytestconfig.getoption("page").stat().st_size < 8_000_000
    page.get_by_text("Licences", exact=True).click()
    for name, words in [("lotpack", "MIT"), ("clp", "Eclipse Public License"), ("musl", "Rich Felker")]:
        page.locator("#licences").get_by_text(name, exact=True).click()
        expect(page.locator("#licences details[open]").last).to_contain_text(words)
