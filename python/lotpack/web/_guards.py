"""What every request passes first. Any site that the user visits can aim requests at loopback."""

import re

from fastapi import HTTPException, Request
from fastapi.responses import JSONResponse
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

# Any port, so that the page also works through a tunnel.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:[0-9]+)?", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class OwnPageOnly:
    """Refuses a foreign Host, which a rebound domain name would send, and a foreign Origin."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        app = self._app
        if scope["type"] == "http" and not _is_own(Headers(scope=scope), scope["path"]):
            app = JSONResponse({"detail": "lotpack answers only its own page, at the address that it printed."}, 403)
        await app(scope, receive, send_with_headers)


def _is_own(headers: Headers, path: str) -> bool:
    host = headers.get("host", "")
    return (
        _OWN_HOST.fullmatch(host) is not None
        and all(origin == f"http://{host}" for origin in headers.getlist("origin"))
        # A link from elsewhere may open the page, and nothing more.
        and (path == "/" or headers.get("sec-fetch-site", "none") in ("none", "same-origin"))
    )


async def limited_body(request: Request, most: int, refusal: str) -> bytes:
    """Counts the bytes as they come, since a chunked body states no length."""
    if int(request.headers.get("content-length", 0)) > most:
        raise HTTPException(413, refusal)
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > most:
            raise HTTPException(413, refusal)
    return bytes(body)
