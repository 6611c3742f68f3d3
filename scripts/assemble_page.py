"""assemble_page.py BUILD LICENCES EMSCRIPTEN OUTPUT: puts the page, the library and their licences in one file."""

import base64
import gzip
import hashlib
import html
import re
import sys
from collections.abc import Iterable
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
BROWSER = CHECKOUT / "browser"
STYLE = re.compile(r'<link rel="stylesheet" href="assets/([^"]+)">\n')
SCRIPT = re.compile(r'<script src="assets/([^"]+)"></script>\n')
# What Emscripten links in, and where it keeps each licence.
RUNTIME = {
    "Emscripten": "LICENSE",
    "musl": "system/lib/libc/musl/COPYRIGHT",
    **{name: f"system/lib/{name}/LICENSE.TXT" for name in ("libcxx", "libcxxabi", "libunwind", "compiler-rt")},
}


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def asset(name: str) -> str:
    return read(BROWSER / "transport.js" if name == "desk/transport.js" else CHECKOUT / "page" / name)


def element(tag: str, content: str, attributes: str = "") -> str:
    if re.search(f"</{tag}|<!--", content, re.IGNORECASE):
        sys.exit(f"A {tag} of the page holds text that would end its element.")
    return f"<{tag}{attributes}>{content}</{tag}>\n"


def policy(style: str, scripts: Iterable[str]) -> str:
    """Lets the page run its own code, and reach nothing outside itself."""

    def digest(text: str) -> str:
        return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"

    return (
        f"default-src 'none'; script-src {' '.join(map(digest, scripts))} 'wasm-unsafe-eval'; "
        f"style-src {digest(style)}; img-src data:; worker-src blob:; "
        "base-uri 'none'; form-action 'none'"
    )


def licences(folder: Path, emscripten: Path) -> str:
    # CLI11 is the command's alone.
    files = {path.stem: path for path in sorted(folder.iterdir()) if "cli11" not in path.name}
    files = {"lotpack": CHECKOUT / "LICENSE"} | files | {name: emscripten / path for name, path in RUNTIME.items()}
    texts = "".join(
        f"<details><summary>{name}</summary><pre>{html.escape(read(path))}</pre></details>\n"
        for name, path in files.items()
    )
    return (
        '<details id="licences" class="muted"><summary>Licences</summary>\n'
        "<p>This file holds lotpack, Emscripten's runtime, and libraries whose source code Debian 12 publishes "
        "under the names below. Debian's records also cover files that are not in here, and the general "
        f"licences are those that the records refer to.</p>\n{texts}</details>\n"
    )


def main(build: Path, licence_folder: Path, emscripten: Path, output: Path) -> None:
    page = read(CHECKOUT / "page/desk.html")
    style = "".join(map(asset, STYLE.findall(page))) + read(BROWSER / "licences.css")
    scripts = [asset(name) for name in SCRIPT.findall(page)]
    worker = read(build / "library.js") + read(BROWSER / "worker.js")
    packed = base64.b64encode(gzip.compress((build / "library.wasm").read_bytes(), mtime=0)).decode()
    guard = f'<meta http-equiv="Content-Security-Policy" content="{policy(style, scripts)}">\n'
    before = {
        "<title>": guard,
        "</head>": element("style", style),
        "</main>": licences(licence_folder, emscripten),
        "</body>": element("script", worker, ' type="text/plain" id="worker-script"')
        + element("script", packed, ' type="text/plain" id="packed-library"')
        + "".join(element("script", script) for script in scripts),
    }
    bare = SCRIPT.sub("", STYLE.sub("", page))
    output.write_text(re.sub("|".join(before), lambda tag: before[tag[0]] + tag[0], bare), encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
