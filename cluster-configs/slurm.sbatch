#!/usr/bin/env bash
# Slurm: starts a standalone Spark on the job's nodes, runs one command on it, and stops it. It has not been run.
#
#   export SPARK_HOME=/path/to/spark SONDE_HOME=/path/to/unpacked/archive
#   sbatch --nodes 4 slurm.sbatch shocks archive/ --out survey
#
# Both of those folders, the working folder, the input and the output must be on a file system that all nodes share.
#SBATCH --job-name=sonde
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --mem=48G
#SBATCH --time=12:00:00
set -euo pipefail

: "${SPARK_HOME:?set it to a Spark installation}" "${SONDE_HOME:?set it to the folder that holds bin/sonde}"
host=${SPARK_MASTER_HOST:-$(hostname)}
port=${SPARK_MASTER_PORT:-$((20000 + SLURM_JOB_ID % 10000))}
master=spark://$host:$port
# Heaps get three quarters of a node, less the driver's 2 GB; the JVMs need the rest.
worker_mb=$((SLURM_MEM_PER_NODE * 3 / 4 - 2048))

# Other users can reach these ports, and an open master runs anyone's code as you. The folder is yours alone.
SPARK_CONF_DIR=$(mktemp -d "$PWD/spark-$SLURM_JOB_ID.XXXXXX")
export SPARK_CONF_DIR
cat "$SONDE_HOME/cluster-configs/standalone.conf" - > "$SPARK_CONF_DIR/spark-defaults.conf" << END
spark.master                $master
spark.authenticate          true
spark.authenticate.secret   $(od -An -N32 -tx1 /dev/urandom | tr -d ' \n')
spark.master.rest.enabled   false
spark.ui.enabled            false
spark.ui.killEnabled        false
END

servers=()
trap 'kill "${servers[@]}" 2> /dev/null || true; wait; rm -f "$SPARK_CONF_DIR/spark-defaults.conf"' EXIT
"$SPARK_HOME/bin/spark-class" org.apache.spark.deploy.master.Master --host "$host" --port "$port" --webui-port 0 \
  > "$SPARK_CONF_DIR/master.log" 2>&1 &
servers+=($!)
srun --ntasks="$SLURM_JOB_NUM_NODES" --cpus-per-task="$SLURM_CPUS_PER_TASK" --kill-on-bad-exit=0 \
  "$SPARK_HOME/bin/spark-class" org.apache.spark.deploy.worker.Worker --cores "$SLURM_CPUS_PER_TASK" \
  --memory "${worker_mb}m" --webui-port 0 --work-dir "$SPARK_CONF_DIR/work" "$master" \
  > "$SPARK_CONF_DIR/workers.log" 2>&1 &
servers+=($!)

# Sonde divides its work by the cores that are there at the start.
for ((second = 0; second < 120; second++)); do
  [[ $(grep -c 'Registering worker' "$SPARK_CONF_DIR/master.log") -lt $SLURM_JOB_NUM_NODES ]] || break
  sleep 1
done
"$SONDE_HOME/bin/sonde" --master "$master" -- "$@"
