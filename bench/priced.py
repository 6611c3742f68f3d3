"""Made-up order books under real costs: tariffs, stops, too few vessels, priorities, days and groups."""

import math
import random
from datetime import date, timedelta

import mixed
import plant
from instances import Columns, Instance, Kind, due_dates

TRUCK = mixed.CAPACITY


def deliveries(n: int, per_truck: float, rng: random.Random) -> Instance:
    """A depot's customers in towns, each with a few lines."""
    towns = [(rng.uniform(-250, 250), rng.uniform(-250, 250)) for _ in range(max(4, n // 60))]
    spots = [[rng.gauss(axis, 15) for axis in towns[t]] for t in mixed.skewed(n // 3, len(towns), rng)]
    customers = [rng.randrange(len(spots)) for _ in range(n)]
    places = [spots[customer] for customer in customers]
    quantities = [min(TRUCK, quantity) for quantity in mixed.sizes(n, per_truck, rng)]
    columns: Columns = {
        "customer": [f"C{customer}" for customer in customers],
        "lat": [f"{50 + y / 111.2:.4f}" for _, y in places],
        "lon": [f"{9 + x / 71.5:.4f}" for x, _ in places],
        "km": [1 + round(math.hypot(*place)) for place in places],
        "zone": [f"Z{int(math.atan2(y, x) * 4 / math.pi + 4)}{int(math.hypot(x, y) // 120)}" for x, y in places],
        "due": due_dates(n, 7, rng),
        "value": [math.ceil(quantity * rng.lognormvariate(-2.6, 0.6)) for quantity in quantities],
    }
    return Instance(quantities, "--orders-per-batch unlimited", columns)


def lanes(n: int, rng: random.Random) -> Instance:
    book = deliveries(n, 8, rng)
    book.add("--near lat,lon=60km --farthest km --cost-per customer=45 --distinct customer=6 --most-pieces 2")
    book.vessels = {
        "vessel": ["artic", "rigid", "van"],
        "capacity": [TRUCK, 9000, 1500],
        "cost": [180, 110, 50],
        "cost per distance": [3, 2, 1],
    }
    return book


def bands(n: int, rng: random.Random) -> Instance:
    """For each zone, part loads by weight band, and a full truck at a flat price."""
    book = deliveries(n, 15, rng)
    book.add("--whole --same zone --vessel-for zone --within due=2d --distinct customer=4")
    rows: list[tuple[str | int, ...]] = []
    for zone in sorted(set(book.columns["zone"])):
        far = 2 + int(str(zone)[2:])
        for low, high, rate in ((0, 500, 11), (500, 2500, 7), (2500, 10_000, 4)):
            rows.append((f"{zone}-{high}", zone, low, high, 0, rate * far, 2000 * far))
        rows.append((f"{zone}-full", zone, 0, TRUCK, 45_000 * far, 0, 0))
    header = ("vessel", "zone", "min fill", "capacity", "cost", "cost per quantity", "minimum cost")
    book.vessels = dict(zip(header, zip(*rows, strict=True), strict=True))
    return book


def short(n: int, rng: random.Random) -> Instance:
    book = deliveries(n, 5, rng)
    trucks = sum(map(int, book.quantities)) / TRUCK
    book.add("--whole --same zone --leave-cost value")
    book.vessels = {
        "vessel": ["artic", "rigid"],
        "capacity": [TRUCK, 9000],
        "cost": [700, 380],
        "count": [round(trucks * 0.6), round(trucks * 0.4)],
    }
    return book


def held(n: int, rng: random.Random) -> Instance:
    book = deliveries(n, 4, rng)
    book.add(f"--capacity {TRUCK} --batch-cost 700 --near lat,lon=40km --within due=2d")
    book.add("--min-load 80% --min-piece 1000 --leave-cost value")
    return book


def together(n: int, rng: random.Random) -> Instance:
    book = deliveries(n, 10, rng)
    book.add(f"--capacity {TRUCK} --near lat,lon=50km --together customer")
    return book


def heats(n: int, rng: random.Random) -> tuple[Instance, float]:
    book = plant.book(90, 6, "--orders-per-batch 3", n, rng)
    return book, sum(map(float, book.quantities)) / 250


def ranks(n: int, rng: random.Random) -> Instance:
    book, volume = heats(n, rng)
    book.add(rank=rng.choices([1, 2, 3], (2, 4, 4), k=n))
    book.add(f"--most-batches {round(volume * 0.7)} --priority rank")
    return book


def days(n: int, rng: random.Random) -> Instance:
    """So many heats a day, and no order more than five days early."""
    book, volume = heats(n, rng)
    book.add(ready=[str(date.fromisoformat(str(due)) - timedelta(5)) for due in book.columns["due"]])
    book.add(value=[round(float(quantity) * rng.choice([8, 12, 30])) for quantity in book.quantities])
    book.flags = book.flags.replace("--capacity 250", "--vessel-when ready:due --leave-cost value")
    dates = [str(date(2027, 1, 4) + timedelta(day)) for day in range(28) if day % 7 < 6]
    book.vessels = {
        "vessel": dates,
        "date": dates,
        "capacity": [250] * 24,
        "cost": [1000] * 24,
        "count": [math.ceil(volume / 24)] * 24,
    }
    return book


KINDS: list[Kind] = [
    ("priced", make.__name__, (200, 1000, 5000), make) for make in (lanes, bands, short, held, together, ranks, days)
]
