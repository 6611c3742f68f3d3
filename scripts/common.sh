# Sourced by the other scripts: strict mode, the checkout as working directory, and the tools.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

# The packages that were just installed win over any cmake or python3 of a version manager.
if has_apt; then
  export PATH=/usr/bin:$PATH
fi

stage() { printf '\n== %s (at %d s)\n' "$1" "$SECONDS"; }

# Lets builds in different folders under build/, such as the wheel's, share compiled code.
use_ccache() {
  if command -v ccache >/dev/null; then
    export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$PWD CCACHE_IGNOREOPTIONS=-Werror
    export CXX=${CXX:-c++}
  fi
}

# Installs requirements into an environment under build/, and puts it first on PATH.
use_environment() {
  local folder=build/$1 requirements=$2
  if ! cmp -s "$requirements" "$folder/installed.txt"; then
    python3 -m venv --clear "$folder"
    "$folder/bin/pip" install -qq --disable-pip-version-check --requirement "$requirements"
    cp "$requirements" "$folder/installed.txt"
  fi
  export PATH=$PWD/$folder/bin:$PATH
}

# conda_tools NAME PACKAGE...: installs programs from conda-forge into build/tools/NAME, once.
conda_tools() {
  local folder=$PWD/build/tools/$1
  shift
  if [[ $(cat "$folder/installed.txt" 2>/dev/null) == "$*" ]]; then
    return
  fi
  if ! command -v micromamba >/dev/null; then
    echo "This needs $* from conda-forge. Install micromamba, put it on PATH, and run this again." >&2
    exit 1
  fi
  rm -rf "$folder"
  micromamba create --quiet --yes --prefix "$folder" --channel conda-forge "$@" >/dev/null
  echo "$*" >"$folder/installed.txt"
}

# copy_licence FOLDER NAME COPYRIGHT_FILE: also copies the long licences, to which Debian's files only refer.
copy_licence() {
  local common
  cp "$3" "$1/$2.txt"
  for common in /usr/share/common-licenses/*; do
    if grep -qE "$common([^-.0-9]|\.?$|\.[^0-9])" "$3"; then
      cp "$common" "$1/${common##*/}.txt"
    fi
  done
}

# Debian 12's sanitizers crash at start-up under the wider address randomisation of new kernels.
with_plain_addresses() {
  if setarch --addr-no-randomize true 2>/dev/null; then
    setarch --addr-no-randomize "$@"
  else
    "$@"
  fi
}
