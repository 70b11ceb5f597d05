# Files that speed up the start: Z3's library in a jar that needs no inflating, and class-data
# archives of what a solver process, a quick look and a Spark job load. Each is made by a rehearsal
# on the examples, before the first run that gains from it. Everything works without them, so a
# failure here is never an error.

# Adds the cache, if there is one, to java_options.
use_cache() {
  [[ -n $cache_root && $cache_root != off && $cache_root != *:* ]] || return 0
  # An archive fits only the very Java and jars that made it.
  cache=$({ echo "$java_version $class_path" && ls -lL "$java" "${class_path%%:*}"; } | cksum)
  cache=$cache_root/${cache// /-}
  local line=" ${own_arguments[*]} " kind=look
  [[ $line != *" --out"[\ =]* && ${own_arguments[0]} != verify && ${own_arguments[0]} != coverage ]] ||
    kind=job
  if [[ ${own_arguments[0]} == sample && $line != *" --help "* && $line != *" -h "* ]]; then
    rehearse solver
    rehearse $kind
  fi
  [[ ! -f $cache/solver.ready ]] || java_options+=("-Dmegaspark.cache=$cache")
  [[ ! -f $cache/$kind.ready ]] || java_options+=("-XX:SharedArchiveFile=$cache/$kind.jsa")
}

rehearse() {
  if [[ ! -f $cache/$1.tried ]] && mkdir -p "$cache" 2>/dev/null && [[ -w $cache ]]; then
    one_at_a_time "$cache" make_archive "$1"
  fi
}

make_archive() {
  if [[ -f $cache/$1.tried ]]; then return; fi
  if [[ $1 != solver && $line != *" --quiet "* && $line != *" -q "* ]]; then
    echo "megaspark: preparing for quicker starts, once" >&2
  fi
  local examples=("$home"/examples/{binary-search,dma}.smt2) program
  local sample=("-XX:ArchiveClassesAtExit=$cache/$1.jsa" org.megaspark.cli.Main sample --samples 50)
  case $1 in
    solver) program=(org.megaspark.process.SolverCache "$cache" "${examples[@]}") ;;
    look) program=("${sample[@]}" "${examples[0]}") ;;
    job) program=("${sample[@]}" "${examples[@]}" --out "$cache/rehearsal") ;;
  esac
  rm -rf "$cache/rehearsal"
  if SPARK_LOCAL_IP=127.0.0.1 "$java" "${plain_options[@]}" -XX:TieredStopAtLevel=1 \
    -cp "$class_path" "${program[@]}" </dev/null >"$cache/$1.log" 2>&1 && [[ -f $cache/$1.jsa ]]; then
    touch "$cache/$1.ready"
  fi
  rm -rf "$cache/rehearsal"
  touch "$cache/$1.tried"
}
