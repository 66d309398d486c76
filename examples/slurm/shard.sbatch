#!/usr/bin/env bash
#SBATCH --job-name=eigencheck
#SBATCH --cpus-per-task=1
#SBATCH --time=02:00:00
#SBATCH --requeue
# One shard. Its arguments are OUT, the number of shards, and the options of the run.
set -euo pipefail
out=$1
count=$2
shift 2
exec npx --no eigencheck run "$@" --shard "$SLURM_ARRAY_TASK_ID/$count" --jobs "${SLURM_CPUS_PER_TASK:-1}" \
  --resume --out "$out/shards/$SLURM_ARRAY_TASK_ID"
