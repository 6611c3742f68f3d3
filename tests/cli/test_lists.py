"""Lists of pairs: all that could change the plan is read, or refused by name."""

from itertools import combinations

import pytest

from program import answer, run, write


@pytest.fixture(autouse=True)
def orders(own_folder):
    write("orders.csv", "order,qty,grade", "A1,1,S235", "A2,1,S275", "A3,1,S355")


def flags(flag, lines):
    """The lines have a slash between them."""
    name = write("list.csv", *lines.split("/"))
    return ["--capacity", 9, f"--{flag}", "grade=" * (flag == "allow") + name]


def partners(flag, lines):
    given = flags(flag, lines)
    pairs = combinations("123", 2)
    return [a + b for a, b in pairs if answer("explain", "orders.csv", f"A{a}", f"A{b}", *given)["compatible"]]


@pytest.mark.parametrize(
    ("flag", "lines", "expected"),
    [
        ("pairs", "a,b,allowed/A1,A2,yes/A1,A3,no", ["12"]),
        ("pairs", "a,b,verboten/A1,A2,nein/A1,A3,ja", ["12"]),
        ("pairs", "ok,a,b/x,A1,A2/,A1,A3", ["12"]),
        ("pairs", "a,b,status/A1,A2,allowed/A1,A3,not allowed", ["12"]),
        ("pairs", "a,b,status/A1,A2,approved/A1,A3,rejected", ["12"]),
        ("pairs", "a,b,deleted/A1,A2,/A1,A3,X", ["12"]),
        ("pairs", ",A1,A2,A3/A1,+,-,+/A2,-,+,-/A3,+,-,+", ["13"]),
        ("pairs", "a,b,checked,note/A1,A2,yes,no hurry", ["12"]),
        ("conflicts", "a,b,allowed/A1,A2,1/A1,A3,0", ["12", "23"]),
        ("conflicts", "a,b,active/A1,A2,false/A1,A3,true", ["12", "23"]),
        ("conflicts", "a,b,reason/A1,A3,not allowed together by the customer", ["12", "23"]),
        ("conflicts", "a,b,reason/A1,A3,-/A2,A3,colour", ["12"]),
        ("conflicts", "order,not with/A1,A2; A3", ["23"]),
        ("conflicts", "order,not with/A1,A2 A3", ["23"]),
        ("conflicts", "A2,A3,,/A1,A2,colour,JS/A1,A3,colour,JS", []),
        ("conflicts", ",A1,A2,A3/A1,,,x/A2,,,/A3,x,,", ["12", "23"]),
        ("pairs", "order,A1,A2,A3/A1,1,0,1/A2,0,1,0/A3,1,0,1", ["13"]),
        ("allow", 'grade,with/S235,"S275, S420"', ["12"]),
        ("allow", "from,to,may mix/S235,S275,Y/S235,S355,N/S420,S460,Y", ["12"]),
        ("allow", "grade,S275,S355,S420/S235,,x,x/S460,x,,", ["13"]),
    ],
)
def test_forms_of_a_list(flag, lines, expected):
    assert partners(flag, lines) == expected


@pytest.mark.parametrize(
    ("flag", "lines", "expected"),
    [
        ("pairs", "a,b,checked/A1,A2,yes/A1,A3,no", "checked"),
        ("pairs", "a,b,leyft/A1,A2,já/A1,A3,nei", "leyft"),
        ("pairs", "a,b,allowed/A1,A2,yes/A1,A3,perhaps", "perhaps"),
        ("pairs", "a,b,allowed/A1,A2,yes/A2,A3,no/A1,A3,", "empty"),
        ("pairs", "a,b,flag" + "/A1,A2,yes" * 120 + "/A1,A3,no", "row 122"),
        ("conflicts", "order,not with,nor with/A1,A2,A3", "3 columns"),
        ("conflicts", "first,second,third/A1,A2,/A1,A2,A3", "third column"),
        ("conflicts", "a,b,c" + "/A1,A2," * 120 + "/A1,A2,A3", "third column"),
        ("conflicts", "order,not with/A1,A2; A9", "A9"),
        ("conflicts", ",A1,A2/A1,1,0/A2,0,1", "--pairs"),
        ("allow", ",S235,S275/S235,1,1/S275,0,1", "both yes and no"),
        ("allow", ",S235,S275/S235,0,45/S275,30,0", "matrix"),
    ],
    ids=lambda value: value[:40],
)
def test_what_cannot_be_read_is_named(flag, lines, expected):
    assert expected in run("solve", "orders.csv", *flags(flag, lines), code=2).stderr


@pytest.mark.parametrize(
    ("flag", "lines", "expected"),
    [
        ("allow", "a,b/S235,S420/S235,s235", "no effect"),
        ("conflicts", "a,b,reason", "no effect"),
        ("pairs", "a,b,allowed/A1,A2,no", "none of them share"),
        ("pairs", "a,b,tila/A1,A2,sallittu/A1,A3,kielletty", "not read"),
    ],
)
def test_a_list_that_may_surprise_is_warned_of(flag, lines, expected):
    assert expected in run("solve", "orders.csv", *flags(flag, lines)).stderr
