"""Searches on threads of their own. A search lasts only while the response that reports on it is open."""

import asyncio
import json
import secrets
import threading
from collections.abc import AsyncIterator, Callable
from concurrent.futures import Future, ThreadPoolExecutor

from fastapi import HTTPException, Request
from fastapi.responses import StreamingResponse
from starlette.types import Receive, Scope, Send

from lotpack import _core

_REPORT_SECONDS = 0.2


class Run:
    def __init__(self, ask: str, body: bytes, pool: ThreadPoolExecutor) -> None:
        self.key = secrets.token_urlsafe(16)
        self.progress: dict[str, object] | None = None
        self.stop = threading.Event()
        # The answer, and what the command would exit with.
        self.outcome: Future[tuple[str, int]] = pool.submit(_core.call, body, ask, self._listen)

    def _listen(self, seconds: float, batches: int, bound: int, cost: float | None, cost_bound: float | None) -> bool:
        if cost is None:
            self.progress = {"seconds": seconds, "batches": str(batches), "bound": str(bound)}
        else:
            self.progress = {
                "seconds": seconds,
                "batches": f"{cost:.12g}",
                "bound": f"{cost_bound:.12g}",
                "isCost": True,
            }
        return self.stop.is_set()

    async def waiting(self, request: Request) -> AsyncIterator[None]:
        """Yields a few times a second until the run ends, and stops it if the client has left."""
        ended = asyncio.wrap_future(self.outcome)
        while not (await asyncio.wait([ended], timeout=_REPORT_SECONDS))[0]:
            if await request.is_disconnected():
                self.stop.set()
            yield


class Runs:
    def __init__(self, most: int) -> None:
        self._running: dict[str, Run] = {}
        self._most = most
        self._pool = ThreadPoolExecutor(most)

    def start(self, ask: str, body: bytes) -> Run:
        self._running = {key: run for key, run in self._running.items() if not run.outcome.done()}
        if len(self._running) >= self._most:
            raise HTTPException(
                429, f"lotpack is busy: it runs at most {self._most} at once. Stop another solve, or wait for it."
            )
        run = Run(ask, body, self._pool)
        self._running[run.key] = run
        return run

    def stop(self, key: str) -> None:
        if run := self._running.get(key):
            run.stop.set()

    def stop_all(self) -> None:
        for key in list(self._running):
            self.stop(key)


class RunResponse(StreamingResponse):
    """Lines of JSON: the run's key, its progress, and `ending(answer)`. However the response ends, its run stops."""

    def __init__(self, run: Run, request: Request, ending: Callable[[str], str] = str) -> None:
        async def lines() -> AsyncIterator[str]:
            yield json.dumps({"run": run.key}) + "\n"
            async for _ in run.waiting(request):
                if now := run.progress:
                    yield json.dumps({"progress": now}) + "\n"
            yield ending(run.outcome.result()[0])

        super().__init__(lines(), media_type="application/x-ndjson")
        self._run = run

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            await super().__call__(scope, receive, send)
        finally:
            self._run.stop.set()
