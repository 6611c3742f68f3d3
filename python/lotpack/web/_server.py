"""Serves the page until Ctrl-C."""

import contextlib
import socket
import threading
import webbrowser
from types import FrameType

import uvicorn

from lotpack.web._app import make_app
from lotpack.web._runs import Runs


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, runs: Runs) -> None:
        super().__init__(config)
        self._runs = runs

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        # uvicorn waits for open responses, and a solve's stays open until it ends.
        self._runs.stop_all()
        super().handle_exit(sig, frame)


def serve(listener: socket.socket, most_upload: int, most_solves: int, *, browse: bool) -> None:
    runs = Runs(most_solves)
    config = uvicorn.Config(
        make_app(runs, most_upload), log_level="warning", ws="none", proxy_headers=False, timeout_graceful_shutdown=5
    )
    host, port = listener.getsockname()
    address = f"http://{host}:{port}/"
    print(f"lotpack is at {address} until you press Ctrl-C.", flush=True)
    if browse:
        # Some browsers do not return until they are closed.
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    with contextlib.suppress(KeyboardInterrupt):
        _Server(config, runs).run([listener])
