#!/usr/bin/env bash
# Installs what is missing, builds build/histree and runs it. Without arguments it runs the quick suite.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source "$root/.ci/packages.sh"

require "${build_packages[@]}"
if [[ -f $root/build/compile_commands.json ]]; then build histree; else build histree -DHISTREE_TESTS=OFF; fi
# Only a command that names a script needs Python.
if [[ "$* " == *".py "* ]]; then
  require_python
  build _core "${with_python[@]}"
  exec "$python" -P -m histree "$@"
fi
(($#)) || set -- suite quick
exec "$root/build/histree" "$@"
