#!/usr/bin/env bash
# clang-format on all C++, tests too.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require git clang-format
git ls-files -z '*.cpp' '*.hpp' | xargs -0 clang-format --dry-run -Werror
