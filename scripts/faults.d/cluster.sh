# A standalone Spark for scripts/faults, made from the jars that the launcher uses. The workers have
# two loopback addresses, because Spark never runs a task's twin on the same host.
# shellcheck shell=bash disable=SC2154,SC2034

# These JVMs are too short-lived for the optimising compiler to pay.
quick_jvm='-XX:TieredStopAtLevel=1'
export MEGASPARK_JAVA_OPTS=$quick_jvm
daemons=()

# Sets cluster_flags and workers.
start_cluster() {
  "$megaspark" --version >/dev/null
  make_spark_home
  local host master
  daemon master 127.0.0.1 'elected leader' master.Master --port 0
  master=$(grep -om1 'spark://127.0.0.1:[0-9]*' "$work/master.log")
  for host in 127.0.0.1 127.0.0.2; do
    daemon "worker-$host" "$host" 'Successfully registered' worker.Worker --cores 1 --memory 1g "$master"
  done
  workers=("${daemons[@]:1}")
  cluster_flags=(--master "$master" --conf spark.ui.enabled=false --conf spark.driver.host=127.0.0.1
    --conf spark.cores.max=2 --conf spark.scheduler.minRegisteredResourcesRatio=1
    --conf "spark.executor.extraJavaOptions=$quick_jvm -XX:+UseParallelGC @$work/executor.options")
}

# Has later drivers and executors start from a class-data archive, which a long series pays for.
share_classes() {
  echo "-XX:DumpLoadedClassList=$work/driver.classes" >"$work/driver.options"
  echo "-XX:DumpLoadedClassList=$work/executor.classes" >"$work/executor.options"
  "$megaspark" sample "$home/examples/triangle.smt2" --samples 1100k --out "$work/rehearsal" \
    "${cluster_flags[@]}" --conf spark.cores.max=1 >"$work/rehearsal.log" 2>&1 || fail "the rehearsal failed"
  : >"$work/driver.options"
  sed 's/ id: .*//' "$work"/{driver,executor}.classes | awk '!seen[$0]++' >"$work/classes"
  "${spark_java[@]}" -Xshare:dump "-XX:SharedClassListFile=$work/classes" "-XX:SharedArchiveFile=$work/spark.jsa" \
    >>"$work/rehearsal.log" 2>&1 || fail "cannot make a class-data archive"
  echo "-XX:SharedArchiveFile=$work/spark.jsa" | tee "$work/driver.options" >"$work/executor.options"
}

make_spark_home() {
  export SPARK_HOME=$work/spark SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1
  export SPARK_LOCAL_DIRS=$SPARK_HOME/scratch
  mkdir -p "$SPARK_HOME"/{bin,conf,jars}
  touch "$SPARK_HOME/RELEASE" "$work"/{driver,executor}.options
  local jar jars
  IFS=: read -r -a jars <"$home/target/launcher/class-path"
  for jar in "${jars[@]}"; do
    [[ $jar == "$home"/* ]] || ln -s "$jar" "$SPARK_HOME/jars"
  done
  # The class path is the one that a worker gives its executors, so one archive fits all.
  local logging=("$SPARK_HOME"/jars/slf4j-api-*.jar)
  spark_java=("${JAVA_HOME:+$JAVA_HOME/bin/}java" "@$home/conf/jvm.options" "$quick_jvm"
    "@$work/driver.options" -Dspark.master.rest.enabled=false -cp "$SPARK_HOME/conf/:${logging[0]}:$SPARK_HOME/jars/*")
  printf '#!/usr/bin/env bash\nexec %s org.apache.spark.deploy.SparkSubmit "$@"\n' \
    "${spark_java[*]@Q}" >"$SPARK_HOME/bin/spark-submit"
  chmod +x "$SPARK_HOME/bin/spark-submit"
}

# daemon NAME HOST READY CLASS ARGUMENT...
daemon() {
  local log=$work/$1.log
  : >"$log"
  SPARK_LOCAL_IP=$2 "${spark_java[@]}" "org.apache.spark.deploy.$4" --host "$2" --webui-port 0 "${@:5}" \
    >>"$log" 2>&1 &
  daemons+=($!)
  while_alive $! grep -q "$3" "$log" || fail "Spark's $1 did not start"
}

# while_alive PID COMMAND...: waits until the command succeeds. Fails once the process has ended.
while_alive() {
  local deadline=$((SECONDS + 600))
  until "${@:2}"; do
    kill -0 "$1" 2>/dev/null || return 1
    ((SECONDS < deadline)) || fail "waited ten minutes for: ${*:2}"
    sleep 0.05
  done
}

# children PATTERN PID...: prints those children of the processes whose command line matches.
children() {
  local IFS=,
  pgrep -P "${*:2}" -f "$1"
}

stop_all() {
  local ours=("${daemons[@]}" ${driver:+"$driver"} ${checker:+"$checker"})
  ((${#ours[@]})) || return 0
  mapfile -t -O "${#ours[@]}" ours < <(children . "${ours[@]}")
  kill -KILL "${ours[@]}" 2>/dev/null || true
  wait 2>/dev/null
  daemons=() driver='' checker=''
}
