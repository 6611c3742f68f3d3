"""What a user does on the page."""

import json

from support import command


def drop(page, name, content):
    script = """([name, hex]) => {
        const dataTransfer = new DataTransfer();
        const bytes = Uint8Array.from(hex.match(/../g) || [], (pair) => parseInt(pair, 16));
        dataTransfer.items.add(new File([bytes], name));
        byId("drop").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
    }"""
    page.evaluate(script, [name, (content.encode() if isinstance(content, str) else content).hex()])


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def add_rule(page, column, limit=None):
    press(page, "Add a rule")
    row = page.locator("#rules li").last
    row.locator("select").first.select_option(column)
    if limit:
        row.locator("select").nth(1).select_option("within")
        row.get_by_label("Limit").fill(limit)


def download(page, what, folder):
    with page.expect_download() as started:
        press(page, f"Download {what}")
    started.value.save_as(folder / started.value.suggested_filename)
    return folder / started.value.suggested_filename


def checked(page, what, orders):
    plan, settings = (download(page, name, orders.parent) for name in (what, "settings"))
    ran = command("check", orders, plan, "--config", settings, "--json")
    assert ran.returncode == 0, ran.stdout + ran.stderr
    return json.loads(ran.stdout)["batches"]
