# The faults of scripts/faults. Each runs "job", and sets "code" to its exit code and "what" to what
# happened, or to nothing if the fault missed. It comes the earlier, the more "misses" there were.
# shellcheck shell=bash disable=SC2154,SC2034

# By source, the tasks of its last whole run on the cluster.
declare -A tasks

log_has() { grep -q "$1" "$work/fault.log"; }

# The log's lines for the first attempts of tasks.
started() { grep 'Starting task [0-9]*\.0 ' "$work/fault.log"; }

has_started() { (($(started | wc -l) >= $1)); }

start_job() {
  : >"$work/fault.log"
  "$megaspark" "${job[@]}" --verbose "$@" >>"$work/fault.log" 2>&1 &
  driver=$!
  what=''
}

finish_job() {
  while_alive "$driver" false 2>/dev/null || true
  code=0
  wait "$driver" 2>/dev/null || code=$?
  driver=''
  if ((code == 0)) && has_started 1; then tasks[$source]=$(started | wc -l); fi
}

# pause MILLISECONDS: waits up to that long, and sets "moment".
pause() {
  moment=$((RANDOM % $1 >> misses))
  sleep "${moment}e-3"
}

# pause_after PATTERN MILLISECONDS: waits for a line of the log, and then up to that long.
pause_after() {
  while_alive "$driver" log_has "$1" || return 1
  pause "$2"
  moment+=" ms after \"$1\""
}

# The same for any one of the run's tasks. Sets "executor" to the process that got the latest task.
pause_in_task() {
  local task=$((1 + (RANDOM % ${tasks[$source]:-3} >> misses))) worker=0
  while_alive "$driver" has_started "$task" || return 1
  pause "$1"
  moment+=" ms after task $task began"
  [[ $(started | tail -n 1) != *127.0.0.2* ]] || worker=1
  executor=$(children CoarseGrainedExecutorBackend "${workers[worker]}")
}

none_alive() { ! ps -o stat= -p "$1" | grep -qv Z; }

# On a cluster, the executors of a killed driver write on for a moment.
fault_driver() {
  local solvers wait=(pause_after drawing 2500)
  if ((RANDOM % 2)); then
    start_job "${cluster_flags[@]}"
    wait=(pause_in_task 1000)
  else
    start_job
    ((adds || RANDOM % 3)) || wait=(pause_after searching 2500)
  fi
  if "${wait[@]}"; then
    solvers=$(children SolverMain "$driver" | paste -sd,) || true
    if kill -KILL "$driver"; then what="killed $moment"; fi
  fi 2>/dev/null
  finish_job
  [[ -z ${solvers:-} ]] || while_alive $$ none_alive "$solvers"
  ! is_done || what=''
}

# It hits if a task is lost.
fault_executor() {
  local place=driver
  ((adds || RANDOM % 2)) || place=executors
  start_job "${cluster_flags[@]}" --solve-on "$place"
  if pause_in_task 400 && kill -KILL "$executor" 2>/dev/null; then
    what="killed $moment, with solvers on the $place"
  fi
  finish_job
  log_has 'Lost task' || what=''
}

# It hits if a record tells of it: an idle solver is just replaced.
fault_solver() {
  local solver
  start_job
  if pause_after searching 1500 && solver=$(children SolverMain "$driver" | head -n 1) &&
    kill -KILL "$solver" 2>/dev/null; then
    what="killed $moment"
  fi
  finish_job
  grep -qs 'solver process crashed' "$out/$source"/rounds/*.json || what=''
}

# twin_or_past SECONDS: whether a twin has begun, or the script has run for that long.
twin_or_past() { log_has 'Starting task [0-9]*\.1 ' || ((SECONDS > $1)); }

# One executor is frozen with a task in hand until the other has begun its twin. Then they race. The
# wait is bounded, since the other may be waiting for the frozen one's fingerprints.
fault_twins() {
  local twins
  start_job "${cluster_flags[@]}" --conf spark.speculation=true --conf spark.speculation.quantile=0.1 \
    --conf spark.speculation.multiplier=1 --conf spark.speculation.efficiency.enabled=false \
    --conf spark.speculation.minTaskRuntime=0 --conf spark.speculation.task.duration.threshold=200ms
  if pause_in_task 200 && kill -STOP "$executor" 2>/dev/null; then
    while_alive "$driver" twin_or_past $((SECONDS + (2 << misses))) || true
    kill -CONT "$executor" 2>/dev/null || true
  fi
  finish_job
  if twins=$(grep -c 'Starting task [0-9]*\.[1-9] ' "$work/fault.log") && log_has 'as speculatable'; then
    what="twins: $twins"
  fi
}

# The disk is a small tmpfs that only this run sees. Where that is not allowed, files get a size limit.
fault_disk() {
  local free_kib=$((8 + ((RANDOM << RANDOM % 10) / 4096 >> 2 * misses)))
  code=0
  if unshare -rm mount -t tmpfs tmpfs "$work/disk" 2>/dev/null; then
    mv "$work/disk" "$work/saved" && mkdir "$work/disk"
    # shellcheck disable=SC2016
    unshare -rm bash -ec '
      mount -t tmpfs tmpfs "$1/disk" && cp -a "$1/saved/." "$1/disk" && rm -r "$1/saved"
      mount -o "remount,size=$(($(df --output=used -k "$1/disk" | tail -n 1) + $2))k" "$1/disk"
      "${@:3}" || code=$?
      cp -a "$1/disk" "$1/saved"
      exit "${code:-0}"' - "$work" "$free_kib" "$megaspark" "${job[@]}" >"$work/fault.log" 2>&1 || code=$?
    rmdir "$work/disk" && mv "$work/saved" "$work/disk"
    what="the disk had $free_kib KiB free"
  else
    (ulimit -f "$free_kib" && exec "$megaspark" "${job[@]}") 2>&1 | cat >"$work/fault.log" || code=$?
    what="files were limited to $free_kib KiB"
  fi
  ((code)) || what=''
}
