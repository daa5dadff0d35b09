#!/usr/bin/env bash
# Submits a Tailgrid job: submit.sh JOB [--config FILE] [--set KEY=VALUE]... [--check] [-- SPARK-SUBMIT OPTIONS]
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

archive=$embedded/classes.jsa

# Runs the sample once, and keeps the classes that it loads in a form that loads quickly.
if [[ ${1:-} == --archive-classes ]]; then
  # Classes that a later build changes are loaded as usual, so only a new Spark or Java calls for another.
  if [[ ${2:-} == --if-needed && (! -d $embedded/jars || $archive -nt $embedded/jars && $archive -nt $(command -v "$java")) ]]; then
    exit
  fi
  scratch=$(mktemp -d "$embedded/archive.XXXXXX") || fail "$embedded cannot be written to."
  trap 'rm -rf "$scratch"' EXIT
  unset SPARK_HOME SPARK_CONF_DIR TAILGRID_JAR TAILGRID_TUNE
  TAILGRID_NEW_ARCHIVE=$scratch/new.jsa TAILGRID_LOG_DIR=$scratch "$BASH" "$root/submit.sh" \
    var --config "$root/conf/sample.conf" --set "output=$scratch/out" \
    -- --master 'local[2]' --deploy-mode client >"$scratch/messages" 2>&1 ||
    fail "the sample failed: $(tail -n 5 "$scratch/messages")"
  mv -f "$scratch/new.jsa" "$archive" || fail "this Java cannot archive classes. Runs work without it."
  exit
fi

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
  [[ -n $(find "$root"/pom.xml "$root"/*/pom.xml "$root"/*/src/main "$root"/conf/{stress.conf,capital} -newer "$jar" -print -quit) ]]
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

