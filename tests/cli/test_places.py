"""--near. All places are made up."""

import random

import pytest

from program import answer, checked_count, run, write

FLAGS = ["--capacity", "100", "--orders-per-batch", "unlimited"]


def places(*cells, header="lat,lon"):
    return write("orders.csv", f"order,quantity,{header}", *(f"o{at},1,{cell}" for at, cell in enumerate(cells)))


@pytest.mark.parametrize(
    ("first", "second", "limit", "batches"),
    [
        ("10,179.9", "10,-179.9", "22km", 1),
        ("10,179.9", "10,-179.9", "21km", 2),
        ("89.9,0", "89.9,180", "22.3km", 1),
        ("89.9,0", "89.9,180", "22.2km", 2),
        ("-90,10", "-90,-130", "0m", 1),
        # A degree of a great circle is 111,194.93 m, or 69.093 miles.
        ("1,5", "2,5", "111195m", 1),
        ("1,5", "2,5", "111193m", 2),
        ("1,5", "2,5", "69.1mi", 1),
        ("1,5", "2,5", "69mi", 2),
        ("1,5", "-1,-175", "21000km", 1),
    ],
)
def test_distances(first, second, limit, batches):
    result = answer("solve", places(first, second), *FLAGS, "--near", f"lat,lon={limit}")
    assert (result["batches"], result["lower_bound"]) == (batches, batches)


def test_the_corner_of_a_box_is_not_near():
    book = places("0.1,0.1", "0.5,0.5")
    assert answer("solve", book, *FLAGS, "--near=lat,lon=50km")["batches"] == 2
    assert answer("explain", book, "o0", "o1", "--near=lat,lon=50km")["reasons"] == [
        "lat, lon: 62.901 km apart, limit 50 km"
    ]
    assert "--method" in run("solve", book, *FLAGS, "--near=lat,lon=50km", "--method=interval", code=2).stderr


@pytest.mark.parametrize("count", [2, 40])
def test_check_finds_the_pair_that_is_too_far(count):
    book = places("0.1,0.1", *["0.3,0.3"] * (count - 2), "0.5,0.5")
    plan = write("plan.csv", "batch,order,quantity", *(f"1,o{at},1" for at in range(count)))
    [fault] = answer("check", book, plan, *FLAGS, "--near=lat,lon=50km", code=1)["faults"]
    assert f'mixes "o0" and "o{count - 1}"' in fault["message"]


@pytest.mark.parametrize(("north", "east"), [(50, 8), (0, 179), (88, -40)])
def test_large_batches_pass_the_other_checker(north, east):
    rng = random.Random(north)
    places(*(f"{north + rng.uniform(0, 2):.5f},{(east + rng.uniform(0, 2) + 180) % 360 - 180:.5f}" for _ in range(400)))
    flags = [*FLAGS, "--near=lat,lon=80km"]
    result = answer("solve", "orders.csv", *flags, "--work-limit=5000000", "--output=plan.csv")
    assert result["lower_bound"] <= checked_count(flags) < 40


def test_a_place_off_the_earth_is_an_error_with_its_row():
    error = answer("solve", places("50,8", "120,30"), *FLAGS, "--near=lat,lon=5km", code=2)["error"]
    assert (error["row"], error["column"]) == (3, "lat")
    assert "swapped" in error["message"]


@pytest.mark.parametrize(
    ("cells", "columns", "words"),
    [
        (["50,8", "50,8.1", "0,0"], "lat,lon", "the place 0, 0, which is at sea"),
        (["50,8", "50,8.1"], "lon,lat", "look swapped; --near takes the latitude first"),
        (["50,8", "50,8.1", "50.1,8", "8,50"], "lat,lon", 'near most orders; it is "o3"'),
        (["50,8", "50,"], "lat,lon", 'an empty cell in column "lon", so it shares no batch'),
    ],
)
def test_unlikely_places_get_a_warning(cells, columns, words):
    [warning] = answer("solve", places(*cells), *FLAGS, f"--near={columns}=50km")["warnings"]
    assert words in warning


@pytest.mark.parametrize("flag", ["lat=5km", "lat,lon", "lat,lon=5", "lat,lon=-5km", "lat,lon=5kg", "lat,lat=5km"])
def test_a_bad_flag_is_refused(flag):
    assert answer("solve", places("50,8"), *FLAGS, "--near", flag, code=2)["error"]["flag"] == "near"
