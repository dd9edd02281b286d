#!/usr/bin/env bash
# Builds and runs the benchmarks. Arguments go to Google Benchmark; the long jobs run only if a filter names them.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
source "$root/.ci/packages.sh"

require "${build_packages[@]}" "${test_packages[@]}"
require_python
build benchmarks -DHISTREE_TESTS=ON "${with_python[@]}"
exec "$root/build/tests/run_benchmarks" --benchmark_filter=-^long/ --benchmark_counters_tabular=true "$@"
