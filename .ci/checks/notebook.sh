#!/usr/bin/env bash
# The manual's notebook runs, and shows its pictures. Needs a finished build/ with the Python module.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require_python nbclient ipykernel matplotlib
PATH=$root/build/venv/bin:$PATH
make_scratch
cp docs/python/conjecture.ipynb "$scratch"
cd "$scratch"
jupyter execute --inplace conjecture.ipynb
for shown in text/html image/svg+xml image/png; do
  grep -qF "\"$shown\"" conjecture.ipynb || { echo "the notebook shows no $shown"; exit 1; }
done
for shown in '>sends 1</text>' '>FAILURE: '; do
  grep -qF "$shown" conjecture.ipynb || { echo "the notebook shows no run with '$shown'"; exit 1; }
done
