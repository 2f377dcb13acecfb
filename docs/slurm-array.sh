#!/bin/sh
# Runs one shard of a study in each task of a Slurm array, into FOLDER/1 to FOLDER/N:
#
#   sbatch --array=1-N [--cpus-per-task=C] slurm-array.sh FOLDER N fulmar sweep farm.yaml --vary ...
#   fulmar merge FOLDER/* --out results
#
# A task that is run again resumes its shard. N is given apart from --array so that some tasks can
# be submitted alone: --array=3,7 with the same arguments.
#
#SBATCH --job-name=fulmar
#SBATCH --output=fulmar-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
set -eu

if [ $# -lt 4 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
  echo "usage: sbatch --array=1-N slurm-array.sh FOLDER N fulmar run|sweep SCENARIO [FLAG...]" >&2
  exit 2
fi
folder=$1 shards=$2
shift 2

exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$folder/$SLURM_ARRAY_TASK_ID" --workers "${SLURM_CPUS_PER_TASK:-1}"
