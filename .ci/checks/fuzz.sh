#!/usr/bin/env bash
# libFuzzer under ASan and UBSan on the readers and the bound parser: fuzz.sh [RUNS OF EACH TARGET] [SEED].
# An input that fails is kept in build/fuzz/, where the target's program replays it.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require clang libclang-rt-dev
runs=${1:-15000}
seed=${2:-1}
out=build/fuzz
mkdir -p $out
compiler=(clang++ -std=c++20 -gline-tables-only -ffunction-sections -D_GLIBCXX_ASSERTIONS -I. -Isrc -Itests)
sanitizers=('-fsanitize=address,undefined' -fno-sanitize-recover=all)

# `unit NAME FILE...` compiles the files as one, so that each large header is read once.
unit() {
  local name=$1
  shift
  printf '#include "%s"\n' "$@" | "${compiler[@]}" "${sanitizers[@]}" -fsanitize=fuzzer-no-link -x c++ -c - -o "$out/$name.o"
}
shopt -s extglob
unit readers src/network/!(all_networks).cpp &
readers=$!
unit support src/support/!(arguments|version).cpp
unit verify src/verify/{bound,claim,subject,trace_json,witness_json}.cpp
for name in entry network witness bound; do unit $name fuzz/$name.cpp; done
# Only its suggestions are used, and the option parser in it is slow to instrument.
"${compiler[@]}" -c src/support/arguments.cpp -o $out/arguments.o
wait $readers

read -ra libraries < <(pkg-config --libs fmt absl_flat_hash_map absl_flat_hash_set absl_time)
for target in network witness bound; do
  "${compiler[@]}" "${sanitizers[@]}" -fsanitize=fuzzer $out/{$target,entry,readers,support,verify,arguments}.o \
    -Wl,--gc-sections "${libraries[@]}" -o $out/$target
  mkdir -p $out/corpus/$target
  $out/$target -seed="$seed" -runs="$runs" -max_len=2000 -timeout=20 -artifact_prefix=$out/ \
    $out/corpus/$target tests/fuzz/seeds/$target 2>$out/$target.log || { tail -60 $out/$target.log && exit 1; }
  echo "$target: $(tail -1 $out/$target.log)"
done
