#!/usr/bin/env bash
# Every claim and engine at a large n keeps --time-limit, --memory-limit and Ctrl-C. Needs a finished build/.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
source "$root/.ci/packages.sh"

require python3
python3 "$root/tests/campaign/limits_sweep.py" "$root/build/histree"
