import importlib
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright
from support import EXAMPLE, MILL, web_server

expect.set_options(timeout=30_000)


def pytest_addoption(parser):
    parser.addoption("--page", type=Path, help="lotpack.html, to test in place of lotpack-web")


def pytest_ignore_collect(collection_path, config):
    return (collection_path.name == "test_page_file.py" and not config.getoption("page")) or None


@pytest.fixture(scope="session")
def example():
    # The tests of lotpack.html run without the package.
    return importlib.import_module("lotpack").solve(EXAMPLE, config=MILL, work_limit=10**6)


# Not for the session: Playwright's event loop would get in the way of Dask's.
@pytest.fixture(scope="module")
def launch_chromium():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "these tests need Chromium on PATH"
    with sync_playwright() as playwright:
        yield lambda *flags: playwright.chromium.launch(executable_path=chromium, args=flags)


@pytest.fixture(scope="module")
def browser(launch_chromium):
    return launch_chromium()


@pytest.fixture(scope="module")
def address(pytestconfig):
    if file := pytestconfig.getoption("page"):
        yield file.resolve().as_uri()
    else:
        with web_server() as (address, _):
            yield address


@pytest.fixture
def page(browser, pytestconfig):
    """Fails its test on a console error, a dialog, or a request to any but the origin that it opened."""
    is_file = pytestconfig.getoption("page") is not None
    context = browser.new_context(viewport={"width": 1200, "height": 900}, offline=is_file)
    page = context.new_page()
    faults, requests = [], []
    page.on("console", lambda line: line.type in ("error", "warning") and faults.append(line.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda request: requests.append(request.url))
    yield page
    context.close()
    assert faults == []
    assert [url for url in requests if not url.startswith((requests[0], "blob:"))] == []
