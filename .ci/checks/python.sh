#!/usr/bin/env bash
# ruff, mypy, the notebook, an install from a git URL, and the wheel. Needs a finished build/ with the module.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cd "$root"
source .ci/packages.sh
require git
require_python ruff mypy types-networkx nbclient ipykernel matplotlib auditwheel patchelf
export PATH=$root/build/venv/bin:$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

ruff check -q
ruff format -q --diff
mypy

cp docs/python/conjecture.ipynb "$scratch"
cd "$scratch"
jupyter execute --inplace conjecture.ipynb
for shown in text/html image/svg+xml image/png; do
  grep -qF "\"$shown\"" conjecture.ipynb || { echo "the notebook shows no $shown"; exit 1; }
done

git init -q --initial-branch=main source
git -C source pull -q "$root" HEAD
python -m venv user
# The two halves of `pip install URL`. No optimization: this builds the whole library a second time.
SKBUILD_CMAKE_BUILD_TYPE=None user/bin/pip wheel -q --no-deps -w dist "git+file://$scratch/source"
user/bin/pip install -q dist/histree-*.whl
rm -rf source
user/bin/histree check "$root/docs/python/flooding.py" patient --n 2..4
auditwheel repair -w wheelhouse dist/histree-*.whl 2>repair.log || { cat repair.log; exit 1; }

# A system that has nothing but Python, the C and C++ runtimes and the wheel.
interpreter=$(realpath "$python")
library=$(python -c 'import sysconfig; print(sysconfig.get_path("stdlib"))')
runtime=$(realpath -s "$(c++ -print-file-name=libstdc++.so.6)")
mkdir -p bare/tmp
ldd "$interpreter" "$library"/lib-dynload/*.so "$runtime" | grep -oE '/\S+ \(' |
  tr -d ' (' | sort -u | xargs cp -L --parents -t bare "$interpreter" "$runtime"
cp -r --parents "$library" bare
cp "$root"/docs/python/*.py bare
bare() {
  local as_root=()
  ((EUID == 0)) || as_root=(unshare --map-root-user)
  PYTHONPATH=/site "${as_root[@]}" /usr/sbin/chroot bare "$interpreter" "$@" >bare.log
}
user/bin/pip install -q --no-deps --target bare/site dist/histree-*.whl
if bare -m histree --version 2>/dev/null; then echo "the bare system has histree's libraries"; exit 1; fi
rm -r bare/site
user/bin/pip install -q --target bare/site wheelhouse/histree-*.whl
bare echo.py
bare -m histree check flooding.py patient --n 5 --state saved
bare -m histree check norris --n 4 --engine smt
bare -m histree check norris --n 7
bare -m histree report -o report.html
grep -q stabilizing-counting bare/report.html
ls bare/site/histree/{py.typed,_core.pyi} >/dev/null
ls bare/site/histree-*.dist-info/licenses/{NOTICES.md,third-party/{bliss,gmp,nanobind,nauty,z3,LGPL-3}.txt} >/dev/null
echo "the wheel works on its own: $(ls wheelhouse)"
