# The servers of scripts/servers, and what it takes to reach them.
# shellcheck shell=bash disable=SC2154,SC2034

export MEGASPARK_CONNECTORS=$kept/connectors
secret=hush-$RANDOM$RANDOM

# The SDK is to know of no S3 and no key but ours, and to ask no other host for one.
unset "${!AWS_@}"
export AWS_EC2_METADATA_DISABLED=true

# Sets weed, and test_java: a JVM with the tests' classes, Hadoop's servers and the S3 connector.
fetch_and_build() {
  "$megaspark" --version >/dev/null
  [[ $(<"$home/target/launcher/class-path") =~ spark-core_2.13-([0-9.]+)\.jar ]]
  local maven=(mvn --batch-mode --quiet)
  rm -rf "$kept/yarn"
  (
    cd "$home" &&
      "${maven[@]}" --file conf/s3 &&
      "${maven[@]}" --file scripts/servers.d "-Dspark.version=${BASH_REMATCH[1]}" "-DoutputDirectory=$kept/yarn" &&
      "${maven[@]}" -Pnolint -Dbuild.folder=target/servers test-compile dependency:build-classpath \
        -DexcludeGroupIds=org.megaspark -Dmdep.outputFile=target/servers/dependencies
  ) >"$work/build.log" 2>&1 || fail "the build failed"
  weed=$(command -v weed) || weed=$kept/seaweedfs/bin/weed
  [[ -x $weed ]] || micromamba create --yes --quiet --prefix "$kept/seaweedfs" --channel conda-forge \
    seaweedfs >"$work/install.log" 2>&1 || fail "cannot install SeaweedFS: put weed or micromamba on PATH"
  connector=$(printf ':%s' "$MEGASPARK_CONNECTORS"/*/*.jar)
  local classes=$work/clients:$home/driver/target/servers/test-classes
  classes+=$(printf ':%s' "$home"/{driver,core,solver,worker}/target/servers/classes)
  test_java=("${JAVA_HOME:+$JAVA_HOME/bin/}java" "@$home/conf/jvm.options" "$quick_jvm"
    -cp "$classes:$(<"$home/driver/target/servers/dependencies")$connector$(printf ':%s' "$kept"/yarn/bc*.jar)")
}

# Sets s3_job: a job file with the server's address and key.
start_s3() {
  local port key value
  until port=$((20000 + RANDOM % 200 * 10)) && ! ss -Hltn | grep -qE ":[23]${port:1:3}[0-3] "; do :; done
  cat >"$work/s3.json" <<JSON
{"identities": [{"name": "tester", "actions": ["Admin", "Read", "List", "Write"],
  "credentials": [{"accessKey": "tester", "secretKey": "$secret"}]}]}
JSON
  mkdir "$work/s3" "$work/clients"
  : >"$work/s3.log"
  "$weed" server -ip=127.0.0.1 -ip.bind=127.0.0.1 -master.telemetry=false -s3 "-dir=$work/s3" \
    "-master.port=$port" "-volume.port=$((port + 1))" "-filer.port=$((port + 2))" "-s3.port=$((port + 3))" \
    -s3.port.iceberg=0 "-s3.config=$work/s3.json" -master.volumeSizeLimitMB=256 -volume.max=32 \
    "-filer.localSocket=$work/filer.sock" "-s3.localSocket=$work/s3.sock" >>"$work/s3.log" 2>&1 &
  daemons+=($!)
  while_alive $! grep -q 'Start Seaweed S3 API Server' "$work/s3.log" || fail "SeaweedFS did not start"
  "$weed" shell "-master=127.0.0.1:$port" <<<'s3.bucket.create -name runs' >>"$work/s3.log" 2>&1
  s3_job=$work/s3.job
  {
    echo '<configuration>'
    while read -r key value; do
      echo "--conf spark.hadoop.fs.s3a.$key=$value" >>"$s3_job"
      echo "<property><name>fs.s3a.$key</name><value>$value</value></property>"
    done <<SETTINGS
endpoint http://127.0.0.1:$((port + 3))
endpoint.region us-east-1
path.style.access true
aws.credentials.provider org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider
access.key tester
secret.key $secret
SETTINGS
    echo '</configuration>'
  } >"$work/clients/core-site.xml"
}

# Sets hdfs, its URI, and hadoop, the process that every container descends from.
start_hadoop() {
  mkdir "$work/hadoop"
  : >"$work/hadoop.log"
  (cd "$work/hadoop" && exec "${test_java[@]}" -Dmegaspark.log=warn org.megaspark.install.MiniHadoop "$work/hadoop") \
    >>"$work/hadoop.log" 2>&1 &
  hadoop=$!
  daemons+=($!)
  while_alive $! grep -q '^ready at' "$work/hadoop.log" || fail "Hadoop did not start"
  hdfs=$(sed -n 's/^ready at //p' "$work/hadoop.log")
  make_spark_home
  ln -s "$kept"/yarn/spark-*.jar "$SPARK_HOME/jars"
  export HADOOP_CONF_DIR=$work/hadoop/conf
  cat >"$SPARK_HOME/bin/spark-submit" <<SCRIPT
#!/usr/bin/env bash
exec "\${JAVA_HOME:+\$JAVA_HOME/bin/}java" "@$home/conf/jvm.options" $quick_jvm \\
  -cp "\$HADOOP_CONF_DIR:\$SPARK_HOME/jars/*" org.apache.spark.deploy.SparkSubmit "\$@"
SCRIPT
  local java_home
  java_home=$(dirname "$(dirname "$(readlink -f "$(command -v "${test_java[0]}")")")")
  cat >"$SPARK_HOME/conf/spark-defaults.conf" <<SETTINGS
spark.yarn.jars local:$SPARK_HOME/jars/*
spark.yarn.appMasterEnv.JAVA_HOME $java_home
spark.executorEnv.JAVA_HOME $java_home
spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1
spark.executorEnv.SPARK_LOCAL_IP 127.0.0.1
spark.yarn.appMasterEnv.AWS_EC2_METADATA_DISABLED true
spark.executorEnv.AWS_EC2_METADATA_DISABLED true
spark.driver.extraJavaOptions $quick_jvm
spark.yarn.am.extraJavaOptions $quick_jvm
spark.executor.extraJavaOptions $quick_jvm
spark.executor.instances 1
spark.ui.enabled false
SETTINGS
}

# Hadoop's own "hadoop fs".
files() {
  "${test_java[@]}" org.apache.hadoop.fs.FsShell -D dfs.replication=1 "$@" 2>>"$work/files.log"
}

# descendants PID...: prints the processes that these have started, at any depth.
descendants() {
  local child
  for child in $(children . "$@"); do
    echo "$child"
    descendants "$child"
  done
}

listens_on_loopback_only() {
  local process open
  for process in $(descendants $$); do
    open=$(ss -Hltunp | grep "pid=$process," | awk '$5 !~ /^(127\.|\[::ffff:127\.|\[::1\])/ { print $5 }') || true
    [[ -z $open ]] || fail "a server listens on $open"
  done
}

stop_servers() {
  local ours=("${daemons[@]}" ${driver:+"$driver"})
  ((${#ours[@]})) || return 0
  mapfile -t -O "${#ours[@]}" ours < <(descendants "${ours[@]}")
  kill -KILL "${ours[@]}" 2>/dev/null || true
  wait 2>/dev/null
  # SeaweedFS has no flag for the place of these.
  sed -n 's/.*gRPC also listening on Unix socket //p' "$work/s3.log" | xargs -r rm -f
  daemons=() driver=''
}
