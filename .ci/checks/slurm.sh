#!/usr/bin/env bash
# `histree submit` against a real Slurm of one node on 127.0.0.1, which this script starts and stops.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cd "$root"
source .ci/packages.sh
PATH=$PATH:/usr/sbin
histree=$root/build/histree

# Debian starts and enables a daemon when it is installed. One that was there before is not ours to stop.
install_without_daemons() {
  local daemon new=() sudo=()
  for daemon in munge slurmctld slurmd; do [[ -e /lib/systemd/system/$daemon.service ]] || new+=("$daemon"); done
  require slurmctld slurmd slurm-client munge jq
  ((EUID == 0)) || sudo=(sudo)
  for daemon in "${new[@]}"; do
    "${sudo[@]}" service "$daemon" stop >/dev/null 2>&1 || true
    if command -v systemctl >/dev/null; then "${sudo[@]}" systemctl disable --quiet "$daemon"; fi
  done
}
install_without_daemons

# Slurm listens on the address of the host's name. Where that is not 127.0.0.1, take another name in private.
if [[ $(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }') != 127.0.0.1 ]]; then
  [[ $(hostname) != localhost ]] || { echo "localhost is not 127.0.0.1" >&2 && exit 1; }
  private=(unshare --uts)
  ((EUID == 0)) || private=(sudo unshare --uts)
  # shellcheck disable=SC2016
  exec "${private[@]}" bash -c 'hostname localhost && exec bash "$0"' "$root/.ci/checks/slurm.sh"
fi

work=$(mktemp -d)
daemons=()
stop() {
  local code=$?
  ((code == 0)) || tail -n 20 "$work"/*.log >&2
  ((${#daemons[@]} < 3)) || timeout 5 scancel --me || true
  ((${#daemons[@]} == 0)) || kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$work"
}
trap stop EXIT

await() {
  for _ in {1..300}; do
    if "$@"; then return; fi
    sleep 0.2
  done
  echo "gave up waiting for: $*" >&2
  return 1
}
node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
no_step_is_left() { [[ -z $(find "$work/spool" -type s) ]]; }
queue_is_empty() { local jobs && jobs=$(squeue --noheader) && [[ -z $jobs ]]; }

port=$((20000 + RANDOM % 10000))
node=$(hostname -s)
export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=histree
SlurmctldHost=$node(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/controller
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
NodeName=$node NodeAddr=127.0.0.1 CPUs=4
PartitionName=test Nodes=$node Default=YES State=UP
CONF
mkdir "$work/controller" "$work/spool"
mungekey --create --keyfile="$work/munge.key"
munged --foreground --force --socket="$work/munge.socket" --key-file="$work/munge.key" \
  --pid-file="$work/munge.pid" --seed-file="$work/munge.seed" >"$work/munge.log" 2>&1 &
daemons+=($!)
await test -S "$work/munge.socket"
slurmctld -D >"$work/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D -N "$node" >"$work/slurmd.log" 2>&1 &
daemons+=($!)
await node_is_idle

# The folder's name and the bound hold what a shell or Slurm would take for its own.
cd "$work"
out="$work/it's \$(echo 100%j) \"mine\""
check=(norris --n 8..9 --bound '(2 * n - 2) / 2')
"$histree" submit "${check[@]}" --shards 4 --out "$out" --sbatch '--partition=test --comment="two words"'
"$histree" submit "${check[@]}" --shards 2 --out short --time-limit 1e-9
await queue_is_empty
cat "$out/merge.log"
essence='[.results[] | {n, worst, verdict, scope, witness}]'
"$histree" check "${check[@]}" --json >whole.json || (($? == 1))
jq --exit-status '[.results[].verdict] == ["holds", "refuted"]' "$out/report.json" >/dev/null
diff <(jq "$essence" whole.json) <(jq "$essence" "$out/report.json")

# Shards that ran out of time merge to no verdict, and the same submission goes on from there.
jq --exit-status '[.results[].verdict] == ["inconclusive", "inconclusive"]' short/report.json >/dev/null
"$histree" submit "${check[@]}" --shards 2 --out short --dry-run | sh
await queue_is_empty
diff <(jq "$essence" whole.json) <(jq "$essence" short/report-2.json)

"$histree" submit terminating-counting --n 4 --shards 3 --out lazy
await queue_is_empty
diff <("$histree" check terminating-counting --n 4 --json | jq "$essence") <(jq "$essence" lazy/report.json)

# Slurm's own limit ends two shards, which report. The third is cancelled before it starts.
"$histree" submit norris --n 9..12 --shards 3 --out late --sbatch '--time=10' --threads 2 --json >late.json
array=$(jq -r .array_job late.json)
await grep -qs 'n=11' late/shards/0.log
await grep -qs 'n=11' late/shards/1.log
scancel "${array}_2"
scontrol update JobId="${array}_[0-1]" EndTime=now+1
await queue_is_empty
grep -q "Time limit exhausted for JobId=$array" slurmctld.log
jq --exit-status '.results[-1].stopped == "interrupted"' late/shards/[01].json >/dev/null
jq --exit-status '[.results[].verdict] | .[0] == "refuted" and all(. != "holds")' late/report.json >/dev/null

# An array that is too large is refused before anything is stored, and stale reports break no merge.
code=0
"$histree" submit "${check[@]}" --shards 2048 --out large 2>large.log || code=$?
((code == 2))
[[ ! -e large ]]
rm -r lazy/state
"$histree" submit terminating-counting --n 4 --shards 2 --out lazy
await queue_is_empty
grep -q 'holds' lazy/merge.log

# A submission that Slurm rejects leaves the finished reports alone.
cp -r lazy/shards finished
code=0
"$histree" submit terminating-counting --n 4 --shards 2 --out lazy --sbatch --partition=none 2>refused.log || code=$?
((code == 2))
diff -r finished lazy/shards

# The options of the array do not make an array of the merge.
"$histree" submit "${check[@]}" --shards 2 --out turns --sbatch '--array=0-1%1 --exclusive' --json >turns.json
[[ $(scontrol show job "$(jq -r .merge_job turns.json)") != *ArrayTaskId* ]]
await queue_is_empty
diff <(jq "$essence" whole.json) <(jq "$essence" turns/report.json)
await no_step_is_left
echo "Slurm: the merged shards equal the whole check"
