# The parts of scripts/servers. Two formulas are sampled, so a corpus grows by twice "rows".
# shellcheck shell=bash disable=SC2154,SC2034

runs=0

# Starts megaspark. Sets driver to its process, and log.
start() {
  log=$work/$part-$((++runs)).log
  : >"$log"
  "$megaspark" "$@" >>"$log" 2>&1 &
  driver=$!
}

# finish CODE: waits for what was started, which must end with that exit code.
finish() {
  local code=0
  while_alive "$driver" false 2>/dev/null || true
  wait "$driver" 2>/dev/null || code=$?
  driver=''
  ((code == $1)) || fail "the run of $log ended with code $code, not $1"
}

# run CODE ARGUMENT...
run() {
  start "${@:2}"
  finish "$1"
}

# holds CORPUS TIMES: its top manifest counts that many times "rows" for each formula.
holds() {
  files -cat "$1/manifest.json" >"$work/manifest.json" || fail "$1 has no manifest"
  grep -q "^  \"rows\" : $((2 * $2 * rows)),$" "$work/manifest.json" || fail "$1 lacks its $2 times $rows rows"
}

# Reads the command lines of all that this script has started, the containers included.
no_secret_shows() {
  local process line
  for process in $(descendants $$); do
    line=$(ps -ww -o args= -p "$process") || continue
    [[ $line != *"$secret"* ]] || fail "the secret key is on the command line of ${line:0:80}"
  done
}

test_races() {
  local place said
  for place in "local disk=$work/races" "HDFS=$hdfs/races" S3=s3a://runs/races; do
    said=$("${test_java[@]}" org.megaspark.corpus.LeaseRaces "${place#*=}" 2>>"$work/races.log") ||
      fail "on ${place%%=*}: ${said:-a run met an error}"
    passed "${place%%=*}: $said"
  done
}

# kill_after PATTERN ARGUMENT...: kills a run once Spark's log matches.
kill_after() {
  MEGASPARK_JAVA_OPTS="$quick_jvm -Dmegaspark.log=info" start "${@:2}"
  while_alive "$driver" grep -q "$1" "$log" || fail "the run of $log ended too soon"
  no_secret_shows
  kill -KILL "$driver"
  finish 137
}

