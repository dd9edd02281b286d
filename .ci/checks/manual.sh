#!/usr/bin/env bash
# The manual's tables and commands. Needs a finished build/ with the Python module.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require_python

"$python" docs/tables.py --check

# The commands write files, so they run in a stand-in for the clone. wheel.sh tests `pip install`.
make_scratch
cd "$scratch"
ln -s "$root"/{.ci,build,counterexamples,docs,run.sh} .
mkdir bin
printf '#!/bin/sh\nexec "%s" -P -m histree "$@"\n' "$python" >bin/histree
chmod +x bin/histree
PATH=$scratch/bin:$PATH "$python" .ci/commands.py "$root"/{README.md,docs/primer.md,docs/tutorial.md,docs/specifications.md,docs/counterexamples.md,docs/views.md}
