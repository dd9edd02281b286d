#!/usr/bin/env bash
# The types of the Python package.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require_python mypy types-networkx
"$python" -m mypy
