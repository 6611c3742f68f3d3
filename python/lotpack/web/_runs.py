"""Solves on threads of their own. A solve lasts only while the response that reports on it is open."""

import asyncio
import json
import secrets
import threading
import time
from collections.abc import AsyncIterator, Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass

from fastapi import HTTPException, Request
from fastapi.responses import StreamingResponse
from starlette.types import Receive, Scope, Send

from lotpack import Error, Outcome, Problem, Quantity, Result, WhatIf, _core, _keywords
from lotpack.web._questions import Question
from lotpack.web._shelf import Shelf

_REPORT_SECONDS = 0.2
_MOST_KEPT_RUNS = 8


def error_fields(error: Error) -> dict[str, object]:
    place = {name: getattr(error, name, None) for name in ("flag", "row", "column")}
    return {"error": {"message": str(error), **place}}


Task = Callable[[Problem, _keywords.Request, float, "_core.Listener"], Result | WhatIf]


@dataclass(frozen=True)
class Answered:
    question: Question
    result: Result


class Run:
    def __init__(self, question: Question, task: Task, pool: ThreadPoolExecutor) -> None:
        self.key = secrets.token_urlsafe(16)
        self.question = question
        self.progress: dict[str, object] | None = None
        self.stop = threading.Event()
        self.outcome: Future[Result | WhatIf] = pool.submit(self._work, task)

    def _work(self, task: Task) -> Result | WhatIf:
        started = time.monotonic()
        return task(self.question.problem(), self.question.request, started, self._listen)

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


def _savings(answer: WhatIf) -> dict[str, object]:
    def figures(outcome: WhatIf | Outcome) -> tuple[Quantity, Quantity]:
        return (outcome.batches, outcome.lower_bound) if outcome.cost is None else (outcome.cost, outcome.cost_bound)

    size, bound = figures(answer)
    without = [[each.rule, str(size - figures(each)[0]), *map(str, figures(each))] for each in answer.without]
    return {"size": str(size), "bound": str(bound), "isCost": answer.cost is not None, "without": without}


class Runs:
    def __init__(self, most: int) -> None:
        self.finished: Shelf[Answered] = Shelf(_MOST_KEPT_RUNS, "This plan is no longer kept. Solve again.")
        self._running: dict[str, Run] = {}
        self._most = most
        self._pool = ThreadPoolExecutor(most)

    def start(self, question: Question, task: Task, request: Request) -> StreamingResponse:
        self._running = {key: run for key, run in self._running.items() if not run.outcome.done()}
        if len(self._running) >= self._most:
            raise HTTPException(
                429, f"lotpack is busy: it runs at most {self._most} at once. Stop another solve, or wait for it."
            )
        run = Run(question, task, self._pool)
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
                yield {"progress": now}
        try:
            result = ended.result()
        except Error as error:
            yield error_fields(error)
        except MemoryError:
            yield error_fields(Error("This computer has too little memory for these orders."))
        else:
            if isinstance(result, WhatIf):
                yield {"savings": _savings(result), "stopped_by": "interrupt" if run.stop.is_set() else "finished"}
                return
            self.finished.put(run.key, Answered(run.question, result))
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
