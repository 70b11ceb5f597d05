# The faults of scripts/faults. Each runs "job", and sets "code" to its exit code and "what" to what
# happened, which starts with "missed" if the run was over too soon.
# shellcheck shell=bash disable=SC2154,SC2034

log_has() { grep -q "$1" "$work/fault.log"; }

start_job() {
  : >"$work/fault.log"
  "$megaspark" "${job[@]}" --verbose "$@" >>"$work/fault.log" 2>&1 &
  driver=$!
  what=missed
}

finish_job() {
  while_alive "$driver" false 2>/dev/null || true
  code=0
  wait "$driver" 2>/dev/null || code=$?
  driver=''
}

# pause_after PATTERN MILLISECONDS: waits for a line of the log, and then up to that long.
pause_after() {
  moment=$((RANDOM % $2))
  while_alive "$driver" log_has "$1" || return 1
  sleep "${moment}e-3"
}

# kill_one PID...: kills one of the processes, if there is one.
kill_one() {
  (($#)) && kill -KILL "${@:RANDOM % $# + 1:1}" 2>/dev/null
}

executors() { children CoarseGrainedExecutorBackend "${workers[@]}"; }

none_alive() { ! ps -o stat= -p "$1" | grep -qv Z; }

# On a cluster, the executors of a killed driver write on for a moment.
fault_driver() {
  local phase=searching solvers
  if ((RANDOM % 2)); then
    start_job "${cluster_flags[@]}"
    phase='Starting task'
  else
    start_job
    ((RANDOM % 2)) || phase=drawing
  fi
  if pause_after "$phase" 2500; then
    solvers=$(children SolverMain "$driver" | paste -sd,) || true
    if kill_one "$driver"; then what="killed $moment ms after \"$phase\""; fi
  fi 2>/dev/null
  finish_job
  [[ -z ${solvers:-} ]] || while_alive $$ none_alive "$solvers"
}

fault_executor() {
  local place=driver victims
  ((RANDOM % 2)) || place=executors
  start_job "${cluster_flags[@]}" --solve-on "$place"
  if pause_after 'Starting task' 4000; then
    mapfile -t victims < <(executors)
    if kill_one "${victims[@]}"; then what="killed $moment ms after the first task, with solvers on the $place"; fi
  fi
  finish_job
}

fault_solver() {
  local victims
  start_job
  if pause_after searching 1000; then
    mapfile -t victims < <(children SolverMain "$driver")
    if kill_one "${victims[@]}"; then what="killed $moment ms into the search"; fi
  fi
  finish_job
}

# One executor is frozen with a task in hand until the other has begun its twin. Then they race.
fault_twins() {
  local frozen
  start_job "${cluster_flags[@]}" --conf spark.speculation=true --conf spark.speculation.quantile=0.1 \
    --conf spark.speculation.multiplier=1 --conf spark.speculation.efficiency.enabled=false \
    --conf spark.speculation.minTaskRuntime=0 --conf spark.speculation.task.duration.threshold=200ms
  if pause_after 'Starting task.*127\.0\.0\.2' 500 && frozen=$(children . "${workers[1]}"); then
    kill -STOP "$frozen"
    while_alive "$driver" log_has 'Starting task [0-9]*\.1 ' || true
    kill -CONT "$frozen" 2>/dev/null || true
  fi
  finish_job
  if log_has 'as speculatable'; then what="$(grep -c 'Starting task [0-9]*\.[1-9] ' "$work/fault.log") twins ran"; fi
}

# The disk is a small tmpfs that only this run sees. Where that is not allowed, files get a size limit.
fault_disk() {
  local free_kib=$((8 + (RANDOM << RANDOM % 13) / 4096))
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
  ((code)) || what="missed: $what"
}
