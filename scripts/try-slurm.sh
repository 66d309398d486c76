#!/usr/bin/env bash
# Runs examples/slurm on a real one-node Slurm, and checks that the merged run equals an unsharded one. The cluster lives
# in a temporary folder and in namespaces of its own, with loopback as its only network, and ends with this script.
# It needs root, a build, and Debian's slurm-wlm, munge and iproute2.
set -euo pipefail
cd "$(dirname "$0")/.."
if [[ ${1:-} != inside ]]; then
  exec unshare --net --pid --fork --mount-proc --kill-child bash scripts/try-slurm.sh inside
fi

ip link set lo up
# Slurm resolves names only when an address other than 127.0.0.1 is configured.
ip address add 127.0.0.2/8 dev lo
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
chmod 755 "$work"
mkdir "$work/state" "$work/spool"

mungekey --create --keyfile "$work/munge.key"
munged --force --key-file "$work/munge.key" --socket "$work/munge.socket" --pid-file "$work/munge.pid" \
  --log-file "$work/munge.log" --seed-file "$work/munge.seed"

export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<END
ClusterName=trial
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=node NodeAddr=127.0.0.1 NodeHostname=$(hostname -s) CPUs=2
PartitionName=all Nodes=node Default=YES State=UP
END
slurmctld
slurmd -N node

within() {
  local seconds=$1
  shift
  for ((tick = 0; tick < seconds; tick++)); do
    "$@" && return
    sleep 1
  done
  echo "gave up waiting for: $*" >&2
  tail -n 20 "$work"/*.log >&2
  exit 1
}
is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
is_empty() { [[ -z $(squeue --noheader) ]]; }
within 30 is_idle

flags=(--suite sep,drivers --sizes 3,20 --types 8-12 --precision d,z)
merge=$(examples/slurm/submit.sh "$work/merged" 3 "${flags[@]}")
squeue --format='%.10i %.18j %.10T %E'
within 300 is_empty
cat "$work/merged/merge.log"
scontrol show job "$merge" | grep 'ExitCode=0:0'

npx --no eigencheck run "${flags[@]}" --out "$work/whole" >/dev/null
cases() { grep '"id":' "$1/record.jsonl" | sed -E 's/"seconds":[^,]*,//' | sort; }
cmp <(cases "$work/merged") <(cases "$work/whole")
cmp "$work/merged/summary.json" "$work/whole/summary.json"
echo "The $(cases "$work/merged" | wc -l) merged cases equal those of the unsharded run."
