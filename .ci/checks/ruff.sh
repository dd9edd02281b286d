#!/usr/bin/env bash
# ruff's rules and formatting on all Python.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require_python ruff
"$python" -m ruff check -q
"$python" -m ruff format -q --diff
