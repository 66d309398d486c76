#!/usr/bin/env bash
#SBATCH --job-name=eigencheck-merge
#SBATCH --cpus-per-task=1
#SBATCH --time=00:30:00
# Its arguments are OUT and the number of shards.
set -euo pipefail
shards=()
for ((index = 1; index <= $2; index++)); do shards+=("$1/shards/$index"); done
exec npx --no eigencheck merge "${shards[@]}" --out "$1"
