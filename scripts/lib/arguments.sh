# Splits a command line into spark-submit's flags and ours. --master and --conf belong to both.

# Sets own_arguments, submit_arguments, master and log_level.
read_arguments() {
  expand_job_files "$@"
  set -- "${expanded[@]}"
  own_arguments=() submit_arguments=() file_settings=() log_level=off
  master='' conf_master='' file_master='' extra_jars=''
  local flag value
  while (($#)); do
    flag=${1%%=*}
    case $flag in
      --master | --conf | --deploy-mode | --name | --queue | --properties-file | --jars | \
        --packages | --files | --archives | --driver-memory | --driver-cores | \
        --driver-java-options | --executor-memory | --executor-cores | --num-executors | \
        --total-executor-cores | --principal | --keytab | --proxy-user | --repositories | \
        --exclude-packages | --driver-class-path | --driver-library-path)
        if [[ $1 == *=* ]]; then
          value=${1#*=}
        else
          (($# > 1)) || fail 2 "$flag needs a value"
          shift
          value=$1
        fi
        take_spark_flag "$flag" "$value"
        ;;
      --supervise | --load-spark-defaults) submit_arguments+=("$1") ;;
      --) break ;;
      *)
        [[ $flag != --verbose && $flag != -v ]] || log_level=warn
        own_arguments+=("$1")
        ;;
    esac
    shift
  done
  own_arguments+=("$@")
  master=${master:-${conf_master:-$file_master}}
  [[ $master =~ ^(yarn|local-cluster\[.+\]|[a-z0-9]+://.+|local(\[.*\])?|)$ ]] ||
    fail 2 "Invalid --master: $master (allowed: local[N], local[*], spark://HOST:PORT, yarn, k8s://URL)"
}

take_spark_flag() {
  submit_arguments+=("$1" "$2")
  case $1 in
    --master)
      master=$2
      own_arguments+=("$1" "$2")
      ;;
    --conf)
      [[ $2 != spark.master=* ]] || conf_master=${2#*=}
      own_arguments+=("$1" "$2")
      ;;
    --properties-file)
      [[ -f $2 ]] || fail 2 "cannot read --properties-file $2: no such file"
      local line pattern='^[[:space:]]*(spark\.[^=:[:space:]]+)[=:[:space:]]+(.*[^[:space:]])'
      while IFS= read -r line || [[ -n $line ]]; do
        [[ $line =~ $pattern ]] || continue
        file_settings+=("${BASH_REMATCH[1]}=${BASH_REMATCH[2]}")
        [[ ${BASH_REMATCH[1]} != spark.master ]] || file_master=${BASH_REMATCH[2]}
      done <"$2"
      ;;
  esac
}

# A job file (@FILE) may hold spark-submit's flags too, and a remote driver could not read it.
expand_job_files() {
  expanded=("$@")
  [[ " $*" == *" @"* ]] || return 0
  local word
  expanded=()
  while IFS= read -r -d '' word; do expanded+=("$word"); done < <(
    "$java" -Xshare:auto -XX:TieredStopAtLevel=1 -Xlog:disable -cp "$class_path" \
      org.megaspark.launch.JobFiles "$@" </dev/null
  )
  ((${#expanded[@]})) || exit 2
}

# Sets java_options: what spark-submit would make of its flags, for a JVM that we start ourselves.
# Sets plain_options too: the same without any of the user's choices.
embedded_options() {
  plain_options=("@$home/conf/jvm.options" "-Dlog4j2.configurationFile=$home/conf/log4j2.properties")
  # Later Javas warn about what Spark and Z3 do, unless it is allowed by name.
  ((java_major < 22)) || plain_options+=(--enable-native-access=ALL-UNNAMED)
  ((java_major < 23)) || plain_options+=(--sun-misc-unsafe-memory-access=allow)
  java_options=("${plain_options[@]}" "-Dmegaspark.log=$log_level")
  local setting heap='' flag_heap='' words
  for setting in "${file_settings[@]}"; do
    java_options+=("-D$setting")
    [[ $setting != spark.driver.memory=* ]] || heap=${setting#*=}
  done
  set -- "${submit_arguments[@]}"
  while (($#)); do
    case $1 in
      --master | --properties-file) ;;
      --conf) [[ $2 != spark.driver.memory=* ]] || heap=${2#*=} ;;
      --driver-memory) flag_heap=$2 ;;
      --name) java_options+=("-Dspark.app.name=$2") ;;
      --jars | --driver-class-path) extra_jars+=:${2//,/:} ;;
      --driver-java-options)
        read -r -a words <<<"$2"
        java_options+=("${words[@]}")
        ;;
      *) fail 2 "$1 is for a cluster: give its --master too" ;;
    esac
    shift 2
  done
  heap=${flag_heap:-$heap}
  if [[ -n $heap ]]; then
    [[ $heap =~ ^([1-9][0-9]*[mMgGtT])[bB]?$ ]] ||
      fail 2 "Invalid --driver-memory: $heap (expected a size such as 512m or 4g)"
    java_options+=("-Xmx${BASH_REMATCH[1]}")
  fi
}
