#!/usr/bin/env bash
# ShellCheck on all scripts. Its settings are in .shellcheckrc.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require git shellcheck
git ls-files -z '*.sh' .ci/run | xargs -0 shellcheck
