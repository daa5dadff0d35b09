#!/usr/bin/env bash
# Submits a Tailgrid job: submit.sh JOB [--config FILE] [--set KEY=VALUE]... [-- SPARK-SUBMIT OPTIONS]
set -euo pipefail

fail() {
  echo "submit.sh: $*" >&2
  exit 1
}

script=${BASH_SOURCE[0]}
while [[ -L $script ]]; do
  target=$(readlink "$script")
  [[ $target == /* ]] || target=$(dirname "$script")/$target
  script=$target
done
root=$(CDPATH='' cd -- "$(dirname -- "$script")" && pwd)
if [[ -f $root/pom.xml ]]; then
  jar=$root/jobs/target/tailgrid.jar
  embedded=$root/spark/target/home-$(sed -n 's:.*<spark.embedded.version>\(.*\)</.*:\1:p' "$root/pom.xml")
else
  # The unpacked distribution, in which nothing is built.
  jar=$root/lib/tailgrid.jar
  embedded=$root/spark
fi
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

job_arguments=()
while (($# > 0)) && [[ $1 != -- ]]; do
  job_arguments+=("$1")
  shift
done
(($# == 0)) || shift

log_folder=${TAILGRID_LOG_DIR:-$root/logs}
if ! { mkdir -p "$log_folder" 2>/dev/null && [[ -w $log_folder ]]; }; then
  log_folder=$(mktemp -d)
fi
export TAILGRID_LOG
TAILGRID_LOG=$log_folder/$(date -u +%Y%m%dT%H%M%SZ)-$$.log

is_stale() {
  [[ -f $jar ]] || return 0
  [[ -n ${SPARK_HOME:-} || -d $embedded/jars && -f $embedded/RELEASE ]] || return 0
  [[ -n $(find "$root"/pom.xml "$root"/*/pom.xml "$root"/*/src/main -newer "$jar" -print -quit) ]]
}

build() {
  command -v mvn >/dev/null || fail "the jar must be built, and Maven (mvn) is not on the PATH. Install it."
  echo "Building Tailgrid. The first build also downloads Spark, and takes a few minutes." >&2
  local modules=(-pl jobs -am) log=${TAILGRID_LOG%.log}-build.log
  [[ -n ${SPARK_HOME:-} ]] || modules=(-pl "spark,jobs" -am)
  if ! (cd "$root" && mvn -B -Dquick "${modules[@]}" package) >"$log" 2>&1; then
    grep -m 20 ERROR "$log" >&2 || tail -n 20 "$log" >&2
    fail "the build failed; its log is $log"
  fi
  touch "$jar"
}

# Half of the machine's or the container's memory, from 1 to 16 GB.
default_heap() {
  local bytes limit gigabytes
  bytes=$(($(getconf _PHYS_PAGES 2>/dev/null || echo 1048576) * $(getconf PAGE_SIZE 2>/dev/null || echo 4096)))
  limit=$(cat /sys/fs/cgroup/memory.max /sys/fs/cgroup/memory/memory.limit_in_bytes 2>/dev/null | head -n 1 || true)
  if [[ $limit =~ ^[0-9]{1,18}$ ]] && ((limit < bytes)); then
    bytes=$limit
  fi
  gigabytes=$((bytes >> 31))
  echo "$((gigabytes < 1 ? 1 : gigabytes > 16 ? 16 : gigabytes))g"
}

command -v "$java" >/dev/null || fail "Java is not to be found. Install a JDK, version 17 or later."

if [[ -f $root/pom.xml ]]; then
  # Two runs that start at once take turns, so that neither starts on the other's half-built jar.
  exec 9<"$root/pom.xml"
  flock 9 2>/dev/null || true
  if is_stale; then
    build
  fi
  exec 9<&-
fi

# Spark's options, with those of a properties file, as one text to look for words in.
spark_options=" $* ${MASTER:+master=$MASTER} ${DEPLOY_MODE:+deploy-mode=$DEPLOY_MODE}"
previous=
for option in "$@"; do
  [[ $option != --properties-file=* ]] || previous=--properties-file option=${option#*=}
  if [[ $previous == --properties-file && -r $option ]]; then
    spark_options+=" $(grep -v '^[[:space:]]*#' "$option" || true)"
  fi
  previous=$option
done

# In the C locale Java garbles any path that is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac
# A driver on the cluster may inherit this environment, and has neither this disk nor this memory.
if [[ $spark_options =~ deploy(-m|M)ode[[:space:]=:]+cluster ]]; then
  unset TAILGRID_LOG
else
  if [[ -t 2 && ${TERM:-dumb} != dumb ]]; then
    export TAILGRID_PROGRESS=${TAILGRID_PROGRESS:-bar}
  fi
  export LOG4J_CONFIGURATION_FILE=${LOG4J_CONFIGURATION_FILE:-$root/conf/log4j2.properties}
  if [[ -z ${SPARK_HOME:-} || ! -x $SPARK_HOME/bin/spark-submit ]]; then
    export SPARK_DRIVER_MEMORY=${SPARK_DRIVER_MEMORY:-$(default_heap)}
  fi
fi
export SPARK_SUBMIT_OPTS="--add-modules=jdk.incubator.vector ${SPARK_SUBMIT_OPTS:-}"
submit=(--conf spark.tailgrid.addVectorModule=true "$@" "$jar" ${job_arguments[@]+"${job_arguments[@]}"})

if [[ -n ${SPARK_HOME:-} ]]; then
  [[ -x $SPARK_HOME/bin/spark-submit || -d $SPARK_HOME/jars ]] ||
    fail "SPARK_HOME is $SPARK_HOME, which holds no Spark. Correct it, or unset it."
  if [[ -x $SPARK_HOME/bin/spark-submit ]]; then
    exec "$SPARK_HOME/bin/spark-submit" "${submit[@]}"
  fi
else
  export SPARK_HOME=$embedded
fi

# From here on this script does what Spark's own would, for a Spark that is only a folder of jars.
core=("$SPARK_HOME"/jars/spark-core_*.jar)
scala=${core[0]##*/spark-core_}
export SPARK_SCALA_VERSION=${SPARK_SCALA_VERSION:-${scala%%-*}}
if [[ $spark_options =~ spark://(127\.0\.0\.1|localhost): ||
  ! $spark_options =~ (spark://|k8s://|[[:space:]=]yarn) ]]; then
  export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
fi

# The launcher prints the JVM's command line, each word ended by a NUL, after a line with one NUL.
command=()
while IFS= read -r -d '' word; do
  command+=("$word")
done < <("$java" -Xmx128m -XX:TieredStopAtLevel=1 -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \
  org.apache.spark.deploy.SparkSubmit "${submit[@]}")
((${#command[@]} > 1)) || fail "Spark's launcher refused the options after --."
command[1]=${command[1]#$'\n'}
exec "${command[@]:1}"
