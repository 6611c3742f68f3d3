"""Routes that take each file once, and keep files and plans under keys. They only put requests together.

A flag that names a file gives the key of an upload. A fault in the orders or settings is an ordinary answer,
{"error": ...}, and an HTTP error is a request that the server will not serve.
"""

import base64
import json
from collections.abc import Callable, Coroutine
from decimal import Decimal
from pathlib import PurePosixPath
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, HTTPException, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import JSONResponse
from fastapi.routing import APIRoute

from lotpack import _core
from lotpack._flags import FLAGS
from lotpack.web._guards import limited_body
from lotpack.web._runs import RunResponse, Runs
from lotpack.web._shelf import Shelf

Json = dict[str, Any]

MEDIA_TYPES = {
    "css": "text/css",
    "csv": "text/csv",
    "html": "text/html",
    "js": "text/javascript",
    "toml": "application/toml",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_MOST_BOOKS = 8
_MOST_TABLES = 64
_MOST_PLANS = 8
_MOST_SETTINGS_BYTES = 10**6
_MOST_LISTED_ROWS = 100_000
_FILE_FLAGS = {flag.name for flag in FLAGS.values() if "path" in flag.kind and flag.topic in ("problem", "restart")}
_TAKEN_FLAGS = _FILE_FLAGS | {flag.name for flag in FLAGS.values() if flag.kind in ("value", "toggle")}


class _RefusedError(Exception):
    """Holds the library's answer."""


class _Route(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def answer_refusals(request: Request) -> Response:
            try:
                return await handle(request)
            except _RefusedError as refused:
                return JSONResponse(_error_of(refused.args[0]))

        return answer_refusals


def _error_of(answer: Json) -> Json:
    return {"error": {name: answer["error"].get(name) for name in ("message", "flag", "row", "column")}}


async def _asked(ask: str, request: Json) -> Json:
    text, _ = await run_in_threadpool(_core.call, json.dumps(request).encode(), ask, None)
    answer: Json = json.loads(text)
    if "error" in answer:
        raise _RefusedError(answer)
    return answer


def _with_plan(question: Json, answer: Json) -> Json:
    vessels = [vessel["name"] for vessel in answer["view"]["vessels"]]
    return question | {"plan": answer["plan"], "known": answer["known"], "page": {"vessels": vessels}}


def _rows_of(week: Json) -> Json:
    rows = [[row["batch"], row["order"], row["quantity"], row.get("vessel", "")] for row in week["plan"]]
    is_short = len(rows) <= _MOST_LISTED_ROWS and not any("repeat" in row for row in week["plan"])
    return {"rows": rows if is_short else None, "vessels": week["page"]["vessels"]}


def _savings(answer: Json) -> Json:
    size, bound = ("cost", "cost_bound") if "cost" in answer else ("batches", "lower_bound")
    without = [[each["rule"], answer[size] - each[size], each[size], each[bound]] for each in answer["without"]]
    return {
        "size": str(answer[size]),
        "bound": str(answer[bound]),
        "isCost": size == "cost",
        "without": [list(map(str, row)) for row in without],
    }


async def _settings_in(request: Request, tables: Shelf[Json]) -> Json:
    body = await limited_body(request, _MOST_SETTINGS_BYTES, "The settings are too long.")
    lists = {}
    try:
        flags: dict[str, list[str]] = json.loads(body)
        for name, values in flags.items():
            if name not in _TAKEN_FLAGS:
                raise HTTPException(400, f"The page has no setting {name!a:.80}.")
            if not isinstance(values, list) or not values:
                raise TypeError(name)
            "".join(values).encode()
            for text in values if name in _FILE_FLAGS else []:
                key = text.partition("=")[2] if FLAGS[name].kind == "column_and_path" else text
                if tables.get(key) is None:
                    raise HTTPException(400, "A file of the rules is not among those that are kept. Choose it again.")
                lists[key] = tables[key]
    except (ValueError, TypeError, AttributeError, RecursionError):
        raise HTTPException(400, "The settings must be a JSON object of lists of text.") from None
    settings = {
        name: values if FLAGS[name].repeats else values[-1]
        for name, values in flags.items()
        if FLAGS[name].topic not in ("output", "general")
    }
    return {"settings": settings, "lists": lists}


def upload_routes(runs: Runs, most_upload: int, too_large: str) -> APIRouter:
    routes = APIRouter(prefix="/api", route_class=_Route)
    books: Shelf[Json] = Shelf(_MOST_BOOKS, "These orders are no longer kept. Choose the file again.")
    tables: Shelf[Json] = Shelf(_MOST_TABLES, "This file is no longer kept. Choose it again.")
    plans: Shelf[Json] = Shelf(_MOST_PLANS, "This plan is no longer kept. Solve again.")

    async def uploaded(request: Request, name: str = "orders") -> Json:
        content = await limited_body(request, most_upload, too_large)
        # The name only appears in messages.
        return {"name": PurePosixPath(name).name, "base64": base64.b64encode(content).decode()}

    async def put_together(book: str, request: Request) -> Json:
        return await _settings_in(request, tables) | {"orders": books[book]}

    @routes.post("/books")
    async def upload(file: Annotated[Json, Depends(uploaded)]) -> Json:
        return {"book": books.add(file)}

    @routes.post("/tables")
    async def upload_table(file: Annotated[Json, Depends(uploaded)]) -> Json:
        return {"table": tables.add(file)}

    @routes.post("/books/{book}/kind")
    async def kind(book: str) -> Json:
        seen = await _asked("open", {"file": books[book]})
        if seen["kind"] == "plan":
            return {"kind": "plan", "table": tables.add(books[book])}
        return {"kind": "settings", "flags": seen["settings"]} if seen["kind"] == "settings" else {"kind": "orders"}

    @routes.post("/example")
    async def example() -> Json:
        week = await _asked("example", {})
        return {"book": books.add(week["orders"]), "flags": week["settings"]}

    @routes.post("/books/{book}/preview")
    async def preview(question: Annotated[Json, Depends(put_together)]) -> Json:
        return await _asked("preview", question)

    @routes.post("/books/{book}/explain")
    async def explain(question: Annotated[Json, Depends(put_together)], first: str, second: str) -> Json:
        return {"reasons": (await _asked("explain", question | {"first": first, "second": second}))["reasons"]}

    @routes.post("/books/{book}/check")
    async def check(question: Annotated[Json, Depends(put_together)], plan: str, run: str = "") -> Json:
        answer = await _asked("view", question | {"plan": tables[plan], "known": (plans.get(run) or {}).get("known")})
        week = _with_plan(question, answer)
        faults = {"faults": [fault["message"] for fault in answer["faults"]], "count": answer["fault_count"]}
        valid = {} if answer["faults"] else {"batches": answer["batches"], "run": plans.add(week)}
        return faults | _rows_of(week) | valid

    @routes.post("/books/{book}/{task}")
    async def search(
        question: Annotated[Json, Depends(put_together)], task: Literal["solve", "what-if"], request: Request
    ) -> Response:
        run = runs.start("replan" if task == "solve" else task, json.dumps(question).encode())

        def ending(text: str) -> str:
            answer = json.loads(text, parse_float=Decimal)
            if "error" in answer:
                last = _error_of(answer)
            elif task == "what-if":
                last = {"savings": _savings(answer), "stopped_by": "interrupt" if run.stop.is_set() else "finished"}
            else:
                plans.put(run.key, _with_plan(question, answer))
                last = {"stopped_by": answer["stopped_by"]}
            return json.dumps(last) + "\n"

        return RunResponse(run, request, ending)

    @routes.get("/runs/{run}/rows")
    async def rows(run: str) -> Json:
        return _rows_of(plans[run])

    @routes.get("/runs/{run}/{name}")
    async def export(
        run: str, name: Literal["plan.csv", "plan.xlsx", "plan.html", "settings.toml"], compact: bool = False
    ) -> Response:
        week: Json = plans[run] | {"as": name}
        if compact:
            week["settings"] = week["settings"] | {"compact": True}
        file = (await _asked("export", week))["file"]
        content = file["text"].encode() if "text" in file else base64.b64decode(file["base64"])
        # The report states its own policy.
        headers = {"Content-Security-Policy": "frame-ancestors 'self'"}
        return Response(content, media_type=MEDIA_TYPES[name.rpartition(".")[2]], headers=headers)

    return routes
