#!/usr/bin/env bash
# The manual's tables, commands and outputs. Needs a finished build/ with the Python module.
# With --update, it writes what the examples really print into the pages.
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
export PATH=$scratch/bin:$PATH

# The comparison must be able to fail: the README with one worst time changed is stale.
grep -v '^\./run\.sh' "$root/README.md" | sed -E 's/^(  4 +6 +)6/\15/' >wrong.md
if "$python" .ci/commands.py wrong.md 2>wrong.log || ! grep -q 'an output is stale' wrong.log; then
  echo "A wrong output in the manual goes unnoticed" >&2 && exit 1
fi

"$python" .ci/commands.py "$@" "$root/README.md" \
  "$root"/docs/{primer,tutorial,counterexamples,best-time,your-data,nightly,trust,algorithms,views,specifications}.md \
  "$root"/docs/{token-counting,congested-counting,memoryless}.md
