# shellcheck shell=bash
# Sourced first by the scripts in checks/. It enters the project's folder, and offers what they share.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$root"
source .ci/packages.sh

# Makes the folder $scratch, which is removed when the script ends.
make_scratch() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
}

# Makes the repository $scratch/source, from which a build can fetch the last commit as a user would.
clone_last_commit() {
  require git
  git init -q --initial-branch=main "$scratch/source"
  git -C "$scratch/source" pull -q "$root" HEAD
}

# `use_ccache FOLDER` lets new build folders reuse objects. Paths under FOLDER count as relative,
# so a copy of the source shares its objects with the original.
use_ccache() {
  require ccache
  export CMAKE_C_COMPILER_LAUNCHER=ccache CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$1 CCACHE_NOHASHDIR=1
}

# `use_sanitizers FLAG...` makes new build folders compile with clang and these flags, if their build type is None.
use_sanitizers() {
  require "${build_packages[@]}" "${test_packages[@]}" clang libclang-rt-dev llvm mold
  export CC=clang CXX=clang++ CFLAGS="-O1 -gline-tables-only $*" LDFLAGS=-fuse-ld=mold
  export CXXFLAGS=$CFLAGS UBSAN_OPTIONS=print_stacktrace=1
}

# `run_tests FOLDER PATTERN [PART]` builds and runs the test programs of a build folder whose names match.
# PART is the folder within it that has the tests, if histree is built there as part of another project.
run_tests() {
  local programs
  mapfile -t programs < <(ctest --test-dir "$1/${3:-}" --show-only -R "$2" | grep -oP '#\d+: \K.*')
  cmake --build "$1" --parallel "$(nproc)" --target "${programs[@]}"
  ctest --test-dir "$1/${3:-}" --output-on-failure --no-tests=error --parallel "$(nproc)" -R "$2"
}
