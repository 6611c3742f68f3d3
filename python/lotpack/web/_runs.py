"""Solves on threads of their own. A solve lasts only while the response that reports on it is open."""

import asyncio
import json
import secrets
import threading
import time
from collections.abc import AsyncIterator
from concurrent.futures import Future, ThreadPoolExecutor

from fastapi import HTTPException, Request
from fastapi.responses import StreamingResponse
from starlette.types import Receive, Scope, Send

from lotpack import Error, Progress, Result, _commands, _core, _keywords, _problem
from lotpack.web._shelf import Shelf

_REPORT_SECONDS = 0.2
_MOST_KEPT_RUNS = 8


def error_fields(error: Error) -> dict[str, object]:
    place = {name: getattr(error, name, None) for name in ("flag", "row", "column")}
    return {"error": {"message": str(error), **place}}


class Run:
    def __init__(self, orders: _core.Source, flags: dict[str, list[str]], pool: ThreadPoolExecutor) -> None:
        self.key = secrets.token_urlsafe(16)
        self.flags = flags
        self.progress: Progress | None = None
        self.stop = threading.Event()
        self.outcome: Future[Result] = pool.submit(self._solve, orders)

    def _solve(self, orders: _core.Source) -> Result:
        started = time.monotonic()
        request = _keywords.Request(self.flags)
        return _commands.search(_problem.read_quietly(orders, request), request, started, self._listen)

    def _listen(self, progress: Progress) -> bool:
        self.progress = progress
        return self.stop.is_set()


class Runs:
    def __init__(self, most: int) -> None:
        self.finished: Shelf[Run] = Shelf(_MOST_KEPT_RUNS, "This plan is no longer kept. Solve again.")
        self._running: dict[str, Run] = {}
        self._most = most
        self._pool = ThreadPoolExecutor(most)

    def start(self, orders: _core.Source, flags: dict[str, list[str]], request: Request) -> StreamingResponse:
        self._running = {key: run for key, run in self._running.items() if not run.outcome.done()}
        if len(self._running) >= self._most:
            raise HTTPException(
                429, f"lotpack is busy: it runs at most {self._most} at once. Stop another solve, or wait for it."
            )
        run = Run(orders, flags, self._pool)
        self._running[run.key] = run
        return _RunResponse(run, self._events(run, request))

    def stop(self, key: str) -> None:
        if run := self._running.get(key):
            run.stop.set()

    def stop_all(self) -> None:
        for key in list(self._running):
            self.stop(key)

    async def _events(self, run: Run, request: Request) -> AsyncIterator[dict[str, object]]:
        yield {"run": run.key}
        ended = asyncio.wrap_future(run.outcome)
        # Or asyncio would log the error of a run that nobody waited for.
        ended.add_done_callback(lambda future: future.exception())
        while not (await asyncio.wait([ended], timeout=_REPORT_SECONDS))[0]:
            if await request.is_disconnected():
                return
            if now := run.progress:
                yield {"progress": {"seconds": now.seconds, "batches": str(now.batches), "bound": str(now.lower_bound)}}
        try:
            result = ended.result()
        except Error as error:
            yield error_fields(error)
        except MemoryError:
            yield error_fields(Error("This computer has too little memory for these orders."))
        else:
            self.finished.put(run.key, run)
            yield {"stopped_by": result.stopped_by}


class _RunResponse(StreamingResponse):
    """One line of JSON for each event. However the response ends, its run stops."""

    def __init__(self, run: Run, events: AsyncIterator[dict[str, object]]) -> None:
        super().__init__((json.dumps(event) + "\n" async for event in events), media_type="application/x-ndjson")
        self._run = run

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            await super().__call__(scope, receive, send)
        finally:
            self._run.stop.set()
