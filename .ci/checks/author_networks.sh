#!/usr/bin/env bash
# `run` on the networks of Viglietta's simulator, where a copy of them lies beside the project.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

folder=${1:-../shared/networks}
if [[ ! -d $folder ]]; then
  echo "skipped: there is no $folder"
  exit 0
fi
require jq

expect() {
  [[ $2 == "$3" ]] || { echo "$1: expected $3, found $2" >&2 && exit 1; }
}

# The last of the listed levels repeats to the end of the run.
while read -r name stabilizing terminating levels; do
  file=$folder/$name.txt
  found=$(build/histree run "$file" --algorithm average-consensus --json |
    jq -r '.levels | until(length < 2 or .[-1] != .[-2]; .[:-1]) | join(" ")')
  expect "$name, levels" "$found" "$levels"
  declare -A settled=([stabilizing]=$stabilizing [terminating]=$terminating)
  for algorithm in stabilizing terminating; do
    code=0
    output=$(build/histree run "$file" --algorithm $algorithm-counting --json 2>/dev/null) || code=$?
    if [[ ${settled[$algorithm]} == none ]]; then
      expect "$name, $algorithm" "$code $(jq .message <<<"$output" | grep -c leader)" "2 1"
    else
      expect "$name, $algorithm" "$(jq .settled <<<"$output")" "${settled[$algorithm]}"
    fi
  done
  expect "$name, converted and back" \
    "$(build/histree convert "$file" --to simulator | build/histree convert - --to json)" \
    "$(build/histree convert "$file" --to json)"
  echo "$name agrees"
done <<'TABLE'
TerminatingWorstCase 18 27 2 3 4 5 6 7 8 9 10
LowerBound2n 16 17 2 3 4 5 6 7 8 9
LowerBound3n2 16 18 2 3 4 5 6 8 10
BoldiVigna none none 1 2
RegularStatic none none 1
TABLE
