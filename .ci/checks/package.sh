#!/usr/bin/env bash
# The installed command, the .deb, and the example built against the installed library. Needs a finished build/.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"
source .ci/example.sh

require dpkg-dev file python3
make_scratch
cd "$scratch"

cmake --install "$root/build" --prefix "$scratch/prefix" >/dev/null
expect_exit 0 prefix/bin/histree suite quick
expect_exit 0 prefix/bin/histree report -o report.html
grep -q stabilizing-counting report.html

cpack --config "$root/build/CPackConfig.cmake" -B deb >cpack.log || { cat cpack.log; exit 1; }
dpkg-deb --extract deb/histree_*.deb unpacked
expect_exit 0 unpacked/usr/bin/histree verify unpacked/usr/share/histree/counterexamples/norris*.json
python3 "$root/.ci/links.py" unpacked/usr/share/doc/histree
for notice in absl bdd bliss boost cli11 fmt gmp nauty nlohmann-json3 rapidcheck z3 LGPL-3; do
  grep -qi copyright unpacked/usr/share/doc/histree/third-party/$notice.txt
done

try_example installed -DCMAKE_PREFIX_PATH="$scratch/prefix"
