# Splits a command line into spark-submit's flags and ours. --master and --conf belong to both.

# Sets own_arguments, submit_arguments, master and log_level.
read_arguments() {
  expand_job_files "$@"
  set -- "${expanded[@]}"
  own_arguments=() submit_arguments=() log_level=off extra_jars=''
  file_settings=() conf_settings=() flag_settings=()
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
  find_setting spark.master
  master=$chosen
  [[ $master =~ ^(yarn|local-cluster\[.+\]|[a-z0-9]+://.+|local(\[.*\])?|)$ ]] ||
    fail 2 "Invalid --master: $master (allowed: local[N], local[*], spark://HOST:PORT, yarn, k8s://URL)"
}

take_spark_flag() {
  submit_arguments+=("$1" "$2")
  [[ $1 != --master && $1 != --conf ]] || own_arguments+=("$1" "$2")
  case $1 in
    --master) flag_settings+=("spark.master=$2") ;;
    --deploy-mode) flag_settings+=("spark.submit.deployMode=$2") ;;
    --driver-memory) flag_settings+=("spark.driver.memory=$2") ;;
    --driver-java-options) flag_settings+=("spark.driver.extraJavaOptions=$2") ;;
    --conf) conf_settings+=("$2") ;;
    --properties-file)
      [[ -f $2 ]] || fail 2 "cannot read --properties-file $2: no such file"
      read_properties "$2"
      ;;
  esac
}

# Sets file_settings. Without -r, read joins continued lines and drops escapes, as Java does.
read_properties() {
  local line pattern='^[[:space:]]*(spark\.[^=:[:space:]]+)[=:[:space:]]+(.*[^[:space:]])'
  file_settings=()
  # shellcheck disable=SC2162
  while IFS= read line || [[ -n $line ]]; do
    [[ ! $line =~ $pattern ]] || file_settings+=("${BASH_REMATCH[1]}=${BASH_REMATCH[2]}")
  done <"$1"
}

# Sets chosen: the user's value of a Spark setting. A flag wins over --conf, and that over a file.
find_setting() {
  local setting
  chosen=''
  for setting in "${file_settings[@]}" "${conf_settings[@]}" "${flag_settings[@]}"; do
    [[ $setting != "$1="* ]] || chosen=${setting#*=}
  done
}

# A standalone worker starts a driver without the access to the JDK that Spark itself needs, and
# that spark-submit gives every other driver. This adds it in front of the user's own options.
open_standalone_driver() {
  local defaults=${SPARK_CONF_DIR:-$SPARK_HOME/conf}/spark-defaults.conf named=("${file_settings[@]}")
  local line=" ${submit_arguments[*]} "
  if [[ -f $defaults && ($line != *" --properties-file "* || $line == *" --load-spark-defaults "*) ]]; then
    read_properties "$defaults"
    file_settings+=("${named[@]}")
  fi
  find_setting spark.submit.deployMode
  [[ $master == spark://* && $chosen == cluster ]] || return 0
  find_setting spark.driver.extraJavaOptions
  submit_arguments+=(--driver-java-options "$(grep '^--add-opens' "$home/conf/jvm.options" | tr '\n' ' ')$chosen")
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
  local setting words
  for setting in "${file_settings[@]}"; do java_options+=("-D$setting"); done
  set -- "${submit_arguments[@]}"
  while (($#)); do
    case $1 in
      --master | --conf | --properties-file | --driver-memory | --driver-java-options) ;;
      --name) java_options+=("-Dspark.app.name=$2") ;;
      --jars | --driver-class-path) extra_jars+=:${2//,/:} ;;
      *) fail 2 "$1 is for a cluster: give its --master too" ;;
    esac
    shift 2
  done
  find_setting spark.driver.extraJavaOptions
  read -r -a words <<<"$chosen"
  java_options+=("${words[@]}")
  find_setting spark.driver.memory
  if [[ -n $chosen ]]; then
    [[ $chosen =~ ^([1-9][0-9]*[mMgGtT])[bB]?$ ]] ||
      fail 2 "Invalid --driver-memory: $chosen (expected a size such as 512m or 4g)"
    java_options+=("-Xmx${BASH_REMATCH[1]}")
  fi
}
