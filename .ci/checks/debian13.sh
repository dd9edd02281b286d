#!/usr/bin/env bash
# The README's first command in a bare Debian 13, made on the spot. So it has to install all that it needs.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

require git mmdebstrap debian-archive-keyring
make_scratch
cd "$scratch"

git -C "$root" archive --prefix=histree/ -o "$scratch/histree.tar" HEAD
cat >first.sh <<'SCRIPT'
cd /histree
grep -q '^13' /etc/debian_version
if command -v c++ cmake; then exit 1; fi
./run.sh
# Work that Debian 12 saved goes on here.
cp -r tests/campaign/release-0.1/views saved
build/histree check stabilizing-counting --n 7 --state saved
test "$(find saved -mindepth 1 -type d | wc -l)" = 1
SCRIPT
# The root is temporary, and mmdebstrap removes it with its mounts. It gives the hook that root as $1.
# shellcheck disable=SC2016
mmdebstrap --variant=apt --dpkgopt=force-unsafe-io --skip=cleanup --customize-hook='tar-in histree.tar /' \
  --customize-hook='upload first.sh /first.sh' \
  --customize-hook='chroot "$1" env -i PATH=/usr/sbin:/usr/bin sh -e /first.sh' \
  trixie /dev/null >debian13.log 2>&1 || { tail -n 60 debian13.log && exit 1; }
echo "./run.sh builds and passes the quick suite in a bare Debian 13"
