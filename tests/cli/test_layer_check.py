import subprocess
import sys
from pathlib import Path

import pytest

from program import ROOT, write


@pytest.mark.parametrize(
    ("file", "header", "allowed"),
    [
        ("src/search/a.cpp", "bound/b.hpp", True),
        ("src/bound/a.cpp", "search/b.hpp", False),
        ("src/bound/a.cpp", "../search/b.hpp", False),
        ("src/io/report/a.cpp", "model/b.hpp", True),
        ("src/io/a.cpp", "matching/b.hpp", False),
        ("src/io/a.cpp", "lotpack/solve.hpp", False),
        ("src/solve/a.cpp", "io/b.hpp", False),
        ("src/model/a.cpp", "lotpack/problem.hpp", False),
        ("src/bound/a.cpp", "colgen/master/b.hpp", False),
        ("src/cover/a.cpp", "io/b.hpp", True),
        ("src/new/a.cpp", "vector", False),
        ("src/io/a.cpp", "unistd.h", False),
        ("src/solve/a.cpp", "sys/mman.h", False),
        ("src/io/a.cpp", "zlib.h", True),
        ("src/system/a.cpp", "windows.h", True),
        ("verify/a.cpp", "vector", True),
        ("verify/a.cpp", "model/b.hpp", False),
        ("verify/a.cpp", "unistd.h", False),
        ("src/search/a.cpp", "verify/b.hpp", False),
        ("cli/a.cpp", "lotpack/solve.hpp", True),
        ("cli/a.cpp", "model/b.hpp", False),
        ("include/lotpack/a.hpp", "fmt/core.h", False),
    ],
)
def test_a_folder_uses_only_those_above_it(file, header, allowed):
    Path("src").mkdir()
    Path(file).parent.mkdir(parents=True)
    write(file, f'#include "{header}"')
    done = subprocess.run([sys.executable, ROOT / "scripts/check-layers"], capture_output=True, text=True)
    assert (done.returncode == 0) == allowed
    assert done.stderr == "" if allowed else done.stderr.startswith(str(Path(file).parent))
