#!/usr/bin/env bash
# The engines' tests under AddressSanitizer and UndefinedBehaviorSanitizer, in build/asan/.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

use_ccache "$root"
use_sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all
cmake -S . -B build/asan -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=None
run_tests build/asan '^test_(engines|protocols)'
