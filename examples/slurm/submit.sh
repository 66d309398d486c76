#!/usr/bin/env bash
# Submits a run as a job array of shards, and a job that merges them when all have ended. Prints the merge job's id.
#
#   submit.sh OUT SHARDS [options of eigencheck run]
#
# Run it in the project's folder, which the nodes must share. The merge takes its baseline and known failures from
# eigencheck.config.json, and its exit status is the verdict. After a failed or timed-out shard, submit the same command
# again: finished shards return at once, and the others resume.
set -euo pipefail
if (($# < 2)) || [[ ! $2 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 OUT SHARDS [options of eigencheck run]" >&2
  exit 2
fi
here=$(dirname "$0")
out=$1
count=$2
shift 2

mkdir -p "$out/shards"
# In a file name, Slurm expands what follows a %.
logs=${out//%/%%}
array=$(sbatch --parsable --array="1-$count" --output="$logs/shards/%a.log" "$here/shard.sbatch" "$out" "$count" "$@")
# Not afterok: a shard that finds a failure ends with status 1, and merge itself names one that did not finish.
sbatch --parsable --dependency="afterany:${array%%;*}" --output="$logs/merge.log" "$here/merge.sbatch" "$out" "$count"
