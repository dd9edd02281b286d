#!/usr/bin/env bash
# An install from a git URL, and the repaired wheel: its notices, and its use on a bare system.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require_python auditwheel patchelf
PATH=$root/build/venv/bin:$PATH
make_scratch
clone_last_commit
cd "$scratch"
python -m venv user

# The two halves of `pip install URL`. With the compiler, the flags and the relative paths of the tests' build,
# ccache has the library's objects already.
use_ccache "$scratch"
export CCACHE_STATSLOG=$scratch/ccache.log
TMPDIR=$scratch CC=${CC:-cc} CXX=${CXX:-c++} user/bin/pip wheel -q --no-deps -w dist \
  --config-settings build-dir=build --config-settings cmake.define.HISTREE_WERROR=ON "git+file://$scratch/source"
ccache --show-log-stats
user/bin/pip install -q dist/histree-*.whl
rm -rf source
user/bin/histree check "$root/docs/python/flooding.py" patient --n 2..4
auditwheel repair -w wheelhouse dist/histree-*.whl 2>repair.log || { cat repair.log; exit 1; }
python "$root/.ci/notices.py" wheelhouse/histree-*.whl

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
echo "the wheel works on its own: $(ls wheelhouse)"
