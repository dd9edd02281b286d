#!/usr/bin/env bash
# One more build of the last commit, unlike the first in every way: the example fetches it with FetchContent, and
# it has clang, a current fmt, the POSIX fallback and ThreadSanitizer. It runs the example and the threaded tests.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"
source .ci/example.sh

make_scratch
clone_last_commit
cd "$scratch"
use_ccache "$scratch"
# GCC defines __SANITIZE_THREAD__ by itself, and older versions of clang do not.
use_sanitizers -fsanitize=thread -D__SANITIZE_THREAD__ -DHISTREE_POSIX
export TSAN_OPTIONS=halt_on_error=1

# Debian's fmt is years old. conda-forge has a current one.
if command -v micromamba >/dev/null; then
  micromamba create -q -y --no-deps -p "$scratch/current" --override-channels -c conda-forge 'fmt>=12' >/dev/null
else
  echo "skipped: only the part with a current fmt, since micromamba is not installed"
fi
try_example fetched -DHISTREE_GIT="file://$scratch/source" -DCMAKE_BUILD_TYPE=None -DCMAKE_PREFIX_PATH="$scratch/current"
[[ ! -d current ]] || ldd fetched/second-opinion | grep -o "current/lib/libfmt[.a-z0-9]*"
expect_exit 0 fetched/second-opinion check second-opinion --n 3 --state saved
expect_exit 0 fetched/second-opinion check norris --n 4 --engine smt

# These methods have no test of their own on threads: the enumeration, and the search over networks.
for question in 'minimum-base --n 5' 'equation-1 --n 4'; do
  read -ra words <<<"$question"
  expect_exit 0 fetched/second-opinion check "${words[@]}" --threads 3
done

# TSan cannot follow a fork beside other threads.
cmake -S example -B fetched --log-level=WARNING -DHISTREE_TESTS=ON
GTEST_FILTER='*Thread*:-*Fork*' run_tests fetched \
  '^test_(engines_(core|explicit_views|game|lazy|random|static)|protocols)$' _deps/histree-build
