"""A plugin for pytest: the tests of tests/cli that cannot pass under wine, and why."""

import resource

import pytest

REASONS = {
    "packages for Linux": ["test_package.py"],
    "Windows has no SIGTERM, and no /proc to watch; test_windows.py presses Ctrl-C": [
        "test_a_signal_writes_the_best_plan[15]",
        "test_a_signal_while_reading",
        "test_a_second_signal",
        "test_reading_counts_against_the_time_limit",
    ],
    "wine draws the console itself; test_windows.py reads that": ["test_a_terminal_gets_a_live_line"],
    "modes, links and named pipes of Unix": ["keeps_its_mode", "test_a_link_stays", "test_a_named_pipe"],
    "wine does not hand these on from Linux; test_windows.py has cmd give them": [
        "test_the_file_behind_standard_input",
        "test_a_workbook_needs_a_temporary_folder",
    ],
    "wine does not start under a cap on memory": ["test_running_out_of_memory", "test_no_memory_for_a_thread"],
}


def pytest_collection_modifyitems(items):
    for item in items:
        for reason, names in REASONS.items():
            if any(name in item.nodeid for name in names):
                item.add_marker(pytest.mark.skip(reason))


@pytest.fixture(autouse=True)
def no_cap_on_memory(monkeypatch):
    """The tests that only take such a cap as a guard run without it."""
    cap = resource.setrlimit
    monkeypatch.setattr(resource, "setrlimit", lambda kind, most: kind == resource.RLIMIT_AS or cap(kind, most))
