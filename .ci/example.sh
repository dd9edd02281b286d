# shellcheck shell=bash disable=SC2154
# Sourced by the checks that build docs/example outside the tree. Both functions write to the current folder.

expect_exit() {
  local wanted=$1 code=0
  shift
  "$@" >output.txt || code=$?
  [[ $code == "$wanted" ]] || { cat output.txt; echo "exit code $code, not $wanted: $*"; exit 1; }
}

# `try_example FOLDER [CMAKE OPTION...]` builds the example there, and uses it.
try_example() {
  local name=$1
  shift
  cp -r "$root/docs/example" .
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
  expect_exit 0 "$name/second-opinion" check election-by-identifiers --n 4
  expect_exit 1 "$name/second-opinion" check election-by-identifiers --n 3 --adversary rooted
  echo "the example works: $name"
}
