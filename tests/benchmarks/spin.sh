#!/usr/bin/env bash
# Makes Spin's verifier FOLDER/pan for quiet maximum: spin.sh FOLDER -OLEVEL -DN=AGENTS [-DNAME=VALUE...].
set -euo pipefail
model=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)/quiet_maximum.pml
cd "$1"
spin "${@:3}" -a "$model"
cc "$2" -w -DSAFETY -DNOFAIR -DNOBOUNDCHECK -DNOREDUCE -DMEMLIM=4096 -o pan pan.c