# Sets the options for a run in one JVM, of which starting up is a large part. Takes its other options.
tune() {
  local options="$* ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} "
  tuning=(-XX:+UnlockDiagnosticVMOptions -XX:+DisplayVMOutputToStderr -XX:MetaspaceSize=256m "-Xlog:cds*=off"
    "-XX:CompilerDirectivesFile=$root/conf/jit-directives.json")
  # The JVM announces its directives. Whoever gives it options may want to hear from it.
  [[ ${options//-XX:+IgnoreUnrecognizedVMOptions/} =~ -XX:|-Xms|-verbose ]] || tuning+=(-XX:-DisplayVMOutput)
  # A small young generation is used again and again, and fresh pages are dear. A collector that the
  # user chose stays, and a heap under 1 GB has no room to spare.
  local chosen='-XX:\+Use[A-Za-z0-9]*GC| @|-Xm[ns]' roomy='-Xmx([0-9]+[gG]|[0-9]{4,}[mM]) '
  if [[ ! $options =~ $chosen && $options =~ $roomy ]]; then
    tuning+=(-XX:+UseParallelGC -XX:NewSize=256m -XX:MaxNewSize=256m -XX:InitialRAMPercentage=5)
  fi
  if grep -qs -e '\[madvise]' -e '\[always]' /sys/kernel/mm/transparent_hugepage/enabled; then
    tuning+=(-XX:+UseTransparentHugePages)
  fi
  if [[ -n ${TAILGRID_NEW_ARCHIVE:-} ]]; then
    tuning+=("-XX:ArchiveClassesAtExit=$TAILGRID_NEW_ARCHIVE")
  elif [[ -f $archive ]]; then
    tuning+=("-XX:SharedArchiveFile=$archive")
  fi
}

command -v "$java" >/dev/null || fail "Java is not to be found. Install a JDK, version 17 or later."

if [[ -f $root/pom.xml && -z ${TAILGRID_NEW_ARCHIVE:-} ]]; then
  # Two runs that start at once take turns, so that neither starts on the other's half-built jar.
  exec 9<"$root/pom.xml"
  flock 9 2>/dev/null || true
  if is_stale; then
    build
  fi
  exec 9<&-
fi

export SPARK_HOME=${SPARK_HOME:-$embedded}
# A full installation has this script, and brings its own defaults for memory and addresses.
spark_submit=$SPARK_HOME/bin/spark-submit
spark_options=("$@")

# The value that spark-submit will take for a setting: from its flag, from --conf, or from a file.
spark_setting() {
  local key=$1 flag=$2 previous='' option by_flag='' by_conf=''
  local file=${SPARK_CONF_DIR:-$SPARK_HOME/conf}/spark-defaults.conf
  for option in ${spark_options[@]+"${spark_options[@]}"}; do
    if [[ -z $previous && $option == --*=* ]]; then
      previous=${option%%=*} option=${option#*=}
    fi
    case $previous in
      "$flag") by_flag=$option ;;
      --conf | -c) [[ $option != "$key="* ]] || by_conf=${option#*=} ;;
      --properties-file) file=$option ;;
    esac
    if [[ -z $previous && $option =~ ^(--conf|-c|--properties-file|$flag)$ ]]; then
      previous=$option
    else
      previous=
    fi
  done
  if [[ -n $by_flag$by_conf ]]; then
    printf '%s' "${by_flag:-$by_conf}"
  elif [[ -r $file ]]; then
    sed -e ':join' -e '/\\$/{N;s/\\\n[[:space:]]*//;b join' -e '}' "$file" |
      sed -n "s/^[[:space:]]*${key}[[:space:]=:][[:space:]=:]*//p" | tail -n 1
  fi
}

master=$(spark_setting spark.master --master)
master=${master:-${MASTER:-local}}
deploy_mode=$(spark_setting spark.submit.deployMode --deploy-mode)
deploy_mode=${deploy_mode:-${DEPLOY_MODE:-client}}
vector_module=--add-modules=jdk.incubator.vector

# In the C locale Java garbles any path that is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac
if [[ $master =~ ^(local|spark://(127\.0\.0\.1|localhost):) && ! -x $spark_submit ]]; then
  export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
fi
export SPARK_SUBMIT_OPTS="$vector_module ${SPARK_SUBMIT_OPTS:-}"
log=$TAILGRID_LOG

if [[ $deploy_mode == cluster ]]; then
  # The driver may inherit this environment, and has neither this disk nor this memory.
  unset TAILGRID_LOG
  driver_options=$(spark_setting spark.driver.extraJavaOptions --driver-java-options)
  spark_options=(--conf spark.standalone.submit.waitAppCompletion=true "$@"
    --driver-java-options "$vector_module $driver_options")
  # The cluster logs the driver's command line before the job can take credentials out of it.
  for i in ${job_arguments[@]+"${!job_arguments[@]}"}; do
    stripped=$(printf '%s' "${job_arguments[i]}" | sed -E -e 's#://[^/:]*:[^/]*@#://#g' \
      -e 's#(s3[an]?://)[^/@:]*:[^@]*@#\1#g' \
      -e 's#\?[^/",]*([sS]ig|[sS]ignature|[tT]oken|[cC]redential|delegation)=[^]",]*##g')
    [[ $stripped == "${job_arguments[i]}" ]] || echo "Warning: Credentials in a URI are dropped unused." >&2
    job_arguments[i]=$stripped
  done
else
  if [[ -t 2 && ${TERM:-dumb} != dumb ]]; then
    export TAILGRID_PROGRESS=${TAILGRID_PROGRESS:-bar}
  fi
  export LOG4J_CONFIGURATION_FILE=${LOG4J_CONFIGURATION_FILE:-$root/conf/log4j2.properties}
  if [[ ! -x $spark_submit ]]; then
    export SPARK_DRIVER_MEMORY=${SPARK_DRIVER_MEMORY:-$(default_heap)}
  fi
fi
submit=(--conf spark.tailgrid.addVectorModule=true ${spark_options[@]+"${spark_options[@]}"}
  "${TAILGRID_JAR:-$jar}" ${job_arguments[@]+"${job_arguments[@]}"})

if [[ -x $spark_submit ]]; then
  command=("$spark_submit" "${submit[@]}")
else
  # What Spark's own script would do, for a Spark that is only a folder of jars.
  core=("$SPARK_HOME"/jars/spark-core_*.jar)
  [[ -f ${core[0]} ]] || fail "SPARK_HOME is $SPARK_HOME, which holds no Spark. Correct it, or unset it."
  scala=${core[0]##*/spark-core_}
  export SPARK_SCALA_VERSION=${SPARK_SCALA_VERSION:-${scala%%-*}}
  # The launcher prints a line with one NUL, then the JVM's command, each word ended by a NUL.
  words=()
  while IFS= read -r -d '' word; do
    words+=("$word")
  done < <("$java" -Xmx128m -XX:TieredStopAtLevel=1 -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \
    org.apache.spark.deploy.SparkSubmit "${submit[@]}")
  ((${#words[@]} > 1)) || fail "Spark's launcher refused the options after --."
  tuning=()
  if [[ $master =~ ^local(\[.*)?$ && $SPARK_HOME == "$embedded" && ${TAILGRID_TUNE:-true} == true ]]; then
    tune "${words[@]:2}"
  fi
  command=("${words[1]#$'\n'}" ${tuning[@]+"${tuning[@]}"} "${words[@]:2}")
fi

if [[ $deploy_mode != cluster || $master != spark://* ]]; then
  exec "${command[@]}"
fi
# A standalone cluster's client ends with status 0 whatever became of the driver, and only logs that.
"${command[@]}" 2>&1 | tee "$log" >&2
if grep -Eq 'State of driver .* is (FAILED|KILLED|ERROR)' "$log"; then
  fail "the driver failed. Its messages are in its stderr, under its worker's work folder."
fi
grep -Eq 'State of driver .* is FINISHED' "$log" ||
  echo "Warning: the driver's end was not reported. Look for its row in the runs table." >&2
