#!/usr/bin/env bash
# Makes Spin's verifier FOLDER/pan for MODEL.pml: spin.sh FOLDER MODEL -OLEVEL [-DNAME=VALUE...].
set -euo pipefail
model=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)/$2.pml
cd "$1"
spin "${@:4}" -a "$model"
cc "$3" -w -DSAFETY -DNOFAIR -DNOBOUNDCHECK -DNOREDUCE -DMEMLIM=4096 -o pan pan.c
