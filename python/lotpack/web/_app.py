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

from lotpack import Error, _core
from lotpack._flags import FLAGS
from lotpack.web._guards import OwnPageOnly, limited_body
from lotpack.web._runs import Runs, error_fields
from lotpack.web._shelf import Shelf

_MOST_BOOKS = 8
_MOST_SETTINGS_BYTES = 10**6
_MEDIA_TYPES = {
    "css": "text/css",
    "csv": "text/csv",
    "html": "text/html",
    "js": "text/javascript",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
# No flag that names a file is among them, so no request can have one opened.
_PAGE_FLAGS = {flag.name for flag in FLAGS.values() if flag.kind in ("value", "toggle")}


async def _read_flags(request: Request) -> dict[str, list[str]]:
    body = await limited_body(request, _MOST_SETTINGS_BYTES, "The settings are too long.")
    try:
        flags: dict[str, list[str]] = json.loads(body)
        for name, values in flags.items():
            if name not in _PAGE_FLAGS:
                raise HTTPException(400, f"The page has no setting {name!a:.80}.")
            if not isinstance(values, list) or not values:
                raise TypeError(name)
            "".join(values).encode()
    except (ValueError, TypeError, AttributeError, RecursionError):
        raise HTTPException(400, "The settings must be a JSON object of lists of text.") from None
    return flags


Flags = Annotated[dict[str, list[str]], Depends(_read_flags)]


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
    too_large = (
        f"The file is larger than {most_upload // 10**6} MB. "
        "Start lotpack-web with a larger --max-upload, or use the lotpack command."
    )

    @routes.get("/limits")
    async def limits() -> dict[str, object]:
        return {"upload": most_upload, "refusal": too_large}

    @routes.post("/books")
    async def upload(request: Request, name: str = "orders") -> dict[str, object]:
        content = await limited_body(request, most_upload, too_large)
        # The name only appears in messages.
        return {"book": books.add(_core.Source(PurePosixPath(name).name[:200], content))}

    @routes.post("/example")
    async def example() -> dict[str, object]:
        orders, settings = (
            _core.Source(name, (files(__package__) / "example" / name).read_bytes())
            for name in ("orders.csv", "mill.toml")
        )
        return {"book": books.add(orders), "flags": _core.read_config(settings)}

    @routes.post("/books/{book}/preview")
    async def preview(book: str, flags: Flags) -> dict[str, object]:
        return await run_in_threadpool(_core.preview, books[book], flags)

    @routes.post("/books/{book}/solve")
    async def solve(book: str, flags: Flags, request: Request) -> Response:
        return runs.start(books[book], flags, request)

    return routes


def _run_routes(runs: Runs) -> APIRouter:
    routes = APIRouter(prefix="/api/runs/{run}")

    @routes.post("/stop")
    async def stop(run: str) -> dict[str, object]:
        runs.stop(run)
        return {}

    @routes.get("/plan.{format}")
    async def plan(run: str, format: Literal["csv", "xlsx", "html"], compact: bool = False) -> Response:
        result = runs.finished[run].outcome.result()
        content = await run_in_threadpool(result.plan.to_bytes, format, compact=compact)
        # The report states its own policy, and the page shows it in a frame.
        headers = {"Content-Security-Policy": "frame-ancestors 'self'"}
        return Response(content, media_type=_MEDIA_TYPES[format], headers=headers)

    @routes.get("/settings.toml")
    async def settings(run: str) -> Response:
        return Response(_core.write_config(runs.finished[run].flags), media_type="application/toml")

    return routes
