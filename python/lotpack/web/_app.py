"""The routes, which openapi.json describes. They hand each request to the library's one call."""

from importlib.resources import files
from typing import Literal

from fastapi import APIRouter, FastAPI, HTTPException, Request, Response
from fastapi.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect

from lotpack import _core
from lotpack.web._guards import OwnPageOnly, limited_body
from lotpack.web._runs import RunResponse, Runs
from lotpack.web._uploads import MEDIA_TYPES, upload_routes

_SEARCHES = ("solve", "replan", "what-if")
_QUESTIONS = ("about", "example", "open", "preview", "order", "explain", "view", "places", "export", "check")
# The page's request holds a file in base64, and its plan and lists beside it.
_FILES_IN_A_WEEK = 4
# By what the command would exit with.
_STATUS = {0: 200, 1: 200, 2: 400, 3: 422, 4: 422}


def make_app(runs: Runs, most_upload: int) -> FastAPI:
    too_large = (
        f"The file is larger than {most_upload // 10**6} MB. "
        "Start lotpack-web with a larger --max-upload, or use the lotpack command."
    )
    app = FastAPI(openapi_url=None)
    app.add_middleware(OwnPageOnly)
    app.add_exception_handler(ClientDisconnect, lambda *_: Response(status_code=400))
    app.include_router(_file_routes())
    app.include_router(_call_routes(runs, most_upload, too_large))
    app.include_router(upload_routes(runs, most_upload, too_large))
    return app


def _file_routes() -> APIRouter:
    routes = APIRouter()
    home = files(__package__)
    assets = {
        (folder, file.name): file.read_bytes()
        for folder in ("view", "desk")
        for file in (home / "assets" / folder).iterdir()
    }

    @routes.get("/")
    async def page() -> Response:
        return Response((home / "assets" / "desk.html").read_bytes(), media_type="text/html")

    @routes.get("/assets/{folder}/{name}")
    async def asset(folder: str, name: str) -> Response:
        if (folder, name) not in assets:
            raise HTTPException(404)
        return Response(assets[folder, name], media_type=MEDIA_TYPES[name.rpartition(".")[2]])

    @routes.get("/api/openapi.json")
    async def description() -> Response:
        return Response((home / "openapi.json").read_bytes(), media_type="application/json")

    return routes


def _call_routes(runs: Runs, most_upload: int, too_large: str) -> APIRouter:
    routes = APIRouter(prefix="/api")

    async def answer(ask: Literal["solve", "check"], request: Request) -> Response:
        run = runs.start(ask, await limited_body(request, most_upload, too_large))
        try:
            async for _ in run.waiting(request):
                pass
        finally:
            run.stop.set()
        text, code = run.outcome.result()
        return Response(text, _STATUS[code], media_type="application/json")

    @routes.post("/solve")
    async def solve(request: Request) -> Response:
        return await answer("solve", request)

    @routes.post("/check")
    async def check(request: Request) -> Response:
        return await answer("check", request)

    @routes.post("/ask/{ask}")
    async def ask_for_the_page(ask: str, request: Request) -> Response:
        """An error is an ordinary answer here, for the form to show."""
        if ask not in _SEARCHES + _QUESTIONS:
            raise HTTPException(404, "lotpack has no such question.")
        body = await limited_body(request, _FILES_IN_A_WEEK * most_upload, too_large)
        if ask in _SEARCHES:
            return RunResponse(runs.start(ask, body), request)
        text, _ = await run_in_threadpool(_core.call, body, ask, None)
        return Response(text, media_type="application/x-ndjson")

    @routes.post("/runs/{run}/stop")
    async def stop(run: str) -> dict[str, object]:
        runs.stop(run)
        return {}

    @routes.get("/limits")
    async def limits() -> dict[str, object]:
        return {"upload": most_upload, "refusal": too_large}

    return routes
