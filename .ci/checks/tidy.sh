#!/usr/bin/env bash
# clang-tidy on all C++, tests too. Needs a configured build/.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require git clang-tidy
# Two types of one name in different units would link, and corrupt memory. Together, the headers cannot hide one.
git ls-files 'src/*.hpp' 'properties/*.hpp' ':!src/python' | sed 's/.*/#include "&"/' | c++ -std=c++20 -fsyntax-only -I. -Isrc -x c++ -
sed -n 's/^ *"file": "\(.*\.c[px][px]\)",\?$/\1/p' build/compile_commands.json | sort -u |
  xargs -d '\n' -P "$(nproc)" -n 1 clang-tidy -p build --quiet --config-file=.clang-tidy 2> >(grep -v ' generated\.$' >&2)
