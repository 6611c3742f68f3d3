"""Why not fewer? The reasons for a bound, in the summary, the JSON and the workbook."""

import openpyxl

from program import MILL, answer, book, run, write


def test_the_json_lists_the_orders_of_each_reason_and_they_add_up():
    summary = answer("solve", *MILL, "--output", "plan.csv")
    reasons = summary["why_not_fewer"]
    assert sum(reason["batches"] for reason in reasons) == summary["lower_bound"]
    assert len({order for reason in reasons for order in reason["first_ids"]}) == summary["orders"]
    assert reasons[0]["text"] == "grade S235JR: 32 orders of 6,189 need 25 batches of 250."
    assert answer("tidy", MILL[0], "plan.csv", *MILL[1:])["why_not_fewer"] == reasons


def test_a_large_set_is_counted_and_only_its_first_ids_are_listed():
    (reason,) = answer("solve", book(*[5] * 1200), "--capacity", 10)["why_not_fewer"]
    assert (reason["orders"], len(reason["first_ids"]), reason["batches"]) == (1200, 1000, 600)


def test_users_text_stays_text():
    orders = write("orders.csv", "order,quantity,=1+1", "a,6,\x1b[2J", "b,6,\x1b[2J", "c,1,y")
    shown = run("solve", orders, "--capacity", 10, "--same", "=1+1", "--output", "plan.xlsx").stdout
    sentence = r"=1+1 \x1b[2J: 2 orders of 12 need 2 batches of 10."
    assert f"Why not fewer?    {sentence}\n" in shown
    cells = {label.value: text for label, text in openpyxl.load_workbook("plan.xlsx")["Summary"].iter_rows(max_col=2)}
    assert (cells["Why not fewer?"].value, cells["Why not fewer?"].data_type) == (sentence, "s")


def test_no_reason_is_given_while_less_might_be_left():
    flags = book(6, 6, 4), "--capacity", 10, "--whole", "--most-batches", 1, "--leave-rest"
    assert answer("solve", *flags)["why_not_fewer"][0]["text"].endswith("need 1 batch, unless more is left.")
    write("plan.csv", "batch,order,quantity", "1,o0,6")
    assert answer("tidy", flags[0], "plan.csv", *flags[1:])["why_not_fewer"] == []
