#!/usr/bin/env bash
# The manual's links, tables, length and commands. Needs a finished build/ with the Python module.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cd "$root"
source .ci/packages.sh
require git
require_python

"$python" .ci/links.py .
"$python" docs/tables.py --check
words=$(git ls-files -z README.md 'docs/*.md' | xargs -0 cat | LC_ALL=C.UTF-8 wc -w)
echo "the manual has $words words"
((words <= 20000))

# The commands write files, so they run in a stand-in for the clone. python.sh tests `pip install`.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
ln -s "$root"/{.ci,build,counterexamples,docs,run.sh} .
mkdir bin
printf '#!/bin/sh\nexec "%s" -P -m histree "$@"\n' "$python" >bin/histree
chmod +x bin/histree
PATH=$scratch/bin:$PATH "$python" .ci/commands.py "$root"/{README.md,docs/primer.md,docs/tutorial.md}
