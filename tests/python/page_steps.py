"""What a user does on the page. Each step waits until the page has dealt with it."""

import json

from playwright.sync_api import expect
from support import command


def settle(page):
    expect(page.locator("body")).to_have_attribute("aria-busy", "false")


def drop(page, name, content):
    script = """([name, hex]) => {
        const dataTransfer = new DataTransfer();
        const bytes = Uint8Array.from(hex.match(/../g) || [], (pair) => parseInt(pair, 16));
        dataTransfer.items.add(new File([bytes], name));
        byId("drop").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
    }"""
    settle(page)
    page.evaluate(script, [name, (content.encode() if isinstance(content, str) else content).hex()])
    settle(page)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    settle(page)


def add_rule(page, column, limit=None, kind="within"):
    press(page, "Add a rule")
    row = page.locator("#rules li").last
    row.locator("select").first.select_option(column)
    if limit is not None:
        row.locator("select").nth(1).select_option(kind)
        row.locator("input:visible").fill(limit)


def row_of(page, batch):
    return page.locator(f"#list .row[data-target='{batch}']")


def drag(page, source, target):
    """The target is looked for only once the piece is in hand."""
    source.hover()
    page.mouse.down()
    box = source.bounding_box()
    page.mouse.move(box["x"] + 1, box["y"] - 8)
    target.hover()
    page.mouse.up()
    settle(page)


def download(page, button, folder):
    with page.expect_download() as started:
        press(page, button)
    started.value.save_as(folder / started.value.suggested_filename)
    return folder / started.value.suggested_filename


def checked(page, what, orders):
    plan, settings = (download(page, f"Download {name}", orders.parent) for name in (what, "settings"))
    ran = command("check", orders, plan, "--config", settings, "--json")
    assert ran.returncode == 0, ran.stdout + ran.stderr
    return json.loads(ran.stdout)["batches"]
