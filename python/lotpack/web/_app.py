"""The page's routes.

A fault in the user's orders or settings is an ordinary answer, {"error": ...}, for the form to show.
An HTTP error is a request that the server will not serve, with the reason as its "detail".
"""

import json
from importlib.resources import files
from pathlib import PurePosixPath
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, FastAPI, HTTPException, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import JSONResponse
from starlette.requests import ClientDisconnect

from lotpack import Error, _commands, _core
from lotpack.web._guards import OwnPageOnly, limited_body
from lotpack.web._plans import describe_file, judge, rows_of
from lotpack.web._questions import Question, read_request
from lotpack.web._runs import Answered, Runs, error_fields
from lotpack.web._shelf import Shelf

_MOST_BOOKS = 8
_MOST_TABLES = 64
_MEDIA_TYPES = {
    "css": "text/css",
    "csv": "text/csv",
    "html": "text/html",
    "js": "text/javascript",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def make_app(runs: Runs, most_upload: int) -> FastAPI:
    app = FastAPI(openapi_url=None)
    app.add_middleware(OwnPageOnly)
    app.add_exception_handler(Error, _answer_error)
    app.add_exception_handler(ClientDisconnect, lambda *_: Response(status_code=400))
    for routes in (_page_routes(), _book_routes(runs, most_upload), _run_routes(runs)):
        app.include_router(routes)
    return app


def _answer_error(_request: Request, error: Exception) -> Response:
    assert isinstance(error, Error)
    return JSONResponse(error_fields(error))


def _page_routes() -> APIRouter:
    routes = APIRouter()
    assets = {file.name: file.read_bytes() for file in (files(__package__) / "assets").iterdir()}

    @routes.get("/")
    async def page() -> Response:
        return await asset("page.html")

    @routes.get("/assets/{name}")
    async def asset(name: str) -> Response:
        if name not in assets:
            raise HTTPException(404)
        return Response(assets[name], media_type=_MEDIA_TYPES[name.rpartition(".")[2]])

    return routes


def _book_routes(runs: Runs, most_upload: int) -> APIRouter:
    routes = APIRouter(prefix="/api")
    books: Shelf[_core.Source] = Shelf(_MOST_BOOKS, "These orders are no longer kept. Choose the file again.")
    tables: Shelf[_core.Source] = Shelf(_MOST_TABLES, "This file is no longer kept. Choose it again.")
    too_large = (
        f"The file is larger than {most_upload // 10**6} MB. "
        "Start lotpack-web with a larger --max-upload, or use the lotpack command."
    )

    @routes.get("/limits")
    async def limits() -> dict[str, object]:
        return {"upload": most_upload, "refusal": too_large}

    async def uploaded(request: Request, name: str = "orders") -> _core.Source:
        # The name only appears in messages.
        return _core.Source(PurePosixPath(name).name[:200], await limited_body(request, most_upload, too_large))

    async def asked(book: str, request: Request) -> Question:
        flags = await read_request(request, tables)
        return Question(books[book], flags)

    @routes.post("/books")
    async def upload(source: Annotated[_core.Source, Depends(uploaded)]) -> dict[str, object]:
        return {"book": books.add(source)}

    @routes.post("/tables")
    async def upload_table(source: Annotated[_core.Source, Depends(uploaded)]) -> dict[str, object]:
        return {"table": tables.add(source)}

    @routes.post("/books/{book}/kind")
    async def kind(book: str) -> dict[str, object]:
        described = await run_in_threadpool(describe_file, books[book])
        return described | ({"table": tables.add(books[book])} if described["kind"] == "plan" else {})

    @routes.post("/example")
    async def example() -> dict[str, object]:
        orders, settings = (
            _core.Source(name, (files(__package__) / "example" / name).read_bytes())
            for name in ("orders.csv", "mill.toml")
        )
        return {"book": books.add(orders), "flags": _core.read_config(settings)}

    @routes.post("/books/{book}/preview")
    async def preview(question: Annotated[Question, Depends(asked)]) -> dict[str, object]:
        seen = await run_in_threadpool(_core.preview, question.orders, question.request.flags)
        facts, _ = await run_in_threadpool(_core.inspect, question.orders, question.request.flags)
        return seen | {"facts": json.loads(facts)}

    @routes.post("/books/{book}/solve")
    async def solve(question: Annotated[Question, Depends(asked)], request: Request) -> Response:
        return runs.start(question, _commands.search, request)

    @routes.post("/books/{book}/what-if")
    async def what_if(question: Annotated[Question, Depends(asked)], request: Request) -> Response:
        return runs.start(question, _commands.try_without_rules, request)

    @routes.post("/books/{book}/explain")
    async def explain(question: Annotated[Question, Depends(asked)], first: str, second: str) -> dict[str, object]:
        problem = await run_in_threadpool(question.problem, needs_capacity=False)
        return {"reasons": problem._native.explain(first, second)}

    @routes.post("/books/{book}/check")
    async def check(question: Annotated[Question, Depends(asked)], plan: str, run: str = "") -> dict[str, object]:
        last = runs.finished.get(run)
        known = last.result if last and last.question.has_problem_of(question) else None
        answer, result = await run_in_threadpool(judge, question, tables[plan], known)
        return answer | ({"run": runs.finished.add(Answered(question, result))} if result else {})

    return routes


def _run_routes(runs: Runs) -> APIRouter:
    routes = APIRouter(prefix="/api/runs/{run}")

    @routes.post("/stop")
    async def stop(run: str) -> dict[str, object]:
        runs.stop(run)
        return {}

    @routes.get("/plan.{format}")
    async def plan(run: str, format: Literal["csv", "xlsx", "html"], compact: bool = False) -> Response:
        result = runs.finished[run].result
        content = await run_in_threadpool(result.plan.to_bytes, format, compact=compact)
        # The report states its own policy, and the page shows it in a frame.
        headers = {"Content-Security-Policy": "frame-ancestors 'self'"}
        return Response(content, media_type=_MEDIA_TYPES[format], headers=headers)

    @routes.get("/rows")
    async def rows(run: str) -> dict[str, object]:
        return await run_in_threadpool(rows_of, runs.finished[run].result)

    @routes.get("/settings.toml")
    async def settings(run: str) -> Response:
        return Response(runs.finished[run].question.settings(), media_type="application/toml")

    return routes
