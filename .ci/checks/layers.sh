#!/usr/bin/env bash
# Includes point one way.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require python3
python3 .ci/layers.py .
