#!/usr/bin/env bash
# Every claim and engine at a large n keeps its limits of time and memory, and stops on a signal.
# Needs a finished build/ with the module.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
source "$root/.ci/packages.sh"

require python3
python3 "$root/tests/campaign/limits_sweep.py" "$root/build/histree" --python "$root/build/venv/bin/python"
