#!/usr/bin/env bash
# The manual's links lead somewhere.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require python3
python3 .ci/links.py .
