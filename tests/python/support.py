import contextlib
import random
import signal
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).parents[2]
WORKBOOKS = CHECKOUT / "tests/data/libreoffice"
EXAMPLE = CHECKOUT / "examples/orders.csv"
MILL = CHECKOUT / "examples/mill.toml"
BIN = Path(sys.executable).parent
HOSTILE = ["</script><b>", "<img src=x onerror=alert(1)>", "<!--<script>", "@@data@@ \"'&amp;\\"]
# With these, no search proves a plan for `endless_orders` optimal within a test's lifetime.
ENDLESS = {"capacity": 250, "orders_per_batch": 3, "within": {"width": 60, "gauge": 8}, "time_limit": "none"}


def endless_orders():
    dice = random.Random(1)
    return [
        {"order": f"o{n}", "quantity": dice.randint(10, 400), "width": dice.randint(0, 2000), "gauge": n % 199}
        for n in range(4000)
    ]


def as_csv(records):
    return "".join(",".join(map(str, row)) + "\n" for row in [records[0], *(row.values() for row in records)])


def command(*words, **options):
    return subprocess.run([BIN / "lotpack", *words], capture_output=True, text=True, timeout=120, **options)


def totals(plan):
    made = {}
    for batch in plan:
        for order, size in batch.pieces.items():
            made[order] = made.get(order, 0) + size
    return made


def default_sigint():
    """A test run in the background ignores SIGINT, and so would its children."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@contextlib.contextmanager
def web_server(*flags):
    """Yields the address and the process. Ctrl-C must end it, and it must have logged no error."""
    words = [BIN / "lotpack-web", "--no-browser", *flags]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(words, text=True, preexec_fn=default_sigint, **pipes) as process:
        try:
            yield next(word for word in process.stdout.readline().split() if word.startswith("http://")), process
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60) == ("", "")
            assert process.returncode == 0
        finally:
            process.kill()
