import shutil

import pytest
from playwright.sync_api import expect, sync_playwright
from support import EXAMPLE, MILL

import lotpack

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def example():
    return lotpack.solve(EXAMPLE, config=MILL, work_limit=10**6)


# Not for the session: Playwright's event loop would get in the way of Dask's.
@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "these tests need Chromium on PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser):
    """Fails its test on a console error, a dialog, or a request to any but the origin that it opened."""
    context = browser.new_context(viewport={"width": 1200, "height": 900})
    page = context.new_page()
    faults, requests = [], []
    page.on("console", lambda line: line.type in ("error", "warning") and faults.append(line.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda request: requests.append(request.url.removeprefix("blob:")))
    yield page
    context.close()
    assert faults == []
    assert [url for url in requests if not url.startswith(requests[0])] == []
