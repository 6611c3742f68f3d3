"""Adds to an unpacked, repaired wheel the licences of all that it carries, from Debian's records."""

import re
import shutil
import subprocess
import sys
from importlib.metadata import distribution
from pathlib import Path

# Compiled in from their headers, so auditwheel does not see them.
HEADER_PACKAGES = ["libcli11-dev", "libfmt-dev", "libtomlplusplus-dev", "nlohmann-json3-dev"]
COMMON_LICENCES = Path("/usr/share/common-licenses")


def package_of(library: Path) -> str:
    original = re.sub(r"-[0-9a-f]{8}(?=[-.])", "", library.name)
    found = subprocess.run(["dpkg-query", "--search", f"*/{original}"], capture_output=True, text=True, check=False)
    if found.returncode != 0:
        sys.exit(f"No Debian package holds {original}, so its licence is unknown.")
    return found.stdout.partition(":")[0]


def copy_copyright(package: str, folder: Path) -> None:
    text = Path("/usr/share/doc", package, "copyright").read_text(encoding="utf-8")
    (folder / f"{package}.txt").write_text(text, encoding="utf-8")
    # Debian's files refer to the long licences, and do not repeat them.
    for licence in COMMON_LICENCES.iterdir():
        if str(licence) in text:
            shutil.copyfile(licence, folder / licence.name)


def copy_nanobind(folder: Path) -> None:
    nanobind = distribution("nanobind")
    (folder / "nanobind.txt").write_text(nanobind.read_text("licenses/LICENSE") or "", encoding="utf-8")
    # It compiles in a hash map, whose licence is the comment that opens its header.
    header = Path(str(nanobind.locate_file("nanobind/ext/robin_map/include/tsl/robin_map.h")))
    (folder / "robin-map.txt").write_text(header.read_text(encoding="utf-8").partition("#ifndef")[0], encoding="utf-8")


def main(wheel: Path) -> None:
    folder = next(wheel.glob("*.dist-info")) / "licenses" / "bundled"
    folder.mkdir()
    libraries = {library.name: package_of(library) for library in sorted(wheel.glob("*.libs/*"))}
    for package in {*libraries.values(), *HEADER_PACKAGES}:
        copy_copyright(package, folder)
    copy_nanobind(folder)
    (folder / "INDEX").write_text("".join(f"{name} {package}.txt\n" for name, package in libraries.items()))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
