#!/usr/bin/env bash
# The installed command, the .deb, and the example built outside the tree in both ways. Needs a finished build/.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
source "$root/.ci/packages.sh"
require git dpkg-dev file clang python3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

expect_exit() {
  local wanted=$1 code=0
  shift
  "$@" >output.txt || code=$?
  [[ $code == "$wanted" ]] || { cat output.txt; echo "exit code $code, not $wanted: $*"; exit 1; }
}

try_example() {
  local name=$1
  shift
  cmake -S example -B "$name" -G Ninja --log-level=WARNING "$@" >/dev/null
  cmake --build "$name" --target second-opinion >"$name.log" || { tail -n 40 "$name.log"; exit 1; }
  expect_exit 1 "$name/second-opinion" check second-opinion --n 2..5 --out "$name-found"
  grep -q 'Counterexample at n = 4' output.txt
  local witnesses=("$name-found"/second-opinion*n4*.json)
  expect_exit 0 "$name/second-opinion" verify "${witnesses[0]}"
  expect_exit 0 "$name/second-opinion" draw "${witnesses[0]}" -o "$name.svg"
  expect_exit 1 "$name/second-opinion" check second-opinion --n 6 --engine random --cases 20000
  expect_exit 0 "$name/second-opinion" check flooding maximum-limit --n 4 --shape dense --bound n-1
  grep -q 'shape dense' output.txt
  expect_exit 1 "$name/second-opinion" check flooding --n 4 --shape dense --bound n-2
  expect_exit 0 "$name/second-opinion" check flooding --n 4 --shape cycles --bound n-2
  expect_exit 1 "$name/second-opinion" check flooding --n 4 --bound n-2
  echo "the example works: $name"
}

cmake --install "$root/build" --prefix "$scratch/prefix" >/dev/null
expect_exit 0 prefix/bin/histree suite quick
expect_exit 0 prefix/bin/histree report -o report.html
grep -q stabilizing-counting report.html

cpack --config "$root/build/CPackConfig.cmake" -B deb >cpack.log || { cat cpack.log; exit 1; }
dpkg-deb --extract deb/histree_*.deb unpacked
expect_exit 0 unpacked/usr/bin/histree verify unpacked/usr/share/histree/counterexamples/norris*.json
python3 "$root/.ci/links.py" unpacked/usr/share/doc/histree
for notice in absl bdd bliss boost cli11 fmt gmp nauty nlohmann-json3 rapidcheck z3 LGPL-3; do
  grep -qi copyright unpacked/usr/share/doc/histree/third-party/$notice.txt
done

cp -r "$root/docs/example" example
try_example installed -DCMAKE_PREFIX_PATH="$scratch/prefix"

git init -q --initial-branch=main source
git -C source pull -q "$root" HEAD
# Debian's fmt is years old. conda-forge has a current one.
if command -v micromamba >/dev/null; then
  micromamba create -q -y --no-deps -p "$scratch/current" --override-channels -c conda-forge 'fmt>=12' >/dev/null
else
  echo "without micromamba, the build with clang takes the system's fmt"
fi
# This builds the whole library a second time: with clang, without the calls of Linux, and with no optimization.
try_example fetched -DHISTREE_GIT="file://$scratch/source" -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS=-DHISTREE_POSIX -DCMAKE_PREFIX_PATH="$scratch/current"
[[ ! -d current ]] || ldd fetched/second-opinion | grep -o "current/lib/libfmt[.a-z0-9]*"
expect_exit 0 fetched/second-opinion check second-opinion --n 3 --state saved
expect_exit 0 fetched/second-opinion check norris --n 4 --engine smt
