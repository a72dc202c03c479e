#!/usr/bin/env bash
#SBATCH --job-name=unravel
#SBATCH --array=0-15
#SBATCH --cpus-per-task=8
#SBATCH --time=04:00:00
#SBATCH --signal=B:TERM@60
#SBATCH --requeue
#
# One run as a Slurm array, a shard for each task:
#
#     sbatch slurm-array.sh model.yaml 1e8 runs/first [FLAGS OF unravel run]
#     unravel merge runs/first/shard-* --out runs/first/merged
#
# A minute before the time limit each task gets SIGTERM, and saves its state. Submit the same line again to finish what
# was cut short, or with a larger N to extend the run; shards that are complete end at once.
set -euo pipefail
usage="usage: sbatch slurm-array.sh MODEL N FOLDER [FLAGS]"
model=${1:?$usage} trajectories=${2:?$usage} folder=${3:?$usage}
shift 3

# To submit only some tasks again, as with --array=3,7, set SHARDS to the size of the whole array.
shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
if ((${SLURM_ARRAY_TASK_MAX:-$SLURM_ARRAY_TASK_ID} >= shards)); then
    echo "Shards count from 0 to $((shards - 1)), but this array has a task beyond that." \
        "Submit it with --array=0-$((shards - 1)), or set SHARDS to the size of the whole run's array." >&2
    exit 2
fi

exec "${UNRAVEL:-unravel}" run "$model" -n "$trajectories" --seed "${SEED:-1}" \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --out "$folder/shard-$SLURM_ARRAY_TASK_ID" --resume "$@"
