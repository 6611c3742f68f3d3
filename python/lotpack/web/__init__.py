"""lotpack-web: a page on this computer for planning without a terminal."""

import argparse
import contextlib
import importlib.util
import socket
import sys
from collections.abc import Sequence

from lotpack import __version__

_LOOPBACK = "127.0.0.1"
# A browser keeps the open week by address, so the same one brings it back after a restart.
_USUAL_PORT = 28517


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    if not all(importlib.util.find_spec(name) for name in ("fastapi", "uvicorn")):
        print("lotpack-web needs the web extra. In lotpack's folder, run: pip install '.[web]'", file=sys.stderr)
        return 2
    try:
        listener = _listen(options.port)
    except OSError as error:
        print(f"lotpack-web: port {options.port}: {error.strerror}. Choose another with --port.", file=sys.stderr)
        return 4

    from lotpack.web._server import serve

    with listener:
        serve(listener, options.max_upload * 10**6, options.max_solves, browse=not options.no_browser)
    return 0


def _listen(port: int | None) -> socket.socket:
    if port is None:
        with contextlib.suppress(OSError):
            return socket.create_server((_LOOPBACK, _USUAL_PORT))
    return socket.create_server((_LOOPBACK, port or 0))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="lotpack-web", description="Opens lotpack's page, on this computer only.")
    parser.add_argument("--port", type=_port, metavar="N", help=f"{_USUAL_PORT} by default, or else a free one")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.add_argument("--max-upload", type=_positive, default=200, metavar="MB", help="the largest file (200)")
    parser.add_argument("--max-solves", type=_positive, default=2, metavar="N", help="how many run at once (2)")
    parser.add_argument("--version", action="version", version=f"lotpack-web {__version__}")
    return parser


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number from 0 to 65535")
    return int(text)


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number above 0")
    return int(text)
