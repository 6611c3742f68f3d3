# Sourced by build-page, build-windows and build-wheel. SYSTEM is the name of a file in cmake/toolchains/.
# All products of a system come from one build folder, so its library is compiled once.
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# build_dependencies SYSTEM
build_dependencies() {
  stage "dependencies"
  scripts/build-dependencies "$1" --toolchain "$PWD/cmake/toolchains/$1.cmake"
}

# build_lotpack SYSTEM [CMAKE ARGUMENT...]
build_lotpack() {
  local folder=$PWD/build/cross/$1
  cmake -S . -B "$folder/lotpack" -G Ninja --log-level=WARNING --toolchain "$PWD/cmake/toolchains/$1.cmake" \
    -DLOTPACK_DEPENDENCIES="$folder/dependencies" -DLOTPACK_WARNINGS_AS_ERRORS="${LOTPACK_STRICT:-OFF}" \
    -DLOTPACK_PYTHON= "${@:2}" >/dev/null
  cmake --build "$folder/lotpack" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
}

# build_wheels SYSTEM CONDA_PLATFORM WHEEL_PLATFORM: one for Python 3.11, and one for all later ones.
build_wheels() {
  local folder=build/cross/$1 version abi tree licences
  use_environment wheel-tools scripts/requirements-wheel.txt
  mkdir -p dist
  rm -f dist/lotpack-*-"$3".whl
  for version in 3.11 3.12; do
    stage "the wheel for Python $version"
    conda_tools "python-$1-$version" --platform "$2" --no-pyc "python=$version"
    build_lotpack "$1" -DLOTPACK_PYTHON="$PWD/build/tools/python-$1-$version" \
      -DPython_EXECUTABLE="$(command -v python3)"

    # pip gives the metadata and the Python files, and CMake adds what was compiled.
    rm -rf "$folder/wheel"
    pip wheel --quiet --disable-pip-version-check --no-deps --no-build-isolation --wheel-dir "$folder/wheel" \
      --config-settings wheel.cmake=false --config-settings wheel.platlib=true .
    [[ $version == 3.11 ]] && abi=cp311 || abi=abi3
    wheel unpack --dest "$folder/wheel/tree" "$folder/wheel/$(wheel tags --remove --python-tag "cp${version/./}" \
      --abi-tag $abi --platform-tag "$3" "$folder"/wheel/*.whl)" >/dev/null
    tree=$(echo "$folder"/wheel/tree/*)
    cmake --install "$folder/lotpack" --prefix "$tree" >/dev/null

    licences=$(echo "$tree"/*.dist-info)/licenses/bundled
    cp -r "$folder/dependencies/licences" "$licences"
    cp build/wheel-tools/lib/*/site-packages/nanobind-*.dist-info/licenses/LICENSE "$licences/nanobind.txt"
    # nanobind compiles in a hash map, whose licence is the comment that opens its header.
    sed '/#ifndef/,$d' "$(python3 -m nanobind --include_dir)/../ext/robin_map/include/tsl/robin_map.h" \
      >"$licences/robin-map.txt"
    wheel pack --dest-dir dist "$tree"
  done
}
