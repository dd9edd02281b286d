#!/usr/bin/env bash
# The tests, with warnings as errors. Most of the slow checks use the build/ that this leaves.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require "${build_packages[@]}" "${test_packages[@]}"
require_python
use_ccache "$root"
build all -DHISTREE_TESTS=ON -DHISTREE_WERROR=ON "${with_python[@]}"
./test.sh