test_s3() {
  local out=s3a://runs/laptop
  local job=(sample s3a://runs/in "@$s3_job" --out "$out")
  files -put "$work/in" s3a://runs/in
  kill_after 'Finished task' "${job[@]}" --samples "$rows"
  run 0 sample "@$s3_job" --out "$out" --resume
  holds "$out" 1
  ! grep -q warning "$log" || fail "a store with conditional writes got a warning"
  passed "killed while drawing; --resume finished it"

  job+=(--more "$rows" --conf spark.hadoop.fs.s3a.create.performance=true)
  kill_after 'Finished task' "${job[@]}"
  run 0 "${job[@]}"
  holds "$out" 2
  passed "killed during --more; the same command added its rows once"

  run 0 "${job[@]}" --conf spark.hadoop.fs.s3a.create.conditional.enabled=false
  holds "$out" 3
  [[ $(grep -c 'start one at a time' "$log") == 1 ]] || fail "$log lacks its one warning"
  passed "without conditional writes, --more works and warns once"

  run 0 verify "$out" "@$s3_job"
  passed "verify: $(tail -n 1 "$log")"
  files -get "$out" "$work/copy"
  ! grep -rq "$secret" "$work/copy" || fail "the secret key is in the corpus"
  passed "the job file's key is on no command line, and nowhere in the corpus"
  drafts_on_s3
}

# Over a million rows are written as drafts. Those of "free" are renamed, and those of "few" have repeats, and are copied.
drafts_on_s3() {
  local out=s3a://runs/drafts listing
  kill_after 'ShuffleMapStage .* finished' sample "$work/drafts" "@$s3_job" --out "$out" --samples $((4 * rows))
  [[ $(files -ls -R "$out") == *.parquet.draft* ]] || fail "the run of $log wrote no draft"
  run 0 sample "@$s3_job" --out "$out" --resume
  holds "$out" 4
  run 0 verify "$out" "@$s3_job"
  listing=$(files -ls -R "$out") || fail "cannot list $out"
  [[ $listing != */.part-* ]] || fail "$out still has a draft"
  passed "killed while drafting; --resume finished it, and left no draft"
}

# Prints the logs of the drivers of the application that "log" tells of.
driver_logs() {
  local application
  application=$(grep -om1 'application_[0-9_]*' "$log") || return 0
  find "$work/hadoop" -path "*/$application/container_*_000001/std*" -exec cat {} + 2>/dev/null
}

driver_said() { [[ $(driver_logs) == *"$1"* ]]; }

kill_yarn_driver() {
  local process
  while_alive "$driver" driver_said 'Finished task' || fail "the run of $log ended too soon"
  for process in $(descendants "$hadoop"); do
    if [[ $(ps -ww -o comm=,args= -p "$process") == java*yarn.ApplicationMaster* ]]; then
      kill -KILL "$process"
      return
    fi
  done
  fail "the driver of $log was gone"
}

test_yarn() {
  local out=$hdfs/runs/yarn on_yarn=(--master yarn --deploy-mode cluster)
  local job=(sample "$hdfs/in" --out "$out" "${on_yarn[@]}")
  files -put "$work/in" "$work/broken.smt2" "$hdfs/"
  start "${job[@]}" --samples "$rows" --conf spark.yarn.maxAppAttempts=1
  kill_yarn_driver
  finish 1
  run 0 "${job[@]}" --resume
  holds "$out" 1
  passed "driver killed while drawing; --resume finished it"

  start "${job[@]}" --more "$rows"
  kill_yarn_driver
  finish 0
  holds "$out" 2
  passed "driver killed during --more; YARN's second attempt added the rows once"

  local night
  for night in 3 4; do
    run 1 "${job[@]}" "$hdfs/broken.smt2" --more "$rows"
    driver_said 'it adds nothing' || fail "YARN did not restart the driver of $log"
    holds "$out" "$night"
  done
  passed "exit code 3 restarted the driver, which added nothing; the same command again added its rows"

  run 0 verify "$out" "${on_yarn[@]}"
  passed "verify: $(driver_logs | grep '^Checked')"

  start sample "$hdfs/in" --out s3a://runs/yarn --more "$rows" "@$s3_job" "${on_yarn[@]}" \
    --conf "spark.driver.extraClassPath=${connector#:}" --conf "spark.executor.extraClassPath=${connector#:}"
  while_alive "$driver" driver_said 'Finished task' || fail "the run of $log ended too soon"
  no_secret_shows
  finish 0
  holds s3a://runs/yarn 1
  passed "wrote to S3 with a job file's key, which was on no container's command line"
}

# Only "guest" may enter the folder, so a thread that works as the user who logged in fails the run.
test_proxy() {
  local folder=$hdfs/user/guest as_guest=(--master yarn --proxy-user guest --conf spark.driver.host=127.0.0.1)
  local java_home=${NEWER_JAVA_HOME:-${JAVA_HOME:-}}
  files -mkdir -p "$folder"
  files -put "$work/in" "$folder"
  files -chown -R guest "$folder"
  files -chmod 700 "$folder"
  HADOOP_USER_NAME=scheduler JAVA_HOME=$java_home run 0 sample "$folder/in" --out "$folder/out" --samples "$rows" "${as_guest[@]}"
  holds "$folder/out" 1
  HADOOP_USER_NAME=scheduler JAVA_HOME=$java_home run 0 verify "$folder/out" "${as_guest[@]}"
  passed "sample and verify as --proxy-user, with Java $(grep -om1 'Java version [0-9.]*' "$log" | cut -d' ' -f3)"
}
