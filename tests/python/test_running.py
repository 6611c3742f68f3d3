"""Stopping a solve, and running several at once."""

import importlib
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import CHECKOUT, ENDLESS, EXAMPLE, MILL, as_csv, default_sigint, endless_orders

import lotpack


def test_the_callback_can_stop_it():
    seen = []
    result = lotpack.solve(endless_orders(), **ENDLESS, on_progress=lambda now: seen.append(now) or len(seen) > 1)
    assert result.stopped_by == "interrupt"
    assert seen[0].lower_bound <= result.lower_bound < result.batches <= seen[0].batches
    assert lotpack.check(result.problem, result.plan)


def test_the_callbacks_exception_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        lotpack.solve(endless_orders(), **ENDLESS, on_progress=lambda now: 1 / 0)


def test_a_time_limit_ends_it():
    assert lotpack.solve(endless_orders(), **{**ENDLESS, "time_limit": 0.1}).stopped_by == "time_limit"


def test_ctrl_c_returns_the_best_plan(tmp_path):
    (tmp_path / "orders.csv").write_text(as_csv(endless_orders()))
    script = f"""
import lotpack
result = lotpack.solve("orders.csv", **{ENDLESS}, on_progress=lambda now: print("solving", flush=True))
print(result.stopped_by, lotpack.check(result.problem, result.plan).valid)
"""
    options = {"cwd": tmp_path, "stdout": subprocess.PIPE, "text": True, "preexec_fn": default_sigint}
    with subprocess.Popen([sys.executable, "-c", script], **options) as child:
        try:
            assert child.stdout.readline() == "solving\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0].endswith("interrupt True\n")
        finally:
            child.kill()


def test_a_second_ctrl_c_is_raised():
    def press(now):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        lotpack.solve(endless_orders(), **ENDLESS, on_progress=press)


def test_other_threads_run_during_a_solve():
    started, answered = threading.Event(), threading.Event()
    problem = lotpack.Problem(endless_orders(), capacity=250, orders_per_batch=3, within=ENDLESS["within"])

    def listen(now):
        started.set()
        return answered.is_set()

    # With so long an interval, this thread gets the GIL only if the solve gives it up.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        with ThreadPoolExecutor() as pool:
            running = pool.submit(lotpack.solve, problem, time_limit=30, on_progress=listen)
            started.wait(30)
            answered.set()
            assert running.result().stopped_by == "interrupt"
    finally:
        sys.setswitchinterval(interval)


def test_stopping_one_solve_does_not_disturb_another():
    orders = endless_orders()
    limited = {**ENDLESS, "time_limit": None, "work_limit": 10**7}
    alone = lotpack.solve(orders, **limited)
    with ThreadPoolExecutor() as pool:
        beside = pool.submit(lotpack.solve, orders, **limited)
        stopped = pool.submit(lotpack.solve, orders, **ENDLESS, seed=5, on_progress=lambda now: True)
        assert (stopped.result().stopped_by, beside.result().stopped_by) == ("interrupt", "work_limit")
    assert beside.result().plan == alone.plan


def test_the_what_if_example_runs_on_a_cluster(monkeypatch):
    from dask.distributed import Client, LocalCluster

    monkeypatch.syspath_prepend(CHECKOUT / "examples")
    what_if = importlib.import_module("what_if")
    shape = {"n_workers": 2, "threads_per_worker": 1, "processes": True}
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}
    with LocalCluster(**shape, **loopback) as cluster, Client(cluster) as client:
        results = what_if.sweep(client)
    assert len(results) == 9
    assert all(lotpack.check(result.problem, result.plan) for result in results.values())
    assert results[280, "14d"].batches < results[220, "3d"].batches
    assert results[250, "7d"].plan == what_if.solve_case(lotpack.Problem(EXAMPLE, config=MILL), 250, "7d").plan


def test_a_gap_ends_the_run_and_the_result_tells_where_it_lies():
    result = lotpack.solve(endless_orders(), **ENDLESS, gap="30%")
    assert result.stopped_by == "gap" and result.batches <= 1.3 * result.lower_bound
    largest = result.open_components[0]
    assert largest.lower_bound < largest.batches and len(largest.first_ids) == 5
    again = pickle.loads(pickle.dumps(result))
    assert (again.open_components, str(again)) == (result.open_components, str(result))
