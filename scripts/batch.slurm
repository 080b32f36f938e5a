#!/usr/bin/env bash
# Spreads "ackb batch" over a Slurm job array, one shard a task.
#
#   sbatch --array=1-16 scripts/batch.slurm RESULTS COMMAND PATH... [FLAG]...
#
# Task I writes RESULTS/shard-I-of-N.jsonl. Submitting the same line again goes on
# where each task was stopped. To run only some tasks again, set SHARDS to N.
# ACKB names the program if it is not on the PATH.
#
#SBATCH --job-name=ackb
#SBATCH --cpus-per-task=1
#SBATCH --output=ackb-%A-%a.log
set -euo pipefail
if [[ $# -lt 3 || -z ${SLURM_ARRAY_TASK_ID-} ]]; then
	echo "usage: sbatch --array=1-N batch.slurm RESULTS COMMAND PATH... [FLAG]..." >&2
	exit 2
fi
results=$1
shift

shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
# The remainder lets an array count from 0 as well as from 1.
shard=$(((SLURM_ARRAY_TASK_ID + shards - 1) % shards + 1))
if [[ -z ${SHARDS-} ]] && ((SLURM_ARRAY_TASK_MIN > 1 || SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 != shards)); then
	echo "the array must be 1-N without gaps, or SHARDS must be set to N" >&2
	exit 2
fi

limits=(--jobs "${SLURM_CPUS_PER_TASK:-1}")
memory=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_PER_TASK:-1}))}
if ((memory > 0)); then
	# Stop cleanly before Slurm would kill the task.
	limits+=(--max-memory "$((memory * 8 / 10))MiB")
fi

mkdir -p "$results"
exec "${ACKB:-ackb}" batch "${limits[@]}" --shard "$shard/$shards" --output "$results/shard-$shard-of-$shards.jsonl" "$@"
