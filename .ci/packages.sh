# shellcheck shell=bash disable=SC2034,SC2154
# Sourced by the scripts, which set $root. `require PACKAGE...` installs what is missing of these Debian packages.
# 'NEW|OLD' is a package that was renamed.

build_packages=(g++ cmake ninja-build pkg-config libboost-dev libabsl-dev libcli11-dev libfmt-dev
  nlohmann-json3-dev 'libnauty-dev|libnauty2-dev' libbliss-dev libbdd-dev libgmp-dev libz3-dev librapidcheck-dev)
test_packages=(libgtest-dev libgmock-dev libbenchmark-dev nauty cvc5 spin)
python_packages=(python3-dev python3-venv)

require() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This is not a Debian system. Install your system's equivalents of: $*" >&2
    return 0
  fi
  local package missing=() sudo=()
  for package in "$@"; do
    # shellcheck disable=SC2086
    [[ " $(dpkg-query -W -f='${db:Status-Status} ' ${package/|/ } 2>/dev/null)" == *' installed '* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Ask an administrator to run: apt-get satisfy '$(IFS=, && echo "${missing[*]}")'" >&2
      return 2
    fi
    sudo=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  # Two checks may run at once, and apt fails rather than wait for another apt.
  local apt=(flock --close "$root/.ci/packages.sh" "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get)
  "${apt[@]}" update -qq >&2 || true
  "${apt[@]}" satisfy -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# `build TARGET [CMAKE OPTION...]` builds in build/, and keeps standard output clean for the command's JSON.
build() {
  local target=$1 generator=()
  shift
  [[ -f $root/build/CMakeCache.txt ]] || ! command -v ninja >/dev/null || generator=(-G Ninja)
  if [[ ! -f $root/build/compile_commands.json ]] || (($#)); then
    cmake -S "$root" -B "$root/build" "${generator[@]}" --log-level=WARNING "$@" >&2
  fi
  cmake --build "$root/build" --target "$target" --parallel "$(nproc)" >&2 </dev/null
}

# `require_python PACKAGE...` installs these from PyPI into build/venv, where `import histree` finds the module
# in build/. The CMake options that build it are then in with_python.
# shellcheck disable=SC2120
require_python() {
  require "${python_packages[@]}"
  python=$root/build/venv/bin/python
  with_python=(-DHISTREE_PYTHON=ON "-DPython_EXECUTABLE=$python")
  # The first Python on the PATH may lack the headers that Debian's has.
  [[ -x $root/build/venv/bin/pip ]] || "${PYTHON:-$(PATH=/usr/bin:$PATH command -v python3)}" -m venv "$root/build/venv"
  "$python" -m pip install -q -c "$root/.ci/python-versions.txt" nanobind networkx "$@" >&2 </dev/null
  echo "$root/build/python" >"$("$python" -c 'import site; print(site.getsitepackages()[0])')/histree.pth"
}
